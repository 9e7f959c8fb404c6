package org.spanwise.contact.internal.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.law.FrictionLaw;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.core.internal.tracing.Search;
import org.spanwise.core.internal.tracing.Tracer;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/** The memory, equations and events of one pairing. The rate of the dissipated energy is left to its owner to add. */
public final class Tracker implements Component {
    // Bristles that are idle, or point out of the tangent plane, relax at this rate in 1/s. Nothing feels them.
    private static final double RELAXATION = 1;

    // Half way to the centre of a sphere, where the normal is lost.
    private static final double DEEPEST_OVERLAP = 0.25;

    // Judges a bristle's error against its full deflection rather than a hundredth of it, which allows longer steps.
    private static final double BRISTLE_SCALE = 100;

    // Positions are integrated to a fraction of the distance travelled, which can exceed a whole overlap. The impulse
    // since the last event puts the normal force itself under error control.
    private final Unknown impulse = Unknown.integral("impulse", 10);

    private final Pairing pairing;
    private final Setting setting;
    private final Memory[] memory;
    private final List<UnknownVector> bristles = new ArrayList<>();
    private final ThreadLocal<Watch> watches;
    private final ThreadLocal<Revision> revisions;

    /** What all trackers of a contact share. */
    public record Setting(Frame mover, Frame surface, NormalLaw normal, FrictionLaw friction, Unknown dissipated) {}

    /**
     * What happens at a point, in the surface's axes. Only {@code active} is meaningful while the point is idle.
     *
     * @param velocity of the mover over the surface
     * @param slip the tangential part of that
     * @param load the normal force
     * @param springLoad the normal force at this depth without its rate
     * @param deflection of the bristles, in the tangent plane
     */
    public record ContactPoint(
            Real active,
            Spot spot,
            Vector3 velocity,
            Vector3 slip,
            Real load,
            Real springLoad,
            Vector3 deflection,
            FrictionLaw.Response friction,
            Real storedEnergy) {
        /** Returns the whole force on the mover. */
        public Vector3 force() {
            return spot.normal().multiply(load).add(friction.force());
        }
    }

    public Tracker(Pairing pairing, Setting setting) {
        this.pairing = pairing;
        this.setting = setting;
        watches = ThreadLocal.withInitial(() -> new Watch(pairing));
        revisions = ThreadLocal.withInitial(() -> new Revision(pairing));
        memory = new Memory[Fields.memorySize(pairing.capacity())];
        for (int i = 0; i < memory.length; i++) {
            memory[i] = Memory.of("contact memory " + i, Fields.initialValue(i));
        }
        double scale = BRISTLE_SCALE * setting.friction.deflectionScale();
        for (int point = 0; point < pairing.capacity() && scale > 0; point++) {
            bristles.add(UnknownVector.of("bristle " + (point + 1), Unknown.Kind.GENERAL, scale));
        }
    }

    public Stream<ContactPoint> points(Context now) {
        return IntStream.range(0, pairing.capacity()).mapToObj(point -> point(now, point));
    }

    private IntFunction<Real> record(Context now, int point) {
        return field -> memory[Fields.record(point) + field].at(now);
    }

    private Pose pose(Context now) {
        return now.pose(setting.mover, setting.surface);
    }

    private Vector3 bristle(Context now, int point) {
        return bristles.isEmpty() ? Vector3.ZERO : bristles.get(point).at(now);
    }

    private ContactPoint point(Context now, int point) {
        return point(now, record(now, point), bristle(now, point));
    }

    private ContactPoint point(Context now, IntFunction<Real> record, Vector3 bristle) {
        Pose pose = pose(now);
        Spot spot = Spot.of(pairing, pose, record);
        Velocity own = now.velocity(setting.mover);
        Vector3 arm = spot.point().subtract(pose.position());
        Vector3 velocity = pose.orientation()
                .rotate(own.ofPoint(pose.orientation().unrotate(arm)))
                .subtract(now.velocity(setting.surface).ofPoint(spot.point()));
        Vector3 slip = Spot.across(velocity, spot.normal());
        Vector3 deflection = Spot.across(bristle, spot.normal());
        NormalLaw normal = setting.normal.at(now);
        FrictionLaw friction = setting.friction.at(now);
        Real load = Real.ZERO.max(
                normal.force(spot.depth(), velocity.dot(spot.normal()).negate()));
        Real springLoad = Real.ZERO.max(normal.force(spot.depth(), Real.ZERO));
        return new ContactPoint(
                record.apply(Fields.ACTIVE),
                spot,
                velocity,
                slip,
                load,
                springLoad,
                deflection,
                friction.respond(slip, deflection, load),
                normal.energy(spot.depth()).add(friction.energy(deflection, springLoad)));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(impulse);
        part.deriveScale(impulse, 1, 1, -1);
        bristles.forEach(part::unknowns);
        for (int i = 0; i < pairing.capacity(); i++) {
            int point = i;
            part.equations(now -> addContactForce(now, point));
            part.include(
                    "point " + (point + 1),
                    place -> place.validUpTo(
                            "overlap over the shape's width",
                            now -> overlap(now, point),
                            DEEPEST_OVERLAP,
                            "The shapes no longer meet as they are drawn. Stiffen the normal law, or model the give as a spring."));
        }
        part.equations(now -> {
            now.add(impulse, impulse.rateAt(now));
            bristles.forEach(bristle ->
                    now.add(bristle, bristle.rateAt(now).add(bristle.at(now).multiply(RELAXATION))));
        });
        part.atAssembly(now -> remember(now, search(now, revisions, memory.length)));
        part.whenever("touch", now -> guard(now, Fields.TOUCH_GUARD), this::revise);
        part.whenever("release", this::releaseGuard, this::revise);
        part.whenever("shift", now -> guard(now, Fields.SHIFT_GUARD), this::revise);
    }

