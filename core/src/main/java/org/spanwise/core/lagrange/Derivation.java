package org.spanwise.core.lagrange;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Matrices;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.autodiff.Trace;

/**
 * The kernels of a Lagrangian system. Each takes the time, coordinates, velocities and parameters, and some take more
 * after those. One reverse sweep and one forward sweep give the equations, so they cost a few times L itself.
 */
final class Derivation {
    final int n;
    final int holonomic;
    /** The number of constraints of both kinds. */
    final int constraints;

    final String[] names;
    final double[] scales;
    final boolean scaled;
    /** Gives the energy, the potential energy and the momenta. */
    final Kernel energy;
    /** Gives φ, then φ̇ and ψ. */
    final Kernel errors;
    /** Also takes accelerations and multipliers. Gives the unbalanced forces, then φ̈ and ψ̇. */
    final Kernel balance;
    /** Also takes a weight for each holonomic constraint. Gives the weighted sum of their gradients. */
    final Kernel normals;

    private @Nullable Kernel linearSystem;
    private @Nullable Kernel solved;

    Derivation(Function<Real[], Lagrangian> description, int parameters) {
        // A first look finds the number of coordinates, which come before the parameters among the inputs.
        n = description.apply(Trace.begin().inputs(parameters)).size;
        Trace trace = Trace.begin();
        Real t = trace.input();
        Real[] q = trace.inputs(n);
        Real[] v = trace.inputs(n);
        Real[] p = trace.inputs(parameters);
        Lagrangian system = description.apply(p.clone());
        names = system.names;
        scales = system.scales;
        scaled = system.scaled;
        Real lagrangian = sum(system.terms, t, q, v);
        Real[] slopes = trace.gradient(lagrangian, join(q, v));
        Real[] momenta = Arrays.copyOfRange(slopes, n, 2 * n);
        Real atRest = trace.compile(lagrangian).apply(join(one(t), q, zeros(n), p))[0];
        energy = trace.compile(join(one(Matrices.dot(momenta, v).subtract(lagrangian)), one(atRest.negate()), momenta));

        Real[] position =
                join(system.holonomic.stream().map(phi -> phi.at(t, q.clone())).toArray(Real[][]::new));
        Real[] velocity = join(
                trace.forward(position, join(one(t), q), join(one(Real.ONE), v)),
                join(system.pfaffian.stream()
                        .map(psi -> psi.at(t, q.clone(), v.clone()))
                        .toArray(Real[][]::new)));
        holonomic = position.length;
        constraints = velocity.length;
        if (constraints > n) {
            throw new IllegalArgumentException(
                    "There are " + constraints + " constraints on " + n + " coordinates, so some are redundant");
        }
        errors = trace.compile(join(position, velocity));
        Trace second = Trace.begin();
        Real[] x = second.inputs(errors.inputs());
        Real[] weights = second.inputs(holonomic);
        normals = second.compile(
                second.reverse(Arrays.copyOf(errors.apply(x), holonomic), weights, Arrays.copyOfRange(x, 1, 1 + n)));

        Real[] a = trace.inputs(n);
        Real[] reactions = trace.reverse(velocity, trace.inputs(constraints), v);
        Real[] damping = trace.gradient(sum(system.dissipation, t, q, v), v);
        Real[] rates = trace.forward(join(momenta, velocity), join(one(t), q, v), join(one(Real.ONE), v, a));
        for (int i = 0; i < n; i++) {
            rates[i] = rates[i].subtract(slopes[i]).add(damping[i]).subtract(reactions[i]);
        }
        for (Lagrangian.OfMotion<Real[]> function : system.forces) {
            Real[] forces = function.at(t, q.clone(), v.clone());
            if (forces.length != n) {
                throw new IllegalArgumentException("There are " + forces.length + " forces for " + n + " coordinates");
            }
            for (int i = 0; i < n; i++) {
                // A force left null is the usual way to say that there is none.
                rates[i] = forces[i] == null ? rates[i] : rates[i].subtract(forces[i]);
            }
        }
        balance = trace.compile(rates);
    }

    /** Gives the matrix [M −Gᵀ; G 0] by rows, and then the right-hand side for accelerations and multipliers. */
    synchronized Kernel linearSystem() {
        if (linearSystem == null) {
            int size = n + constraints;
            if (400.0 * size * size > Runtime.getRuntime().maxMemory()) {
                throw new IllegalArgumentException("A dense matrix for " + size
                        + " coordinates and constraints does not fit in memory. Integrate with startingAt instead.");
            }
            SparseJacobian jacobian = balance.jacobian(
                    IntStream.range(errors.inputs(), balance.inputs()).toArray());
            linearSystem = Kernel.compile(errors.inputs(), x -> assemble(jacobian, join(x, zeros(size))));
        }
        return linearSystem;
    }

    /** Takes the upper triangle only, so that the code for the other is never generated. */
    private Real[] assemble(SparseJacobian jacobian, Real[] x) {
        int size = n + constraints;
        Real[] out = zeros(size * size + size);
        Real[] entries = jacobian.kernel().apply(x);
        int[] rows = jacobian.rows();
        int[] columns = jacobian.columns();
        for (int e = 0; e < entries.length; e++) {
            int column = columns[e] - errors.inputs();
            if (rows[e] <= column) {
                out[rows[e] * size + column] = entries[e];
                out[column * size + rows[e]] = column < n ? entries[e] : entries[e].negate();
            }
        }
        Real[] unbalanced = balance.apply(x);
        for (int i = 0; i < size; i++) {
            out[size * size + i] = unbalanced[i].negate();
        }
        return out;
    }

    /** Gives the accelerations and multipliers. Eliminating in order, without pivots, is the range-space method. */
    synchronized Kernel solved() {
        if (solved == null) {
            int size = n + constraints;
            solved = Kernel.compile(errors.inputs(), x -> {
                Real[] system = linearSystem().apply(x);
                Real[][] matrix = new Real[size][];
                Arrays.setAll(matrix, i -> Arrays.copyOfRange(system, i * size, (i + 1) * size));
                try {
                    return Matrices.solvePositive(matrix, Arrays.copyOfRange(system, size * size, system.length));
                } catch (IllegalArgumentException e) {
                    throw new IllegalArgumentException(
                            "Explicit rates need a positive definite mass matrix and independent constraints", e);
                }
            });
        }
        return solved;
    }

    private static Real sum(List<Lagrangian.OfMotion<Real>> terms, Real t, Real[] q, Real[] v) {
        Real sum = Real.ZERO;
        for (Lagrangian.OfMotion<Real> term : terms) {
            sum = sum.add(term.at(t, q.clone(), v.clone()));
        }
        return sum;
    }

    static Real[] one(Real number) {
        return new Real[] {number};
    }

    static Real[] zeros(int count) {
        Real[] zeros = new Real[count];
        Arrays.fill(zeros, Real.ZERO);
        return zeros;
    }

    static Real[] join(Real[]... parts) {
        return Arrays.stream(parts).flatMap(Arrays::stream).toArray(Real[]::new);
    }
}
