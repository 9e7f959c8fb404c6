package org.spanwise.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.signal.Unknown;

/** The span of some mode shapes, compared by their scaled positions and general states. */
final class ShapeSpace {
    private static final double SAME_EIGENVALUE = 1e-6;

    /** Orthonormal complex vectors, each its real part and then its imaginary part. */
    private final List<double[]> basis = new ArrayList<>();

    private ShapeSpace(List<double[]> vectors) {
        for (double[] vector : vectors) {
            double[] rest = vector.clone();
            double[] known = projection(vector);
            Arrays.setAll(rest, i -> vector[i] - known[i]);
            double length = Vectors.norm(rest);
            if (length > 1e-6 * Vectors.norm(vector)) {
                basis.add(Arrays.stream(rest).map(entry -> entry / length).toArray());
            }
        }
    }

    /** Returns the space of a mode and of all others with its eigenvalue, among which its own shape is arbitrary. Spaces are comparable only under the same scales. */
    static ShapeSpace of(Mode mode, Modes all, double[] scales) {
        double near = SAME_EIGENVALUE * mode.angularFrequency();
        return new ShapeSpace(all.list().stream()
                .filter(other -> other.eigenvalue().subtract(mode.eigenvalue()).norm() <= near)
                .map(other -> vector(other, scales))
                .toList());
    }

    private static double[] vector(Mode mode, double[] scales) {
        List<Unknown> unknowns = mode.steadyState().model().unknowns();
        int size = unknowns.size();
        double[] vector = Arrays.copyOf(mode.slots(false), 2 * size);
        System.arraycopy(mode.slots(true), 0, vector, size, size);
        for (int i = 0; i < vector.length; i++) {
            Unknown unknown = unknowns.get(i % size);
            // Velocities repeat the positions; they count only where there are none.
            double weight = switch (unknown.kind()) {
                case POSITION, GENERAL -> 1;
                case VELOCITY -> 1e-3 / Math.max(1, mode.angularFrequency() * mode.timeScale);
                case FORCE, INTEGRAL -> 0;
            };
            vector[i] *= weight / scales[i % size];
        }
        return vector;
    }

    private double[] projection(double[] vector) {
        int size = vector.length / 2;
        double[] projection = new double[vector.length];
        for (double[] unit : basis) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < size; i++) {
                real += unit[i] * vector[i] + unit[size + i] * vector[size + i];
                imaginary += unit[i] * vector[size + i] - unit[size + i] * vector[i];
            }
            for (int i = 0; i < size; i++) {
                projection[i] += real * unit[i] - imaginary * unit[size + i];
                projection[size + i] += real * unit[size + i] + imaginary * unit[i];
            }
        }
        return projection;
    }

    /** Returns the modal assurance criterion, from 0 to 1; it is 1 if either space lies within the other. */
    double likeness(ShapeSpace other) {
        double shared = basis.stream()
                .mapToDouble(unit -> Math.pow(Vectors.norm(other.projection(unit)), 2))
                .sum();
        return shared / Math.max(1, Math.min(basis.size(), other.basis.size()));
    }

    /** Returns what this becomes in the next space. Keeping only its own part carries a mode through an exact crossing. */
    ShapeSpace continuedIn(ShapeSpace next) {
        return basis.size() < next.basis.size()
                ? new ShapeSpace(basis.stream().map(next::projection).toList())
                : next;
    }
}
