package org.spanwise.examples.station;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.reduced.ReducedBody;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.report.data.Geometry;

/** Draws the station: a box at each node, coloured by its elastic displacement, and a line for the boom or each cable. */
final class Picture implements Function<State, Geometry> {
    private final List<Function<State, Geometry>> pieces = new ArrayList<>();

    Picture(Station station) {
        add(station.laboratory, station.laboratoryStructure, station.laboratory);
        add(station.counterweightCentre, station.counterweightStructure, station.counterweight);
        station.links.forEach(ends -> pieces.add(state -> Geometry.line(state, ends)));
    }

    private void add(Frame frame, Structure structure, @Nullable ReducedBody body) {
        for (String node : structure.nodes()) {
            if (node.endsWith("/0")) {
                continue;
            }
            Geometry box = node.contains("array") ? Geometry.box(0.1, 4.8, 4) : Geometry.box(3, 3, 3);
            VectorSignal elastic = body == null ? VectorSignal.of(Vector3D.ZERO) : body.displacement(node);
            pieces.add(state -> {
                Vector3D shift = state.vector(elastic);
                return box.vectors("elastic displacement (m)", Collections.nCopies(box.size(), shift))
                        .placed(structure.position(node).add(shift), Rotation.IDENTITY)
                        .placed(state, frame);
            });
        }
    }

    @Override
    public Geometry apply(State state) {
        return Geometry.of(pieces.stream().map(piece -> piece.apply(state)).toList());
    }
}
