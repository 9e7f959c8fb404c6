package org.spanwise.aero.internal.element;

import java.util.function.Function;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.autodiff.Real;

/**
 * The steady load on a section, per length of span.
 *
 * @param forward along the axis towards the leading edge, N/m
 * @param up along the axis that completes span and forward, N/m
 * @param moment about the quarter chord, nose up, N·m/m
 */
public record SectionLoad(Real forward, Real up, Real moment) {
    /** Below this squared speed the flow has no direction, and its angle no derivative. */
    private static final double STILL = 1e-20;

    private static final double LARGEST_SMALL_ANGLE = 0.5;

    /** Returns the load on a section pitched nose up in axes where the air flows rearward and upward, m/s. */
    public static SectionLoad exact(
            Airfoil airfoil, Atmosphere air, Real chord, Real pitch, Real rearward, Real upward) {
        Real speed = speed(rearward, upward);
        Real angle = angle(rearward, upward);
        Coefficients c = coefficients(
                airfoil, air, chord, pitch.isZero() ? angle : angle.add(pitch).remainder(2 * Math.PI), speed);
        Real flux = chord.multiply(speed).multiply(0.5 * air.density());
        return new SectionLoad(
                c.lift().multiply(upward).subtract(c.drag().multiply(rearward)).multiply(flux),
                c.lift().multiply(rearward).add(c.drag().multiply(upward)).multiply(flux),
                c.moment().multiply(flux).multiply(speed).multiply(chord));
    }

    /** Returns the load of classical rotor theory: small angles, no drag in the thrust, and no reversed flow. */
    public static SectionLoad classical(
            Airfoil airfoil, Atmosphere air, Real chord, Real pitch, Real rearward, Real upward) {
        Real speed = speed(rearward, Real.ZERO);
        Real flow = Real.select(rearward, speed, speed.negate());
        Coefficients c =
                unstalled(pitch.add(upward.divide(flow)), angle -> coefficients(airfoil, air, chord, angle, speed));
        Real flux = chord.multiply(flow).multiply(0.5 * air.density());
        return new SectionLoad(
                c.lift().multiply(upward).subtract(c.drag().multiply(flow)).multiply(flux),
                c.lift().multiply(flow).multiply(flux),
                c.moment().multiply(flux).multiply(flow).multiply(chord));
    }

    /** Small-angle theory meets unbounded angles near the axis, and needs lift to stay in proportion there. */
    static Coefficients unstalled(Real angle, Function<Real, Coefficients> airfoil) {
        Real held = angle.max(-LARGEST_SMALL_ANGLE).min(LARGEST_SMALL_ANGLE);
        Coefficients c = airfoil.apply(held);
        Real growth = angle.abs().divide(LARGEST_SMALL_ANGLE).max(1);
        return new Coefficients(c.lift().multiply(growth), c.drag(), c.moment());
    }

    /** Returns a speed that is never quite zero, and so always has derivatives. */
    public static Real speed(Real rearward, Real upward) {
        return rearward.square().add(upward.square()).add(STILL).sqrt();
    }

    /** Returns the angle of the flow, or zero in still air. */
    public static Real angle(Real rearward, Real upward) {
        return upward.atan2(Real.select(rearward.square().add(upward.square()).subtract(STILL), rearward, Real.ONE));
    }

    private static Coefficients coefficients(Airfoil airfoil, Atmosphere air, Real chord, Real angle, Real speed) {
        return airfoil.at(
                angle,
                speed.multiply(1 / air.speedOfSound()),
                speed.multiply(chord).multiply(air.density() / air.viscosity()));
    }
}
