package org.spanwise.core.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Semidefinite;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.History;

/**
 * Frequency analysis of evenly sampled signals, from a transient or a measurement. Record a transient with {@code
 * outputEvery}; extra samples at events or at its end are left out. Frequencies are in Hz.
 */
public final class Spectra {
    private static final int FEWEST_SAMPLES = 8;

    // Measured times are often printed with few digits.
    private static final double JITTER = 1e-3;

    private final double[] times;
    private final @Nullable History history;
    private final double start;
    private final int segments;

    private Spectra(double[] times, @Nullable History history, double start, int segments) {
        this.times = times;
        this.history = history;
        this.start = start;
        this.segments = segments;
    }

    /** Analyses the signals of a run. */
    public static Spectra of(History history) {
        return new Spectra(history.times(), history, Double.NEGATIVE_INFINITY, 1);
    }

    /** Analyses arrays sampled at these times, s. */
    public static Spectra at(double[] times) {
        return new Spectra(Require.finite("times", times).clone(), null, Double.NEGATIVE_INFINITY, 1);
    }

    /** Leaves out the samples before a time, such as a starting transient, s. */
    public Spectra after(double time) {
        return new Spectra(times, history, Require.finite("time", time), segments);
    }

    /** Averages over this many half-overlapping segments (Welch, 1967), which trades resolution for less scatter. */
    public Spectra segments(int count) {
        return new Spectra(times, history, start, Require.atLeast("the number of segments", count, 1));
    }

    /** Returns the spectrum of a recorded signal. */
    public Spectrum spectrum(Signal signal) {
        return spectrum(recorded(signal));
    }

    /** Returns the spectrum of values about their mean, through a Hann window. */
    public Spectrum spectrum(double[] values) {
        Grid grid = grid();
        double[] window = hann(segmentLength(grid));
        List<Complex[]> transforms = transforms(grid.pick(values), window, true);
        double[] power = power(transforms);
        double sum = Arrays.stream(window).sum();
        double squares = Arrays.stream(window).map(weight -> weight * weight).sum();
        double[] amplitude = new double[power.length];
        double[] density = new double[power.length];
        for (int bin = 0; bin < power.length; bin++) {
            int sides = bin == 0 || bin == power.length - 1 ? 1 : 2;
            amplitude[bin] = sides * Math.sqrt(power[bin]) / sum;
            density[bin] = sides * power[bin] * grid.interval / squares;
        }
        return new Spectrum(frequencies(power.length, grid), amplitude, density);
    }

    /** Returns the transfer function between two recorded signals. */
    public TransferEstimate transfer(Signal input, Signal output) {
        return transfer(recorded(input), recorded(output));
    }

    /**
     * Returns the cross spectrum over the input's spectrum, which noise on the output does not bias. With one segment
     * the record must run from rest to rest, as a pulse or a sweep that has died away does, and is taken as it stands.
     * With more, as for random excitation, each goes through a Hann window. Frequencies that the input does not excite
     * are left out.
     */
    public TransferEstimate transfer(double[] input, double[] output) {
        Grid grid = grid();
        double[] window = hann(segmentLength(grid));
        if (segments == 1) {
            Arrays.fill(window, 1);
        }
        List<Complex[]> causes = transforms(grid.pick(input), window, segments > 1);
        List<Complex[]> effects = transforms(grid.pick(output), window, segments > 1);
        double[] causePower = power(causes);
        double[] effectPower = power(effects);
        double[] frequencies = frequencies(causePower.length, grid);
        double least = 1e-12 * Arrays.stream(causePower).max().orElse(0);
        int[] bins = IntStream.range(0, causePower.length)
                .filter(bin -> causePower[bin] > least)
                .toArray();
        if (bins.length == 0) {
            throw new IllegalArgumentException("The input is constant, so it shows no transfer function");
        }
        Complex[] gain = new Complex[bins.length];
        double[] coherence = new double[bins.length];
        for (int k = 0; k < bins.length; k++) {
            int bin = bins[k];
            Complex cross = Complex.ZERO;
            for (int segment = 0; segment < segments; segment++) {
                cross = cross.add(effects.get(segment)[bin].multiply(causes.get(segment)[bin].conjugate()));
            }
            gain[k] = cross.divide(segments * causePower[bin]);
            coherence[k] = effectPower[bin] == 0 ? 0 : Math.pow(gain[k].norm(), 2) * causePower[bin] / effectPower[bin];
        }
        return new TransferEstimate(
                Arrays.stream(bins).mapToDouble(bin -> frequencies[bin]).toArray(), List.of(gain), coherence);
    }

    /** Returns one harmonic of a recorded signal. */
    public Complex harmonic(Signal signal, double frequency) {
        return harmonic(recorded(signal), frequency);
    }

