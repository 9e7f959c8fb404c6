package org.spanwise.core.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;

/** What a {@link Study} found, in the order of its trials. Only a partial result lacks any trial. */
public final class StudyResults {
    private final Study study;
    private final List<Outcome> outcomes;

    StudyResults(Study study, Collection<Outcome> outcomes) {
        this.study = study;
        this.outcomes = outcomes.stream()
                .sorted(Comparator.comparingInt(Outcome::index))
                .toList();
    }

    /** Returns the outcome of each trial. */
    public List<Outcome> outcomes() {
        return outcomes;
    }

    /** Returns the outcomes of the trials that failed. */
    public List<Outcome> failures() {
        return outcomes.stream()
                .filter(outcome -> outcome.failure().isPresent())
                .toList();
    }

    /** Returns the worst of the {@linkplain Outcome#cautions() outcomes' cautions}, each with its trial in its place. */
    public List<Caution> cautions() {
        return Cautions.worst(
                outcomes.stream().flatMap(outcome -> Cautions.within("trial " + outcome.index(), outcome.cautions())));
    }

    /** Returns the names of the varied parameters, and then of the results. */
    public List<String> names() {
        return study.names();
    }

    /** Returns a result, which is NaN where the trial failed, or a varied parameter, for each trial. */
    public double[] values(String name) {
        int result = study.resultNames().indexOf(name);
        return outcomes.stream()
                .mapToDouble(outcome -> result < 0
                        ? study.trial(outcome.index()).value(name)
                        : outcome.failure().isPresent() ? Double.NaN : outcome.results()[result])
                .toArray();
    }

    @Override
    public String toString() {
        List<Outcome> failures = failures();
        long doubtful = outcomes.stream()
                .filter(outcome -> !outcome.cautions().isEmpty())
                .count();
        return outcomes.size() + " of " + study.size() + " trials done, " + failures.size() + " failed"
                + (failures.isEmpty() ? "" : "; first " + failures.get(0).summary())
                + (doubtful == 0 ? "" : "; " + doubtful + " with cautions" + Cautions.lines(cautions()));
    }
}
