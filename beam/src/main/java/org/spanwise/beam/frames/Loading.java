package org.spanwise.beam.frames;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.structure.LoadCase;
import org.spanwise.core.internal.Require;

/** Static loads on a {@link Structure}, in global axes. Each method returns a copy with one more load. */
public sealed interface Loading permits LoadCase {
    /** Returns no load, to add to. */
    static Loading none() {
        return LoadCase.NONE;
    }

    /** Adds a force at a node, N. */
    Loading force(String node, Vector3D force);

    /** Adds a moment at a node, N·m. */
    Loading moment(String node, Vector3D moment);

    /** Adds a force per unit mass, m/s², as a smooth function of the undeformed position. */
    Loading field(UnaryOperator<Vector3D> acceleration);

    /** Adds the weight of every mass, m/s². */
    default Loading gravity(Vector3D acceleration) {
        Require.finite("gravity", acceleration);
        return field(position -> acceleration);
    }

    /** Adds the centrifugal force of a steady spin, rad/s, about an axis through the origin. */
    default Loading spin(Vector3D rate) {
        Require.finite("spin", rate);
        return field(position -> rate.crossProduct(position).crossProduct(rate));
    }
}
