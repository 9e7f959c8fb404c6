package org.spanwise.beam.reduced;

import java.util.Map;
import java.util.function.Predicate;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.internal.floating.ElasticModes;
import org.spanwise.core.internal.Options;
import org.spanwise.core.model.Frame;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/** The choices that describe a reduced body. A plan is changed only while it is a fresh copy. */
final class BodyPlan extends Options<BodyPlan> {
    final ElasticModes held;
    ElasticModes modes;
    Frame reference = Frame.GROUND;
    boolean clamped;
    boolean geometric = true;
    Vector3D position = Vector3D.ZERO;
    Rotation orientation = Rotation.IDENTITY;
    Vector3D velocity = Vector3D.ZERO;
    Vector3D spin = Vector3D.ZERO;
    Map<String, Predicate<String>> cuts = Map.of();
    double[] dampingRatios = {0};

    /** The mass times the initial deflection of the nodes, and times their initial velocity. */
    double[] deflection;

    double[] vibration;

    BodyPlan(ElasticModes held) {
        this.held = held;
        modes = held.floating();
        deflection = held.momentum(node -> Vector3D.ZERO, node -> Vector3D.ZERO);
        vibration = deflection;
    }

    /** Returns the initial pose of the floating frame, which takes up the rigid part of the deflection. */
    Pose start() {
        Quaternion turn = new Quaternion(
                        Real.ONE, Vector3.of(modes.rigidPart(deflection, 3)).multiply(0.5))
                .normalize();
        return Pose.of(position, orientation).compose(new Pose(Vector3.of(modes.rigidPart(deflection, 0)), turn));
    }

    /** Returns the modal damping matrix: the structure's own, and the ratios. */
    double[][] damping() {
        double[][] damping = modes.damping();
        for (int k = 0; k < damping.length; k++) {
            damping[k][k] += 2 * dampingRatios[Math.min(k, dampingRatios.length - 1)] * modes.frequency(k);
        }
        for (int k = 0; k < damping.length; k++) {
            for (int l = 0; l < damping.length; l++) {
                // Proportional damping is diagonal but for rounding.
                damping[k][l] =
                        Math.abs(damping[k][l]) > 1e-10 * Math.sqrt(damping[k][k] * damping[l][l]) ? damping[k][l] : 0;
            }
        }
        return damping;
    }
}
