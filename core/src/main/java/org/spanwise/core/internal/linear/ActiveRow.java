package org.spanwise.core.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row of the matrix that remains during pivot selection. Each entry is a complex value with its noise: the
 * first-order response of that value to a random relative error of unit size in every operation that formed it. A value
 * within a few hundred roundings of its noise is only the residue of a cancellation, however the matrix is scaled.
 */
final class ActiveRow {
    private static final double RESIDUE = 5e-14;

    int length;
    int[] columns;

    /** Per entry: real part, imaginary part, and the two parts of the noise. */
    private double[] data;

    /** For a very long row, the place of each column, so that updating it does not cost its length. */
    private int @Nullable [] places;

    private double largest = -1;
    private long random;

    ActiveRow(int capacity) {
        columns = new int[capacity];
        data = new double[4 * capacity];
    }

    void clear(int seed) {
        length = 0;
        places = null;
        largest = -1;
        random = (seed + 1) * 0x9E3779B97F4A7C15L;
    }

    void append(int column, double real, double imaginary) {
        if (length == columns.length) {
            columns = Arrays.copyOf(columns, length + length / 2 + 4);
            data = Arrays.copyOf(data, 4 * columns.length);
        }
        if (places != null) {
            places[column] = length;
        }
        int at = 4 * length;
        columns[length++] = column;
        data[at] = real;
        data[at + 1] = imaginary;
        data[at + 2] = 0;
        data[at + 3] = 0;
        perturb(at, Math.abs(real) + Math.abs(imaginary));
    }

    private void perturb(int at, double size) {
        if (size != 0) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            data[at + 2] += size * 0x1p-31 * (int) (random >> 32);
            data[at + 3] += size * 0x1p-31 * (int) (random >> 12);
        }
    }

    /** Returns the magnitude of an entry, or zero if it is only residue. */
    double magnitude(int place) {
        int at = 4 * place;
        double size = Math.abs(data[at]) + Math.abs(data[at + 1]);
        return size > RESIDUE * (Math.abs(data[at + 2]) + Math.abs(data[at + 3])) ? size : 0;
    }

    double largest() {
        if (largest < 0) {
            double most = 0;
            for (int place = 0; place < length; place++) {
                double size = magnitude(place);
                most = size > most ? size : most;
            }
            largest = most;
        }
        return largest;
    }

    int place(int column) {
        if (places != null) {
            return places[column];
        }
        int place = 0;
        while (columns[place] != column) {
            place++;
        }
        return place;
    }

    /** Removes the pivot and divides the other entries by it. */
    void normalize(int pivotPlace) {
        int at = 4 * pivotPlace;
        double size = Math.abs(data[at]) + Math.abs(data[at + 1]);
        double unitRe = data[at] / size;
        double unitIm = data[at + 1] / size;
        double divisor = size * (unitRe * unitRe + unitIm * unitIm);
        double inverseRe = unitRe / divisor;
        double inverseIm = -unitIm / divisor;
        double noiseRe = data[at + 2];
        double noiseIm = data[at + 3];
        remove(pivotPlace);
        for (int p = 0; p < 4 * length; p += 4) {
            double re = data[p] * inverseRe - data[p + 1] * inverseIm;
            double im = data[p] * inverseIm + data[p + 1] * inverseRe;
            double changeRe = data[p + 2] - (re * noiseRe - im * noiseIm);
            double changeIm = data[p + 3] - (re * noiseIm + im * noiseRe);
            data[p] = re;
            data[p + 1] = im;
            data[p + 2] = changeRe * inverseRe - changeIm * inverseIm;
            data[p + 3] = changeRe * inverseIm + changeIm * inverseRe;
        }
    }

    /**
     * Eliminates a column with a normalised pivot row. New entries are appended.
     *
     * @param scratch -1 for every column, on entry and on return
     * @param peaks an upper bound on the magnitudes in each column, kept true
     * @param longRow the length from which a row keeps its own table of places
     */
    void eliminate(int column, ActiveRow pivotRow, int[] scratch, double[] peaks, int longRow) {
        int place = place(column);
        double re = data[4 * place];
        double im = data[4 * place + 1];
        double noiseRe = data[4 * place + 2];
        double noiseIm = data[4 * place + 3];
        boolean zero = re == 0 && im == 0 && noiseRe == 0 && noiseIm == 0;
        remove(place);
        int[] where = places;
        if (where == null) {
            where = scratch;
            if (length >= longRow) {
                where = scratch.clone();
                places = where;
            }
            for (int p = 0; p < length; p++) {
                where[columns[p]] = p;
            }
        }
        double[] upper = pivotRow.data;
        for (int q = 0; q < pivotRow.length; q++) {
            int target = pivotRow.columns[q];
            int at = 4 * where[target];
            if (at < 0) {
                at = 4 * length;
                append(target, 0, 0);
            }
            if (zero) {
                continue;
            }
            double upperRe = upper[4 * q];
            double upperIm = upper[4 * q + 1];
            double termRe = re * upperRe - im * upperIm;
            double termIm = re * upperIm + im * upperRe;
            data[at] -= termRe;
            data[at + 1] -= termIm;
            data[at + 2] -= noiseRe * upperRe - noiseIm * upperIm + re * upper[4 * q + 2] - im * upper[4 * q + 3];
            data[at + 3] -= noiseRe * upperIm + noiseIm * upperRe + re * upper[4 * q + 3] + im * upper[4 * q + 2];
            perturb(at, Math.abs(termRe) + Math.abs(termIm));
            double size = Math.abs(data[at]) + Math.abs(data[at + 1]);
            if (size > peaks[target]) {
                peaks[target] = size;
            }
        }
        if (places == null) {
            for (int p = 0; p < length; p++) {
                scratch[columns[p]] = -1;
            }
        }
    }

    private void remove(int place) {
        length--;
        if (places != null) {
            places[columns[length]] = place;
            places[columns[place]] = -1;
        }
        columns[place] = columns[length];
        for (int part = 0; part < 4; part++) {
            data[4 * place + part] = data[4 * length + part];
        }
        largest = -1;
    }
}
