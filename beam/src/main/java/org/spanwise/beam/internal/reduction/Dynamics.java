package org.spanwise.beam.internal.reduction;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.linear.SecondOrderSystem;

/** The mass, damping and stiffness in some coordinates, with the names of those. The matrices are never changed. */
public final class Dynamics {
    public final DMatrixSparseCSC mass;
    public final DMatrixSparseCSC damping;
    public final DMatrixSparseCSC stiffness;
    public final IntFunction<String> names;

    public Dynamics(
            DMatrixSparseCSC mass, DMatrixSparseCSC damping, DMatrixSparseCSC stiffness, IntFunction<String> names) {
        this.mass = mass;
        this.damping = damping;
        this.stiffness = stiffness;
        this.names = names;
    }

    /** Returns coordinates with no mass, damping or stiffness. */
    public static Dynamics empty(int size, IntFunction<String> names) {
        DMatrixSparseCSC zero = new Triplets(size, size).matrix();
        return new Dynamics(zero, zero, zero, names);
    }

    /** Returns uncoupled parts, each with a prefix to its names. */
    public static Dynamics sideBySide(List<Dynamics> parts, List<String> prefixes) {
        IntFunction<String> names = index -> {
            int part = 0;
            int within = index;
            while (within >= parts.get(part).size()) {
                within -= parts.get(part++).size();
            }
            return prefixes.get(part) + parts.get(part).names.apply(within);
        };
        return new Dynamics(
                Sparse.blockDiagonal(parts.stream().map(part -> part.mass).toList()),
                Sparse.blockDiagonal(parts.stream().map(part -> part.damping).toList()),
                Sparse.blockDiagonal(parts.stream().map(part -> part.stiffness).toList()),
                names);
    }

    public int size() {
        return mass.numCols;
    }

    /** Changes coordinates by a matrix whose columns give the present ones in terms of the new. */
    public Dynamics mapped(DMatrixSparseCSC map, IntFunction<String> newNames) {
        return new Dynamics(
                Sparse.congruent(map, mass),
                Sparse.congruent(map, damping),
                Sparse.congruent(map, stiffness),
                newNames);
    }

    /** Keeps the coordinates that an elimination leaves. */
    public Dynamics mapped(DMatrixSparseCSC map, int[] kept) {
        IntFunction<String> earlier = names;
        return mapped(map, index -> earlier.apply(kept[index]));
    }

    public Dynamics mass(DMatrixSparseCSC matrix) {
        return new Dynamics(matrix, damping, stiffness, names);
    }

    public Dynamics damping(DMatrixSparseCSC matrix) {
        return new Dynamics(mass, matrix, stiffness, names);
    }

    public Dynamics stiffness(DMatrixSparseCSC matrix) {
        return new Dynamics(mass, damping, matrix, names);
    }

    public SecondOrderSystem system() {
        SecondOrderSystem undamped = SecondOrderSystem.of(
                mass, stiffness, IntStream.range(0, size()).mapToObj(names).toList());
        return damping.nz_length == 0 ? undamped : undamped.damping(damping);
    }
}
