package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** An optimal path, sampled at equal intervals of time. Immutable. */
public final class OptimalPath {
    private final double duration;
    private final double cost;
    private final double[][] states;
    private final double[][] costates;
    private final double[][] controls;
    private final double[] norms;

    /** Takes one row for each sample. Controls have one fewer if they belong to the middles of the intervals. */
    OptimalPath(
            double duration, double cost, double[][] states, double[][] costates, double[][] controls, double[] norms) {
        this.duration = duration;
        this.cost = cost;
        this.states = states;
        this.costates = costates;
        this.controls = controls;
        this.norms = norms;
    }

    /** Returns the final time. */
    public double duration() {
        return duration;
    }

    /** Returns the running and terminal costs together. */
    public double cost() {
        return cost;
    }

    /** Returns the times of the states and costates. */
    public double[] times() {
        return IntStream.range(0, states.length)
                .mapToDouble(k -> duration * (k / (states.length - 1.0)))
                .toArray();
    }

    /** Returns one state at each time. */
    public double[] state(int index) {
        return column(states, index);
    }

    /** Returns one costate at each time: the derivative of the cost still to come by that state. */
    public double[] costate(int index) {
        return column(costates, index);
    }

    /** Returns every costate at time zero. */
    public double[] initialCostates() {
        return costates[0].clone();
    }

    /** Returns the times of the controls: the intervals' middles from the direct method, else those of the states. */
    public double[] controlTimes() {
        if (controls.length == states.length) {
            return times();
        }
        return IntStream.range(0, controls.length)
                .mapToDouble(k -> duration * (k + 0.5) / controls.length)
                .toArray();
    }

    /** Returns one control at each of the {@link #controlTimes}. */
    public double[] control(int index) {
        return column(controls, index);
    }

    /** Returns the number of steps that the last method took. */
    public int iterations() {
        return Math.max(0, norms.length - 1);
    }

    /** Returns the Euclidean norm of the errors in that method's conditions, at the start and after each step. */
    public double[] residualNorms() {
        return norms.clone();
    }

    @Override
    public String toString() {
        return "Path of cost " + Numbers.brief(cost) + " and duration " + Numbers.brief(duration) + ", found in "
                + iterations() + " iterations";
    }

    double[] initialControls() {
        return controls[0].clone();
    }

    private static double[] column(double[][] rows, int index) {
        Require.within("index", index, 0, rows[0].length - 1);
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }
}