    private Real overlap(Context now, int point) {
        ((Tracer) now).onlyWhile(memory[Fields.record(point) + Fields.ACTIVE]);
        double width = pairing.mover().width();
        return Spot.of(pairing, pose(now), record(now, point)).depth().divide(width > 0 ? width : pairing.scale());
    }

    private void addContactForce(Equations now, int index) {
        ((Tracer) now).onlyWhile(memory[Fields.record(index) + Fields.ACTIVE]);
        ContactPoint point = point(now, index);
        now.applyForce(point.velocity, point.force());
        Real closing = point.velocity.dot(point.spot.normal()).negate();
        now.add(impulse, point.load.negate());
        Real power = point.load
                .subtract(point.springLoad)
                .multiply(closing)
                .subtract(point.friction.force().dot(point.slip));
        if (!bristles.isEmpty()) {
            now.add(
                    bristles.get(index),
                    point.friction
                            .deflectionRate()
                            .add(point.deflection.multiply(RELAXATION))
                            .negate());
            power = power.subtract(now.rateOf(setting.friction.at(now).energy(point.deflection, point.springLoad)));
        }
        now.add(setting.dissipated, power.negate());
    }

    private Real[] search(Context now, ThreadLocal<? extends Search> workers, int count) {
        Pose pose = pose(now);
        List<Real> arguments = new ArrayList<>(List.of(pose.position().toArray()));
        arguments.addAll(List.of(pose.orientation().toArray()));
        for (Memory each : memory) {
            arguments.add(each.at(now));
        }
        return ((Tracer) now).search(workers, count, arguments.toArray(new Real[0]));
    }

    private Real guard(Context now, int at) {
        Real[] found = search(now, watches, at + Fields.GUARD_SIZE);
        IntFunction<Real> guard = field -> found[at + field];
        return Spot.vector(guard, Fields.GUARD_DIRECTION)
                .dot(pose(now).locate(Spot.vector(guard, Fields.GUARD_POINT)))
                .add(guard.apply(Fields.GUARD_CONSTANT));
    }

    private Real releaseGuard(Context now) {
        Real idle = Real.of(-pairing.scale());
        Real widest = idle;
        for (int point = 0; point < pairing.capacity(); point++) {
            IntFunction<Real> record = record(now, point);
            Real gap = Spot.of(pairing, pose(now), record).depth().negate();
            widest = widest.max(Real.select(record.apply(Fields.ACTIVE), gap, idle));
        }
        return widest.subtract(2 * pairing.hysteresis());
    }

    private void remember(Reset now, Real[] revised) {
        for (int i = 0; i < memory.length; i++) {
            now.set(memory[i], revised[i]);
        }
    }

    /** Whatever stored energy comes or goes with a point is booked as dissipated, so that the balance holds. */
    private void revise(Reset now) {
        Real[] revised = search(now, revisions, memory.length + pairing.capacity());
        remember(now, revised);
        now.set(impulse, Real.ZERO);
        Real dissipated = setting.dissipated.at(now);
        for (int point = 0; point < pairing.capacity(); point++) {
            Vector3 inherited = Vector3.ZERO;
            for (int source = 0; source < bristles.size(); source++) {
                Real other = revised[memory.length + point].subtract(source).abs();
                inherited = Spot.select(other, inherited, bristle(now, source));
            }
            if (!bristles.isEmpty()) {
                now.set(bristles.get(point), inherited);
            }
            int start = Fields.record(point);
            dissipated = dissipated
                    .add(stored(point(now, point)))
                    .subtract(stored(point(now, field -> revised[start + field], inherited)));
        }
        now.set(setting.dissipated, dissipated);
    }

    private static Real stored(ContactPoint point) {
        return Real.select(point.active, point.storedEnergy, Real.ZERO);
    }
}
