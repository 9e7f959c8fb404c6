package org.spanwise.core.internal.ode;

import java.util.Arrays;

/** The recent past of the unknowns, as backward differences at a constant spacing. */
final class Differences {
    /** Row k holds the differences of order k at the current time. */
    final double[][] rows;

    double spacing = 1;
    private final double[][] table;
    private final double[] scratch;
    private final Polynomial polynomial;

    Differences(int maxOrder, int size) {
        rows = new double[maxOrder + 1][size];
        table = new double[maxOrder + 1][maxOrder + 1];
        scratch = new double[size];
        polynomial = new Polynomial(maxOrder, size);
    }

    /** Takes the differences, up to an order, of a polynomial that ends at the current point. */
    void sample(Polynomial source, Problem problem, double step, int order) {
        spacing = step;
        System.arraycopy(problem.point.values, 0, rows[0], 0, scratch.length);
        for (int k = 1; k < rows.length; k++) {
            if (k <= order) {
                source.evaluate(problem.point.time - k * step, rows[k], scratch);
            } else {
                Arrays.fill(rows[k], 0);
            }
        }
        for (int pass = 1; pass <= order; pass++) {
            for (int k = order; k >= pass; k--) {
                for (int i = 0; i < scratch.length; i++) {
                    rows[k][i] = rows[k - 1][i] - rows[k][i];
                }
            }
        }
    }

    /** Changes the spacing, keeping the polynomial of this order. */
    void respace(double step, int order) {
        double ratio = step / spacing;
        spacing = step;
        if (Math.abs(ratio - 1) < 1e-12) {
            return;
        }
        // table[m][j] becomes the new difference of order m of the old basis polynomial j, which is zero if m > j.
        for (int m = 0; m <= order; m++) {
            table[m][0] = 1;
            for (int j = 1; j <= order; j++) {
                table[m][j] = table[m][j - 1] * (j - 1 - m * ratio) / j;
            }
        }
        for (int pass = 1; pass <= order; pass++) {
            for (int m = order; m >= pass; m--) {
                for (int j = 1; j <= order; j++) {
                    table[m][j] = table[m - 1][j] - table[m][j];
                }
            }
        }
        for (int m = 1; m <= order; m++) {
            double[] row = rows[m];
            double own = table[m][m];
            for (int i = 0; i < row.length; i++) {
                row[i] *= own;
            }
            for (int j = m + 1; j <= order; j++) {
                add(table[m][j], rows[j], row);
            }
        }
    }

    /** Writes the value one spacing ahead, by the polynomial of this order. */
    void predict(int order, double[] values) {
        System.arraycopy(rows[0], 0, values, 0, values.length);
        for (int k = 1; k <= order; k++) {
            add(1, rows[k], values);
        }
    }

    /** Moves one spacing ahead to these values, renewing the differences up to an order. */
    void push(double[] values, int order) {
        System.arraycopy(values, 0, scratch, 0, values.length);
        for (int k = 0; k <= order; k++) {
            double[] row = rows[k];
            for (int i = 0; i < row.length; i++) {
                double next = scratch[i];
                scratch[i] = next - row[i];
                row[i] = next;
            }
        }
    }

    /** Returns the polynomial of this order over the last spacing. */
    Polynomial polynomial(double end, int order) {
        double[] basis = table[0];
        Arrays.fill(basis, 0);
        basis[0] = 1;
        for (int k = 0; k <= order; k++) {
            Arrays.fill(polynomial.coefficients[k], 0);
            for (int power = 0; power <= k; power++) {
                add(basis[power], rows[k], polynomial.coefficients[power]);
            }
            for (int power = Math.min(k + 1, order); power >= 0; power--) {
                basis[power] = ((k - 1) * basis[power] + (power > 0 ? basis[power - 1] : 0)) / (k + 1);
            }
        }
        polynomial.degree = order;
        polynomial.start = end - spacing;
        polynomial.length = spacing;
        return polynomial;
    }

    static void add(double factor, double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += factor * from[i];
        }
    }

    void transfer(Checkpoint checkpoint) {
        checkpoint.keep(rows);
        spacing = checkpoint.keep(spacing);
    }
}
