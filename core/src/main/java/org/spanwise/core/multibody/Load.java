package org.spanwise.core.multibody;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;

/**
 * A force at the origin of a frame, and a moment. They keep their direction over the ground unless {@link #in} names
 * other axes: a hub's for a load that turns with it, or the loaded frame's own for a follower load.
 */
public final class Load implements Component {
    private static final VectorSignal NONE = VectorSignal.of(Vector3D.ZERO);

    private final Frame frame;
    private final Frame axes;
    private final VectorSignal force;
    private final VectorSignal moment;

    private Load(Frame frame, Frame axes, VectorSignal force, VectorSignal moment) {
        this.frame = frame;
        this.axes = axes;
        this.force = force;
        this.moment = moment;
    }

    /** Returns a load of zero on a frame. */
    public static Load on(Frame frame) {
        return new Load(frame, Frame.GROUND, NONE, NONE);
    }

    /** Sets a constant force, N. */
    public Load force(Vector3D force) {
        return force(VectorSignal.of(Require.finite("force", force)));
    }

    /** Sets the force, N. */
    public Load force(VectorSignal force) {
        return new Load(frame, axes, force, moment);
    }

    /** Sets a constant moment, N·m. */
    public Load moment(Vector3D moment) {
        return moment(VectorSignal.of(Require.finite("moment", moment)));
    }

    /** Sets the moment, N·m. */
    public Load moment(VectorSignal moment) {
        return new Load(frame, axes, force, moment);
    }

    /** Names the frame in whose axes the force and moment are given. It bears no reaction. */
    public Load in(Frame axes) {
        return new Load(frame, axes, force, moment);
    }

    @Override
    public void define(Definition part) {
        part.equations(now -> {
            Quaternion turn = now.pose(frame, axes).orientation();
            now.applyLoad(
                    frame,
                    turn.unrotate(force.at(now).multiply(now.loadFactor())),
                    turn.unrotate(moment.at(now).multiply(now.loadFactor())));
        });
    }
}
