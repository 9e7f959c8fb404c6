package org.spanwise.control.internal.system;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.control.internal.riccati.Domain;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;
import org.spanwise.core.linear.StateSpace;

/** The four matrices of a state-space model, in the form that the dense algebra takes. */
public record Realization(Matrix a, Matrix b, Matrix c, Matrix d) {
    public static Realization of(StateSpace model) {
        return new Realization(Matrix.of(model.a()), Matrix.of(model.b()), Matrix.of(model.c()), Matrix.of(model.d()));
    }

    public static Domain domain(StateSpace model) {
        return model.isDiscrete() ? Domain.DISCRETE : Domain.CONTINUOUS;
    }

    /** Returns the matrices of a model that must be of one kind. */
    public static Realization of(StateSpace model, Domain domain) {
        if (domain(model) != domain) {
            throw new IllegalArgumentException(
                    model.isDiscrete()
                            ? "The plant must be continuous, but is sampled every " + Numbers.brief(model.sampleTime())
                                    + " s"
                            : "The plant must be discrete, but is continuous. Discretise it, or give it a sample time.");
        }
        return of(model);
    }

    /** Returns a model with a sample time, or none if it is zero, these names, and the cautions of its sources. */
    public StateSpace model(double sampleTime, List<String> inputs, List<String> outputs, StateSpace... sources) {
        StateSpace model = StateSpace.of(a.toEjml(), b.toEjml(), c.toEjml(), d.toEjml())
                .inputs(inputs)
                .outputs(outputs)
                .cautions(Cautions.worst(Stream.of(sources).flatMap(source -> source.cautions().stream())));
        return sampleTime > 0 ? model.sampleTime(sampleTime) : model;
    }

    public int order() {
        return a.rows();
    }

    public Realization balanced() {
        Scaling scaling = Scaling.of(a, b, c);
        return new Realization(scaling.dynamics(a), scaling.input(b), scaling.output(c), d);
    }

    public Realization dual() {
        return new Realization(a.transpose(), c.transpose(), b.transpose(), d.transpose());
    }

    /** Returns the model in the states z = left·x, where x = right·z. */
    public Realization projected(Matrix left, Matrix right) {
        return new Realization(left.times(a).times(right), left.times(b), c.times(right), d);
    }

    /** Returns the part that so many states make, starting from one. */
    public Realization states(int first, int count) {
        return new Realization(
                a.block(first, first, count, count),
                b.block(first, 0, count, b.columns()),
                c.block(0, first, c.rows(), count),
                d);
    }

    /** Returns the model whose response is the sum of two. */
    public Realization plus(Realization other) {
        return new Realization(a.diagonalWith(other.a), b.above(other.b), c.beside(other.c), d.plus(other.d));
    }

    /** Returns the model that feeds this one's outputs to another. */
    public Realization then(Realization next) {
        Matrix joined = a.diagonalWith(next.a).put(order(), 0, next.b.times(c));
        return new Realization(joined, b.above(next.b.times(d)), next.d.times(c).beside(next.c), next.d.times(d));
    }

    /** Returns the model with gain·y added to its inputs. */
    public Realization closed(Matrix gain) {
        Matrix through = Lu.of(gain.times(d).times(-1).shifted(1)).inverse();
        if (!(through.norm() < 1e14)) {
            throw new IllegalArgumentException("The loop is ill-posed: its direct feedthrough has a gain of one");
        }
        Matrix feedback = through.times(gain).times(c);
        return new Realization(
                a.plus(b.times(feedback)), b.times(through), c.plus(d.times(feedback)), d.times(through));
    }

    /** Returns the discrete model under z = (rate + s)/(rate − s). */
    public Realization bilinearToDiscrete(double rate) {
        Matrix inverse = inverse(a.times(-1).shifted(rate), Numbers.brief(rate));
        return bilinear(inverse.times(a.shifted(rate)), inverse, rate, 1);
    }

    /** Returns the continuous model under s = (z − 1)/(z + 1). */
    public Realization bilinearToContinuous() {
        Matrix inverse = inverse(a.shifted(1), "-1");
        return bilinear(inverse.times(a.shifted(-1)), inverse, 1, -1);
    }

    private Realization bilinear(Matrix dynamics, Matrix inverse, double rate, int sign) {
        double root = Math.sqrt(2 * rate);
        Matrix input = inverse.times(b);
        return new Realization(dynamics, input.times(root), c.times(inverse).times(root), d.plus(sign, c.times(input)));
    }

    private static Matrix inverse(Matrix matrix, String pole) {
        Matrix inverse = Lu.of(matrix).inverse();
        if (!inverse.isFinite()) {
            throw new SolverException("The bilinear transform cannot map the pole at " + pole);
        }
        return inverse;
    }
}
