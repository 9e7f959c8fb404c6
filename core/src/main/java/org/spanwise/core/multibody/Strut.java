package org.spanwise.core.multibody;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * A massless element that pulls or pushes along the line between the origins of two frames: a spring, a damper, an oleo
 * or a cable. Its stretch is its length less its rest length, which unless stated is the length at which the model is
 * built. The two origins must never meet.
 *
 * <p>Each fluent method returns another strut: read signals from the one that is added to the model.
 */
public final class Strut implements Component {
    // Closer than this, a slight sideways motion swings the line of the force through a large angle.
    private static final double LARGEST_SHORTENING = 0.9;

    private final Frame from;
    private final Frame to;
    private final Function<Signal, ForceLaw> lawAtRestLength;
    private final boolean slackens;
    private final Signal restLength;
    private final Memory assembledLength = Memory.of("assembled length", 0);

    private Strut(
            Frame from,
            Frame to,
            Function<Signal, ForceLaw> lawAtRestLength,
            boolean slackens,
            @Nullable Signal restLength) {
        this.from = from;
        this.to = to;
        this.lawAtRestLength = lawAtRestLength;
        this.slackens = slackens;
        this.restLength = restLength == null ? assembledLength : restLength;
    }

    /** Returns a linear spring and damper side by side, N/m and N·s/m. */
    public static Strut between(Frame from, Frame to, double stiffness, double damping) {
        return between(from, to, ForceLaw.spring(stiffness).add(ForceLaw.damper(damping)));
    }

    /** Returns a strut whose tension follows any law. */
    public static Strut between(Frame from, Frame to, ForceLaw law) {
        return new Strut(from, to, rest -> law, false, null);
    }

    /**
     * Returns a cable. At a positive stretch ε it pulls with (EA/L₀)ε + c·ε̇, but it never pushes, and when slack it does
     * nothing. Going taut is an event. A truss of slack cables can have several equilibria, some twisted: give it a
     * little pretension through {@link #restLength(double)} before a steady solve.
     *
     * @param axialStiffness EA, N
     * @param damping c, N·s/m
     */
    public static Strut cable(Frame from, Frame to, double axialStiffness, double damping) {
        return cable(
                from,
                to,
                Signal.of(Require.positive("the axial stiffness", axialStiffness)),
                Signal.of(Require.nonNegative("damping", damping)));
    }

    /** Returns a cable whose stiffness and damping can be swept or identified. */
    public static Strut cable(Frame from, Frame to, Signal axialStiffness, Signal damping) {
        Function<Signal, ForceLaw> law = rest ->
                tensionOnly(ForceLaw.spring(now -> axialStiffness.at(now).divide(rest.at(now)))
                        .add(ForceLaw.damper(damping)));
        return new Strut(from, to, law, true, null);
    }

    /** Exactly at its rest length a cable counts as taut, so that a steady solve starting there finds its stiffness. */
    private static ForceLaw tensionOnly(ForceLaw taut) {
        ForceLaw law = (now, stretch, rate) -> {
            Real pull = taut.force(now, stretch, rate);
            return Real.select(stretch.negate(), Real.ZERO, Real.select(pull.negate(), Real.ZERO, pull));
        };
        return law.storing((now, stretch) -> taut.energy(now, stretch.max(0)));
    }

    /** Sets the length at which the stretch is zero, m. */
    public Strut restLength(double length) {
        return restLength(Signal.of(
                slackens
                        ? Require.positive("the rest length", length)
                        : Require.nonNegative("the rest length", length)));
    }

    /** Sets a rest length that may vary, as a winch's or a jack's does, m. Its rate must be known: it is no free input. */
    public Strut restLength(Signal length) {
        return new Strut(from, to, lawAtRestLength, slackens, length);
    }

    /** Returns the distance between the two origins, m. */
    public Signal length() {
        return to.positionIn(from).norm();
    }

    /** Returns the length less the rest length, m. */
    public Signal stretch() {
        return length().subtract(restLength);
    }

    /** Returns the force, positive when it pulls, N. */
    public Signal tension() {
        return now -> lawAtRestLength
                .apply(restLength)
                .force(now, stretch().at(now), lengthening(now).subtract(now.rateOf(restLength.at(now))));
    }

    private Real lengthening(Context now) {
        Vector3 span = to.positionIn(from).at(now);
        return span.dot(Sensor.velocity(to, from).at(now)).divide(span.norm());
    }

    @Override
    public void define(Definition part) {
        part.typicalLength(length());
        Levers.declare(part, from, to);
        part.atAssembly(now -> now.set(assembledLength, length().at(now)));
        part.requireSmall(
                length().multiply(-1),
                Signal.of(-Double.MIN_NORMAL),
                length -> "the two ends are at the same point, so the strut has no direction. Use a Bushing.");
        part.equations(now -> now.applyForce(lengthening(now), tension().at(now).negate()));
        part.totals(
                Frame.GROUND,
                now -> Totals.potential(
                        lawAtRestLength.apply(restLength).energy(now, stretch().at(now))));
        if (slackens) {
            part.when("taut", stretch(), now -> {});
        } else {
            part.validUpTo(
                    "shortening over rest length",
                    now -> stretch().at(now).negate().divide(restLength.at(now).max(length().at(now))),
                    LARGEST_SHORTENING,
                    "Where the ends meet, the line of the force turns over. Guide them with a slider, or use a Bushing.");
        }
    }
}
