package org.spanwise.contact.internal.geometry;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Numbers;

/** A vector that is changed in place, so that queries allocate nothing. Each change returns this vector. */
public final class Vec {
    public double x;
    public double y;
    public double z;

    public static Vec of(Vector3D vector) {
        return new Vec().set(vector.getX(), vector.getY(), vector.getZ());
    }

    public Vec copy() {
        return new Vec().set(this);
    }

    public Vec set(double x, double y, double z) {
        this.x = x;
        this.y = y;
        this.z = z;
        return this;
    }

    public Vec set(Vec other) {
        return set(other.x, other.y, other.z);
    }

    public Vec read(double[] from, int start) {
        return set(from[start], from[start + 1], from[start + 2]);
    }

    public void write(double[] to, int start) {
        to[start] = x;
        to[start + 1] = y;
        to[start + 2] = z;
    }

    public Vec clear() {
        return set(0, 0, 0);
    }

    /** Becomes a − b. */
    public Vec difference(Vec a, Vec b) {
        return set(a.x - b.x, a.y - b.y, a.z - b.z);
    }

    /** Becomes a × b. */
    public Vec cross(Vec a, Vec b) {
        return set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
    }

    public Vec add(double factor, Vec other) {
        return set(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vec scale(double factor) {
        return set(x * factor, y * factor, z * factor);
    }

    /** Loses its part along a vector of length one or zero. */
    public Vec across(Vec unit) {
        return add(-dot(unit), unit);
    }

    /** Takes length one, unless it is zero. */
    public Vec normalize() {
        double norm = norm();
        return norm == 0 ? this : scale(1 / norm);
    }

    public double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** Returns this · (point − origin). */
    public double height(Vec point, Vec origin) {
        return x * (point.x - origin.x) + y * (point.y - origin.y) + z * (point.z - origin.z);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vec other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    public Vector3D value() {
        return new Vector3D(x, y, z);
    }

    @Override
    public String toString() {
        return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ", " + Numbers.brief(z) + ")";
    }
}
