package org.spanwise.core.series;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * Roots as numbers in a larger calculation. A root carries its derivatives by whatever the function captures, as the
 * implicit function theorem gives them, whatever path the iteration took. The root must be simple.
 *
 * <p>Outside a trace the iteration runs to convergence or throws {@link SolverException}. A kernel can neither loop nor
 * throw: it makes a fixed number of iterations and gives NaN if they were not enough. Its own Jacobians can be taken
 * seven times over.
 */
public final class ImplicitRoot {
    private static final int TRACED_ITERATIONS = 12;
    private static final int EAGER_ITERATIONS = 4400;
    private static final int TRACED_ORDER = 7;
    private static final double CONVERGED = 1e-7;

    private ImplicitRoot() {}

    /** Returns the root of one equation near a guess. */
    public static Real near(UnaryOperator<Real> function, Real guess) {
        return near(vector(function), new Real[] {guess})[0];
    }

    /** Returns the root of several equations near a guess. A trace holds twelve iterations. */
    public static Real[] near(Function<Real[], Real[]> function, Real[] guess) {
        return near(function, guess, TRACED_ITERATIONS);
    }

    /** Returns the root of several equations near a guess. A trace holds so many undamped Newton iterations. */
    public static Real[] near(Function<Real[], Real[]> function, Real[] guess, int tracedIterations) {
        Require.atLeast("tracedIterations", tracedIterations, 0);
        boolean[] traced = {isTraced(guess)};
        Function<Real[], Real[]> watched = x -> {
            Real[] result = function.apply(x);
            traced[0] |= isTraced(result);
            return result;
        };
        try {
            double[] root =
                    Reversion.order(1).solve(watched, Real.values(guess)).point();
            return withDerivatives(function, Real.array(root));
        } catch (IllegalStateException e) {
            // Only running the function shows whether it captures a traced number, whose value cannot be read.
            if (!traced[0]) {
                throw e;
            }
        }
        Real[] x = detached(guess);
        for (int k = 0; k < tracedIterations; k++) {
            x = detached(newton(function, x));
        }
        return withDerivatives(function, x);
    }

    /** Returns a root between two points at which the function has opposite signs. A trace holds twelve iterations. */
    public static Real between(UnaryOperator<Real> function, Real low, Real high) {
        return between(function, low, high, TRACED_ITERATIONS);
    }

    /** Returns a root in a bracket, by Newton's method with bisection. A trace holds so many iterations. */
    public static Real between(UnaryOperator<Real> function, Real low, Real high, int tracedIterations) {
        Require.atLeast("tracedIterations", tracedIterations, 0);
        Real atLow = function.apply(low.detached()).detached();
        Real atHigh = function.apply(high.detached()).detached();
        Real sameSign = atLow.sign().multiply(atHigh.sign());
        if (!sameSign.isTraced() && !(sameSign.value() <= 0)) {
            throw new IllegalArgumentException("A bracket needs a change of sign, but the function is " + atLow + " at "
                    + low.detached() + " and " + atHigh + " at " + high.detached());
        }
        Real below = Real.select(atHigh.subtract(atLow), low, high).detached();
        Real above = Real.select(atHigh.subtract(atLow), high, low).detached();
        Real lastStep = above.subtract(below).abs();
        Real x = below.add(above).multiply(0.5);
        int traced = 0;
        for (int k = 0;
                k < EAGER_ITERATIONS && (x.isTraced() ? traced++ < tracedIterations : moving(lastStep, x));
                k++) {
            Real[] line =
                    detached(Taylor.expand(1, v -> function.apply(v[0]), x).coefficients());
            above = Real.select(line[0], x, above);
            below = Real.select(line[0], below, x);
            Real middle = below.add(above).multiply(0.5);
            Real flat = Real.select(line[1].abs(), Real.ZERO, Real.ONE);
            Real step = line[0].divide(line[1].add(flat.multiply(Double.MIN_NORMAL)));
            Real newton = x.subtract(step);
            // Bisect if Newton leaves the bracket or is slow, but not for mere rounding about a root.
            Real slack = x.abs().multiply(1e-9);
            Real outside = newton.subtract(middle)
                    .abs()
                    .subtract(above.subtract(middle).abs());
            Real slow = step.abs().subtract(lastStep.multiply(0.75));
            Real next = Real.select(outside.max(slow).subtract(slack), middle, newton);
            lastStep = next.subtract(x).abs();
            x = next;
        }
        Real root = withDerivatives(vector(function), new Real[] {x})[0];
        return root.multiply(Real.select(sameSign, Real.of(Double.NaN), Real.ONE));
    }

    private static boolean moving(Real step, Real x) {
        return step.value() > 1e-10 * Math.abs(x.value());
    }

    /** From a root without derivatives, each Newton step doubles the number of orders that are right. */
    private static Real[] withDerivatives(Function<Real[], Real[]> function, Real[] root) {
        int order = 0;
        Real[] line = TaylorMap.expand(1, function, root).coefficients();
        for (Real coefficient : line) {
            order = Math.max(order, coefficient.order() + (coefficient.isTraced() ? TRACED_ORDER : 0));
        }
        Real[] residual = function.apply(root.clone());
        if (order == 0 && Arrays.stream(residual).allMatch(Real::isZero)) {
            return root;
        }
        Real[] x;
        try {
            x = newton(function, root);
        } catch (IllegalArgumentException e) {
            throw new SolverException("The root is not simple, so it has no derivatives. " + e.getMessage(), null, e);
        }
        Real change = Real.ZERO;
        Real size = Real.of(CONVERGED);
        for (int i = 0; i < x.length; i++) {
            change = change.add(x[i].subtract(root[i]).detached().abs());
            size = size.add(root[i].abs());
        }
        Real excess = change.subtract(size.multiply(CONVERGED));
        if (!excess.isTraced() && !(excess.value() <= 0)) {
            throw new SolverException("The root did not converge: it still moves by " + Numbers.brief(change.value())
                    + " at " + Arrays.toString(root) + ". The function may jump or be undefined there.");
        }
        for (int right = 1; right < order; right = 2 * right + 1) {
            x = newton(function, x);
        }
        Real validity = Real.select(excess, Real.of(Double.NaN), Real.ONE);
        return Arrays.stream(x).map(validity::multiply).toArray(Real[]::new);
    }

    private static Real[] newton(Function<Real[], Real[]> function, Real[] x) {
        int n = x.length;
        Real[] line = TaylorMap.expand(1, function, x).coefficients();
        if (line.length != n * (n + 1)) {
            throw new IllegalArgumentException(
                    "There are " + line.length / (n + 1) + " equations for " + n + " unknowns");
        }
        Real[][] jacobian = new Real[n][];
        Real[] residual = new Real[n];
        for (int i = 0; i < n; i++) {
            residual[i] = line[i * (n + 1)];
            jacobian[i] = Arrays.copyOfRange(line, i * (n + 1) + 1, (i + 1) * (n + 1));
        }
        Real[] next = Matrices.solve(jacobian, residual);
        Arrays.setAll(next, i -> x[i].subtract(next[i]));
        return next;
    }

    private static Function<Real[], Real[]> vector(UnaryOperator<Real> function) {
        return x -> new Real[] {function.apply(x[0])};
    }

    private static boolean isTraced(Real[] numbers) {
        return Arrays.stream(numbers).anyMatch(number -> number != null && number.isTraced());
    }

    private static Real[] detached(Real[] numbers) {
        return Arrays.stream(numbers).map(Real::detached).toArray(Real[]::new);
    }
}
