package org.spanwise.contact.law;

import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** A coefficient of a law: a number, or a signal that a model turns into one. A parameter has its initial value until then. */
record Coefficient(
        String name, @Nullable Signal signal, @Nullable Real known) {
    static Coefficient positive(String name, double value) {
        return new Coefficient(name, null, Real.of(Require.positive(name, value)));
    }

    static Coefficient nonNegative(String name, double value) {
        return new Coefficient(name, null, Real.of(Require.nonNegative(name, value)));
    }

    static Coefficient positive(String name, Signal signal) {
        return new Coefficient(
                name, signal, signal instanceof Parameter p ? positive(name, p.initialValue()).known : null);
    }

    static Coefficient nonNegative(String name, Signal signal) {
        return new Coefficient(
                name, signal, signal instanceof Parameter p ? nonNegative(name, p.initialValue()).known : null);
    }

    Real value() {
        if (known == null) {
            throw new IllegalArgumentException(
                    "The " + name + " is a signal, which has a value only in a model. Call at(now) on the law first.");
        }
        return known;
    }

    /** Returns the plain value, or NaN if there is none. */
    double plain() {
        return known != null && known.isConstant() ? known.value() : Double.NaN;
    }

    Coefficient at(Context now) {
        return signal == null ? this : new Coefficient(name, null, signal.at(now));
    }

    Coefficient with(Parameter parameter, Real value) {
        return parameter.equals(signal) ? new Coefficient(name, null, value) : this;
    }

    @Override
    public String toString() {
        return name + " " + (Double.isNaN(plain()) ? "variable" : Numbers.brief(plain()));
    }
}
