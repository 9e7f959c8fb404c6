package org.spanwise.control.internal.descent;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Require;

/** How an iteration steps: the order of each step, the last repeating; whether it is safeguarded; and its limit. */
public record Stepping(List<Integer> orders, boolean safeguarded, int limit) {
    public static final Stepping DEFAULT = new Stepping(List.of(1), true, 1000);

    private static final int HIGHEST_ORDER = 8;

    public Stepping order(int first, int... later) {
        List<Integer> all = IntStream.concat(IntStream.of(first), Arrays.stream(later))
                .mapToObj(order -> Require.within("order", order, 1, HIGHEST_ORDER))
                .toList();
        return new Stepping(all, safeguarded, limit);
    }

    public Stepping undamped() {
        return new Stepping(orders, false, limit);
    }

    public Stepping limit(int iterations) {
        return new Stepping(orders, safeguarded, Require.atLeast("the iteration limit", iterations, 1));
    }

    public int highestOrder() {
        return Collections.max(orders);
    }

    int orderOf(int step) {
        return orders.get(Math.min(step, orders.size() - 1));
    }
}
