package org.spanwise.core.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Expected values are those of the sinusoids, noise and filters from which the signals are made. */
class SpectraTest {
    private static final double STEP = 0.01;
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 6000).mapToDouble(i -> i * STEP).toArray();

    private static double[] sampled(DoubleUnaryOperator signal) {
        return Arrays.stream(TIMES).map(signal).toArray();
    }

    @Property(seed = "1", tries = 10)
    void sinusoidShowsItsFrequencyAmplitudeAndPower(@ForAll @DoubleRange(min = 1, max = 40) double frequency) {
        double[] values = sampled(t -> 5 + 3 * Math.cos(2 * Math.PI * frequency * t + 0.7));
        Spectrum spectrum = Spectra.at(TIMES).spectrum(values);
        assertEquals(frequency, spectrum.peak(), 0.002 / 60);
        assertEquals(3, Arrays.stream(spectrum.amplitudes()).max().orElseThrow(), 0.04 * 3);
        assertEquals(4.5, Arrays.stream(spectrum.density()).sum() * spectrum.frequencies()[1], 1e-3);
        Complex harmonic = Spectra.at(TIMES).after(7).harmonic(values, frequency);
        assertEquals(3, harmonic.norm(), 1e-10);
        assertEquals(0.7, harmonic.getArgument(), 1e-10);
    }

    @Test
    void harmonicsOfWholePeriodsDoNotMix() {
        double[] values = sampled(t -> Math.cos(2 * Math.PI * t) + 100 * Math.sin(4 * Math.PI * t));
        assertEquals(
                0,
                Spectra.at(TIMES).after(57.999).harmonic(values, 1).subtract(1).norm(),
                1e-10);
    }

    @Test
    void filteredNoiseGivesTheFilter() {
        Random random = new Random(1);
        double[] input = sampled(t -> random.nextGaussian());
        double[] output = new double[input.length];
        for (int i = 1; i < output.length; i++) {
            output[i] = 0.5 * output[i - 1] + input[i];
        }
        TransferEstimate estimate = Spectra.at(TIMES).segments(20).transfer(input, output);
        double[] frequencies = estimate.frequencies();
        for (int k = 10; k < frequencies.length; k += 50) {
            Complex delay = new Complex(0, -2 * Math.PI * frequencies[k] * STEP).exp();
            assertEquals(
                    0,
                    estimate.gain()
                            .get(k)
                            .multiply(delay.multiply(-0.5).add(1))
                            .subtract(1)
                            .norm(),
                    0.02);
            assertEquals(1, estimate.coherence()[k], 5e-4);
        }
        double[] unrelated = sampled(t -> random.nextGaussian());
        double[] coherence =
                Spectra.at(TIMES).segments(20).transfer(input, unrelated).coherence();
        assertEquals(1.0 / 20, Arrays.stream(coherence).average().orElseThrow(), 0.02);
    }

    @Test
    void pulseResponseOfATransientGivesTheOscillator() {
        Model.Builder parts = Model.builder();
        Signal pulse = Signal.ofTime(t -> t.subtract(1).square().multiply(-25).exp());
        RigidBody block = parts.add("block", RigidBody.of(1, 1, 1, 1));
        Joint slider = parts.add(
                "slider",
                Joint.slider(Frame.GROUND, block, Vector3D.PLUS_I)
                        .spring(40)
                        .damper(3)
                        .actuated(pulse));
        Output force = parts.output("force", pulse);
        Output travel = parts.output("travel", slider.travel());
        History run =
                Transient.from(parts.build()).breakpoints(1).outputEvery(0.02).until(12.345);
        TransferEstimate estimate = Spectra.of(run).transfer(force, travel);
        double w = 2 * Math.PI * estimate.frequencies()[40];
        assertEquals(1 / Math.hypot(40 - w * w, 3 * w), estimate.magnitude()[40], 1e-6);
        assertEquals(-Math.atan2(3 * w, 40 - w * w), estimate.phase()[40], 2e-5);
    }

    @Test
    void unevenSamplesAreRefused() {
        double[] times = sampled(t -> t * t);
        String message = assertThrows(
                        IllegalArgumentException.class, () -> Spectra.at(times).spectrum(times))
                .getMessage();
        assertTrue(message.contains("evenly spaced"), message);
    }
}
