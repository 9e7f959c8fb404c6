package org.spanwise.contact.shape;

import org.spanwise.core.internal.Require;

/**
 * Separating-axis queries between convex polygons, for inner loops. A query allocates nothing: it leaves its answer in
 * this object, which serves one thread. Lengths are in metres.
 */
public final class PolygonQuery {
    private double distance;
    private double normalX;
    private double normalY;
    private int points;
    private final double[] pointX = new double[2];
    private final double[] pointY = new double[2];
    private final double[] pointDepth = new double[2];

    // The side that gave the best axis, whether it is the second polygon's, and the other's lowest vertex under it.
    private int side;
    private boolean ofSecond;
    private int lowest;

    private PolygonQuery() {}

    /** Returns a new workspace. */
    public static PolygonQuery create() {
        return new PolygonQuery();
    }

    /**
     * Tells whether two polygons overlap. If they do, it finds the {@link #depth} and the normal; if not, it stops at the
     * first sign and leaves them NaN. It finds no points.
     */
    public boolean overlaps(Polygon first, Placement at, Polygon second, Placement secondAt) {
        points = 0;
        double dx = at.x(first.centreX, first.centreY) - secondAt.x(second.centreX, second.centreY);
        double dy = at.y(first.centreX, first.centreY) - secondAt.y(second.centreX, second.centreY);
        double reach = first.reach + second.reach;
        distance = Double.NEGATIVE_INFINITY;
        if (dx * dx + dy * dy >= reach * reach
                || !trySides(second, secondAt, first, at, true)
                || !trySides(first, at, second, secondAt, false)) {
            distance = normalX = normalY = Double.NaN;
            return false;
        }
        Polygon owner = ofSecond ? second : first;
        Placement turn = ofSecond ? secondAt : at;
        double sign = ofSecond ? 1 : -1;
        normalX = sign * (turn.cosine * owner.normalX[side] - turn.sine * owner.normalY[side]);
        normalY = sign * (turn.sine * owner.normalX[side] + turn.cosine * owner.normalY[side]);
        return true;
    }

    /**
     * Returns the distance between two polygons, or minus their depth, and finds the normal and the points: one or two
     * where they overlap, and otherwise the first polygon's nearest.
     */
    public double distance(Polygon first, Placement at, Polygon second, Placement secondAt) {
        if (!overlaps(first, at, second, secondAt)) {
            distance = Double.POSITIVE_INFINITY;
            nearest(second, secondAt, first, at, true);
            nearest(first, at, second, secondAt, false);
            points = 1;
            pointDepth[0] = -distance;
        } else if (ofSecond) {
            clip(second, secondAt, first, at);
        } else {
            clip(first, at, second, secondAt);
        }
        return distance;
    }

    /**
     * Tries the sides of one polygon, and returns false if one separates. As the normal turns, the lowest vertex of the
     * other only moves forwards, so all sides together take one walk round it.
     */
    private boolean trySides(Polygon owner, Placement at, Polygon other, Placement otherAt, boolean second) {
        double cosine = at.cosine * otherAt.cosine + at.sine * otherAt.sine;
        double sine = at.sine * otherAt.cosine - at.cosine * otherAt.sine;
        double originX = at.cosine * (otherAt.x - at.x) + at.sine * (otherAt.y - at.y);
        double originY = at.cosine * (otherAt.y - at.y) - at.sine * (otherAt.x - at.x);
        double[] x = other.x;
        double[] y = other.y;
        int vertex = 0;
        for (int i = 0; i < owner.offset.length; i++) {
            double nx = cosine * owner.normalX[i] - sine * owner.normalY[i];
            double ny = sine * owner.normalX[i] + cosine * owner.normalY[i];
            double low = nx * x[vertex] + ny * y[vertex];
            if (i == 0 || x.length <= 4) {
                for (int j = 0; j < x.length; j++) {
                    double height = nx * x[j] + ny * y[j];
                    vertex = height < low ? j : vertex;
                    low = Math.min(low, height);
                }
            } else {
                for (int step = 1; step < x.length; step++) {
                    int next = vertex + 1 == x.length ? 0 : vertex + 1;
                    double height = nx * x[next] + ny * y[next];
                    if (height > low) {
                        break;
                    }
                    vertex = next;
                    low = height;
                }
            }
            double gap = low + owner.normalX[i] * originX + owner.normalY[i] * originY - owner.offset[i];
            if (gap >= 0) {
                return false;
            }
            if (gap > distance) {
                distance = gap;
                side = i;
                ofSecond = second;
                lowest = vertex;
            }
        }
        return true;
    }

