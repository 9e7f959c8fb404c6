package org.spanwise.beam.internal.structure;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.core.internal.matrix.Matrices;

/**
 * A point with six freedoms, which stay in the axes of the part that it was made in.
 *
 * @param axes takes components in those axes to global ones
 * @param first where its freedoms begin
 * @param turns false if its rotations are not modelled, as on a truss or a solid
 */
public record Node(String name, Vector3D position, DMatrixRMaj axes, int first, boolean turns) {
    private static final DMatrixRMaj UNTURNED = CommonOps_DDRM.identity(3);

    public Node(String name, Vector3D position, int first, boolean turns) {
        this(name, position, UNTURNED, first, turns);
    }

    /** Returns a global component of the translation (0 to 2) or the rotation (3 to 5). */
    public Form motion(int component) {
        int row = component % 3;
        return Form.from(first + component - row, axes.get(row, 0), axes.get(row, 1), axes.get(row, 2));
    }

    /** Returns a global component of the motion of a point that the node carries rigidly. */
    public Form motionAt(Vector3D point, int component) {
        DMatrixRMaj lever = Transforms.rigid(point.subtract(position));
        Form.Sum sum = new Form.Sum();
        for (int k = 0; k < 6; k++) {
            if (lever.get(component, k) != 0) {
                sum.add(lever.get(component, k), motion(k));
            }
        }
        return sum.form();
    }

    /** Returns a component in the node's own axes. */
    public Form ownMotion(int component) {
        double[] unit = new double[3];
        unit[component % 3] = 1;
        return Form.from(first + component - component % 3, unit);
    }

    /** Returns the global vector in the translation (0) or the rotation (3) of a nodal array. */
    public Vector3D read(double[] nodal, int part) {
        return new Vector3D(Matrices.times(axes, Arrays.copyOfRange(nodal, first + part, first + part + 3)));
    }

    public void add(double[] nodal, int part, Vector3D vector) {
        double[] components = vector.toArray();
        for (int k = 0; k < 3; k++) {
            motion(part + k).addTo(nodal, components[k]);
        }
    }
}
