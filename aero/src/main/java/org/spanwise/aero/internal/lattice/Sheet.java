package org.spanwise.aero.internal.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The wake of one surface: rows of markers that move with the flow, newest last, joined by vortex lines. The lines keep
 * their circulation as the markers stretch them, so the vorticity stays free of divergence.
 */
final class Sheet {
    /** A line's core, as the surfaces feel it, is this share of its distance along the wake, up to the particles' core. */
    private static final double CORE_GROWTH = 0.05;

    private final List<Row> rows = new ArrayList<>();
    private boolean cutShort;

    /** A row of markers, and the circulation of each ring on its newer side. */
    private static final class Row {
        final Vector3D[] markers;
        final double[] circulation;
        Vector3D @Nullable [] lastVelocity;

        Row(Vector3D[] markers, double[] circulation) {
            this.markers = markers;
            this.circulation = circulation;
        }
    }

    /** Lets go of the rear edge of a surface's last rings, which have these circulations. */
    void shed(Vector3D[] edge, double[] circulation, int mostRows) {
        rows.add(new Row(edge.clone(), circulation.clone()));
        if (rows.size() > mostRows) {
            rows.remove(0);
            cutShort = true;
        }
    }

    void addMarkers(List<Vector3D> all) {
        rows.forEach(row -> Collections.addAll(all, row.markers));
    }

    /** Returns the sheet a step later, by the Adams-Bashforth rule, taking its markers' velocities in order. */
    Sheet moved(Iterator<Vector3D> velocities, double step, double lastStep) {
        Sheet next = new Sheet();
        next.cutShort = cutShort;
        double lead = step * step / (2 * lastStep);
        for (Row row : rows) {
            Row moved = new Row(new Vector3D[row.markers.length], row.circulation);
            Vector3D[] now = new Vector3D[row.markers.length];
            for (int i = 0; i < now.length; i++) {
                now[i] = velocities.next();
                moved.markers[i] = row.lastVelocity == null
                        ? row.markers[i].add(step, now[i])
                        : new Vector3D(1, row.markers[i], step + lead, now[i], -lead, row.lastVelocity[i]);
            }
            moved.lastVelocity = now;
            next.rows.add(moved);
        }
        return next;
    }

    /** Adds the open rings between a surface's rear edge and the newest row; their far sides belong to that row. */
    void addLink(Vector3D[] edge, double leastCore, Lines lines) {
        if (!rows.isEmpty()) {
            Row newest = rows.get(rows.size() - 1);
            for (int i = 0; i < edge.length; i++) {
                if (i + 1 < edge.length) {
                    lines.add(edge[i], edge[i + 1], newest.circulation[i], leastCore);
                }
                lines.add(edge[i], newest.markers[i], trailed(newest.circulation, i), leastCore);
            }
        }
    }

    /** Adds the lines of the rows whose ages in steps, from 0, lie in a range, and those that trail behind them. */
    void addLines(int fromAge, int toAge, double leastCore, double core, Lines lines) {
        int last = rows.size() - 1;
        double[] distance = new double[rows.isEmpty() ? 0 : rows.get(0).markers.length];
        for (int age = 0; age <= last && age < toAge; age++) {
            Row row = rows.get(last - age);
            Row older = age < last ? rows.get(last - age - 1) : null;
            for (int i = 0; i < distance.length; i++) {
                double radius = Math.min(core, leastCore + CORE_GROWTH * distance[i]);
                // A wake that was cut short goes on, as far as anything upstream can tell, so it has no closing vortex.
                if (age >= fromAge && i + 1 < distance.length && (older != null || !cutShort)) {
                    lines.add(
                            row.markers[i],
                            row.markers[i + 1],
                            (older == null ? 0 : older.circulation[i]) - row.circulation[i],
                            radius);
                }
                if (older != null) {
                    if (age >= fromAge) {
                        lines.add(row.markers[i], older.markers[i], trailed(older.circulation, i), radius);
                    }
                    distance[i] += row.markers[i].distance(older.markers[i]);
                }
            }
        }
    }

    /** Returns the circulation that runs downstream along an edge between rings. */
    static double trailed(double[] rings, int edge) {
        return (edge > 0 ? rings[edge - 1] : 0) - (edge < rings.length ? rings[edge] : 0);
    }
}
