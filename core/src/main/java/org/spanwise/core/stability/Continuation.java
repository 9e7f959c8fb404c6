package org.spanwise.core.stability;

import java.util.Optional;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.steady.PathFollower;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/**
 * Follows the equilibria of a model as a parameter changes, by arc length, so that it passes limit points and traces
 * snap-through and snap-back. It locates each point where the equations turn singular. At a bifurcation it keeps straight
 * on: give the structure a small imperfection to follow the buckled branch. Two bifurcations that coincide cancel and are
 * not seen; {@link Buckling} finds those. Events are not applied along the way.
 *
 * <p>A failure throws {@link SolverException} with the {@link EquilibriumPath} so far.
 */
public final class Continuation {
    private static final int MOST_ATTEMPTS = 20_000;
    private static final double LEAST_ALIGNMENT = Math.cos(0.2);
    private static final double SINGULARITY_WIDTH = 1e-7;
    private static final double SHORTEST_STEP = 1e-11;

    private final State start;
    private final Parameter parameter;
    private final double step;
    private final Signal stop;

    private Continuation(State start, Parameter parameter, double step, Signal stop) {
        this.start = start;
        this.parameter = parameter;
        this.step = step;
        this.stop = stop;
    }

    /** Starts from a steady state. */
    public static Continuation from(State steady, Parameter parameter) {
        return new Continuation(steady, parameter, 0.05, Signal.of(0));
    }

    /** Sets the longest step, as a fraction of the parameter's range or of the displacement so far. The default is 0.05. */
    public Continuation step(double fraction) {
        return new Continuation(start, parameter, Require.within("step", fraction, 1e-4, 0.5), stop);
    }

    /** Ends the path early, at the first point where a signal is positive. */
    public Continuation stopWhen(Signal positive) {
        return new Continuation(start, parameter, step, positive);
    }

    /** Follows the path until the parameter first reaches a value. */
    public EquilibriumPath to(double value) {
        double range = Require.finite("value", value) - start.value(parameter);
        if (range == 0) {
            throw new IllegalArgumentException("'" + parameter + "' is already " + Numbers.brief(value));
        }
        PathFollower follower = new PathFollower(start, parameter, range);
        PathFollower.Point here = follower.start();
        EquilibriumPath path = new EquilibriumPath(parameter);
        path.states.add(start);
        CautionLog.follow(path::cautions);
        double length = step;
        double unrecorded = 0;
        for (int attempt = 0; attempt < MOST_ATTEMPTS && length >= SHORTEST_STEP; attempt++) {
            if (Interruption.isRequested()) {
                throw failure("was interrupted", here, path);
            }
            PathFollower.Point next = follower.step(here, length).orElse(null);
            boolean singular = next != null && here.passesSingularity(next);
            if (next == null
                    || (length > SINGULARITY_WIDTH && (singular || follower.alignment(here, next) < LEAST_ALIGNMENT))) {
                length /= 2;
                continue;
            }
            if ((next.parameter() - value) * range >= 0) {
                Optional<State> end = follower.between(here, next, value);
                if (end.isPresent()) {
                    path.states.add(end.get());
                    return path;
                }
                length /= 2;
                continue;
            }
            unrecorded += length;
            // The many short steps that close in on a singular point would add nothing to a plot.
            if (singular || unrecorded >= step / 8) {
                State state = follower.state(next);
                path.states.add(state);
                if (singular) {
                    (here.reverses(next) ? path.limitPoints : path.bifurcations).add(state);
                }
                if (state.value(stop) > 0) {
                    return path;
                }
                unrecorded = 0;
            }
            here = next;
            length = Math.min(step, 1.5 * length);
        }
        throw failure(
                length < SHORTEST_STEP
                        ? "found no smooth way on; look for a kink in the equations"
                        : "did not arrive in " + MOST_ATTEMPTS
                                + " steps; the path may never get there, so try stopWhen",
                here,
                path);
    }

    private SolverException failure(String cause, PathFollower.Point here, EquilibriumPath path) {
        return new SolverException(
                "At '" + parameter + "' = " + Numbers.brief(here.parameter()) + " the continuation " + cause, path);
    }
}
