package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Ascending;

/** Ascending points that cut a span into intervals. */
public final class Intervals {
    /** Points nearer than this fraction of the span are the same point. */
    public static final double COINCIDENT = 1e-9;

    private Intervals() {}

    /** Returns both ends and, between them, those of the ascending cuts that stand clear of the ends and one another. */
    public static double[] cut(double from, double to, double[] cuts) {
        double gap = COINCIDENT * to;
        DoubleStream.Builder points = DoubleStream.builder().add(from);
        double last = from;
        for (int i = Ascending.interval(cuts, from); i < cuts.length && cuts[i] < to - gap; i++) {
            if (cuts[i] > last + gap) {
                last = cuts[i];
                points.add(last);
            }
        }
        return points.add(to).build().toArray();
    }

    /** Divides the intervals into this many parts in all, at least one each, so that the longest part is shortest. */
    public static double[] divide(double[] points, int parts) {
        int[] shares = new int[points.length - 1];
        Arrays.fill(shares, 1);
        PriorityQueue<Integer> longest =
                new PriorityQueue<>(Comparator.comparingDouble((Integer i) -> (points[i] - points[i + 1]) / shares[i])
                        .thenComparing(i -> i));
        IntStream.range(0, shares.length).forEach(longest::add);
        for (int count = shares.length; count < parts; count++) {
            int interval = longest.remove();
            shares[interval]++;
            longest.add(interval);
        }
        DoubleStream.Builder divided = DoubleStream.builder();
        for (int i = 0; i < shares.length; i++) {
            for (int part = 0; part < shares[i]; part++) {
                divided.add(points[i] + (points[i + 1] - points[i]) * part / shares[i]);
            }
        }
        return divided.add(points[shares.length]).build().toArray();
    }
}
