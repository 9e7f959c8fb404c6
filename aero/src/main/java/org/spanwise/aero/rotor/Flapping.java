package org.spanwise.aero.rotor;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Vector3;

/**
 * The coning and the two tilts of a disc of centrally hinged blades: the mean and first harmonics of I(β̈ + Ω²β) + K(β −
 * precone) = aerodynamic and gyroscopic moment. With no inertia the blades are fixed at their precone.
 */
final class Flapping implements Component {
    private static final List<String> NAMES = List.of("coning", "cosine flap", "sine flap");

    private final Frame hub;
    private final Signal spin;
    private final double inertia;
    private final double spring;
    private final double precone;
    private final List<Unknown> angles =
            NAMES.stream().map(name -> Unknown.position(name, 0.3)).toList();
    private final List<Unknown> rates =
            NAMES.stream().map(name -> Unknown.of(name + " rate", 3)).toList();

    Flapping(Frame hub, Signal spin, double inertia, double spring, double precone) {
        this.hub = hub;
        this.spin = spin;
        this.inertia = inertia;
        this.spring = spring;
        this.precone = precone;
    }

    boolean isFree() {
        return inertia > 0;
    }

    Signal angle(int harmonic) {
        return isFree() ? angles.get(harmonic) : Signal.of(harmonic == 0 ? precone : 0);
    }

    /** Returns the largest flap angle round the disc. */
    Real largest(Context now) {
        return angle(0).at(now)
                .abs()
                .add(angle(1).at(now).square().add(angle(2).at(now).square()).sqrt());
    }

    Real at(Context now, Real cos, Real sin) {
        return angle(0).at(now)
                .add(angle(1).at(now).multiply(cos))
                .add(angle(2).at(now).multiply(sin));
    }

    Real rateAt(Context now, Real cos, Real sin) {
        if (!isFree()) {
            return Real.ZERO;
        }
        return rates.get(0)
                .at(now)
                .add(rates.get(1).at(now).multiply(cos))
                .add(rates.get(2).at(now).multiply(sin));
    }

    /** Returns one blade's mean moment on the hub. */
    Vector3 springMoment(Context now) {
        return new Vector3(angle(2).at(now), angle(1).at(now).negate(), Real.ZERO).multiply(spring / 2);
    }

    /** Adds one azimuth's share of the mean flapping moment. */
    void addMoment(Equations now, Real cos, Real sin, Real moment) {
        Real acceleration = moment.multiply(-1 / inertia);
        now.add(rates.get(0), acceleration);
        now.add(rates.get(1), acceleration.multiply(cos).multiply(2));
        now.add(rates.get(2), acceleration.multiply(sin).multiply(2));
    }

    @Override
    public void define(Definition part) {
        if (isFree()) {
            part.unknowns(Stream.concat(angles.stream(), rates.stream()).toArray(Unknown[]::new));
            part.equations(this::motion);

            part.initially(now -> now.set(angles.get(0), Real.of(precone)));
        }
    }

    /** The rates are the harmonics of the blade's own flap rate, so a changing rotor speed needs no further terms. */
    private void motion(Equations now) {
        Vector3 turning = now.velocity(hub).angular();
        Real rate = spin.at(now);
        Real whole = rate.add(turning.z());
        Real stiffness = whole.square().add(spring / inertia);
        for (int harmonic = 0; harmonic < 3; harmonic++) {
            Unknown angle = angles.get(harmonic);
            now.add(
                    angle,
                    following(now, angles, harmonic, rate)
                            .subtract(rates.get(harmonic).at(now)));
            now.add(rates.get(harmonic), following(now, rates, harmonic, rate).add(stiffness.multiply(angle.at(now))));
        }
        now.add(rates.get(0), Real.of(-precone * spring / inertia));
        now.add(rates.get(1), turning.x().multiply(rate.add(whole)));
        now.add(rates.get(2), turning.y().multiply(rate.add(whole)));
    }

    /** Returns a harmonic of the rate of change that a blade sees as it goes round. */
    private static Real following(Context now, List<Unknown> harmonics, int harmonic, Real spin) {
        Real own = harmonics.get(harmonic).rateAt(now);
        return harmonic == 0
                ? own
                : own.add(harmonics.get(3 - harmonic).at(now).multiply(spin).multiply(harmonic == 1 ? 1 : -1));
    }
}
