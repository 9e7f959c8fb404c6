package org.spanwise.control.spacecraft;

import java.util.function.Consumer;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;

/** A switch that takes the whole number its law asks for, as an event, and then keeps it for a least time. */
final class Relay {
    /** The sampling period of Austin et al. (1973), s. */
    static final double USUAL_DWELL = 0.025;

    static final Signal ALWAYS = Signal.of(1);

    final Memory position = Memory.of("relay", 0);
    private final Memory switched = Memory.of("time of last switch", -Double.MAX_VALUE);

    void define(Definition part, String name, double dwell, Signal law) {
        define(part, name, dwell, law, now -> {});
    }

    void define(Definition part, String name, double dwell, Signal law, Consumer<Reset> onSwitch) {
        Signal due = now -> law.at(now)
                .subtract(position.at(now))
                .abs()
                .subtract(0.5)
                .min(now.time().subtract(switched.at(now)).subtract(dwell));
        part.whenever(name, due, now -> {
            now.set(position, law.at(now));
            now.set(switched, now.time());
            onSwitch.accept(now);
        });
    }

    /** Returns the position that opposes an error from when it leaves the dead band until it crosses zero. */
    Real against(Context now, Real error, double deadBand) {
        Real held = position.at(now);
        Real inside = Real.select(held.multiply(error).negate(), held, Real.ZERO);
        return Real.select(error.abs().subtract(deadBand), error.sign().negate(), inside);
    }
}
