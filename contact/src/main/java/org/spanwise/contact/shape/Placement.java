package org.spanwise.contact.shape;

import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** Where a polygon stands in the plane: turned anticlockwise about its origin, and then moved. Immutable. */
public final class Placement {
    /** No turn and no move. */
    public static final Placement ORIGIN = of(0, 0, 0);

    final double x;
    final double y;
    final double cosine;
    final double sine;

    private Placement(double x, double y, double angle) {
        this.x = x;
        this.y = y;
        cosine = Math.cos(angle);
        sine = Math.sin(angle);
    }

    /** Returns a placement from a position in metres and an angle in radians. */
    public static Placement of(double x, double y, double angle) {
        return new Placement(Require.finite("x", x), Require.finite("y", y), Require.finite("angle", angle));
    }

    double x(double localX, double localY) {
        return x + cosine * localX - sine * localY;
    }

    double y(double localX, double localY) {
        return y + sine * localX + cosine * localY;
    }

    @Override
    public String toString() {
        return "At (" + Numbers.brief(x) + ", " + Numbers.brief(y) + "), turned "
                + Numbers.brief(Math.atan2(sine, cosine)) + " rad";
    }
}
