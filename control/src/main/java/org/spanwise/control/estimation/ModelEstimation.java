package org.spanwise.control.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.control.internal.descent.Residuals;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/**
 * Estimates parameters, constant inputs and starting values of any assembled model from measured histories. Each step
 * runs one transient with sensitivities, and is of order 1. Bound any parameter that must stay positive. Immutable.
 */
public final class ModelEstimation {
    private static final Method METHOD = Method.radau().tolerance(1e-7);

    private final State start;
    private final List<Variable> unknowns;
    private final UnaryOperator<Transient> experiment;
    private final List<Output> outputs;
    private final List<Samples> samples;

    private ModelEstimation(
            State start,
            List<Variable> unknowns,
            UnaryOperator<Transient> experiment,
            List<Output> outputs,
            List<Samples> samples) {
        this.start = start;
        this.unknowns = unknowns;
        this.experiment = experiment;
        this.outputs = outputs;
        this.samples = samples;
    }

    /**
     * Starts a problem in these variables. The rest of the starting state stays fixed, except that a model's initial
     * state follows its parameters if no starting value is among the unknowns.
     */
    public static ModelEstimation of(State start, Variable... unknowns) {
        Require.atLeast("the number of unknowns", unknowns.length, 1);
        if (Arrays.stream(unknowns).distinct().count() < unknowns.length) {
            throw new IllegalArgumentException("an unknown is listed twice in " + Arrays.toString(unknowns));
        }
        return new ModelEstimation(start, List.of(unknowns), run -> run, List.of(), List.of());
    }

    /** Describes the experiment, as in {@code run -> run.drive(force, Math::sin)}. The default is Radau at 1e-7. */
    public ModelEstimation experiment(UnaryOperator<Transient> description) {
        return new ModelEstimation(start, unknowns, description, outputs, samples);
    }

    /** Adds measurements of a signal, none before the start. Residuals come in the order in which these are added. */
    public ModelEstimation measured(Signal signal, Samples values) {
        Require.nonNegative(
                "the time from the start to the first sample", Samples.times(List.of(values))[0] - start.time());
        Output output = Output.of("measurement " + outputs.size(), signal);
        return new ModelEstimation(
                start, unknowns, experiment, Lists.plus(outputs, output), Lists.plus(samples, values));
    }

    /** Returns the problem, to be given any options and a first guess of the variables in their order. */
    public LeastSquares leastSquares() {
        return new LeastSquares(new Runs(), Samples.weighted(samples))
                .names(unknowns.stream().map(Variable::name).toArray(String[]::new));
    }

    private final class Runs implements Residuals {
        private final double[] times = Samples.times(samples);
        private final int count = samples.stream().mapToInt(Samples::size).sum();

        @Override
        public double[] values(double[] x) {
            History run = run(x, List.of());
            return collect(
                    run::values,
                    (set, i, value) -> set.residual(i, Real.of(value)).value());
        }

        @Override
        public Matrix jacobian(double[] x) {
            History run = run(x, unknowns);
            Matrix transposed = Matrix.zero(x.length, count);
            for (int j = 0; j < x.length; j++) {
                Variable by = unknowns.get(j);
                double[] slopes =
                        collect(output -> run.sensitivities(output, by), (set, i, slope) -> slope * set.weight(i));
                System.arraycopy(slopes, 0, transposed.row(j), 0, count);
            }
            return transposed.transpose();
        }

        @Override
        public List<Caution> cautions(double[] x) {
            return run(x, List.of()).cautions();
        }

        @Override
        public double[] nextCoefficient(List<double[]> curve) {
            throw new IllegalStateException("a transient has no higher derivatives");
        }

        @Override
        public int highestOrder() {
            return 1;
        }

        @Override
        public double noise() {
            return 1e-9;
        }

        @Override
        public double worstNoise() {
            return 1e-6;
        }

        private History run(double[] x, List<Variable> varied) {
            State state = start;
            // Starting values go first: that fixes the rest of the state, as the sensitivities assume.
            for (boolean constants : new boolean[] {false, true}) {
                for (int j = 0; j < x.length; j++) {
                    Variable variable = unknowns.get(j);
                    if (constants == (variable instanceof Parameter || variable instanceof Input)) {
                        state = state.with(variable, x[j]);
                    }
                }
            }
            History run = experiment
                    .apply(Transient.from(state).method(METHOD))
                    .record(outputs)
                    .outputAt(times)
                    .sensitivities(varied.toArray(Variable[]::new))
                    .until(times[times.length - 1]);
            if (run.times().length != times.length) {
                throw new SolverException(
                        "The run stopped at " + Numbers.brief(run.finalState().time())
                                + " s, before the last sample at " + Numbers.brief(times[times.length - 1]) + " s");
            }
            return run;
        }

        private double[] collect(Function<Output, double[]> series, Entry entry) {
            double[] all = new double[count];
            int next = 0;
            for (int k = 0; k < outputs.size(); k++) {
                double[] values = series.apply(outputs.get(k));
                Samples set = samples.get(k);
                for (int i = 0; i < set.size(); i++) {
                    all[next++] = entry.of(set, i, values[Arrays.binarySearch(times, set.time(i))]);
                }
            }
            return all;
        }
    }

    private interface Entry {
        double of(Samples set, int sample, double value);
    }
}
