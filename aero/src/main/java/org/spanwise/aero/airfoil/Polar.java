package org.spanwise.aero.airfoil;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * Coefficients tabulated by angle of attack, at one Mach and Reynolds number, and interpolated linearly.
 *
 * <p>A table that stops short is extended to the full circle: to 90° by the equations of Viterna and Corrigan (1982), and
 * as a flat plate beyond. The extension is only an estimate, and {@link #covers} tells where it starts. The rows at −180°
 * and 180°, being the same flow, are averaged. Immutable.
 */
public final class Polar implements Airfoil {
    private static final double WIDEST_ANGLE = Math.PI + 1e-2;

    private final List<double[]> rows;
    private final double mach;
    private final double reynolds;
    private final double broadsideDrag;
    private final double[] angles;
    private final Table[] columns = new Table[3];

    private Polar(List<double[]> rows, double mach, double reynolds, double broadsideDrag) {
        this.rows = rows;
        this.mach = mach;
        this.reynolds = reynolds;
        this.broadsideDrag = broadsideDrag;
        List<double[]> circle = FullCircle.extend(rows, broadsideDrag);
        angles = column(circle, 0);
        Arrays.setAll(columns, i -> Table.linear(angles, column(circle, i + 1)));
    }

    /** Returns a polar without a pitching moment. The angles are in radians and must increase. */
    public static Polar of(double[] angles, double[] lift, double[] drag) {
        return of(angles, lift, drag, new double[angles.length]);
    }

    /** Returns a polar. The angles are in radians and must increase; the moment is about the quarter chord. */
    public static Polar of(double[] angles, double[] lift, double[] drag, double[] moment) {
        int count = Require.atLeast("the number of angles", angles.length, 2);
        Require.finite("lift", Require.length("lift", lift, count));
        Require.finite("drag", Require.length("drag", drag, count));
        Require.finite("moment", Require.length("moment", moment, count));
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Require.within("angles[" + i + "], in radians,", angles[i], -WIDEST_ANGLE, WIDEST_ANGLE);
            if (i > 0 && angles[i] <= angles[i - 1]) {
                throw new IllegalArgumentException("The angles must increase, but angles[" + i + "] is "
                        + Numbers.brief(angles[i]) + " after " + Numbers.brief(angles[i - 1]));
            }
            rows.add(new double[] {angles[i], lift[i], drag[i], moment[i]});
        }
        return new Polar(rows, 0, 0, FullCircle.BROADSIDE_DRAG);
    }

    /** Sets the Mach number of the data, which places it in a {@linkplain Airfoil#tabulated grid}. */
    public Polar mach(double mach) {
        return new Polar(rows, Require.nonNegative("mach", mach), reynolds, broadsideDrag);
    }

    /** Returns the Mach number of the data. */
    public double mach() {
        return mach;
    }

    /** Sets the Reynolds number of the data, which places it in a {@linkplain Airfoil#tabulated grid}. */
    public Polar reynolds(double reynolds) {
        return new Polar(rows, mach, Require.nonNegative("reynolds", reynolds), broadsideDrag);
    }

    /** Returns the Reynolds number of the data, or 0 if it is not known. */
    public double reynolds() {
        return reynolds;
    }

    /** Sets the blade's aspect ratio A, so that the extension's drag at 90° is 1.11 + 0.018A and not 2. */
    public Polar aspectRatio(double ratio) {
        return new Polar(rows, mach, reynolds, 1.11 + 0.018 * Math.min(50, Require.positive("ratio", ratio)));
    }

    /** Returns the angles of the data, without the extension, rad. */
    public double[] angles() {
        return column(rows, 0);
    }

    /** Reads a file that holds one polar, as {@link Airfoil#read(Path)} does. */
    public static Polar read(Path file) {
        return single(file, Airfoil.read(file));
    }

    /** Reads a file that holds one polar, with its angles in a given unit. */
    public static Polar read(Path file, AngleUnit unit) {
        return single(file, Airfoil.read(file, unit));
    }

    private static Polar single(Path file, Airfoil airfoil) {
        if (airfoil instanceof Polar polar) {
            return polar;
        }
        throw new InputException(file, 0, "the file holds several polars; read it with Airfoil.read");
    }

    @Override
    public Coefficients at(Real angle, Real mach, Real reynolds) {
        return new Coefficients(columns[0].at(angle), columns[1].at(angle), columns[2].at(angle));
    }

    @Override
    public boolean covers(double angle, double mach) {
        return angle >= rows.get(0)[0] && angle <= rows.get(rows.size() - 1)[0];
    }

    double[] knots() {
        return angles;
    }

    double coefficient(int column, double angle) {
        return columns[column].at(angle);
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }

    @Override
    public String toString() {
        return "Polar of " + rows.size() + " angles at Mach " + Numbers.brief(mach) + " and Reynolds number "
                + Numbers.brief(reynolds);
    }
}
