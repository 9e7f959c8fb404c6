package org.spanwise.contact.internal.geometry;

/** Finds the axis along which two cores are furthest apart, or overlap least. It is a workspace for one thread. */
public final class SeparatingAxis {
    private static final double LEAST_SINE = 1e-9;
    private static final double ROUNDING = 1e-11;

    /** The features that define the axis. Its normal and gap are the answer. */
    public final Touch best = new Touch();

    private final Vec axis = new Vec();
    private final Vec near = new Vec();
    private final Vec far = new Vec();
    private final Touch trial = new Touch();
    private final Margin margin = new Margin();
    private boolean nearest;

    /** Tells whether the last answer came from the nearest points of cores that are apart. */
    boolean isNearest() {
        return nearest;
    }

    /**
     * Returns the distance between the cores, or minus the shortest move that parts them.
     *
     * @param exact false if any positive lower bound will do for cores that are apart
     */
    public double find(Convex a, Convex b, boolean exact) {
        best.gap = Double.NEGATIVE_INFINITY;
        nearest = false;
        if (!a.hasFaces() && !b.hasFaces()) {
            nearestPoints(a, b);
            return best.gap;
        }
        faceAxes(a, b);
        if (best.gap > 0 && best.leaving(a, b, margin.reset(0)).value <= 0) {
            return best.gap;
        }
        if (!a.isPoint() && !b.isPoint()) {
            edgeAxes(a, b);
        }
        if (exact && best.gap > rounding(a, b)) {
            nearestPoints(a, b);
        }
        return best.gap;
    }

    /** Takes a face of the second core as the axis, in place of the one found. */
    public void insist(Convex a, Convex b, int face) {
        nearest = false;
        best.first.vertex(a, a.support(b.normals[face], -1));
        best.second.face(b, face);
        best.measure();
    }

    private static double rounding(Convex a, Convex b) {
        return ROUNDING * (a.bounds.diagonal() + b.bounds.diagonal());
    }

    private void faceAxes(Convex a, Convex b) {
        for (int face = 0; face < b.normals.length; face++) {
            int vertex = a.support(b.normals[face], -1);
            if (b.height(face, a.vertices[vertex]) > best.gap) {
                best.first.vertex(a, vertex);
                best.second.face(b, face);
                best.measure();
            }
        }
        for (int face = 0; face < a.normals.length; face++) {
            int vertex = b.support(a.normals[face], -1);
            if (a.height(face, b.vertices[vertex]) > best.gap) {
                best.first.face(a, face);
                best.second.vertex(b, vertex);
                best.measure();
            }
        }
    }

    /** Tries each pair of edges whose common normal points out of both cores: the other pairs cannot be the best. */
    private void edgeAxes(Convex a, Convex b) {
        for (int i = 0; i < a.directions.length; i++) {
            for (int j = 0; j < b.directions.length; j++) {
                if (!isSilhouette(b, j, a.directions[i]) || !isSilhouette(a, i, b.directions[j])) {
                    continue;
                }
                double sine = axis.cross(a.directions[i], b.directions[j]).norm();
                double outOfA = outwardness(a, i);
                double outOfB = outwardness(b, j);
                if (sine < LEAST_SINE || outOfA * outOfB > 0) {
                    continue;
                }
                axis.scale(Math.copySign(1 / sine, outOfB - outOfA));
                if (axis.height(a.start(i), b.start(j)) > best.gap
                        && a.clearance(b, axis) > best.gap + rounding(a, b) / 100) {
                    best.first.edge(a, i);
                    best.second.edge(b, j);
                    best.facing(axis);
                }
            }
        }
    }

    private static boolean isSilhouette(Convex core, int edge, Vec view) {
        Convex.Edge sides = core.mesh.edges[edge];
        return !core.hasFaces() || core.normals[sides.left()].dot(view) * core.normals[sides.right()].dot(view) < 0;
    }

