package org.spanwise.core.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;

/** The results of one trial, or why it failed. It is serialisable, so that another machine can compute it. */
public final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    private final int index;
    private final double[] results;
    private final @Nullable String failure;

    /** Null if there are none, as in the serial form of version 0.1.0. */
    private final Caution @Nullable [] cautions;

    private Outcome(int index, double[] results, @Nullable String failure, List<Caution> cautions) {
        this.index = index;
        this.results = results;
        this.failure = failure;
        this.cautions = cautions.isEmpty() ? null : cautions.toArray(new Caution[0]);
    }

    static Outcome of(int index, double[] results, List<Caution> cautions) {
        return new Outcome(index, results.clone(), null, cautions);
    }

    /** The reason becomes one line, as a row of a file must be. */
    static Outcome failed(int index, String reason, List<Caution> cautions) {
        return new Outcome(
                index, new double[0], reason.replaceAll("[\\s\\p{Cntrl}]+", " ").strip(), cautions);
    }

    /** Returns the trial's place in the study, from 0. */
    public int index() {
        return index;
    }

    /** Returns the results in the order in which the study names them; none if the trial failed. */
    public double[] results() {
        return results.clone();
    }

    /** Returns why the trial failed, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /**
     * Returns the cautions of all the analyses that the trial ran on its own thread, whether it failed or not: the worst
     * for each part and subject, and at most 64.
     */
    public List<Caution> cautions() {
        return cautions == null ? List.of() : List.of(cautions);
    }

    String summary() {
        return "trial " + index + ": " + (failure == null ? Arrays.toString(results) : failure);
    }

    @Override
    public String toString() {
        return summary() + Cautions.lines(cautions());
    }
}
