package org.spanwise.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.descriptor.Descriptor;
import org.spanwise.core.internal.descriptor.ExplicitForm;
import org.spanwise.core.internal.descriptor.ModalForm;
import org.spanwise.core.linear.FrequencyResponse;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;

/**
 * Small motions about a steady state, from inputs to outputs. All three are departures from their steady values.
 * Memories keep their values, so relays and sampled controllers stand still.
 *
 * <p>There are three forms. {@link #stateSpace()} keeps every mode and suits models of up to a few thousand unknowns.
 * {@link #lowestModes} gives a small model for control design from one of any size. {@link #frequencyResponse} is exact
 * at any size, and is the measure of the other two.
 */
public final class Linearization {
    private final State steady;
    private final List<Input> inputs;
    private final List<Output> outputs;

    /** Whether the user chose the inputs. Taking them all by default is no sign that anything will supply them. */
    private final boolean chosen;

    private Linearization(State steady, List<Input> inputs, boolean chosen, List<Output> outputs) {
        this.chosen = chosen;
        this.steady = steady;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /** Describes a linearisation from all the model's free inputs to all its outputs. The state must be steady. */
    public static Linearization about(State steady) {
        return new Linearization(
                steady, steady.model().inputs(), false, steady.model().outputs());
    }

    /** Chooses the inputs, which must not be connected. */
    public Linearization from(Input... inputs) {
        return from(List.of(inputs));
    }

    /** Chooses the inputs, which must not be connected. */
    public Linearization from(List<Input> inputs) {
        return new Linearization(steady, List.copyOf(inputs), true, outputs);
    }

    /** Chooses the outputs. They need not have been added to the model, and may read accelerations and reactions. */
    public Linearization to(Output... outputs) {
        return to(List.of(outputs));
    }

    /** Chooses the outputs. */
    public Linearization to(List<Output> outputs) {
        return new Linearization(steady, inputs, chosen, List.copyOf(outputs));
    }

    /**
     * Returns the model with constraints and other algebraic unknowns eliminated, so two states for each freedom that has
     * mass. The states are unknowns of the model and bear their names; where an input moves one at once, as a driven
     * joint does, that direct part is taken out of it. The limit is 10,000 unknowns.
     *
     * <p>A dense matrix holds slow modes only to about 1e-16 times the squared ratio of the fastest frequency to theirs.
     * Make nearly rigid parts exactly rigid, or use {@link #lowestModes}, which has no such loss.
     *
     * @throws IllegalArgumentException if an output follows a derivative of an input, as the reaction of a joint driven
     *     by position does
     * @throws SolverException if that loss exceeds 1e-4 of the slow response
     */
    public StateSpace stateSpace() {
        return ExplicitForm.of(descriptor()).cautions(cautions());
    }

    /**
     * Returns the model of the lowest modes, counted as by {@link Modes#about}, with a block of A for each. The static
     * effect of the others is in D, so the response at zero frequency is exact. Modes of equal frequency are kept or
     * dropped together. Rigid motions are kept only so far as the inputs move them and the outputs see them.
     */
    public StateSpace lowestModes(int count) {
        return ModalForm.of(descriptor(), Require.atLeast("count", count, 1)).cautions(cautions());
    }

    /**
     * Returns the exact response, by one sparse solution at each frequency.
     *
     * @param frequencies rad/s
     * @throws SolverException if one falls on a pole; it carries the response at those before
     */
    public FrequencyResponse frequencyResponse(double... frequencies) {
        Descriptor system = descriptor();
        List<Complex[][]> values = new ArrayList<>();
        for (double frequency : Require.finite("frequencies", frequencies)) {
            Complex[][] value = system.transfer(new Complex(0, frequency));
            if (value == null || Interruption.isRequested()) {
                throw new SolverException(
                        "The frequency response " + (value == null ? "meets a pole" : "was interrupted") + " at "
                                + Numbers.brief(frequency) + " rad/s",
                        response(frequencies, values));
            }
            values.add(value);
        }
        return response(frequencies, values);
    }

    private FrequencyResponse response(double[] frequencies, List<Complex[][]> values) {
        return FrequencyResponse.of(
                        Arrays.copyOf(frequencies, values.size()),
                        values,
                        inputs.stream().map(Input::name).toList(),
                        outputs.stream().map(Output::name).toList())
                .cautions(cautions());
    }

    private Descriptor descriptor() {
        if (inputs.isEmpty() || outputs.isEmpty()) {
            throw new IllegalArgumentException("A linearisation needs at least one "
                    + (inputs.isEmpty() ? "input" : "output") + ". For free motions alone, use Modes.");
        }
        CautionLog.note(this::cautions);
        return new Descriptor(steady, inputs, outputs);
    }

    /** Returns the cautions of the steady state, less any need for inputs named in {@link #from}. Each of the three forms carries them too. */
    public List<Caution> cautions() {
        return ((Snapshot) steady).cautionsSupplying(chosen ? inputs : List.of());
    }

    @Override
    public String toString() {
        return "Linearisation from " + inputs + " to " + outputs + Cautions.lines(cautions());
    }
}
