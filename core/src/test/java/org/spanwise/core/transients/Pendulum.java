package org.spanwise.core.transients;

import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Unknown;

/** A unit mass on a unit rod in Cartesian coordinates, which is of index 3, released from the horizontal. */
final class Pendulum {
    static final double GRAVITY = 9.81;

    /** Four times the complete elliptic integral K(1/2), over the root of gravity. */
    static final double PERIOD = 4 * 1.854074677301372 / Math.sqrt(GRAVITY);

    final Unknown x = Unknown.position("x", 1);
    final Unknown y = Unknown.position("y", 1);
    final Unknown u = Unknown.velocity("u", 1);
    final Unknown v = Unknown.velocity("v", 1);
    final Unknown pull = Unknown.force("tension", 10);
    final Model.Builder builder = Model.builder();
    final Parameter gravity = builder.parameter("gravity", GRAVITY);
    final Output height = builder.output("height", y);
    final Output tension = builder.output("tension", pull);
    final State level;

    Pendulum() {
        builder.add("rod", part -> {
            part.unknowns(x, y, u, v, pull);
            part.initially(now -> now.set(x, Real.ONE));
            part.equations(now -> {
                now.add(x, x.rateAt(now).subtract(u.at(now)));
                now.add(y, y.rateAt(now).subtract(v.at(now)));
                now.add(u, u.rateAt(now).add(pull.at(now).multiply(x.at(now))));
                now.add(v, v.rateAt(now).add(pull.at(now).multiply(y.at(now))).add(gravity.at(now)));
                now.add(pull, x.at(now).square().add(y.at(now).square()).subtract(1));
            });
        });
        level = builder.build().initialState();
    }
}
