package org.spanwise.contact;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.internal.geometry.Solid;
import org.spanwise.contact.internal.tracking.Pairing;
import org.spanwise.contact.internal.tracking.Tracker;
import org.spanwise.contact.law.Friction;
import org.spanwise.contact.law.FrictionLaw;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * Compliant contact between two shapes, each fixed in a frame: a body, a station of a beam, a deck, the ground. Both
 * frames bear the forces.
 *
 * <p>A contact is a few points. A point or sphere touches a convex piece at one, a capsule at up to two, and a polyhedron
 * at the corners of the patch that two faces share. Each point has the whole normal law and its own bristles, so a box on
 * four corners is four times as stiff as on one. A point keeps the face by which it entered until it leaves or slides
 * off, passes over the seams of a compound, and cannot step through a thin piece. Shapes that start in overlap are
 * pushed apart by the shortest way.
 *
 * <p>Points change only at events, which a history lists under the contact's name: "touch", "release", and "shift", when a
 * point moves on to another face or edge, or one shape passes round the other. Between events the forces are smooth
 * functions that every analysis differentiates.
 *
 * <p>Results carry a caution once an overlap is a quarter of a shape's width. Friction resists sliding,
 * but not rolling, nor spin about a single point. Each fluent method returns another contact: read results from the one
 * that is added to the model.
 */
public final class Contact implements Component {
    private static final int MOST_POINTS = 64;
    private static final double USUAL_SLIP_SPEED = 1e-3;

    private final Side first;
    private final Side second;
    private final Options options;
    private final boolean reversed;
    private final Frame surface;
    private final List<Tracker> trackers;
    private final Unknown dissipated = Unknown.integral("dissipated energy", 1);

    private record Side(Frame frame, Solid shape) {
        /** Returns 1, 2 or 3 as the most complex core is a point, a segment or a polyhedron. */
        int complexity() {
            return shape.convexPieces().stream()
                    .mapToInt(piece -> Math.min(3, piece.vertices.length))
                    .max()
                    .orElseThrow();
        }
    }

    /** Zero points means as many as the shapes need, and a slip speed of zero that slips are not logged. */
    private record Options(NormalLaw normal, FrictionLaw friction, int points, double slipSpeed) {}

    private Contact(Side first, Side second, Options options) {
        this.first = first;
        this.second = second;
        this.options = options;
        // Each piece of the simpler, or else the smaller, shape is followed over the other.
        int order = Integer.compare(first.complexity(), second.complexity());
        reversed = order != 0
                ? order > 0
                : first.shape.bounds().diagonal()
                        > 1.001 * second.shape.bounds().diagonal();
        Side mover = reversed ? second : first;
        Side under = reversed ? first : second;
        surface = under.frame;
        Tracker.Setting setting =
                new Tracker.Setting(mover.frame, surface, options.normal, options.friction, dissipated);
        trackers = mover.shape.convexPieces().stream()
                .map(piece -> new Tracker(Pairing.of(piece, under.shape.convexPieces(), options.points), setting))
                .toList();
    }

    /** Returns a contact without friction. */
    public static Contact between(Frame first, Shape firstShape, Frame second, Shape secondShape, NormalLaw law) {
        if (first.equals(second)) {
            throw new IllegalArgumentException(
                    "A contact needs two frames, but both of its shapes are on the same one");
        }
        return new Contact(
                new Side(first, (Solid) firstShape),
                new Side(second, (Solid) secondShape),
                new Options(law, FrictionLaw.NONE, 0, 0));
    }

    /** Sets the friction law. */
    public Contact friction(FrictionLaw law) {
        return new Contact(first, second, new Options(options.normal, law, options.points, options.slipSpeed));
    }

    /** Sets {@linkplain Friction#elastoPlastic(double, double) elasto-plastic} friction, which holds without creep. */
    public Contact friction(double staticFriction, double dynamicFriction) {
        return friction(Friction.elastoPlastic(staticFriction, dynamicFriction));
    }

    /**
     * Sets the most points, up to 64, for each piece of the simpler or smaller shape; beyond that only the deepest bear.
     * The default is 1 for a point or sphere, 2 for a capsule and 8 for a polyhedron, and up to 3, 6 and 12 on a
     * compound. Each point adds three unknowns if its friction has a state.
     */
    public Contact points(int most) {
        Require.within("the number of points", most, 1, MOST_POINTS);
        return new Contact(first, second, new Options(options.normal, options.friction, most, options.slipSpeed));
    }

