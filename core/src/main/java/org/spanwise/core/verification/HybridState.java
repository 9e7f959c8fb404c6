package org.spanwise.core.verification;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/** The discrete state of a {@link HybridSystem} at one time, as its Lagrangian sees it. */
public final class HybridState {
    private final HybridSystem system;
    private final Real time;
    private final Real[] state;

    HybridState(HybridSystem system, Real time, Real[] state) {
        this.system = system;
        this.time = time;
        this.state = state;
    }

    /** Returns the time. */
    public Real time() {
        return time;
    }

    /** Returns a discrete coordinate. */
    public Real coordinate(int index) {
        return state[2 * Require.within("the coordinate", index, 0, system.coordinates - 1)];
    }

    /** Returns the rate of a discrete coordinate. */
    public Real velocity(int index) {
        return state[2 * Require.within("the coordinate", index, 0, system.coordinates - 1) + 1];
    }

    /** Returns a field at x = 0. */
    public End start(int field) {
        return at(field, false);
    }

    /** Returns a field at the far end of its domain. */
    public End end(int field) {
        return at(field, true);
    }

    private End at(int field, boolean far) {
        int at = system.endAt(Require.within("field", field, 0, system.fields - 1), far);
        return new End(state[at], state[at + 1], state[at + 2], state[at + 3]);
    }

    /**
     * A field at an end of its domain.
     *
     * @param value v
     * @param rate ∂v/∂t
     * @param slope ∂v/∂x
     * @param slopeRate ∂²v/∂x∂t
     */
    public record End(Real value, Real rate, Real slope, Real slopeRate) {}
}
