package org.spanwise.core.internal.steady;

import java.util.Arrays;
import java.util.Optional;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Pseudo-arclength steps along a curve of equilibria (Keller, 1977): a tangent predictor, then Newton's method in the
 * plane across it. Length counts the parameter against its range, and the positions against how far they have come, so
 * that a shallow snap and a wide swing are both resolved.
 */
public final class PathFollower {
    private static final int MOST_ITERATIONS = 10;

    /** An equilibrium, and the direction of the path there. */
    public static final class Point {
        final double[] x;
        final double parameter;
        final double[] slope;
        final double parameterSlope;
        final int orientation;

        Point(double[] x, double parameter, double[] slope, double parameterSlope, int orientation) {
            this.x = x;
            this.parameter = parameter;
            this.slope = slope;
            this.parameterSlope = parameterSlope;
            this.orientation = orientation;
        }

        public double parameter() {
            return parameter;
        }

        public boolean reverses(Point other) {
            return parameterSlope * other.parameterSlope < 0;
        }

        public boolean passesSingularity(Point other) {
            return orientation != other.orientation;
        }
    }

    private final FrozenEquations equations;
    private final Equilibrium equilibrium;
    private final DampedNewton newton;
    private final int slot;
    private final double range;
    private final double[] origin;
    private final double[] balance;
    private double excursion = 1;

    public PathFollower(State steady, Variable parameter, double range) {
        equations = FrozenEquations.about(steady);
        equilibrium = new Equilibrium(equations);
        newton = new DampedNewton(equilibrium, 1e-9);
        slot = equations.layout.slot(parameter);
        this.range = range;
        origin = equations.point();
        balance = new double[origin.length];
    }

    /** Returns the starting point, heading along the range. */
    public Point start() {
        if (!equilibrium.factor(origin)) {
            throw new SolverException("No single path leaves the starting state: its equations are singular at '"
                    + equilibrium.factors.undetermined()
                    + "'. Add a support, or start under some load.");
        }
        double[] response = equilibrium.response(slot);
        double linear = Math.abs(range) * Math.sqrt(positions(response, response));
        excursion = linear > 1e-9 ? Math.min(1, linear) : 1;
        return point(origin, equations.system.slots()[slot], response, Math.signum(range));
    }

    private Point point(double[] x, double parameter, double[] response, double sign) {
        double parameterSlope = sign / Math.sqrt(product(response, 1, response, 1));
        Arrays.setAll(response, i -> response[i] * parameterSlope);
        return new Point(x, parameter, response, parameterSlope, equilibrium.factors.determinantSign());
    }

    private double positions(double[] a, double[] b) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < a.length; i++) {
            if (equations.kind(i) == Unknown.Kind.POSITION || equations.kind(i) == Unknown.Kind.GENERAL) {
                sum += a[i] * b[i] / (equations.pencil.scales[i] * equations.pencil.scales[i]);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    private double product(double[] a, double aParameter, double[] b, double bParameter) {
        return positions(a, b) / (excursion * excursion) + aParameter * bParameter / (range * range);
    }

    /** Returns the cosine of the angle between the directions at two points. */
    public double alignment(Point a, Point b) {
        return product(a.slope, a.parameterSlope, b.slope, b.parameterSlope) / (speed(a) * speed(b));
    }

    private double speed(Point point) {
        return Math.sqrt(product(point.slope, point.parameterSlope, point.slope, point.parameterSlope));
    }

    /** Returns the point a length further on, if Newton's method finds it near the prediction. */
    public Optional<Point> step(Point from, double length) {
        double[] travelled = new double[origin.length];
        Arrays.setAll(travelled, i -> from.x[i] - origin[i]);
        excursion = Math.max(excursion, Math.sqrt(positions(travelled, travelled)));
        double stride = length / speed(from);
        double[] x = new double[origin.length];
        Arrays.setAll(x, i -> from.x[i] + stride * from.slope[i]);
        double parameter = from.parameter + stride * from.parameterSlope;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            equations.system.slots()[slot] = parameter;
            if (!equilibrium.factor(x)) {
                break;
            }
            double[] response = equilibrium.response(slot);
            double[] step = newton.step;
            newton.correction(x, balance, step);
            double along = product(from.slope, from.parameterSlope, response, 1);
            double change = -product(from.slope, from.parameterSlope, step, 0) / along;
            Arrays.setAll(step, i -> step[i] + change * response[i]);
            if (!(Math.sqrt(product(step, change, step, change)) <= Math.max(length, 1e-6))) {
                break;
            }
            newton.advance(x, 1, x);
            parameter += change;
            double size = Math.max(equilibrium.norm(step), Math.abs(change / range));
            if (newton.converged(size, previous)) {
                return Optional.of(point(x, parameter, response, Math.signum(along)));
            }
            previous = size;
        }
        return Optional.empty();
    }

    /** Returns the equilibrium at a parameter that lies between those of two near points. */
    public Optional<State> between(Point a, Point b, double parameter) {
        double fraction = (parameter - a.parameter) / (b.parameter - a.parameter);
        double[] x = new double[origin.length];
        Arrays.setAll(x, i -> a.x[i] + fraction * (b.x[i] - a.x[i]));
        equations.system.slots()[slot] = parameter;
        return newton.solve(x, balance) ? Optional.of(equations.state(x)) : Optional.empty();
    }

    public State state(Point point) {
        equations.system.slots()[slot] = point.parameter;
        return equations.state(point.x);
    }
}
