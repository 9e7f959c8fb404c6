package org.spanwise.examples.deck;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * An automatic pilot that follows a point over the platform, and knows the deck's motion and the drag. It works out the
 * force that it needs, tilts the airframe towards it, and moves the collective until the thrust matches. On deck it idles
 * the rotor and keeps the disc square to the shaft.
 */
final class Pilot implements Component {
    private static final double MASS = 52;
    private static final double IDLE_THRUST = 60;

    // Gains: 1/s² and 1/s on position, rad/s per N on thrust, disc tilt per rad and per rad/s, and N·m on heading.
    private static final double POSITION_GAIN = 4;
    private static final double SPEED_GAIN = 3.5;
    private static final double THRUST_GAIN = 2e-3;
    private static final double TILT_GAIN = 0.5;
    private static final double TILT_RATE_GAIN = 0.07;
    private static final double TRIM_RATE = 2;
    private static final double HEADING_GAIN = 160;
    private static final double YAW_RATE_GAIN = 70;

    // The hub's spring makes the disc answer the cyclic this much less than a quarter of a turn late, as a tangent.
    private static final double PHASE_LEAD = 0.28;

    private final Helicopter aircraft;
    private final Frame target;
    private final Unknown rollTrim = Unknown.of("roll trim", 0.1);
    private final Unknown pitchTrim = Unknown.of("pitch trim", 0.1);

    Pilot(Helicopter aircraft, Frame platform) {
        this.aircraft = aircraft;
        target = Prescribed.sliding(
                platform, Vector3D.PLUS_K, Mission.HEIGHT.add(Signal.of(Helicopter.STANDING_HEIGHT)));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(rollTrim, pitchTrim);
        part.initially(now -> now.set(aircraft.collective, Real.of(0.1)));
        part.equations(this::fly);
    }

    private void fly(Equations now) {
        Real flying = Mission.FLYING.at(now);
        Pose aim = now.pose(target, aircraft.airframe);
        Velocity own = now.velocity(aircraft.airframe);
        Vector3 closing =
                aim.orientation().rotate(now.velocity(target).linear()).subtract(own.linear());
        Vector3 force = aim.orientation()
                .rotate(Sensor.specificForce(target).at(now))
                .add(aim.position().multiply(POSITION_GAIN))
                .add(closing.multiply(SPEED_GAIN))
                .multiply(MASS)
                .subtract(aircraft.drag.force().at(now));

        Real thrust =
                force.z().subtract(IDLE_THRUST).max(Real.ZERO).multiply(flying).add(IDLE_THRUST);
        Real shortfall = thrust.subtract(aircraft.rotor.thrust().at(now));
        now.add(aircraft.collective, aircraft.collective.rateAt(now).subtract(shortfall.multiply(THRUST_GAIN)));

        Vector3 lean = Vector3.of(0, 0, TILT_GAIN / (MASS * 9.81)).cross(force);
        Vector3 tilt = lean.subtract(own.angular().multiply(TILT_RATE_GAIN)).multiply(flying);
        Real roll = trimmed(now, rollTrim, tilt.x(), aircraft.rotor.flapSine().at(now));
        Real pitch = trimmed(
                now, pitchTrim, tilt.y(), aircraft.rotor.flapCosine().at(now).negate());
        set(now, aircraft.cyclicCosine, roll.subtract(pitch.multiply(PHASE_LEAD)));
        set(now, aircraft.cyclicSine, pitch.add(roll.multiply(PHASE_LEAD)));

        Real steering = aim.orientation()
                .axis(0)
                .y()
                .multiply(HEADING_GAIN)
                .subtract(own.angular().z().multiply(YAW_RATE_GAIN));
        set(now, aircraft.tailMoment, aircraft.rotor.torque().at(now).add(steering.multiply(flying)));
    }

    /** Returns a wanted tilt of the disc plus the trim that slowly takes out what the wind adds to it. */
    private static Real trimmed(Equations now, Unknown trim, Real wanted, Real actual) {
        now.add(trim, trim.rateAt(now).subtract(wanted.subtract(actual).multiply(TRIM_RATE)));
        return wanted.add(trim.at(now));
    }

    private static void set(Equations now, Unknown control, Real value) {
        now.add(control, control.at(now).subtract(value));
    }
}
