package org.spanwise.control.spacecraft;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;

/**
 * On-off jet logic that keeps a sensor parallel to a target frame, with parabolic switching (Austin et al., 1973). About
 * each of the sensor's axes it thrusts towards the dead band, coasts, and brakes so as to stop at the band's far edge.
 * Braking lasts until the rate is zero. Every switch is an event.
 *
 * <p>The axes are treated as independent, which suits small errors and a vehicle that does not spin. Each fluent method
 * returns another controller: fire the jets from the one that is added to the model.
 */
public final class AttitudeHold implements Component {
    private final Frame sensor;
    private final Frame target;
    private final double[] authority;
    private final double deadBand;
    private final double rateLimit;
    private final double dwell;
    private final Signal active;
    private final List<Relay> relays = List.of(new Relay(), new Relay(), new Relay());

    private AttitudeHold(
            Frame sensor,
            Frame target,
            double[] authority,
            double deadBand,
            double rateLimit,
            double dwell,
            Signal active) {
        this.sensor = sensor;
        this.target = target;
        this.authority = authority;
        this.deadBand = deadBand;
        this.rateLimit = rateLimit;
        this.dwell = dwell;
        this.active = active;
    }

    /** Returns a hold, given the angular acceleration that the jets give the vehicle about each axis, rad/s². */
    public static AttitudeHold of(Frame sensor, Frame target, Vector3D accelerations) {
        double[] authority = accelerations.toArray();
        Arrays.stream(authority).forEach(each -> Require.positive("the jets' angular acceleration", each));
        return new AttitudeHold(sensor, target, authority, 1.745e-4, 1.745e-3, Relay.USUAL_DWELL, Relay.ALWAYS);
    }

    /** Sets the error that is tolerated either way, rad. The default is 0.01°. */
    public AttitudeHold deadBand(double angle) {
        return new AttitudeHold(
                sensor, target, authority, Require.positive("the dead band", angle), rateLimit, dwell, active);
    }

    /** Sets the rate at which thrusting ends, rad/s. The default is 0.1°/s. */
    public AttitudeHold rateLimit(double rate) {
        return new AttitudeHold(
                sensor, target, authority, deadBand, Require.positive("the rate limit", rate), dwell, active);
    }

    /** Sets the least time between switches of one axis, s. The default is 0.025. */
    public AttitudeHold dwell(double time) {
        return new AttitudeHold(
                sensor, target, authority, deadBand, rateLimit, Require.positive("dwell", time), active);
    }

    /** Keeps the jets off unless a signal is positive. */
    public AttitudeHold onlyWhile(Signal positive) {
        return new AttitudeHold(sensor, target, authority, deadBand, rateLimit, dwell, positive);
    }

    /** Returns the sense of the torque wanted about axis 0, 1 or 2: −1, 0 or 1. */
    public Signal firing(int axis) {
        return relays.get(Require.within("axis", axis, 0, 2)).position;
    }

    /** Returns the shortest rotation from the target to the sensor, rad. */
    public VectorSignal error() {
        return now -> {
            Quaternion turn = now.pose(sensor, target).orientation();
            return turn.multiply(Real.ONE.copySign(turn.scalar())).rotationVector();
        };
    }

    private void defineAxis(Definition part, int axis) {
        Memory held = relays.get(axis).position;
        Signal rate = now -> now.velocity(sensor, target).angular().get(axis);
        Signal heading = rate.map(value -> Real.select(value.negate(), Real.of(-1), Real.ONE));
        // Where braking would stop the vehicle, measured the way it is turning.
        Signal stop = now -> error().at(now)
                .get(axis)
                .multiply(heading.at(now))
                .add(rate.at(now).square().divide(2 * authority[axis]));
        Signal overshoot = stop.map(angle -> angle.subtract(deadBand));
        Signal shortfall = now -> stop.at(now)
                .add(deadBand)
                .max(rate.at(now).abs().subtract(rateLimit))
                .negate();
        Signal due = now -> {
            Real firing = held.at(now).abs();
            Real end = held.at(now).multiply(rate.at(now)).min(shortfall.at(now).negate());
            Real begin = overshoot.at(now).max(shortfall.at(now));
            return Real.select(active.at(now), Real.select(firing, end, begin), firing.subtract(0.5));
        };
        relays.get(axis).define(part, "switch about " + "xyz".charAt(axis), dwell, due, now -> {
            Real sense =
                    Real.select(overshoot.at(now), Real.of(-1), Real.select(shortfall.at(now), Real.ONE, Real.ZERO));
            now.set(held, Real.select(active.at(now), sense.multiply(heading.at(now)), Real.ZERO));
        });
    }

    @Override
    public void define(Definition part) {
        for (int axis = 0; axis < 3; axis++) {
            defineAxis(part, axis);
        }
        part.needsReader(relays.stream().map(relay -> relay.position).toList(), Relay.NO_JETS);
    }
}
