package org.spanwise.core.spectra;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** How a signal's variation is spread over frequency, from zero to half the sampling rate. */
public final class Spectrum {
    private final double[] frequencies;
    private final double[] amplitudes;
    private final double[] density;

    Spectrum(double[] frequencies, double[] amplitudes, double[] density) {
        this.frequencies = frequencies;
        this.amplitudes = amplitudes;
        this.density = density;
    }

    /** Returns the frequencies, Hz. */
    public double[] frequencies() {
        return frequencies.clone();
    }

    /** Returns the spectrum scaled so that a steady sinusoid peaks at its amplitude, to within 4%. */
    public double[] amplitudes() {
        return amplitudes.clone();
    }

    /** Returns the one-sided power spectral density, in the signal's unit squared per Hz. Its integral is the variance. */
    public double[] density() {
        return density.clone();
    }

    /** Returns the frequency of the highest peak, Hz. */
    public double peak() {
        return peak(0, frequencies[frequencies.length - 1]);
    }

    /**
     * Returns the frequency of the highest peak in a band, interpolated between the lines; all in Hz.
     *
     * @throws SolverException if the band holds no peak
     */
    public double peak(double lowest, double highest) {
        return peak(frequencies, density, lowest, highest);
    }

    static double peak(double[] frequencies, double[] density, double lowest, double highest) {
        int top = IntStream.range(1, frequencies.length - 1)
                .filter(bin -> frequencies[bin] >= lowest && frequencies[bin] <= highest)
                .filter(bin -> density[bin] > density[bin - 1] && density[bin] >= density[bin + 1])
                .boxed()
                .max(Comparator.comparingDouble(bin -> density[bin]))
                .orElseThrow(() -> new SolverException("The spectrum has no peak between " + Numbers.brief(lowest)
                        + " and " + Numbers.brief(highest) + " Hz"));
        // The top of a windowed peak is nearly a parabola in the logarithm.
        double below = Math.log(Math.max(density[top - 1] / density[top], Double.MIN_NORMAL));
        double above = Math.log(Math.max(density[top + 1] / density[top], Double.MIN_NORMAL));
        return frequencies[top]
                + Math.min(frequencies[top + 1] - frequencies[top], frequencies[top] - frequencies[top - 1])
                        * (below - above)
                        / (2 * (below + above));
    }

    @Override
    public String toString() {
        return "Spectrum of " + frequencies.length + " lines up to "
                + Numbers.brief(frequencies[frequencies.length - 1]) + " Hz";
    }
}
