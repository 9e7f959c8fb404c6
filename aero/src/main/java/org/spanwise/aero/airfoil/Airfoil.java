package org.spanwise.aero.airfoil;

import java.nio.file.Path;
import java.util.List;
import org.spanwise.aero.internal.io.AirfoilReader;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Require;

/**
 * The steady coefficients of a section at any angle of attack. Rotors, strips and wakes all take one, and a lambda will
 * do.
 *
 * <p>An airfoil is traced and compiled, so it must be a pure function that chooses with {@link Real#select} and looks
 * up data with {@link Table}. It should be continuous round the whole circle.
 */
@FunctionalInterface
public interface Airfoil {
    /** Returns the coefficients at an angle of attack in radians, from −π to π, a Mach and a Reynolds number. */
    Coefficients at(Real angle, Real mach, Real reynolds);

    /** Returns the coefficients as constants. */
    default Coefficients at(double angle, double mach, double reynolds) {
        return at(
                Real.of(Math.IEEEremainder(Require.finite("angle", angle), 2 * Math.PI)),
                Real.of(Require.nonNegative("mach", mach)),
                Real.of(Require.nonNegative("reynolds", reynolds)));
    }

    /** Returns whether the coefficients there rest on data or theory, and not on an extension beyond them. */
    default boolean covers(double angle, double mach) {
        return true;
    }

    /**
     * Returns whether the data cover a Reynolds number too. A grid of polars does from half its lowest to twice its
     * highest, since coefficients follow the logarithm. Airloads take the limits for their cautions from this method.
     */
    default boolean covers(double angle, double mach, double reynolds) {
        return covers(angle, mach);
    }

    /** Returns the section of thin-airfoil theory: a lift slope of 2π and no drag. */
    static AnalyticAirfoil thin() {
        return linear(2 * Math.PI, 0);
    }

    /** Returns a symmetric section with a lift slope per radian and a constant drag coefficient. */
    static AnalyticAirfoil linear(double liftSlope, double drag) {
        return AnalyticAirfoil.of(liftSlope, drag);
    }

    /**
     * Interpolates linearly between polars, which must fill a grid of Mach and Reynolds numbers. Beyond the grid the
     * nearest polars hold.
     */
    static Airfoil tabulated(List<Polar> polars) {
        return new PolarGrid(polars);
    }

    /**
     * Reads an AeroDyn 13 or 15, XFOIL, C81 or CSV file, known by its content. The unit of angle must be fixed by the
     * format, be named in the header, or follow from angles beyond 2π.
     *
     * @throws InputException if the file is faulty or leaves the unit open
     */
    static Airfoil read(Path file) {
        return AirfoilReader.read(file, null);
    }

    /** Reads a file whose angles are in a given unit. A file that states another is refused. */
    static Airfoil read(Path file, AngleUnit unit) {
        return AirfoilReader.read(file, unit);
    }

    /**
     * Corrects incompressible data for Mach number. Lift and moment are multiplied by m + τ/(1 + τ)·[m(m − 1) + 0.6(m² −
     * 1)²], with m = 1/√(1 − M²) and τ the thickness over the chord; τ = 0 is Prandtl and Glauert's rule. Above Mach 0.84
     * the factor is held.
     */
    default Airfoil compressible(double thickness) {
        return Corrections.compressible(this, Require.within("thickness", thickness, 0, 1));
    }

    /** Adds Lock's wave drag, 20(M − critical)⁴, above a critical Mach number. */
    default Airfoil dragDivergence(double criticalMach) {
        return Corrections.waveDrag(this, Require.within("criticalMach", criticalMach, 0, 1));
    }

    /** Adds to the drag coefficient, as for roughness. */
    default Airfoil addedDrag(double drag) {
        return Corrections.addedDrag(this, Require.finite("drag", drag));
    }

    /** Returns the section a fraction of the way, from 0 to 1, from this one to another. */
    default Airfoil blend(Airfoil other, double fraction) {
        return Corrections.blend(this, other, Require.within("fraction", fraction, 0, 1));
    }
}
