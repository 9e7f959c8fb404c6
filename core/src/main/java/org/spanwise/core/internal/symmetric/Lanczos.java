package org.spanwise.core.internal.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.DenseEigen;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * One search for the largest eigenvalues of a symmetric positive semidefinite operator A, among the vectors orthogonal
 * to some already known. It is band Lanczos with full orthogonalisation and thick restarts (Wu and Simon, 2000): the
 * eigenpairs of VᵀAV, for an orthonormal basis V of a Krylov space, give the Ritz pairs of A.
 */
final class Lanczos {
    private static final double TOLERANCE = 1e-10;

    /** Values below this fraction of the largest lose digits, and are left to a later search without the largest. */
    private static final double RANGE = 1e-6;

    private static final int MOST_RESTARTS = 200;

    /** The vectors removed at once; few enough to be still in cache after their inner products. */
    private static final int GROUP = 4;

    /** A converged eigenpair, with a bound on its residual. */
    static final class Pair {
        final double value;
        final double[] vector;
        final double residual;

        Pair(double value, double[] vector, double residual) {
            this.value = value;
            this.vector = vector;
            this.residual = residual;
        }
    }

    private final UnaryOperator<double[]> operator;
    private final int size;
    private final int known;
    private final int band;
    private final SplittableRandom random;

    /** The known vectors, then those that the operator has been applied to, then those that wait their turn. */
    private final List<double[]> basis;

    /** The coefficients of the operator times each applied vector, without those along the known vectors. */
    private final List<double[]> columns = new ArrayList<>();

    private double largestProduct;

    /** The band is the number of start vectors, and so the number of copies of an eigenvalue that are sure to be met. */
    Lanczos(UnaryOperator<double[]> operator, int size, List<double[]> known, int band, SplittableRandom random) {
        this.operator = operator;
        this.size = size;
        this.known = known.size();
        this.band = band;
        this.random = random;
        basis = new ArrayList<>(known);
    }

    /** Returns up to this many pairs above a floor, the largest first; none only if there is none. */
    List<Pair> largest(int wanted, double floor) {
        for (int k = 0; k < band && basis.size() < size; k++) {
            basis.add(startVector());
        }
        int capacity = 3 * wanted + 10 * band + 20;
        int target = 4 + 2 * band;
        for (int restarts = 0; restarts < MOST_RESTARTS; ) {
            while (columns.size() < target && known + columns.size() < basis.size()) {
                step();
            }
            List<DenseEigen> ritz = DenseEigen.of(projection());
            double top = ritz.get(0).value;
            int sought = (int) ritz.stream()
                    .filter(pair -> pair.value > Math.max(floor, RANGE * top))
                    .count();
            int converged = 0;
            while (converged < sought && residual(ritz.get(converged)) <= TOLERANCE * ritz.get(converged).value) {
                converged++;
            }
            if (converged == sought && sought < ritz.size()) {
                return purified(ritz.subList(0, sought), ritz.get(sought).value, top);
            }
            if (converged >= Math.min(wanted, sought)) {
                List<double[]> vectors = vectors(ritz.subList(0, Math.min(converged, wanted + band)));
                return IntStream.range(0, vectors.size())
                        .mapToObj(k -> new Pair(ritz.get(k).value, vectors.get(k), residual(ritz.get(k)) + 1e-15 * top))
                        .toList();
            }
            if (columns.size() >= capacity) {
                restart(ritz.subList(0, (wanted + capacity) / 2));
                restarts++;
            }
            target = Math.min(capacity, columns.size() + Math.max(2 * band, wanted - converged));
        }
        throw new SolverException("The Lanczos iteration did not converge in " + MOST_RESTARTS + " restarts");
    }

