package org.spanwise.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.series.GradedStepper;
import org.spanwise.core.internal.series.JetFields;
import org.spanwise.core.internal.series.JetStepper;
import org.spanwise.core.internal.series.RateCalls;
import org.spanwise.core.internal.series.SmallStates;

/**
 * The solutions of ẋ = f(t, x) as functions of where they start. An expansion of the flow is a {@link TaylorMap}: its
 * {@code jacobian()} is the state transition matrix, and the derivatives of its components are the state transition
 * tensors. Time may run either way.
 *
 * <p>Every coefficient is under error control. Small expansions are integrated by an explicit method of order 8, and
 * large ones degree by degree, by variation of constants and a quadrature of order 38. Both suit
 * smooth equations that are not stiff: derivatives miss the shift of any instant at which f jumps. The function is
 * compiled on first use at each order, so keep the flow. Immutable and thread-safe.
 */
public final class Propagator {
    private final JetFields fields;
    private final double relative;
    private final double absolute;
    private final int steps;

    private Propagator(JetFields fields, double relative, double absolute, int steps) {
        this.fields = fields;
        this.relative = relative;
        this.absolute = absolute;
        this.steps = steps;
    }

    /** Returns the flow of so many states. */
    public static Propagator of(int states, RateFunction function) {
        return create(states, function, true);
    }

    /** Returns a slower flow that never traces its function, which may therefore read values and branch on them. */
    public static Propagator untraced(int states, RateFunction function) {
        return create(states, function, false);
    }

    private static Propagator create(int states, RateFunction function, boolean compiled) {
        return new Propagator(
                new JetFields(Require.atLeast("states", states, 1), function, compiled), 1e-12, 1e-12, 1_000_000);
    }

    /**
     * Sets the relative and the absolute error allowed in one step to the same number, 1e-12 by default. If all states start
     * below 0.01, their absolute error shrinks with them.
     */
    public Propagator tolerance(double tolerance) {
        return tolerance(tolerance, tolerance);
    }

    /** Sets the error allowed in one step: relative to each coefficient, plus an absolute part. */
    public Propagator tolerance(double relative, double absolute) {
        Require.within("the relative tolerance", relative, 1e-15, 0.1);
        return new Propagator(fields, relative, Require.positive("the absolute tolerance", absolute), steps);
    }

    /** Sets the most steps that one call may try. The default is a million. */
    public Propagator maxSteps(int most) {
        return new Propagator(fields, relative, absolute, Require.atLeast("steps", most, 1));
    }

    /** Returns the number of states. */
    public int states() {
        return fields.states();
    }

    /** Returns the state at time {@code to} of the solution that is at {@code start} at time {@code from}. */
    public double[] state(double from, double[] start, double to) {
        return expand(0, from, start, to).value();
    }

    /** Returns the state at time {@code to}, expanded in the state at time {@code from} about {@code start}. */
    public TaylorMap expand(int order, double from, double[] start, double to) {
        return propagate(from, TaylorMap.expand(order, x -> x, start), to).get(0);
    }

    /**
     * Returns the expansion between two times on the solution that is at {@code start} at a third, the epoch. It equals
     * {@code later.compose(earlier.inverse())} for the two maps from the epoch, without an inversion's loss of digits.
     */
    public TaylorMap between(int order, double epoch, double[] start, double from, double to) {
        return expand(order, from, state(epoch, start, from), to);
    }

    /**
     * Carries a start that is itself expanded, in any variables, to each of some times in turn. Expand in only the
     * unknowns or directions that matter: the cost rises steeply with their number.
     *
     * @throws SolverException if the integration fails; the partial result is the list of maps for the times reached
     */
    public List<TaylorMap> propagate(double from, TaylorMap start, double... times) {
        Require.finite("from", from);
        Require.finite("times", times);
        Require.finite("start", Require.length("start", start.value(), states()));
        return SmallStates.integrate(start.value(), relative, absolute, size -> march(from, start, times, size));
    }

