package org.spanwise.beam.internal.member;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.core.internal.matrix.Matrices;

/** An element turned into the axes of its nodes. Members of one kind, length and direction share one. */
public final class PlacedElement {
    public final FrameElement element;

    /** Takes the freedoms of the nodes to those in the element's axes. */
    public final DMatrixRMaj toElement;

    public final DMatrixRMaj mass;
    public final DMatrixRMaj damping;
    public final DMatrixRMaj stiffness;

    /** The measures of the rigid deformations, in the axes of the nodes. */
    public final List<double[]> rigidMeasures;

    /** The columns of {@code axes} are the element's axes. */
    public PlacedElement(FrameElement element, DMatrixRMaj axes) {
        this.element = element;
        toElement = Transforms.repeated(Matrices.transposed(axes), 4, element.size);
        mass = turned(element.mass);
        damping = turned(element.damping);
        stiffness = turned(element.stiffness);
        rigidMeasures = element.deformations.stream()
                .filter(Deformation::isRigid)
                .map(rigid -> Matrices.times(Matrices.transposed(toElement), rigid.measure))
                .toList();
    }

    /** Returns a matrix in the axes of the nodes, without the entries that are only rounding. */
    public DMatrixRMaj turned(DMatrixRMaj matrix) {
        DMatrixRMaj turned = Matrices.congruent(matrix, toElement);
        for (int i = 0; i < turned.numRows; i++) {
            for (int j = 0; j < turned.numCols; j++) {
                if (Math.abs(turned.get(i, j)) < 4e-16 * Math.sqrt(Math.abs(turned.get(i, i) * turned.get(j, j)))) {
                    turned.set(i, j, 0);
                }
            }
        }
        return turned;
    }
}
