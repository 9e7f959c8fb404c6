package org.spanwise.core.signal;

import org.spanwise.core.model.Context;
import org.spanwise.core.spatial.Vector3;

/**
 * Three unknowns that form a vector. Their owner says in which axes.
 *
 * @param x the first component
 * @param y the second component
 * @param z the third component
 */
public record UnknownVector(Unknown x, Unknown y, Unknown z) implements VectorSignal {
    /** Returns new unknowns of a kind, named for the vector and the axis. */
    public static UnknownVector of(String name, Unknown.Kind kind, double scale) {
        return new UnknownVector(
                new Unknown(name + " x", kind, scale),
                new Unknown(name + " y", kind, scale),
                new Unknown(name + " z", kind, scale));
    }

    @Override
    public Vector3 at(Context now) {
        return new Vector3(x.at(now), y.at(now), z.at(now));
    }

    /** Returns the rates of the three components. */
    public Vector3 rateAt(Context now) {
        return now.rateOf(at(now));
    }
}
