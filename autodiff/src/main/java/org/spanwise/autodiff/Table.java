package org.spanwise.autodiff;

import java.util.Arrays;
import org.spanwise.autodiff.internal.table.Splines;

/**
 * Tabulated data as a function on {@link Real}: a piecewise polynomial in one variable, or multilinear in several. A
 * look-up can be differentiated and traced, and kernels that differ only in their tables' numbers share their code.
 *
 * <p>Beyond the range of an axis the value at its end is held, unless the table is {@link #extrapolated()}. At a knot
 * the derivatives are those of the piece that follows it, or of the last piece. NaN gives NaN. Immutable.
 */
public final class Table {
    private static final int MOST_AXES = 8;

    private final Axis[] axes;
    /** Grid values with the last axis varying fastest, or each piece's coefficients. */
    private final double[] values;
    /** Coefficients per piece, or 0 for a grid. */
    private final int terms;

    private final boolean extrapolated;

    private Table(Axis[] axes, double[] values, int terms, boolean extrapolated) {
        this.axes = axes;
        this.values = values;
        this.terms = terms;
        this.extrapolated = extrapolated;
    }

    /** Joins points by straight lines. The knots {@code x} must increase; a single one gives a constant. */
    public static Table linear(double[] x, double[] y) {
        return grid(new double[][] {x}, y);
    }

    /** Passes a cubic spline with not-a-knot ends through points: two derivatives are continuous. */
    public static Table cubic(double[] x, double[] y) {
        Table line = linear(x, y);
        return x.length < 3 ? line : piecewise(x, Splines.hermite(x, y, Splines.notAKnotSlopes(x, y)));
    }

    /** Passes cubics through points without overshoot (Fritsch and Butland, 1984): one derivative is continuous. */
    public static Table monotone(double[] x, double[] y) {
        Table line = linear(x, y);
        return x.length < 3 ? line : piecewise(x, Splines.hermite(x, y, Splines.monotoneSlopes(x, y)));
    }

    /** Takes, from each knot to the next, a polynomial in the distance from that knot, lowest power first. */
    public static Table piecewise(double[] knots, double[][] coefficients) {
        Axis axis = new Axis(knots, 0);
        if (coefficients.length == 0 || coefficients.length != knots.length - 1) {
            throw new IllegalArgumentException("A table needs at least one piece, and one knot more than pieces, but"
                    + " has " + knots.length + " knots and " + coefficients.length + " pieces");
        }
        int terms = 2;
        for (double[] piece : coefficients) {
            terms = Math.max(terms, piece.length);
        }
        double[] flat = new double[terms * coefficients.length];
        for (int i = 0; i < coefficients.length; i++) {
            System.arraycopy(coefficients[i], 0, flat, i * terms, coefficients[i].length);
        }
        return new Table(new Axis[] {axis}, finite(flat, "coefficient"), terms, false);
    }

    /**
     * Interpolates linearly along each of up to eight axes. The last axis varies fastest in {@code values}, and an axis
     * with a single knot has no effect.
     */
    public static Table grid(double[][] knots, double[] values) {
        if (knots.length < 1 || knots.length > MOST_AXES) {
            throw new IllegalArgumentException("A table has 1 to " + MOST_AXES + " axes, not " + knots.length);
        }
        Axis[] axes = new Axis[knots.length];
        double points = 1;
        for (int k = 0; k < axes.length; k++) {
            axes[k] = new Axis(knots[k], k);
            points *= knots[k].length;
        }
        if (points != values.length) {
            throw new IllegalArgumentException(
                    "A table of " + (long) points + " points was given " + values.length + " values");
        }
        return new Table(axes, finite(values.clone(), "value"), 0, false);
    }

    /** Returns a table that continues beyond its range in a straight line, with the slope at the end. */
    public Table extrapolated() {
        return new Table(axes, values, terms, true);
    }

