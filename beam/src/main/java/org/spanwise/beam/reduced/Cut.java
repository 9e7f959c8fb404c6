package org.spanwise.beam.reduced;

import java.util.function.Function;
import java.util.function.Predicate;
import org.spanwise.beam.internal.floating.InertialLoads;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Velocity;

/**
 * Sums every load on one side of a cut. That side is given a rigid velocity of its own, which is held at zero. All that
 * acts on its nodes reaches that velocity by virtual power, so the reaction which holds it is the load at the cut.
 */
final class Cut {
    final Predicate<String> beyond;

    // About the body's origin, in its axes.
    final UnknownVector force = UnknownVector.of("force", Unknown.Kind.FORCE, 1);
    final UnknownVector moment = UnknownVector.of("moment", Unknown.Kind.FORCE, 1);
    private final UnknownVector slip = UnknownVector.of("slip", Unknown.Kind.VELOCITY, 1);
    private final UnknownVector turn = UnknownVector.of("turn", Unknown.Kind.VELOCITY, 1);

    Cut(Predicate<String> beyond) {
        this.beyond = beyond;
    }

    Velocity velocity(Context now) {
        return new Velocity(slip.at(now), turn.at(now));
    }

    /** Returns the cut's equations, given the weight and inertia of its side and what the body's origin feels. */
    Component holding(Function<Context, InertialLoads> side, VectorSignal specificForce) {
        return part -> {
            part.unknowns(force, moment, slip, turn);
            part.deriveScales(force, moment);
            part.equations(now -> {
                InertialLoads loads = side.apply(now);
                now.add(force, slip.at(now));
                now.add(moment, turn.at(now));
                now.add(slip, force.at(now).subtract(loads.force(specificForce.at(now))));
                now.add(turn, moment.at(now).subtract(loads.moment(specificForce.at(now))));
            });
        };
    }
}
