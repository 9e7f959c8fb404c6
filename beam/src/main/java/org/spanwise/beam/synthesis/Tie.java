package org.spanwise.beam.synthesis;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Skeleton;
import org.spanwise.core.internal.Numbers;

/**
 * Two nodes of different parts that move together.
 *
 * @param freedoms the global freedoms that are tied; empty for all that the nodes have
 */
record Tie(String part, String node, String otherPart, String otherNode, List<Freedom> freedoms) {
    /** Joined nodes may be apart by this fraction of the size of a part, as coordinates typed to six digits are. */
    private static final double GAP = 1e-5;

    private static final double ROUNDING = 1e-12;

    Tie reversed() {
        return new Tie(otherPart, otherNode, part, node, freedoms);
    }

    /** Returns the constraints among unjoined parts, given the size of the first. */
    List<Constraint> constraints(Skeleton parts, DoubleSupplier size) {
        Node first = parts.node(part + "/" + node);
        Node second = parts.node(otherPart + "/" + otherNode);
        double gap = first.position().distance(second.position());
        double relativeGap = gap == 0 ? 0 : gap / size.getAsDouble();
        if (relativeGap > GAP) {
            throw mismatch("they are " + Numbers.brief(gap) + " m apart. Place the parts so that they meet");
        }
        boolean turn = first.turns() && second.turns();
        boolean wantsTurn = freedoms.isEmpty()
                ? first.turns() || second.turns()
                : freedoms.stream().anyMatch(freedom -> freedom.row() >= 3);
        if (wantsTurn && !turn) {
            throw mismatch("'" + (first.turns() ? second : first).name()
                    + "' has no rotations. Tie only X, Y and Z, or give that part a rigid or distributing interface");
        }
        Stream<Integer> rows = freedoms.isEmpty()
                ? IntStream.range(0, turn ? 6 : 3).boxed()
                : freedoms.stream().map(Freedom::row);
        // Tying them at one point keeps a gap from resisting rigid rotation.
        Vector3D point = relativeGap > ROUNDING ? second.position() : first.position();
        return rows.map(row -> Constraint.support(second.motion(row).plus(-1, first.motionAt(point, row))))
                .toList();
    }

    private IllegalArgumentException mismatch(String cause) {
        return new IllegalArgumentException("Node '" + node + "' of part '" + part + "' does not match node '"
                + otherNode + "' of part '" + otherPart + "': " + cause);
    }
}
