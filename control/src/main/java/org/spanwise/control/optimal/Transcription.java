package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.control.internal.descent.LineSearch;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Direct transcription by the implicit midpoint rule, which turns a control problem into a minimisation subject to xₖ₊₁
 * − xₖ = h·f at the middle of each interval (Betts, 2010). The unknowns run in order of time, so that the Hessian is
 * banded, and end with the logarithm of the final time, so that it stays positive.
 */
final class Transcription {
    private static final double WORST_OVERESTIMATE = 1e3;

    private final ControlProblem problem;
    private final int intervals;
    private final int controls;

    /** The size of each state and then of each control. The unknowns are divided by them. */
    private final double[] scales;

    /** The states at the nodes, the controls between them, and the final time. */
    private static final class Nodes {
        final Real[][] states;
        final Real[][] controls;
        Real duration = Real.ZERO;

        Nodes(int intervals) {
            states = new Real[intervals + 1][];
            controls = new Real[intervals][];
        }
    }

    private Transcription(ControlProblem problem, int intervals, double[] scales) {
        this.problem = problem;
        this.intervals = intervals;
        this.scales = scales;
        controls = problem.inverse == null ? problem.controls : 0;
    }

    /** Scales the states by their end values and, should that fail, all unknowns by what the dynamics call for. */
    static OptimalPath solve(ControlProblem problem, int intervals) {
        double[] scales = Arrays.stream(problem.givenSizes())
                .map(size -> Math.max(1, size))
                .toArray();
        Arrays.fill(scales, problem.states, scales.length, 1);
        Transcription plain = new Transcription(problem, intervals, scales);
        double[] guess = plain.guess();
        Require.atLeast("the number of unknowns left by the intervals and end conditions", guess.length, 1);
        LineSearch search = new LineSearch(plain::evaluate, Stepping.DEFAULT, guess);
        Optional<String> failure = search.run();
        if (failure.isEmpty()) {
            return plain.trajectory(search);
        }
        return plain.rescaled()
                .orElseThrow(() -> new SolverException(
                        "The direct method stopped " + failure.get()
                                + " A better guess of the control or the final time often helps.",
                        plain.trajectory(search)));
    }

    /** Too large a scale would loosen the test of convergence, so a path counts only if it bears out the larger scales. */
    private Optional<OptimalPath> rescaled() {
        double[] implied = problem.impliedSizes();
        if (Arrays.equals(implied, scales) || Interruption.isRequested()) {
            return Optional.empty();
        }
        Transcription other = new Transcription(problem, intervals, implied);
        LineSearch search = new LineSearch(other::evaluate, Stepping.DEFAULT, other.guess());
        if (search.run().isPresent()) {
            return Optional.empty();
        }
        OptimalPath path = other.trajectory(search);
        return Optional.of(path)
                .filter(unused -> IntStream.range(0, problem.states + controls).allMatch(i -> {
                    double[] values = i < problem.states ? path.state(i) : path.control(i - problem.states);
                    return implied[i]
                            <= WORST_OVERESTIMATE * Math.max(scales[i], Math.abs(values[Vectors.largest(values)]));
                }));
    }

    private double[] guess() {
        DoubleStream.Builder guess = DoubleStream.builder();
        for (int k = 1; k <= intervals; k++) {
            for (int j = 0; j < controls; j++) {
                guess.add(problem.controlGuess[j] / scales[problem.states + j]);
            }
            for (int i = 0; i < problem.states; i++) {
                if (k < intervals || problem.isFree(i)) {
                    guess.add((problem.start[i] + (problem.guessedEnd(i) - problem.start[i]) * k / intervals)
                            / scales[i]);
                }
            }
        }
        return (problem.freeTime ? guess.add(0) : guess).build().toArray();
    }

