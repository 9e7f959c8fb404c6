package org.spanwise.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Semidefinite;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Symmetry;

/**
 * The elasticity, inertia and damping of a beam's cross-section, per unit length, in SI units.
 *
 * <p>Its axes are x along the span, y towards the leading edge and z up, with the origin on the beam's centreline.
 * Matrices are in the order of {@link Strain}. A section starts {@linkplain #rigid() rigid and massless}, and each method
 * returns a changed copy. Any direction may stay rigid, and any inertia may stay zero.
 */
public final class Section {
    // Files carry about six digits, so a mass matrix has its proper form only that closely.
    private static final double MASS_ROUNDING = 1e-5;

    private static final Section RIGID = new Section(new Properties());

    private final Properties own;

    private static final class Properties extends Options<Properties> {
        DMatrixRMaj flexibility = new DMatrixRMaj(6, 6);
        double mass;
        Vector3D massCentre = Vector3D.ZERO;
        DMatrixRMaj rotaryInertia = new DMatrixRMaj(3, 3);
        double[] damping = new double[6];
    }

    private Section(Properties own) {
        this.own = own;
    }

    private Section with(Consumer<Properties> change) {
        return new Section(own.with(change));
    }

    /** Returns a section that cannot deform and has no mass. */
    public static Section rigid() {
        return RIGID;
    }

    /** Sets the extensional stiffness EA, N. Like the other single stiffnesses it may be infinite, and drops couplings. */
    public Section axial(double stiffness) {
        return uncoupled(Strain.AXIAL, stiffness);
    }

    /** Sets the shear stiffnesses kGA along z and y, N. */
    public Section shear(double flap, double lag) {
        return uncoupled(Strain.FLAP_SHEAR, flap).uncoupled(Strain.LAG_SHEAR, lag);
    }

    /** Sets the torsional stiffness GJ, N·m². */
    public Section torsion(double stiffness) {
        return uncoupled(Strain.TORSION, stiffness);
    }

    /** Sets the bending stiffnesses EI about y and z, N·m². */
    public Section bending(double flap, double lag) {
        return uncoupled(Strain.FLAP, flap).uncoupled(Strain.LAG, lag);
    }

    private Section uncoupled(Strain strain, double stiffness) {
        if (!(stiffness > 0)) {
            throw new IllegalArgumentException(
                    "The " + label(strain.row()) + " stiffness must be positive, but is " + Numbers.brief(stiffness));
        }
        DMatrixRMaj changed = own.flexibility.copy();
        for (int other = 0; other < 6; other++) {
            changed.set(strain.row(), other, 0);
            changed.set(other, strain.row(), 0);
        }
        changed.set(strain.row(), strain.row(), 1 / stiffness);
        return with(copy -> copy.flexibility = changed);
    }

    private static DMatrixRMaj symmetric(String name, DMatrixRMaj matrix) {
        Matrices.requireShape(name, matrix, 6, 6);
        for (int p = 0; p < 36; p++) {
            if (!Double.isFinite(matrix.get(p))) {
                Require.finite(name + " entry (" + (p / 6 + 1) + ", " + (p % 6 + 1) + ")", matrix.get(p));
            }
        }
        String breach = Symmetry.breach(matrix, Symmetry.PRINTED, 0);
        if (breach != null) {
            throw new IllegalArgumentException(name + " is not symmetric: " + breach);
        }
        return Matrix.of(matrix).symmetrize().toEjml();
    }

