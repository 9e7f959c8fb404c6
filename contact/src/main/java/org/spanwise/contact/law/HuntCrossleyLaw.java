package org.spanwise.contact.law;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;

/** A power-law spring whose damping grows with its force. */
record HuntCrossleyLaw(Coefficient stiffness, double exponent, Coefficient dissipation) implements NormalLaw {
    HuntCrossleyLaw {
        Require.within("exponent", exponent, 1.0, 10.0);
    }

    @Override
    public Real force(Real depth, Real rate) {
        return spring(depth).multiply(dissipation.value().multiply(rate).add(1).max(0));
    }

    @Override
    public Real energy(Real depth) {
        return spring(depth).multiply(depth).divide(exponent + 1);
    }

    private Real spring(Real depth) {
        Real positive = Real.select(depth, depth, Real.ONE);
        Real power = exponent == 1.5 ? positive.multiply(positive.sqrt()) : positive.pow(exponent);
        return Real.select(depth, stiffness.value().multiply(power), Real.ZERO);
    }

    @Override
    public NormalLaw at(Context now) {
        return new HuntCrossleyLaw(stiffness.at(now), exponent, dissipation.at(now));
    }

    @Override
    public String toString() {
        return "Hunt-Crossley contact, " + stiffness + ", exponent " + Numbers.brief(exponent) + ", " + dissipation;
    }
}
