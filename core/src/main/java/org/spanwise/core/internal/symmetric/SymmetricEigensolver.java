package org.spanwise.core.internal.symmetric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The lowest solutions of K φ = λ M φ, by shift-invert Lanczos (Ericsson and Ruhe, 1980). K and M may each be
 * singular. The signs of the pivots of K − σM count the eigenvalues below σ (Sturm), which proves
 * that none was missed.
 */
public final class SymmetricEigensolver {
    /** Enough modes to see past the six of a free body. */
    private static final int FEWEST = 7;

    private final DMatrixSparseCSC stiffness;
    private final IntFunction<String> names;
    private final double[] stiffnessDiagonal;
    private final double[] massDiagonal;
    private final int massive;

    /** An eigenvalue from the upper part of the spectrum. */
    private final double typical;

    private final SparseLdl factors;
    private final SparseLdl counter;
    private final InvertedStiffness operator;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<double[]> locked = new ArrayList<>();
    private final List<UndampedMode> modes = new ArrayList<>();

    /** What the errors of the locked vectors leave of their eigenvalues in the operator. */
    private double floor;

    private boolean exhausted;

    /**
     * Takes whole symmetric matrices, which are not copied, and the names of their freedoms.
     *
     * @throws IllegalArgumentException if M is indefinite
     * @throws SolverException if K is indefinite, or some motion has neither mass nor stiffness
     */
    public SymmetricEigensolver(DMatrixSparseCSC stiffness, DMatrixSparseCSC mass, IntFunction<String> names) {
        this.stiffness = stiffness;
        this.names = names;
        stiffnessDiagonal = Sparse.diagonal(stiffness);
        massDiagonal = Sparse.diagonal(mass);
        requireSemidefinite("mass", mass, names);
        massive = (int) Arrays.stream(massDiagonal).filter(entry -> entry > 0).count();
        if (massive == 0) {
            throw new IllegalArgumentException("The structure has no mass, and so no modes");
        }
        typical = typicalEigenvalue();
        factors = new SparseLdl(stiffness, mass);
        counter = factors.counter();
        operator = new InvertedStiffness(factors, mass, definiteShift());
    }

    /** Refuses a symmetric matrix that is negative in some direction by more than the rounding of a printed file. */
    public static void requireSemidefinite(String name, DMatrixSparseCSC matrix, IntFunction<String> names) {
        int negative = negativeFreedom(matrix);
        if (negative >= 0) {
            throw new IllegalArgumentException(
                    name + " must be positive semidefinite, but is negative for a motion of " + names.apply(negative));
        }
    }

    /** Returns a freedom that takes part in such a direction, or -1. */
    private static int negativeFreedom(DMatrixSparseCSC matrix) {
        double[] diagonal = Sparse.diagonal(matrix);
        boolean dominant = true;
        for (int column = 0; column < diagonal.length && dominant; column++) {
            double sum = 0;
            for (int p = matrix.col_idx[column]; p < matrix.col_idx[column + 1]; p++) {
                sum += Math.abs(matrix.nz_values[p]);
            }
            dominant = sum <= 2 * diagonal[column];
        }
        if (dominant) {
            return -1;
        }
        double least = 1e-14 * Math.abs(diagonal[Vectors.largest(diagonal)]) + Double.MIN_NORMAL;
        Triplets allowance = new Triplets(diagonal.length, diagonal.length);
        for (int i = 0; i < diagonal.length; i++) {
            allowance.add(i, i, RigidModes.COARSEST * Math.abs(diagonal[i]) + least);
        }
        SparseLdl factors = new SparseLdl(matrix, allowance.matrix());
        factors.factor(1, 1);
        return factors.indefiniteFreedom();
    }

    /** The median serves where a few huge diagonals stand for supports, and the mean where many masses are tiny. */
    private double typicalEigenvalue() {
        double mean = Arrays.stream(stiffnessDiagonal).map(Math::abs).sum()
                / Arrays.stream(massDiagonal).sum();
        int stride = 1 + massDiagonal.length / 499;
        double[] ratios = IntStream.range(0, massDiagonal.length / stride)
                .mapToDouble(k -> Math.abs(stiffnessDiagonal[k * stride]) / massDiagonal[k * stride])
                .filter(ratio -> ratio > 0)
                .sorted()
                .toArray();
        return ratios.length == 0 ? (mean == 0 ? 1 : mean) : Math.min(mean, ratios[ratios.length / 2]);
    }

