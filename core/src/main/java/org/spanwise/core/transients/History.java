package org.spanwise.core.transients;

import java.util.List;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Assembly;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.march.Samples;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.ode.StepStatistics;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;

/** What a {@link Transient} recorded. Immutable. */
public final class History {
    private final List<Output> outputs;
    private final List<Variable> variables;
    private final boolean hasStates;
    private final Samples samples;
    private final List<State> states;
    private final State finalState;
    private final List<Occurrence> events;
    private final StepStatistics statistics;

    History(
            Transient.Choices plan,
            Samples samples,
            List<State> states,
            State finalState,
            List<Occurrence> events,
            StepStatistics statistics) {
        outputs = plan.outputs;
        variables = plan.variables;
        hasStates = plan.keepStates;
        this.samples = samples;
        this.states = states;
        this.finalState = finalState;
        this.events = events;
        this.statistics = statistics;
    }

    /** Returns the recorded times, s, which never decrease. A time repeats only on the two sides of an event. */
    public double[] times() {
        return samples.times();
    }

    /** Returns the recorded outputs. */
    public List<Output> outputs() {
        return outputs;
    }

    /** Returns a recorded output at each time. If the states were {@linkplain Transient#keepStates kept}, any signal. */
    public double[] values(Signal signal) {
        if (!hasStates || outputs.contains(signal)) {
            return samples.column(column(signal));
        }
        Formula formula = ((Assembly) finalState.model()).compile(List.of(signal));
        double[] values = new double[states.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = formula.evaluate(((Snapshot) states.get(i)).slots())[0];
            if (!Double.isFinite(values[i])) {
                throw new SolverException(
                        "A signal is " + values[i] + " at t = " + Numbers.brief(samples.time(i)) + ".");
            }
        }
        return values;
    }

    /** Returns, at each time, the derivative of an output by one of the run's {@link Transient#sensitivities}. */
    public double[] sensitivities(Output output, Variable by) {
        int block = variables.indexOf(by);
        if (block < 0) {
            throw new IllegalArgumentException(
                    "The run has no derivatives by '" + by + "'. Name it in Transient.sensitivities.");
        }
        return samples.column((block + 1) * outputs.size() + column(output));
    }

    private int column(Signal signal) {
        int column = outputs.indexOf(signal);
        if (column < 0) {
            String what = signal instanceof Output || signal instanceof Variable ? "'" + signal + "'" : "That signal";
            throw new IllegalArgumentException(what + " is not among the recorded outputs " + outputs
                    + ". Pass an Output to Transient.record, or use Transient.keepStates.");
        }
        return column;
    }

    /**
     * Returns the state at each time.
     *
     * @throws IllegalStateException unless the run was asked to {@linkplain Transient#keepStates keep them}
     */
    public List<State> states() {
        if (!hasStates) {
            throw new IllegalStateException("The run kept no states. Ask for them with Transient.keepStates.");
        }
        return states;
    }

    /** Returns the state where the run ended, from which another can continue. */
    public State finalState() {
        return finalState;
    }

    /** Returns the events that happened, in order, but for periodic ones. */
    public List<Occurrence> events() {
        return events;
    }

    /**
     * Returns the reasons to doubt the run: the worst value of each quantity that left the range where its part's theory
     * holds. The start and every step are watched, whether recorded or not. A run continued from the final state of another
     * keeps that one's cautions.
     */
    public List<Caution> cautions() {
        return finalState.cautions();
    }

    /** Returns the work done. */
    public StepStatistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "History of " + outputs + " at " + samples.count() + " times to " + Numbers.brief(finalState.time())
                + " s: " + statistics + Cautions.lines(cautions());
    }
}
