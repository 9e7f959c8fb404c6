package org.spanwise.core.internal.series;

import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;

/**
 * Steps large expansions in few evaluations, one degree at a time.
 *
 * <p>Once the solution and its transition matrix Φ are known across a step, the terms of each higher degree obey a
 * linear equation whose forcing g holds only lower degrees. They are Φ(x₀ + ∫Φ⁻¹g dt): a quadrature, which Lobatto's
 * rule does to order 38 from 20 evaluations. Every coefficient is under error control, by the last Legendre terms of
 * its integrand. Where that stalls, as at a jump or a singularity, the caller goes on with a {@link JetStepper}.
 */
public final class GradedStepper {
    private static final int POINTS = Lobatto.POINTS;
    private static final int LAST = POINTS - 1;
    private static final int MOST_SWEEPS = 60;
    private static final int MOST_REJECTIONS = 16;

    private final JetFields fields;
    private final int n;
    private final int variables;
    private final int order;
    private final int size;
    private final double relative;
    private final double[] absolute;

    /** At each node: every state followed by its row of Φ; the rates of those; Φ⁻¹ laid out alike; all coefficients. */
    private final double[][] linear;

    private final double[][] linearRates;
    private final double[][] inverses;
    private final double[][] stages;
    private double[] state;
    private double time;
    private double step = Double.POSITIVE_INFINITY;
    private int stepsLeft;

    /** Takes the absolute tolerance of each of one state's coefficients. */
    public GradedStepper(
            JetFields fields, TaylorMap start, double time, double relative, double[] absolute, int mostSteps) {
        this.fields = fields;
        this.time = time;
        this.relative = relative;
        this.absolute = absolute;
        n = fields.states();
        variables = start.variables();
        order = start.order();
        size = absolute.length;
        state = start.coefficientValues();
        stepsLeft = mostSteps;
        linear = new double[POINTS][n * (n + 1) + 1];
        linearRates = new double[POINTS][n * (n + 1)];
        inverses = new double[POINTS][n * (n + 1)];
        stages = new double[POINTS][n * size];
    }

    public double time() {
        return time;
    }

    public double[] state() {
        return state.clone();
    }

    public int stepsLeft() {
        return stepsLeft;
    }

    /** Integrates towards a time, earlier or later, and returns whether it got there. */
    public boolean advanceTo(double end) {
        int rejections = 0;
        while (time != end) {
            if (rejections > MOST_REJECTIONS || stepsLeft == 0 || Interruption.isRequested()) {
                return false;
            }
            stepsLeft--;
            double pieces = Math.ceil(Math.abs(end - time) / step - 0.05);
            double next = pieces <= 1 ? end : time + (end - time) / pieces;
            double h = next - time;
            if (pieces > 1 && Math.abs(h) < 1e6 * Math.ulp(Math.max(Math.abs(time), Math.abs(end)))) {
                return false;
            }
            double error = attempt(h);
            double growth =
                    Double.isNaN(error) ? 0.4 : Math.max(0.2, Math.min(3, 0.9 * Math.pow(error, -1.0 / POINTS)));
            if (error <= 1) {
                state = stages[LAST].clone();
                time = next;
                step = Math.max(pieces <= 1 && step < Double.POSITIVE_INFINITY ? step : 0, growth * Math.abs(h));
                rejections = Math.max(0, rejections - 2);
            } else {
                step = growth * Math.abs(h);
                rejections++;
            }
        }
        return true;
    }

