package org.spanwise.contact.sea;

import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * A one-sided spectrum of wave elevation over angular frequency, in the JONSWAP form (Hasselmann and others, 1973):
 *
 * <pre>
 * S(ω) = (1 − 0.287 ln γ) (5/16) H_s² ω_p⁴ ω⁻⁵ exp(−1.25 (ω_p/ω)⁴) γ^exp(−(ω − ω_p)²/(2 s² ω_p²))
 * </pre>
 *
 * <p>with s = 0.07 below the peak ω_p = 2π/T_p and 0.09 above it. The first factor keeps the variance within 2% of
 * H_s²/16 for γ up to 7. Immutable.
 */
public final class WaveSpectrum {
    private static final double LONGEST_PERIOD_IN_PEAKS = 3;
    private static final int POINTS_EACH_SIDE = 100;

    private final double height;
    private final double peak;
    private final double enhancement;

    private WaveSpectrum(double height, double period, double enhancement) {
        this.height = Require.positive("the significant height", height);
        this.peak = 2 * Math.PI / Require.positive("the peak period", period);
        this.enhancement = Require.within("the peak enhancement", enhancement, 1.0, 7.0);
    }

    /** Returns the fully developed sea of Pierson and Moskowitz (1964), γ = 1, from H_s in metres and T_p in seconds. */
    public static WaveSpectrum piersonMoskowitz(double significantHeight, double peakPeriod) {
        return new WaveSpectrum(significantHeight, peakPeriod, 1);
    }

    /** Returns a growing sea, from H_s in metres, T_p in seconds and γ, which is 3.3 on average. */
    public static WaveSpectrum jonswap(double significantHeight, double peakPeriod, double peakEnhancement) {
        return new WaveSpectrum(significantHeight, peakPeriod, peakEnhancement);
    }

    /** Returns ω_p, rad/s. */
    public double peakAngularFrequency() {
        return peak;
    }

    /** Returns S(ω), m²·s, at a frequency in rad/s. */
    public double density(double frequency) {
        if (Require.nonNegative("frequency", frequency) < 0.1 * peak) {
            return 0;
        }
        double fourth = Math.pow(peak / frequency, 4);
        double offPeak = (frequency / peak - 1) / (frequency < peak ? 0.07 : 0.09);
        double developed = 5.0 / 16 * height * height * fourth / frequency * Math.exp(-1.25 * fourth);
        return (1 - 0.287 * Math.log(enhancement))
                * developed
                * Math.pow(enhancement, Math.exp(-offPeak * offPeak / 2));
    }

    /** Returns ∫ ωⁿ S dω over all frequencies, for n from −1 to 3; the higher moments are infinite. */
    public double moment(int order) {
        Require.within("the order of a moment", order, -1, 3);
        // Over u = ω_p/ω the endless tail becomes a short smooth stretch.
        return overPeriods(order, 0, 1) + overPeriods(order, 1, LONGEST_PERIOD_IN_PEAKS);
    }

    private double overPeriods(int order, double from, double to) {
        return new GaussIntegratorFactory()
                .legendre(POINTS_EACH_SIDE, from, to)
                .integrate(u -> Math.pow(peak / u, order) * density(peak / u) * peak / (u * u));
    }

    /** Returns the mean time between upward crossings of the mean level, 2π √(m₀/m₂), s. */
    public double zeroCrossingPeriod() {
        return 2 * Math.PI * Math.sqrt(moment(0) / moment(2));
    }

    @Override
    public String toString() {
        return (enhancement == 1 ? "Pierson-Moskowitz" : "JONSWAP " + Numbers.brief(enhancement)) + " spectrum of "
                + Numbers.brief(height) + " m peaking at " + Numbers.brief(2 * Math.PI / peak) + " s";
    }
}
