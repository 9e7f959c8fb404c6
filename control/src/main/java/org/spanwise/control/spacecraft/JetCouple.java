package org.spanwise.control.spacecraft;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;

/**
 * Four jets that turn a vehicle either way: an opposed pair at each of two frames. Each thrust follows its own frame, so
 * on a flexible vehicle the jets bend the structure between them. The propellant's mass is neglected.
 */
public final class JetCouple implements Component {
    private final Frame first;
    private final Frame second;
    private final Vector3D thrust;
    private final Signal firing;
    private final Unknown impulse;

    private JetCouple(Frame first, Frame second, Vector3D thrust, Signal firing) {
        this.first = first;
        this.second = second;
        this.thrust = thrust;
        this.firing = firing;
        impulse = Unknown.integral("impulse", Require.positive("the size of the thrust", thrust.getNorm()));
    }

    /**
     * Returns a couple between two parallel frames.
     *
     * @param thrust the force on the first frame when firing is 1, in its axes, N; the second gets the opposite
     * @param firing from −1 to 1, as an {@link AttitudeHold} or a {@link SpinHold} gives it
     */
    public static JetCouple between(Frame first, Frame second, Vector3D thrust, Signal firing) {
        return new JetCouple(first, second, Require.finite("thrust", thrust), firing);
    }

    /** Returns the impulse that all four jets have spent, N·s. Divide it by the exhaust speed for the propellant. */
    public Signal impulse() {
        return impulse;
    }

    @Override
    public void define(Definition part) {
        Load.on(first).force(VectorSignal.of(thrust, firing)).in(first).define(part);
        Load.on(second)
                .force(VectorSignal.of(thrust.negate(), firing))
                .in(second)
                .define(part);
        part.unknowns(impulse);
        part.equations(now -> now.add(
                impulse, impulse.rateAt(now).subtract(firing.at(now).abs().multiply(2 * thrust.getNorm()))));
    }
}
