package org.spanwise.core.internal.linear;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;

/**
 * Linearised equations A x + E ẋ, where A = ∂F/∂y and E = ∂F/∂ẏ share one sparse pattern, with what a solver must know
 * about their unknowns. Every analysis factorises A + sE: Newton's method at s = 0, a time step at s of about 1/h, and
 * modes and frequency responses at a complex s. An instance serves one thread.
 */
public final class Pencil {
    /** The relative error that some tens of roundings may leave in an entry, or in the point of linearisation. */
    public static final double ROUNDING = 1e-14;

    public final int size;

    // The pattern in compressed columns, and the entries of A and of E.
    public final int[] columnStarts;
    public final int[] rows;
    public final double[] byValue;
    public final double[] byRate;

    /** The differentiation index of each unknown. */
    public final int[] indices;

    /** The typical magnitude of each unknown. */
    public final double[] scales;

    private final IntFunction<String> names;
    private double timeScale = 1;
    private double slowestTime = 1;
    private double loadTime;
    private Supplier<Pencil> nearby = () -> this;

    /** Starts with no entries, and with indices and scales of 1. */
    public Pencil(int[] columnStarts, int[] rows, IntFunction<String> names) {
        this.columnStarts = columnStarts;
        this.rows = rows;
        this.names = names;
        size = columnStarts.length - 1;
        byValue = new double[columnStarts[size]];
        byRate = new double[byValue.length];
        indices = new int[size];
        scales = new double[size];
        Arrays.fill(indices, 1);
        Arrays.fill(scales, 1);
    }

    /** Returns the name of an unknown, and of the equation in the same place. */
    public String name(int unknown) {
        return names.apply(unknown);
    }

    /** Returns a typical time of the motion. */
    public double timeScale() {
        return timeScale;
    }

    /** Returns the longest time that any term of the equations suggests, and at least the typical one. */
    public double slowestTime() {
        return slowestTime;
    }

    public void times(double typical, double slowest) {
        timeScale = typical;
        slowestTime = Math.max(typical, slowest);
    }

    /** Returns the time in which the loads alone would move the parts by their size, and at least the typical time. */
    public double loadTime() {
        return Math.max(loadTime, timeScale);
    }

    public void loadTime(double time) {
        loadTime = time;
    }

    /** Tells how to linearise the same equations at a point that differs by rounding. */
    public void nearby(Supplier<Pencil> linearization) {
        nearby = linearization;
    }

    /** Returns the pencil as other rounding errors might have left it. What the two do not share is not of the system. */
    public Pencil roundedOtherwise() {
        Pencil source = nearby.get();
        Pencil other = new Pencil(columnStarts, rows, names);
        System.arraycopy(scales, 0, other.scales, 0, size);
        Random random = new Random(1);
        Arrays.setAll(other.byValue, p -> source.byValue[p] * (1 + ROUNDING * random.nextGaussian()));
        Arrays.setAll(other.byRate, p -> source.byRate[p] * (1 + ROUNDING * random.nextGaussian()));
        return other;
    }

    /** Adds E x to a sum. Both vectors start at an offset in their arrays. */
    public void addRateProduct(double[] x, double[] sum, int offset) {
        for (int column = 0; column < size; column++) {
            double factor = x[offset + column];
            for (int p = columnStarts[column], end = factor == 0 ? p : columnStarts[column + 1]; p < end; p++) {
                sum[offset + rows[p]] += byRate[p] * factor;
            }
        }
    }

    /** Writes, for each equation, the sum of the sizes of its terms when the unknowns have these sizes and vary at a rate. */
    public void termSizes(double[] sizes, double rate, double[] terms) {
        Arrays.fill(terms, 0);
        for (int column = 0; column < size; column++) {
            for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                terms[rows[p]] += (Math.abs(byValue[p]) + rate * Math.abs(byRate[p])) * sizes[column];
            }
        }
    }

    /** Returns new factors for a real s, whose solutions are accurate by themselves. */
    public RealFactors realFactors() {
        return new RealFactors(this, LuPattern.ACCURATE);
    }

    /** Returns factors that give up a digit for less fill, for an iteration that corrects their error. */
    public RealFactors realFactorsForIteration() {
        return new RealFactors(this, LuPattern.SPARSE);
    }

    /** Returns new factors for a complex s, whose solutions are accurate by themselves. */
    public ComplexFactors complexFactors() {
        return new ComplexFactors(this, LuPattern.ACCURATE);
    }

    /** Returns complex factors for an iteration that corrects their error. */
    public ComplexFactors complexFactorsForIteration() {
        return new ComplexFactors(this, LuPattern.SPARSE);
    }

    private void sum(double s, double[] entries) {
        double[] a = byValue;
        double[] e = byRate;
        for (int p = 0; p < entries.length; p++) {
            entries[p] = a[p] + s * e[p];
        }
    }

    /** The factors of A + sE. They keep their pivots from one s, and from one linearisation, to the next. */
    public static final class RealFactors extends SparseLu {
        private final Pencil pencil;
        private final double[] entries;

        private RealFactors(Pencil pencil, double threshold) {
            super(new LuPattern(pencil.columnStarts, pencil.rows, threshold));
            this.pencil = pencil;
            entries = new double[pencil.byValue.length];
        }

        /** Factorises, and tells whether the matrix is regular. */
        public boolean factorAt(double s) {
            return factorAt(s, pencil.scales);
        }

        /** Does the same where the solutions will have other magnitudes than the scales. */
        public boolean factorAt(double s, double[] magnitudes) {
            pencil.sum(s, entries);
            return factor(entries, magnitudes);
        }

        /** After a failure, returns the name of an unknown that is left undetermined. */
        public String undetermined() {
            return pencil.name(Math.max(0, singularColumn()));
        }
    }

    /** The complex counterpart of {@link RealFactors}. */
    public static final class ComplexFactors extends ComplexSparseLu {
        private final Pencil pencil;
        private final double[] real;
        private final double[] imaginary;

        private ComplexFactors(Pencil pencil, double threshold) {
            super(new LuPattern(pencil.columnStarts, pencil.rows, threshold));
            this.pencil = pencil;
            real = new double[pencil.byValue.length];
            imaginary = new double[real.length];
        }

        public boolean factorAt(Complex s) {
            return factorAt(s.getReal(), s.getImaginary(), pencil.scales);
        }

        public boolean factorAt(double realPart, double imaginaryPart, double[] magnitudes) {
            pencil.sum(realPart, real);
            double[] e = pencil.byRate;
            for (int p = 0; p < imaginary.length; p++) {
                imaginary[p] = imaginaryPart * e[p];
            }
            return factor(real, imaginary, magnitudes);
        }

        public String undetermined() {
            return pencil.name(Math.max(0, singularColumn()));
        }
    }
}
