package org.spanwise.control.spacecraft;

import java.util.function.Consumer;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;

/** A switch that changes position at events, and then keeps it for a least time. */
final class Relay {
    /** The sampling period of Austin et al. (1973), s. */
    static final double USUAL_DWELL = 0.025;

    static final String NO_JETS = "It fires no jets. Give its command to a JetCouple, and add that to the model.";

    static final Signal ALWAYS = Signal.of(1);

    final Memory position = Memory.of("relay", 0);
    private final Memory switched = Memory.of("time of last switch", -Double.MAX_VALUE);

    /**
     * Declares the switching.
     *
     * @param due positive when the position should change; continuous, so that the switch's time has derivatives
     * @param next sets the position
     */
    void define(Definition part, String name, double dwell, Signal due, Consumer<Reset> next) {
        Signal guard =
                now -> due.at(now).min(now.time().subtract(switched.at(now)).subtract(dwell));
        part.whenever(name, guard, now -> {
            next.accept(now);
            now.set(switched, now.time());
        });
    }

    /** Declares a relay that opposes an error from when it leaves the dead band until it crosses zero. */
    void oppose(Definition part, double dwell, Signal error, double deadBand) {
        Signal outside = error.map(value -> value.abs().subtract(deadBand));
        Signal due =
                now -> Real.select(position.at(now).abs(), position.at(now).multiply(error.at(now)), outside.at(now));
        define(
                part,
                "switch",
                dwell,
                due,
                now -> now.set(
                        position,
                        Real.select(outside.at(now), error.at(now).sign().negate(), Real.ZERO)));
    }
}
