package org.spanwise.autodiff;

import java.util.function.Function;
import org.spanwise.autodiff.internal.taylor.Monomials;

/** A compiled {@link TaylorMap#expand}, for a function that is expanded about many points. Immutable and thread-safe. */
public final class TaylorKernel {
    private final Monomials monomials;
    private final Kernel kernel;

    private TaylorKernel(Monomials monomials, Kernel kernel) {
        this.monomials = monomials;
        this.kernel = kernel;
    }

    /** Traces a function's expansion to an order. It is called once, and must branch only through {@link Real#select}. */
    public static TaylorKernel compile(int order, int variables, Function<Real[], Real[]> function) {
        Kernel kernel = Kernel.compile(
                variables, x -> TaylorMap.expand(order, function, x).coefficients());
        return new TaylorKernel(Monomials.of(variables, order), kernel);
    }

    /** Returns the expansion about a point. */
    public TaylorMap at(double... point) {
        if (point.length != monomials.variables()) {
            throw new IllegalArgumentException(this + " was given a point of length " + point.length);
        }
        return TaylorMap.of(monomials.order(), point, kernel.evaluate(point));
    }

    /** Returns the kernel from a point to all {@link TaylorMap#coefficients()}, for loops that must not allocate. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns where {@link #kernel()} puts one output's coefficient of the term with these exponents. */
    public int index(int output, int... exponents) {
        if (output < 0 || output >= kernel.outputs() / monomials.size()) {
            throw new IllegalArgumentException(this + " has no output " + output);
        }
        return output * monomials.size() + monomials.index(exponents);
    }

    @Override
    public String toString() {
        return "TaylorKernel[order " + monomials.order() + ", " + monomials.variables() + " variables, "
                + kernel.operations() + " operations]";
    }
}
