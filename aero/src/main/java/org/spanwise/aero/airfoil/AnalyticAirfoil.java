package org.spanwise.aero.airfoil;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * A section with linear lift and parabolic drag. Between the stall angle and half as much again it turns smoothly into a
 * flat plate, and in reversed flow it behaves as it does forwards, so its loads are continuous at every angle. Mach and
 * Reynolds number have no effect. Immutable.
 */
public final class AnalyticAirfoil implements Airfoil {
    private final double slope;
    private final double drag;
    private final double dragByLiftSquared;
    private final double zeroLiftAngle;
    private final double moment;
    private final double stall;

    private AnalyticAirfoil(
            double slope, double drag, double dragByLiftSquared, double zeroLiftAngle, double moment, double stall) {
        this.slope = slope;
        this.drag = drag;
        this.dragByLiftSquared = dragByLiftSquared;
        this.zeroLiftAngle = zeroLiftAngle;
        this.moment = moment;
        this.stall = stall;
    }

    static AnalyticAirfoil of(double slope, double drag) {
        return new AnalyticAirfoil(
                Require.nonNegative("liftSlope", slope), Require.nonNegative("drag", drag), 0, 0, 0, Math.PI / 6);
    }

    /** Sets the angle of zero lift in radians, negative for ordinary camber, and the quarter-chord moment coefficient. */
    public AnalyticAirfoil camber(double zeroLiftAngle, double moment) {
        Require.within("zeroLiftAngle", zeroLiftAngle, -0.5, 0.5);
        return new AnalyticAirfoil(
                slope, drag, dragByLiftSquared, zeroLiftAngle, Require.finite("moment", moment), stall);
    }

    /** Adds this factor times the square of the lift coefficient to the drag. */
    public AnalyticAirfoil parabolicDrag(double factor) {
        return new AnalyticAirfoil(slope, drag, Require.nonNegative("factor", factor), zeroLiftAngle, moment, stall);
    }

    /** Sets the angle from zero lift at which lift stops being linear, rad. The default is 30°, beyond any real stall. */
    public AnalyticAirfoil stall(double angle) {
        Require.within("the stall angle in radians", angle, 0.01, 1);
        return new AnalyticAirfoil(slope, drag, dragByLiftSquared, zeroLiftAngle, moment, angle);
    }

    @Override
    public Coefficients at(Real angle, Real mach, Real reynolds) {
        Real incidence = angle.subtract(zeroLiftAngle).remainder(Math.PI);
        Real lift = incidence.multiply(slope);
        Coefficients attached =
                new Coefficients(lift, lift.square().multiply(dragByLiftSquared).add(drag), Real.of(moment));
        // A cubic stands for sin, which would cost more than all the rest.
        Real x = incidence.multiply(2 / Math.PI);
        Real sine = x.multiply(x.square().multiply(-0.5).add(1.5));
        Real normal = sine.multiply(FullCircle.BROADSIDE_DRAG);
        Coefficients plate = new Coefficients(
                normal.multiply(Real.ONE.subtract(x.square())),
                normal.multiply(sine).add(drag),
                Real.ZERO);
        Real past = incidence.abs().subtract(stall).multiply(2 / stall).max(0).min(1);
        return attached.towards(plate, past.square().multiply(past.multiply(-2).add(3)));
    }

    @Override
    public boolean covers(double angle, double mach) {
        return Math.abs(angle - zeroLiftAngle) <= stall;
    }

    @Override
    public String toString() {
        return "Airfoil with lift slope " + Numbers.brief(slope) + " and drag " + Numbers.brief(drag);
    }
}