    /**
     * One more product removes what these vectors hold of far smaller eigenvalues. The next search could not bear it,
     * since rigid modes may be 1e13 times the elastic ones.
     */
    private List<Pair> purified(List<DenseEigen> pairs, double nextValue, double top) {
        List<double[]> clean = new ArrayList<>(basis.subList(0, known));
        List<Pair> result = new ArrayList<>();
        for (DenseEigen pair : pairs) {
            double[] vector = operator.apply(vectors(List.of(pair)).get(0));
            Vectors.add(vector, -1, clean, Vectors.dots(clean, vector));
            clean.add(Vectors.scale(vector, 1 / Vectors.norm(vector)));
            result.add(new Pair(pair.value, vector, residual(pair) * Math.abs(nextValue) / pair.value + 1e-15 * top));
        }
        return result;
    }

    private double[] startVector() {
        double[] start = new double[size];
        for (int i = 0; i < size; i++) {
            start[i] = random.nextDouble() - 0.5;
        }
        return Vectors.scale(start, 1 / orthogonalize(start, new double[basis.size()]));
    }

    private void step() {
        Interruption.check("The search for modes");
        int place = known + columns.size();
        double[] next = operator.apply(basis.get(place));
        double[] coefficients = new double[basis.size() + 1];
        // Nearly all of the product lies along the last few vectors; with that gone, one full pass is usually enough.
        remove(next, Math.max(known, place - band), coefficients);
        double remainder = orthogonalize(next, coefficients);
        largestProduct = Math.max(largestProduct, Math.abs(coefficients[place]) + remainder);
        if (basis.size() < size) {
            boolean invariant = !(remainder > 1e-18 * largestProduct);
            coefficients[basis.size()] = invariant ? 0 : remainder;
            basis.add(invariant ? startVector() : Vectors.scale(next, 1 / remainder));
        }
        columns.add(Arrays.copyOfRange(coefficients, known, coefficients.length));
    }

    /** Returns the norm that is left, or zero if the vector lies in the span of the basis. */
    private double orthogonalize(double[] vector, double[] coefficients) {
        for (int pass = 0; pass < 4; pass++) {
            double removed = remove(vector, 0, coefficients);
            double norm = Vectors.norm(vector);
            if (norm > removed) {
                return norm;
            }
        }
        return 0;
    }

    private double remove(double[] vector, int first, double[] coefficients) {
        double squares = 0;
        for (int from = first; from < basis.size(); from += GROUP) {
            List<double[]> part = basis.subList(from, Math.min(from + GROUP, basis.size()));
            double[] dots = Vectors.dots(part, vector);
            Vectors.add(vector, -1, part, dots);
            for (int k = 0; k < dots.length; k++) {
                coefficients[from + k] += dots[k];
                squares += dots[k] * dots[k];
            }
        }
        return Math.sqrt(squares);
    }

    private DMatrixRMaj projection() {
        DMatrixRMaj projection = new DMatrixRMaj(columns.size(), columns.size());
        for (int j = 0; j < columns.size(); j++) {
            for (int i = 0; i <= j; i++) {
                projection.unsafe_set(i, j, columns.get(j)[i]);
                projection.unsafe_set(j, i, columns.get(j)[i]);
            }
        }
        return projection;
    }

    private double residual(DenseEigen pair) {
        double[] along = new double[band + 1];
        int applied = columns.size();
        for (int j = 0; j < applied; j++) {
            for (int i = applied; i < columns.get(j).length; i++) {
                along[i - applied] += columns.get(j)[i] * pair.vector[j];
            }
        }
        return Vectors.norm(along);
    }

    private List<double[]> vectors(List<DenseEigen> pairs) {
        return Vectors.combinations(
                size,
                basis.subList(known, known + columns.size()),
                pairs.stream().map(pair -> pair.vector).toList());
    }

    /** The couplings of the kept vectors to the waiting ones are found again when those are applied. */
    private void restart(List<DenseEigen> kept) {
        List<double[]> vectors = vectors(kept);
        basis.subList(known, known + columns.size()).clear();
        basis.addAll(known, vectors);
        columns.clear();
        for (DenseEigen pair : kept) {
            double[] column = new double[columns.size() + 1];
            column[columns.size()] = pair.value;
            columns.add(column);
        }
    }
}
