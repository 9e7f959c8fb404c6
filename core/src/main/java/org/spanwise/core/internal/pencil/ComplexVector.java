package org.spanwise.core.internal.pencil;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;

/** A mutable complex vector. */
public final class ComplexVector {
    public final double[] re;
    public final double[] im;

    public ComplexVector(int size) {
        this(new double[size], new double[size]);
    }

    ComplexVector(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    static ComplexVector random(int size, Random random) {
        ComplexVector vector = new ComplexVector(size);
        for (int i = 0; i < size; i++) {
            vector.re[i] = 2 * random.nextDouble() - 1;
            vector.im[i] = 2 * random.nextDouble() - 1;
        }
        return vector;
    }

    ComplexVector copy() {
        return new ComplexVector(re.clone(), im.clone());
    }

    Complex get(int index) {
        return new Complex(re[index], im[index]);
    }

    double squared(int index) {
        return re[index] * re[index] + im[index] * im[index];
    }

    /** Returns the inner product, in which this vector is conjugated. */
    Complex dot(ComplexVector other) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < re.length; i++) {
            real += re[i] * other.re[i] + im[i] * other.im[i];
            imaginary += re[i] * other.im[i] - im[i] * other.re[i];
        }
        return new Complex(real, imaginary);
    }

    double norm() {
        return Math.sqrt(dot(this).getReal());
    }

    void add(double real, double imaginary, ComplexVector other) {
        addTwo(re, real, other.re, -imaginary, other.im);
        addTwo(im, real, other.im, imaginary, other.re);
    }

    private static void addTwo(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    /** Subtracts the part along a unit vector, and returns its coefficient. */
    Complex removeAlong(ComplexVector unit) {
        Complex along = unit.dot(this);
        add(-along.getReal(), -along.getImaginary(), unit);
        return along;
    }

    ComplexVector scale(Complex factor) {
        double real = factor.getReal();
        double imaginary = factor.getImaginary();
        for (int i = 0; i < re.length; i++) {
            double x = re[i];
            re[i] = real * x - imaginary * im[i];
            im[i] = real * im[i] + imaginary * x;
        }
        return this;
    }

    ComplexVector normalize() {
        return scale(new Complex(1 / norm()));
    }

    /** Returns the sum of the vectors from {@code first} on, each times its coefficient. */
    static ComplexVector combine(List<ComplexVector> vectors, int first, ComplexVector coefficients) {
        ComplexVector sum = new ComplexVector(vectors.get(first).re.length);
        for (int j = 0; j < coefficients.re.length; j++) {
            if (coefficients.squared(j) != 0) {
                sum.add(coefficients.re[j], coefficients.im[j], vectors.get(first + j));
            }
        }
        return sum;
    }

    /** Orthonormalises the longest of these vectors in turn, until enough are taken or the rest are too short. */
    static List<ComplexVector> orthonormal(List<ComplexVector> vectors, int most, double shortest) {
        List<ComplexVector> remaining = new ArrayList<>(vectors);
        List<ComplexVector> basis = new ArrayList<>();
        while (basis.size() < most && !remaining.isEmpty()) {
            ComplexVector longest = remaining.stream()
                    .max(Comparator.comparingDouble(ComplexVector::norm))
                    .orElseThrow();
            if (!(longest.norm() > shortest)) {
                break;
            }
            remaining.remove(longest);
            basis.add(longest.normalize());
            remaining.forEach(other -> other.removeAlong(longest));
        }
        return basis;
    }
}
