package org.spanwise.core.internal.series;

import org.spanwise.autodiff.Real;
import org.spanwise.core.series.RateFunction;

/** Calls a user's right-hand side and checks its shape. */
public final class RateCalls {
    private RateCalls() {}

    public static Real[] of(RateFunction function, Real time, Real[] state) {
        Real[] rates = function.rates(time, state.clone());
        if (rates.length != state.length) {
            throw new IllegalArgumentException(
                    "The function returned " + rates.length + " rates for " + state.length + " states");
        }
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] == null) {
                throw new IllegalArgumentException("The function left the rate of state " + i + " null");
            }
        }
        return rates;
    }

    /** Returns the values of numbers, refusing any whose derivatives would be lost. */
    public static double[] plain(String owner, Real[] numbers) {
        for (Real number : numbers) {
            if (!number.isConstant()) {
                throw new IllegalArgumentException(
                        owner
                                + " holds a number of another differentiation, which a flow cannot carry. Make it a state whose rate is zero, and use Propagator.apply.");
            }
        }
        return Real.values(numbers);
    }

    /** Returns the index of the first entry that is NaN or infinite, or −1. */
    public static int firstNonFinite(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }
}
