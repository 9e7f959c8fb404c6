package org.spanwise.core.transients;

import java.util.List;
import org.spanwise.core.Caution;

/**
 * Code on plain doubles, such as a flow solver, that reads signals of a model and answers with values for its inputs.
 * A {@link Coupling} says which. It may keep a state of its own, and then serves one run.
 *
 * <p>A run first calls {@link #evaluate} with a step of zero, and then {@link #accept}. For each step after that it
 * calls {@code evaluate} once or more, always from the state last accepted, and then {@code accept}.
 */
@FunctionalInterface
public interface ExternalLoad {
    /**
     * Tries a step from the state last accepted, and writes the loads at its end.
     *
     * @param time the end of the step, s
     * @param step its length, s; zero asks for the loads at the start of a run
     * @param signals the signals that the coupling reads, at the end of the step
     * @param loads receives a value for each input that the coupling sets
     */
    void evaluate(double time, double step, double[] signals, double[] loads);

    /** Makes the step last tried the accepted one. */
    default void accept() {}

    /** Returns the reasons to doubt the steps accepted so far. The run's results carry them with the model's own. */
    default List<Caution> cautions() {
        return List.of();
    }
}
