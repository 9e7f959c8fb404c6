package org.spanwise.examples.rotor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spectra.Spectra;
import org.spanwise.core.transients.Stepper;
import org.spanwise.report.ProgressBar;
import org.spanwise.report.data.Geometry;
import org.spanwise.report.data.Vtk;

/**
 * The states of a rotor over two whole revolutions, evenly spaced and with both ends.
 *
 * @param states the states in order of time
 */
public record Revolutions(List<State> states) {
    /** The samples in a revolution, which resolve harmonics up to the eleventh. */
    public static final int SAMPLES = 24;

    /** Flies on for two revolutions, and writes the scene at each sample for ParaView. */
    public static Revolutions filmed(Stepper flight, Path file, Function<State, Geometry> scene) {
        double start = flight.time();
        double[] times = IntStream.rangeClosed(0, 2 * SAMPLES)
                .mapToDouble(i -> start + i * ModelRotor.TURN / SAMPLES)
                .toArray();
        List<State> states = new ArrayList<>();
        try (ProgressBar bar = ProgressBar.titled("Two revolutions")) {
            Vtk.write(file, times, frame -> {
                flight.advanceTo(times[frame]);
                bar.report(frame / (2.0 * SAMPLES));
                states.add(flight.state());
                return scene.apply(states.get(frame));
            });
        }
        return new Revolutions(List.copyOf(states));
    }

    /** Returns the angle that the rotor has turned at each sample, degrees. */
    public double[] azimuths() {
        return IntStream.range(0, states.size())
                .mapToDouble(i -> 360.0 * i / SAMPLES)
                .toArray();
    }

    /** Returns a signal at each sample. */
    public double[] values(Signal signal) {
        return states.stream().mapToDouble(state -> state.value(signal)).toArray();
    }

    /** Returns the average of a signal. */
    public double mean(Signal signal) {
        return Arrays.stream(values(signal)).skip(1).average().orElseThrow();
    }

    /** Returns the amplitudes of a signal at these multiples of the rotor's speed. */
    public double[] amplitudes(Signal signal, double... perRev) {
        Spectra spectra = Spectra.at(states.stream().mapToDouble(State::time).toArray());
        double[] values = values(signal);
        return Arrays.stream(perRev)
                .map(multiple ->
                        spectra.harmonic(values, multiple / ModelRotor.TURN).norm())
                .toArray();
    }
}