    /** Cuts the other polygon's facing side to the length of the best side, and keeps the ends that lie beneath it. */
    private void clip(Polygon owner, Placement at, Polygon other, Placement otherAt) {
        double nx = ofSecond ? normalX : -normalX;
        double ny = ofSecond ? normalY : -normalY;
        int after = (side + 1) % owner.size();
        double startX = at.x(owner.x[side], owner.y[side]);
        double startY = at.y(owner.x[side], owner.y[side]);
        double length = Math.hypot(owner.x[after] - owner.x[side], owner.y[after] - owner.y[side]);
        double localX = otherAt.cosine * nx + otherAt.sine * ny;
        double localY = otherAt.cosine * ny - otherAt.sine * nx;
        int before = (lowest + other.size() - 1) % other.size();
        boolean backwards = other.normalX[before] * localX + other.normalY[before] * localY
                < other.normalX[lowest] * localX + other.normalY[lowest] * localY;
        int far = backwards ? before : (lowest + 1) % other.size();
        double fromX = otherAt.x(other.x[lowest], other.y[lowest]) - startX;
        double fromY = otherAt.y(other.x[lowest], other.y[lowest]) - startY;
        double runX = otherAt.x(other.x[far], other.y[far]) - startX - fromX;
        double runY = otherAt.y(other.x[far], other.y[far]) - startY - fromY;
        double along = nx * fromY - ny * fromX;
        double run = nx * runY - ny * runX;
        double previous = -1;
        for (int end = 0; end < 2; end++) {
            double cut = Math.max(0, Math.min(length, along + end * run));
            double share = run == 0 ? end : Math.max(0, Math.min(1, (cut - along) / run));
            double depth = -(nx * (fromX + share * runX) + ny * (fromY + share * runY));
            if (end == 0 || (depth >= 0 && share > previous)) {
                double lift = ofSecond ? 0 : depth;
                pointX[points] = startX + fromX + share * runX + lift * nx;
                pointY[points] = startY + fromY + share * runY + lift * ny;
                pointDepth[points++] = depth;
            }
            previous = share;
        }
    }

    /** Measures from each vertex of one polygon to each side of the other. */
    private void nearest(Polygon owner, Placement at, Polygon other, Placement otherAt, boolean second) {
        double sign = second ? 1 : -1;
        for (int i = 0; i < owner.size(); i++) {
            int after = (i + 1) % owner.size();
            double startX = at.x(owner.x[i], owner.y[i]);
            double startY = at.y(owner.x[i], owner.y[i]);
            double nx = at.cosine * owner.normalX[i] - at.sine * owner.normalY[i];
            double ny = at.sine * owner.normalX[i] + at.cosine * owner.normalY[i];
            double length =
                    owner.normalX[i] * (owner.y[after] - owner.y[i]) - owner.normalY[i] * (owner.x[after] - owner.x[i]);
            for (int j = 0; j < other.size(); j++) {
                double dx = otherAt.x(other.x[j], other.y[j]) - startX;
                double dy = otherAt.y(other.x[j], other.y[j]) - startY;
                double height = nx * dx + ny * dy;
                double along = nx * dy - ny * dx;
                double beyond = along - Math.max(0, Math.min(length, along));
                double gap = Math.sqrt(height * height + beyond * beyond);
                if (gap < distance) {
                    distance = gap;
                    boolean square = beyond == 0 || gap == 0;
                    normalX = sign * (square ? nx : (height * nx - beyond * ny) / gap);
                    normalY = sign * (square ? ny : (height * ny + beyond * nx) / gap);
                    pointX[0] = startX + dx + (second ? 0 : gap * normalX);
                    pointY[0] = startY + dy + (second ? 0 : gap * normalY);
                }
            }
        }
    }

    /** Returns the length of the shortest move that parts the polygons; negative for a distance. */
    public double depth() {
        return -distance;
    }

    /** Returns the x of the unit vector along which the first polygon moves away from the second. */
    public double normalX() {
        return normalX;
    }

    /** Returns the y of that vector. */
    public double normalY() {
        return normalY;
    }

    /** Returns the number of points. They lie on the outline of the first polygon, deepest first. */
    public int points() {
        return points;
    }

    /** Returns the x of a point. */
    public double x(int point) {
        return pointX[checked(point)];
    }

    /** Returns the y of a point. */
    public double y(int point) {
        return pointY[checked(point)];
    }

    /** Returns the overlap at a point. */
    public double depth(int point) {
        return pointDepth[checked(point)];
    }

    private int checked(int point) {
        return Require.within("point", point, 0, points - 1);
    }
}
