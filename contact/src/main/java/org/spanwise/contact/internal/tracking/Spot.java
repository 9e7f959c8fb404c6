package org.spanwise.contact.internal.tracking;

import java.util.function.IntFunction;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.internal.geometry.Convex;
import org.spanwise.contact.internal.geometry.Touch;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;

/**
 * The traced geometry of one point of contact, in the surface's frame: the twin of {@link Touch#measure}.
 *
 * @param normal the unit vector from the surface towards the mover
 * @param point where the force acts, on the mover's skin
 * @param depth the overlap
 */
public record Spot(Vector3 normal, Vector3 point, Real depth) {
    /** Leaves out the kinds of feature that a pairing cannot have. */
    static Spot of(Pairing pairing, Pose pose, IntFunction<Real> record) {
        Convex mover = pairing.mover();
        boolean rounded = pairing.isRounded();
        Real moverEdge = mover.isPoint() ? Real.ZERO : record.apply(Fields.MOVER + Fields.IS_EDGE);
        Real moverFace = mover.hasFaces() ? record.apply(Fields.MOVER + Fields.IS_FACE) : Real.ZERO;
        Real surfaceFace = mover.isPoint() && !rounded ? Real.ONE : record.apply(Fields.SURFACE + Fields.IS_FACE);
        Real crossing = moverEdge.multiply(record.apply(Fields.SURFACE + Fields.IS_EDGE));
        Vector3 a = mover.isPoint()
                ? Vector3.ZERO
                : pose.orientation().rotate(vector(record, Fields.MOVER + Fields.DIRECTION));
        Vector3 b = vector(record, Fields.SURFACE + Fields.DIRECTION);
        Vector3 onMover = pose.locate(vector(record, Fields.MOVER + Fields.POINT));
        Vector3 onSurface = vector(record, Fields.SURFACE + Fields.POINT);
        Vector3 apart = onMover.subtract(onSurface);

        Vector3 bent = rounded ? select(crossing, a.cross(b), across(across(apart, a), b)) : a.cross(b);
        Vector3 other = select(moverFace, a.negate(), bent);
        Vector3 safe = select(surfaceFace, b, other);
        Vector3 normal = select(surfaceFace, b, safe.multiply(safe.norm().reciprocal()));
        Real gap = normal.dot(apart);

        Vector3 side = b.cross(normal);
        Real slide = side.dot(apart).divide(Real.select(crossing, side.dot(a), Real.ONE));
        Vector3 onFeature = select(crossing, onMover.subtract(a.multiply(slide)), onSurface.add(normal.multiply(gap)));
        Vector3 core = select(moverEdge.add(moverFace), onFeature, onMover);
        Real depth = (rounded ? record.apply(Fields.RADIUS).add(mover.radius) : Real.ZERO).subtract(gap);
        return new Spot(normal, core.subtract(normal.multiply(mover.radius)), depth);
    }

    static Vector3 vector(IntFunction<Real> fields, int start) {
        return Vector3.of(axis -> fields.apply(start + axis));
    }

    static Vector3 across(Vector3 vector, Vector3 unit) {
        return vector.subtract(unit.multiply(unit.dot(vector)));
    }

    static Vector3 select(Real test, Vector3 ifPositive, Vector3 otherwise) {
        return Vector3.of(axis -> Real.select(test, ifPositive.get(axis), otherwise.get(axis)));
    }
}
