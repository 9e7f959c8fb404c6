package org.spanwise.beam.internal.structure;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Loading;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;

/** Loads at named nodes, and fields of acceleration. */
public record LoadCase(List<PointLoad> points, List<UnaryOperator<Vector3D>> fields) implements Loading {
    public static final LoadCase NONE = new LoadCase(List.of(), List.of());

    /** A force if the part is 0, and a moment if it is 3. */
    public record PointLoad(String node, int part, Vector3D load) {}

    @Override
    public Loading force(String node, Vector3D force) {
        return new LoadCase(Lists.plus(points, new PointLoad(node, 0, Require.finite("force", force))), fields);
    }

    @Override
    public Loading moment(String node, Vector3D moment) {
        return new LoadCase(Lists.plus(points, new PointLoad(node, 3, Require.finite("moment", moment))), fields);
    }

    @Override
    public Loading field(UnaryOperator<Vector3D> acceleration) {
        return new LoadCase(points, Lists.plus(fields, acceleration));
    }

    double[] nodalLoads(Skeleton skeleton) {
        double[] loads = new double[skeleton.size];
        for (PointLoad point : points) {
            Node node = skeleton.node(point.node);
            if (point.part == 3 && !node.turns()) {
                throw new IllegalArgumentException(
                        "Node '" + point.node + "' has no rotations, so it cannot take a moment");
            }
            node.add(loads, point.part, point.load);
        }
        return loads;
    }

    /** The rotation at each node is half the curl of the field, which makes a rigid field exact. */
    double[] accelerations(Skeleton skeleton) {
        double[] nodal = new double[skeleton.size];
        for (UnaryOperator<Vector3D> field : fields) {
            double nearOrigin = 1e-3 * skeleton.extent();
            for (Node node : skeleton.nodes()) {
                node.add(
                        nodal,
                        0,
                        Require.finite("the field at node '" + node.name() + "'", field.apply(node.position())));
                double step = 1e-4 * (nearOrigin + node.position().getNorm());
                for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) {
                    Vector3D change = field.apply(node.position().add(step, axis))
                            .subtract(field.apply(node.position().subtract(step, axis)));
                    node.add(
                            nodal,
                            3,
                            Require.finite(
                                    "the field", axis.crossProduct(change).scalarMultiply(0.25 / step)));
                }
            }
        }
        return nodal;
    }

    @Override
    public String toString() {
        return "Loading by " + points.size() + " point loads and " + fields.size() + " fields";
    }
}
