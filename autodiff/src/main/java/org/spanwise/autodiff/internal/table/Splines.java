package org.spanwise.autodiff.internal.table;

/** Slopes and coefficients of interpolating cubics, for three or more increasing knots. */
public final class Splines {
    private Splines() {}

    /** Returns each piece's coefficients, given the values and slopes at the knots. */
    public static double[][] hermite(double[] x, double[] y, double[] slopes) {
        double[][] pieces = new double[x.length - 1][];
        for (int i = 0; i < pieces.length; i++) {
            double h = x[i + 1] - x[i];
            double chord = chord(x, y, i);
            double cubic = slopes[i] + slopes[i + 1] - 2 * chord;
            pieces[i] = new double[] {y[i], slopes[i], (chord - slopes[i] - cubic) / h, cubic / (h * h)};
        }
        return pieces;
    }

    /** Returns the slopes of the spline whose third derivative does not jump at the second and last but one knots. */
    public static double[] notAKnotSlopes(double[] x, double[] y) {
        int last = x.length - 1;
        if (last == 2) {
            double first = parabolaSlope(x, y, 0, 1);
            return new double[] {first, 2 * chord(x, y, 0) - first, parabolaSlope(x, y, 1, 0)};
        }
        double[] below = new double[last + 1];
        double[] diagonal = new double[last + 1];
        double[] above = new double[last + 1];
        double[] slopes = new double[last + 1];
        for (int i = 1; i < last; i++) {
            below[i] = x[i + 1] - x[i];
            above[i] = x[i] - x[i - 1];
            diagonal[i] = 2 * (below[i] + above[i]);
            slopes[i] = 3 * (below[i] * chord(x, y, i - 1) + above[i] * chord(x, y, i));
        }
        diagonal[0] = x[2] - x[1];
        above[0] = x[2] - x[0];
        slopes[0] = notAKnot(x, y, 0, 1);
        diagonal[last] = x[last - 1] - x[last - 2];
        below[last] = x[last] - x[last - 2];
        slopes[last] = notAKnot(x, y, last - 1, last - 2);
        for (int i = 1; i <= last; i++) {
            double factor = below[i] / diagonal[i - 1];
            diagonal[i] -= factor * above[i - 1];
            slopes[i] -= factor * slopes[i - 1];
        }
        slopes[last] /= diagonal[last];
        for (int i = last - 1; i >= 0; i--) {
            slopes[i] = (slopes[i] - above[i] * slopes[i + 1]) / diagonal[i];
        }
        return slopes;
    }

    /** Returns weighted harmonic means of the chords, which keep each piece between its end values. */
    public static double[] monotoneSlopes(double[] x, double[] y) {
        int last = x.length - 1;
        double[] slopes = new double[last + 1];
        for (int i = 1; i < last; i++) {
            double before = chord(x, y, i - 1);
            double after = chord(x, y, i);
            double weight = (1 + (x[i + 1] - x[i]) / (x[i + 1] - x[i - 1])) / 3;
            slopes[i] = before * after > 0 ? 1 / (weight / before + (1 - weight) / after) : 0;
        }
        slopes[0] = limited(parabolaSlope(x, y, 0, 1), chord(x, y, 0));
        slopes[last] = limited(parabolaSlope(x, y, last - 1, last - 2), chord(x, y, last - 1));
        return slopes;
    }

    private static double limited(double slope, double chord) {
        return slope * chord <= 0 ? 0 : Math.abs(slope) > 3 * Math.abs(chord) ? 3 * chord : slope;
    }

    /** Returns the slope, at the outer end of one piece, of the parabola through it and its neighbour. */
    private static double parabolaSlope(double[] x, double[] y, int piece, int neighbour) {
        double h = x[piece + 1] - x[piece];
        double chord = chord(x, y, piece);
        return chord + (chord - chord(x, y, neighbour)) * h / (h + x[neighbour + 1] - x[neighbour]);
    }

    private static double notAKnot(double[] x, double[] y, int piece, int neighbour) {
        double h = x[piece + 1] - x[piece];
        double next = x[neighbour + 1] - x[neighbour];
        return ((3 * h + 2 * next) * next * chord(x, y, piece) + h * h * chord(x, y, neighbour)) / (h + next);
    }

    private static double chord(double[] x, double[] y, int piece) {
        return (y[piece + 1] - y[piece]) / (x[piece + 1] - x[piece]);
    }
}