    /**
     * Logs a "slip" when the {@link #slipSpeed} rises through this, m/s, and a "stick" when it falls through it. It is also
     * the threshold of {@link #slipping}, which is otherwise 0.001 m/s.
     */
    public Contact slipsAbove(double speed) {
        Require.positive("the speed of a slip", speed);
        return new Contact(first, second, new Options(options.normal, options.friction, options.points, speed));
    }

    /** Returns the whole force on the first frame, in the axes of the second, N. */
    public VectorSignal force() {
        return now -> onFirst(now, Tracker.ContactPoint::force);
    }

    /** Returns the part of the {@link #force} that is friction, N. */
    public VectorSignal frictionForce() {
        return now -> onFirst(now, point -> point.friction().force());
    }

    /** Returns the moment on the first frame about its origin, in the axes of the second, N·m. */
    public VectorSignal moment() {
        return now -> {
            Vector3 origin = now.pose(first.frame, surface).position();
            return onFirst(now, point -> point.spot().point().subtract(origin).cross(point.force()));
        };
    }

    /** Returns the sum of the sizes of the normal forces, N. */
    public Signal normalForce() {
        return now -> over(now, Tracker.ContactPoint::load, Real::add);
    }

    /** Returns the greatest overlap, m. */
    public Signal depth() {
        return now -> over(now, point -> point.spot().depth(), Real::max);
    }

    /** Returns the number of points that touch. */
    public Signal touching() {
        return now -> over(now, point -> Real.ONE, Real::add);
    }

    /** Returns the greatest sliding speed of a point that touches, m/s. */
    public Signal slipSpeed() {
        return now -> {
            Real squared = over(now, point -> point.slip().dot(point.slip()), Real::max);
            return Real.select(squared, squared.sqrt(), Real.ZERO);
        };
    }

    /** Returns 1 while a point {@linkplain #slipsAbove slips}, and 0 while all stick or none touches. */
    public Signal slipping() {
        double threshold = options.slipSpeed > 0 ? options.slipSpeed : USUAL_SLIP_SPEED;
        return slipSpeed().map(speed -> Real.select(speed.subtract(threshold), Real.ONE, Real.ZERO));
    }

    /** Returns the energy in the normal springs and the bristles, J. The model's potential energy includes it. */
    public Signal storedEnergy() {
        return now -> over(now, Tracker.ContactPoint::storedEnergy, Real::add);
    }

    /**
     * Returns the energy lost so far, J: the work done on the contact less the gain in stored energy. With the model's
     * energy it is constant, unless a load or a prescribed motion does work.
     */
    public Signal dissipatedEnergy() {
        return dissipated;
    }

    /**
     * Returns the power that the second frame spends in moving against the contact, W. Where that frame is prescribed, as
     * a deck is, this is the rate at which it feeds the model's energy and the dissipated energy.
     */
    public Signal drivingPower() {
        return now -> {
            Velocity driver = now.velocity(second.frame);
            Vector3 origin = now.pose(first.frame, second.frame).position();
            return force().at(now)
                    .dot(driver.ofPoint(origin))
                    .add(moment().at(now).dot(driver.angular()));
        };
    }

    private Real over(Context now, Function<Tracker.ContactPoint, Real> value, BinaryOperator<Real> combine) {
        return trackers.stream()
                .flatMap(tracker -> tracker.points(now))
                .map(point -> Real.select(point.active(), value.apply(point), Real.ZERO))
                .reduce(Real.ZERO, combine);
    }

    private Vector3 onFirst(Context now, Function<Tracker.ContactPoint, Vector3> onMover) {
        Vector3 sum = Vector3.of(axis -> over(now, point -> onMover.apply(point).get(axis), Real::add));
        return reversed
                ? now.pose(second.frame, surface).orientation().unrotate(sum).negate()
                : sum;
    }

    @Override
    public void define(Definition part) {
        part.unknowns(dissipated);
        part.deriveScale(dissipated, 1, 2, -2);
        part.equations(now -> now.add(dissipated, dissipated.rateAt(now)));
        part.totals(Frame.GROUND, now -> Totals.potential(storedEnergy().at(now)));
        if (trackers.size() == 1) {
            trackers.get(0).define(part);
        } else {
            for (int i = 0; i < trackers.size(); i++) {
                part.include("piece " + (i + 1), trackers.get(i));
            }
        }
        if (options.slipSpeed > 0) {
            Signal excess = slipSpeed().subtract(Signal.of(options.slipSpeed));
            part.when("slip", excess, now -> {});
            part.when("stick", excess.multiply(-1), now -> {});
        }
    }
}
