package org.spanwise.control.internal.descent;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Bracket;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.internal.matrix.Vectors;

/** Damped linear least squares on some columns of a Jacobian, each divided by a scale, through their singular values. */
public final class LinearFit {
    private final int[] free;
    private final double[] scales;
    private final double[] sigma;
    private final Matrix leftTransposed;
    private final Matrix right;
    private final int rank;

    /** Singular values below this fraction of the largest count as zero. */
    public LinearFit(Matrix jacobian, int[] free, double[] scales, double negligible) {
        this.free = free;
        this.scales = scales;
        // Rows of zeros make every right singular vector appear when there are fewer residuals than unknowns.
        Matrix scaled = Matrix.zero(Math.max(jacobian.rows(), free.length), free.length);
        for (int i = 0; i < jacobian.rows(); i++) {
            for (int j = 0; j < free.length; j++) {
                scaled.set(i, j, jacobian.get(i, free[j]) / scale(j));
            }
        }
        Svd svd = Svd.of(scaled);
        sigma = svd.values();
        leftTransposed = svd.left().block(0, 0, jacobian.rows(), free.length).transpose();
        right = svd.right();
        rank = free.length == 0 ? 0 : svd.rank(negligible * sigma[0]);
    }

    public static double[] columnNorms(Matrix jacobian) {
        return Arrays.stream(jacobian.transpose().entries())
                .mapToDouble(Vectors::safeNorm)
                .toArray();
    }

    public int rank() {
        return rank;
    }

    int deficiency() {
        return free.length - rank;
    }

    /** Returns the length of the part of the residuals that a step could remove. */
    double offset(double[] residuals) {
        return Vectors.safeNorm(Arrays.copyOf(leftTransposed.times(residuals), rank));
    }

    /** Returns the step d that minimises |residuals + J·d|² + damping·|scales·d|². */
    double[] step(double[] residuals, double damping) {
        return unscale(right.times(components(leftTransposed.times(residuals), damping)));
    }

    /** Returns the damping that brings the scaled step within a few per cent of a radius, or 0 if it is shorter. */
    double dampingFor(double[] residuals, double radius) {
        double[] projected = leftTransposed.times(residuals);
        if (Vectors.safeNorm(components(projected, 0)) <= radius) {
            return 0;
        }
        double high = Math.log(sigma[0]) + Math.log(Vectors.safeNorm(projected)) - Math.log(radius);
        DoublePredicate tooLong = logarithm -> Vectors.safeNorm(components(projected, Math.exp(logarithm))) > radius;
        return Math.exp(new Bracket(high - 200, high).bisected(tooLong, 0.02, 0).high());
    }

    /** Returns the directions, in the unknowns' own units, along which the residuals do not change. */
    List<double[]> nullDirections() {
        Matrix directions = right.transpose();
        return IntStream.range(rank, free.length)
                .mapToObj(k -> unscale(directions.row(k)))
                .toList();
    }

    /** Returns the unknowns that take part in a direction along which the residuals do not change. */
    public List<Integer> unidentified() {
        return IntStream.range(0, free.length)
                .filter(j -> Vectors.safeNorm(Arrays.copyOfRange(right.row(j), rank, free.length)) > 1e-4)
                .mapToObj(j -> free[j])
                .toList();
    }

    /** Returns the pseudo-inverse of JᵀJ, with zeros for the unknowns left out. */
    public Matrix covariance() {
        Matrix root = Matrix.zero(scales.length, rank);
        for (int j = 0; j < free.length; j++) {
            for (int k = 0; k < rank; k++) {
                root.set(free[j], k, right.get(j, k) / sigma[k] / scale(j));
            }
        }
        return root.gram();
    }

    private double[] components(double[] projected, double damping) {
        double[] components = new double[free.length];
        for (int k = 0; k < rank; k++) {
            components[k] = -projected[k] / (sigma[k] + damping / sigma[k]);
        }
        return components;
    }

    private double[] unscale(double[] scaled) {
        double[] full = new double[scales.length];
        for (int j = 0; j < free.length; j++) {
            full[free[j]] = scaled[j] / scale(j);
        }
        return full;
    }

    private double scale(int j) {
        return scales[free[j]] > 0 ? scales[free[j]] : 1;
    }
}
