package org.spanwise.core.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.linear.Pencil;

/**
 * Finds the eigenvalues of a pencil nearest to a centre, ring by ring. One shift is trusted for only four decades of
 * distance, because rounding brings the infinite eigenvalues in to not far beyond that. Wider rings take shifts further
 * from the centre. Each estimate is then confirmed and refined by inverse iteration on the pencil itself.
 *
 * <p>Rounding makes slow eigenvalues of zero ones and fast eigenvalues of infinite ones, but a system may have true ones in
 * both places. There an eigenvalue counts only if it stays put when the pencil is rounded otherwise.
 */
final class PencilSearch {
    private static final double TRUSTED = 1e-4;

    /** Beyond this multiple of the largest eigenvalue found, one is in doubt: rounding a mass matrix puts one there. */
    private static final double HORIZON = 1e7;

    /** Doubtful eigenvalues are sought this many times beyond the horizon, and as far below what passes for zero. */
    private static final double DOUBTFUL_RANGE = 1e6;

    /** An eigenvalue is of the system if other rounding errors move it by less than this fraction. */
    private static final double FIRM = 1e-2;

    private static final int DEEPEST_ZOOM = 5;

    /** The first shift tried beside the origin, as fractions of the typical and the slowest rate. A tenth of it is zero. */
    private static final double LEAST_OFFSET = 1e-6;

    private static final double LEAST_OFFSET_FROM_SLOWEST = 0.1;

    /** The first shift tried beside any other centre, as a fraction of that. */
    private static final double LEAST_RELATIVE_OFFSET = 1e-9;

    /** Until an eigenvalue is found, the horizon is taken from this multiple of the typical rate. */
    private static final double FASTEST_EXPECTED = 1e4;

    /** A shift that falls on an eigenvalue is moved by this factor, which no model will have between two of them. */
    private static final double SIDESTEP = 1.37;

    /** The relative gap that the edge of a ring keeps from any eigenvalue. */
    private static final double CLEARANCE = 1e-3;

    /** The relative residual below which a Ritz pair is an eigenpair. */
    private static final double CONVERGED = 1e-9;

    /** The relative error of an estimate against its distance from the shift, and that of rounding against its size. */
    private static final double ESTIMATE_ERROR = 1e-7;

    private static final double ROUNDING = 1e-11;

    private final ShiftedPencil pencil;
    private final Pencil equations;
    private final Complex centre;
    private final int count;
    private final int depth;
    private final Random random = new Random(1);
    private final List<Eigenpair> found = new ArrayList<>();

    /** Every eigenvalue up to this distance from the centre is among those found. */
    private double covered = -1;

    /** The distance at which a search among doubtful eigenvalues ends; zero in any other. */
    private double farthest;

    private @Nullable ShiftedPencil roundedOtherwise;
    private double offset;
    private Complex shift = Complex.ZERO;

    PencilSearch(Pencil equations, ShiftedPencil pencil, Complex centre, int count, int depth) {
        this.pencil = pencil;
        this.equations = equations;
        this.centre = centre;
        this.count = count;
        this.depth = depth;
    }

    List<Eigenpair> run() {
        try {
            double least = leastRegularOffset(leastOffset());
            boolean more = searchFrom(least);
            if (hasDoubtfulZero(least / DOUBTFUL_RANGE)) {
                double slowest =
                        new PencilSearch(equations, pencil, centre, 2 * found.size(), depth).slowestFirmBelow(least);
                if (slowest < least) {
                    more = searchFrom(leastRegularOffset(LEAST_OFFSET_FROM_SLOWEST * slowest));
                }
            }
            if (more && found.size() < count) {
                searchDoubtful(DOUBTFUL_RANGE * horizon());
            }
        } catch (SolverException failure) {
            throw new SolverException(String.valueOf(failure.getMessage()), sorted(), failure);
        }
        return sorted();
    }

    private boolean searchFrom(double leastOffset) {
        found.clear();
        covered = -1;
        offset = 100 * leastOffset;
        return searchRings();
    }

    /** Returns false when there is nothing further to search. */
    private boolean searchRings() {
        while (found.size() < count && covered < reach() && offset < reach()) {
            if (!searchRing()) {
                return false;
            }
            offset = Math.max(10 * offset, covered / 10);
        }
        return true;
    }