    private List<TaylorMap> march(double from, TaylorMap start, double[] times, double size) {
        double[] coefficients =
                Require.finite("the start's coefficients", RateCalls.plain("The start", start.coefficients()));
        double[] tolerances = absoluteTolerances(start, coefficients);
        tolerances[0] *= size;
        double[] point = start.point();
        List<TaylorMap> maps = new ArrayList<>();
        JetStepper.Field field = fields.field(start.variables(), start.order());
        JetStepper stepper;
        if (fields.isCostly(start.variables(), start.order())) {
            GradedStepper graded = new GradedStepper(fields, start, from, relative, tolerances, steps);
            while (maps.size() < times.length && graded.advanceTo(times[maps.size()])) {
                maps.add(TaylorMap.of(start.order(), point, graded.state()));
            }
            stepper = new JetStepper(field, graded.time(), graded.state(), relative, tolerances, graded.stepsLeft());
        } else {
            stepper = new JetStepper(field, from, coefficients, relative, tolerances, steps);
        }
        for (double time : Arrays.copyOfRange(times, maps.size(), times.length)) {
            String failure = stepper.advanceTo(time);
            if (failure != null) {
                throw new SolverException(
                        "The flow stopped at t = " + Numbers.brief(stepper.time()) + " on the way to "
                                + Numbers.brief(time) + ": " + failure + ".",
                        List.copyOf(maps));
            }
            maps.add(TaylorMap.of(start.order(), point, stepper.state()));
        }
        return List.copyOf(maps);
    }

    /** Returns the state at time {@code to} with whatever derivatives the start carries, as shooting needs. */
    public Real[] apply(double from, Real[] start, double to) {
        double[] values = Real.values(start);
        int[] varied = IntStream.range(0, start.length)
                .filter(i -> !start[i].isConstant())
                .toArray();
        TaylorMap seeded = TaylorMap.expand(
                Arrays.stream(start).mapToInt(Real::order).max().orElse(0),
                departure -> {
                    Real[] x = Real.array(values);
                    for (int v = 0; v < varied.length; v++) {
                        x[varied[v]] = departure[v].add(values[varied[v]]);
                    }
                    return x;
                },
                new double[varied.length]);
        Real[] departure =
                Arrays.stream(varied).mapToObj(i -> start[i].getAddendum()).toArray(Real[]::new);
        return propagate(from, seeded, to).get(0).apply(departure);
    }

    /**
     * Inverts the transition matrix of a Hamiltonian system by rearranging its blocks, with no loss of digits. The state
     * is the coordinates followed by their momenta.
     *
     * @throws IllegalArgumentException if the matrix is not symplectic to six digits
     */
    public static DMatrixRMaj symplecticInverse(DMatrixRMaj transition) {
        int n = transition.numRows;
        if (transition.numCols != n || n % 2 != 0) {
            throw new IllegalArgumentException(
                    "A symplectic matrix is square and of even size, but this is " + n + " x " + transition.numCols);
        }
        Require.finite("transition", Arrays.copyOf(transition.data, n * n));
        DMatrixRMaj inverse = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double entry = transition.get((j + n / 2) % n, (i + n / 2) % n);
                inverse.set(i, j, (i < n / 2) == (j < n / 2) ? entry : -entry);
            }
        }
        DMatrixRMaj product = CommonOps_DDRM.mult(inverse, transition, null);
        double miss = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(product, CommonOps_DDRM.identity(n), null));
        double size = CommonOps_DDRM.elementMaxAbs(transition);
        if (!(miss <= 1e-6 + 1e-10 * size * size)) {
            throw new IllegalArgumentException("The matrix is not symplectic: its product with the rearranged one"
                    + " misses the identity by " + Numbers.brief(miss));
        }
        return inverse;
    }

    /** A start seeded with small departures has small coefficients throughout, so their tolerances shrink to match. */
    private double[] absoluteTolerances(TaylorMap start, double[] coefficients) {
        double[] tolerances = new double[coefficients.length / states()];
        double seed = start.order() == 0 ? 0 : CommonOps_DDRM.elementMaxAbs(start.jacobian());
        int first = 0;
        for (int degree = 0; degree <= start.order(); degree++) {
            int end = (int) JetFields.binomial(start.variables(), degree);
            double size = seed > 0 && seed < 1 ? Math.pow(seed, degree) : 1;
            Arrays.fill(tolerances, first, end, Math.max(absolute * size, 1e-290));
            first = end;
        }
        return tolerances;
    }

    @Override
    public String toString() {
        return "Propagator[" + states() + " states, tolerance " + Numbers.brief(relative) + "]";
    }
}
