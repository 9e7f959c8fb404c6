package org.spanwise.control.internal.descent;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.autodiff.Trace;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The first-order conditions of "minimise f(x) subject to c(x) = 0", compiled, and their Newton matrix. A point holds
 * the unknowns and then the multipliers μ of the Lagrangian f + μᵀc.
 *
 * <p>The matrix is W + AᵀρA, for the Lagrangian's Hessian W, the constraints' Jacobian A and penalties ρ. For large ρ it
 * is positive definite exactly when W is so on the constraints' null space. One Cholesky factorisation therefore both
 * tells a minimum from a saddle and gives the step. It keeps the band of a trajectory, and bears redundant constraints.
 */
final class Optimality {
    final int unknowns;
    final int constraints;
    final double[] penalties;
    private final Kernel values;
    private final Kernel conditions;
    private final Kernel entriesKernel;
    private final int[] rows;
    private final int[] columns;
    private final int[][] constraintEntries;
    private final Envelope envelope;
    private final double[] entries;
    private final double[] sizes;
    private double curvature;

    /** The function returns the objective followed by the constraints. */
    Optimality(Function<Real[], Real[]> function, int unknowns) {
        Trace trace = Trace.begin();
        Real[] x = trace.inputs(unknowns);
        Real[] outputs = function.apply(x.clone());
        this.unknowns = unknowns;
        constraints = outputs.length - 1;
        Real[] weights = new Real[outputs.length];
        Arrays.setAll(weights, i -> i == 0 ? Real.ONE : trace.input());
        Real[] all = Arrays.copyOf(trace.reverse(outputs, weights, x), unknowns + constraints);
        System.arraycopy(outputs, 1, all, unknowns, constraints);
        values = trace.compile(outputs);
        conditions = trace.compile(all);
        SparseJacobian jacobian =
                conditions.jacobian(IntStream.range(0, unknowns).toArray());
        entriesKernel = jacobian.kernel();
        rows = jacobian.rows();
        columns = jacobian.columns();
        entries = new double[rows.length];
        penalties = new double[constraints];
        sizes = new double[unknowns];
        Map<Integer, List<Integer>> byRow =
                IntStream.range(0, rows.length).boxed().collect(Collectors.groupingBy(e -> rows[e]));
        constraintEntries = new int[constraints][];
        Arrays.setAll(
                constraintEntries,
                i -> byRow.getOrDefault(unknowns + i, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray());
        int[] first = IntStream.range(0, unknowns).toArray();
        for (int e = 0; e < rows.length; e++) {
            boolean hessian = rows[e] < unknowns;
            int row = hessian ? rows[e] : columns[e];
            first[row] = Math.min(first[row], columns[hessian ? e : constraintEntries[rows[e] - unknowns][0]]);
        }
        envelope = new Envelope(first);
    }

    /** Returns the objective followed by the constraints. */
    double[] values(double[] point) {
        return values.evaluate(point);
    }

    /** Returns the Lagrangian's gradient followed by the constraints. */
    double[] conditions(double[] point) {
        return conditions.evaluate(point);
    }

    double[] nextCoefficient(List<double[]> curve) {
        return Residuals.of(conditions::apply).nextCoefficient(curve);
    }

    /** Evaluates the matrix, with each unknown measured against a size. Returns an unknown where it is not finite, or -1. */
    int linearize(double[] point, double[] unknownSizes) {
        entriesKernel.evaluate(point, entries);
        System.arraycopy(unknownSizes, 0, sizes, 0, unknowns);
        double[] gradient = conditions(point);
        curvature = 0;
        for (int j = 0; j < unknowns; j++) {
            curvature = Math.max(curvature, Math.abs(gradient[j]) * sizes[j]);
        }
        for (int e = 0; e < entries.length; e++) {
            if (!Double.isFinite(entries[e])) {
                return columns[e];
            }
            if (rows[e] < unknowns) {
                curvature = Math.max(curvature, Math.abs(entries[e]) * sizes[rows[e]] * sizes[columns[e]]);
            }
        }
        curvature = curvature > 0 ? curvature : 1;
        return Double.isFinite(curvature) ? -1 : Vectors.largest(Arrays.copyOf(gradient, unknowns));
    }

    /** Returns how much a constraint changes when the unknowns change by their sizes. */
    double constraintScale(int constraint) {
        double sum = 0;
        for (int e : constraintEntries[constraint]) {
            sum += Math.pow(entries[e] * sizes[columns[e]], 2);
        }
        return Math.sqrt(sum);
    }

    /** Factors the matrix with its diagonal raised by a fraction of its largest entry. Returns -1, or the row that failed. */
    int factor(double fraction) {
        double shift = fraction * curvature;
        envelope.clear();
        for (int e = 0; e < entries.length; e++) {
            if (rows[e] < unknowns && columns[e] <= rows[e]) {
                envelope.add(rows[e], columns[e], entries[e]);
            }
        }
        for (int j = 0; j < unknowns; j++) {
            envelope.add(j, j, shift / (sizes[j] * sizes[j]));
        }
        for (int i = 0; i < constraints; i++) {
            int[] row = constraintEntries[i];
            for (int a = 0; a < row.length; a++) {
                for (int b = 0; b <= a; b++) {
                    envelope.add(columns[row[a]], columns[row[b]], penalties[i] * entries[row[a]] * entries[row[b]]);
                }
            }
        }
        return envelope.factor();
    }

    double[] negativeCurvature(int failedRow) {
        return Arrays.copyOf(envelope.negativeCurvature(failedRow), unknowns + constraints);
    }

    /** Returns the rate of a constraint along a step. */
    double rate(int constraint, double[] step) {
        double rate = 0;
        for (int e : constraintEntries[constraint]) {
            rate += entries[e] * step[columns[e]];
        }
        return rate;
    }

    /** Returns the largest first or second derivative of the Lagrangian, with the unknowns measured by their sizes. */
    double curvature() {
        return curvature;
    }

    /** Returns the largest change of an unknown against its size. */
    double relativeSize(double[] step) {
        double largest = 0;
        for (int j = 0; j < unknowns; j++) {
            largest = Math.max(largest, Math.abs(step[j]) / sizes[j]);
        }
        return largest;
    }

    /** Returns the change of a point that removes these errors, with the constraints yielding as their penalties allow. */
    double[] step(double[] errors) {
        double[] right = new double[unknowns];
        Arrays.setAll(right, j -> -errors[j]);
        for (int i = 0; i < constraints; i++) {
            for (int e : constraintEntries[i]) {
                right[columns[e]] -= entries[e] * penalties[i] * errors[unknowns + i];
            }
        }
        double[] step = Arrays.copyOf(envelope.solve(right), errors.length);
        for (int i = 0; i < constraints; i++) {
            step[unknowns + i] = penalties[i] * (errors[unknowns + i] + rate(i, step));
        }
        return step;
    }
}
