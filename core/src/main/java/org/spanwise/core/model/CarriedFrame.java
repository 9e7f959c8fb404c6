package org.spanwise.core.model;

import java.util.function.Function;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Velocity;

/** A frame at a prescribed pose in its parent. */
record CarriedFrame(Frame reference, Function<Context, Pose> pose) implements Frame {
    @Override
    public Pose localPose(Context now) {
        return pose.apply(now);
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        Pose local = now.pose(this, reference);
        Quaternion turn = local.orientation();
        Velocity relative = new Velocity(
                turn.unrotate(now.rateOf(local.position())),
                turn.angularVelocity(new Quaternion(now.rateOf(turn.scalar()), now.rateOf(turn.vector()))));
        return now.velocity(reference).carriedTo(local).add(relative);
    }
}