    private double definiteShift() {
        int loose = 0;
        for (double fraction = 1e-13; fraction < 1e3; fraction *= 100) {
            double shift = fraction * typical;
            factors.factor(1, shift);
            double[] diagonal = stiffnessDiagonal.clone();
            Vectors.add(diagonal, shift, massDiagonal);
            loose = factors.looseFreedom(diagonal);
            if (loose < 0) {
                return shift;
            }
        }
        // The pivots of a mechanism are negative only by rounding, which this check allows for.
        int negative = negativeFreedom(stiffness);
        if (negative >= 0) {
            throw new SolverException(
                    "The structure is unstable: its stiffness is indefinite, being negative for a motion of "
                            + names.apply(negative)
                            + ". Check the signs of the stiffness, and whether it is loaded past buckling");
        }
        throw new SolverException("The structure is a mechanism at " + names.apply(loose)
                + ", which can move with no mass and no positive stiffness. Fix that freedom, or give it either");
    }

    /** Returns this many modes, and any more that repeat the last; fewer only if there are no more. */
    public List<UndampedMode> lowest(int count) {
        return lowest(count, true);
    }

    /** Returns this many modes; fewer only if there are no more. */
    public List<UndampedMode> exactly(int count) {
        List<UndampedMode> result = lowest(count, false);
        return result.subList(0, Math.min(count, result.size()));
    }

    private List<UndampedMode> lowest(int count, boolean everyCopy) {
        for (int wanted = Math.max(Math.min(count, massive), FEWEST); ; wanted *= 2) {
            List<UndampedMode> proven = proveLowest(wanted, everyCopy);
            List<UndampedMode> result = classified(proven);
            if (proven.size() < wanted || result.get(result.size() - 1).eigenvalue > 0) {
                return result.subList(0, endOfCluster(result, Math.min(count, result.size())));
            }
        }
    }

    /** Returns the modes of positive eigenvalue that have converged so far, which are not proven to be the lowest. */
    public List<UndampedMode> converged() {
        return modes.stream().filter(mode -> mode.eigenvalue > mode.margin()).toList();
    }

    /** Returns every mode with an eigenvalue up to a limit. */
    public List<UndampedMode> below(double limit) {
        int count = Math.max(1, countBelow(Math.max(limit * (1 + 1e-9), operator.shift)));
        return lowest(count).stream().filter(mode -> mode.eigenvalue <= limit).toList();
    }

    /** Replaces a load by its static response, with a trace of the mass added to the stiffness to hold a free body. */
    public void solve(double[] load) {
        factors.solve(load);
    }

    private static int endOfCluster(List<UndampedMode> modes, int count) {
        int end = count;
        while (end > 0 && end < modes.size()) {
            UndampedMode last = modes.get(end - 1);
            if (modes.get(end).eigenvalue > last.eigenvalue + last.margin()) {
                break;
            }
            end++;
        }
        return end;
    }

    private List<UndampedMode> proveLowest(int count, boolean everyCopy) {
        while (modes.size() < count && !exhausted) {
            search(count - modes.size());
        }
        while (true) {
            int end = endOfCluster(modes, Math.min(count, modes.size()));
            if (end == massive) {
                return modes;
            }
            UndampedMode last = modes.get(end - 1);
            double limit = clearOfModes(Math.max(last.eigenvalue + 10 * last.margin(), operator.shift));
            int expected = countBelow(limit);
            // Where the last has very many copies, it is enough that none was missed below it.
            double under = last.eigenvalue * (1 - 1e-9);
            if (!everyCopy && expected > 2 * end && under > operator.shift && countBelow(under) == foundBelow(under)) {
                return modes.subList(0, end);
            }
            int known = foundBelow(limit);
            for (int before = -1; foundBelow(limit) < expected && foundBelow(limit) > before && !exhausted; ) {
                before = foundBelow(limit);
                search(expected - before);
            }
            if (foundBelow(limit) == expected) {
                return modes.subList(0, expected);
            }
            if (foundBelow(limit) == known || foundBelow(limit) > expected) {
                throw new SolverException("A Sturm count finds " + expected + " modes below "
                        + Numbers.brief(Math.sqrt(Math.abs(limit))) + " rad/s, but the search found "
                        + foundBelow(limit)
                        + ". The stiffness is too ill-conditioned; look for very short or very stiff members");
            }
        }
    }

