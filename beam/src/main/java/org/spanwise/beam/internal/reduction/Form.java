package org.spanwise.beam.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;

/** A sparse linear combination of coordinates. Its arrays are never changed. */
public final class Form {
    public final int[] indices;
    public final double[] values;

    /** The size of the terms that made it, beside which it may be nothing but rounding. */
    final double scale;

    private Form(int[] indices, double[] values, double scale) {
        this.indices = indices;
        this.values = values;
        this.scale = scale;
    }

    /** Returns the form with these coefficients for consecutive coordinates. */
    public static Form from(int first, double... values) {
        return of(IntStream.range(first, first + values.length).toArray(), values);
    }

    public static Form of(int[] indices, double[] values) {
        return new Form(indices, values, values.length == 0 ? 0 : Math.abs(values[Vectors.largest(values)]));
    }

    public Form shifted(int offset) {
        int[] moved = indices.clone();
        for (int p = 0; p < moved.length; p++) {
            moved[p] += offset;
        }
        return new Form(moved, values, scale);
    }

    /** Returns the terms in a range of coordinates, numbered from its start. */
    Form within(int from, int to) {
        int count = 0;
        for (int index : indices) {
            count += index >= from && index < to ? 1 : 0;
        }
        int[] places = new int[count];
        double[] terms = new double[count];
        for (int p = indices.length - 1; count > 0; p--) {
            if (indices[p] >= from && indices[p] < to) {
                places[--count] = indices[p] - from;
                terms[count] = values[p];
            }
        }
        return of(places, terms);
    }

    public Form plus(double factor, Form other) {
        return new Sum().add(1, this).add(factor, other).form();
    }

    public double dot(double[] vector) {
        double sum = 0;
        for (int p = 0; p < indices.length; p++) {
            sum += values[p] * vector[indices[p]];
        }
        return sum;
    }

    public void addTo(double[] vector, double factor) {
        for (int p = 0; p < indices.length; p++) {
            vector[indices[p]] += factor * values[p];
        }
    }

    /** Returns the matrix with a form in each column. */
    public static DMatrixSparseCSC columns(int size, List<Form> forms) {
        Triplets entries = new Triplets(size, forms.size());
        for (int k = 0; k < forms.size(); k++) {
            for (int p = 0; p < forms.get(k).indices.length; p++) {
                entries.add(forms.get(k).indices[p], k, forms.get(k).values[p]);
            }
        }
        return entries.matrix();
    }

    /** Adds up terms. What cancels to rounding becomes an exact zero, and zeros keep their places. */
    public static final class Sum {
        private long[] keys = new long[8];
        private double[] terms = new double[8];
        private int count;
        private double scale;

        public Sum add(int index, double value) {
            if (count == keys.length) {
                keys = Arrays.copyOf(keys, 2 * count);
                terms = Arrays.copyOf(terms, 2 * count);
            }
            keys[count] = ((long) index << 32) | count;
            terms[count++] = value;
            return atLeast(Math.abs(value));
        }

        public Sum add(double factor, Form form) {
            for (int p = 0; p < form.indices.length; p++) {
                add(form.indices[p], factor * form.values[p]);
            }
            return atLeast(Math.abs(factor) * form.scale);
        }

        Sum atLeast(double size) {
            scale = Math.max(scale, size);
            return this;
        }

        public Form form() {
            Arrays.sort(keys, 0, count);
            int[] indices = new int[count];
            double[] values = new double[count];
            int stored = 0;
            for (int p = 0; p < count; stored++) {
                indices[stored] = (int) (keys[p] >> 32);
                double sum = 0;
                double gross = 0;
                for (; p < count && keys[p] >> 32 == indices[stored]; p++) {
                    sum += terms[(int) keys[p]];
                    gross += Math.abs(terms[(int) keys[p]]);
                }
                values[stored] = Math.abs(sum) > 1e-14 * gross ? sum : 0;
            }
            return new Form(Arrays.copyOf(indices, stored), Arrays.copyOf(values, stored), scale);
        }
    }
}