    /** Looks up a value, given one coordinate for each axis. */
    public double at(double... x) {
        return at(Real.array(x)).value();
    }

    /** Looks up a value, given one coordinate for each axis. */
    public Real at(Real... x) {
        if (x.length != axes.length) {
            throw new IllegalArgumentException(this + " was given " + x.length + " coordinates");
        }
        return terms > 0 ? polynomial(x[0]) : multilinear(x);
    }

    private Real polynomial(Real x) {
        Axis axis = axes[0];
        Real inside = axis.clamp(x);
        Real piece = Arithmetic.locate(inside, axis.inner);
        Real offset = inside.subtract(Arithmetic.fetch(piece, axis.knots, 0));
        Real first = piece.multiply((double) terms);
        Real sum = Arithmetic.fetch(first, values, terms - 1);
        Real slope = Real.ZERO;
        for (int k = terms - 2; k >= 0; k--) {
            slope = extrapolated ? slope.multiply(offset).add(sum) : slope;
            sum = sum.multiply(offset).add(Arithmetic.fetch(first, values, k));
        }
        return extrapolated ? sum.add(slope.multiply(x.subtract(inside))) : sum;
    }

    private Real multilinear(Real[] x) {
        Real[] fractions = new Real[axes.length];
        int[] strides = new int[axes.length];
        Real corner = Real.ZERO;
        int stride = 1;
        for (int k = axes.length - 1; k >= 0; k--) {
            Axis axis = axes[k];
            if (axis.knots.length > 1) {
                Real inside = extrapolated ? x[k] : axis.clamp(x[k]);
                Real cell = Arithmetic.locate(inside, axis.inner);
                fractions[k] = inside.subtract(Arithmetic.fetch(cell, axis.knots, 0))
                        .divide(Arithmetic.fetch(cell, axis.widths, 0));
                corner = corner.add(cell.multiply((double) stride));
                strides[k] = stride;
                stride *= axis.knots.length;
            }
        }
        return blend(0, corner, 0, fractions, strides);
    }

    private Real blend(int axis, Real corner, int offset, Real[] fractions, int[] strides) {
        if (axis == axes.length) {
            return Arithmetic.fetch(corner, values, offset);
        }
        Real low = blend(axis + 1, corner, offset, fractions, strides);
        if (strides[axis] == 0) {
            return low;
        }
        Real high = blend(axis + 1, corner, offset + strides[axis], fractions, strides);
        return low.add(fractions[axis].multiply(high.subtract(low)));
    }

    private static double[] finite(double[] numbers, String name) {
        for (int i = 0; i < numbers.length; i++) {
            if (!Double.isFinite(numbers[i])) {
                throw new IllegalArgumentException("A table's " + name + " at index " + i + " is " + numbers[i]);
            }
        }
        return numbers;
    }

    @Override
    public String toString() {
        StringBuilder shape = new StringBuilder();
        for (Axis axis : axes) {
            shape.append(shape.length() == 0 ? "" : " x ").append(axis.knots.length);
        }
        return "Table[" + shape + " knots]";
    }

    private static final class Axis {
        final double[] knots;
        final double[] inner;
        final double[] widths;

        Axis(double[] given, int number) {
            if (given.length == 0) {
                throw new IllegalArgumentException("Axis " + number + " of a table has no knots");
            }
            knots = finite(given.clone(), "knot");
            inner = Arrays.copyOfRange(knots, 1, Math.max(1, knots.length - 1));
            widths = new double[knots.length - 1];
            for (int i = 0; i < widths.length; i++) {
                widths[i] = knots[i + 1] - knots[i];
                if (widths[i] <= 0) {
                    throw new IllegalArgumentException("A table's knots must increase, but on axis " + number + " "
                            + knots[i + 1] + " at index " + (i + 1) + " follows " + knots[i]);
                }
            }
        }

        Real clamp(Real x) {
            return Real.of(knots[knots.length - 1]).min(Real.of(knots[0]).max(x));
        }
    }
}