    /** Returns the error over the tolerance, or NaN. It gives up at the first degree that fails, as those are cheap. */
    private double attempt(double h) {
        if (!solveLinearPart(h) || !invertTransitions()) {
            return Double.NaN;
        }
        double[][] tails = {combine(Lobatto.TAILS[0], linearRates, h), combine(Lobatto.TAILS[1], linearRates, h)};
        double error = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < POINTS; j++) {
                stages[j][i * size] = linear[j][i * (n + 1)];
            }
            error = Math.max(error, weighted(i, 0, Math.abs(tails[0][i * (n + 1)]) + Math.abs(tails[1][i * (n + 1)])));
        }
        for (int degree = 1; degree <= order && error <= 1; degree++) {
            error = Math.max(error, solveDegree(degree, h, tails));
        }
        return error;
    }

    /** Finds the solution and Φ at the nodes by Picard's iteration. */
    private boolean solveLinearPart(double h) {
        int length = n * (n + 1);
        double[] start = new double[length];
        for (int i = 0; i < n; i++) {
            start[i * (n + 1)] = state[i * size];
            start[i * (n + 1) + 1 + i] = 1;
        }
        for (int j = 0; j < POINTS; j++) {
            System.arraycopy(start, 0, linear[j], 0, length);
            linear[j][length] = time + h * Lobatto.NODES[j];
        }
        JetStepper.Field field = fields.field(n, 1);
        double previous = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            for (int j = sweep == 0 ? 0 : 1; j < POINTS; j++) {
                field.evaluate(linear[j], linearRates[j]);
            }
            double change = 0;
            for (int j = 1; j < POINTS; j++) {
                double[] increment = combine(Lobatto.INTEGRALS[j], linearRates, h);
                for (int k = 0; k < length; k++) {
                    double value = start[k] + increment[k];
                    double allowed = absolute[0] + relative * (Math.abs(start[k]) + Math.abs(value));
                    change = Math.max(change, Math.abs(value - linear[j][k]) / allowed);
                    linear[j][k] = value;
                }
            }
            // The quadrature is far more accurate than its error estimate, so this must be too.
            if (change <= Math.max(1e-8, 1e-15 / relative)
                    || (change <= 0.1 && change >= previous)
                    || Double.isNaN(change)) {
                return !Double.isNaN(change);
            }
            previous = change;
        }
        return false;
    }

    private boolean invertTransitions() {
        Matrix matrix = Matrix.zero(n, n);
        Matrix identity = Matrix.identity(n);
        Matrix inverse = Matrix.zero(n, n);
        for (int j = 0; j < POINTS; j++) {
            for (int i = 0; i < n; i++) {
                System.arraycopy(linear[j], i * (n + 1) + 1, matrix.row(i), 0, n);
            }
            Lu factors = Lu.of(matrix);
            if (factors.singularColumn() >= 0) {
                return false;
            }
            factors.solve(identity, inverse);
            for (int i = 0; i < n; i++) {
                System.arraycopy(inverse.row(i), 0, inverses[j], i * (n + 1) + 1, n);
            }
        }
        return true;
    }

    /** Fills in the terms of one degree, at the end alone if it is the highest, and returns their error. */
    private double solveDegree(int degree, double h, double[][] linearTails) {
        int first = (int) Math.round(JetFields.binomial(variables, degree - 1));
        int end = (int) Math.round(JetFields.binomial(variables, degree));
        int count = end - first;
        double[][] integrands = new double[POINTS][];
        double[] in = new double[n * end + 1];
        double[] forcing = new double[n * end];
        for (int j = 0; j < POINTS; j++) {
            if (degree > 1) {
                for (int i = 0; i < n; i++) {
                    System.arraycopy(stages[j], i * size, in, i * end, first);
                }
                in[n * end] = linear[j][n * (n + 1)];
                fields.field(variables, degree).evaluate(in, forcing);
            }
            integrands[j] = times(inverses[j], slice(forcing, end, first, count));
        }
        double[] start = slice(state, size, first, count);
        double[] carried = start;
        for (int j = degree == order ? LAST : 0; j < POINTS; j++) {
            carried = combine(Lobatto.INTEGRALS[j], integrands, h);
            for (int k = 0; k < start.length; k++) {
                carried[k] += start[k];
            }
            double[] terms = times(linear[j], carried);
            for (int i = 0; i < n; i++) {
                System.arraycopy(terms, i * count, stages[j], i * size + first, count);
            }
        }
        double error = 0;
        for (int t = 0; t < 2; t++) {
            double[] forced = times(linear[LAST], combine(Lobatto.TAILS[t], integrands, h));
            double[] free = times(linearTails[t], carried);
            for (int k = 0; k < forced.length; k++) {
                error = Math.max(
                        error, weighted(k / count, first + k % count, Math.abs(forced[k]) + Math.abs(free[k])));
            }
        }
        return error;
    }

    private double weighted(int i, int coefficient, double error) {
        int at = i * size + coefficient;
        double magnitude = Math.max(Math.abs(state[at]), Math.abs(stages[LAST][at]));
        return Double.isFinite(magnitude) ? error / (absolute[coefficient] + relative * magnitude) : Double.NaN;
    }

    private double[] slice(double[] all, int stride, int first, int count) {
        double[] block = new double[n * count];
        for (int i = 0; i < n; i++) {
            System.arraycopy(all, i * stride + first, block, i * count, count);
        }
        return block;
    }

    /** Multiplies a block of n rows by a matrix whose rows each follow one other number, as those of Φ do. */
    private double[] times(double[] matrix, double[] block) {
        int count = block.length / n;
        double[] product = new double[block.length];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                double entry = matrix[i * (n + 1) + 1 + k];
                for (int m = 0; m < count; m++) {
                    product[i * count + m] += entry * block[k * count + m];
                }
            }
        }
        return product;
    }

    private static double[] combine(double[] weights, double[][] values, double h) {
        double[] sum = new double[values[0].length];
        for (int j = 0; j < POINTS; j += 4) {
            double[] a = values[j];
            double[] b = values[j + 1];
            double[] c = values[j + 2];
            double[] d = values[j + 3];
            double wa = h * weights[j];
            double wb = h * weights[j + 1];
            double wc = h * weights[j + 2];
            double wd = h * weights[j + 3];
            for (int k = 0; k < sum.length; k++) {
                sum[k] += wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k];
            }
        }
        return sum;
    }
}
