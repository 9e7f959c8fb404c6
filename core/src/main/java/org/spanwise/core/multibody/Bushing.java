package org.spanwise.core.multibody;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * An elastic, damped connection between two frames, relaxed in the relative pose in which the model is built.
 *
 * <p>Its six stretches are the displacement of the follower's origin and the rotation vector of the follower, both from
 * that pose and in base axes. Each has its own {@link ForceLaw}. The loads are the exact work conjugates of the
 * stretches, so springs conserve energy at any rotation, and the bushing conserves momentum. It is singular at a full
 * turn: use a sprung {@link Joint} for more.
 */
public final class Bushing implements Component {
    // Below this squared angle a series replaces a formula that loses digits.
    private static final double SERIES_LIMIT = 1e-2;

    // Here the rate of the rotation vector is nine times the angular velocity, and at a full turn infinite.
    private static final double LARGEST_TURN = 0.9 * 2 * Math.PI;

    private final Frame base;
    private final Frame follower;
    private final List<ForceLaw> laws;
    private final Datum zero = new Datum();
    private final List<Memory> origin = Stream.of("x", "y", "z")
            .map(name -> Memory.of("assembled position " + name, 0))
            .toList();

    private Bushing(Frame base, Frame follower, List<ForceLaw> laws) {
        this.base = base;
        this.follower = follower;
        this.laws = laws;
    }

    /** Returns a bushing that resists nothing yet. */
    public static Bushing between(Frame base, Frame follower) {
        return new Bushing(base, follower, Collections.nCopies(6, ForceLaw.NONE));
    }

    /** Sets one law for all three displacements. */
    public Bushing translation(ForceLaw law) {
        return translation(law, law, law);
    }

    /** Sets the laws along the base's axes. */
    public Bushing translation(ForceLaw x, ForceLaw y, ForceLaw z) {
        return new Bushing(base, follower, List.of(x, y, z, laws.get(3), laws.get(4), laws.get(5)));
    }

    /** Sets one law for all three rotations. */
    public Bushing rotation(ForceLaw law) {
        return rotation(law, law, law);
    }

    /** Sets the laws about the base's axes. */
    public Bushing rotation(ForceLaw x, ForceLaw y, ForceLaw z) {
        return new Bushing(base, follower, List.of(laws.get(0), laws.get(1), laws.get(2), x, y, z));
    }

    /** Returns the displacement from the relaxed pose, in base axes, m. */
    public VectorSignal displacement() {
        return now -> now.pose(follower, base)
                .position()
                .subtract(Vector3.of(i -> origin.get(i).at(now)));
    }

    /** Returns the rotation vector from the relaxed pose, in base axes, rad. */
    public VectorSignal rotation() {
        return now -> turn(now).rotationVector();
    }

    private Quaternion turn(Context now) {
        return now.pose(follower, base).orientation().multiply(zero.at(now).conjugate());
    }

    /** Returns the force that the follower puts on the base, in base axes, N. */
    public VectorSignal force() {
        return now -> resistance(
                now, 0, displacement().at(now), Sensor.velocity(follower, base).at(now));
    }

    /** Returns the moment that the follower puts on the base, about the base's origin and in its axes, N·m. */
    public VectorSignal moment() {
        return now -> couple(now).add(now.pose(follower, base).position().cross(force().at(now)));
    }

    private Vector3 couple(Context now) {
        Vector3 turn = rotation().at(now);
        Vector3 rate =
                rateOfRotation(turn, Sensor.angularVelocity(follower, base).at(now));
        return rateOfRotation(turn.negate(), resistance(now, 3, turn, rate));
    }

    private Vector3 resistance(Context now, int first, Vector3 stretch, Vector3 rate) {
        return Vector3.of(i -> laws.get(first + i).force(now, stretch.get(i), rate.get(i)));
    }

    /** Returns the rate of a rotation vector under an angular velocity. Negating the vector transposes the map. */
    private static Vector3 rateOfRotation(Vector3 turn, Vector3 spin) {
        Real squared = turn.dot(turn);
        Real large = squared.subtract(SERIES_LIMIT);
        Real half = Real.select(large, squared, Real.ONE).sqrt().multiply(0.5);
        Real closed = Real.ONE
                .subtract(half.multiply(half.cos()).divide(half.sin()))
                .divide(half.square().multiply(4));
        Real series = Real.ZERO;
        for (double denominator : new double[] {47900160, 1209600, 30240, 720, 12}) {
            series = series.multiply(squared).add(1 / denominator);
        }
        Vector3 across = turn.cross(spin);
        return spin.subtract(across.multiply(0.5)).add(turn.cross(across).multiply(Real.select(large, closed, series)));
    }

    /** The arccosine's series about a full turn, good to six digits past the limit. The function costs half a step. */
    private Real angleNearFullTurn(Context now) {
        Real gap = turn(now).scalar().add(1).abs();
        Real series = gap.multiply(3.0 / 160).add(1.0 / 12).multiply(gap).add(1);
        return gap.multiply(8).sqrt().multiply(series).negate().add(2 * Math.PI);
    }

    @Override
    public void define(Definition part) {

        Levers.declare(part, base, follower);
        part.atAssembly(now -> {
            Pose pose = now.pose(follower, base);
            zero.set(now, pose.orientation());
            for (int i = 0; i < 3; i++) {
                now.set(origin.get(i), pose.position().get(i));
            }
        });
        part.equations(now -> {
            now.applyForce(
                    Sensor.velocity(follower, base).at(now), force().at(now).negate());
            now.applyForce(
                    Sensor.angularVelocity(follower, base).at(now), couple(now).negate());
        });
        if (laws.subList(3, 6).stream().anyMatch(law -> !law.equals(ForceLaw.NONE))) {
            part.validUpTo(
                    "rotation (rad)",
                    this::angleNearFullTurn,
                    LARGEST_TURN,
                    "A bushing is singular at a full turn, and its moment reverses there. Use a sprung Joint.");
        }
        part.totals(Frame.GROUND, now -> {
            Vector3 shift = displacement().at(now);
            Vector3 turn = rotation().at(now);
            Real energy = Real.ZERO;
            for (int i = 0; i < 3; i++) {
                energy = energy.add(laws.get(i).energy(now, shift.get(i)))
                        .add(laws.get(3 + i).energy(now, turn.get(i)));
            }
            return Totals.potential(energy);
        });
    }
}
