package org.spanwise.core.ode;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.ode.HasSettings;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.ode.Settings.Formula;

/**
 * An implicit method of time integration, with its tolerances. Immutable.
 *
 * <p>An adaptive method holds the error of each step, in the root mean square over the unknowns, to the absolute
 * tolerance plus the relative tolerance times the unknown. Errors of unknowns of {@linkplain DaeSystem#index index} 2
 * and 3 are first multiplied by the step and by its square, as fractions of the system's typical time. The error of a whole run can be larger.
 *
 * <p>A fixed-step method does not estimate its error; its tolerances, 1e-10 by default, only end Newton's iteration. It
 * shortens its step just enough to reach each breakpoint and the end in equal steps. Where the iteration fails it tries
 * full Newton, then damped Newton, and then halves the step for a while, up to 20 times.
 */
@SuppressWarnings("exports") // The superclass has nothing that a user could call.
public final class Method extends HasSettings {

    private final Settings settings;

    private Method(Settings settings) {
        super(settings);
        this.settings = settings;
    }

    /**
     * Returns adaptive Radau IIA of order 5 (Hairer and Wanner, 1996), at a relative tolerance of 1e-6. It is L-stable
     * and restarts at full order, so it suits constraints, lightly damped vibration and frequent events.
     */
    public static Method radau() {
        return new Method(new Settings(Formula.RADAU));
    }

    /**
     * Returns adaptive backward differentiation formulas of orders 1 to 5, at a relative tolerance of 1e-6. Their steps
     * are cheap, which suits large dissipative systems. Above order 2 they are unstable for some undamped vibrations.
     */
    public static Method bdf() {
        return bdf(5);
    }

    /** Returns adaptive backward differentiation formulas up to an order from 1 to 5. */
    public static Method bdf(int maxOrder) {
        Settings settings = new Settings(Formula.BDF);
        settings.maxOrder = Require.within("maxOrder", maxOrder, 1, 5);
        return new Method(settings);
    }

    /**
     * Returns the second-order generalised-alpha method at a fixed step. Two Radau steps start it, and start it again
     * after every jump.
     *
     * @param spectralRadius the factor by which each step multiplies a vibration much too fast for it: from 0, which is
     *     {@link #bdf2}, to 1, which is the trapezoidal rule. A system with reactions, which is unstable
     *     without damping, takes no more than 0.9; its reactions are smoothest below 0.7, and it takes 0 for 20 steps after one that needed full Newton or halving.
     */
    public static Method generalizedAlpha(double step, double spectralRadius) {
        Settings settings = fixed(Formula.GENERALIZED_ALPHA, step);
        settings.spectralRadius = Require.within("spectralRadius", spectralRadius, 0.0, 1.0);
        return new Method(settings);
    }

    /** Returns the second-order backward differentiation formula at a fixed step: robust, and strongly damped. */
    public static Method bdf2(double step) {
        return generalizedAlpha(step, 0);
    }

    /**
     * Returns the second-order implicit midpoint rule at a fixed step. It has no damping and keeps quadratic invariants.
     * It refuses algebraic unknowns of index 2 or 3, such as the forces in joints.
     */
    public static Method midpoint(double step) {
        return new Method(fixed(Formula.MIDPOINT, step));
    }

    private static Settings fixed(Formula formula, double step) {
        Settings settings = new Settings(formula);
        settings.step = Require.positive("step", step);
        settings.maxSteps = Long.MAX_VALUE;
        return settings;
    }

    /**
     * Returns this method with other tolerances.
     *
     * @param relative from 1e-14 to 0.1
     * @param absolute one value for all unknowns, or one for each, or none for a hundredth of the relative tolerance
     *     times the {@linkplain DaeSystem#scale scale} of each (but no less than the smaller of 1e-11 and
     *     the relative tolerance, times the scale)
     */
    public Method tolerance(double relative, double... absolute) {
        Require.within("the relative tolerance", relative, 1e-14, 0.1);
        Arrays.stream(absolute).forEach(each -> Require.positive("an absolute tolerance", each));
        return new Method(settings.with(copy -> {
            copy.relativeTolerance = relative;
            copy.absoluteTolerances = absolute.clone();
        }));
    }

    /** Returns this method with no step longer than this, so that it cannot step over a short pulse. By default an adaptive step spans at most a fiftieth of a run to a given end. */
    public Method maxStep(double step) {
        Require.positive("maxStep", step);
        return new Method(
                settings.with(copy -> copy.step = settings.adaptive() ? step : Math.min(step, settings.step)));
    }

    /** Returns this method with a limit on the steps of one advance in time. Adaptive methods have one of 2,000,000. */
    public Method maxSteps(long steps) {
        Require.positive("maxSteps", (double) steps);
        return new Method(settings.with(copy -> copy.maxSteps = steps));
    }

    @Override
    public String toString() {
        String tolerance = ", tolerance " + brief(settings.relativeTolerance);
        String step = ", step " + brief(settings.step);
        return switch (settings.formula) {
            case RADAU -> "Radau IIA" + tolerance;
            case BDF -> "BDF up to order " + settings.maxOrder + tolerance;
            case MIDPOINT -> "implicit midpoint" + step;
            case GENERALIZED_ALPHA ->
                settings.spectralRadius == 0
                        ? "BDF2" + step
                        : "generalised-alpha" + step + ", spectral radius " + brief(settings.spectralRadius);
        };
    }
}
