package org.spanwise.core.spatial;

import java.util.function.IntFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/**
 * Three differentiable components in right-handed axes. The vector does not know its axes: the name of the variable
 * that holds it should.
 *
 * @param x the first component
 * @param y the second component
 * @param z the third component
 */
public record Vector3(Real x, Real y, Real z) {
    /** The zero vector. */
    public static final Vector3 ZERO = of(0, 0, 0);

    /** Returns a constant vector. */
    public static Vector3 of(double x, double y, double z) {
        return new Vector3(Real.of(x), Real.of(y), Real.of(z));
    }

    /** Returns a constant vector. */
    public static Vector3 of(Vector3D vector) {
        return of(vector.getX(), vector.getY(), vector.getZ());
    }

    /** Returns the vector whose components 0, 1 and 2 a function gives. */
    public static Vector3 of(IntFunction<Real> component) {
        return new Vector3(component.apply(0), component.apply(1), component.apply(2));
    }

    /** Returns component 0, 1 or 2. */
    public Real get(int axis) {
        return switch (Require.within("axis", axis, 0, 2)) {
            case 0 -> x;
            case 1 -> y;
            default -> z;
        };
    }

    /** Returns the sum. */
    public Vector3 add(Vector3 other) {
        return new Vector3(x.add(other.x), y.add(other.y), z.add(other.z));
    }

    /** Returns the difference. */
    public Vector3 subtract(Vector3 other) {
        return new Vector3(x.subtract(other.x), y.subtract(other.y), z.subtract(other.z));
    }

    /** Returns the opposite vector. */
    public Vector3 negate() {
        return new Vector3(x.negate(), y.negate(), z.negate());
    }

    /** Returns this vector scaled. */
    public Vector3 multiply(Real factor) {
        return new Vector3(x.multiply(factor), y.multiply(factor), z.multiply(factor));
    }

    /** Returns this vector scaled. */
    public Vector3 multiply(double factor) {
        return multiply(Real.of(factor));
    }

    /** Returns the scalar product. */
    public Real dot(Vector3 other) {
        return x.multiply(other.x).add(y.multiply(other.y)).add(z.multiply(other.z));
    }

    /** Returns this × other. */
    public Vector3 cross(Vector3 other) {
        return new Vector3(
                y.multiply(other.z).subtract(z.multiply(other.y)),
                z.multiply(other.x).subtract(x.multiply(other.z)),
                x.multiply(other.y).subtract(y.multiply(other.x)));
    }

    /** Returns the length, which has no derivative at zero. */
    public Real norm() {
        return dot(this).sqrt();
    }

    /** Returns the components in order. */
    public Real[] toArray() {
        return new Real[] {x, y, z};
    }

    /** Returns the plain value. As with {@link Real#value()}, a traced vector has none. */
    public Vector3D value() {
        return new Vector3D(x.value(), y.value(), z.value());
    }
}
