package org.spanwise.beam.internal.structure;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;

/** How far a linear structure may deform. */
public final class SmallDeflection {
    /** Of a rotation, and of a displacement over the structure's size. The terms dropped are of the order of its square. */
    public static final double LIMIT = 0.1;

    public static final String ROTATION = "elastic rotation (rad)";
    public static final String DISPLACEMENT = "elastic displacement over size";
    public static final String ADVICE =
            "The structure is linear. Check the loads, or model what bends so far as a Beam.";

    private SmallDeflection() {}

    /** Returns the cautions of a displacement of the nodes. */
    static List<Caution> cautions(Skeleton skeleton, double[] displacements) {
        List<Node> nodes = skeleton.nodes();
        double size = nodes.size() > 1 ? skeleton.extent() : 0;
        return Cautions.worst(nodes.stream()
                .flatMap(node -> Stream.of(
                        at(node, ROTATION, node.read(displacements, 3).getNorm()),
                        at(
                                node,
                                DISPLACEMENT,
                                size == 0 ? 0 : node.read(displacements, 0).getNorm() / size)))
                .filter(caution -> caution.value() > LIMIT));
    }

    private static Caution at(Node node, String quantity, double value) {
        return Caution.of("structure", quantity, value, LIMIT, ADVICE).at("node '" + node.name() + "'", Double.NaN);
    }
}
