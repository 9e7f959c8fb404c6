package org.spanwise.beam.internal.floating;

import java.util.List;
import org.spanwise.autodiff.Real;

/** Products of constant matrices with traced vectors. */
final class Forms {
    private static final double ROUNDING = 1e-13;

    private Forms() {}

    /**
     * Makes exact zeros of the rounding that symmetry leaves, so that it costs nothing in a kernel. Entries are compared,
     * at the scales of their variables, with the largest of them or a given size.
     */
    static void clean(List<double[][]> forms, double[] scales, double size) {
        double largest = size;
        for (double[][] form : forms) {
            for (int k = 0; k < scales.length; k++) {
                for (int l = 0; l < scales.length; l++) {
                    largest = Math.max(largest, Math.abs(form[k][l]) * scales[k] * scales[l]);
                }
            }
        }
        for (double[][] form : forms) {
            for (int k = 0; k < scales.length; k++) {
                for (int l = 0; l < scales.length; l++) {
                    form[k][l] = Math.abs(form[k][l]) * scales[k] * scales[l] > ROUNDING * largest ? form[k][l] : 0;
                }
            }
        }
    }

    static Real[] times(double[][] matrix, Real[] vector) {
        return combine(vector, matrix.length, (k, l) -> matrix[k][l]);
    }

    static Real[] transposedTimes(double[][] matrix, Real[] vector) {
        return combine(vector, matrix.length, (k, l) -> matrix[l][k]);
    }

    private interface Entries {
        double at(int row, int column);
    }

    private static Real[] combine(Real[] vector, int rows, Entries entries) {
        Real[] product = new Real[rows];
        for (int k = 0; k < rows; k++) {
            product[k] = Real.ZERO;
            for (int l = 0; l < vector.length; l++) {
                if (entries.at(k, l) != 0) {
                    product[k] = product[k].add(vector[l].multiply(entries.at(k, l)));
                }
            }
        }
        return product;
    }

    static Real dot(Real[] first, Real[] second) {
        Real sum = Real.ZERO;
        for (int k = 0; k < first.length; k++) {
            sum = sum.add(first[k].multiply(second[k]));
        }
        return sum;
    }
}
