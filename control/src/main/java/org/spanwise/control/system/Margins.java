package org.spanwise.control.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.system.NyquistCurve;
import org.spanwise.control.internal.system.NyquistCurve.Point;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * How far a loop L under negative feedback is from the stability boundary, where L = −1. Each margin is the least over
 * all crossings, which are sought around every pole, however lightly damped. They are margins of safety only if the loop
 * {@linkplain #isStable() is stable}. Gain margins beyond 160 dB count as none.
 */
public final class Margins {
    private final boolean stable;
    private final double modulus;
    private final double gain;
    private final double phaseCrossover;
    private final double gainReduction;
    private final double phase;
    private final double gainCrossover;
    private final double delay;
    private final List<Caution> cautions;

    private Margins(boolean stable, NyquistCurve curve, List<Caution> cautions) {
        this.cautions = cautions;
        this.stable = stable;
        modulus = curve.nearest().clearance();
        List<Point> onAxis = curve.phaseCrossings();
        Optional<Point> above =
                onAxis.stream().filter(point -> factor(point) >= 1).min(Comparator.comparingDouble(Margins::factor));
        gain = above.map(Margins::factor).orElse(Double.POSITIVE_INFINITY);
        phaseCrossover = above.map(Point::frequency).orElse(Double.NaN);
        gainReduction = onAxis.stream()
                .mapToDouble(Margins::factor)
                .filter(f -> f < 1)
                .max()
                .orElse(0);
        List<Point> onCircle = curve.gainCrossings();
        Optional<Point> least = onCircle.stream().min(Comparator.comparingDouble(point -> Math.abs(lag(point))));
        phase = least.map(Margins::lag).orElse(Double.POSITIVE_INFINITY);
        gainCrossover = least.map(Point::frequency).orElse(Double.NaN);
        delay = onCircle.stream()
                .mapToDouble(point -> (lag(point) + (lag(point) < 0 ? 2 * Math.PI : 0)) / point.frequency())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the margins of a loop with one input and one output. */
    public static Margins of(StateSpace loop) {
        Arguments.shaped("The loop, as outputs by inputs,", loop.d(), 1, 1);
        return of(loop, 0);
    }

    /** Returns the margins in one channel of a square loop, counted from zero, with the other channels closed. */
    public static Margins of(StateSpace loop, int channel) {
        int size = Arguments.square("The loop, as outputs by inputs,", loop.d()).rows();
        Require.within("channel", channel, 0, size - 1);
        Realization open = Realization.of(loop).balanced();
        Matrix gains = Matrix.identity(size).times(-1);
        StateSpace closed = open.closed(gains).model(loop.sampleTime(), loop.inputs(), loop.outputs());
        gains.set(channel, channel, 0);
        StateSpace single = open.closed(gains)
                .model(loop.sampleTime(), loop.inputs(), loop.outputs())
                .from(loop.inputs().get(channel))
                .to(loop.outputs().get(channel));
        List<Complex> poles = new ArrayList<>(single.poles());
        poles.addAll(closed.poles());
        return new Margins(closed.isStable(), new NyquistCurve(single, poles), loop.cautions());
    }

    private static double factor(Point point) {
        return -1 / point.value().getReal();
    }

    private static double lag(Point point) {
        return point.value().negate().getArgument();
    }

    /** Returns whether the closed loop is stable. */
    public boolean isStable() {
        return stable;
    }

    /** Returns the least factor above 1 on the gain that puts a pole on the boundary, or infinity. */
    public double gain() {
        return gain;
    }

    /** Returns the greatest factor below 1 on the gain that puts a pole on the boundary, or zero. */
    public double gainReduction() {
        return gainReduction;
    }

    /** Returns the frequency at which {@link #gain()} is found, rad/s, or NaN if there is none. */
    public double phaseCrossover() {
        return phaseCrossover;
    }

    /** Returns the least shift of phase that puts a pole on the boundary, rad: negative for a lead, or infinity. */
    public double phase() {
        return phase;
    }

    /** Returns the frequency at which {@link #phase()} is found, rad/s, or NaN if there is none. */
    public double gainCrossover() {
        return gainCrossover;
    }

    /** Returns the least delay that turns a crossing of unit gain onto −1, s, or infinity. */
    public double delay() {
        return delay;
    }

    /** Returns the least distance of L from −1, which is the inverse of the peak sensitivity. */
    public double modulus() {
        return modulus;
    }

    /** Returns the cautions of the loop. */
    public List<Caution> cautions() {
        return cautions;
    }

    @Override
    public String toString() {
        return (stable ? "Stable" : "Unstable") + " loop with gain margins " + Numbers.digits(gainReduction, 4)
                + " and "
                + Numbers.digits(gain, 4) + ", phase margin " + Numbers.digits(Math.toDegrees(phase), 4)
                + "°, delay margin " + Numbers.digits(delay, 4) + " s" + Cautions.lines(cautions);
    }
}
