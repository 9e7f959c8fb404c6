package org.spanwise.core.transport;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/** A path through a body, along which something travels. A reduced flexible body gives rails that bend with it. */
@FunctionalInterface
public interface Rail {
    /**
     * Returns the frame of a carriage. Loads on it pass to the body.
     *
     * @param travel the distance along the rail, m
     * @param speed the rate of that distance, m/s
     */
    Frame at(Signal travel, Signal speed);

    /** Declares how far a carriage may travel, in the part that moves it. By default a rail has no ends. */
    default void declareEnds(Definition part, Signal travel) {}

    /** Returns a straight rail through the origin of a frame. Its carriages stay parallel to that frame. */
    static Rail straight(Frame frame, Vector3D direction) {
        Vector3 along = Vector3.of(Require.direction("direction", direction));
        return (travel, speed) -> new Frame() {
            @Override
            public Frame reference() {
                return frame;
            }

            @Override
            public Pose localPose(Context now) {
                return new Pose(along.multiply(travel.at(now)), Quaternion.IDENTITY);
            }

            @Override
            public Velocity inertialVelocity(Context now) {
                return now.velocity(frame)
                        .carriedTo(localPose(now))
                        .add(new Velocity(along.multiply(speed.at(now)), Vector3.ZERO));
            }
        };
    }
}