    private Nodes nodes(Real[] unknowns) {
        Nodes nodes = new Nodes(intervals);
        nodes.states[0] = Real.array(problem.start);
        int next = 0;
        for (int k = 1; k <= intervals; k++) {
            nodes.controls[k - 1] = new Real[controls];
            for (int j = 0; j < controls; j++) {
                nodes.controls[k - 1][j] = unknowns[next++].multiply(scales[problem.states + j]);
            }
            nodes.states[k] = new Real[problem.states];
            for (int i = 0; i < problem.states; i++) {
                boolean unknown = k < intervals || problem.isFree(i);
                nodes.states[k][i] = unknown ? unknowns[next++].multiply(scales[i]) : Real.of(problem.end[i]);
            }
        }
        nodes.duration = problem.freeTime ? unknowns[next].exp().multiply(problem.duration) : Real.of(problem.duration);
        return nodes;
    }

    /** Returns the cost, followed by the constraints of each interval and then those of the end. */
    private Real[] evaluate(Real[] unknowns) {
        Nodes nodes = nodes(unknowns);
        Real[][] parts = new Real[intervals + 2][];
        Real cost = problem.terminalCost.apply(nodes.duration, nodes.states[intervals].clone());
        for (int k = 0; k < intervals; k++) {
            Real[] stage = stage(nodes, k, nodes.states[k], nodes.states[k + 1]);
            cost = cost.add(stage[0]);
            parts[k + 1] = Arrays.copyOfRange(stage, 1, 1 + defects());
        }
        parts[0] = new Real[] {cost};
        parts[intervals + 1] = problem.terminalConstraints.apply(nodes.duration, nodes.states[intervals].clone());
        return ControlProblem.join(parts);
    }

    private int defects() {
        return problem.inverse == null ? problem.states : Math.max(0, problem.states - problem.controls);
    }

    /** Returns one interval's cost, its constraints, and its controls. */
    private Real[] stage(Nodes nodes, int k, Real[] from, Real[] to) {
        Real step = nodes.duration.divide((double) intervals);
        Real time = step.multiply(k + 0.5);
        Real[] middle = new Real[from.length];
        Real[] rate = new Real[from.length];
        Arrays.setAll(middle, i -> from[i].add(to[i]).multiply(0.5));
        Arrays.setAll(rate, i -> to[i].subtract(from[i]).divide(step));
        Real[] control = nodes.controls[k];
        Real[] defects;
        if (problem.inverse == null) {
            Real[] wanted = problem.rates(time, middle, control);
            defects = new Real[from.length];
            Arrays.setAll(defects, i -> to[i].subtract(from[i]).subtract(wanted[i].multiply(step)));
        } else {
            control = ControlProblem.counted(
                    "the inclusion's control",
                    problem.inverse.at(time, middle.clone(), rate.clone()),
                    problem.controls);
            defects = ControlProblem.counted(
                    "the inclusion's attainable", problem.attainable.at(time, middle.clone(), rate.clone()), defects());
        }
        Real[] cost = {problem.cost.at(time, middle, control.clone()).multiply(step)};
        return ControlProblem.join(cost, defects, control);
    }

    /** A costate is the slope of an interval's Lagrangian by its first node, or minus that by its last. */
    private OptimalPath trajectory(LineSearch search) {
        Nodes nodes = nodes(Real.array(search.unknowns()));
        double[] multipliers = search.multipliers();
        double[][] states = Arrays.stream(nodes.states).map(Real::values).toArray(double[][]::new);
        double[][] costates = new double[intervals + 1][];
        double[][] applied = new double[intervals][];
        int n = problem.states;
        for (int k = 0; k < intervals; k++) {
            int interval = k;
            TaylorMap stage = TaylorMap.expand(
                    1,
                    ends -> stage(nodes, interval, Arrays.copyOf(ends, n), Arrays.copyOfRange(ends, n, 2 * n)),
                    ControlProblem.join(nodes.states[k], nodes.states[k + 1]));
            double[] slope = stage.component(0).gradient();
            for (int i = 0; i < defects(); i++) {
                slope = Vectors.plus(
                        slope,
                        multipliers[k * defects() + i],
                        stage.component(1 + i).gradient());
            }
            costates[k] = Arrays.copyOf(slope, n);
            costates[k + 1] =
                    Arrays.stream(slope, n, 2 * n).map(value -> -value).toArray();
            applied[k] = Arrays.copyOfRange(stage.value(), 1 + defects(), stage.outputs());
        }
        return new OptimalPath(nodes.duration.value(), search.objective(), states, costates, applied, search.norms());
    }
}
