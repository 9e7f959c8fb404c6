package org.spanwise.core.model;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.tracing.ResetTracer;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.spatial.Vector3;

/**
 * An instant change of state. All values are read before any is set, so the order of the calls does not matter.
 */
public sealed interface Reset extends Context permits ResetTracer {
    /** Sets an unknown, a memory or an input. */
    void set(Variable variable, Real value);

    /** Sets three unknowns. */
    default void set(UnknownVector unknowns, Vector3 value) {
        set(unknowns.x(), value.x());
        set(unknowns.y(), value.y());
        set(unknowns.z(), value.z());
    }
}
