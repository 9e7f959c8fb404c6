package org.spanwise.control.spacecraft;

import java.util.function.Supplier;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/** How a {@link BalanceMass} accelerates in answer to its accelerometer's error (Austin et al., 1973). Immutable. */
public final class BalanceLaw {
    /** Declares what the law needs, and returns the acceleration. */
    interface Acceleration {
        Signal define(Definition part, Signal error, Signal speed);
    }

    /** Each mass takes its own drive, and with it its own unknowns. */
    final Supplier<Acceleration> drives;

    private BalanceLaw(Supplier<Acceleration> drives) {
        this.drives = drives;
    }

    /** Returns the acceleration gain × error − damping × speed, with the damping in 1/s. It suits flexible vehicles. */
    public static BalanceLaw proportional(double gain, double damping) {
        Require.positive("gain", gain);
        Require.positive("damping", damping);
        return new BalanceLaw(() -> (part, error, speed) -> error.multiply(gain).subtract(speed.multiply(damping)));
    }

    /**
     * Returns an on-off law that drives the speed towards gain × error, switching at most every 0.025 s. It suits rigid
     * vehicles only: on a flexible one it chatters with the structure.
     *
     * @param gain s
     * @param deadBand the tolerated error of speed, m/s
     * @param acceleration m/s²
     */
    public static BalanceLaw relay(double gain, double deadBand, double acceleration) {
        Require.positive("gain", gain);
        Require.positive("the dead band", deadBand);
        Require.positive("acceleration", acceleration);
        return new BalanceLaw(() -> {
            Relay relay = new Relay();
            return (part, error, speed) -> {
                relay.oppose(part, Relay.USUAL_DWELL, speed.subtract(error.multiply(gain)), deadBand);
                return relay.position.multiply(acceleration);
            };
        });
    }

    /** Passes the error first through a first-order filter with this time constant, s. */
    public BalanceLaw filtered(double time) {
        Require.positive("the time constant", time);
        return new BalanceLaw(() -> {
            Acceleration inner = drives.get();
            Unknown smooth = Unknown.of("filtered error", 1e-2);
            return (part, error, speed) -> {
                part.unknowns(smooth);
                part.equations(now -> now.add(
                        smooth,
                        smooth.rateAt(now).multiply(time).add(smooth.at(now)).subtract(error.at(now))));
                return inner.define(part, smooth, speed);
            };
        });
    }
}
