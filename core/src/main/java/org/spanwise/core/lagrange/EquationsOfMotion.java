package org.spanwise.core.lagrange;

import static org.spanwise.core.lagrange.Derivation.join;
import static org.spanwise.core.lagrange.Derivation.one;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.series.RateCalls;
import org.spanwise.core.ode.Dae;
import org.spanwise.core.ode.Integration;
import org.spanwise.core.series.Propagator;
import org.spanwise.core.series.RateFunction;
import org.spanwise.core.series.RungeKutta;
import org.spanwise.core.series.TaylorIntegrator;
import org.spanwise.core.signal.Signal;

/**
 * The compiled equations of a {@link Lagrangian}: M·q̈ = F + Gᵀλ with its constraints. Simulate them with {@link
 * #startingAt}, put them in a model with {@link #part}, or differentiate their flow through {@link #rates()}. Immutable
 * and thread-safe.
 */
public final class EquationsOfMotion {
    private static final double CONSISTENT = 1e-8;
    private static final int MOST_PROJECTIONS = 50;
    private static final int LARGEST_CHECKED = 150;

    private final Derivation kernels;
    private final double[] parameters;
    private final int n;

    private EquationsOfMotion(Derivation kernels, double[] parameters) {
        this.kernels = kernels;
        this.parameters = Require.finite("parameters", parameters).clone();
        n = kernels.n;
    }

    /** Derives the equations of a system that is built from parameters, which can later change without recompiling. */
    public static EquationsOfMotion of(Function<Real[], Lagrangian> system, double... parameters) {
        return new EquationsOfMotion(new Derivation(system, parameters.length), parameters);
    }

    /** Returns the equations with other values of the parameters. */
    public EquationsOfMotion parameters(double... values) {
        return new EquationsOfMotion(kernels, Require.length("parameters", values, parameters.length));
    }

    /** Returns the number of coordinates. */
    public int coordinates() {
        return n;
    }

    /** Returns the number of constraints, holonomic and Pfaffian. */
    public int constraints() {
        return kernels.constraints;
    }

    /** Returns M = ∂²L/∂v². */
    public DMatrixRMaj massMatrix(double time, double[] q, double[] v) {
        return CommonOps_DDRM.extract(matrix(evaluate(kernels.linearSystem(), time, q, v)), 0, n, 0, n);
    }

    /** Returns F: the applied, potential, dissipative and velocity forces, without those of the constraints. */
    public double[] forces(double time, double[] q, double[] v) {
        return Arrays.copyOf(rightHandSide(evaluate(kernels.linearSystem(), time, q, v)), n);
    }

    /**
     * Returns q̈.
     *
     * @throws SolverException if the mass matrix is singular or the constraints are not independent here
     */
    public double[] accelerations(double time, double[] q, double[] v) {
        return Arrays.copyOf(solve(time, q, v), n);
    }

    /** Returns λ. */
    public double[] multipliers(double time, double[] q, double[] v) {
        return Arrays.copyOfRange(solve(time, q, v), n, n + constraints());
    }

    /** Returns v·∂L/∂v − L, which is the kinetic plus the potential energy unless some motion is prescribed. */
    public double energy(double time, double[] q, double[] v) {
        return evaluate(kernels.energy, time, q, v)[0];
    }

    /** Returns ∂L/∂v. */
    public double[] momenta(double time, double[] q, double[] v) {
        return Arrays.copyOfRange(evaluate(kernels.energy, time, q, v), 2, 2 + n);
    }

    /** Returns φ, the error in each holonomic constraint. */
    public double[] positionErrors(double time, double[] q) {
        return Arrays.copyOf(kernels.errors.evaluate(inputs(time, q, new double[n])), kernels.holonomic);
    }

    /** Returns φ̇ for each holonomic constraint, then ψ for each Pfaffian one. */
    public double[] velocityErrors(double time, double[] q, double[] v) {
        return Arrays.copyOfRange(evaluate(kernels.errors, time, q, v), kernels.holonomic, kernels.errors.outputs());
    }

    /** Returns coordinates near these that satisfy the holonomic constraints, reached by steps of least mass norm. */
    public double[] projectedPosition(double time, double[] q) {
        double[] x = q.clone();
        double[] rest = new double[n];
        return project(time, x, rest, x, () -> positionErrors(time, x));
    }

    /** Returns the velocities after the least impulse that makes them satisfy all constraints. */
    public double[] projectedVelocity(double time, double[] q, double[] v) {
        double[] x = v.clone();
        return project(time, q, x, x, () -> velocityErrors(time, q, x));
    }

    /**
     * Returns the kernel from t, q, v and the parameters to the rows of [M −Gᵀ; G 0], followed by the right-hand side
     * that gives q̈ and λ. Without constraints that is M and then F. It serves loops that must not allocate.
     */
    public Kernel kernel() {
        return kernels.linearSystem();
    }

    /**
     * Returns the rates of the state (q, v), for {@link Propagator}, {@link TaylorIntegrator} and {@link RungeKutta}. M must
     * be positive definite. Only φ̈ = 0 and ψ̇ = 0 are enforced, so a constraint drifts by the integrator's error.
     */
    public RateFunction rates() {
        return rates(Real.array(parameters));
    }

