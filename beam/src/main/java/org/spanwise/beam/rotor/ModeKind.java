package org.spanwise.beam.rotor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.model.State;
import org.spanwise.core.model.Station;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;

/** The motion that holds most of a beam's kinetic energy in a mode. */
public enum ModeKind {
    /** Along the span. */
    AXIAL,
    /** Across the span, in the plane of the reference frame's x and y. */
    LAG,
    /** Across the span, towards the reference frame's z. */
    FLAP,
    /** About the span. */
    TORSION;

    /** Returns the kind of a mode of a model that holds this beam. Hinge motion counts with the bending it resembles. */
    public static ModeKind of(Beam beam, Mode mode) {
        List<Station> stations = beam.stations();
        List<Signal> motions = new ArrayList<>();
        for (Station station : stations) {
            motions.addAll(motions(beam, station, mode.steadyState()));
        }
        Complex[] shape = mode.shape(motions);
        ModeKind[] kinds = values();
        double[] energies = new double[kinds.length];
        for (int s = 0; s < stations.size(); s++) {
            Section section = beam.section(stations.get(s).distance());
            for (int k = 0; k < kinds.length; k++) {
                double inertia = kinds[k] == TORSION ? section.massMatrix().get(3, 3) : section.mass();
                energies[k] += stations.get(s).length() * inertia * Math.pow(shape[s * kinds.length + k].norm(), 2);
            }
        }
        return kinds[
                IntStream.range(0, kinds.length)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> energies[k]))
                        .orElseThrow()];
    }

    /** Returns a section's departures from the steady state, in the order of the kinds. */
    private static List<Signal> motions(Beam beam, Station station, State steady) {
        Rotation attitude = steady.orientation(station.frame(), beam.reference());
        Vector3D along = attitude.applyTo(Vector3D.PLUS_I);
        Rotation level = new Rotation(Vector3D.PLUS_I, along);
        VectorSignal position = station.frame().positionIn(beam.reference());
        Function<Vector3D, Signal> component = axis -> now -> position.at(now).dot(now.constant(level.applyTo(axis)));
        Signal twist = now -> now.pose(station.frame(), beam.reference())
                .orientation()
                .axis(1)
                .dot(now.constant(attitude.applyTo(Vector3D.PLUS_K)));
        return List.of(
                component.apply(Vector3D.PLUS_I),
                component.apply(Vector3D.PLUS_J),
                component.apply(Vector3D.PLUS_K),
                twist);
    }

    /** Returns names such as "flap 1", "lag 1" and "flap 2" for modes in ascending order. */
    public static List<String> labels(Beam beam, List<Mode> modes) {
        Map<ModeKind, Integer> counts = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Mode mode : modes) {
            ModeKind kind = of(beam, mode);
            labels.add(kind.name().toLowerCase(Locale.ROOT) + " " + counts.merge(kind, 1, Integer::sum));
        }
        return List.copyOf(labels);
    }
}
