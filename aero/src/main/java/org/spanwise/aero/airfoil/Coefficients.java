package org.spanwise.aero.airfoil;

import org.spanwise.autodiff.Real;

/**
 * The loads on an airfoil section, over dynamic pressure and chord.
 *
 * @param lift across the flow, positive towards the upper surface
 * @param drag along the flow
 * @param moment about the quarter chord, positive nose up, over the chord once more
 */
public record Coefficients(Real lift, Real drag, Real moment) {
    Coefficients towards(Coefficients other, Real fraction) {
        return new Coefficients(
                lift.add(other.lift.subtract(lift).multiply(fraction)),
                drag.add(other.drag.subtract(drag).multiply(fraction)),
                moment.add(other.moment.subtract(moment).multiply(fraction)));
    }
}
