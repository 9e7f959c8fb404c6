package org.spanwise.beam.internal.member;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.dense.Householder;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * A straight uniform element in its own axes, derived by the force method, which serves any 6×6 flexibility and lets
 * any of it be zero. Its stress parameters are the force and moment at its middle and, if it is quintic, four cubic
 * bending moments in equilibrium with no end load. Its shapes are the integrals of the strains that those cause.
 *
 * <p>The freedoms are the translation and rotation of each end, then the two curvatures at each end if it is quintic.
 */
public final class FrameElement {
    private static final int POINTS = 6;
    private static final Lagrange GAUSS = Lagrange.gauss(POINTS);

    public final Theory theory;
    public final double length;
    public final int size;
    public final List<Deformation> deformations;
    public final DMatrixRMaj stiffness;
    public final DMatrixRMaj damping;
    public final DMatrixRMaj mass;

    private final boolean lumped;
    private final DMatrixRMaj compliance;
    private final DMatrixRMaj inertia;

    /** Takes the freedoms to the stress parameters. */
    private final DMatrixRMaj stresses;

    /** Takes the freedoms to the motion of the element's own ends, which differs from them where it is released. */
    private final DMatrixRMaj ends;

    /** The geometric stiffness of a unit tension, and of one that rises by a unit from start to end about zero. */
    private final DMatrixRMaj[] geometric;

    public FrameElement(Theory theory, Section section, double length, int[] released, boolean lumped) {
        this.theory = theory;
        this.length = length;
        this.lumped = lumped;
        size = 12 + 2 * theory.curvatures();
        compliance = section.flexibility();
        inertia = (theory == Theory.BAR ? Section.rigid().mass(section.mass()) : section).massMatrix();
        if (theory == Theory.CUBIC || theory == Theory.QUINTIC) {
            double[] shearless = {1, 0, 0, 1, 1, 1};
            CommonOps_DDRM.multRows(shearless, compliance);
            CommonOps_DDRM.multCols(compliance, shearless);
        }
        DMatrixRMaj flexibility = energy(compliance);
        DMatrixRMaj kinematics = kinematics(flexibility);
        DMatrixRMaj freed = Matrices.columns(kinematics, released);
        List<double[]> allowed = Deformation.workless(
                Arrays.stream(released)
                        .mapToObj(freedom -> Matrices.column(kinematics, freedom))
                        .toList(),
                size - 6);
        if (allowed == null) {
            throw mechanism();
        }
        deformations = Deformation.independent(
                theory == Theory.BAR ? allowed.subList(0, 1) : allowed, flexibility, kinematics, length);
        stresses = Deformation.stresses(deformations, size - 6, size);
        ends = CommonOps_DDRM.identity(size);
        if (released.length > 0) {
            DMatrixRMaj misfit = CommonOps_DDRM.subtract(Matrices.times(flexibility, stresses), kinematics, null);
            Matrix slip = Householder.leastSquares(Matrix.of(freed), Matrix.of(misfit));
            if (slip == null) {
                throw mechanism();
            }
            for (int p = 0; p < released.length * size; p++) {
                ends.add(released[p / size], p % size, slip.get(p / size, p % size));
            }
            // A released freedom moves nothing, and should not seem to by rounding.
            Arrays.stream(released)
                    .forEach(freedom -> IntStream.range(0, size).forEach(row -> ends.set(row, freedom, 0)));
        }
        stiffness = Matrices.congruent(flexibility, stresses);
        DMatrixRMaj viscous = compliance.copy();
        CommonOps_DDRM.multCols(
                viscous,
                Arrays.stream(Strain.values()).mapToDouble(section::damping).toArray());
        damping = Matrices.congruent(energy(viscous), stresses);
        mass = lumped ? lumpedMass() : integral(1, at -> Matrices.congruent(inertia, shape(at)));
        geometric = new DMatrixRMaj[2];
    }

    private static IllegalArgumentException mechanism() {
        return new IllegalArgumentException("its releases leave it free to move as a mechanism");
    }

    /** Integrates over the length up to a fraction of it. */
    private DMatrixRMaj integral(double to, DoubleFunction<DMatrixRMaj> integrand) {
        DMatrixRMaj sum = integrand.apply(to * GAUSS.point(0));
        CommonOps_DDRM.scale(to * length * GAUSS.weight(0), sum);
        for (int k = 1; k < POINTS; k++) {
            CommonOps_DDRM.addEquals(sum, to * length * GAUSS.weight(k), integrand.apply(to * GAUSS.point(k)));
        }
        return sum;
    }

    private DMatrixRMaj lever(double fraction) {
        return Transforms.rigid(new Vector3D(fraction * length, 0, 0));
    }

    /** Takes the stress parameters to the force and moment at a fraction of the length. */
    private DMatrixRMaj field(double at) {
        DMatrixRMaj field = new DMatrixRMaj(6, size - 6);
        CommonOps_DDRM.insert(Matrices.transposed(lever(theory.hasStraightShape() ? 0 : 0.5 - at)), field, 0, 0);
        for (int k = 0; k < size - 12; k++) {
            double from = k < 2 ? at : 1 - at;
            field.set(4 + k % 2, 6 + k, 1 + from * (-9 + from * (18 - 10 * from)));
        }
        return field;
    }

