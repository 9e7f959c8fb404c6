package org.spanwise.examples.generated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/**
 * A built recipe, with what a property needs to drive and read it. The model is in SI units; the arguments and results of
 * these methods are in the recipe's own.
 *
 * @param push a force on the newest part, N, in a direction that is fixed in the reference
 * @param probes the displacements, m, of a point of each part in the reference
 * @param mass the sum of the masses that the parts were given
 */
record Rig(
        Recipe recipe,
        Model model,
        Input push,
        List<Output> probes,
        List<Parameter> factors,
        List<Support> supports,
        double mass) {
    /** How long a run lasts, and how many samples it takes after its start. */
    static final double DURATION = 2;

    static final int SAMPLES = 8;

    /** What a connection puts on the reference, N and N·m, at a point of it and in its axes. */
    record Support(Vector3D position, VectorSignal force, VectorSignal moment) {}

    /** A smooth blow of unit height, which is over after one unit of time. */
    static double pulse(double elapsed) {
        return elapsed < 1 ? Math.pow(Math.sin(Math.PI * elapsed), 4) : 0;
    }

    static double sampleTime(int sample) {
        return DURATION * (sample + 1) / SAMPLES;
    }

    Units units() {
        return recipe.units();
    }

    State start() {
        return model.initialState().at(units().clock(0));
    }

    double[] read(State state) {
        return probes.stream()
                .mapToDouble(probe -> state.value(probe) / units().length())
                .toArray();
    }

    /** Returns all the samples of the first probe, then those of the second, and so on. */
    double[] read(History run) {
        return probes.stream()
                .flatMapToDouble(probe -> Arrays.stream(run.values(probe)))
                .map(value -> value / units().length())
                .toArray();
    }

    /** Describes a run that begins with a pulse of the push, of the given height. */
    Transient struck(State from, double height) {
        Units units = units();
        return Transient.from(from)
                .drive(push, time -> height * units.force() * pulse((time - from.time()) / units.time()));
    }

    History run(Transient run) {
        return run.outputAt(IntStream.range(0, SAMPLES)
                        .mapToDouble(sample -> units().clock(sampleTime(sample)))
                        .toArray())
                .until(units().clock(DURATION));
    }
}