    /** Returns the rates under parameters that may carry derivatives. */
    public RateFunction rates(Real... values) {
        requireParameters(values.length);
        Real[] p = values.clone();
        Kernel solved = kernels.solved();
        return (time, state) -> {
            if (state.length != 2 * n) {
                throw new IllegalArgumentException("The state (q, v) has " + 2 * n + " entries, not " + state.length);
            }
            return join(Arrays.copyOfRange(state, n, 2 * n), Arrays.copyOf(solved.apply(join(one(time), state, p)), n));
        };
    }

    /** Returns the extra generalised forces that would give these accelerations, were there no constraints. */
    public Real[] inverseDynamics(Real time, Real[] q, Real[] v, Real[] accelerations) {
        if (q.length != n || v.length != n || accelerations.length != n) {
            throw new IllegalArgumentException("Coordinates, velocities and accelerations need " + n + " entries each,"
                    + " but have " + q.length + ", " + v.length + " and " + accelerations.length);
        }
        Real[] x = join(one(time), q, v, Real.array(parameters), accelerations, Derivation.zeros(constraints()));
        return Arrays.copyOf(kernels.balance.apply(x), n);
    }

    /**
     * Returns the equations for the implicit integrators. Their unknowns are q, v, λ, and one more multiplier for each
     * holonomic constraint, which stays at zero and lets φ and φ̇ both hold at every step (Gear, Leimkuhler and Gupta,
     * 1985). Nothing drifts.
     */
    public Dae dae() {
        int size = 2 * n + constraints() + kernels.holonomic;
        String[] names = new String[size];
        double[] scales = new double[size];
        int[] indices = new int[size];
        for (int i = 0; i < size; i++) {
            String multiplier =
                    i < 2 * n + constraints() ? "multiplier " + (i - 2 * n) : "drift " + (i - 2 * n - constraints());
            names[i] = i < n ? kernels.names[i] : i < 2 * n ? kernels.names[i - n] + " rate" : multiplier;

            scales[i] = i < n && kernels.scaled ? kernels.scales[i] : Double.NaN;
            indices[i] = i < 2 * n ? 1 : 2;
        }
        return Dae.implicit(size, this::residual)
                .names(names)
                .scales(scales)
                .indices(indices)
                .parameters(parameters);
    }

    /** Poses the motion from a state at time zero. */
    public Integration startingAt(double[] q, double[] v) {
        return startingAt(0, q, v);
    }

    /**
     * Poses the motion from a state, on the unknowns of {@link #dae()}.
     *
     * @throws IllegalArgumentException if the state breaks a constraint
     */
    public Integration startingAt(double time, double[] q, double[] v) {
        requireConsistent(time, q, v);
        Dae dae = dae();
        double[] values = Arrays.copyOf(q, dae.size());
        System.arraycopy(v, 0, values, n, n);
        if (n <= LARGEST_CHECKED) { // The dense solve names a singular mass or a redundant constraint.
            System.arraycopy(multipliers(time, q, v), 0, values, 2 * n, constraints());
        }
        return Integration.of(dae, values).startTime(time);
    }

    /**
     * Returns the system as a component of a model, starting from a state.
     *
     * @param signals what drives each parameter, such as the model's own parameters and inputs; none keeps the values
     */
    public LagrangianPart part(double[] q, double[] v, Signal... signals) {
        Signal[] sources = signals.length > 0
                ? signals.clone()
                : Arrays.stream(parameters).mapToObj(Signal::of).toArray(Signal[]::new);
        requireParameters(sources.length);
        return new LagrangianPart(
                kernels, checked("q", q).clone(), checked("v", v).clone(), sources);
    }

    private Real[] residual(Real time, Real[] y, Real[] rates, Real[] p) {
        int end = 2 * n + constraints();
        Real[] x = join(one(time), Arrays.copyOf(y, 2 * n), p);
        Real[] kinematics = kernels.normals.apply(join(x, Arrays.copyOfRange(y, end, y.length)));
        Arrays.setAll(kinematics, i -> rates[i].subtract(y[n + i]).subtract(kinematics[i]));
        Real[] balance =
                kernels.balance.apply(join(x, Arrays.copyOfRange(rates, n, 2 * n), Arrays.copyOfRange(y, 2 * n, end)));
        Real[] errors = kernels.errors.apply(x);
        return join(
                kinematics,
                Arrays.copyOf(balance, n),
                Arrays.copyOfRange(errors, kernels.holonomic, errors.length),
                Arrays.copyOf(errors, kernels.holonomic));
    }

