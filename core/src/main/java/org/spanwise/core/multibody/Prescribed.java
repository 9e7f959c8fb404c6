package org.spanwise.core.multibody;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/**
 * Frames that move as they are told, such as a shaker's table or a deploying boom's tip. They add no unknowns, and loads
 * on them pass to their parent. Nest them to combine motions.
 *
 * <p>Their signals may depend on time and parameters. To move something by an input, or to read the effort needed, use
 * a {@linkplain Joint#driven driven joint}.
 */
public final class Prescribed {
    private Prescribed() {}

    /** Returns a frame parallel to its parent, at a position in it, m. */
    public static Frame moving(Frame parent, VectorSignal position) {
        return parent.carrying(now -> new Pose(position.at(now), Quaternion.IDENTITY));
    }

    /** Returns a frame parallel to its parent, at a distance from its origin along a direction, m. */
    public static Frame sliding(Frame parent, Vector3D direction, Signal distance) {
        return moving(parent, VectorSignal.of(Require.direction("direction", direction), distance));
    }

    /** Returns a frame at its parent's origin, turned right-handedly by an angle about an axis, rad. */
    public static Frame turning(Frame parent, Vector3D axis, Signal angle) {
        Require.direction("axis", axis);
        return parent.carrying(now -> new Pose(Vector3.ZERO, Quaternion.about(axis, angle.at(now))));
    }
}
