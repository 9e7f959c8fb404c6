package org.spanwise.core.internal.ode;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.internal.scale.Scales;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.ode.StepStatistics;

/**
 * A system F(t, y, ẏ) = 0 in the course of integration, as a {@link Scheme} sees it: its {@link Point}, its {@link
 * Jacobian}, its {@link ErrorNorm}, and the work done. Times here count from the start of the run.
 */
public final class Problem {
    private static final int MOST_FAILURES = 60;

    /** A step of fewer units in the last place of the time would be mostly rounding. */
    private static final int SHORTEST_STEP = 16;

    /** If the absolute time misses a time of the solver by this fraction of a step, the equations are interpolated. */
    private static final double COARSE_CLOCK = 1e-9;

    public final Settings settings;
    public final Point point;

    /** The length of the arrays of the point. */
    public final int size;

    /** Whether some unknown has an index above 1. */
    public final boolean constrained;

    /** The bound on an adaptive step. */
    public double longestStep;

    final int blockSize;
    final int[] index;
    final Jacobian jacobian;
    final ErrorNorm norm;
    final Diagnosis diagnosis = new Diagnosis(this);

    long steps;
    long rejections;
    long convergenceFailures;
    long factorizations;
    long jacobians;
    private long residuals;

    private final DaeSystem system;
    private final @Nullable Tangents tangents;
    private final Scales scales;
    private final double[] other;
    private final List<IterationMatrix> matrices = new ArrayList<>();

    public Problem(DaeSystem system, Hints hints, @Nullable Tangents tangents, Settings settings) {
        this.system = system;
        this.tangents = tangents;
        this.settings = settings;
        longestStep = settings.step;
        blockSize = system.size();
        size = blockSize * (tangents == null ? 1 : 1 + tangents.count());
        point = new Point(size);
        jacobian = new Jacobian(system, size);
        scales = new Scales(hints, jacobian.pencil);
        norm = new ErrorNorm(this);
        other = new double[size];
        index = new int[size];
        boolean any = false;
        for (int i = 0; i < size; i++) {
            index[i] = jacobian.pencil.indices[i % blockSize];
            any |= index[i] > 1;
        }
        constrained = any;
    }

    /** Derives the scales at the current point, for a run of about this length, or of zero if that is not known. */
    public void deriveScales(double horizon) {
        double now = Math.nextUp(point.time);
        norm.step = Double.POSITIVE_INFINITY;
        linearize(now, point.values, point.rates);
        scales.derive(point.values, (delay, residual) -> loads(now + delay, residual), horizon);
    }

    /** Lets the error norm follow the scales last derived. */
    public void adoptScales() {
        norm.adopt(scales, tangents);
    }

    /** Tells whether the scales were derived at a point where nothing showed how fast the system moves. */
    public boolean hasProvisionalScales() {
        return scales.isProvisional();
    }

    /** Returns the latest Jacobian, with the scales. */
    public Pencil pencil() {
        return jacobian.pencil;
    }

    /** Writes the residual that the current values would leave at some time, without the terms in their rates. */
    void loads(double at, double[] loads) {
        residuals++;
        system.residual(point.clock.absolute(at), point.values, point.rates, loads);
        Arrays.fill(other, 0);
        jacobian.pencil.addRateProduct(point.rates, other, 0);
        for (int i = 0; i < blockSize; i++) {
            loads[i] -= other[i];
        }
    }

    /** Writes the residual, and returns whether it is finite. */
    boolean residual(double at, double[] y, double[] rate, double[] residual) {
        double time = point.clock.absolute(at);
        evaluate(time, y, rate, residual);
        double missed = at - point.clock.elapsed(time);
        if (Math.abs(missed) > COARSE_CLOCK * norm.step) {
            // A driven constraint would otherwise move in stairs.
            double beside = point.clock.beside(time, missed);
            evaluate(beside, y, rate, other);
            double fraction = beside == time ? 0 : missed / (beside - time);
            for (int i = 0; i < size; i++) {
                residual[i] += fraction * (other[i] - residual[i]);
            }
        }
        return isFinite(residual);
    }

    /** Writes the residual at an absolute time. */
    void evaluate(double time, double[] y, double[] rate, double[] residual) {
        residuals++;
        system.residual(time, y, rate, residual);
        if (tangents != null) {
            tangents.residual(time, y, rate, residual);
        }
    }

    boolean isFinite(double[] residual) {
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(residual[i])) {
                return diagnosis.notFinite(i);
            }
        }
        return true;
    }

    void linearize(double at, double[] y, double[] rate) {
        jacobians++;
        jacobian.renew(point.clock.absolute(at), y, rate);
    }

    String name(int unknown) {
        String name = system.name(unknown % blockSize);
        return tangents == null || unknown < blockSize
                ? name
                : "the derivative of " + name + " by " + tangents.name(unknown / blockSize - 1);
    }

    /**
     * Tells whether so many iterations show their rate of convergence. Errors in forces reach the positions, and errors
     * in the solution its sensitivities, one iteration late, so there the second correction may be the larger.
     */
    boolean showsConvergence(int iterations) {
        return iterations > (constrained || size > blockSize ? 2 : 1);
    }

    /** Tells whether a correction of this norm, which has stopped shrinking, is no more than rounding error. */
    boolean onlyRounding(double correction, boolean newJacobian) {
        return settings.adaptive()
                ? newJacobian && correction < 1e-2
                : correction * settings.relativeTolerance < (newJacobian ? 1e-8 : 1e-10);
    }

    /** Moves the current point to the end of a step. */
    void accept(double end, double[] y, double[] rate) {
        point.time = end;
        System.arraycopy(y, 0, point.values, 0, size);
        System.arraycopy(rate, 0, point.rates, 0, size);
        steps++;
    }

    /** Throws if the thread has been interrupted. */
    public void checkInterrupt() {
        if (Interruption.isRequested()) {
            throw new SolverException("Integration was interrupted at t = " + brief(point.absoluteTime()) + ".");
        }
    }

    /** Throws if steps have failed so often, or have become so short, that there is no hope. */
    void checkProgress(double step, int failures) {
        checkInterrupt();
        if (failures > MOST_FAILURES || step < SHORTEST_STEP * Math.ulp(point.time)) {
            if (failures == 0) {
                diagnosis.inaccurate(point.rates);
            }
            throw diagnosis.failure(step);
        }
    }

    void register(IterationMatrix matrix) {
        matrices.add(matrix);
    }

    /** Returns how many times pivots have been chosen. */
    public int analyses() {
        return matrices.stream().mapToInt(IterationMatrix::analyses).sum();
    }

    public StepStatistics statistics(long events) {
        return new StepStatistics(steps, rejections, convergenceFailures, residuals, jacobians, factorizations, events);
    }
}
