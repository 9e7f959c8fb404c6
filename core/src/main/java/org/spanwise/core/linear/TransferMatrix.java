package org.spanwise.core.linear;

import java.util.Arrays;
import java.util.Collections;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.dense.Hessenberg;

/** Evaluates C (sI − A)⁻¹ B + D on the balanced Hessenberg form of A, at a cost of n² a point (Laub, 1981). */
final class TransferMatrix {
    private final int order;
    private final DMatrixRMaj hessenberg;
    private final DMatrixRMaj input;
    private final DMatrixRMaj output;
    private final DMatrixRMaj feedthrough;

    // The rows of [sI − H, B] during elimination.
    private final double[][] re;
    private final double[][] im;

    TransferMatrix(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
        order = a.numRows;
        feedthrough = d;
        re = new double[order][order + b.numCols];
        im = new double[order][order + b.numCols];
        Hessenberg reduced = Hessenberg.of(a);
        hessenberg = reduced.form();
        input = CommonOps_DDRM.multTransA(reduced.left(), b, null);
        output = CommonOps_DDRM.mult(c, reduced.right(), null);
    }

    /** Returns the value by output and input, or null on a pole. */
    Complex @Nullable [][] at(Complex s) {
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                re[i][j] = -hessenberg.unsafe_get(i, j);
            }
            System.arraycopy(input.data, i * input.numCols, re[i], order, input.numCols);
            Arrays.fill(im[i], 0);
            re[i][i] += s.getReal();
            im[i][i] = s.getImaginary();
        }
        for (int i = 0; i < order; i++) {
            if (i + 1 < order && Math.abs(re[i + 1][i]) > Math.abs(re[i][i]) + Math.abs(im[i][i])) {
                Collections.swap(Arrays.asList(re), i, i + 1);
                Collections.swap(Arrays.asList(im), i, i + 1);
            }
            if (re[i][i] == 0 && im[i][i] == 0) {
                return null;
            }
            divideRow(i, new Complex(re[i][i], im[i][i]).reciprocal());
            if (i + 1 < order) {
                subtractRow(i + 1, i, i + 1);
            }
        }
        for (int i = order - 2; i >= 0; i--) {
            for (int j = i + 1; j < order; j++) {
                subtractRow(i, j, order);
            }
        }
        return project();
    }

    private void divideRow(int row, Complex inverse) {
        for (int j = row + 1; j < re[row].length; j++) {
            double real = re[row][j];
            re[row][j] = real * inverse.getReal() - im[row][j] * inverse.getImaginary();
            im[row][j] = real * inverse.getImaginary() + im[row][j] * inverse.getReal();
        }
    }

    private void subtractRow(int row, int pivot, int firstColumn) {
        double real = re[row][pivot];
        double imaginary = im[row][pivot];
        for (int j = firstColumn; j < re[row].length; j++) {
            re[row][j] -= real * re[pivot][j] - imaginary * im[pivot][j];
            im[row][j] -= real * im[pivot][j] + imaginary * re[pivot][j];
        }
    }

    private Complex[][] project() {
        Complex[][] value = new Complex[feedthrough.numRows][feedthrough.numCols];
        for (int i = 0; i < value.length; i++) {
            for (int j = 0; j < value[i].length; j++) {
                double real = feedthrough.get(i, j);
                double imaginary = 0;
                for (int k = 0; k < order; k++) {
                    real += output.unsafe_get(i, k) * re[k][order + j];
                    imaginary += output.unsafe_get(i, k) * im[k][order + j];
                }
                value[i][j] = new Complex(real, imaginary);
            }
        }
        return value;
    }
}
