package org.spanwise.core.internal.march;

import java.util.function.Supplier;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;

/** Follows a run from step to step and through its events. It may change the point's blocks after the first. */
public interface MarchListener {
    /** Hears that the run stands at a consistent start, which is loaded. */
    default void started(Point point) {}

    /** Hears of a step, which ends at the point. The polynomial is made only if asked for. Trial steps are not told. */
    default void stepAccepted(Point point, Supplier<Polynomial> step) {}

    /** Hears of the point after a jump, from which the run goes on. Its rates and algebraic values may be out of date. */
    default void jumped(Point point) {}

    /** Hears that a guard has crossed zero at the loaded point, within a step of this length. It leaves the point loaded. */
    default void beforeEvent(Trigger trigger, Point point, Polynomial step, double length) {}

    /** Hears that a reset is about to change the loaded point. */
    default void beforeReset(Trigger trigger, Point point) {}

    /** Hears that all the events of a crossing have been applied. */
    default void afterEvent(Point point) {}

    /** Tells whether it changes the point at events, and so needs consistent rates and a fresh start after each. */
    default boolean intervenes() {
        return false;
    }

    /** Returns the derivatives of the time of the event in progress, if it has any. */
    default double[] eventDelays() {
        return new double[0];
    }

    /** Saves or restores what it carries from step to step. */
    default void transfer(Checkpoint checkpoint) {}
}
