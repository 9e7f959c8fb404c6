package org.spanwise.contact.internal.geometry;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A rotation followed by a translation, changed in place. */
public final class Motion {
    /** The numbers that describe one: a position, then a quaternion with its scalar first. */
    public static final int SIZE = 7;

    public final Vec position = new Vec();
    private final Vec xAxis = new Vec().set(1, 0, 0);
    private final Vec yAxis = new Vec().set(0, 1, 0);
    private final Vec zAxis = new Vec().set(0, 0, 1);
    private final Vec miss = new Vec();

    public static Motion of(Vector3D position, Rotation rotation) {
        Motion motion = new Motion();
        motion.position.set(Vec.of(position));
        motion.xAxis.set(Vec.of(rotation.applyTo(Vector3D.PLUS_I)));
        motion.yAxis.set(Vec.of(rotation.applyTo(Vector3D.PLUS_J)));
        motion.zAxis.set(Vec.of(rotation.applyTo(Vector3D.PLUS_K)));
        return motion;
    }

    /** Reads a pose. The quaternion is not normalised, so that points land exactly where traced code puts them. */
    public void read(double[] from, int start) {
        position.read(from, start);
        double w = from[start + 3];
        double x = from[start + 4];
        double y = from[start + 5];
        double z = from[start + 6];
        xAxis.set(1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y));
        yAxis.set(2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x));
        zAxis.set(2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y));
    }

    public Vec rotate(Vec local, Vec out) {
        return out.set(
                xAxis.x * local.x + yAxis.x * local.y + zAxis.x * local.z,
                xAxis.y * local.x + yAxis.y * local.y + zAxis.y * local.z,
                xAxis.z * local.x + yAxis.z * local.y + zAxis.z * local.z);
    }

    public Vec locate(Vec local, Vec out) {
        return rotate(local, out).add(1, position);
    }

    /** Inverts {@link #locate}. Further passes make up for a quaternion whose length is not quite one. */
    public Vec localize(Vec point, Vec out) {
        out.clear();
        for (int pass = 0; pass < 3; pass++) {
            miss.difference(point, locate(out, miss));
            out.set(out.x + xAxis.dot(miss), out.y + yAxis.dot(miss), out.z + zAxis.dot(miss));
        }
        return out;
    }
}
