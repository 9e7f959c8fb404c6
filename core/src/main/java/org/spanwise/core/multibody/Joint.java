package org.spanwise.core.multibody;

import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;

/** An ideal connection between two frames, enforced exactly on their positions, so that it cannot drift. */
public final class Joint implements Component {
    private final Frame base;
    private final Frame follower;
    private final UnknownVector force = UnknownVector.of("force", Unknown.Kind.FORCE, 1);
    private final UnknownVector moment = UnknownVector.of("moment", Unknown.Kind.FORCE, 1);

    private Joint(Frame base, Frame follower) {
        this.base = base;
        this.follower = follower;
    }

    /** Returns a joint that keeps two frames coincident. */
    public static Joint weld(Frame base, Frame follower) {
        return new Joint(base, follower);
    }

    /** Returns the force that the follower puts on the base, in the base's axes, N. */
    public VectorSignal force() {
        return force;
    }

    /** Returns the moment that the follower puts on the base, about the base's origin and in its axes, N·m. */
    public VectorSignal moment() {
        return moment;
    }

    @Override
    public void define(Definition part) {
        part.unknowns(force, moment);
        part.equations(now -> {
            Pose pose = now.pose(follower, base);
            Quaternion turn = pose.orientation();
            now.add(force, pose.position());
            now.add(moment, turn.vector().multiply(2));
            now.applyLoad(base, force.at(now), moment.at(now));
            now.applyLoad(
                    follower,
                    turn.unrotate(force.at(now)).negate(),
                    turn.unrotate(moment.at(now)).negate());
        });
    }
}
