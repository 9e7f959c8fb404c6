package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.control.optimal.OptimalControl.Stage;
import org.spanwise.core.internal.Options;

/** The description behind an {@link OptimalControl}, which changes only its own fresh copy. */
final class ControlProblem extends Options<ControlProblem> {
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

    ControlProblem complete() {
        if (start.length == 0 || Double.isNaN(duration)) {
            throw new IllegalArgumentException("the problem needs a start (from) and a final time (until or freeTime)");
        }
        return this;
    }

    boolean isFree(int state) {
        return Double.isNaN(end[state]);
    }

    double guessedEnd(int state) {
        return isFree(state) ? start[state] : end[state];
    }

    /** Returns the size of each state and then each control in the end conditions and the guess, which may be zero. */
    double[] givenSizes() {
        double[] sizes = new double[states + controls];
        Arrays.setAll(
                sizes,
                i -> i < states
                        ? Math.max(Math.abs(start[i]), Math.abs(guessedEnd(i)))
                        : Math.abs(controlGuess[i - states]));
        return sizes;
    }

    /**
     * Fills in each size that is not given. It is the least that would move some other state by that one's size within the
     * duration, as the slopes of the dynamics halfway along the guess have it, or else 1.
     */
    double[] impliedSizes() {
        double[] sizes = givenSizes();
        double[] halfway = new double[sizes.length];
        Arrays.setAll(halfway, i -> i < states ? (start[i] + guessedEnd(i)) / 2 : controlGuess[i - states]);
        DMatrixRMaj slopes = TaylorMap.expand(
                        1,
                        z -> rates(
                                Real.of(duration / 2),
                                Arrays.copyOf(z, states),
                                Arrays.copyOfRange(z, states, z.length)),
                        halfway)
                .jacobian();
        for (int pass = 0; pass < states; pass++) {
            double[] known = sizes.clone();
            Arrays.setAll(
                    sizes,
                    j -> known[j] > 0
                            ? known[j]
                            : IntStream.range(0, states)
                                    .mapToDouble(i -> known[i] / (duration * Math.abs(slopes.get(i, j))))
                                    .filter(size -> size > 0 && Double.isFinite(size))
                                    .min()
                                    .orElse(0));
        }
        return Arrays.stream(sizes).map(size -> size > 0 ? size : 1).toArray();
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
