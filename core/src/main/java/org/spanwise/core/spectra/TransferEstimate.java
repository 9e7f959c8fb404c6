package org.spanwise.core.spectra;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathUtils;
import org.spanwise.core.SolverException;

/** A transfer function estimated from the histories of an input and an output. */
public final class TransferEstimate {
    private final double[] frequencies;
    private final List<Complex> gain;
    private final double[] coherence;

    TransferEstimate(double[] frequencies, List<Complex> gain, double[] coherence) {
        this.frequencies = frequencies;
        this.gain = gain;
        this.coherence = coherence;
    }

    /** Returns the frequencies, Hz. */
    public double[] frequencies() {
        return frequencies.clone();
    }

    /** Returns the complex gain at each frequency. */
    public List<Complex> gain() {
        return gain;
    }

    /** Returns the ratio of the amplitudes at each frequency. */
    public double[] magnitude() {
        return gain.stream().mapToDouble(Complex::norm).toArray();
    }

    /** Returns the lead of the output in radians, unwrapped so that neighbours differ by no more than π. */
    public double[] phase() {
        double[] phase = gain.stream().mapToDouble(Complex::getArgument).toArray();
        for (int k = 1; k < phase.length; k++) {
            phase[k] = MathUtils.normalizeAngle(phase[k], phase[k - 1]);
        }
        return phase;
    }

    /** Returns the share of the output's power that the input explains, from 0 to 1. It needs several segments. */
    public double[] coherence() {
        return coherence.clone();
    }

    /**
     * Returns the frequency of the highest resonance in a band, interpolated between the lines; all in Hz.
     *
     * @throws SolverException if the band holds no peak
     */
    public double peak(double lowest, double highest) {
        return Spectrum.peak(frequencies, magnitude(), lowest, highest);
    }

    @Override
    public String toString() {
        return "Transfer function estimated at " + frequencies.length + " frequencies";
    }
}
