package org.spanwise.beam.reduced;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Structure;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transport.Rail;

/** A straight rail through a reduced body, which ends about where the nodes that carry it do. */
final class BodyRail implements Rail {
    // Further out, a carriage hangs on a rigid arm that is no longer short beside the rail.
    private static final double LARGEST_OVERHANG = 0.1;

    private final ReducedBody body;
    private final Structure structure;
    private final Vector3D zero;
    private final Vector3D along;
    private final List<String> nodes;

    BodyRail(ReducedBody body, Structure structure, Vector3D zero, Vector3D along, List<String> nodes) {
        this.body = body;
        this.structure = structure;
        this.zero = zero;
        this.along = along;
        this.nodes = List.copyOf(nodes);
    }

    @Override
    public Frame at(Signal travel, Signal speed) {
        return body.riding(
                now -> Vector3.of(zero).add(Vector3.of(along).multiply(travel.at(now))),
                VectorSignal.of(along, speed),
                nodes);
    }

    @Override
    public void declareEnds(Definition part, Signal travel) {
        double[] stops = nodes.stream()
                .mapToDouble(node -> structure.position(node).subtract(zero).dotProduct(along))
                .sorted()
                .toArray();
        double span = stops[stops.length - 1] - stops[0];
        double spread = nodes.stream()
                .mapToDouble(node -> structure.position(node).distance(structure.position(nodes.get(0))))
                .max()
                .orElse(0);
        // Nodes that lie across the rail, or a single one, carry it as a rigid whole and do not mark its ends.
        if (span > spread / 2) {
            part.validBetween(
                    "travel as a fraction of the rail",
                    travel.map(distance -> distance.subtract(stops[0]).divide(span)),
                    -LARGEST_OVERHANG,
                    1 + LARGEST_OVERHANG,
                    "The carriage has left the nodes that carry it. Shorten its travel, or give the rail more nodes.");
        }
    }
}
