package org.spanwise.core.internal.scale;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.signal.Unknown;

/**
 * Derives a typical magnitude for each unknown, and a typical time, from equations linearised at one point. Solvers read
 * them from the {@link Pencil}, and keep no constant of their own in seconds, metres or newtons.
 *
 * <p>A declared scale is kept. Lengths take the size of the largest part. The time comes from the {@linkplain Dynamics
 * loads, stiffnesses and inertia}; velocities are lengths over that time, and forces are what gives the parts near them
 * such velocities in that time. Any other unknown is as large as {@linkplain TermBalance the terms that drive it}. Each
 * rule is homogeneous in the units, so similar systems get similar scales. They are right to a factor of ten or so, which
 * is all that the solvers need.
 */
public final class Scales {
    /** Where nothing moves at first, the loads are sampled at later times in this ratio, which no period of theirs will match. */
    private static final double PROBE_RATIO = 7.3;

    /**
     * So many samples lead up to the end of a run. If that is not known they span 24 decades, of which the later half is
     * searched only to follow up what the earlier has shown.
     */
    private static final int PROBES = 6;

    private static final int BLIND_PROBES = 29;

    /** An unknown that only follows the time shows its size after this fraction of the typical time. */
    private static final double SOON = 0.01;

    /** A load is gradual if it grows by no more than this factor when its time doubles. */
    private static final double GRADUAL = 100;

    private static final int HALVINGS = 12;

    /** A running integral is read for its own sake, and builds up from motions of about this fraction of the size. */
    private static final double USUAL_MOTION = 0.03;

    /** A part is measured by a length of its own if the largest is more than this many times its size. */
    private static final double FAR_SMALLER = 100;

    /** The residual of the equations at the point of interest, with all rates zero, at a time after the present. */
    @FunctionalInterface
    public interface Loads {
        void write(double delay, double[] residual);

        /**
         * Returns each load at the latest of this delay, its half, its quarter and so on, up to which it has grown
         * gradually. An exponential law gives absurd loads at values that lag behind the time.
         */
        default double[] gradual(double delay, int size) {
            double[] found = new double[size];
            double[] late = new double[size];
            double[] early = new double[size];
            write(delay, late);
            boolean open = true;
            for (int halving = 1; open && halving <= HALVINGS; halving++) {
                write(Math.scalb(delay, -halving), early);
                open = false;
                for (int row = 0; row < size; row++) {
                    boolean gradual = Math.abs(late[row]) <= GRADUAL * Math.abs(early[row]);
                    found[row] = found[row] == 0 && gradual ? late[row] : found[row];
                    open |= found[row] == 0 && early[row] != 0;
                    late[row] = early[row];
                }
            }
            return found;
        }
    }

    private final Hints hints;
    private final Pencil pencil;
    private final double[] scales;
    private final int[] lengths;

    /** Whether nothing told the size of each unknown, so that it has only a stand-in. */
    final boolean[] blank;

    private boolean provisional = true;
    private double expectedMotion;

    public Scales(Hints hints, Pencil pencil) {
        this.hints = hints;
        this.pencil = pencil;
        scales = new double[pencil.size];
        blank = new boolean[pencil.size];
        int[] found = new int[pencil.size];
        int count = 0;
        for (int unknown = 0; unknown < found.length; unknown++) {
            if (hints.isLength(unknown)) {
                found[count++] = unknown;
            }
        }
        lengths = Arrays.copyOf(found, count);
    }

    /** Returns the scales of a system at a point, in a pencil that is linearised there with all rates zero. */
    public static Pencil linearized(Hints hints, DaeSystem system, double time, double[] values) {
        Pencil pencil = pencil(system);
        double[] rest = new double[pencil.size];
        system.jacobian(time, values, rest, pencil.byValue, pencil.byRate);
        // Time stands still, so no later load counts.
        new Scales(hints, pencil)
                .derive(values, (delay, residual) -> system.residual(time, values, rest, residual), Double.NaN);
        return pencil;
    }

    /** Returns an empty pencil with the pattern, indices and names of a system. */
    public static Pencil pencil(DaeSystem system) {
        Pencil pencil = new Pencil(system.columnStarts(), system.rows(), system::name);
        Arrays.setAll(pencil.indices, system::index);
        return pencil;
    }

    /**
     * Writes the scales into the pencil, which holds the Jacobian at these values.
     *
     * @param horizon how long the motion will be followed, zero if that is not known, or NaN if time stands still
     */
    public void derive(double[] values, Loads loads, double horizon) {
        double[] residual = new double[pencil.size];
        loads.write(0, residual);
        System.arraycopy(hints.declared, 0, scales, 0, scales.length);
        double length = hints.length > 0 || lengths.length == 0
                ? hints.length
                : lengthOfMotion(values, residual, loads, horizon);
        Dynamics dynamics = dynamics(length > 0 ? length : 1, values, residual);
        provisional = dynamics.rate() == 0 || (length == 0 && lengths.length > 0);
        if (dynamics.rate() == 0 && dynamics.hasInertia() && horizon >= 0) {
            awaitMotion(dynamics, loads, horizon);
        }
        expectedMotion = length * dynamics.excursion(horizon);
        double rate = dynamics.rate();
        // Equations in which nothing moves, and that nobody runs for a time, are the same at any time scale.
        double time = rate > 0 ? 1 / rate : horizon > 0 ? horizon : 1;
        // The first rates of a system without inertia may be all but zero, and say little of what follows.
        time = horizon > 0 && !dynamics.hasInertia() ? Math.min(time, horizon) : time;
        dynamics.writeVelocitiesAndForces(time);
        for (int unknown = 0; unknown < scales.length; unknown++) {
            Hints.Unit unit = hints.units[unknown];
            if (unit != null && !hints.isLength(unknown)) {
                double share =
                        hints.kinds[unknown] == Unknown.Kind.INTEGRAL ? Math.pow(USUAL_MOTION, unit.metres()) : 1;
                scales[unknown] = share * dynamics.scale(unit, length > 0 ? length : 1, time);
            }
        }
        if (horizon > 0 && !hints.ownsEquations) {
            Loads defined = (delay, into) -> System.arraycopy(later(loads, delay), 0, into, 0, into.length);
            double[] soon = defined.gradual(SOON * Math.min(time, horizon), residual.length);
            Arrays.setAll(residual, row -> Math.max(Dynamics.sizeOf(residual[row]), Dynamics.sizeOf(soon[row])));
        }
        fillByBalance(values, residual, time);
        System.arraycopy(scales, 0, pencil.scales, 0, scales.length);
        pencil.times(time, dynamics.slowestRate() > 0 ? 1 / dynamics.slowestRate() : time);
        pencil.loadTime(dynamics.loadRate() > 0 ? 1 / dynamics.loadRate() : time);
    }

