package org.spanwise.beam.internal.member;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * An independent way in which an element strains.
 */
final class Deformation {
    /** The stress parameters that cause it. */
    final double[] stress;

    /** Its amount for each freedom of the element, which is also the nodal load of a unit of its stress. */
    final double[] measure;

    /** Its amount for a unit of its stress; zero if it is rigid. */
    final double flexibility;

    private Deformation(double[] stress, double[] measure, double flexibility) {
        this.stress = stress;
        this.measure = measure;
        this.flexibility = flexibility;
    }

    boolean isRigid() {
        return flexibility == 0;
    }

    /**
     * Makes these stresses independent in energy, by the method of Gram and Schmidt.
     *
     * @param kinematics takes the freedoms to the displacements through which the stress parameters work
     */
    static List<Deformation> independent(
            List<double[]> stresses, DMatrixRMaj flexibility, DMatrixRMaj kinematics, double length) {
        // A force counts as its moment over the length, and a freedom by the rotation that goes with it.
        IntToDoubleFunction stressUnit = i -> i < 3 ? length : 1;
        IntToDoubleFunction freedomUnit = i -> i >= 12 ? 1 / length : i % 6 < 3 ? length : 1;
        List<Deformation> result = new ArrayList<>();
        for (double[] given : stresses) {
            double[] stress = given.clone();
            double gross = 0;
            for (int i = 0; i < stress.length; i++) {
                gross += stress[i] * stress[i] * flexibility.get(i, i);
            }
            for (Deformation earlier : result) {
                if (!earlier.isRigid()) {
                    double work = Vectors.dot(earlier.stress, Matrices.times(flexibility, stress));
                    Vectors.add(stress, -work / earlier.flexibility, earlier.stress);
                }
            }
            double own = Vectors.dot(cleaned(stress, stressUnit), Matrices.times(flexibility, stress));
            double[] measure = cleaned(Matrices.times(Matrices.transposed(kinematics), stress), freedomUnit);
            result.add(new Deformation(stress, measure, own > 1e-12 * gross ? own : 0));
        }
        return result;
    }

    /** Returns the stresses that do no work through these displacements, or null if those are not independent. */
    static @Nullable List<double[]> workless(List<double[]> displacements, int size) {
        List<double[]> basis = new ArrayList<>();
        for (double[] displacement : displacements) {
            if (!extend(basis, displacement.clone())) {
                return null;
            }
        }
        for (int axis = 0; axis < size; axis++) {
            double[] unit = new double[size];
            unit[axis] = 1;
            extend(basis, unit);
        }
        return basis.subList(displacements.size(), basis.size());
    }

    private static boolean extend(List<double[]> basis, double[] vector) {
        double before = Vectors.norm(vector);
        for (int pass = 0; pass < 2; pass++) {
            Vectors.add(vector, -1, basis, Vectors.dots(basis, vector));
        }
        double norm = Vectors.norm(vector);
        return norm > 1e-9 * before && basis.add(cleaned(Vectors.scale(vector, 1 / norm), i -> 1));
    }

    /** Zeroes, in place, the entries that are rounding beside the largest once each is multiplied by its unit. */
    private static double[] cleaned(double[] vector, IntToDoubleFunction unit) {
        double[] sizes = new double[vector.length];
        Arrays.setAll(sizes, i -> Math.abs(vector[i]) * unit.applyAsDouble(i));
        double least = 1e-14 * sizes[Vectors.largest(sizes)];
        Arrays.setAll(vector, i -> sizes[i] < least ? 0 : vector[i]);
        return vector;
    }

    /** Returns the matrix that takes the freedoms to the stress parameters, leaving out those of rigid deformations. */
    static DMatrixRMaj stresses(List<Deformation> deformations, int parameters, int freedoms) {
        DMatrixRMaj matrix = new DMatrixRMaj(parameters, freedoms);
        for (Deformation one : deformations) {
            if (!one.isRigid()) {
                CommonOps_DDRM.multAdd(
                        1 / one.flexibility,
                        DMatrixRMaj.wrap(parameters, 1, one.stress),
                        DMatrixRMaj.wrap(1, freedoms, one.measure),
                        matrix);
            }
        }
        return matrix;
    }
}
