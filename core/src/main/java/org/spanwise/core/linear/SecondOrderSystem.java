package org.spanwise.core.linear;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.symmetric.SparseLdl;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;

/**
 * A linear structure M q̈ + C q̇ + K q = f, with sparse matrices and named freedoms. M and K are symmetric and may be
 * singular: freedoms may be massless and the structure may be free. C is any square matrix. Immutable.
 */
public final class SecondOrderSystem {
    private final DMatrixSparseCSC mass;
    private final DMatrixSparseCSC damping;
    private final DMatrixSparseCSC stiffness;
    private final Names freedoms;

    private SecondOrderSystem(
            DMatrixSparseCSC mass, DMatrixSparseCSC damping, DMatrixSparseCSC stiffness, Names freedoms) {
        this.mass = mass;
        this.damping = damping;
        this.stiffness = stiffness;
        this.freedoms = freedoms;
    }

    /** Returns an undamped system from whole matrices, dense or sparse. Its freedoms are named q1, q2 and so on. */
    public static SecondOrderSystem of(DMatrix mass, DMatrix stiffness) {
        return of(mass, stiffness, Names.numbered("freedom", "q", mass.getNumRows()));
    }

    /** Returns an undamped system with these names for its freedoms. */
    public static SecondOrderSystem of(DMatrix mass, DMatrix stiffness, List<String> freedoms) {
        return of(mass, stiffness, new Names("freedom", freedoms, mass.getNumRows()));
    }

    private static SecondOrderSystem of(DMatrix mass, DMatrix stiffness, Names freedoms) {
        int size = Require.atLeast("the number of freedoms", mass.getNumRows(), 1);
        return new SecondOrderSystem(
                Sparse.symmetric("mass", mass, size, freedoms.list()::get),
                new Triplets(size, size).matrix(),
                Sparse.symmetric("stiffness", stiffness, size, freedoms.list()::get),
                freedoms);
    }

    /** Returns a copy with this damping matrix. */
    public SecondOrderSystem damping(DMatrix matrix) {
        DMatrixSparseCSC checked = Sparse.checked("damping", matrix, size(), freedoms.list()::get);
        return new SecondOrderSystem(mass, checked, stiffness, freedoms);
    }

    /** Returns C. */
    public DMatrixSparseCSC damping() {
        return damping.copy();
    }

    /** Returns a copy with C = αM + βK, which damps a mode of frequency ω by the ratio α/2ω + βω/2. */
    public SecondOrderSystem rayleighDamping(double alpha, double beta) {
        Require.nonNegative("alpha", alpha);
        Require.nonNegative("beta", beta);
        return new SecondOrderSystem(mass, Sparse.sum(alpha, mass, beta, stiffness), stiffness, freedoms);
    }

    /** Returns M. */
    public DMatrixSparseCSC mass() {
        return mass.copy();
    }

    /** Returns K. */
    public DMatrixSparseCSC stiffness() {
        return stiffness.copy();
    }

    /** Returns the number of freedoms. */
    public int size() {
        return mass.numRows;
    }

    /** Returns the names of the freedoms, in the order of the matrices. */
    public List<String> freedoms() {
        return freedoms.list();
    }

    /** Returns the row and column of a freedom. */
    public int index(String freedom) {
        return freedoms.place(freedom);
    }

    /** Returns the system with these freedoms held at zero, and so left out. */
    public SecondOrderSystem fixed(List<String> held) {
        BitSet left = new BitSet();
        left.set(0, size());
        held.forEach(freedom -> left.clear(index(freedom)));
        int[] kept = left.stream().toArray();
        Require.atLeast("the number of freedoms left", kept.length, 1);
        return new SecondOrderSystem(
                Sparse.block(mass, kept, kept),
                Sparse.block(damping, kept, kept),
                Sparse.block(stiffness, kept, kept),
                new Names(
                        "freedom", left.stream().mapToObj(freedoms.list()::get).toList(), kept.length));
    }

    /** Returns the freedoms with neither mass nor stiffness, which exported matrices often keep. Fix them to solve. */
    public List<String> emptyFreedoms() {
        double[] masses = Sparse.diagonal(mass);
        double[] stiffnesses = Sparse.diagonal(stiffness);
        return IntStream.range(0, size())
                .filter(i -> masses[i] == 0 && stiffnesses[i] == 0)
                .mapToObj(freedoms.list()::get)
                .toList();
    }

    /**
     * Returns the static displacements under a load.
     *
     * @throws SolverException naming a loose freedom, if the structure is free, a mechanism or buckled
     */
    public double[] deflection(double[] load) {
        double[] solution =
                Require.finite("load", Require.length("load", load, size())).clone();
        SparseLdl factors = new SparseLdl(stiffness);
        factors.factor(1);
        int loose = factors.looseFreedom();
        if (loose >= 0) {
            throw new SolverException("The structure is a mechanism, or has buckled: nothing resists a motion of "
                    + freedoms.list().get(loose) + ". Add a support or a member");
        }
        factors.solve(solution);
        return solution;
    }

    SymmetricEigensolver eigensolver() {
        return new SymmetricEigensolver(stiffness, mass, freedoms.list()::get);
    }

    @Override
    public String toString() {
        return (damping.nz_length == 0 ? "Undamped" : "Damped") + " second-order system of " + size() + " freedoms";
    }
}
