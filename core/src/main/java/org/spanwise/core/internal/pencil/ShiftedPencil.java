package org.spanwise.core.internal.pencil;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.linear.Pencil;

/** The shift-and-invert operator −(A + σB)⁻¹B of a pencil A + λB, whose eigenvalues are 1/(λ − σ). It acts on a reduced vector: only the
 * unknowns whose rates appear, each divided by a weight.
 */
final class ShiftedPencil implements Operator {
    private static final int BALANCING_ROUNDS = 8;
    private static final int PROBES = 3;

    final int unknowns;
    final double[] scales;
    private final Pencil pencil;
    private final Pencil.ComplexFactors lu;
    private final int[] differential;
    private int[] kept;
    private double[] weights;

    ShiftedPencil(Pencil pencil, Pencil.ComplexFactors factors) {
        this.pencil = pencil;
        lu = factors;
        scales = pencil.scales;
        unknowns = pencil.size;
        differential = IntStream.range(0, unknowns)
                .filter(j -> Arrays.stream(pencil.byRate, pencil.columnStarts[j], pencil.columnStarts[j + 1])
                        .anyMatch(b -> b != 0))
                .toArray();
        kept = differential;
        weights = Arrays.stream(kept).mapToDouble(j -> scales[j]).toArray();
    }

    /** Returns the length of a reduced vector. */
    @Override
    public int size() {
        return kept.length;
    }

    /** Factorises A + σB; false if that is singular. */
    boolean shift(Complex shift) {
        return lu.factorAt(shift);
    }

    /** After a failed shift, returns the name of an unknown that is left undetermined. */
    String undetermined() {
        return lu.undetermined();
    }

    /** Applies the operator to a reduced vector and returns every unknown. */
    ComplexVector expand(ComplexVector reduced) {
        ComplexVector full = new ComplexVector(unknowns);
        for (int k = 0; k < kept.length; k++) {
            double re = reduced.re[k] * weights[k];
            double im = reduced.im[k] * weights[k];
            for (int p = pencil.columnStarts[kept[k]], end = pencil.columnStarts[kept[k] + 1]; p < end; p++) {
                full.re[pencil.rows[p]] -= pencil.byRate[p] * re;
                full.im[pencil.rows[p]] -= pencil.byRate[p] * im;
            }
        }
        lu.solve(full.re, full.im);
        return full;
    }

    ComplexVector reduce(ComplexVector full) {
        ComplexVector reduced = new ComplexVector(kept.length);
        for (int k = 0; k < kept.length; k++) {
            reduced.re[k] = full.re[kept[k]] / weights[k];
            reduced.im[k] = full.im[kept[k]] / weights[k];
        }
        return reduced;
    }

    @Override
    public ComplexVector apply(ComplexVector reduced) {
        return reduce(expand(reduced));
    }

    /** Replaces a full vector b by (A + σB)⁻ᵀ b. */
    ComplexVector solveTransposed(ComplexVector full) {
        lu.solveTransposed(full.re, full.im);
        return full;
    }

    /** Returns Bᵀ y for a full vector. */
    ComplexVector rateTransposed(ComplexVector full) {
        ComplexVector product = new ComplexVector(unknowns);
        for (int column : differential) {
            for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
                product.re[column] += pencil.byRate[p] * full.re[pencil.rows[p]];
                product.im[column] += pencil.byRate[p] * full.im[pencil.rows[p]];
            }
        }
        return product;
    }

    /**
     * Chooses the weights so that the rows and columns of the operator have equal norms, which are estimated from
     * random products as by Chen and Demmel (2000). Rounding then disturbs the eigenvalues least, whatever the units.
     *
     * @return an estimate of the norm of the balanced operator
     */
    double balance(double[] firstWeights, Random random) {
        kept = differential;
        weights = Arrays.stream(kept).mapToDouble(j -> firstWeights[j]).toArray();
        double norm = 0;
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            double[] rowSquares = new double[size()];
            double[] columnSquares = new double[size()];
            for (int probe = 0; probe < PROBES; probe++) {
                probe(random, rowSquares, columnSquares);
            }
            double before = norm;
            norm = Math.sqrt(Arrays.stream(rowSquares).sum() * 1.5 / PROBES);
            if (round > 1 && norm > 0.7 * before) {
                break;
            }
            // An unknown that the operator never moves, such as a clamped displacement, is in no mode.
            int[] moved =
                    IntStream.range(0, size()).filter(k -> rowSquares[k] > 0).toArray();
            weights = Arrays.stream(moved)
                    .mapToDouble(k -> weights[k] * correction(rowSquares[k] / columnSquares[k]))
                    .toArray();
            kept = Arrays.stream(moved).map(k -> kept[k]).toArray();
        }
        return norm;
    }

    /** Takes less than the full step, since all weights move at once and would otherwise overshoot. */
    private static double correction(double ratioOfSquares) {
        return Math.max(1e-3, Math.min(1e3, Math.pow(ratioOfSquares, 0.15)));
    }

    private void probe(Random random, double[] rowSquares, double[] columnSquares) {
        ComplexVector probe = ComplexVector.random(size(), random);
        ComplexVector right = apply(probe);
        ComplexVector full = new ComplexVector(unknowns);
        for (int k = 0; k < size(); k++) {
            full.re[kept[k]] = probe.re[k] / weights[k];
            full.im[kept[k]] = probe.im[k] / weights[k];
        }
        ComplexVector left = rateTransposed(solveTransposed(full));
        for (int k = 0; k < size(); k++) {
            rowSquares[k] += right.squared(k);
            columnSquares[k] += left.squared(kept[k]) * weights[k] * weights[k];
        }
    }
}
