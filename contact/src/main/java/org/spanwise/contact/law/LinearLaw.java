package org.spanwise.contact.law;

import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;

/** A spring and a damper side by side, cut off where they would pull. */
record LinearLaw(Coefficient stiffness, Coefficient damping) implements NormalLaw {
    @Override
    public Real force(Real depth, Real rate) {
        // In this order a surface that just touches already has its stiffness.
        return Real.ZERO.max(
                stiffness.value().multiply(depth).add(damping.value().multiply(rate)));
    }

    @Override
    public Real energy(Real depth) {
        return stiffness.value().multiply(depth.max(0).square()).multiply(0.5);
    }

    @Override
    public NormalLaw at(Context now) {
        return new LinearLaw(stiffness.at(now), damping.at(now));
    }

    @Override
    public String toString() {
        return "Linear contact, " + stiffness + ", " + damping;
    }
}
