package org.spanwise.core.internal.assembly;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.signal.Unknown;

/**
 * The constraints of a model at the level of velocities and of accelerations (Haug, 1989), with elastic parts taken as
 * rigid. Of each equation only the terms of highest order are kept, which gives the matrix
 *
 * <pre>
 * ⎡ M  Gᵀ ⎤
 * ⎣ G  0  ⎦
 * </pre>
 *
 * with the kinematic equations beside it. That one matrix gives the jumps in the velocities and the impulses that make the
 * velocities fit the constraints; and, a derivative higher, the accelerations and reactions. General unknowns are left as
 * they are.
 */
public final class Mechanism {
    // A trace of compliance shares a load out where elastic parts, taken as rigid, would be redundant.
    private static final double COMPLIANCE = 1e-10;

    // The level of an equation is the highest order of term in it.
    private static final int POSITIONS = 0;
    private static final int VELOCITIES = 1;
    private static final int FORCES = 2;

    final Triplets entries;
    private final ModelSystem system;
    private final Pencil scales;
    private final Layout layout;
    private final int size;
    private final int extra;
    private final double time;
    private final double[] values;
    private final int[] levels;
    private boolean elastic;
    private @Nullable SparseLu factors;

    /** Takes only the scales from the pencil. Leaves room for some extra rows and columns. */
    Mechanism(ModelSystem system, Pencil scales, double time, double[] values, int extra) {
        this.system = system;
        this.scales = scales;
        this.time = time;
        this.values = values;
        this.extra = extra;
        layout = system.model().layout();
        size = layout.size();
        entries = new Triplets(size + extra, size + extra);
        levels = new int[size];
        int[] starts = system.columnStarts();
        int[] rows = system.rows();
        double[] byValue = new double[rows.length];
        double[] byRate = new double[rows.length];
        system.jacobian(time, values, new double[size], byValue, byRate);
        for (int column = 0; column < size; column++) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                int level = level(kind(column), byValue[k], byRate[k]);
                boolean yields = level == FORCES && kind(rows[k]) == Unknown.Kind.FORCE;
                elastic |= yields;
                levels[rows[k]] = Math.max(levels[rows[k]], yields ? POSITIONS : level);
            }
        }
        for (int column = 0; column < size; column++) {
            if (kind(column) == Unknown.Kind.GENERAL) {
                entries.add(column, column, 1);
                continue;
            }
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                if (kind(rows[k]) != Unknown.Kind.GENERAL) {
                    entries.add(rows[k], column, coefficient(kind(column), levels[rows[k]], byValue[k], byRate[k]));
                }
            }
        }
    }

    private Unknown.Kind kind(int unknown) {
        return layout.unknown(unknown).kind();
    }

    private static int level(Unknown.Kind kind, double byValue, double byRate) {
        return switch (kind) {
            case FORCE -> byValue != 0 ? FORCES : POSITIONS;
            case VELOCITY -> byRate != 0 ? FORCES : byValue != 0 ? VELOCITIES : POSITIONS;
            case POSITION, INTEGRAL -> byRate != 0 ? VELOCITIES : POSITIONS;
            case GENERAL -> POSITIONS;
        };
    }

    private double coefficient(Unknown.Kind kind, int level, double byValue, double byRate) {
        return switch (kind) {
            case FORCE -> level == FORCES ? byValue : COMPLIANCE * byValue / (scales.timeScale() * scales.timeScale());
            case VELOCITY -> level == FORCES ? byRate : byValue;
            default -> level == FORCES ? 0 : level == VELOCITIES ? byRate : byValue;
        };
    }

    /** Returns the right-hand side for the impulse that makes the velocities fit the constraints. */
    double[] velocityMisfit() {
        double[] residual = new double[size];
        double[] byTime = new double[size];
        system.residual(time, values, new double[size], residual);
        system.derivativeBy(layout.timeSlot(), byTime);
        return byLevel(byTime, residual, new double[size]);
    }

    private double[] byLevel(double[]... misfits) {
        double[] right = new double[size + extra];
        for (int row = 0; row < size; row++) {
            right[row] = kind(row) == Unknown.Kind.GENERAL ? 0 : -misfits[levels[row]][row];
        }
        return right;
    }

    /** Factors the entries, and returns a singular column or -1. */
    int factor() {
        DMatrixSparseCSC matrix = entries.matrix();
        factors = new SparseLu(matrix.col_idx, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
        return factors.factor(matrix.nz_values, magnitudes(matrix)) ? -1 : factors.singularColumn();
    }

    /** Returns the typical rate of each position, jump in each velocity, and impulse of each force. */
    private double[] magnitudes(DMatrixSparseCSC matrix) {
        double[] magnitudes = new double[size + extra];
        double[] terms = new double[size + extra];
        for (int column = 0; column < magnitudes.length; column++) {
            magnitudes[column] = column < size
                    ? scales.scales[column] * Math.pow(scales.timeScale(), scales.indices[column] - 2)
                    : Double.MAX_VALUE;
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                double entry = Math.abs(matrix.nz_values[p]);
                if (column < size) {
                    terms[matrix.nz_rows[p]] += entry * magnitudes[column];
                } else if (terms[matrix.nz_rows[p]] > 0) {
                    // An extra impulse is as large as the terms beside it.
                    magnitudes[column] = Math.min(magnitudes[column], terms[matrix.nz_rows[p]] / entry);
                }
            }
            magnitudes[column] = magnitudes[column] == Double.MAX_VALUE ? 1 : magnitudes[column];
        }
        return magnitudes;
    }

    double[] solve(double[] right) {
        Objects.requireNonNull(factors).solve(right);
        return right;
    }

    /**
     * Corrects, in place, rates and reactions that are already nearly consistent, by differentiating the constraints
     * twice. It does nothing unless the model is made of rigid parts and joints alone.
     */
    public static void project(ModelSystem system, Pencil scales, double time, double[] values, double[] rates) {
        Set<Unknown.Kind> kinds =
                system.model().unknowns().stream().map(Unknown::kind).collect(Collectors.toSet());
        if (!kinds.contains(Unknown.Kind.FORCE) || kinds.contains(Unknown.Kind.GENERAL)) {
            return;
        }
        Mechanism mechanism = new Mechanism(system, scales, time, values, 0);
        if (!mechanism.elastic && mechanism.factor() < 0) {
            mechanism.project(rates);
        }
    }

    private void project(double[] rates) {
        double[] jump = solve(velocityMisfit());
        for (int i = 0; i < size; i++) {
            if (kind(i) == Unknown.Kind.VELOCITY) {
                values[i] += jump[i];
            } else if (kind(i) != Unknown.Kind.FORCE) {
                rates[i] = jump[i];
            }
        }
        double[] residual = new double[size];
        double[] rate = new double[size];
        double[] secondRate = new double[size];
        system.residual(time, values, rates, residual);
        double[] slots = system.slots();
        double[] advance = Arrays.copyOf(Arrays.copyOf(rates, size), slots.length);
        advance[layout.timeSlot()] = 1;
        for (Block block : system.model().blocks) {
            double[] slopes = new double[block.targets.length];
            block.formula.function().tangent(slots, advance, slopes);
            double[] bends = block.formula.secondDerivative(slots, advance, advance);
            for (int k = 0; k < bends.length; k++) {
                rate[block.targets[k]] += slopes[k];
                secondRate[block.targets[k]] += bends[k];
            }
        }
        double[] correction = solve(byLevel(secondRate, rate, residual));
        if (!Arrays.stream(correction).allMatch(Double::isFinite)) {
            return; // A law without a second derivative here leaves the estimate standing.
        }
        for (int i = 0; i < size; i++) {
            if (kind(i) == Unknown.Kind.VELOCITY) {
                rates[i] += correction[i];
            } else if (kind(i) == Unknown.Kind.FORCE) {
                values[i] += correction[i];
            }
        }
    }
}
