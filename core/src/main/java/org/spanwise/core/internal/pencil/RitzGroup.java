package org.spanwise.core.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Estimates that stand for one eigenvalue of the shifted operator, with its independent eigenvectors. Rounding scatters
 * a defective eigenvalue widely, but leaves the mean of the estimates accurate.
 *
 * @param vectors coefficients of the Schur vectors
 */
record RitzGroup(Complex value, List<ComplexVector> vectors, boolean defective) {
    private static final double SCATTERED = 1e-5;
    private static final double EQUAL = 1e-9;

    /** A coupling between Schur vectors above this fraction of their eigenvalue is that of a Jordan block. */
    private static final double COUPLED = 3e-3;

    /** Groups these estimates, given by their places in ascending order. */
    static List<RitzGroup> among(KrylovSchur krylov, List<Integer> places) {
        List<Complex> values = krylov.values();
        List<RitzGroup> groups = new ArrayList<>();
        for (List<Integer> near : partition(values, places, SCATTERED)) {
            RitzGroup group = of(krylov, near);
            if (group.defective || near.size() == 1) {
                groups.add(group);
            } else {
                partition(values, near, EQUAL).forEach(equal -> groups.add(of(krylov, equal)));
            }
        }
        return groups;
    }

    private static List<List<Integer>> partition(List<Complex> values, List<Integer> places, double tolerance) {
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> remaining = new ArrayList<>(places);
        while (!remaining.isEmpty()) {
            Complex first = values.get(remaining.get(0));
            List<Integer> part = remaining.stream()
                    .filter(place -> values.get(place).subtract(first).norm() <= tolerance * first.norm())
                    .toList();
            parts.add(part);
            remaining.removeAll(part);
        }
        return parts;
    }

    /** Treats these estimates as one eigenvalue. */
    static RitzGroup of(KrylovSchur krylov, List<Integer> places) {
        int count = places.size();
        ComplexSchur schur = krylov.form(places.get(count - 1) + 1);
        Complex sum = Complex.ZERO;
        for (int k = 0; k < count; k++) {
            schur.move(places.get(k), k);
            sum = sum.add(schur.value(k));
        }
        Complex mean = sum.divide(count);
        List<ComplexVector> conjugateRows = new ArrayList<>();
        List<ComplexVector> axes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ComplexVector row = new ComplexVector(count);
            for (int j = i; j < count; j++) {
                row.re[j] = schur.form[j].re[i] - (i == j ? mean.getReal() : 0);
                row.im[j] = (i == j ? mean.getImaginary() : 0) - schur.form[j].im[i];
            }
            conjugateRows.add(row);
            axes.add(new ComplexVector(count));
            axes.get(i).re[i] = 1;
        }
        List<ComplexVector> rowSpace = ComplexVector.orthonormal(conjugateRows, count - 1, COUPLED * mean.norm());
        axes.forEach(axis -> rowSpace.forEach(axis::removeAlong));
        List<ComplexVector> vectors = ComplexVector.orthonormal(axes, count - rowSpace.size(), 0).stream()
                .map(inGroup -> ComplexVector.combine(Arrays.asList(schur.vectors), 0, inGroup))
                .toList();
        return new RitzGroup(mean, vectors, !rowSpace.isEmpty());
    }
}
