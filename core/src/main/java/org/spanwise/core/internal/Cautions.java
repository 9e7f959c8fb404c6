package org.spanwise.core.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Variable;

/** Lists of cautions, as results carry and print them. */
public final class Cautions {
    private Cautions() {}

    /** Returns one caution for each part and subject: the one furthest beyond its limit, or else the first. */
    public static List<Caution> worst(Stream<Caution> cautions) {
        Map<List<String>, Caution> worst = new LinkedHashMap<>();
        cautions.forEachOrdered(caution -> worst.merge(
                List.of(caution.part(), caution.subject()),
                caution,
                (first, next) -> excess(next) > excess(first) ? next : first));
        return List.copyOf(worst.values());
    }

    /** Returns the worst of two lists. */
    public static List<Caution> both(List<Caution> first, List<Caution> second) {
        return worst(Stream.concat(first.stream(), second.stream()));
    }

    /** Returns the worst of a series of steady states, each placed at its value of a parameter instead of at a time. */
    public static List<Caution> along(Variable parameter, Stream<State> states) {
        return worst(states.flatMap(
                state -> within(parameter + " = " + Numbers.brief(state.value(parameter)), state.cautions())
                        .map(caution -> caution.at(caution.place(), Double.NaN))));
    }

    /** Adds to the place of each caution the case in which it arose. */
    public static Stream<Caution> within(String which, List<Caution> cautions) {
        return cautions.stream()
                .map(caution ->
                        caution.at(caution.place().isEmpty() ? which : caution.place() + "; " + which, caution.time()));
    }

    private static double excess(Caution caution) {
        return Double.isNaN(caution.value()) ? Double.POSITIVE_INFINITY : Math.abs(caution.value() - caution.limit());
    }

    /** Returns the text to append to a summary: a line for each caution, and nothing if there are none. */
    public static String lines(List<Caution> cautions) {
        return cautions.stream().map(caution -> "\n" + caution).collect(Collectors.joining());
    }
}
