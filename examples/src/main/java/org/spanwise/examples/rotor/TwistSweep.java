package org.spanwise.examples.rotor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.linear.FrequencyResponse;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spectra.SineSweep;
import org.spanwise.core.spectra.Spectra;
import org.spanwise.core.spectra.TransferEstimate;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.Plot;
import org.spanwise.report.ProgressBar;

/**
 * A sine sweep from 1 to 199 Hz of all the blades' actuators at once.
 *
 * @param run the command and the twist that it adds at a tip, in degrees
 * @param measured the transfer function between them
 * @param linear the size of the linearised model's exact response, at the same frequencies
 */
public record TwistSweep(History run, TransferEstimate measured, List<Double> linear) {
    /** Sweeps for a second at a fraction of full voltage, and lets the blades come to rest. */
    public static TwistSweep of(ModelRotor rotor, State hover, double amplitude) {
        Output command = Output.of("command", rotor.twists.get(0));
        Output twist =
                Output.of("added tip twist (deg)", rotor.tipTwist().subtract(Signal.of(hover.value(rotor.tipTwist()))));
        SineSweep sine = SineSweep.linear(1, 199, 1);
        Transient sweep =
                Transient.from(hover).method(Method.generalizedAlpha(4e-4, 0.8).tolerance(1e-7));
        for (Input blade : rotor.twists) {
            sweep = sweep.drive(blade, time -> amplitude * sine.applyAsDouble(time));
        }
        History run = sweep.record(command, twist)
                .progress(ProgressBar.titled("Sweep"))
                .until(1.2);
        TransferEstimate measured = Spectra.of(run).transfer(command, twist);

        double[] band = Arrays.stream(measured.frequencies())
                .filter(hertz -> hertz <= 150)
                .map(hertz -> 2 * Math.PI * hertz)
                .toArray();
        FrequencyResponse exact =
                Linearization.about(hover).from(rotor.twists).to(twist).frequencyResponse(band);
        return new TwistSweep(
                run,
                measured,
                IntStream.range(0, band.length)
                        .mapToObj(i -> Arrays.stream(exact.matrix(i)[0])
                                .reduce(Complex.ZERO, Complex::add)
                                .norm())
                        .toList());
    }

    /** Plots the two transfer functions, up to 150 Hz. */
    public Plot plot() {
        double[] hertz = Arrays.copyOf(measured.frequencies(), linear.size());
        return Plot.titled("Transfer function")
                .axes("frequency (Hz)", "tip twist for full voltage (deg)")
                .line("swept", hertz, Arrays.copyOf(measured.magnitude(), linear.size()))
                .dashed(
                        "linearised",
                        hertz,
                        linear.stream().mapToDouble(size -> size).toArray());
    }
}
