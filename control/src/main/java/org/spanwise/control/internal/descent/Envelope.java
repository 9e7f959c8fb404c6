package org.spanwise.control.internal.descent;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A symmetric matrix in envelope (skyline) storage, from each row's first entry to its diagonal, and factored in place
 * as L·Lᵀ by Cholesky's method (Jennings, 1966).
 */
final class Envelope {
    private static final long MOST_ENTRIES = 30_000_000;

    private final int[] first;
    private final double[][] rows;

    Envelope(int[] first) {
        long entries = IntStream.range(0, first.length)
                .mapToLong(i -> i - first[i] + 1L)
                .sum();
        if (entries > MOST_ENTRIES) {
            throw new IllegalArgumentException("the Hessian would hold " + entries + " entries, more than the limit of "
                    + MOST_ENTRIES + "; number the unknowns so that coupled ones are neighbours");
        }
        this.first = first;
        rows = new double[first.length][];
        Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    /** Adds to an entry on or below the diagonal. */
    void add(int row, int column, double value) {
        rows[row][column - first[row]] += value;
    }

    /** Returns -1 on success, or the row at which the matrix proved not to be positive definite. */
    int factor() {
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = first[i]; j <= i; j++) {
                double[] other = rows[j];
                double entry = row[j - first[i]];
                double sum = entry;
                for (int k = Math.max(first[i], first[j]); k < j; k++) {
                    sum -= row[k - first[i]] * other[k - first[j]];
                }
                if (j == i && !(sum > 1e-15 * entry)) {
                    return i;
                }
                row[j - first[i]] = j == i ? Math.sqrt(sum) : sum / other[j - first[j]];
            }
        }
        return -1;
    }

    double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            for (int k = first[i]; k < i; k++) {
                x[i] -= rows[i][k - first[i]] * x[k];
            }
            x[i] /= rows[i][i - first[i]];
        }
        backSubstitute(x, x.length - 1);
        return x;
    }

    /** Returns a direction of no positive curvature, after {@link #factor} has failed at this row. */
    double[] negativeCurvature(int failed) {
        double[] x = new double[rows.length];
        for (int k = first[failed]; k < failed; k++) {
            x[k] = -rows[failed][k - first[failed]];
        }
        backSubstitute(x, failed - 1);
        x[failed] = 1;
        return x;
    }

    private void backSubstitute(double[] x, int last) {
        for (int i = last; i >= 0; i--) {
            x[i] /= rows[i][i - first[i]];
            for (int k = first[i]; k < i; k++) {
                x[k] -= rows[i][k - first[i]] * x[i];
            }
        }
    }
}
