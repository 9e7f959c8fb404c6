package org.spanwise.core.internal.dae;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.ode.Dae;

/** Equations on plain doubles: F itself, or with a mass matrix the f of F = M ẏ − f. */
public final class PlainPlant extends ArrayPlant {
    /** Up to this size every entry counts as non-zero unless a pattern is given. */
    private static final int MAX_DENSE = 40;

    /** Finding a pattern by trial takes time as the square of the size. */
    private static final int MAX_PROBED = 5000;

    private final @Nullable DMatrixSparseCSC mass;
    private final PlainFunction function;
    private final Pattern pattern;
    private final double[] massEntries;
    private final int[][] colours;
    private final double[] base;
    private final double[] shifted;
    private final double[] point;
    private final @Nullable Analytic analytic;

    public PlainPlant(
            Description description, double[] slots, @Nullable DMatrixSparseCSC mass, Dae.PlainResidual user) {
        super(description, slots);
        this.mass = mass;
        function = new PlainFunction("The equations", this, size, mass == null, user);
        base = new double[size];
        shifted = new double[size];
        point = new double[slots.length];
        pattern = findPattern();
        massEntries = new double[pattern.rows.length];
        for (int column = 0; mass != null && column < size; column++) {
            for (int p = mass.col_idx[column]; p < mass.col_idx[column + 1]; p++) {
                massEntries[pattern.entry(mass.nz_rows[p], column)] += mass.nz_values[p];
            }
        }
        analytic = description.jacobian == null ? null : new Analytic(description.jacobian);
        colours = analytic == null ? pattern.colours() : new int[0][];
    }

    private Pattern findPattern() {
        Pattern.Builder places = new Pattern.Builder(size);
        if (mass != null) {
            places.add(mass);
        }
        if (description.sparsity != null) {
            places.add(description.sparsity);
        } else if (size <= MAX_DENSE) {
            for (int k = 0; k < size * size; k++) {
                places.add(k % size, k / size);
            }
        } else if (size <= MAX_PROBED) {
            probe(places);
        } else {
            throw new IllegalArgumentException(
                    "Equations on doubles with more than " + MAX_PROBED + " unknowns need Dae.sparsity, and these have "
                            + size + ". On Real the pattern is found exactly.");
        }
        return places.build();
    }

    /** Adds the dependences that show at a point near the start. */
    private void probe(Pattern.Builder places) {
        SplittableRandom random = new SplittableRandom(1);
        System.arraycopy(slots, 0, point, 0, slots.length);
        System.arraycopy(jostled(slots, random), 0, point, 0, size);
        System.arraycopy(jostled(Arrays.copyOfRange(slots, size, timeSlot()), random), 0, point, size, size);
        function.evaluate(point, base);
        for (int slot = 0; slot < (mass == null ? 2 : 1) * size; slot++) {
            double kept = point[slot];
            point[slot] += 1e-2 * (Math.abs(kept) + scale(slot % size));
            function.evaluate(point, shifted);
            point[slot] = kept;
            for (int row = 0; row < size; row++) {
                if (shifted[row] != base[row] || row == slot) {
                    places.add(row, slot % size);
                }
            }
        }
    }

    @Override
    Pattern pattern() {
        return pattern;
    }

    @Override
    public void residual(double time, double[] values, double[] rates, double[] residual) {
        load(time, values, rates);
        function.evaluate(slots, residual);
        subtractFromInertia(slots, residual);
    }

    @Override
    public void tangent(double[] direction, double[] out) {
        function.tangent(slots, direction, out);
        subtractFromInertia(direction, out);
    }

    @Override
    public void cotangent(double[] weights, double[] gradient) {
        function.cotangent(slots, mass == null ? weights : Vectors.scale(weights.clone(), -1), gradient);
        for (int column = 0; mass != null && column < size; column++) {
            for (int p = mass.col_idx[column]; p < mass.col_idx[column + 1]; p++) {
                gradient[size + column] += mass.nz_values[p] * weights[mass.nz_rows[p]];
            }
        }
    }

    private void subtractFromInertia(double[] from, double[] result) {
        if (mass == null) {
            return;
        }
        for (int i = 0; i < size; i++) {
            result[i] = -result[i];
        }
        for (int column = 0; column < size; column++) {
            for (int p = mass.col_idx[column]; p < mass.col_idx[column + 1]; p++) {
                result[mass.nz_rows[p]] += mass.nz_values[p] * from[size + column];
            }
        }
    }

    @Override
    public void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate) {
        load(time, values, rates);
        if (analytic != null) {
            analytic.evaluate(byValue, byRate);
        } else {
            function.evaluate(slots, base);
            difference(0, 1.5e-8, 1e-3, byValue);
            if (mass == null) {
                // Equations are nearly always linear in the rates, so a long step loses nothing and saves digits.
                difference(size, 1e-5, 1 / timeScale(), byRate);
            }
        }
        for (int p = 0; mass != null && p < massEntries.length; p++) {
            byValue[p] = -byValue[p];
            byRate[p] = massEntries[p];
        }
    }

    private void difference(int offset, double relativeStep, double floor, double[] entries) {
        System.arraycopy(slots, 0, point, 0, slots.length);
        for (int[] colour : colours) {
            for (int column : colour) {
                double value = slots[offset + column];
                point[offset + column] +=
                        Math.copySign(relativeStep * (Math.abs(value) + floor * scale(column)), value);
            }
            function.evaluate(point, shifted);
            for (int column : colour) {
                double step = point[offset + column] - slots[offset + column];
                point[offset + column] = slots[offset + column];
                for (int p = pattern.columnStarts[column]; p < pattern.columnStarts[column + 1]; p++) {
                    entries[p] = (shifted[pattern.rows[p]] - base[pattern.rows[p]]) / step;
                }
            }
        }
    }

    /** The user's Jacobian, written into sparse matrices that have the pattern already. */
    private final class Analytic {
        private final DMatrixSparseCSC byValue = pattern.zeros();
        private final DMatrixSparseCSC byRate = pattern.zeros();
        private final PlainFunction call;

        Analytic(Dae.ResidualJacobian jacobian) {
            call = new PlainFunction(
                    "The Jacobian",
                    PlainPlant.this,
                    0,
                    true,
                    (time, y, rates, p, none) -> jacobian.write(time, y, rates, p, byValue, byRate));
        }

        void evaluate(double[] valueEntries, double[] rateEntries) {
            Arrays.fill(byValue.nz_values, 0);
            Arrays.fill(byRate.nz_values, 0);
            call.evaluate(slots, base);
            read(byValue, valueEntries);
            read(byRate, rateEntries);
        }

        private void read(DMatrixSparseCSC matrix, double[] entries) {
            if (matrix.nz_length == entries.length) {
                System.arraycopy(matrix.nz_values, 0, entries, 0, entries.length);
                return;
            }
            Arrays.fill(entries, 0);
            for (int column = 0; column < size; column++) {
                for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                    int entry = pattern.entry(matrix.nz_rows[p], column);
                    if (entry >= 0) {
                        entries[entry] = matrix.nz_values[p];
                    } else if (matrix.nz_values[p] != 0) {
                        throw new IllegalArgumentException("The Jacobian has an entry in row " + matrix.nz_rows[p]
                                + " and column " + column + ", outside the pattern. Include it in Dae.sparsity.");
                    }
                }
            }
        }
    }
}