    /** Searches on to a distance, and keeps of what it finds only the firm eigenvalues. */
    private void searchDoubtful(double distance) {
        List<Eigenpair> certain = List.copyOf(found);
        farthest = distance;
        try {
            searchRings();
        } catch (SolverException unresolved) {
            // What does not converge out here is rounding.
            Interruption.check("The eigenvalue search");
        } finally {
            found.removeIf(pair -> !certain.contains(pair) && !isFirm(pair));
        }
    }

    /** A true zero's vector is still an eigenvector at a far smaller shift, which spares a free body the second search. */
    private boolean hasDoubtfulZero(double leastOffset) {
        List<Eigenpair> zeros =
                found.stream().filter(pair -> pair.value().norm() == 0).toList();
        if (zeros.isEmpty()) {
            return false;
        }
        double small = leastRegularOffset(leastOffset);
        return zeros.stream().anyMatch(pair -> {
            ComplexVector vector = pencil.reduce(new ComplexVector(pair.real(), pair.imaginary()))
                    .normalize();
            vector.add(small, 0, pencil.apply(vector));
            return !(vector.norm() < FIRM);
        });
    }

    /** Looks among the eigenvalues that a search from this offset takes for zero. Returns infinity if none is firm. */
    private double slowestFirmBelow(double leastOffset) {
        offset = 100 * leastRegularOffset(leastOffset / DOUBTFUL_RANGE);
        searchDoubtful(10 * leastOffset);
        return found.stream().mapToDouble(pair -> pair.value().norm()).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Tells, by inverse iteration, whether the pencil keeps an eigenvalue near this one when it is rounded otherwise. */
    private boolean isFirm(Eigenpair pair) {
        double tolerance = FIRM * pair.value().norm();
        if (tolerance == 0) {
            return false;
        }
        if (roundedOtherwise == null) {
            Pencil other = equations.roundedOtherwise();
            roundedOtherwise = new ShiftedPencil(other, other.complexFactors());
        }
        if (!roundedOtherwise.shift(pair.value().add(0.1 * tolerance))) {
            return false;
        }
        ComplexVector vector = roundedOtherwise.reduce(new ComplexVector(pair.real(), pair.imaginary()));
        for (int iteration = 0; iteration < 6; iteration++) {
            vector = roundedOtherwise.apply(vector.normalize());
        }
        return vector.norm() * tolerance > 1;
    }

    private List<Eigenpair> sorted() {
        return found.stream()
                .sorted(Comparator.comparingDouble(pair -> distance(pair.value())))
                .limit(count)
                .toList();
    }

    private double distance(Complex value) {
        return value.subtract(centre).norm();
    }

    private double horizon() {
        double largest =
                found.stream().mapToDouble(pair -> pair.value().norm()).max().orElse(0);
        return HORIZON * Math.max(largest == 0 ? FASTEST_EXPECTED / equations.timeScale() : largest, centre.norm());
    }

    private double reach() {
        return farthest > 0 ? farthest : horizon();
    }

    private double leastOffset() {
        return centre.norm() == 0
                ? Math.min(LEAST_OFFSET / equations.timeScale(), LEAST_OFFSET_FROM_SLOWEST / equations.slowestTime())
                : LEAST_RELATIVE_OFFSET * centre.norm();
    }

    /** An eigenvalue much nearer to the centre than this cannot be told from it in floating point. */
    private double leastRegularOffset(double least) {
        for (double trial = least; trial < 1e15 * least; trial *= 10) {
            if (pencil.shift(centre.add(trial))) {
                return trial;
            }
        }
        pencil.shift(centre.add(1 / equations.timeScale()));
        throw new SolverException("The system has no modes, because its equations leave "
                + pencil.undetermined()
                + " undetermined. Look for a redundant constraint, or a freedom with neither mass nor stiffness");
    }

    /** Returns false when there is nothing further to search. */
    private boolean searchRing() {
        if (!moveShift()) {
            return false;
        }
        double[] weights = new double[pencil.unknowns];
        Arrays.setAll(
                weights,
                j -> pencil.scales[j]
                        * Math.pow(Math.max(1, shift.norm() * equations.timeScale()), equations.indices[j] - 1));
        double norm = pencil.balance(weights, random);
        if (pencil.size() == 0) {
            return false;
        }
        double trusted = Math.min(1 / (TRUSTED * norm), reach() + offset) - offset;
        KrylovSchur krylov = new KrylovSchur(pencil, norm, 2 * Math.min(count, pencil.size()), random);
        double inner = covered;
        int earlier = found.size();
        for (int wanted = count - earlier; ; wanted += count - found.size()) {
            int sought = wanted;
            boolean converged = krylov.lockAbove(values -> 1 / (radius(values, inner, sought, trusted) + offset));
            double needed = radius(krylov.values().subList(0, krylov.locked()), inner, sought, trusted);
            double outer = needed < trusted ? needed * (1 + 1e-4) : gapBelow(krylov.values(), trusted);
            found.subList(earlier, found.size()).clear();
            collect(krylov, inner, outer, converged);
            if (!converged) {
                zoom(krylov);
                return false;
            }
            if (found.size() >= count || needed >= trusted) {
                covered = Math.max(covered, outer);
                return krylov.locked() < pencil.size()
                        || krylov.values().stream().anyMatch(v -> distanceOf(v) > outer);
            }
            if (!moveShift()) {
                throw new SolverException("The eigenvalue search found the equations singular to rounding at "
                        + Numbers.brief(shift.norm()) + " rad/s. Ask for fewer modes.");
            }
        }
    }

    private boolean moveShift() {
        for (int attempt = 0; attempt < 3; attempt++, offset *= SIDESTEP) {
            shift = centre.add(offset);
            if (pencil.shift(shift)) {
                return true;
            }
        }
        return false;
    }

    private Complex eigenvalue(Complex inverted) {
        return inverted.norm() == 0 ? Complex.INF : shift.add(inverted.reciprocal());
    }

    private double distanceOf(Complex inverted) {
        return distance(eigenvalue(inverted));
    }

    private boolean isReal(Complex value) {
        return Math.abs(value.getImaginary())
                <= ESTIMATE_ERROR * value.subtract(shift).norm() + ROUNDING * value.norm();
    }

    private boolean isUpper(Complex value) {
        return value.getImaginary() > 0 || isReal(value);
    }

    /** In the first ring about the origin, the radius within which an eigenvalue is zero; otherwise negative. */
    private double zeroRadius() {
        return covered < 0 && centre.norm() == 0 ? 1e-3 * offset : -1;
    }

    /** Returns the distance from the centre within which this many new eigenvalues are known, up to a limit. */
    private double radius(List<Complex> inverted, double inner, int wanted, double limit) {
        double radius = inverted.stream()
                .map(this::eigenvalue)
                .filter(value -> isUpper(value) && distance(value) > Math.max(inner, zeroRadius()))
                .mapToDouble(this::distance)
                .sorted()
                .skip(wanted - 1)
                .findFirst()
                .orElse(limit);
        return Math.min(radius, limit);
    }

    /** Keeps the edge of a ring clear of eigenvalues, so that two rings never disagree about one. */
    private double gapBelow(List<Complex> inverted, double radius) {
        double[] distances =
                inverted.stream().mapToDouble(this::distanceOf).sorted().toArray();
        double edge = radius / (1 + CLEARANCE);
        for (int k = distances.length - 1; k >= 0; k--) {
            if (Math.abs(distances[k] - edge) < CLEARANCE * edge) {
                edge = distances[k] / (1 + 2 * CLEARANCE);
            }
        }
        return edge;
    }

    private void collect(KrylovSchur krylov, double inner, double outer, boolean converged) {
        List<Complex> values = krylov.values();
        List<Integer> zeros = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int place :
                IntStream.range(0, converged ? krylov.locked() : values.size()).toArray()) {
            double distance = distanceOf(values.get(place));
            if (distance <= zeroRadius()) {
                zeros.add(place);
            } else if (distance > inner && distance <= outer) {
                others.add(place);
            }
        }
        if (!zeros.isEmpty()) {
            List<ComplexVector> vectors = RitzGroup.of(krylov, zeros).vectors();
            add(
                    Complex.ZERO,
                    vectors.stream().map(krylov::vector).map(pencil::expand).toList());
        }
        List<RitzGroup> groups = new ArrayList<>(RitzGroup.among(krylov, others));
        groups.sort(Comparator.comparingDouble(group -> distanceOf(group.value())));
        for (RitzGroup group : groups) {
            double tolerance = CONVERGED * group.value().norm();
            if (isUpper(eigenvalue(group.value()))
                    && group.vectors().stream().allMatch(vector -> krylov.residual(vector) <= tolerance)) {
                refine(group, group.vectors().stream().map(krylov::vector).toList());
            }
        }
    }

