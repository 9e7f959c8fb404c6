package org.spanwise.core.verification;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;

/**
 * Smooth fits to a numerical solution, for the method of nearby problems. A fit is the exact
 * solution of a {@link Manufactured} problem close to the real one, so a solver's error on that estimates its error on
 * the real one. The fits are least-squares Chebyshev series, good only over the range sampled. Take several times more
 * samples than the degree, and a low enough degree not to follow the solver's own errors.
 */
public final class Nearby {
    private static final double LEAST_SINGULAR_VALUE = 1e-9;

    private Nearby() {}

    /** Fits a polynomial in time to each of some histories, {@code values[state][sample]}. */
    public static Function<Real, Real[]> trajectory(double[] times, double[][] values, int degree) {
        Basis basis = new Basis("times", times, degree);
        Real[][] coefficients = Arrays.stream(values)
                .map(history -> Real.array(basis.fit(history)))
                .toArray(Real[][]::new);
        return time -> Matrices.multiply(coefficients, basis.at(time));
    }

    /** Fits a polynomial in position and time to {@code values[position][sample]}. The result takes (x, t). */
    public static BinaryOperator<Real> field(
            double[] positions, double[] times, double[][] values, int spaceDegree, int timeDegree) {
        Basis space = new Basis("positions", positions, spaceDegree);
        Basis time = new Basis("times", times, timeDegree);
        double[][] inTime = Arrays.stream(values).map(time::fit).toArray(double[][]::new);
        Real[][] coefficients = new Real[timeDegree + 1][];
        Arrays.setAll(
                coefficients,
                k -> Real.array(space.fit(
                        Arrays.stream(inTime).mapToDouble(row -> row[k]).toArray())));
        return (x, t) -> Matrices.dot(time.at(t), Matrices.multiply(coefficients, space.at(x)));
    }

    private static final class Basis {
        private final String name;
        private final int samples;
        private final int degree;
        private final double middle;
        private final double halfWidth;
        private final Svd solver;

        Basis(String name, double[] points, int degree) {
            this.name = name;
            this.degree = Require.atLeast("the degree", degree, 0);
            samples = Require.atLeast(
                    "the number of " + name, Require.finite(name, points).length, Math.max(2, degree + 1));
            double least = Arrays.stream(points).min().orElseThrow();
            halfWidth = Require.positive(
                            "the range of " + name, Arrays.stream(points).max().orElseThrow() - least)
                    / 2;
            middle = least + halfWidth;
            DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(points)
                    .mapToObj(point -> Real.values(at(Real.of(point))))
                    .toArray(double[][]::new));
            solver = Svd.of(Matrix.of(design));
            if (solver.rank(LEAST_SINGULAR_VALUE * solver.values()[0]) <= degree) {
                throw new IllegalArgumentException("The " + samples + " " + name + " do not fix a polynomial of degree "
                        + degree + ". Lower it, or sample more closely near the ends.");
            }
        }

        double[] fit(double[] values) {
            Require.finite("values", Require.length("the values at the " + name, values, samples));
            return solver.solve(values);
        }

        Real[] at(Real point) {
            Real x = point.subtract(middle).divide(halfWidth);
            Real[] terms = new Real[degree + 1];
            for (int k = 0; k <= degree; k++) {
                terms[k] = k == 0
                        ? Real.ONE
                        : k == 1 ? x : terms[k - 1].multiply(x.multiply(2.0)).subtract(terms[k - 2]);
            }
            return terms;
        }
    }
}
