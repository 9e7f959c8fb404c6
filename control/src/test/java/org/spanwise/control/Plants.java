package org.spanwise.control;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.inverse;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.random;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.zero;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.core.linear.FrequencyResponse;
import org.spanwise.core.linear.StateSpace;

/** Plants for tests, and comparisons of their poles and responses. */
public final class Plants {
    private Plants() {}

    /** Returns a plant with feedthrough, whose poles lie about a unit disc around a point on the real axis. */
    public static StateSpace randomPlant(Random random, int n, int inputs, int outputs, double centre) {
        DMatrixRMaj a = sum(times(1 / Math.sqrt(n), random(random, n, n)), times(centre, identity(n)));
        return StateSpace.of(
                a, random(random, n, inputs), random(random, outputs, n), times(0.3, random(random, outputs, inputs)));
    }

    /** Returns a ratio of polynomials, given from the highest power down. The denominator's leading 1 is left out. */
    public static StateSpace ratio(double[] numerator, double... denominator) {
        int n = denominator.length;
        DMatrixRMaj a = zero(n, n);
        DMatrixRMaj b = zero(n, 1);
        DMatrixRMaj c = zero(1, n);
        b.set(0, 1);
        for (int i = 0; i < n; i++) {
            a.set(0, i, -denominator[i]);
            if (i > 0) {
                a.set(i, i - 1, 1);
            }
        }
        System.arraycopy(numerator, 0, c.data, n - numerator.length, numerator.length);
        return StateSpace.of(a, b, c);
    }

    /** Returns the plant in the states z, where x = T·z. */
    public static StateSpace transformed(StateSpace plant, DMatrixRMaj t) {
        DMatrixRMaj back = inverse(t);
        StateSpace moved =
                StateSpace.of(product(back, plant.a(), t), product(back, plant.b()), product(plant.c(), t), plant.d());
        return plant.isDiscrete() ? moved.sampleTime(plant.sampleTime()) : moved;
    }

    /** Returns units for so many states, spread over twelve decades. */
    public static DMatrixRMaj wildUnits(Random random, int n) {
        return diagonal(random.doubles(n, -6, 6).map(e -> Math.pow(10, e)).toArray());
    }

    /** Returns the largest difference of any entry of two frequency responses. */
    public static double responseGap(StateSpace first, StateSpace second, double... frequencies) {
        FrequencyResponse one = first.frequencyResponse(frequencies);
        FrequencyResponse other = second.frequencyResponse(frequencies);
        double gap = 0;
        for (int k = 0; k < frequencies.length; k++) {
            Complex[][] a = one.matrix(k);
            Complex[][] b = other.matrix(k);
            for (int i = 0; i < a.length; i++) {
                for (int j = 0; j < a[i].length; j++) {
                    gap = Math.max(gap, a[i][j].subtract(b[i][j]).norm());
                }
            }
        }
        return gap;
    }

    /** Checks that each expected pole has one of its own among the actual poles, to a relative tolerance. */
    public static void assertHasPoles(List<Complex> expected, List<Complex> actual, double tolerance) {
        List<Complex> left = new ArrayList<>(actual);
        for (Complex pole : expected) {
            Complex nearest = Collections.min(
                    left, Comparator.comparingDouble(p -> p.subtract(pole).norm()));
            assertTrue(nearest.subtract(pole).norm() <= tolerance * Math.max(1, pole.norm()), pole + " in " + actual);
            left.remove(nearest);
        }
    }
}
