package org.spanwise.beam.rotor;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** An axis at a blade's root, and the sense in which its angle is positive on a hub that turns about +z. */
public enum Hinge {
    /** Positive with the tip up. */
    FLAP,
    /** Positive with the tip behind. */
    LAG,
    /** Positive with the leading edge up. It follows the controls. */
    PITCH;

    Vector3D axis() {
        return switch (this) {
            case FLAP -> Vector3D.MINUS_J;
            case LAG -> Vector3D.MINUS_K;
            case PITCH -> Vector3D.PLUS_I;
        };
    }
}
