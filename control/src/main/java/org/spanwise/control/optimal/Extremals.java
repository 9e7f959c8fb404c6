package org.spanwise.control.optimal;

import static org.spanwise.control.optimal.ControlProblem.join;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.autodiff.Trace;
import org.spanwise.control.internal.descent.LineSearch;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.series.Propagator;

/**
 * The necessary conditions of Pontryagin's principle, ẋ = ∂H/∂λ, λ̇ = −∂H/∂x and ∂H/∂u = 0, generated in the time
 * fraction τ = t/T. Their state holds x, λ, the final time, the running cost and, unless a law gives them, the
 * controls, whose rates keep ∂H/∂u at zero.
 */
final class Extremals {
    private static final int MOST_STEPS = 20_000;
    private static final int CONTROL_ITERATIONS = 5;

    final ControlProblem problem;
    final int terminalConstraints;
    private final int n;
    private final int m;

    /** Each takes (t, x, λ, u). The first gives the rates of x, λ, the cost and u; the second H, ∂H/∂u and ∂²H/∂u². */
    private final Kernel rates;

    private final Kernel hamiltonian;

    /** From (T, x, ν) to the slopes of φ + νᵀψ by T and x, and then ψ. */
    private final Kernel terminal;

    private final Propagator flow;

    Extremals(ControlProblem problem) {
        this.problem = problem;
        n = problem.states;
        m = problem.controls;
        Trace trace = Trace.begin();
        Real t = trace.input();
        Real[] x = trace.inputs(n);
        Real[] costates = trace.inputs(n);
        Real[] u = trace.inputs(m);
        Real[] f = problem.rates(t, x, u);
        Real cost = problem.cost.at(t, x.clone(), u.clone());
        Real h = cost.add(Matrices.dot(costates, f));
        Real[] costateRates = negated(trace.gradient(h, x));
        Real[] slope = trace.gradient(h, u);
        Real[][] curvature =
                Arrays.stream(slope).map(entry -> trace.gradient(entry, u)).toArray(Real[][]::new);
        Real[] controlRates = new Real[0];
        if (problem.law == null) {
            for (int i = 0; i < m; i++) {
                if (curvature[i][i].isConstant() && !(curvature[i][i].value() > 0)) {
                    throw new IllegalArgumentException("the Hamiltonian has no strict minimum in control " + i
                            + ", as when it enters linearly; add a cost on it, or give a controlLaw");
                }
            }
            Real[] drift = trace.forward(slope, join(one(t), x, costates), join(one(Real.ONE), f, costateRates));
            controlRates = Matrices.solvePositive(curvature, negated(drift));
        }
        rates = trace.compile(join(f, costateRates, one(cost), controlRates));
        hamiltonian = trace.compile(join(one(h), slope, join(curvature)));

        Trace end = Trace.begin();
        Real[] point = end.inputs(1 + n);
        Real[] constraints = problem.terminalConstraints.apply(point[0], part(point, 1, n));
        terminalConstraints = constraints.length;
        Real augmented = problem.terminalCost
                .apply(point[0], part(point, 1, n))
                .add(Matrices.dot(end.inputs(terminalConstraints), constraints));
        terminal = end.compile(join(end.gradient(augmented, point), constraints));
        flow = Propagator.of(2 * n + 2 + controlRates.length, this::scaledRates)
                .tolerance(1e-13)
                .maxSteps(MOST_STEPS);
    }

    /** Returns the errors in the end conditions, for unknowns that are λ(0), then T if it is free, and then ν. */
    Real[] errors(Real[] unknowns, double[] controlGuess) {
        Real[] start = start(unknowns, controlGuess);
        if (!Double.isFinite(Vectors.safeNorm(Real.values(start)))) {
            throw new SolverException("The control at the start is not finite.");
        }
        Real[] end = flow.apply(0, start, 1);
        Real[] multipliers = part(unknowns, unknowns.length - terminalConstraints, terminalConstraints);
        Real[] slopes = terminal.apply(join(one(end[2 * n]), part(end, 0, n), multipliers));
        Real[] errors = new Real[n];
        Arrays.setAll(
                errors, i -> problem.isFree(i) ? end[n + i].subtract(slopes[1 + i]) : end[i].subtract(problem.end[i]));
        // H(T) is the mean over τ of ∂(T·H)/∂T, so explicit dependence on time needs no further state.
        Real[] timing =
                problem.freeTime ? one(hamiltonian.apply(arguments(Real.ONE, end))[0].add(slopes[0])) : new Real[0];
        return join(errors, timing, part(slopes, 1 + n, terminalConstraints));
    }

