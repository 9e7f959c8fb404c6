package org.spanwise.contact.sea;

import org.hipparchus.complex.Complex;
import org.spanwise.autodiff.Table;
import org.spanwise.core.internal.Require;

/**
 * A response amplitude operator: the motion of one freedom of a ship in a regular wave of unit amplitude, in m/m or rad/m.
 * The wave cos ωt gives the motion |H| cos(ωt + arg H), so a positive phase leads. The ship makes no way: its frequency
 * of encounter is that of the wave.
 */
@FunctionalInterface
public interface Rao {
    /** Returns H at a frequency in rad/s. */
    Complex at(double frequency);

    /** Returns the same amplitude and phase, in radians, at every frequency. */
    static Rao constant(double amplitude, double phase) {
        Require.nonNegative("amplitude", amplitude);
        Complex gain = new Complex(Math.cos(Require.finite("phase", phase)), Math.sin(phase)).multiply(amplitude);
        return frequency -> gain;
    }

    /** Returns H = gain/(1 − r² + 2iζr), where r is the frequency over the natural one, whose period is in seconds. */
    static Rao resonant(double gain, double naturalPeriod, double dampingRatio) {
        Require.finite("gain", gain);
        Require.positive("the natural period", naturalPeriod);
        Require.positive("the damping ratio", dampingRatio);
        return frequency -> {
            double ratio = frequency * naturalPeriod / (2 * Math.PI);
            return new Complex(gain).divide(new Complex(1 - ratio * ratio, 2 * dampingRatio * ratio));
        };
    }

    /**
     * Interpolates amplitude and phase linearly, the phase by the shorter way round. Below the table its first entry
     * holds; above it the ship does not respond.
     *
     * @param frequencies increasing, rad/s
     * @param phases rad
     */
    static Rao table(double[] frequencies, double[] amplitudes, double[] phases) {
        Require.atLeast("the number of frequencies", frequencies.length, 2);
        for (double amplitude : Require.length("amplitudes", amplitudes, frequencies.length)) {
            Require.nonNegative("an amplitude", amplitude);
        }
        Require.finite("phases", Require.length("phases", phases, frequencies.length));
        Table size = Table.linear(frequencies, amplitudes);
        Table lead = Table.linear(frequencies, Track.unwrapped(phases));
        double highest = frequencies[frequencies.length - 1];
        return frequency -> frequency > highest
                ? Complex.ZERO
                : constant(size.at(frequency), lead.at(frequency)).at(frequency);
    }

    /** Takes this as the response per radian of wave slope in deep water, as roll and pitch are often given: H × iω²/g. */
    default Rao perWaveSlope() {
        return frequency -> at(frequency).multiply(new Complex(0, frequency * frequency / 9.80665));
    }
}