    /**
     * Returns the complex amplitude c of the part Re(c·exp(2πi·f·t)) at a known frequency in Hz, such as a multiple of a
     * rotor's speed. It is fitted, with a constant, through a Hann window: other harmonics leave no trace in a record of
     * two or more whole periods, and little in any long one.
     */
    public Complex harmonic(double[] values, double frequency) {
        Grid grid = grid();
        double[] samples = grid.pick(values);
        double duration = grid.interval * (samples.length - 1);
        Require.within("the frequency, for this record,", frequency, (1 - JITTER) / duration, 0.49 / grid.interval);
        DMatrixRMaj normal = new DMatrixRMaj(3, 3);
        DMatrixRMaj right = new DMatrixRMaj(3, 1);
        for (int i = 0; i < samples.length; i++) {
            double angle = 2 * Math.PI * frequency * times[grid.places[i]];
            double weight = Math.pow(Math.sin(Math.PI * i / (samples.length - 1)), 2);
            double[] terms = {Math.cos(angle), -Math.sin(angle), 1};
            for (int row = 0; row < 3; row++) {
                right.add(row, 0, weight * terms[row] * samples[i]);
                for (int column = 0; column < 3; column++) {
                    normal.add(row, column, weight * terms[row] * terms[column]);
                }
            }
        }
        Semidefinite.Inversion inversion = Semidefinite.invert(normal);
        if (inversion.firstSingular() >= 0) {
            throw new IllegalArgumentException("The " + samples.length + " samples are too few to tell a harmonic at "
                    + Numbers.brief(frequency) + " Hz from a constant. Record for longer.");
        }
        DMatrixRMaj fit = Matrices.times(inversion.inverse(), right);
        return new Complex(fit.get(0), fit.get(1));
    }

    private double[] recorded(Signal signal) {
        if (history == null) {
            throw new IllegalArgumentException("Signals come from a history. With plain times, pass arrays of values.");
        }
        return history.values(signal);
    }

    /** The samples that lie on an even grid. */
    private static final class Grid {
        final int[] places;
        final double interval;
        private final int recorded;

        Grid(int[] places, double interval, int recorded) {
            this.places = places;
            this.interval = interval;
            this.recorded = recorded;
        }

        double[] pick(double[] values) {
            Require.finite("values", Require.length("values", values, recorded));
            return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
        }
    }

    private Grid grid() {
        int[] late =
                IntStream.range(0, times.length).filter(i -> times[i] >= start).toArray();
        Require.atLeast("the number of samples", late.length, FEWEST_SAMPLES);
        double[] gaps = IntStream.range(1, late.length)
                .mapToDouble(k -> times[late[k]] - times[late[k - 1]])
                .toArray();
        double interval = Require.positive(
                "the usual interval between samples",
                Arrays.stream(gaps).sorted().toArray()[gaps.length / 2]);
        int first = 0;
        while (Math.abs(gaps[first] - interval) > JITTER * interval) {
            first++;
        }
        int[] places = new int[late.length];
        int count = 0;
        // The record may begin off the grid, but by less than one interval.
        int begin = times[late[first]] - times[late[0]] < (1 - JITTER) * interval ? first : 0;
        for (int k = begin; k < late.length; k++) {
            double gap = count == 0 ? interval : times[late[k]] - times[places[count - 1]];
            if (gap > (1 + JITTER) * interval || gap < 0) {
                throw new IllegalArgumentException("The samples must be evenly spaced, but that at "
                        + Numbers.brief(times[late[k]]) + " s comes after " + Numbers.brief(gap) + " s instead of "
                        + Numbers.brief(interval) + " s. Record a transient with outputEvery.");
            }
            if (gap >= (1 - JITTER) * interval) {
                places[count++] = late[k];
            }
        }
        Require.atLeast("the number of evenly spaced samples", count, FEWEST_SAMPLES);
        double mean = (times[places[count - 1]] - times[places[0]]) / (count - 1);
        return new Grid(Arrays.copyOf(places, count), mean, times.length);
    }

    private int segmentLength(Grid grid) {
        int length = (int) (2L * grid.places.length / (segments + 1L));
        return Require.atLeast("the number of samples in a segment", length, FEWEST_SAMPLES);
    }

    private static double[] hann(int length) {
        return IntStream.range(0, length)
                .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / length), 2))
                .toArray();
    }

    /** Returns each segment's transform up to the Nyquist frequency, padded at least twofold so that peaks are smooth. */
    private List<Complex[]> transforms(double[] samples, double[] window, boolean aboutMean) {
        int padded = 4 * Integer.highestOneBit(window.length - 1);
        double level = aboutMean ? Arrays.stream(samples).average().orElse(0) : samples[0];
        List<Complex[]> transforms = new ArrayList<>();
        for (int segment = 0; segment < segments; segment++) {
            int offset = (int) ((long) segment * (samples.length - window.length) / Math.max(1, segments - 1));
            double[][] parts = new double[2][padded];
            for (int i = 0; i < window.length; i++) {
                parts[0][i] = window[i] * (samples[offset + i] - level);
            }
            FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
            transforms.add(IntStream.rangeClosed(0, padded / 2)
                    .mapToObj(bin -> new Complex(parts[0][bin], parts[1][bin]))
                    .toArray(Complex[]::new));
        }
        return transforms;
    }

    private static double[] power(List<Complex[]> transforms) {
        double[] power = new double[transforms.get(0).length];
        for (Complex[] transform : transforms) {
            Arrays.setAll(power, bin -> power[bin] + Math.pow(transform[bin].norm(), 2) / transforms.size());
        }
        return power;
    }

    private static double[] frequencies(int bins, Grid grid) {
        return IntStream.range(0, bins)
                .mapToDouble(bin -> bin / (2 * (bins - 1) * grid.interval))
                .toArray();
    }
}
