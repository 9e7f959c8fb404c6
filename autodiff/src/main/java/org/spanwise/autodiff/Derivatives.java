package org.spanwise.autodiff;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.internal.taylor.Monomials;

/**
 * The usual derivatives, each in one call. Given a point of doubles they return doubles. Given {@link Real}s they return
 * {@code Real}s, so that they can be differentiated again or compiled.
 *
 * <p>At a point of over 64 doubles, a gradient, Jacobian or Hessian is first tried by tracing, whose cost follows the
 * function's and not the number of variables. A function that cannot be traced is then called a second time.
 */
public final class Derivatives {
    private static final int MANY_VARIABLES = 64;

    private Derivatives() {}

    /** Returns the derivative of some order of a function of one variable. */
    public static double of(int order, UnaryOperator<Real> function, double point) {
        return of(order, function, Real.of(point)).value();
    }

    /** Returns the derivative of some order of a function of one variable. */
    public static Real of(int order, UnaryOperator<Real> function, Real point) {
        return Taylor.expand(order, x -> function.apply(x[0]), point).derivative(order);
    }

    /** Returns the first derivatives of a scalar function. */
    public static double[] gradient(Function<Real[], Real> function, double... point) {
        return traced(function, point)
                .map(gradient -> gradient.evaluate(point))
                .orElseGet(() -> Taylor.expand(1, function, point).gradient());
    }

    /** Returns the first derivatives of a scalar function. */
    public static Real[] gradient(Function<Real[], Real> function, Real... point) {
        return Arrays.copyOfRange(Taylor.expand(1, function, point).coefficients(), 1, 1 + point.length);
    }

    /** Returns the first derivatives of a vector function, one row for each output. */
    public static DMatrixRMaj jacobian(Function<Real[], Real[]> function, double... point) {
        return attempt(point, () -> Kernel.compile(point.length, function))
                .map(kernel -> dense(kernel, point))
                .orElseGet(() -> TaylorMap.expand(1, function, point).jacobian());
    }

    /** Returns the first derivatives of a vector function, one row for each output. */
    public static Real[][] jacobian(Function<Real[], Real[]> function, Real... point) {
        return TaylorMap.expand(1, function, point).linearPart();
    }

    /** Returns the second derivatives of a scalar function. */
    public static DMatrixRMaj hessian(Function<Real[], Real> function, double... point) {
        return traced(function, point)
                .map(gradient -> symmetric(dense(gradient, point)))
                .orElseGet(() -> Taylor.expand(2, function, point).hessian());
    }

    /** Returns the second derivatives of a scalar function. */
    public static Real[][] hessian(Function<Real[], Real> function, Real... point) {
        return matrix(Taylor.expand(2, function, point), 0);
    }

    /** Returns the third derivatives of a scalar function. */
    public static double[][][] third(Function<Real[], Real> function, double... point) {
        return Taylor.expand(3, function, point).third();
    }

    /** Returns the third derivatives of a scalar function. */
    public static Real[][][] third(Function<Real[], Real> function, Real... point) {
        return cube(Taylor.expand(3, function, point), 0);
    }

    /** Returns the fourth derivatives of a scalar function. */
    public static double[][][][] fourth(Function<Real[], Real> function, double... point) {
        return Taylor.expand(4, function, point).fourth();
    }

    /** Returns the fourth derivatives of a scalar function. */
    public static Real[][][][] fourth(Function<Real[], Real> function, Real... point) {
        Taylor taylor = Taylor.expand(4, function, point);
        Real[][][][] tensor = new Real[point.length][][][];
        Arrays.setAll(tensor, v -> cube(taylor, 1 + v));
        return tensor;
    }

    /** Returns dᵏ/dsᵏ f(point + s·direction) at s = 0, for k = order. The direction is not normalised. */
    public static double directional(int order, Function<Real[], Real> function, double[] point, double[] direction) {
        return directional(order, function, Real.array(point), Real.array(direction))
                .value();
    }

    /** Returns dᵏ/dsᵏ f(point + s·direction) at s = 0, for k = order. The direction is not normalised. */
    public static Real directional(int order, Function<Real[], Real> function, Real[] point, Real[] direction) {
        return along(order, x -> new Real[] {function.apply(x)}, point, direction)[0];
    }

    /** Returns the directional derivative of each output of a vector function; for order 1, J·direction. */
    public static double[] along(int order, Function<Real[], Real[]> function, double[] point, double[] direction) {
        return Real.values(along(order, function, Real.array(point), Real.array(direction)));
    }

    /** Returns the directional derivative of each output of a vector function; for order 1, J·direction. */
    public static Real[] along(int order, Function<Real[], Real[]> function, Real[] point, Real[] direction) {
        if (direction.length != point.length) {
            throw new IllegalArgumentException(
                    "The direction has length " + direction.length + ", but the point has " + point.length);
        }
        TaylorMap line = TaylorMap.expand(
                order,
                s -> {
                    Real[] x = new Real[point.length];
                    Arrays.setAll(x, v -> point[v].add(s[0].multiply(direction[v])));
                    return function.apply(x);
                },
                0.0);
        Real[] result = new Real[line.outputs()];
        Arrays.setAll(result, i -> line.component(i).derivativeAt(order));
        return result;
    }

    private static Optional<Kernel> traced(Function<Real[], Real> function, double[] point) {
        return attempt(point, () -> {
            Trace trace = Trace.begin();
            Real[] x = trace.inputs(point.length);
            return trace.compile(trace.gradient(function.apply(x.clone()), x));
        });
    }

    private static Optional<Kernel> attempt(double[] point, Supplier<Kernel> compilation) {
        try {
            return point.length > MANY_VARIABLES ? Optional.of(compilation.get()) : Optional.empty();
        } catch (IllegalStateException | IllegalArgumentException readsValuesOrCapturesNumbers) {
            return Optional.empty(); // Any fault of the function's own is raised again by the second call.
        }
    }

    private static DMatrixRMaj dense(Kernel kernel, double[] point) {
        long size = (long) kernel.outputs() * point.length;
        if (size > Integer.MAX_VALUE - 8 || 16 * size > Runtime.getRuntime().maxMemory()) {
            throw new IllegalArgumentException(
                    "The matrix has " + size + " entries, too many for memory. Use a Kernel's sparse Jacobian.");
        }
        SparseJacobian jacobian = kernel.jacobian();
        double[] entries = jacobian.kernel().evaluate(point);
        int[] rows = jacobian.rows();
        int[] columns = jacobian.columns();
        DMatrixRMaj matrix = new DMatrixRMaj(kernel.outputs(), point.length);
        for (int e = 0; e < entries.length; e++) {
            matrix.set(rows[e], columns[e], entries[e]);
        }
        return matrix;
    }

    private static DMatrixRMaj symmetric(DMatrixRMaj matrix) {
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < i; j++) {
                matrix.set(j, i, matrix.get(i, j));
            }
        }
        return matrix;
    }

    private static Real[][] matrix(Taylor taylor, int monomial) {
        Monomials monomials = taylor.jet.expansion().monomials();
        Real[][] matrix = new Real[taylor.variables()][taylor.variables()];
        for (int i = 0; i < matrix.length; i++) {
            int row = monomials.times(monomial, i);
            Arrays.setAll(matrix[i], j -> taylor.derivativeAt(monomials.times(row, j)));
        }
        return matrix;
    }

    private static Real[][][] cube(Taylor taylor, int monomial) {
        Real[][][] cube = new Real[taylor.variables()][][];
        Arrays.setAll(
                cube, v -> matrix(taylor, taylor.jet.expansion().monomials().times(monomial, v)));
        return cube;
    }
}
