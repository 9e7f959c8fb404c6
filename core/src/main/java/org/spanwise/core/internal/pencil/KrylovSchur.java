package org.spanwise.core.internal.pencil;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;

/**
 * The dominant invariant subspace of an operator, by the Krylov-Schur method of Stewart (2001) with locking. One Krylov
 * space holds only one copy of a repeated eigenvalue, so the search starts again from random vectors, orthogonal to
 * what is locked, until it meets nothing new.
 */
public final class KrylovSchur {
    private static final double TOLERANCE = 1e-11;
    private static final int SHORT_RUN = 20;
    private static final int IDLE_RESTARTS = 8;

    private final Operator operator;
    private final Random random;
    private final int size;
    private final int longRun;
    private final double noise;
    private final List<ComplexVector> basis = new ArrayList<>();

    /** Column j holds the coefficients of the operator times basis vector j. */
    private ComplexVector[] columns = {};

    private int locked;
    private int length;

    /** Takes an estimate of the norm of the operator, and about how many eigenvalues will be wanted. */
    public KrylovSchur(Operator operator, double norm, int wanted, Random random) {
        this.operator = operator;
        this.random = random;
        size = operator.size();
        longRun = 2 * wanted + SHORT_RUN;
        noise = 1e-15 * norm;
    }

    /**
     * Locks every eigenvalue above a magnitude that may depend on those locked so far.
     *
     * @return false if progress stopped at a dense cluster, whose edge is then the first value that is not locked
     */
    public boolean lockAbove(ToDoubleFunction<List<Complex>> cutoff) {
        int run = locked == 0 ? longRun : SHORT_RUN;
        boolean fresh = true;
        int idle = 0;
        while (locked < size) {
            Interruption.check("The eigenvalue search");
            extend(size - locked <= 3 * run / 2 ? size : locked + run);
            boolean complete = length == size;
            int before = locked;
            restart(complete ? size : locked + (2 * run) / 3);
            if (complete) {
                return true;
            }
            double cut = cutoff.applyAsDouble(values().subList(0, locked)) * (1 + 1e-9);
            fresh &= locked == before || columns[before].get(before).norm() <= cut;
            idle = locked > before ? 0 : idle + 1;
            if (locked == length || columns[locked].get(locked).norm() + residual(locked) <= cut) {
                if (fresh) {
                    return true;
                }
                discardUnlocked();
                fresh = true;
                run = SHORT_RUN;
            } else if (idle > IDLE_RESTARTS) {
                return false;
            } else {
                run = longRun;
            }
        }
        return true;
    }

    private void discardUnlocked() {
        length = locked;
        basis.subList(locked, basis.size()).clear();
    }

    private void extend(int target) {
        columns = Arrays.copyOf(columns, target);
        for (int j = 0; j < length; j++) {
            columns[j] = resized(columns[j], target + 1);
        }
        if (basis.size() == length) {
            basis.add(startVector());
        }
        for (; length < target; length++) {
            ComplexVector next = operator.apply(basis.get(length));
            columns[length] = new ComplexVector(target + 1);
            double remainder = orthogonalize(next, columns[length]);
            if (length + 1 < size) {
                boolean invariant = !(remainder > noise);
                columns[length].re[length + 1] = invariant ? 0 : remainder;
                basis.add(invariant ? startVector() : next.normalize());
            }
        }
    }

    private static ComplexVector resized(ComplexVector vector, int length) {
        return new ComplexVector(Arrays.copyOf(vector.re, length), Arrays.copyOf(vector.im, length));
    }

    private ComplexVector startVector() {
        ComplexVector start = ComplexVector.random(size, random);
        orthogonalize(start, new ComplexVector(basis.size()));
        return start.normalize();
    }

    private double orthogonalize(ComplexVector vector, ComplexVector coefficients) {
        double norm = vector.norm();
        if (!Double.isFinite(norm)) {
            throw new SolverException("The eigenvalue search overflowed; check the scales of the unknowns");
        }
        for (int pass = 0; pass < 3; pass++) {
            for (int j = 0; j < basis.size(); j++) {
                Complex along = vector.removeAlong(basis.get(j));
                coefficients.re[j] += along.getReal();
                coefficients.im[j] += along.getImaginary();
            }
            double before = norm;
            norm = vector.norm();
            if (norm > 0.5 * before) {
                break;
            }
        }
        return norm;
    }

    /** Turns the unlocked part to sorted Schur form, keeps its leading vectors, and locks those that converged. */
    private void restart(int keep) {
        int first = locked;
        ComplexSchur schur = new ComplexSchur(columns, first, length - first);
        schur.triangularize();
        schur.sort();
        List<ComplexVector> old = Arrays.asList(columns.clone());
        List<ComplexVector> rotated = new ArrayList<>();
        for (int j = first; j < keep; j++) {
            rotated.add(ComplexVector.combine(basis, first, schur.vectors[j - first]));
            ComplexVector column = ComplexVector.combine(old, first, schur.vectors[j - first]);
            columns[j] = resized(resized(column, first), keep + 1);
            System.arraycopy(schur.form[j - first].re, 0, columns[j].re, first, keep - first);
            System.arraycopy(schur.form[j - first].im, 0, columns[j].im, first, keep - first);
            columns[j].re[keep] = column.re[length];
            columns[j].im[keep] = column.im[length];
        }
        basis.subList(first, length).clear();
        basis.addAll(first, rotated);
        length = keep;
        while (locked < keep
                && residual(locked) <= TOLERANCE * columns[locked].get(locked).norm() + noise) {
            columns[locked].re[keep] = 0;
            columns[locked++].im[keep] = 0;
        }
    }

    public int locked() {
        return locked;
    }

    /** Returns the locked eigenvalues, followed by the estimates of the next. */
    public List<Complex> values() {
        return IntStream.range(0, length).mapToObj(j -> columns[j].get(j)).toList();
    }

    /** Returns the residual of a Schur vector. */
    double residual(int index) {
        return columns[index].get(length).norm();
    }

    /** Returns the residual of a combination of Schur vectors. */
    double residual(ComplexVector coefficients) {
        Complex sum = Complex.ZERO;
        for (int j = locked; j < coefficients.re.length; j++) {
            sum = sum.add(columns[j].get(length).multiply(coefficients.get(j)));
        }
        return sum.norm();
    }

    /** Returns a copy of the leading part of the triangular form. */
    ComplexSchur form(int count) {
        return new ComplexSchur(columns, 0, count);
    }

    public ComplexVector vector(ComplexVector coefficients) {
        return ComplexVector.combine(basis, 0, coefficients);
    }
}
