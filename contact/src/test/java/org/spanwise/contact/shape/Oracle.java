package org.spanwise.contact.shape;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Signed distance by another route: the origin against every triangle, or segment, of the Minkowski difference. */
final class Oracle {
    private Oracle() {}

    /** Returns the signed distance between the hulls of two sets of points, whose difference has volume. */
    static double distance(List<Vector3D> first, List<Vector3D> second) {
        List<Vector3D> cloud =
                first.stream().flatMap(a -> second.stream().map(a::subtract)).toList();
        double highest = Double.NEGATIVE_INFINITY;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < cloud.size(); i++) {
            for (int j = 0; j < i; j++) {
                nearest = Math.min(nearest, toSegment(cloud.get(i), cloud.get(j)));
                for (int k = 0; k < j; k++) {
                    Vector3D a = cloud.get(i);
                    Vector3D b = cloud.get(j);
                    Vector3D c = cloud.get(k);
                    Vector3D n = cross(b.subtract(a), c.subtract(a));
                    if (n.getNorm() < 1e-9) {
                        continue;
                    }
                    n = n.normalize();
                    double low = Double.POSITIVE_INFINITY;
                    double high = Double.NEGATIVE_INFINITY;
                    for (Vector3D point : cloud) {
                        low = Math.min(low, dot(n, point));
                        high = Math.max(high, dot(n, point));
                    }
                    highest = Math.max(highest, Math.max(low, -high));
                    if (dot(n, cross(a, b)) >= 0 && dot(n, cross(b, c)) >= 0 && dot(n, cross(c, a)) >= 0) {
                        nearest = Math.min(nearest, Math.abs(dot(n, a)));
                    }
                }
            }
        }
        return highest > 0 ? nearest : highest;
    }

    private static double toSegment(Vector3D a, Vector3D b) {
        Vector3D run = b.subtract(a);
        double share = run.getNormSq() == 0 ? 0 : Math.max(0, Math.min(1, -dot(a, run) / run.getNormSq()));
        return a.add(share, run).getNorm();
    }

    // Hipparchus's own products are compensated, and ten times slower.
    private static double dot(Vector3D a, Vector3D b) {
        return a.getX() * b.getX() + a.getY() * b.getY() + a.getZ() * b.getZ();
    }

    private static Vector3D cross(Vector3D a, Vector3D b) {
        return new Vector3D(
                a.getY() * b.getZ() - a.getZ() * b.getY(),
                a.getZ() * b.getX() - a.getX() * b.getZ(),
                a.getX() * b.getY() - a.getY() * b.getX());
    }
}
