package org.spanwise.core.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spanwise.core.Caution;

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

    private static double excess(Caution caution) {
        return Double.isNaN(caution.value()) ? Double.POSITIVE_INFINITY : Math.abs(caution.value() - caution.limit());
    }

    /** Returns the text to append to a summary: a line for each caution, and nothing if there are none. */
    public static String lines(List<Caution> cautions) {
        return cautions.stream().map(caution -> "\n" + caution).collect(Collectors.joining());
    }
}
