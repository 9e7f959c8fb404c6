package org.spanwise.control.spacecraft;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transport.Command;
import org.spanwise.core.transport.Rail;

/**
 * A point mass that travels along a radial rail to keep a spinning vehicle's mass centre in place. An accelerometer
 * tells it how far that centre has moved: its error is what a balanced rigid vehicle would read, less what it does read.
 * The mass's own acceleration affects the reading at once, and that loop is solved exactly.
 *
 * <p>It starts at rest at the zero of its rail, and keeps the centre where it is as the model is built. Each fluent
 * method returns another mass: read signals from the one that is added to the model.
 */
public final class BalanceMass implements Component {
    private final Rail rail;
    private final double mass;
    private final Frame sensor;
    private final Vector3 axis;
    private final BalanceLaw law;
    private final BalanceLaw.Acceleration drive;
    private final Signal knownMoment;
    private final Signal active;
    private final Unknown travel = Unknown.of("travel", 1);
    private final Unknown speed = Unknown.of("speed", 1);
    private final Memory vehicleMass = Memory.of("vehicle mass", 1);
    private final List<Memory> offset = Stream.of("x", "y", "z")
            .map(name -> Memory.of("accelerometer offset " + name, 0))
            .toList();
    private final Frame carriage;

    private BalanceMass(
            Rail rail, double mass, Frame sensor, Vector3 axis, BalanceLaw law, Signal knownMoment, Signal active) {
        this.rail = rail;
        this.mass = mass;
        this.sensor = sensor;
        this.axis = axis;
        this.law = law;
        this.knownMoment = knownMoment;
        this.active = active;
        drive = law.drives.get();
        carriage = rail.at(travel, speed);
    }

    /** Returns a mass, kg, whose accelerometer and gyros are at a frame. The axis is the rail's direction there. */
    public static BalanceMass on(Rail rail, double mass, Frame sensor, Vector3D axis, BalanceLaw law) {
        Vector3 along = Vector3.of(Require.direction("axis", axis));
        return new BalanceMass(rail, Require.positive("mass", mass), sensor, along, law, Signal.of(0), Relay.ALWAYS);
    }

    /** Tells the controller of a lift that runs the same way, by a rough estimate of its mass (kg) and its travel (m). */
    public BalanceMass expecting(double estimatedMass, Command liftTravel) {
        Signal moment = liftTravel.multiply(Require.positive("the estimated mass", estimatedMass));
        return new BalanceMass(rail, mass, sensor, axis, law, knownMoment.add(moment), active);
    }

    /** Brings the mass to rest unless a signal is positive. The law needs a fast spin and a vehicle of fixed shape. */
    public BalanceMass onlyWhile(Signal positive) {
        return new BalanceMass(rail, mass, sensor, axis, law, knownMoment, positive);
    }

    /** Takes the present mass centre as the one to keep, as in {@code stretched.with(balance::calibrate)}. */
    public void calibrate(Reset now) {
        Pose pose = now.pose(sensor, Frame.GROUND);
        Vector3 arm = pose.orientation().unrotate(pose.position().subtract(Overall.MASS_CENTRE.at(now)));
        for (int k = 0; k < 3; k++) {
            now.set(offset.get(k), arm.get(k));
        }
        now.set(vehicleMass, Overall.MASS.at(now));
    }

    /** Returns the distance along the rail, m. */
    public Signal travel() {
        return travel;
    }

    /** Returns the frame that travels with the mass. */
    public Frame frame() {
        return carriage;
    }

    /** Returns the accelerometer's error, m/s². */
    public Signal error() {
        return now -> {
            Vector3 arm = Vector3.of(k -> offset.get(k).at(now));
            Vector3 spin = now.velocity(sensor).angular();
            Vector3 balanced = now.rateOf(spin).cross(arm).add(spin.cross(spin.cross(arm)));
            Real recoil =
                    knownMoment.rate().rate().at(now).add(speed.rateAt(now).multiply(mass));
            return axis.dot(balanced.subtract(Sensor.specificForce(sensor).at(now)))
                    .subtract(recoil.divide(vehicleMass.at(now)));
        };
    }

    @Override
    public void define(Definition part) {
        part.unknowns(travel, speed);
        part.deriveScale(travel, 0, 1, 0);
        part.deriveScale(speed, 0, 1, -1);
        part.atAssembly(this::calibrate);
        Inertia.point(mass).on(carriage).define(part);
        rail.declareEnds(part, travel);
        Signal acceleration = drive.define(part, now -> Real.select(active.at(now), error().at(now), Real.ZERO), speed);
        part.equations(now -> {
            now.add(travel, travel.rateAt(now).subtract(speed.at(now)));
            now.add(speed, speed.rateAt(now).subtract(acceleration.at(now)));
        });
    }
}
