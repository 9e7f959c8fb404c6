package org.spanwise.examples.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.linear.FrequencyResponse;

/** Comparisons of results that have no dimensions. */
final class Agreement {
    /** A response that should vanish, as that of a welded body does, is compared with this share of a usual one. */
    static final double SLIGHT = 1e-3;

    private Agreement() {}

    static double largest(double... values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Returns (one − other)/divisor. */
    static double[] difference(double[] one, double[] other, double divisor) {
        assertEquals(one.length, other.length, "the number of values");
        return IntStream.range(0, one.length)
                .mapToDouble(i -> (one[i] - other[i]) / divisor)
                .toArray();
    }

    /** Bounds the largest error, over the largest expected value or a least size. */
    static void assertAgree(String what, double[] expected, double[] actual, double least, double bound) {
        assertEquals(0, largest(difference(expected, actual, Math.max(least, largest(expected)))), bound, what);
    }

    /** Returns the real and imaginary parts of numbers, over their unit. */
    static double[] parts(List<Complex> numbers, double unit) {
        return numbers.stream()
                .flatMapToDouble(number -> DoubleStream.of(number.getReal() / unit, number.getImaginary() / unit))
                .toArray();
    }

    /** Returns frequencies, rad/s, below and among a rig's lowest modes. */
    static double[] frequencies(Units units) {
        return DoubleStream.of(0.13, 1.7, 7.9).map(w -> w / units.time()).toArray();
    }

    /** Returns the gains from the push to the probes. */
    static double[] gains(Rig rig, FrequencyResponse response) {
        return parts(
                rig.probes().stream()
                        .flatMap(probe -> response.gain(rig.push().name(), probe.name()).stream())
                        .toList(),
                rig.units().length() / rig.units().force());
    }
}
