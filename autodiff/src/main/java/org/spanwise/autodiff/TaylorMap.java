package org.spanwise.autodiff;

import java.util.Arrays;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.internal.taylor.Expansion;
import org.spanwise.autodiff.internal.taylor.Gaussian;
import org.spanwise.autodiff.internal.taylor.Jet;
import org.spanwise.autodiff.internal.taylor.Monomials;

/**
 * The Taylor polynomial of a vector function about a point. Maps can be evaluated, composed and inverted, and carry a
 * Gaussian distribution forward. Each {@link #component} holds one output's derivatives. Immutable.
 */
public final class TaylorMap {
    private static final double JOIN_TOLERANCE = 1e-8;

    private final Real[] point;
    private final Jet[] components;
    private final Monomials monomials;

    TaylorMap(Real[] point, Jet[] components, Monomials monomials) {
        this.point = point;
        this.components = components;
        this.monomials = monomials;
    }

    /**
     * Expands a function about a point.
     *
     * @throws IllegalArgumentException if the coefficients cannot fit in memory
     */
    public static TaylorMap expand(int order, Function<Real[], Real[]> function, double... point) {
        return expand(order, function, Real.array(point));
    }

    /** Expands a function about a point that may be traced or carry derivatives itself. */
    public static TaylorMap expand(int order, Function<Real[], Real[]> function, Real... point) {
        Expansion expansion = new Expansion(Monomials.of(point.length, order));
        Real[] variables = new Real[point.length];
        for (int v = 0; v < variables.length; v++) {
            variables[v] = Real.of(expansion.variable(v, point[v]));
        }
        return collect(point.clone(), expansion, function.apply(variables));
    }

    private static TaylorMap collect(Real[] point, Expansion expansion, Real[] results) {
        Jet[] components = new Jet[results.length];
        for (int i = 0; i < results.length; i++) {
            Real result = results[i];
            if (result == null) {
                throw new IllegalArgumentException("Output " + i + " of the function was left null");
            }
            if (result.jet != null && result.jet.expansion().isLaterThan(expansion)) {
                throw new IllegalArgumentException("Output " + i + " depends on a variable that escaped from another"
                        + " differentiation. Use that one's result, not its variables.");
            }
            components[i] = JetArithmetic.lift(expansion, result);
        }
        return new TaylorMap(point, components, expansion.monomials());
    }

    /** Builds a map from each output's coefficients in turn, in the order of {@link Taylor#coefficients()}. */
    public static TaylorMap of(int order, double[] point, double[] coefficients) {
        Expansion expansion = new Expansion(Monomials.of(point.length, order));
        int size = expansion.monomials().size();
        Jet[] components = new Jet[outputsIn(coefficients.length, expansion.monomials())];
        for (int i = 0; i < components.length; i++) {
            components[i] = expansion.polynomial(coefficients, i * size);
        }
        return new TaylorMap(Real.array(point), components, expansion.monomials());
    }

    /** Builds a map from coefficients that may be traced or carry derivatives. */
    public static TaylorMap of(int order, Real[] point, Real[] coefficients) {
        Expansion expansion = new Expansion(Monomials.of(point.length, order));
        int size = expansion.monomials().size();
        Jet[] components = new Jet[outputsIn(coefficients.length, expansion.monomials())];
        for (int i = 0; i < components.length; i++) {
            components[i] = expansion.polynomial(Arrays.copyOfRange(coefficients, i * size, (i + 1) * size));
        }
        return new TaylorMap(point.clone(), components, expansion.monomials());
    }

    private static int outputsIn(int coefficients, Monomials monomials) {
        if (coefficients % monomials.size() != 0) {
            throw new IllegalArgumentException(
                    "Each output of order " + monomials.order() + " in " + monomials.variables() + " variables has "
                            + monomials.size() + " coefficients, but " + coefficients + " were given");
        }
        return coefficients / monomials.size();
    }

    /** Returns the highest order of derivative held. */
    public int order() {
        return monomials.order();
    }

    /** Returns the number of variables. */
    public int variables() {
        return point.length;
    }

    /** Returns the number of outputs. */
    public int outputs() {
        return components.length;
    }

    /** Returns the point of expansion. */
    public double[] point() {
        return Real.values(point);
    }