    OptimalPath trajectory(double[] unknowns, double[] controlGuess, int intervals, double[] norms) {
        Real[] start = start(Real.array(unknowns), controlGuess);
        double[] fractions = IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> k / (double) intervals)
                .toArray();
        List<TaylorMap> path = flow.propagate(0, TaylorMap.expand(0, none -> start, new double[0]), fractions);
        double[][] states = new double[fractions.length][];
        double[][] costates = new double[fractions.length][];
        double[][] controls = new double[fractions.length][];
        for (int k = 0; k < fractions.length; k++) {
            Real[] point =
                    arguments(Real.of(fractions[k]), Real.array(path.get(k).value()));
            states[k] = Real.values(part(point, 1, n));
            costates[k] = Real.values(part(point, 1 + n, n));
            controls[k] = Real.values(part(point, 1 + 2 * n, m));
            if (problem.law == null) {
                requireStrictMinimum(point);
            }
        }
        double duration = start[2 * n].value();
        double cost = path.get(intervals).value()[2 * n + 1]
                + problem.terminalCost
                        .apply(Real.of(duration), Real.array(states[intervals]))
                        .value();
        return new OptimalPath(duration, cost, states, costates, controls, norms);
    }

    private Real[] scaledRates(Real fraction, Real[] state) {
        Real[] all = rates.apply(arguments(fraction, state));
        Arrays.setAll(all, i -> all[i].multiply(state[2 * n]));
        return join(part(all, 0, 2 * n), one(Real.ZERO), part(all, 2 * n, all.length - 2 * n));
    }

    /** Returns (t, x, λ, u) at a state of the flow. */
    private Real[] arguments(Real fraction, Real[] state) {
        Real time = fraction.multiply(state[2 * n]);
        Real[] control = problem.law == null
                ? part(state, 2 * n + 2, m)
                : ControlProblem.counted(
                        "the control law", problem.law.at(time, part(state, 0, n), part(state, n, n)), m);
        return join(one(time), part(state, 0, 2 * n), control);
    }

    private Real[] start(Real[] unknowns, double[] controlGuess) {
        Real[] both = join(Real.array(problem.start), part(unknowns, 0, n));
        Real[] clock = {problem.freeTime ? unknowns[n] : Real.of(problem.duration), Real.ZERO};
        return join(
                both, clock, problem.law == null ? bestControl(join(one(Real.ZERO), both), controlGuess) : new Real[0]);
    }

    /** Minimises H on plain numbers; each Newton step after that doubles the order to which derivatives are right. */
    private Real[] bestControl(Real[] point, double[] guess) {
        Real[] plain = Real.array(Real.values(point));
        LineSearch search = new LineSearch(u -> one(hamiltonian.apply(join(plain, u))[0]), Stepping.DEFAULT, guess);
        Optional<String> failure = search.run();
        if (failure.isPresent()) {
            throw new SolverException("Minimising the Hamiltonian at the start stopped " + failure.get());
        }
        Real[] control = Real.array(search.unknowns());
        requireStrictMinimum(join(plain, control));
        for (int i = 0; i < CONTROL_ITERATIONS; i++) {
            Real[] h = hamiltonian.apply(join(point, control));
            Real[] change = Matrices.solvePositive(curvature(h), part(h, 1, m));
            Arrays.setAll(control, j -> control[j].subtract(change[j]));
        }
        return control;
    }

    private void requireStrictMinimum(Real[] point) {
        double[][] curvature = Arrays.stream(curvature(hamiltonian.apply(point)))
                .map(Real::values)
                .toArray(double[][]::new);
        if (!Cholesky.isDefinite(Matrix.of(new DMatrixRMaj(curvature)))) {
            throw new SolverException("The Hamiltonian has no strict minimum in the controls at time "
                    + Numbers.brief(point[0].value()) + ". Try other costates, or give a controlLaw.");
        }
    }

    private Real[][] curvature(Real[] h) {
        return IntStream.range(0, m).mapToObj(i -> part(h, 1 + m + i * m, m)).toArray(Real[][]::new);
    }

    private static Real[] part(Real[] all, int first, int count) {
        return Arrays.copyOfRange(all, first, first + count);
    }

    private static Real[] one(Real value) {
        return new Real[] {value};
    }

    private static Real[] negated(Real[] values) {
        return Arrays.stream(values).map(Real::negate).toArray(Real[]::new);
    }
}
