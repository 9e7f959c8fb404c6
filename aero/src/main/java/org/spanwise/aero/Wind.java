package org.spanwise.aero;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.core.internal.Require;
import org.spanwise.core.spatial.Vector3;

/**
 * The velocity of the undisturbed air by place and time, in ground axes and m/s. It is traced and compiled, so it must
 * be a pure function that chooses with {@link Real#select}.
 */
@FunctionalInterface
public interface Wind {
    /** Still air. */
    Wind CALM = (position, time) -> Vector3.ZERO;

    /** Returns the velocity at a position in the ground frame, m, and a time, s. */
    Vector3 at(Vector3 position, Real time);

    /** Returns the same wind everywhere and always. */
    static Wind uniform(Vector3D velocity) {
        Vector3 constant = Vector3.of(Require.finite("velocity", velocity));
        return (position, time) -> constant;
    }

    /** Returns a wind that changes linearly between increasing times, s, and is held before and after them. */
    static Wind history(double[] times, List<Vector3D> velocities) {
        Require.length("times", times, velocities.size());
        List<Table> axes = IntStream.range(0, 3)
                .mapToObj(axis -> Table.linear(
                        times,
                        velocities.stream().mapToDouble(v -> v.toArray()[axis]).toArray()))
                .toList();
        return (position, time) -> Vector3.of(axis -> axes.get(axis).at(time));
    }

    /** Returns a one-minus-cosine gust, which rises to a peak and is gone again after its duration, s. */
    static Wind gust(Vector3D peak, double start, double duration) {
        Require.finite("peak", peak);
        Require.finite("start", start);
        Require.positive("duration", duration);
        return (position, time) -> Vector3.of(peak)
                .multiply(time.subtract(start)
                        .divide(duration)
                        .max(0)
                        .min(1)
                        .multiply(Math.PI)
                        .sin()
                        .square());
    }

    /** Makes this wind's history, as the ground's origin sees it, a frozen pattern that travels at a velocity, m/s. */
    default Wind travelling(Vector3D velocity) {
        Vector3 slowness = Vector3.of(Require.direction("velocity", velocity)).multiply(1 / velocity.getNorm());
        return (position, time) -> at(position, time.subtract(position.dot(slowness)));
    }

    /** Scales this wind by (z/height)^exponent, with z the height above the ground's origin, m. Below that it is calm. */
    default Wind sheared(double exponent, double height) {
        Require.within("exponent", exponent, 0, 1);
        Require.positive("height", height);
        return (position, time) -> at(position, time)
                .multiply(Real.select(position.z(), position.z().divide(height).pow(exponent), Real.ZERO));
    }

    /** Returns the sum of two winds. */
    default Wind add(Wind other) {
        return (position, time) -> at(position, time).add(other.at(position, time));
    }
}