    private DMatrixRMaj energy(DMatrixRMaj perLength) {
        DMatrixRMaj energy = integral(1, at -> Matrices.congruent(perLength, field(at)));
        // Terms that vanish by symmetry are left as rounding by the quadrature.
        for (int i = 0; i < energy.numRows; i++) {
            for (int j = 0; j < energy.numCols; j++) {
                if (Math.abs(energy.get(i, j)) < 1e-13 * Math.sqrt(energy.get(i, i) * energy.get(j, j))) {
                    energy.set(i, j, 0);
                }
            }
        }
        return energy;
    }

    /** Returns the displacements through which the stress parameters work, for each freedom. */
    private DMatrixRMaj kinematics(DMatrixRMaj flexibility) {
        DMatrixRMaj kinematics = new DMatrixRMaj(size - 6, size);
        DMatrixRMaj start = lever(0.5);
        CommonOps_DDRM.changeSign(start);
        CommonOps_DDRM.insert(start, kinematics, 0, 0);
        CommonOps_DDRM.insert(lever(-0.5), kinematics, 0, 6);
        if (theory == Theory.QUINTIC) {
            List<double[]> all = Objects.requireNonNull(Deformation.workless(List.of(), size - 6));
            DMatrixRMaj cubic =
                    Deformation.stresses(Deformation.independent(all, flexibility, kinematics, length), size - 6, size);
            for (int end = 0; end < 2; end++) {
                DMatrixRMaj curvature = Matrices.times(compliance, field(end), cubic);
                for (int axis = 0; axis < 2; axis++) {
                    for (int j = 0; j < size; j++) {
                        double excess = (j == 12 + 2 * end + axis ? 1 : 0) - curvature.get(4 + axis, j);
                        kinematics.add(6 + 2 * end + axis, j, length * excess * 3 / 35);
                        kinematics.add(8 - 2 * end + axis, j, length * excess / 70);
                    }
                }
            }
        }
        return kinematics;
    }

    /** Returns the 6×6 mass per length that moves with the shapes, or null if the mass is lumped on the nodes. */
    public @Nullable DMatrixRMaj spreadMass() {
        return lumped ? null : inertia.copy();
    }

    private DMatrixRMaj lumpedMass() {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        CommonOps_DDRM.insert(inertia, matrix, 0, 0);
        CommonOps_DDRM.insert(inertia, matrix, 6, 6);
        CommonOps_DDRM.scale(length / 2, matrix);
        return matrix;
    }

    private DMatrixRMaj end(int end) {
        return CommonOps_DDRM.extract(ends, 6 * end, 6 * end + 6, 0, size);
    }

    /** Takes the freedoms to the translation and rotation at a fraction of the length. */
    public DMatrixRMaj shape(double at) {
        if (theory.hasStraightShape()) {
            return CommonOps_DDRM.add(1 - at, end(0), at, end(1), null);
        }
        return CommonOps_DDRM.add(integrated(at), at, misfit(), null);
    }

    private DMatrixRMaj integrated(double at) {
        DMatrixRMaj strained = integral(at, from -> Matrices.times(lever(at - from), compliance, field(from)));
        return CommonOps_DDRM.add(Matrices.times(lever(at), end(0)), Matrices.times(strained, stresses), null);
    }

    /** What rigid deformations cannot take up. It is spread linearly, so that a field of loads is still met in full. */
    private DMatrixRMaj misfit() {
        if (deformations.stream().noneMatch(Deformation::isRigid)) {
            return new DMatrixRMaj(6, size);
        }
        return CommonOps_DDRM.subtract(end(1), integrated(1), null);
    }

    /** Returns Kᴳ for a tension with this mean, and this rise from start to end. */
    public synchronized DMatrixRMaj geometricStiffness(double tension, double rise) {
        for (int k = 0; k < 2 && geometric[1] == null; k++) {
            double power = k;
            geometric[k] = integral(1, at -> {
                DMatrixRMaj slopes = slopes(at);
                return CommonOps_DDRM.multTransA(Math.pow(at - 0.5, power), slopes, slopes, null);
            });
        }
        return CommonOps_DDRM.add(tension, geometric[0], rise, geometric[1], null);
    }

    private DMatrixRMaj slopes(double at) {
        DMatrixRMaj rate = theory.hasStraightShape() ? CommonOps_DDRM.subtract(end(1), end(0), null) : misfit();
        CommonOps_DDRM.divide(rate, length);
        if (!theory.hasStraightShape()) {
            DMatrixRMaj turning =
                    CommonOps_DDRM.subtract(Transforms.rigid(Vector3D.PLUS_I), CommonOps_DDRM.identity(6), null);
            CommonOps_DDRM.multAdd(turning, integrated(at), rate);
            CommonOps_DDRM.multAdd(Matrices.times(compliance, field(at)), stresses, rate);
        }
        return CommonOps_DDRM.extract(rate, 1, 3, 0, size);
    }

    /**
     * Returns the force and moment that the part beyond a fraction of the length puts on the part before it.
     *
     * @param endLoads what the strains alone need at the freedoms
     * @param acceleration at the freedoms, the field that loads the element's mass
     */
    public double[] resultant(double at, double[] endLoads, double[] acceleration) {
        double[] start = Arrays.copyOf(endLoads, 6);
        if (!lumped) {
            Vectors.add(start, -1, Matrices.times(mass, acceleration));
        }
        double[] sum = Matrices.times(Matrices.transposed(lever(-at)), start);
        if (!lumped && at > 0 && Vectors.norm(acceleration) > 0) {
            DMatrixRMaj carried =
                    integral(at, from -> Matrices.times(Matrices.transposed(lever(from - at)), inertia, shape(from)));
            Vectors.add(sum, 1, Matrices.times(carried, acceleration));
        }
        return Vectors.scale(sum, -1);
    }
}
