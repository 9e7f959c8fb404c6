package org.spanwise.control.system;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.linear.StateSpace;

/** A pole with its frequency and damping. A discrete pole z is described by the continuous pole ln(z)/T. */
public final class Pole {
    private final Complex value;
    private final Complex continuous;

    private Pole(Complex value, double sampleTime) {
        this.value = value;
        continuous = sampleTime > 0
                ? new Complex(Math.log(value.norm()) / sampleTime, value.getArgument() / sampleTime)
                : value;
    }

    /** Returns the poles of a model by ascending frequency, with one for each conjugate pair. */
    public static List<Pole> allOf(StateSpace model) {
        return model.poles().stream()
                .filter(value -> value.getImaginary() >= 0)
                .map(value -> new Pole(value, model.sampleTime()))
                .sorted(Comparator.comparingDouble(Pole::angularFrequency))
                .toList();
    }

    /** Returns the pole of a model that has the least damping ratio. */
    public static Pole leastDamped(StateSpace model) {
        Require.atLeast("the order of the model", model.order(), 1);
        return Collections.min(allOf(model), Comparator.comparingDouble(Pole::dampingRatio));
    }

    /** Returns the eigenvalue of the state matrix. */
    public Complex value() {
        return value;
    }

    /** Returns the undamped natural frequency, rad/s. */
    public double angularFrequency() {
        return Math.hypot(continuous.getReal(), continuous.getImaginary());
    }

    /** Returns the undamped natural frequency, Hz. */
    public double frequency() {
        return angularFrequency() / (2 * Math.PI);
    }

    /** Returns the rate at which the amplitude grows, 1/s: negative if it decays. */
    public double growthRate() {
        return continuous.getReal();
    }

    /** Returns the fraction of critical damping: negative if the motion grows, and zero for a pole at rest. */
    public double dampingRatio() {
        double frequency = angularFrequency();
        return frequency == 0 ? 0 : Double.isInfinite(frequency) ? 1 : -growthRate() / frequency;
    }

    @Override
    public String toString() {
        return "Pole at " + Domain.describe(value) + ": " + Numbers.brief(frequency()) + " Hz, damping ratio "
                + Numbers.brief(dampingRatio());
    }
}
