package org.spanwise.core.internal.pencil;

import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;

/** A small complex matrix under unitary similarity: A Z = Z T, where T is made triangular and can be reordered. */
final class ComplexSchur {
    private static final double EPSILON = Math.ulp(1.0);

    final int size;

    /** The columns of T. */
    final ComplexVector[] form;

    /** The columns of Z. */
    final ComplexVector[] vectors;

    /** Starts from the identity and the square block of these columns that begins at {@code first}. */
    ComplexSchur(ComplexVector[] columns, int first, int size) {
        this.size = size;
        form = new ComplexVector[size];
        vectors = new ComplexVector[size];
        for (int j = 0; j < size; j++) {
            form[j] = new ComplexVector(size);
            System.arraycopy(columns[first + j].re, first, form[j].re, 0, size);
            System.arraycopy(columns[first + j].im, first, form[j].im, 0, size);
            vectors[j] = new ComplexVector(size);
            vectors[j].re[j] = 1;
        }
    }

    Complex value(int index) {
        return form[index].get(index);
    }

    /** Reduces to Hessenberg form, then runs the single-shift QR algorithm. */
    void triangularize() {
        for (int column = 0; column < size - 2; column++) {
            for (int row = size - 1; row > column + 1; row--) {
                annihilate(row, column, size);
            }
        }
        int sweeps = 0;
        for (int last = size - 1; last > 0; ) {
            int first = last;
            while (first > 0 && !splitsAbove(first, sweeps)) {
                first--;
            }
            if (first == last) {
                last--;
                sweeps = 0;
                continue;
            }
            if (++sweeps > 300) {
                throw new SolverException("The QR algorithm did not converge on a matrix of size " + size);
            }
            Complex shift =
                    sweeps % 10 == 0 ? value(last).add(form[last - 1].get(last).norm()) : wilkinson(last);
            rotate(first, value(first).subtract(shift), form[first].get(first + 1), first, Math.min(first + 3, size));
            for (int row = first + 2; row <= last; row++) {
                annihilate(row, row - 2, Math.min(row + 2, size));
            }
        }
    }

    private boolean splitsAbove(int row, int sweeps) {
        double neighbours = form[row].squared(row) + form[row - 1].squared(row - 1);
        if (sweeps > 20) {
            // Among eigenvalues that are all but zero, only the size of the whole matrix gives a measure.
            neighbours += form[0].squared(0) + form[row].dot(form[row]).getReal();
        }
        if (form[row - 1].squared(row) > EPSILON * EPSILON * neighbours) {
            return false;
        }
        form[row - 1].re[row] = 0;
        form[row - 1].im[row] = 0;
        return true;
    }

    private Complex wilkinson(int last) {
        Complex half = value(last - 1).subtract(value(last)).multiply(0.5);
        Complex product = form[last].get(last - 1).multiply(form[last - 1].get(last));
        Complex root = half.square().add(product).sqrt();
        Complex larger = half.add(root).norm() > half.subtract(root).norm() ? half.add(root) : half.subtract(root);
        return larger.norm() == 0 ? value(last) : value(last).subtract(product.divide(larger));
    }

    private void annihilate(int row, int column, int rows) {
        if (form[column].re[row] != 0 || form[column].im[row] != 0) {
            rotate(row - 1, form[column].get(row - 1), form[column].get(row), column, rows);
            form[column].re[row] = 0;
            form[column].im[row] = 0;
        }
    }

    /** Moves an eigenvalue of the triangular form towards the top. */
    void move(int from, int to) {
        for (int k = from - 1; k >= to; k--) {
            rotate(k, form[k + 1].get(k), value(k + 1).subtract(value(k)), k, k + 2);
            form[k].re[k + 1] = 0;
            form[k].im[k + 1] = 0;
        }
    }

    /** Puts the eigenvalues in descending order of magnitude. */
    void sort() {
        for (int place = 0; place < size; place++) {
            int largest = place;
            for (int k = place + 1; k < size; k++) {
                largest = form[k].squared(k) > form[largest].squared(largest) ? k : largest;
            }
            move(largest, place);
        }
    }

    /** Applies the similarity in the plane (k, k + 1) that turns the direction (x, y) onto the first axis. */
    private void rotate(int k, Complex x, Complex y, int firstColumn, int rows) {
        double largest = Math.max(
                Math.abs(x.getReal()) + Math.abs(x.getImaginary()), Math.abs(y.getReal()) + Math.abs(y.getImaginary()));
        if (largest < Double.MIN_NORMAL) {
            return;
        }
        double ar = x.getReal() / largest;
        double ai = x.getImaginary() / largest;
        double br = y.getReal() / largest;
        double bi = y.getImaginary() / largest;
        double inverse = 1 / Math.sqrt(ar * ar + ai * ai + br * br + bi * bi);
        ar *= inverse;
        ai *= inverse;
        br *= inverse;
        bi *= inverse;
        for (int j = firstColumn; j < size; j++) {
            double[] re = form[j].re;
            double[] im = form[j].im;
            double ur = re[k];
            double ui = im[k];
            double vr = re[k + 1];
            double vi = im[k + 1];
            re[k] = ar * ur + ai * ui + br * vr + bi * vi;
            im[k] = ar * ui - ai * ur + br * vi - bi * vr;
            re[k + 1] = ar * vr - ai * vi - br * ur + bi * ui;
            im[k + 1] = ar * vi + ai * vr - br * ui - bi * ur;
        }
        mix(form[k], form[k + 1], rows, ar, ai, br, bi);
        mix(vectors[k], vectors[k + 1], size, ar, ai, br, bi);
    }

    private static void mix(ComplexVector u, ComplexVector v, int rows, double ar, double ai, double br, double bi) {
        for (int i = 0; i < rows; i++) {
            double ur = u.re[i];
            double ui = u.im[i];
            double vr = v.re[i];
            double vi = v.im[i];
            u.re[i] = ar * ur - ai * ui + br * vr - bi * vi;
            u.im[i] = ar * ui + ai * ur + br * vi + bi * vr;
            v.re[i] = ar * vr + ai * vi - br * ur - bi * ui;
            v.im[i] = ar * vi - ai * vr - br * ui + bi * ur;
        }
    }
}
