package org.spanwise.core.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The results of one trial, or why it failed. It is serialisable, so that another machine can compute it. */
public final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    private final int index;
    private final double[] results;
    private final @Nullable String failure;

    private Outcome(int index, double[] results, @Nullable String failure) {
        this.index = index;
        this.results = results;
        this.failure = failure;
    }

    static Outcome of(int index, double[] results) {
        return new Outcome(index, results.clone(), null);
    }

    /** The reason becomes one line, as a row of a file must be. */
    static Outcome failed(int index, String reason) {
        return new Outcome(
                index, new double[0], reason.replaceAll("[\\s\\p{Cntrl}]+", " ").strip());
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

    @Override
    public String toString() {
        return "trial " + index + ": " + (failure == null ? Arrays.toString(results) : failure);
    }
}
