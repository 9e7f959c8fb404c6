package org.spanwise.core.multibody;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Trait;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * The equations of a joint. The follower's pose in the base is held equal to a slide, then a chain of turns, then the
 * orientation it was assembled in. Each axis has its coordinate as an unknown, whose equation balances the reaction
 * along that axis against the axis's own law and drive.
 */
final class Linkage implements Component {
    private static final double PARALLEL = 1e-6;
    private static final double LARGEST_MISS = 1e-9;

    // This near to gimbal lock, the outer axes turn ten times as fast as the follower.
    private static final double NEAREST_LOCK = 0.1;

    final Frame base;
    final Frame follower;
    final List<JointAxis> axes;
    final boolean spherical;
    final List<Unknown> coordinates = new ArrayList<>();
    final UnknownVector force = UnknownVector.of("force", Unknown.Kind.FORCE, 1);

    /** About the follower's origin. */
    private final UnknownVector moment = UnknownVector.of("moment", Unknown.Kind.FORCE, 1);

    private final List<Unknown> drives = new ArrayList<>();
    private final Datum zero = new Datum();
    private final int slides;

    Linkage(Frame base, Frame follower, List<JointAxis> axes, boolean spherical) {
        if (base.equals(follower)) {
            throw new IllegalArgumentException("A joint needs two different frames");
        }
        this.base = base;
        this.follower = follower;
        this.axes = List.copyOf(axes);
        this.spherical = spherical;
        slides = (int) axes.stream().filter(axis -> !axis.turns).count();
        for (int i = 0; i < axes.size(); i++) {
            requireIndependent(i);
            String name = axes.get(i).turns ? "angle" : "travel";
            coordinates.add(Unknown.position(axes.size() == 1 ? name : name + " " + i, 1));
            drives.add(Unknown.force("drive of " + coordinates.get(i), 1));
        }
    }

    private void requireIndependent(int i) {
        JointAxis axis = axes.get(i);
        if (axis.turns != (i >= slides) || i - slides >= 3) {
            throw new IllegalArgumentException("A joint has its slides first, and then at most three turns");
        }
        for (int j = axis.turns ? slides : 0; j < i; j++) {
            Vector3D other = axes.get(j).direction;
            if (!axis.turns && Math.abs(axis.direction.dotProduct(other)) > 1e-12) {
                throw new IllegalArgumentException("The slides " + j + " and " + i + " must be perpendicular");
            }
            if (axis.turns && axis.direction.crossProduct(other).getNorm() < PARALLEL) {
                throw new IllegalArgumentException("The turning axes " + j + " and " + i + " are parallel");
            }
        }
        if (i - slides == 2) {
            Vector3D normal = axes.get(i - 2).direction.crossProduct(axes.get(i - 1).direction);
            if (Math.abs(normal.dotProduct(axis.direction)) < PARALLEL) {
                throw new IllegalArgumentException("The three turning axes lie in one plane");
            }
        }
    }

    @Override
    public void define(Definition part) {
        part.unknowns(force);
        part.deriveScales(force);
        if (!spherical) {
            part.unknowns(moment);
            part.deriveScales(moment);
        }
        Levers.declare(part, base, follower);
        coordinates.forEach(part::unknowns);
        part.equations(this::constrain);
        part.atAssembly(this::assemble);
        part.requireSmall(
                now -> gap(now).norm(),
                now -> reach(now).multiply(LARGEST_MISS),
                miss -> "the origins of the base and the follower miss each other by " + Numbers.digits(miss, 3)
                        + " m. Move a part, or offset a frame to the joint's centre.");
        for (int i = 0; i < axes.size(); i++) {
            defineAxis(part, i);
        }
        if (axes.size() - slides == 3
                && axes.subList(slides, slides + 3).stream().anyMatch(axis -> axis.drive == JointAxis.Drive.EFFORT)) {
            part.validBetween(
                    "sine of the angle from gimbal lock",
                    this::distanceFromLock,
                    NEAREST_LOCK,
                    Double.POSITIVE_INFINITY,
                    "The angles and rates of the first and last axes are then ill-defined. Reorder the axes, or use a ball joint.");
        }
    }

    /** The triple product of the three axes is a sinusoid of the middle angle, and vanishes where they lock. */
    private Real distanceFromLock(Context now) {
        Vector3D first = axes.get(slides).direction;
        Vector3D middle = axes.get(slides + 1).direction;
        Vector3D across = middle.crossProduct(axes.get(slides + 2).direction);
        double phase = Math.atan2(first.dotProduct(middle.crossProduct(across)), first.dotProduct(across));
        return coordinates.get(slides + 1).at(now).subtract(phase).cos().abs();
    }

