package org.spanwise.core.verification;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Bracket;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** How fast errors fall as a step or element size shrinks: the p in error ≈ C·sizeᵖ. Immutable. */
public final class Convergence {
    private final double[] sizes;
    private final double[] errors;

    private Convergence(double[] sizes, double[] errors) {
        this.sizes = sizes;
        this.errors = errors;
    }

    /** Takes the errors, of either sign but not zero, at two or more decreasing sizes. */
    public static Convergence of(double[] sizes, double[] errors) {
        requireDecreasing(sizes, 2);
        double[] magnitudes = Arrays.stream(Require.length("errors", errors, sizes.length))
                .map(error -> Require.positive("the magnitude of an error", Math.abs(error)))
                .toArray();
        return new Convergence(sizes.clone(), magnitudes);
    }

    /** Measures the error at each of two or more decreasing sizes. */
    public static Convergence of(DoubleUnaryOperator error, double... sizes) {
        requireDecreasing(sizes, 2);
        return of(sizes, Arrays.stream(sizes).map(error).toArray());
    }

    /**
     * Takes results whose exact value is unknown, at three or more decreasing sizes, and measures their errors from the
     * {@link #limit}.
     */
    public static Convergence ofResults(double[] sizes, double[] results) {
        double limit = limit(sizes, results);
        return of(sizes, Arrays.stream(results).map(result -> result - limit).toArray());
    }

    /**
     * Extrapolates the last three results to size zero, by Richardson's method at the order that they show.
     *
     * @throws SolverException unless they approach a limit from one side
     */
    public static double limit(double[] sizes, double[] results) {
        requireDecreasing(sizes, 3);
        Require.finite("results", Require.length("results", results, sizes.length));
        int last = sizes.length - 1;
        double fine = sizes[last - 1] / sizes[last];
        double coarse = sizes[last - 2] / sizes[last - 1];
        double change = results[last] - results[last - 1];
        double ratio = (results[last - 1] - results[last - 2]) / change;
        DoubleUnaryOperator ratioAt = p -> Math.expm1(p * Math.log(coarse)) / -Math.expm1(-p * Math.log(fine));
        double low = 0.01;
        double high = 100;
        if (!(ratio > ratioAt.applyAsDouble(low) && ratio < ratioAt.applyAsDouble(high))) {
            throw new SolverException("The last three results do not approach a limit from one side: their changes are"
                    + " in the ratio " + Numbers.brief(ratio) + ". Refine further, unless rounding already rules.");
        }
        double order = new Bracket(low, high)
                .bisected(p -> ratioAt.applyAsDouble(p) < ratio, 0, 0)
                .low();
        return results[last] + change / Math.expm1(order * Math.log(fine));
    }

    /** Returns the order between the two finest sizes. */
    public double order() {
        return orders()[sizes.length - 2];
    }

    /** Returns the order between each size and the next. They settle once the sizes are small enough. */
    public double[] orders() {
        double[] orders = new double[sizes.length - 1];
        Arrays.setAll(orders, i -> Math.log(errors[i] / errors[i + 1]) / Math.log(sizes[i] / sizes[i + 1]));
        return orders;
    }

    /** Returns the magnitude of the error at each size. */
    public double[] errors() {
        return errors.clone();
    }

    private static void requireDecreasing(double[] sizes, int least) {
        Require.atLeast("the number of sizes", sizes.length, least);
        for (int i = 0; i < sizes.length; i++) {
            Require.positive("sizes[" + i + "]", sizes[i]);
            if (i > 0 && sizes[i] >= sizes[i - 1]) {
                throw new IllegalArgumentException("The sizes must decrease, but " + Numbers.brief(sizes[i])
                        + " follows " + Numbers.brief(sizes[i - 1]));
            }
        }
    }

    @Override
    public String toString() {
        return "Convergence of orders "
                + Arrays.stream(orders())
                        .mapToObj(order -> Numbers.digits(order, 3))
                        .toList() + " to an error of " + Numbers.brief(errors[errors.length - 1]);
    }
}
