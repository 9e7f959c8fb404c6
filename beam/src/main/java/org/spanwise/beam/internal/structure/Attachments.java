package org.spanwise.beam.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Dynamics;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.DenseEigen;
import org.spanwise.core.internal.dense.Semidefinite;
import org.spanwise.core.internal.matrix.Matrices;

/** New nodes that are tied to a patch of a mesh, so that a solid can be joined at one point. */
final class Attachments {
    private Attachments() {}

    static Substructure rigid(Substructure mesh, String name, Vector3D position, List<String> patch) {
        Substructure extended = extended(mesh, name, position, patch);
        Node centre = extended.skeleton.node(name);
        List<Constraint> constraints = new ArrayList<>();
        for (String member : patch) {
            Node node = extended.skeleton.node(member);
            for (int k = 0; k < (node.turns() ? 6 : 3); k++) {
                Form.Sum misfit = new Form.Sum().add(1, node.ownMotion(k));
                for (int global = 0; global < 3; global++) {
                    misfit.add(-node.axes().get(global, k % 3), centre.motionAt(node.position(), k - k % 3 + global));
                }
                constraints.add(new Constraint(misfit.form(), node.first() + k, false));
            }
        }
        return extended.constrained(constraints);
    }

    /** The node takes the rigid motion that best fits the translations of the patch, with equal weights. */
    static Substructure distributing(Substructure mesh, String name, Vector3D position, List<String> patch) {
        Substructure extended = extended(mesh, name, position, patch);
        List<Node> nodes = patch.stream().map(extended.skeleton::node).toList();
        Vector3D centroid = nodes.stream()
                .map(Node::position)
                .reduce(Vector3D.ZERO, Vector3D::add)
                .scalarMultiply(1.0 / nodes.size());
        DMatrixRMaj normal = new DMatrixRMaj(6, 6);
        nodes.forEach(node -> CommonOps_DDRM.multAddTransA(lever(node, centroid), lever(node, centroid), normal));
        List<DenseEigen> spread = DenseEigen.of(CommonOps_DDRM.extract(normal, 3, 6, 3, 6));
        Semidefinite.Inversion inversion = Semidefinite.invert(normal);
        if (inversion.firstSingular() >= 0 || !(spread.get(2).value > 1e-10 * spread.get(0).value)) {
            throw new IllegalArgumentException(
                    "The nodes of interface '" + name + "' lie on one line, so they cannot give it a rotation");
        }

        DMatrixRMaj fit = Matrices.times(Transforms.rigid(position.subtract(centroid)), inversion.inverse());
        Node centre = extended.skeleton.node(name);
        List<Form.Sum> misfits = IntStream.range(0, 6)
                .mapToObj(k -> new Form.Sum().add(1, centre.motion(k)))
                .toList();
        for (Node node : nodes) {
            DMatrixRMaj weights = CommonOps_DDRM.multTransB(fit, lever(node, centroid), null);
            for (int p = 0; p < 18; p++) {
                misfits.get(p / 3).add(-weights.data[p], node.motion(p % 3));
            }
        }
        return extended.constrained(IntStream.range(0, 6)
                .mapToObj(k -> new Constraint(misfits.get(k).form(), centre.first() + k, false))
                .toList());
    }

    private static DMatrixRMaj lever(Node node, Vector3D centroid) {
        return CommonOps_DDRM.extract(Transforms.rigid(node.position().subtract(centroid)), 0, 3, 0, 6);
    }

    private static Substructure extended(Substructure mesh, String name, Vector3D position, List<String> patch) {
        if (mesh.skeleton.find(name) != null) {
            throw new IllegalArgumentException("There is already a node '" + name + "'");
        }
        Require.atLeast("the number of nodes of interface '" + name + "'", patch.size(), 1);
        patch.forEach(mesh.skeleton::node);
        Skeleton point = Skeleton.of(
                List.of(new Node(name, Require.finite("position", position), 0, true)),
                new Skeleton.Content(Dynamics.empty(6, k -> Freedom.of(k).at(name)), List.of(), List.of()));
        return Substructure.sideBySide(List.of(mesh, Substructure.of(point)), List.of("", ""));
    }
}
