package org.spanwise.core.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Argument checks whose messages name the argument, its value and the rule. Each returns what it checked. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        return check(Double.isFinite(value), name, "finite", value);
    }

    public static double[] finite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                finite(name + "[" + i + "]", values[i]);
            }
        }
        return values;
    }

    public static Vector3D finite(String name, Vector3D vector) {
        finite(name, vector.toArray());
        return vector;
    }

    public static double positive(String name, double value) {
        return check(value > 0 && Double.isFinite(value), name, "positive and finite", value);
    }

    public static double nonNegative(String name, double value) {
        return check(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
    }

    public static double within(String name, double value, double least, double most) {
        if (value >= least && value <= most) {
            return value;
        }
        return check(false, name, "between " + Numbers.brief(least) + " and " + Numbers.brief(most), value);
    }

    public static int within(String name, int value, int least, int most) {
        if (value < least || value > most) {
            String rule = most == Integer.MAX_VALUE ? "at least " + least : "between " + least + " and " + most;
            throw new IllegalArgumentException(name + " must be " + rule + ", but is " + value);
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        return within(name, value, least, Integer.MAX_VALUE);
    }

    public static double[] length(String name, double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException(name + " must have " + length + " entries, but has " + values.length);
        }
        return values;
    }

    /** Returns the unit vector along a direction, which may have any length but zero. */
    public static Vector3D direction(String name, Vector3D vector) {
        positive("the length of " + name, finite(name, vector).getNorm());
        return vector.normalize();
    }

    private static double check(boolean holds, String name, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must be " + rule + ", but is " + Numbers.brief(value));
        }
        return value;
    }
}
