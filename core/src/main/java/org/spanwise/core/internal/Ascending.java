package org.spanwise.core.internal;

import java.util.function.IntPredicate;

/** Binary searches among ascending points. */
public final class Ascending {
    private Ascending() {}

    /** Returns the last interval between the points that starts at or before a value, or the first if none does. */
    public static int interval(double[] points, double value) {
        return last(points.length - 1, i -> points[i] <= value);
    }

    /** Returns the last index below a count that passes a test, or 0. Those that pass must all come first. */
    public static int last(int count, IntPredicate passes) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (passes.test(middle)) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
