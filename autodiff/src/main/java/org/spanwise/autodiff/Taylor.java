package org.spanwise.autodiff;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.internal.taylor.Jet;
import org.spanwise.autodiff.internal.taylor.Monomials;

/**
 * The Taylor polynomial of a scalar function about a point: its value and all its partial derivatives up to some order.
 *
 * <p>Expansions nest. Inside another expansion or a {@link Trace}, give the point as {@link Real}s and read the results
 * with {@link #derivative}, {@link #coefficients()} or {@link #apply}, which keep the outer dependence. A derivative
 * that does not exist is infinite or NaN. Immutable.
 */
public final class Taylor {
    final Jet jet;
    private final Monomials monomials;

    Taylor(Jet jet) {
        this.jet = jet;
        monomials = jet.expansion().monomials();
    }

    /**
     * Expands a function about a point. With n variables every number in it has C(n + order, order) coefficients.
     *
     * @throws IllegalArgumentException if those cannot fit in memory
     */
    public static Taylor expand(int order, Function<Real[], Real> function, double... point) {
        return expand(order, function, Real.array(point));
    }

    /** Expands a function about a point that may be traced or carry derivatives itself. */
    public static Taylor expand(int order, Function<Real[], Real> function, Real... point) {
        return TaylorMap.expand(order, x -> new Real[] {function.apply(x)}, point)
                .component(0);
    }

    /** Returns the highest order of derivative held. */
    public int order() {
        return monomials.order();
    }

    /** Returns the number of variables. */
    public int variables() {
        return monomials.variables();
    }

    /** Returns the function's value at the point. */
    public double value() {
        return jet.get(0).value();
    }

    /** Returns the derivative taken so many times by each variable: {@code partial(2, 1)} is ∂³f/∂x²∂y. */
    public double partial(int... orders) {
        return partialAt(monomials.index(orders));
    }

    /** Returns what {@link #partial} does, as a number of the enclosing expansion or trace. */
    public Real derivative(int... orders) {
        return derivativeAt(monomials.index(orders));
    }

    /** Returns the coefficient of the term with these exponents: the derivative over their factorials. */
    public double coefficient(int... exponents) {
        return jet.get(monomials.index(exponents)).value();
    }

    /** Returns all coefficients, by degree and then in dictionary order: 1, x, y, xx, xy, yy and so on. */
    public Real[] coefficients() {
        Real[] coefficients = new Real[monomials.size()];
        for (int m = 0; m < coefficients.length; m++) {
            coefficients[m] = jet.get(m);
        }
        return coefficients;
    }

    /** Returns the exponents of the term at an index of {@link #coefficients()}. */
    public int[] exponents(int term) {
        if (term < 0 || term >= monomials.size()) {
            throw new IllegalArgumentException(this + " has no term " + term);
        }
        return monomials.exponents(term);
    }

    /** Returns the first derivatives. */
    public double[] gradient() {
        monomials.requireOrder(1);
        return vector(0);
    }

    /** Returns the second derivatives. */
    public DMatrixRMaj hessian() {
        monomials.requireOrder(2);
        return variables() == 0 ? new DMatrixRMaj(0, 0) : new DMatrixRMaj(matrix(0));
    }

    /** Returns the third derivatives, indexed by the variables in any order. */
    public double[][][] third() {
        requireTensor(3);
        return cube(0);
    }

    /** Returns the fourth derivatives, indexed by the variables in any order. */
    public double[][][][] fourth() {
        requireTensor(4);
        double[][][][] tensor = new double[variables()][][][];
        for (int v = 0; v < tensor.length; v++) {
            tensor[v] = cube(monomials.times(0, v));
        }
        return tensor;
    }

    /** Evaluates the polynomial at a departure from the point. */
    public double evaluate(double... departure) {
        return apply(Real.array(departure)).value();
    }

    /** Evaluates the polynomial at a departure that may be traced or carry derivatives. */
    public Real apply(Real... departure) {
        return TaylorMap.substitute(new Jet[] {jet}, monomials, departure)[0];
    }

    Real derivativeAt(int monomial) {
        return jet.get(monomial).multiply(monomials.factorial(monomial));
    }

    private double partialAt(int monomial) {
        return jet.get(monomial).value() * monomials.factorial(monomial);
    }

    private double[] vector(int monomial) {
        double[] vector = new double[variables()];
        for (int v = 0; v < vector.length; v++) {
            vector[v] = partialAt(monomials.times(monomial, v));
        }
        return vector;
    }

    private double[][] matrix(int monomial) {
        double[][] matrix = new double[variables()][];
        for (int v = 0; v < matrix.length; v++) {
            matrix[v] = vector(monomials.times(monomial, v));
        }
        return matrix;
    }

    private double[][][] cube(int monomial) {
        double[][][] cube = new double[variables()][][];
        for (int v = 0; v < cube.length; v++) {
            cube[v] = matrix(monomials.times(monomial, v));
        }
        return cube;
    }

    private void requireTensor(int rank) {
        monomials.requireOrder(rank);
        double entries = Math.pow(variables(), rank);
        if (16 * entries > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException(
                    "The full tensor has " + (long) entries + " entries, too many for memory. Read them with partial.");
        }
    }

    @Override
    public String toString() {
        return "Taylor[order " + order() + " in " + variables() + " variables, value " + jet.get(0) + "]";
    }
}
