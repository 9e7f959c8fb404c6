package org.spanwise.core.model;

import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Velocity;

/** The inertial frame. */
final class Ground implements Frame {
    @Override
    public Frame reference() {
        return this;
    }

    @Override
    public Pose localPose(Context now) {
        return Pose.IDENTITY;
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        return Velocity.ZERO;
    }

    @Override
    public String toString() {
        return "ground";
    }
}
