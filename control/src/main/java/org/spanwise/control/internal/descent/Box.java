package org.spanwise.control.internal.descent;

import java.util.Arrays;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** Lower and upper bounds on the unknowns, which may be infinite or equal. */
public final class Box {
    final double[] lower;
    final double[] upper;

    public Box(double[] lower, double[] upper) {
        this.lower = lower.clone();
        this.upper = Require.length("the upper bounds", upper, lower.length).clone();
        for (int i = 0; i < lower.length; i++) {
            if (!(lower[i] <= upper[i])) {
                throw new IllegalArgumentException("lower bound " + i + " must not exceed the upper, but they are "
                        + Numbers.brief(lower[i]) + " and " + Numbers.brief(upper[i]));
            }
        }
    }

    public static Box unbounded(int size) {
        double[] lower = new double[size];
        double[] upper = new double[size];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new Box(lower, upper);
    }

    /** Returns these bounds with one lower bound changed. */
    public Box above(int index, double least) {
        double[] raised = lower.clone();
        raised[index] = least;
        return new Box(raised, upper);
    }

    /** Refuses a start that is not inside. */
    public void require(double[] start) {
        Require.length("the start, like the bounds,", start, lower.length);
        for (int i = 0; i < start.length; i++) {
            Require.within("start[" + i + "]", start[i], lower[i], upper[i]);
        }
    }

    public boolean pins(int i) {
        return lower[i] == upper[i];
    }

    public boolean touches(int i, double value) {
        return value == lower[i] || value == upper[i];
    }

    /** Returns whether an unknown is kept from moving down its slope. */
    boolean blocks(int i, double value, double slope) {
        return pins(i) || (value == lower[i] && slope > 0) || (value == upper[i] && slope < 0);
    }

    double[] clamp(double[] x) {
        double[] inside = new double[x.length];
        Arrays.setAll(inside, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
        return inside;
    }
}