    private void refine(RitzGroup group, List<ComplexVector> starts) {
        Complex estimate = eigenvalue(group.value());
        boolean real = isReal(estimate);
        double span = 1 / group.value().norm() + TRUSTED * estimate.norm();
        double step = ESTIMATE_ERROR * span;
        while (!pencil.shift(estimate.add(step))) {
            step *= 30;
            if (step > 0.1 * span) {
                return; // Singular all around: this is an infinite eigenvalue that rounded entries have made finite.
            }
        }
        List<ComplexVector> vectors = new ArrayList<>();
        Complex sum = Complex.ZERO;
        for (ComplexVector start : starts) {
            ComplexVector first = pencil.reduce(pencil.expand(start)).normalize();
            ComplexVector full = pencil.expand(first);
            ComplexVector second = pencil.reduce(full);
            Complex correction = first.dot(second).divide(second.dot(second)).conjugate();
            double error = 1 / second.norm();
            if (!(error <= 1e3 * step && error <= 0.3 * span)) {
                if (estimate.norm() > 1e-3 * horizon()) {
                    return;
                }
                throw new SolverException("The eigenvalue near " + text(estimate) + " is uncertain by "
                        + Numbers.brief(error) + ". Check the scales of the unknowns, or ask for fewer modes");
            }
            sum = sum.add(estimate.add(step).add(correction));
            vectors.add(full);
        }
        Complex value = group.defective() ? estimate : sum.divide(starts.size());
        add(real ? new Complex(value.getReal()) : value, vectors);
    }