    private static String label(int row) {
        return List.of(Strain.values()).get(row).name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Sets the whole 6×6 stiffness, symmetric and positive definite. An infinite diagonal entry makes that strain zero. */
    public Section stiffness(DMatrixRMaj stiffness) {
        DMatrixRMaj finite = stiffness.copy();
        List<Strain> rigid = new ArrayList<>();
        for (int k = 0; k < 6 && finite.numRows == 6 && finite.numCols == 6; k++) {
            if (finite.get(k, k) == Double.POSITIVE_INFINITY) {
                rigid.add(List.of(Strain.values()).get(k));
                for (int other = 0; other < 6; other++) {
                    finite.set(k, other, 0);
                    finite.set(other, k, other == k ? 1 : 0);
                }
            }
        }
        Semidefinite.Inversion inversion = Semidefinite.invert(symmetric("The stiffness", finite));
        if (inversion.firstSingular() >= 0) {
            throw new IllegalArgumentException(
                    "The stiffness is not positive definite: it fails in " + label(inversion.firstSingular()));
        }
        DMatrixRMaj inverse = inversion.inverse();
        rigid.forEach(strain -> inverse.set(strain.row(), strain.row(), 0));
        return with(copy -> copy.flexibility = inverse);
    }

    /** Sets the whole 6×6 flexibility, the inverse of the stiffness: symmetric and positive semidefinite. */
    public Section flexibility(DMatrixRMaj flexibility) {
        DMatrixRMaj symmetric = symmetric("The flexibility", flexibility);
        int row = Semidefinite.invert(symmetric).firstIndefinite();
        if (row >= 0) {
            throw new IllegalArgumentException(
                    "The flexibility is not positive semidefinite: it fails in " + label(row));
        }
        return with(copy -> copy.flexibility = symmetric);
    }

    /**
     * Moves the tension centre, where an axial force causes no bending, by an offset in metres. Set the stiffnesses
     * first; those for bending are then about that centre.
     */
    public Section tensionCentre(double y, double z) {
        DMatrixRMaj transfer = CommonOps_DDRM.identity(6);
        transfer.set(Strain.AXIAL.row(), Strain.FLAP.row(), -Require.finite("z", z));
        transfer.set(Strain.AXIAL.row(), Strain.LAG.row(), Require.finite("y", y));
        return with(copy -> copy.flexibility = Matrices.transformed(transfer, own.flexibility));
    }

    /** Moves the shear centre, where a shear force causes no twist, by an offset in metres. Set the stiffnesses first. */
    public Section shearCentre(double y, double z) {
        DMatrixRMaj transfer = CommonOps_DDRM.identity(6);
        transfer.set(Strain.LAG_SHEAR.row(), Strain.TORSION.row(), Require.finite("z", z));
        transfer.set(Strain.FLAP_SHEAR.row(), Strain.TORSION.row(), -Require.finite("y", y));
        return with(copy -> copy.flexibility = Matrices.transformed(transfer, own.flexibility));
    }

    /** Sets the mass, kg/m. */
    public Section mass(double mass) {
        return with(copy -> copy.mass = Require.nonNegative("The mass per length", mass));
    }

    /** Sets the position of the mass centre, m. */
    public Section massCentre(double y, double z) {
        return with(copy -> copy.massCentre = Require.finite("The mass centre", new Vector3D(0, y, z)));
    }

    /** Sets the rotary inertias about x, y and z through the mass centre, not the centreline, kg·m. */
    public Section rotaryInertia(double torsion, double flap, double lag) {
        DMatrixRMaj inertia = CommonOps_DDRM.diag(
                Require.nonNegative("The torsional inertia", torsion),
                Require.nonNegative("The flap inertia", flap),
                Require.nonNegative("The lag inertia", lag));
        return with(copy -> copy.rotaryInertia = inertia);
    }

    /**
     * Sets the whole 6×6 mass matrix about the centreline. It must be that of a rigid slice, [μI, −μ[ξ]; μ[ξ], J], with
     * mass μ, mass centre ξ and inertia J, and positive semidefinite.
     */
    public Section massMatrix(DMatrixRMaj massMatrix) {
        DMatrixRMaj matrix = symmetric("The mass matrix", massMatrix);
        for (int k = 0; k < 6; k++) {
            Require.nonNegative(k < 3 ? "The mass per length" : "The rotary inertia", matrix.get(k, k));
        }
        Section section = withMassMatrix(matrix);
        DMatrixRMaj rebuilt = section.massMatrix();
        double polar = matrix.get(3, 3) + matrix.get(4, 4) + matrix.get(5, 5);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 6; j++) {
                double size = j < 3 ? section.own.mass : Math.sqrt(section.own.mass * polar);
                if (Math.abs(rebuilt.get(i, j) - matrix.get(i, j)) > MASS_ROUNDING * size) {
                    throw new IllegalArgumentException(
                            "The mass matrix is not that of a rigid section: it has " + Numbers.brief(matrix.get(i, j))
                                    + " where its other entries call for " + Numbers.brief(rebuilt.get(i, j)));
                }
            }
        }
        // What rounding made slightly indefinite would give spurious growing modes, so it is lifted just enough.
        for (double lift : new double[] {0, 1e-12, 1e-9, 1e-7, MASS_ROUNDING}) {
            DMatrixRMaj lifted =
                    CommonOps_DDRM.add(section.own.rotaryInertia, lift * polar, CommonOps_DDRM.identity(3), null);
            if (Semidefinite.invert(lifted).firstIndefinite() < 0) {
                return section.with(copy -> copy.rotaryInertia = lifted);
            }
        }
        throw new IllegalArgumentException(
                "The mass matrix is not positive semidefinite: the rotary inertia about the mass centre would be negative");
    }

    private Section withMassMatrix(DMatrixRMaj matrix) {
        double perLength = matrix.get(0, 0);
        Vector3D centre = perLength == 0
                ? Vector3D.ZERO
                : new Vector3D(matrix.get(1, 5), matrix.get(2, 3), matrix.get(0, 4)).scalarMultiply(1 / perLength);
        Section point = with(copy -> {
            copy.mass = perLength;
            copy.massCentre = centre;
            copy.rotaryInertia = RIGID.own.rotaryInertia;
        });
        DMatrixRMaj offset = point.massMatrix();
        DMatrixRMaj inertia = CommonOps_DDRM.extract(CommonOps_DDRM.subtract(matrix, offset, null), 3, 6, 3, 6);
        return point.with(copy -> copy.rotaryInertia = inertia);
    }

    /** Sets Kelvin-Voigt damping, in seconds: a mode of angular frequency ω gets the damping ratio time × ω/2. */
    public Section damping(double time) {
        Section section = this;
        for (Strain strain : Strain.values()) {
            section = section.damping(strain, time);
        }
        return section;
    }

    /** Sets the damping of one stress, in seconds: that row of the stiffness times this time acts on the strain rates. */
    public Section damping(Strain strain, double time) {
        double[] changed = own.damping.clone();
        changed[strain.row()] = Require.nonNegative("The damping", time);
        return with(copy -> copy.damping = changed);
    }

    /** Returns the section a fraction of the way to another, with stiffness, mass matrix and damping linear between. */
    Section towards(Section other, double fraction) {
        // The inverse of the mean stiffness, written so that it holds where a flexibility is singular.
        DMatrixRMaj mixed = CommonOps_DDRM.add(fraction, own.flexibility, 1 - fraction, other.own.flexibility, null);
        DMatrixRMaj between = Matrices.times(
                Matrices.times(own.flexibility, Semidefinite.invert(mixed).inverse()), other.own.flexibility);
        double[] times = new double[6];
        Arrays.setAll(times, k -> own.damping[k] + fraction * (other.own.damping[k] - own.damping[k]));
        return with(copy -> {
                    copy.flexibility = between;
                    copy.damping = times;
                })
                .withMassMatrix(CommonOps_DDRM.add(1 - fraction, massMatrix(), fraction, other.massMatrix(), null));
    }

    /** Returns the 6×6 flexibility, which takes force and moment to strain and curvature. */
    public DMatrixRMaj flexibility() {
        return own.flexibility.copy();
    }

    /** Returns the mass, kg/m. */
    public double mass() {
        return own.mass;
    }

    /** Returns the position of the mass centre, m. */
    public Vector3D massCentre() {
        return own.massCentre;
    }

    /** Returns the 3×3 rotary inertia about the mass centre, kg·m. */
    public DMatrixRMaj rotaryInertia() {
        return own.rotaryInertia.copy();
    }

    /** Returns the 6×6 mass matrix about the centreline. */
    public DMatrixRMaj massMatrix() {
        double x = own.massCentre.getX();
        double y = own.massCentre.getY();
        double z = own.massCentre.getZ();
        DMatrixRMaj lever =
                DMatrixRMaj.wrap(6, 3, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, -z, y, z, 0, -x, -y, x, 0});
        DMatrixRMaj matrix = new DMatrixRMaj(6, 6);
        CommonOps_DDRM.insert(own.rotaryInertia, matrix, 3, 3);
        CommonOps_DDRM.multAddTransB(own.mass, lever, lever, matrix);
        return matrix;
    }

    /** Returns the damping of one stress, s. */
    public double damping(Strain strain) {
        return own.damping[strain.row()];
    }

    @Override
    public String toString() {
        return IntStream.range(0, 6)
                .mapToObj(k -> label(k) + " "
                        + (own.flexibility.get(k, k) == 0 ? "rigid" : Numbers.brief(1 / own.flexibility.get(k, k))))
                .collect(Collectors.joining(", ", "Section of " + Numbers.brief(own.mass) + " kg/m: ", ""));
    }
}
