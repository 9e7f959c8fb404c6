package org.spanwise.core.signal;

import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;

/**
 * A scalar that depends on the time and state of a model. Components take signals for whatever may vary, and results
 * are read through them.
 *
 * <p>A signal is traced once and compiled, so it must be a pure function of its context, and must choose with {@link
 * Real#select} instead of {@code if}.
 */
@FunctionalInterface
public interface Signal {
    /** Returns the value. */
    Real at(Context now);

    /** Returns a constant signal. */
    static Signal of(double value) {
        Real constant = Real.of(Require.finite("value", value));
        return now -> constant;
    }

    /** Returns a function of the time in seconds. */
    static Signal ofTime(UnaryOperator<Real> function) {
        return now -> function.apply(now.time());
    }

    /** Returns a function of this signal. */
    default Signal map(UnaryOperator<Real> function) {
        return now -> function.apply(at(now));
    }

    /** Returns the sum. */
    default Signal add(Signal other) {
        return now -> at(now).add(other.at(now));
    }

    /** Returns the difference. */
    default Signal subtract(Signal other) {
        return now -> at(now).subtract(other.at(now));
    }

    /** Returns this signal scaled. */
    default Signal multiply(double factor) {
        Require.finite("factor", factor);
        return now -> at(now).multiply(factor);
    }

    /** Returns the rate of change, within the limits of {@link Context#rateOf(Real)}. */
    default Signal rate() {
        return now -> now.rateOf(at(now));
    }
}
