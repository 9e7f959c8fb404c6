package org.spanwise.contact.internal.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The convex hull of points in a plane, as their indices, by Andrew's monotone chain (1979). */
public final class Outline {
    private Outline() {}

    /** Returns the corners anticlockwise, without those that stand out from their neighbours by less than a tolerance. */
    public static int[] of(double[] x, double[] y, double tolerance) {
        int[] order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> x[i] + 0.0).thenComparingDouble(i -> y[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<Integer> chain = new ArrayList<>();
        for (int pass = 0; pass < 2 && order.length > 0; pass++) {
            int floor = chain.size();
            for (int k = 0; k < order.length; k++) {
                int next = order[pass == 0 ? k : order.length - 1 - k];
                while (chain.size() >= floor + 2
                        && turn(x, y, chain.get(chain.size() - 2), chain.get(chain.size() - 1), next) <= 0) {
                    chain.remove(chain.size() - 1);
                }
                chain.add(next);
            }
            chain.remove(chain.size() - 1);
        }
        // The tolerance comes last: along an upright side, rounding sorts the points in any order.
        for (int i = chain.size() - 1; i >= 0 && chain.size() > 2; i--) {
            int before = chain.get((i + chain.size() - 1) % chain.size());
            int after = chain.get((i + 1) % chain.size());
            double chord = Math.hypot(x[after] - x[before], y[after] - y[before]);
            int corner = chain.get(i);
            double reach = Math.max(
                    Math.hypot(x[corner] - x[before], y[corner] - y[before]),
                    Math.hypot(x[corner] - x[after], y[corner] - y[after]));
            if (turn(x, y, before, corner, after) <= tolerance * chord && reach <= chord + tolerance) {
                chain.remove(i);
            }
        }
        return chain.stream().mapToInt(Integer::intValue).toArray();
    }

    private static double turn(double[] x, double[] y, int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    }
}