    private void defineAxis(Definition part, int i) {
        JointAxis axis = axes.get(i);
        Unknown coordinate = coordinates.get(i);
        part.totals(Frame.GROUND, now -> Totals.potential(axis.law.energy(now, coordinate.at(now))));
        for (int side = 0; side < axis.limits.size(); side++) {
            double limit = axis.limits.get(side);
            if (Double.isFinite(limit)) {
                Signal depth = coordinate.subtract(Signal.of(limit)).multiply(2 * side - 1);
                part.when((side == 0 ? "lower" : "upper") + " limit of " + coordinate, depth, now -> {});
            }
        }
        if (axis.drive != JointAxis.Drive.EFFORT) {
            part.unknowns(drives.get(i));
            part.deriveScales(drives.get(i));
        }
        if (!axis.turns) {
            part.deriveScales(coordinate);
        } else if (axis.law.equals(ForceLaw.NONE) && axis.drive != JointAxis.Drive.POSITION) {
            Trait.ANGLE.declare(part, coordinate);
        }
        Signal initialRate = axis.initialRate;
        if (initialRate != null) {
            part.initialVelocity(now -> rate(now, i).subtract(initialRate.at(now)));
        }
    }

    private void assemble(Reset now) {
        Pose pose = now.pose(follower, base);
        if (!spherical) {
            zero.set(now, pose.orientation());
        }
        for (int i = 0; i < slides; i++) {
            now.set(coordinates.get(i), pose.position().dot(Vector3.of(axes.get(i).direction)));
        }
    }

    /** A length against which rounding in the two origins is measured. */
    private Real reach(Context now) {
        return now.pose(base, Frame.GROUND)
                .position()
                .norm()
                .add(now.pose(follower, follower.reference()).position().norm())
                .add(1);
    }

    private void constrain(Equations now) {
        Quaternion turn = now.pose(follower, base).orientation();
        now.add(force, gap(now));
        if (!spherical) {
            Quaternion wanted = turnBefore(now, axes.size()).multiply(zero.at(now));
            now.add(moment, turn.multiply(wanted.conjugate()).vector().multiply(2));
        }
        now.applyLoad(base, force.at(now), momentOnBase(now));
        now.applyLoad(
                follower,
                turn.unrotate(force.at(now)).negate(),
                turn.unrotate(couple(now)).negate());
        for (int i = 0; i < axes.size(); i++) {
            Unknown coordinate = coordinates.get(i);
            Real command = axes.get(i).command.at(now);
            JointAxis.Drive drive = axes.get(i).drive;
            if (drive == JointAxis.Drive.EFFORT) {
                now.add(coordinate, effort(now, i).subtract(command.multiply(now.loadFactor())));
            } else {
                Real followed = drive == JointAxis.Drive.POSITION ? coordinate.at(now) : coordinate.rateAt(now);
                now.add(coordinate, effort(now, i).subtract(drives.get(i).at(now)));
                now.add(drives.get(i), followed.subtract(command));
            }
        }
    }

    Vector3 gap(Context now) {
        return now.pose(follower, base).position().subtract(slide(now));
    }

    Vector3 momentOnBase(Context now) {
        return couple(now).add(slide(now).cross(force.at(now)));
    }

    /** Returns what an actuator puts on the follower: all that the follower receives, less the axis's own law. */
    Real effort(Context now, int i) {
        Real passed = direction(now, i).dot(i < slides ? force.at(now) : couple(now));
        return axes.get(i)
                .law
                .force(now, coordinates.get(i).at(now), rate(now, i))
                .subtract(passed);
    }

    /** Takes a rate from the frames' velocities, so that dampers put no derivative of a coordinate in the equations. */
    Real rate(Context now, int i) {
        if (i < slides) {
            return direction(now, i).dot(Sensor.velocity(follower, base).at(now));
        }
        Vector3 spin = Sensor.angularVelocity(follower, base).at(now);
        int turns = axes.size() - slides;
        if (turns == 1) {
            return direction(now, i).dot(spin);
        }
        Vector3 first = direction(now, slides);
        Vector3 second = direction(now, slides + 1);
        Vector3[] basis = {first, second, turns == 3 ? direction(now, slides + 2) : first.cross(second)};
        int own = i - slides;
        Vector3 dual = basis[(own + 1) % 3].cross(basis[(own + 2) % 3]);
        return dual.dot(spin).divide(dual.dot(basis[own]));
    }

    private Vector3 couple(Context now) {
        return spherical ? Vector3.ZERO : moment.at(now);
    }

    private Vector3 slide(Context now) {
        Vector3 slide = Vector3.ZERO;
        for (int i = 0; i < slides; i++) {
            slide = slide.add(direction(now, i).multiply(coordinates.get(i).at(now)));
        }
        return slide;
    }

    private Quaternion turnBefore(Context now, int end) {
        Quaternion turn = Quaternion.IDENTITY;
        for (int i = slides; i < end; i++) {
            turn = turn.multiply(
                    Quaternion.about(axes.get(i).direction, coordinates.get(i).at(now)));
        }
        return turn;
    }

    /** Returns an axis as the turns before it have carried it, in base axes. */
    private Vector3 direction(Context now, int i) {
        return turnBefore(now, i).rotate(Vector3.of(axes.get(i).direction));
    }
}
