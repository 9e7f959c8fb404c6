package org.spanwise.beam.internal.member;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;

/** A member as a row of equal elements, at its place among the freedoms and constraints of a structure. */
public final class Rod {
    private final PlacedElement[] elements;
    private final int[] nodeStarts;
    private final int curvatureStart;
    private final int constraintStart;
    private final int offset;

    /**
     * Takes where the freedoms of each node begin, where its own begin, and where the constraints of its rigid
     * deformations begin.
     */
    public Rod(PlacedElement[] elements, int[] nodeStarts, int curvatureStart, int constraintStart) {
        this(elements, nodeStarts, curvatureStart, constraintStart, 0);
    }

    private Rod(PlacedElement[] elements, int[] nodeStarts, int curvatureStart, int constraintStart, int offset) {
        this.elements = elements;
        this.nodeStarts = nodeStarts;
        this.curvatureStart = curvatureStart;
        this.constraintStart = constraintStart;
        this.offset = offset;
    }

    public Rod shifted(int freedoms, int constraints) {
        return new Rod(elements, nodeStarts, curvatureStart, constraintStart + constraints, offset + freedoms);
    }

    /** Returns where the freedoms of its first node begin, and those of its last. */
    public List<Integer> ends() {
        return List.of(offset + nodeStarts[0], offset + nodeStarts[elements.length]);
    }

    public int count() {
        return elements.length;
    }

    public PlacedElement element(int index) {
        return elements[index];
    }

    public int[] freedoms(int index) {
        int[] freedoms = new int[elements[index].element.size];
        for (int k = 0; k < freedoms.length; k++) {
            freedoms[k] = offset + (k < 12 ? nodeStarts[index + k / 6] + k % 6 : curvatureStart + 2 * index + k - 12);
        }
        return freedoms;
    }

    private double[] gather(int index, double[] nodal) {
        return Matrices.times(
                elements[index].toElement,
                Arrays.stream(freedoms(index)).mapToDouble(k -> nodal[k]).toArray());
    }

    private int elementAt(double fraction) {
        return Math.min((int) (fraction * elements.length), elements.length - 1);
    }

    /** Returns the translation and rotation at a fraction of the length, in the axes of the nodes. */
    public double[] motion(double fraction, double[] displacements) {
        int index = elementAt(fraction);
        DMatrixRMaj back = Matrices.transposed(CommonOps_DDRM.extract(elements[index].toElement, 0, 6, 0, 6));
        DMatrixRMaj shape = elements[index].element.shape(fraction * elements.length - index);
        return Matrices.times(back, Matrices.times(shape, gather(index, displacements)));
    }

    /** Returns the force and moment at a fraction of the length, in the member's axes. */
    public double[] resultant(double fraction, double[] displacements, double[] accelerations, double[] multipliers) {
        int index = elementAt(fraction);
        int first = constraintStart;
        for (int before = 0; before < index; before++) {
            first += rigidCount(before);
        }
        return elements[index].element.resultant(
                fraction * elements.length - index,
                endLoads(index, displacements, multipliers, first),
                gather(index, accelerations));
    }

    /** Receives an element with the force and moment at its start and the field on its freedoms, both in its axes. */
    public interface Loaded {
        void accept(PlacedElement element, int[] freedoms, double[] start, double[] acceleration);
    }

    public void eachElement(double[] displacements, double[] accelerations, double[] multipliers, Loaded use) {
        for (int index = 0, first = constraintStart; index < elements.length; first += rigidCount(index++)) {
            double[] field = gather(index, accelerations);
            double[] start =
                    elements[index].element.resultant(0, endLoads(index, displacements, multipliers, first), field);
            use.accept(elements[index], freedoms(index), start, field);
        }
    }

    private int rigidCount(int index) {
        return elements[index].rigidMeasures.size();
    }

    private double[] endLoads(int index, double[] displacements, double[] multipliers, int first) {
        FrameElement element = elements[index].element;
        double[] loads = Matrices.times(element.stiffness, gather(index, displacements));
        int next = first;
        for (Deformation deformation : element.deformations) {
            if (deformation.isRigid()) {
                Vectors.add(loads, multipliers[next++], deformation.measure);
            }
        }
        return loads;
    }

    /** Adds the geometric stiffness of the tension, which varies along each element as its own weight makes it. */
    public void addGeometricStiffness(
            Triplets sum, double[] displacements, double[] accelerations, double[] multipliers) {
        for (int index = 0, first = constraintStart; index < elements.length; first += rigidCount(index++)) {
            FrameElement element = elements[index].element;
            double tension = endLoads(index, displacements, multipliers, first)[6];
            double[] weight = Matrices.times(element.mass, gather(index, accelerations));
            sum.add(
                    freedoms(index),
                    elements[index].turned(element.geometricStiffness(tension, -weight[0] - weight[6])));
        }
    }
}
