package org.spanwise.beam.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;

/**
 * All that a part's reduction depends on besides the part. It does not depend on where the part is placed.
 *
 * @param nodes the whole interface
 * @param junction the nodes at which the part hangs from its parent
 */
record Boundary(List<String> nodes, List<String> junction, List<Carried> carried) {
    /** A rigid body on a node, as the 36 entries of its mass matrix in the node's own axes. */
    record Carried(String node, List<Double> mass) {
        static Carried on(Node node, DMatrixRMaj global) {
            DMatrixRMaj own = Matrices.congruent(global, Transforms.repeated(node.axes(), 2, 6));
            return new Carried(node.name(), Arrays.stream(own.data).boxed().toList());
        }
    }

    /** Returns the carried mass in the coordinates of the part. */
    DMatrixSparseCSC loading(Substructure part) {
        Triplets sum = new Triplets(part.basis.size(), part.basis.size());
        for (Carried body : carried) {
            Node node = part.skeleton.node(body.node);
            List<Form> motions = IntStream.range(0, 6)
                    .mapToObj(k -> part.basis.restate(node.ownMotion(k)))
                    .toList();
            DMatrixRMaj mass = DMatrixRMaj.wrap(
                    6, 6, body.mass.stream().mapToDouble(Double::doubleValue).toArray());
            sum.add(1, Sparse.congruent(Form.columns(part.basis.size(), motions), Sparse.of(mass)));
        }
        return sum.matrix();
    }
}