    /** Raises a limit past any mode that rounding could put on either side of it. */
    private double clearOfModes(double least) {
        double limit = least;
        for (UndampedMode mode : modes) {
            if (Math.abs(mode.eigenvalue - limit) < mode.margin()) {
                limit = mode.eigenvalue + mode.margin();
            }
        }
        return limit;
    }

    private int foundBelow(double limit) {
        return (int) modes.stream().filter(mode -> mode.eigenvalue < limit).count();
    }

    private int countBelow(double limit) {
        if (!counter.factor(1, -limit) && !counter.factor(1, -limit * (1 + 1e-8))) {
            throw new SolverException(
                    "The Sturm count met a zero pivot at " + names.apply(counter.indefiniteFreedom()));
        }
        return counter.negativePivots();
    }

    private void search(int wanted) {
        int size = massDiagonal.length;
        // Where solves are dear a Sturm count is dearer, so more start vectors pay by finding more copies at once.
        int band = counter.factorEntries() > 100L * size ? 3 : modes.isEmpty() ? 1 : 2;
        List<Lanczos.Pair> pairs = new Lanczos(operator, size, locked, band, random)
                .largest(Math.min(wanted, massive - modes.size()), floor);
        int before = modes.size();
        List<double[]> shapes = operator.shapes(pairs);
        for (int k = 0; k < pairs.size(); k++) {
            Lanczos.Pair pair = pairs.get(k);
            double[] shape = shapes.get(k);
            // A modal mass that is only the residue of its terms belongs to a massless motion.
            if (modes.size() < massive && weightedSquares(massDiagonal, shape) < 1e13) {
                locked.add(pair.vector);
                floor += 100 * pair.residual * pair.residual / pair.value;
                double gross = weightedSquares(stiffnessDiagonal, shape);
                double eigenvalue = 1 / pair.value - operator.shift;
                modes.add(new UndampedMode(eigenvalue, shape, Math.abs(gross) + operator.shift + 1e-9 * typical));
            }
        }
        exhausted = modes.size() == before || modes.size() == massive;
        modes.sort(Comparator.comparingDouble(mode -> mode.eigenvalue));
    }

    private static double weightedSquares(double[] weights, double[] shape) {
        double sum = 0;
        for (int i = 0; i < shape.length; i++) {
            sum += weights[i] * shape[i] * shape[i];
        }
        return sum;
    }

    private List<UndampedMode> classified(List<UndampedMode> proven) {
        boolean clear = proven.stream().allMatch(mode -> mode.eigenvalue > RigidModes.COARSEST * mode.gross);
        if (clear) {
            return List.copyOf(proven);
        }
        double precision = RigidModes.precision(stiffness);
        List<UndampedMode> result = RigidModes.zeroed(proven, precision);
        UndampedMode first = result.get(0);
        long rigid = result.stream().filter(mode -> mode.eigenvalue == 0).count();
        if (first.eigenvalue <= 0
                && rigid < 6
                && precision > SparseLdl.ROUNDING
                && result.stream()
                        .anyMatch(mode -> mode.eigenvalue != 0 && Math.abs(mode.eigenvalue) < precision * mode.gross)) {
            throw new SolverException(
                    "The stiffness is given only to a relative precision of " + Numbers.brief(precision)
                            + ", too coarse to tell its rigid modes from its elastic ones. Export it with more digits");
        }
        if (first.eigenvalue < 0) {
            throw new SolverException("The structure is unstable: its stiffness is negative for a mode with ω² = "
                    + Numbers.brief(first.eigenvalue) + " that is largest at "
                    + names.apply(Vectors.largest(first.shape)) + ". Is it loaded past buckling?");
        }
        for (UndampedMode mode : result) {
            if (first.eigenvalue == 0
                    && mode.eigenvalue > 0
                    && mode.eigenvalue < 50 * SparseLdl.ROUNDING * mode.gross) {
                throw new SolverException(
                        "The stiffness is too ill-conditioned to tell rigid modes from the elastic one"
                                + " near " + Numbers.brief(Math.sqrt(mode.eigenvalue))
                                + " rad/s. Use fewer elements, or soften the stiffest members");
            }
        }
        return result;
    }
}
