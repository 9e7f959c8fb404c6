package org.spanwise.control.internal.structure;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Bracket;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.SparseLdl;
import org.spanwise.core.linear.SecondOrderSystem;

/**
 * The matrices of a structure, and the half step that plant and estimator share. With δ = h/2, the velocity at mid-step
 * solves S·v½ = M·v + δ·(f − K·x), where S = M + δ·D + δ²·K for the midpoint rule. For central differences x has first
 * drifted for half a step, and S = M + δ·D.
 */
public final class Structure {
    /** The asymmetry that assembly leaves in a symmetric damping matrix. */
    private static final double ASSEMBLY_ROUNDING = 1e-15;

    final int size;
    final double half;
    final boolean explicit;
    final DMatrixSparseCSC mass;
    final DMatrixSparseCSC stiffness;
    private final DMatrixSparseCSC damping;
    private final DMatrixSparseCSC dampingTransposed;
    private final SparseLdl massFactors;
    private final Supplier<Consumer<double[]>> solvers;
    private final Consumer<double[]> solver;

    public Structure(SecondOrderSystem system, double step, boolean explicit) {
        this.explicit = explicit;
        size = system.size();
        half = step / 2;
        mass = system.mass();
        stiffness = system.stiffness();
        damping = system.damping();
        dampingTransposed = Sparse.transposed(damping);
        massFactors = factorMass(system);
        if (explicit) {
            requireExplicitLimit();
        }
        solvers = solvers(Sparse.sum(1, Sparse.sum(1, mass, half, damping), explicit ? 0 : half * half, stiffness));
        solver = solvers.get();
    }

    /** Factors M, and names a freedom that has no mass of its own. */
    public static SparseLdl factorMass(SecondOrderSystem system) {
        SparseLdl factors = new SparseLdl(system.mass());
        factors.factor(1);
        int loose = factors.looseFreedom();
        if (loose >= 0) {
            throw new IllegalArgumentException("The mass matrix must be positive definite, but freedom '"
                    + system.freedoms().get(loose) + "' can move without inertia. Give it mass, or condense it out.");
        }
        return factors;
    }

    /** Central differences are stable while M − δ²·K is positive definite. */
    private void requireExplicitLimit() {
        SparseLdl test = new SparseLdl(mass, stiffness);
        DoublePredicate stable = delta -> test.factor(1, -delta * delta) && test.negativePivots() == 0;
        if (stable.test(half)) {
            return;
        }
        double low = new Bracket(Math.log(half) - 40, Math.log(half))
                .bisected(logarithm -> stable.test(Math.exp(logarithm)), 4e-5, 0)
                .low();
        throw new IllegalArgumentException("step must be below " + Numbers.digits(2 * Math.exp(low), 4)
                + " s, the limit of central differences on this structure, but is " + Numbers.brief(2 * half));
    }

    /** Returns a source of solvers, each for one thread. */
    private Supplier<Consumer<double[]>> solvers(DMatrixSparseCSC matrix) {
        if (Sparse.isSymmetric(matrix, ASSEMBLY_ROUNDING)) {
            SparseLdl factors = new SparseLdl(matrix);
            if (factors.factor(1) && factors.negativePivots() == 0) {
                return () -> {
                    double[] workspace = factors.workspace();
                    return vector -> factors.solve(vector, workspace);
                };
            }
        }
        return () -> {
            SparseLu factors = new SparseLu(matrix.col_idx, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
            double[] scales = Arrays.stream(Sparse.diagonal(mass))
                    .map(m -> 1 / Math.sqrt(m))
                    .toArray();
            if (!factors.factor(Arrays.copyOf(matrix.nz_values, matrix.nz_length), scales)) {
                throw new SolverException("The equations of a step of " + Numbers.brief(2 * half)
                        + " s are singular. Try a shorter step.");
            }
            return factors::solve;
        };
    }

    Consumer<double[]> newSolver() {
        return solvers.get();
    }

    /** Returns the change of the mid-step velocity under a force, and a drift that is added to the rate of x. */
    double[] velocityResponse(double[] force, double[] drift) {
        double[] response = new double[size];
        double[] work = new double[size];
        Vectors.add(response, half, force, 0, size);
        subtractDamping(response, half, drift, work);
        subtractStiffness(response, half * half, drift, work);
        solver.accept(response);
        return response;
    }

    /** Subtracts factor·K·x from a force. */
    void subtractStiffness(double[] force, double factor, double[] x, double[] work) {
        Vectors.add(force, -factor, Sparse.transposedTimes(stiffness, x, work), 0, size);
    }

    /** Subtracts factor·D·v from a force. */
    void subtractDamping(double[] force, double factor, double[] v, double[] work) {
        Vectors.add(force, -factor, Sparse.transposedTimes(dampingTransposed, v, work), 0, size);
    }

    /** Replaces a force by its acceleration. */
    void accelerate(double[] force) {
        massFactors.solve(force);
    }
}