    /** Returns the function's value at the point. */
    public double[] value() {
        return Real.values(constantTerms());
    }

    /** Returns the polynomial of one output. */
    public Taylor component(int output) {
        if (output < 0 || output >= components.length) {
            throw new IllegalArgumentException(this + " has no output " + output);
        }
        return new Taylor(components[output]);
    }

    /** Returns each output's {@link Taylor#coefficients()} in turn. */
    public Real[] coefficients() {
        int size = monomials.size();
        Real[] all = new Real[Math.multiplyExact(size, components.length)];
        for (int i = 0; i < all.length; i++) {
            all[i] = components[i / size].get(i % size);
        }
        return all;
    }

    /** Returns the values of the {@link #coefficients()}, as {@link #of(int, double[], double[])} takes them. */
    public double[] coefficientValues() {
        double[] values = new double[Math.multiplyExact(monomials.size(), components.length)];
        for (int i = 0; i < components.length; i++) {
            components[i].copyValues(values, i * monomials.size());
        }
        return values;
    }

    /** Returns the first derivatives, one row for each output. */
    public DMatrixRMaj jacobian() {
        Real[][] rows = linearPart();
        DMatrixRMaj jacobian = new DMatrixRMaj(outputs(), variables());
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(Real.values(rows[i]), 0, jacobian.data, i * variables(), variables());
        }
        return jacobian;
    }

    /** Evaluates the polynomials at a departure from the point. */
    public double[] evaluate(double... departure) {
        return Real.values(apply(Real.array(departure)));
    }

    /** Evaluates the polynomials at a departure that may be traced or carry derivatives. */
    public Real[] apply(Real... departure) {
        return substitute(components, monomials, departure);
    }

    /** Returns the expansion of a function of this map's outputs, in this map's variables. */
    public TaylorMap andThen(Function<Real[], Real[]> function) {
        Expansion expansion = new Expansion(monomials);
        Real[] arguments = new Real[components.length];
        Arrays.setAll(arguments, i -> Real.of(components[i].truncated(expansion)));
        return collect(point, expansion, function.apply(arguments));
    }

    /** Returns the map without its terms above an order. */
    public TaylorMap truncated(int order) {
        monomials.requireOrder(order);
        Expansion lower = new Expansion(Monomials.of(variables(), order));
        Jet[] kept = new Jet[components.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = components[i].truncated(lower);
        }
        return new TaylorMap(point, kept, lower.monomials());
    }

    /**
     * Returns this map applied to the result of {@code inner}, to the lower of their orders.
     *
     * @throws IllegalArgumentException unless this is expanded about the value of {@code inner}, to eight digits
     */
    public TaylorMap compose(TaylorMap inner) {
        if (inner.outputs() != variables()) {
            throw new IllegalArgumentException(this + " cannot take the outputs of " + inner);
        }
        Expansion expansion = new Expansion(Monomials.of(inner.variables(), Math.min(order(), inner.order())));
        Real[] departure = new Real[point.length];
        for (int v = 0; v < departure.length; v++) {
            Real arrival = inner.components[v].get(0);
            if (!arrival.isTraced()
                    && !point[v].isTraced()
                    && !(Math.abs(arrival.value() - point[v].value())
                            <= JOIN_TOLERANCE * (1 + Math.abs(arrival.value())))) {
                throw new IllegalArgumentException("The inner map's output " + v + " is " + arrival.value()
                        + ", but the outer map is expanded about " + point[v].value());
            }
            departure[v] = Real.of(inner.components[v].truncated(expansion)).subtract(point[v]);
        }
        return collect(inner.point, expansion, apply(departure));
    }

    /**
     * Returns the expansion of the inverse function about this map's value.
     *
     * @throws IllegalArgumentException if the Jacobian is not square or is singular
     */
    public TaylorMap inverse() {
        if (outputs() != variables()) {
            throw new IllegalArgumentException(this + " is not square, so it has no inverse");
        }
        Real[][] inverse = Matrices.inverse(linearPart());
        Real[] value = constantTerms();
        Jet[] changes = new Jet[components.length];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = components[i].about(Real.ZERO);
        }
        return expand(
                order(),
                y -> {
                    Real[] x = new Real[point.length];
                    Arrays.fill(x, Real.ZERO);
                    for (int pass = 0; pass < order(); pass++) { // Each pass makes one more order right.
                        Real[] miss = substitute(changes, monomials, x);
                        Arrays.setAll(miss, i -> y[i].subtract(value[i]).subtract(miss[i]));
                        Arrays.setAll(x, i -> x[i].add(Real.ZERO.linearCombination(inverse[i], miss)));
                    }
                    Arrays.setAll(x, i -> x[i].add(point[i]));
                    return x;
                },
                value);
    }

    /**
     * Returns the exact mean and covariance of the polynomials when their variables are Gaussian about the point.
     *
     * @param covariance symmetric and positive semidefinite
     */
    public Moments propagate(DMatrixRMaj covariance) {
        return propagate(point(), covariance);
    }

    /** Returns the exact mean and covariance of the polynomials when their variables are Gaussian. */
    public Moments propagate(double[] mean, DMatrixRMaj covariance) {
        if (mean.length != variables()) {
            throw new IllegalArgumentException(this + " was given a mean of length " + mean.length);
        }
        double[][] factor = Gaussian.factor(covariance, variables());
        TaylorMap standard = expand(
                order(),
                z -> {
                    Real[] departure = new Real[z.length];
                    for (int v = 0; v < z.length; v++) {
                        departure[v] = Real.ZERO
                                .linearCombination(Real.array(factor[v]), z)
                                .add(mean[v] - point[v].value());
                    }
                    return apply(departure);
                },
                new double[variables()]);
        double[][] hermite = new double[outputs()][];
        double[] means = new double[outputs()];
        for (int i = 0; i < hermite.length; i++) {
            hermite[i] = Gaussian.hermite(
                    monomials, Real.values(standard.component(i).coefficients()));
            means[i] = hermite[i][0];
        }
        return new Moments(means, Gaussian.covariance(monomials, hermite));
    }

    Real[][] linearPart() {
        monomials.requireOrder(1);
        Real[][] rows = new Real[outputs()][variables()];
        for (int i = 0; i < rows.length; i++) {
            for (int v = 0; v < point.length; v++) {
                rows[i][v] = components[i].get(1 + v);
            }
        }
        return rows;
    }

    private Real[] constantTerms() {
        Real[] values = new Real[components.length];
        Arrays.setAll(values, i -> components[i].get(0));
        return values;
    }

    static Real[] substitute(Jet[] polynomials, Monomials monomials, Real[] departure) {
        if (departure.length != monomials.variables()) {
            throw new IllegalArgumentException("A polynomial in " + monomials.variables()
                    + " variables was given a departure of length " + departure.length);
        }
        Real[] sums = new Real[polynomials.length];
        Arrays.fill(sums, Real.ZERO);
        addTerms(polynomials, monomials, departure, 0, Real.ONE, sums);
        return sums;
    }

    /** Adds one monomial's terms after those of its multiples, so that small terms are summed first. */
    private static void addTerms(
            Jet[] polynomials, Monomials monomials, Real[] departure, int monomial, Real power, Real[] sums) {
        if (monomial < monomials.start(monomials.order())) {
            for (int v = monomials.last(monomial); v < departure.length; v++) {
                if (!departure[v].isZero()) {
                    Real next = power.multiply(departure[v]);
                    addTerms(polynomials, monomials, departure, monomials.times(monomial, v), next, sums);
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i].add(polynomials[i].get(monomial).multiply(power));
        }
    }

    @Override
    public String toString() {
        return "TaylorMap[order " + order() + ", " + variables() + " variables, " + outputs() + " outputs]";
    }

    /** The mean and covariance of a map's outputs. Immutable. */
    public static final class Moments {
        private final double[] mean;
        private final DMatrixRMaj covariance;

        private Moments(double[] mean, DMatrixRMaj covariance) {
            this.mean = mean;
            this.covariance = covariance;
        }

        /** Returns the mean. */
        public double[] mean() {
            return mean.clone();
        }

        /** Returns the covariance. */
        public DMatrixRMaj covariance() {
            return covariance.copy();
        }

        @Override
        public String toString() {
            double[] deviations = new double[mean.length];
            Arrays.setAll(deviations, i -> Math.sqrt(covariance.get(i, i)));
            return "Moments[mean " + Arrays.toString(mean) + ", deviations " + Arrays.toString(deviations) + "]";
        }
    }
}