    /** Judges each error against the change that the state's own size could make in it. */
    private void requireConsistent(double time, double[] q, double[] v) {
        double[] x = inputs(time, q, v);
        double[] errors = evaluate(kernels.errors, time, q, v);
        SparseJacobian jacobian =
                kernels.errors.jacobian(IntStream.rangeClosed(1, 2 * n).toArray());
        double[] slopes = jacobian.kernel().evaluate(x);
        int[] rows = jacobian.rows();
        int[] columns = jacobian.columns();
        double[] reach = new double[errors.length];
        for (int e = 0; e < slopes.length; e++) {
            reach[rows[e]] += Math.abs(slopes[e]) * (Math.abs(x[columns[e]]) + kernels.scales[(columns[e] - 1) % n]);
        }
        for (int i = 0; i < errors.length; i++) {
            if (Math.abs(errors[i]) > CONSISTENT * reach[i]) {
                boolean position = i < kernels.holonomic;
                throw new IllegalArgumentException("The initial " + (position ? "coordinates" : "velocities")
                        + " miss constraint " + (position ? i : i - kernels.holonomic) + " by "
                        + Numbers.brief(errors[i])
                        + ". Correct them, or use " + (position ? "projectedPosition." : "projectedVelocity."));
            }
        }
    }

    /** Changes {@code moved}, which is q or v, until the errors vanish. */
    private double[] project(double time, double[] q, double[] v, double[] moved, Supplier<double[]> errors) {
        for (int k = 0; k < MOST_PROJECTIONS; k++) {
            double[] target = new double[n + constraints()];
            double[] miss = errors.get();
            System.arraycopy(miss, 0, target, n, miss.length);
            double[] step =
                    factor(time, evaluate(kernels.linearSystem(), time, q, v)).solve(target);
            boolean settled = true;
            for (int i = 0; i < n; i++) {
                moved[i] -= step[i];
                settled &= Math.abs(step[i]) <= 1e-11 * (Math.abs(moved[i]) + kernels.scales[i]);
            }
            if (settled) {
                return moved;
            }
        }
        throw new SolverException("No state near this one satisfies the constraints. Try a closer one.", moved);
    }

    private double[] solve(double time, double[] q, double[] v) {
        double[] system = evaluate(kernels.linearSystem(), time, q, v);
        if (constraints() > 0) {
            requireGradients(time, q, v, system);
        }
        return factor(time, system).solve(rightHandSide(system));
    }

    /** Scaling would pass off a gradient that is mere rounding as real. Such a one changes when q barely does. */
    private void requireGradients(double time, double[] q, double[] v, double[] system) {
        double[] nudged = new double[n];
        Arrays.setAll(nudged, i -> q[i] + 1e-13 * (Math.abs(q[i]) + kernels.scales[i]) * Math.sin(i + 1.0));
        double[] nearby = kernels.linearSystem().evaluate(inputs(time, nudged, v));
        int size = n + constraints();
        for (int row = n; row < size; row++) {
            double excess = 0;
            for (int at = row * size; at < row * size + n; at++) {
                excess += Math.abs(nearby[at] - system[at]) - Math.abs(system[at]);
            }
            if (excess > 0) {
                throw singular(time, row);
            }
        }
    }

    private Lu factor(double time, double[] system) {
        Lu factors = Lu.equilibrated(Matrix.of(matrix(system)));
        if (factors.singularColumn() >= 0) {
            throw singular(time, factors.singularColumn());
        }
        return factors;
    }

    private SolverException singular(double time, int column) {
        return new SolverException("At t = " + Numbers.brief(time)
                + (column < n
                        ? " the mass matrix is singular: '" + kernels.names[column] + "' has no inertia of its own."
                        : " constraint " + (column - n) + " is not independent of the others: it is redundant, or"
                                + " the mechanism is at a dead centre."));
    }

    private DMatrixRMaj matrix(double[] system) {
        int size = n + constraints();
        return DMatrixRMaj.wrap(size, size, Arrays.copyOf(system, size * size));
    }

    private double[] rightHandSide(double[] system) {
        return Arrays.copyOfRange(system, system.length - n - constraints(), system.length);
    }

    private double[] evaluate(Kernel kernel, double time, double[] q, double[] v) {
        double[] out = kernel.evaluate(inputs(time, q, v));
        if (RateCalls.firstNonFinite(out) >= 0) {
            throw new SolverException("The system's functions or their derivatives are not finite at t = "
                    + Numbers.brief(time) + ", q = " + Arrays.toString(q) + ", v = " + Arrays.toString(v));
        }
        return out;
    }

    private double[] inputs(double time, double[] q, double[] v) {
        double[] x = new double[1 + 2 * n + parameters.length];
        x[0] = Require.finite("time", time);
        System.arraycopy(checked("q", q), 0, x, 1, n);
        System.arraycopy(checked("v", v), 0, x, 1 + n, n);
        System.arraycopy(parameters, 0, x, 1 + 2 * n, parameters.length);
        return x;
    }

    private double[] checked(String name, double[] values) {
        return Require.finite(name, Require.length(name, values, n));
    }

    private void requireParameters(int count) {
        if (count != parameters.length) {
            throw new IllegalArgumentException("The system has " + parameters.length + " parameters, not " + count);
        }
    }

    @Override
    public String toString() {
        return "Equations of motion in " + n + " coordinates with " + constraints() + " constraints";
    }
}
