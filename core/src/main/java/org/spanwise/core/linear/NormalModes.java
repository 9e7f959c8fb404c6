package org.spanwise.core.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;
import org.spanwise.core.internal.symmetric.UndampedMode;

/**
 * The lowest undamped modes of a {@link SecondOrderSystem}: solutions of K φ = ω² M φ, ascending and counted from 0.
 * Shapes have unit modal mass. A Sturm count proves that no mode below the last was missed.
 *
 * <p>The structure may be free, and may have repeated frequencies and massless freedoms. A mode whose strain energy is
 * within the rounding of K is rigid, and its frequency is exactly zero; a mechanism that carries mass is such a mode.
 */
public final class NormalModes {
    private final SecondOrderSystem system;
    private final List<UndampedMode> modes;

    private NormalModes(SecondOrderSystem system, List<UndampedMode> modes) {
        this.system = system;
        this.modes = List.copyOf(modes);
    }

    /**
     * Returns this many modes, rigid ones included, or all if there are fewer.
     *
     * @throws IllegalArgumentException if the mass is indefinite
     * @throws SolverException if the stiffness is indefinite, or some motion has neither mass nor stiffness. It
     *     carries any elastic modes that had converged
     */
    public static NormalModes of(SecondOrderSystem system, int count) {
        Require.atLeast("count", count, 1);
        return solve(system, solver -> solver.exactly(count));
    }

    /** Returns every mode up to a frequency in Hz. */
    public static NormalModes below(SecondOrderSystem system, double frequency) {
        double angular = 2 * Math.PI * Require.nonNegative("frequency", frequency);
        return solve(system, solver -> solver.below(angular * angular));
    }

    private static NormalModes solve(
            SecondOrderSystem system, Function<SymmetricEigensolver, List<UndampedMode>> search) {
        SymmetricEigensolver solver = system.eigensolver();
        try {
            return new NormalModes(system, search.apply(solver));
        } catch (SolverException failure) {
            throw new SolverException(
                    String.valueOf(failure.getMessage()), new NormalModes(system, solver.converged()), failure);
        }
    }

    /** Returns the system whose modes these are. */
    public SecondOrderSystem system() {
        return system;
    }

    /** Returns the number of modes. */
    public int count() {
        return modes.size();
    }

    /** Returns how many of these modes are rigid. They come first. */
    public int rigidCount() {
        return (int) modes.stream().filter(mode -> mode.eigenvalue == 0).count();
    }

    /** Returns a natural frequency in rad/s. */
    public double angularFrequency(int mode) {
        return Math.sqrt(mode(mode).eigenvalue);
    }

    /** Returns a natural frequency in Hz. */
    public double frequency(int mode) {
        return angularFrequency(mode) / (2 * Math.PI);
    }

    /** Returns the natural frequencies in rad/s. */
    public double[] angularFrequencies() {
        return IntStream.range(0, count()).mapToDouble(this::angularFrequency).toArray();
    }

    /** Returns the natural frequencies in Hz. */
    public double[] frequencies() {
        return IntStream.range(0, count()).mapToDouble(this::frequency).toArray();
    }

    /** Returns a shape, in the order of the system's freedoms. Its largest entry is positive. */
    public double[] shape(int mode) {
        return mode(mode).shape.clone();
    }

    /** Returns the motion of one freedom in a mode. */
    public double shape(int mode, String freedom) {
        return mode(mode).shape[system.index(freedom)];
    }

    /** Returns Φ, with a shape in each column. */
    public DMatrixRMaj shapes() {
        return Matrices.ofColumns(
                system.size(), modes.stream().map(mode -> mode.shape).toList());
    }

    /** Returns each mode's effective mass (φᵀM r)² for a rigid motion r. Over all modes they add up to rᵀM r. */
    public double[] effectiveMasses(double[] motion) {
        Require.finite("motion", Require.length("motion", motion, system.size()));
        double[] momentum = Sparse.times(system.mass(), motion);
        return modes.stream()
                .mapToDouble(mode -> Math.pow(Vectors.dot(mode.shape, momentum), 2))
                .toArray();
    }

    /**
     * Returns the modal assurance criterion between each column of one matrix and each column of another: 1 for
     * parallel shapes and 0 for orthogonal ones. Any mixture of the shapes of a repeated frequency is also its shape, so
     * compare those by the sum over the group.
     */
    public static DMatrixRMaj assurance(DMatrixRMaj shapes, DMatrixRMaj others) {
        DMatrixRMaj criterion = CommonOps_DDRM.multTransA(
                unitColumns("shapes", shapes, shapes.numRows), unitColumns("others", others, shapes.numRows), null);
        CommonOps_DDRM.elementMult(criterion, criterion);
        return criterion;
    }

    private static DMatrixRMaj unitColumns(String name, DMatrixRMaj shapes, int rows) {
        DMatrixRMaj copy = Matrices.checked(name, shapes, rows, shapes.numCols);
        double[] norms = new double[copy.numCols];
        Arrays.setAll(
                norms,
                j -> Require.positive(
                        "the norm of column " + j + " of " + name, Vectors.norm(Matrices.column(copy, j))));
        CommonOps_DDRM.divideCols(copy, norms);
        return copy;
    }

    /**
     * Returns the system with its damping replaced by one that damps these modes alone, by these ratios of critical.
     * The last ratio serves all later modes. The damping matrix is full, so the system may have up to 5,000 freedoms.
     */
    public SecondOrderSystem modalDamping(double... ratios) {
        Require.within("the number of ratios", ratios.length, 1, count());
        Require.within("the number of freedoms under modal damping", system.size(), 1, 5000);
        double[] roots = new double[count()];
        for (int mode = 0; mode < roots.length; mode++) {
            double ratio = Require.nonNegative("a damping ratio", ratios[Math.min(mode, ratios.length - 1)]);
            roots[mode] = Math.sqrt(2 * ratio * angularFrequency(mode));
        }
        DMatrixRMaj momenta = Sparse.times(system.mass(), shapes());
        CommonOps_DDRM.multCols(momenta, roots);
        return system.damping(CommonOps_DDRM.multTransB(momenta, momenta, null));
    }

    private UndampedMode mode(int index) {
        return modes.get(Require.within("mode", index, 0, count() - 1));
    }

    @Override
    public String toString() {
        return IntStream.range(rigidCount(), count())
                .mapToObj(mode -> Numbers.brief(frequency(mode)))
                .collect(Collectors.joining(", ", rigidCount() + " rigid modes, and elastic modes at [", "] Hz"));
    }
}
