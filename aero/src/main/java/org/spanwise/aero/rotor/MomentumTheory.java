package org.spanwise.aero.rotor;

import org.spanwise.aero.internal.element.Annulus;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Require;

/**
 * Blade-element momentum theory for helicopter rotors, propellers and wind turbines alike.
 *
 * <p>Each annulus is solved alone, by a bracketed search that always converges for a continuous airfoil. Where a stalled
 * section has several solutions, the search walks from the undisturbed flow and takes the first that it meets, so
 * loads can jump at stall. Mach and
 * Reynolds numbers are those of the undisturbed flow. Heavily loaded turbines follow Buhl (2005), and a declared curve
 * carries on through the vortex ring to hover, so that loads are continuous at every speed. {@link
 * Performance#cautions()} says where the theory should not be trusted.
 *
 * <p>Blades are rigid and the wake is not skewed: for edgewise flight use {@link RotorDisc}. Immutable and thread-safe.
 */
public final class MomentumTheory {
    final Rotor rotor;
    final boolean tipLoss;
    final boolean hubLoss;
    final boolean swirl;
    final int azimuths;
    final Annulus[] annuli;

    private MomentumTheory(Rotor rotor, boolean tipLoss, boolean hubLoss, boolean swirl, int azimuths) {
        this.rotor = rotor;
        this.tipLoss = tipLoss;
        this.hubLoss = hubLoss;
        this.swirl = swirl;
        this.azimuths = azimuths;
        Annulus.Formulation theory = rotor.usesSmallAngles()
                ? Annulus.Formulation.SMALL_ANGLES
                : swirl ? Annulus.Formulation.SWIRL : Annulus.Formulation.NO_SWIRL;
        annuli = rotor.elements().stream()
                .map(element -> Annulus.of(element.airfoil(), theory))
                .toArray(Annulus[]::new);
    }

    /** Returns the performance with tip loss, hub loss and swirl. */
    public static Performance solve(Rotor rotor, OperatingPoint point) {
        return of(rotor).at(point);
    }

    /** Prepares a rotor for options, or for many operating points. */
    public static MomentumTheory of(Rotor rotor) {
        return new MomentumTheory(rotor, true, true, true, 8);
    }

    /** Switches Prandtl's tip loss on or off. */
    public MomentumTheory tipLoss(boolean on) {
        return new MomentumTheory(rotor, on, hubLoss, swirl, azimuths);
    }

    /** Switches Prandtl's hub loss on or off. */
    public MomentumTheory hubLoss(boolean on) {
        return new MomentumTheory(rotor, tipLoss, on, swirl, azimuths);
    }

    /** Switches the turning of the wake on or off. */
    public MomentumTheory swirl(boolean on) {
        return new MomentumTheory(rotor, tipLoss, hubLoss, on, azimuths);
    }

    /** Sets the number of azimuths averaged when the flow differs round the disc. The default is 8. */
    public MomentumTheory azimuths(int count) {
        return new MomentumTheory(rotor, tipLoss, hubLoss, swirl, Require.within("count", count, 3, 3600));
    }

    /**
     * Returns the performance.
     *
     * @throws SolverException if an airfoil is not finite or not continuous where the solution lies
     */
    public Performance at(OperatingPoint point) {
        Performance performance = new Sweep(this, point).solve();
        CautionLog.note(performance::cautionList);
        return performance;
    }

    @Override
    public String toString() {
        return "Momentum theory of a " + rotor;
    }
}
