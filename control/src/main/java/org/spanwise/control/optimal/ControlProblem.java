package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.control.optimal.OptimalControl.Stage;

/** The description behind an {@link OptimalControl}, which changes only its own fresh copy. */
final class ControlProblem {
    final int states;
    final int controls;
    final Stage<Real[]> dynamics;
    Stage<Real> cost = (t, x, u) -> Real.ZERO;
    BiFunction<Real, Real[], Real> terminalCost = (t, x) -> Real.ZERO;
    BiFunction<Real, Real[], Real[]> terminalConstraints = (t, x) -> new Real[0];

    @Nullable
    Stage<Real[]> law;

    @Nullable
    Stage<Real[]> inverse;

    Stage<Real[]> attainable = (t, x, rate) -> new Real[0];
    double[] start = new double[0];
    double[] end;
    double[] controlGuess;
    double duration = Double.NaN;
    boolean freeTime;

    ControlProblem(int states, int controls, Stage<Real[]> dynamics) {
        this.states = states;
        this.controls = controls;
        this.dynamics = dynamics;
        end = new double[states];
        Arrays.fill(end, OptimalControl.FREE);
        controlGuess = new double[controls];
    }

    ControlProblem copy() {
        ControlProblem copy = new ControlProblem(states, controls, dynamics);
        copy.cost = cost;
        copy.terminalCost = terminalCost;
        copy.terminalConstraints = terminalConstraints;
        copy.law = law;
        copy.inverse = inverse;
        copy.attainable = attainable;
        copy.start = start;
        copy.end = end;
        copy.controlGuess = controlGuess;
        copy.duration = duration;
        copy.freeTime = freeTime;
        return copy;
    }

    ControlProblem complete() {
        if (start.length == 0 || Double.isNaN(duration)) {
            throw new IllegalArgumentException("the problem needs a start (from) and a final time (until or freeTime)");
        }
        return this;
    }

    boolean isFree(int state) {
        return Double.isNaN(end[state]);
    }

    Real[] rates(Real t, Real[] x, Real[] u) {
        return counted("the dynamics", dynamics.at(t, x.clone(), u.clone()), states);
    }

    static Real[] counted(String what, Real[] values, int count) {
        if (values.length != count) {
            throw new IllegalArgumentException(
                    what + " must return " + count + " values, but returned " + values.length);
        }
        return values;
    }

    static Real[] join(Real[]... parts) {
        return Arrays.stream(parts).flatMap(Arrays::stream).toArray(Real[]::new);
    }
}
