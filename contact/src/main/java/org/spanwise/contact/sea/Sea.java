package org.spanwise.contact.sea;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * One long-crested seaway drawn from a spectrum: the elevation is Σ √(2 S(ω_k) Δω_k) cos(ω_k t + ε_k). The bands Δω run
 * in geometric steps from half the peak frequency to five times it, which holds 99.8% of the variance. Each frequency
 * lies at random in its band, so the sea never repeats. One seed always gives the same sea. Immutable.
 */
public final class Sea {
    private static final double LOWEST = 0.5;
    private static final double HIGHEST = 5;

    private final WaveSpectrum spectrum;
    private final long seed;
    private final List<Harmonic> waves = new ArrayList<>();

    private Sea(WaveSpectrum spectrum, long seed, int count) {
        this.spectrum = spectrum;
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        double ratio = Math.pow(HIGHEST / LOWEST, 1.0 / count);
        for (int band = 0; band < count; band++) {
            double from = LOWEST * spectrum.peakAngularFrequency() * Math.pow(ratio, band);
            double width = from * (ratio - 1);
            double frequency = from + width * random.nextDouble();
            waves.add(new Harmonic(
                    Math.sqrt(2 * spectrum.density(frequency) * width), frequency, 2 * Math.PI * random.nextDouble()));
        }
    }

    /** Returns a sea of 200 waves. */
    public static Sea of(WaveSpectrum spectrum, long seed) {
        return new Sea(spectrum, seed, 200);
    }

    /** Sets the number of waves, from 20 to 10,000. It hardly changes the cost of a simulation. */
    public Sea components(int count) {
        return new Sea(spectrum, seed, Require.within("the number of components", count, 20, 10_000));
    }

    /** Returns the height of the water at the origin, m, at a time in seconds. */
    public double elevation(double time) {
        Real now = Real.of(Require.finite("time", time));
        return waves.stream().mapToDouble(wave -> wave.at(now).value()).sum();
    }

    List<Harmonic> through(Rao rao) {
        return waves.stream()
                .map(wave -> {
                    Complex gain = rao.at(wave.frequency());
                    Require.finite("the response at " + Numbers.brief(wave.frequency()) + " rad/s", gain.norm());
                    return new Harmonic(
                            wave.amplitude() * gain.norm(), wave.frequency(), wave.phase() + gain.getArgument());
                })
                .toList();
    }

    @Override
    public String toString() {
        return "Sea of " + waves.size() + " waves from seed " + seed + " and a " + spectrum;
    }
}