    /** Adds orthonormal vectors of one eigenvalue, real if it is, each with its largest scaled entry made 1. */
    private void add(Complex value, List<ComplexVector> vectors) {
        int size = pencil.unknowns;
        List<ComplexVector> candidates = new ArrayList<>();
        for (ComplexVector vector : vectors) {
            for (int j = 0; j < size; j++) {
                vector.re[j] /= pencil.scales[j];
                vector.im[j] /= pencil.scales[j];
            }
            vector.normalize();
            if (value.getImaginary() == 0) {
                candidates.add(new ComplexVector(vector.re, new double[size]));
                candidates.add(new ComplexVector(vector.im, new double[size]));
            } else {
                candidates.add(vector);
            }
        }
        for (ComplexVector vector : ComplexVector.orthonormal(candidates, vectors.size(), 0)) {
            int largest = 0;
            for (int j = 1; j < size; j++) {
                largest = vector.squared(j) > vector.squared(largest) ? j : largest;
            }
            vector.scale(vector.get(largest).reciprocal());
            for (int j = 0; j < size; j++) {
                vector.re[j] *= pencil.scales[j];
                vector.im[j] *= pencil.scales[j];
            }
            found.add(new Eigenpair(value, vector));
        }
    }

    /** Resolves a dense cluster, as Kelvin-Voigt damping makes, by a search centred just inside its edge. */
    private void zoom(KrylovSchur krylov) {
        Complex inverted = krylov.values().get(krylov.locked());
        Complex edge = eigenvalue(inverted);
        double margin = Math.min(0.1, 10 * krylov.residual(krylov.locked()) / inverted.norm());
        Complex inside = centre.add(edge.subtract(centre).multiply(1 - margin));
        if (found.stream()
                        .filter(pair -> distance(pair.value()) < distance(inside))
                        .count()
                >= count) {
            return;
        }
        if (depth == DEEPEST_ZOOM) {
            throw new SolverException("The eigenvalues near " + text(edge) + " did not converge; ask for fewer modes");
        }
        double height = Math.abs(inside.getImaginary());
        Complex focus = new Complex(inside.getReal(), height < margin * distance(edge) ? 0 : height);
        List<Eigenpair> cluster = new PencilSearch(equations, pencil, focus, count, depth + 1).run();
        double radius = cluster.stream()
                .mapToDouble(pair -> pair.value().subtract(focus).norm())
                .max()
                .orElse(0);
        found.removeIf(pair -> pair.value().subtract(focus).norm() <= radius * (1 + 1e-6) + ROUNDING * focus.norm());
        found.addAll(cluster);
    }

    private static String text(Complex value) {
        return Numbers.brief(value.getReal()) + " ± " + Numbers.brief(Math.abs(value.getImaginary())) + "i";
    }
}
