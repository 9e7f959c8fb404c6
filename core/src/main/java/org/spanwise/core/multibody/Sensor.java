package org.spanwise.core.multibody;

import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Velocity;

/**
 * Ideal instruments that ride on any frame and read in its axes. Positions and rotations come from {@link
 * Frame#positionIn} and {@link Frame#rotationIn}.
 */
public final class Sensor {
    private Sensor() {}

    /** Returns the velocity of the origin over the ground, m/s. */
    public static VectorSignal velocity(Frame frame) {
        return now -> now.velocity(frame).linear();
    }

    /** Returns the velocity of the origin as another frame sees it, in that observer's axes, m/s. */
    public static VectorSignal velocity(Frame frame, Frame observer) {
        return now -> now.pose(frame, observer)
                .orientation()
                .rotate(now.velocity(frame, observer).linear());
    }

    /** Returns what a rate gyro reads: the angular velocity over the ground, rad/s. */
    public static VectorSignal angularVelocity(Frame frame) {
        return now -> now.velocity(frame).angular();
    }

    /** Returns the angular velocity as another frame sees it, in that observer's axes, rad/s. */
    public static VectorSignal angularVelocity(Frame frame, Frame observer) {
        return now -> now.pose(frame, observer)
                .orientation()
                .rotate(now.velocity(frame, observer).angular());
    }

    /** Returns the acceleration of the origin over the ground, m/s². */
    public static VectorSignal acceleration(Frame frame) {
        return now -> {
            Velocity velocity = now.velocity(frame);
            return now.rateOf(velocity.linear()).add(velocity.angular().cross(velocity.linear()));
        };
    }

    /** Returns what an accelerometer reads: acceleration less gravity, so 9.81 m/s² upwards at rest on Earth. */
    public static VectorSignal specificForce(Frame frame) {
        return now -> acceleration(frame).at(now).subtract(now.gravity(frame));
    }

    /** Returns the angular acceleration over the ground, rad/s². */
    public static VectorSignal angularAcceleration(Frame frame) {
        return now -> now.rateOf(now.velocity(frame).angular());
    }
}
