package org.spanwise.core.signal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.spatial.Vector3;

/** Three {@linkplain Signal signals} that form a vector. Whatever gives or takes one says in which axes. */
@FunctionalInterface
public interface VectorSignal {
    /** Returns the value. */
    Vector3 at(Context now);

    /** Returns a constant vector. */
    static VectorSignal of(Vector3D vector) {
        Vector3 constant = Vector3.of(Require.finite("vector", vector));
        return now -> constant;
    }

    /** Returns a fixed vector times a signal. */
    static VectorSignal of(Vector3D vector, Signal factor) {
        VectorSignal fixed = of(vector);
        return now -> fixed.at(now).multiply(factor.at(now));
    }

    /** Returns the first component. */
    default Signal x() {
        return now -> at(now).x();
    }

    /** Returns the second component. */
    default Signal y() {
        return now -> at(now).y();
    }

    /** Returns the third component. */
    default Signal z() {
        return now -> at(now).z();
    }

    /** Returns the length. */
    default Signal norm() {
        return now -> at(now).norm();
    }
}