    private double outwardness(Convex core, int edge) {
        Convex.Edge sides = core.mesh.edges[edge];
        return core.hasFaces() ? core.normals[sides.left()].dot(axis) + core.normals[sides.right()].dot(axis) : 0;
    }

    /** The nearest points lie on two edges, or are a vertex and the face beneath it. */
    private void nearestPoints(Convex a, Convex b) {
        nearest = true;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < a.directions.length; i++) {
            for (int j = 0; j < b.directions.length; j++) {
                least = nearerEdges(a, i, b, j, least);
            }
        }
        for (int side = 0; side < 2; side++) {
            least = nearerVertex(a, b, side == 0, least);
        }
        if (best.normal.norm() == 0) {
            // The cores meet, so any direction across both parts them soonest.
            best.normal.cross(a.directions[0], b.directions[0]);
            if (best.normal.norm() < LEAST_SINE) {
                Vec along = a.isPoint() ? b.directions[0] : a.directions[0];
                best.normal
                        .set(Math.abs(along.z) < 0.7 ? 0 : 1, 0, Math.abs(along.z) < 0.7 ? 1 : 0)
                        .across(along);
            }
            best.normal.normalize();
        }
    }

    private double nearerVertex(Convex a, Convex b, boolean firstHasFace, double least) {
        Convex faced = firstHasFace ? a : b;
        Convex pointed = firstHasFace ? b : a;
        for (int face = 0; face < faced.normals.length; face++) {
            for (int vertex = 0; vertex < pointed.vertices.length; vertex++) {
                double height = faced.height(face, pointed.vertices[vertex]);
                if (height > 0 && height < least) {
                    (firstHasFace ? trial.first : trial.second).face(faced, face);
                    (firstHasFace ? trial.second : trial.first).vertex(pointed, vertex);
                    if (trial.measure().leaving(a, b, margin.reset(0)).value <= 0) {
                        best.set(trial);
                        least = height;
                    }
                }
            }
        }
        return least;
    }

    private double nearerEdges(Convex a, int i, Convex b, int j, double least) {
        Vec u = a.directions[i];
        Vec v = b.directions[j];
        double lengthA = a.length(i);
        double lengthB = b.length(j);
        double cosine = u.dot(v);
        double toB = u.height(b.start(j), a.start(i));
        double toA = v.height(a.start(i), b.start(j));
        double sineSquared = axis.cross(u, v).dot(axis);
        double s = sineSquared > LEAST_SINE * LEAST_SINE ? clamp((toB + cosine * toA) / sineSquared, lengthA) : 0;
        double free = toA + cosine * s;
        double t = clamp(free, lengthB);
        if (t != free || lengthB == 0) {
            s = clamp(toB + cosine * t, lengthA);
        }
        near.set(a.start(i)).add(s, u);
        far.set(b.start(j)).add(t, v);
        double distance = near.distance(far);
        if (distance >= least) {
            return least;
        }
        choose(best.first, a, i, s, lengthA);
        choose(best.second, b, j, t, lengthB);
        axis.difference(near, far);
        if (best.isCrossing() && sineSquared >= Manifold.LEAST_SINE * Manifold.LEAST_SINE) {
            best.facing(axis);
            return distance;
        }
        if (best.isCrossing()) {
            best.first.point(near);
        }
        best.measure();
        if (distance <= rounding(a, b) && !a.hasFaces() && !b.hasFaces()) {
            best.normal.clear();
        }
        return distance;
    }

    private static double clamp(double along, double length) {
        return Math.max(0, Math.min(length, along));
    }

    private static void choose(Feature feature, Convex core, int edge, double along, double length) {
        if (along <= 0) {
            feature.vertex(core, core.mesh.edges[edge].from());
        } else if (along >= length) {
            feature.vertex(core, core.mesh.edges[edge].to());
        } else {
            feature.edge(core, edge);
        }
    }
}
