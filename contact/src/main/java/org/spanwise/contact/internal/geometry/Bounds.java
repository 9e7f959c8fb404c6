package org.spanwise.contact.internal.geometry;

/** A box along the axes, which starts empty and grows in place. */
public final class Bounds {
    public final Vec low = new Vec();
    public final Vec high = new Vec();

    public Bounds() {
        clear();
    }

    public Bounds clear() {
        low.set(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        high.set(low).scale(-1);
        return this;
    }

    public Bounds include(Vec point, double radius) {
        low.set(
                Math.min(low.x, point.x - radius),
                Math.min(low.y, point.y - radius),
                Math.min(low.z, point.z - radius));
        high.set(
                Math.max(high.x, point.x + radius),
                Math.max(high.y, point.y + radius),
                Math.max(high.z, point.z + radius));
        return this;
    }

    public Bounds include(Bounds other) {
        return include(other.low, 0).include(other.high, 0);
    }

    /** Returns the widest gap along an axis, which is negative if the boxes overlap. */
    public double gap(Bounds other) {
        return Math.max(gap(low, other.high), gap(other.low, high));
    }

    /** Returns the widest gap to a point along an axis, which is negative inside. */
    public double gap(Vec point) {
        return Math.max(gap(low, point), gap(point, high));
    }

    private static double gap(Vec above, Vec below) {
        return Math.max(above.x - below.x, Math.max(above.y - below.y, above.z - below.z));
    }

    public double diagonal() {
        return low.distance(high);
    }
}