    private Dynamics dynamics(double length, double[] values, double[] residual) {
        for (int unknown : lengths) {
            scales[unknown] = length;
        }
        return new Dynamics(hints, pencil, scales, values, residual);
    }

    /** Samples ever later loads and drives, until they would have moved the parts by then. */
    private void awaitMotion(Dynamics dynamics, Loads loads, double horizon) {
        int count = horizon > 0 ? PROBES : BLIND_PROBES;
        double delay = horizon > 0 ? horizon / Math.pow(PROBE_RATIO, count - 1) : Math.pow(PROBE_RATIO, -0.5 * count);
        for (int k = 0; k < count && dynamics.rate() * delay < 1; k++, delay *= PROBE_RATIO) {
            if (horizon == 0 && k > count / 2 + 1 && dynamics.rate() == 0) {
                return;
            }
            dynamics.notice(later(loads, delay), delay);
        }
    }

    private double[] later(Loads loads, double delay) {
        double[] residual = new double[pencil.size];
        try {
            loads.write(delay, residual);
        } catch (SolverException notDefinedThere) {
            // The run may stop before it gets there; if not, it reports this itself.
            Arrays.fill(residual, Double.NaN);
        }
        return residual;
    }

    /** Where no part has a size, as in a point mass on a spring, the length is how far the parts are or will be moved. */
    private double lengthOfMotion(double[] values, double[] residual, Loads loads, double horizon) {
        double length = 0;
        for (int unknown : lengths) {
            length = Math.max(length, Math.abs(values[unknown]));
        }
        // Without a model the values are coordinates, and show the size of the system.
        if (length > 0 && !hints.ownsEquations) {
            return length;
        }
        Dynamics dynamics = dynamics(1, values, residual);
        boolean still = length == 0 && dynamics.excursion(horizon) == 0;
        for (int k = 0; still && horizon > 0 && k < PROBES; k++) {
            double delay = horizon / Math.pow(PROBE_RATIO, k);
            dynamics.notice(later(loads, delay), delay);
        }
        return Math.max(length, dynamics.excursion(horizon));
    }

    private void fillByBalance(double[] values, double[] residual, double time) {
        boolean[] free = new boolean[scales.length];
        boolean any = false;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            free[unknown] = !(scales[unknown] > 0 && Double.isFinite(scales[unknown]));
            scales[unknown] = free[unknown] ? Dynamics.sizeOf(values[unknown]) : scales[unknown];
            any |= free[unknown];
        }
        Arrays.fill(blank, false);
        if (any) {
            new TermBalance(pencil).raise(scales, free, residual, time, 1, new double[scales.length]);
            double largest = scales[Vectors.largest(scales)];
            for (int unknown = 0; unknown < scales.length; unknown++) {
                blank[unknown] = scales[unknown] == 0;
                scales[unknown] = !blank[unknown] ? scales[unknown] : largest > 0 && !hints.ownsEquations ? largest : 1;
            }
        }
    }

    /** Tells whether the point showed no time or no length of its own, so that it is worth deriving again when something changes. */
    public boolean isProvisional() {
        return provisional;
    }

    /** Returns the unknowns of a model whose scale is its size. The array must not be changed. */
    public int[] lengths() {
        return hints.ownsEquations ? lengths : new int[0];
    }

    /** Returns how far the loads and velocities look like moving the parts, m, or zero. */
    public double expectedMotion() {
        return expectedMotion;
    }

    /** Returns the length against which errors in one of those are measured: the model's size, unless its part is far smaller. */
    public double reach(int unknown) {
        double own = FAR_SMALLER * hints.partLength(unknown);
        return own > 0
                ? Math.max(Math.min(own, scales[unknown]), scales[unknown] / (FAR_SMALLER * FAR_SMALLER))
                : scales[unknown];
    }

    /** Returns what follows the sizes of a solution that has neither a model nor declared scales; otherwise null. */
    public @Nullable RunningScales running() {
        boolean[] followed = new boolean[scales.length];
        boolean any = false;
        for (int unknown = 0; unknown < followed.length; unknown++) {
            followed[unknown] = !hints.ownsEquations && hints.declared[unknown] == 0 && pencil.indices[unknown] == 1;
            any |= followed[unknown];
        }
        return any ? new RunningScales(pencil, followed, blank) : null;
    }
}
