package org.spanwise.contact.internal.geometry;

/** One point of contact between two cores: a feature of each, and what follows from where they stand. */
public final class Touch {
    public final Feature first = new Feature();
    public final Feature second = new Feature();

    /** The unit vector from the second core towards the first. */
    public final Vec normal = new Vec();

    /** The point of the first core that bears the force. */
    public final Vec location = new Vec();

    /** The distance between the cores along the normal, negative where they overlap. */
    public double gap;

    private final Vec scratch = new Vec();

    public Touch set(Touch other) {
        first.set(other.first);
        second.set(other.second);
        normal.set(other.normal);
        location.set(other.location);
        gap = other.gap;
        return this;
    }

    public boolean isCrossing() {
        return first.kind == Feature.Kind.EDGE && second.kind == Feature.Kind.EDGE;
    }

    /** Moves the first core, and measures again. */
    public Touch shift(double factor, Vec shift) {
        first.point.add(factor, shift);
        return measure();
    }

    /** Finds the normal, gap and location. A contact's equations do the same on traced numbers. */
    public Touch measure() {
        Vec a = first.direction;
        Vec b = second.direction;
        Vec apart = scratch.difference(first.point, second.point);
        if (second.kind == Feature.Kind.FACE) {
            normal.set(b);
        } else if (first.kind == Feature.Kind.FACE) {
            normal.set(a).scale(-1);
        } else if (isCrossing()) {
            normal.cross(a, b);
        } else {
            normal.set(apart.across(a).across(b));
        }
        gap = normal.normalize().dot(apart);
        if (first.kind == Feature.Kind.POINT) {
            location.set(first.point);
        } else if (isCrossing()) {
            scratch.cross(b, normal);
            location.set(first.point).add(-scratch.height(first.point, second.point) / scratch.dot(a), a);
        } else {
            location.set(second.point).add(gap, normal);
        }
        return this;
    }

    /** Turns the normal of two crossing edges to the side of a direction. */
    Touch facing(Vec direction) {
        if (scratch.cross(first.direction, second.direction).dot(direction) < 0) {
            second.direction.scale(-1);
        }
        return measure();
    }

    /** Returns the sine of the angle between two edges. */
    double sine() {
        return scratch.cross(first.direction, second.direction).norm();
    }

    /** Raises a margin to the distance by which the features have slid off each other. */
    public Margin leaving(Convex a, Convex b, Margin margin) {
        second.leaving(b, location, first.kind, 1, margin);
        first.leaving(a, scratch.set(location).add(-gap, normal), second.kind, -1, margin);
        if (isCrossing()) {
            double length = Math.min(a.length(first.index), b.length(second.index));
            margin.raise((Manifold.LEAST_SINE / 2 - sine()) * length, 1, normal, location);
        }
        return margin;
    }
}
