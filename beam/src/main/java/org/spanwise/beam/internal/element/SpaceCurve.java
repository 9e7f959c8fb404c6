package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.Require;

/** A cubic spline through points, with parabolic end spans, measured by arc length and carrying twist-free axes. */
public final class SpaceCurve {
    private static final Lagrange QUADRATURE = Lagrange.gauss(5);
    private static final int LEAST_PIECES = 256;
    private static final int NEWTON_STEPS = 4;

    private final List<Vector3D> points;
    private final double[] knots;
    private final Vector3D[] curvatures;

    // The curve in short pieces: the spline's parameter, the distance and the axes at the start of each.
    private final double[] parameters;
    private final double[] distances;
    private final Rotation[] axes;

    public SpaceCurve(List<Vector3D> points) {
        this.points = List.copyOf(points);
        knots = new double[Require.atLeast("The number of points", points.size(), 2)];
        for (int i = 1; i < knots.length; i++) {
            double chord = points.get(i).distance(points.get(i - 1));
            knots[i] = knots[i - 1] + Require.positive("The distance from point " + i + " to point " + (i + 1), chord);
        }
        curvatures = secondDerivatives();
        parameters = Intervals.divide(knots, LEAST_PIECES);
        distances = new double[parameters.length];
        axes = new Rotation[parameters.length];
        axes[0] = new Rotation(Vector3D.PLUS_I, velocity(0));
        for (int i = 1; i < parameters.length; i++) {
            distances[i] = distances[i - 1] + arcLength(parameters[i - 1], parameters[i]);
            axes[i] = carried(i - 1, parameters[i]);
        }
    }

    private Vector3D[] secondDerivatives() {
        int last = knots.length - 1;
        Vector3D[] second = new Vector3D[knots.length];
        Arrays.fill(second, Vector3D.ZERO);
        double[] upper = new double[knots.length];
        upper[0] = -1;
        for (int i = 1; i < last; i++) {
            double before = knots[i] - knots[i - 1];
            double after = knots[i + 1] - knots[i];
            double pivot = 2 * (before + after) - before * upper[i - 1] + (i == last - 1 ? after : 0);
            upper[i] = i == last - 1 ? 0 : after / pivot;
            second[i] = new Vector3D(
                    6 / pivot, chordSlope(i), -6 / pivot, chordSlope(i - 1), -before / pivot, second[i - 1]);
        }
        second[last] = second[last - 1];
        for (int i = last - 2; i >= 0; i--) {
            second[i] = second[i].subtract(upper[i], second[i + 1]);
        }
        return second;
    }

    private Vector3D chordSlope(int span) {
        return points.get(span + 1).subtract(points.get(span)).scalarMultiply(1 / (knots[span + 1] - knots[span]));
    }

    private Vector3D velocity(double parameter) {
        int i = Ascending.interval(knots, parameter);
        double width = knots[i + 1] - knots[i];
        double b = (parameter - knots[i]) / width;
        double a = 1 - b;
        return new Vector3D(
                1,
                chordSlope(i),
                (1 - 3 * a * a) * width / 6,
                curvatures[i],
                (3 * b * b - 1) * width / 6,
                curvatures[i + 1]);
    }

    private double arcLength(double from, double to) {
        double length = 0;
        for (int k = 0; k < QUADRATURE.count(); k++) {
            length += QUADRATURE.weight(k)
                    * velocity(from + (to - from) * QUADRATURE.point(k)).getNorm();
        }
        return length * (to - from);
    }

    private Rotation carried(int piece, double parameter) {
        return new Rotation(velocity(parameters[piece]), velocity(parameter)).applyTo(axes[piece]);
    }

    private double parameter(int piece, double distance) {
        double parameter = parameters[piece];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            parameter += (distance - distances[piece] - arcLength(parameters[piece], parameter))
                    / velocity(parameter).getNorm();
        }
        return parameter;
    }

    public double length() {
        return distances[distances.length - 1];
    }

    public Vector3D position(double distance) {
        double parameter = parameter(Ascending.interval(distances, distance), distance);
        int i = Ascending.interval(knots, parameter);
        double width = knots[i + 1] - knots[i];
        double b = (parameter - knots[i]) / width;
        double a = 1 - b;
        double bow = width * width / 6;
        return new Vector3D(
                a,
                points.get(i),
                b,
                points.get(i + 1),
                (a * a - 1) * a * bow,
                curvatures[i],
                (b * b - 1) * b * bow,
                curvatures[i + 1]);
    }

    public Rotation orientation(double distance) {
        int piece = Ascending.interval(distances, distance);
        return carried(piece, parameter(piece, distance));
    }
}
