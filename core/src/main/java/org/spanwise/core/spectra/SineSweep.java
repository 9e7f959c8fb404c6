package org.spanwise.core.spectra;

import java.util.function.DoubleUnaryOperator;
import org.spanwise.core.internal.Require;

/**
 * A sinusoid of unit amplitude whose frequency moves from one value to another, for driving an input. It starts from zero
 * at time zero, and is zero before that and after its duration; give the transient a breakpoint there if it runs on.
 */
public final class SineSweep implements DoubleUnaryOperator {
    private final double duration;
    private final DoubleUnaryOperator cycles;

    private SineSweep(double duration, DoubleUnaryOperator cycles) {
        this.duration = Require.positive("duration", duration);
        this.cycles = cycles;
    }

    /** Returns a sweep whose instantaneous frequency, in Hz, changes evenly over a duration in seconds. */
    public static SineSweep linear(double from, double to, double duration) {
        double slope = (Require.nonNegative("to", to) - Require.nonNegative("from", from)) / duration;
        return new SineSweep(duration, time -> (from + slope * time / 2) * time);
    }

    /** Returns a sweep that spends equally long in each octave. */
    public static SineSweep logarithmic(double from, double to, double duration) {
        double growth = Math.log(Require.positive("to", to) / Require.positive("from", from)) / duration;
        return new SineSweep(duration, time -> growth == 0 ? from * time : from * Math.expm1(growth * time) / growth);
    }

    /** Returns the value at a time in seconds. */
    @Override
    public double applyAsDouble(double time) {
        return time < 0 || time > duration ? 0 : Math.sin(2 * Math.PI * cycles.applyAsDouble(time));
    }
}
