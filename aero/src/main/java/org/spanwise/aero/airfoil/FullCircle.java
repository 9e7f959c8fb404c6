package org.spanwise.aero.airfoil;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Extends a polar to ±180°: a flat plate, plus the difference from it at the table's end, which dies away. */
final class FullCircle {
    /** The drag coefficient of a flat plate of infinite span across the flow. */
    static final double BROADSIDE_DRAG = 2;

    private static final int STEPS_TO_HALF_CIRCLE = 90;
    private static final double FADE = Math.toRadians(30);
    private static final double ROUNDING = 1e-3;

    private FullCircle() {}

    /** Takes and returns rows of angle, lift, drag and moment. */
    static List<double[]> extend(List<double[]> rows, double broadsideDrag) {
        double leastDrag = rows.stream().mapToDouble(row -> row[2]).min().orElseThrow();
        List<double[]> circle = beyond(rows.get(0), -1, broadsideDrag, leastDrag);
        Collections.reverse(circle);
        rows.forEach(row -> circle.add(row.clone()));
        circle.addAll(beyond(rows.get(rows.size() - 1), 1, broadsideDrag, leastDrag));
        double[] first = circle.get(0);
        double[] last = circle.get(circle.size() - 1);
        for (int column = 1; column < first.length; column++) {
            first[column] = (first[column] + last[column]) / 2;
            last[column] = first[column];
        }
        return circle;
    }

    private static List<double[]> beyond(double[] end, int side, double broadsideDrag, double leastDrag) {
        List<double[]> rows = new ArrayList<>();
        double from = side * end[0];
        double[] plateAtEnd = plate(end[0], broadsideDrag, leastDrag);
        boolean viterna = from >= Math.toRadians(5) && from <= Math.toRadians(80);
        for (int step = -STEPS_TO_HALF_CIRCLE; step <= STEPS_TO_HALF_CIRCLE; step++) {
            double to = Math.PI * step / STEPS_TO_HALF_CIRCLE;
            if (to > from + ROUNDING) {
                double fade = viterna
                        ? Math.max(0, Math.cos(to) / Math.cos(from))
                        : Math.max(0, 1 - (to - from) / Math.min(FADE, Math.PI - from));
                double liftFade = viterna && fade > 0 ? fade * fade * Math.sin(from) / Math.sin(to) : fade;
                double[] row = plate(side * to, broadsideDrag, leastDrag);
                row[1] += (end[1] - plateAtEnd[1]) * liftFade;
                row[2] = Math.max(Math.min(0, leastDrag), row[2] + (end[2] - plateAtEnd[2]) * fade);
                row[3] += (end[3] - plateAtEnd[3]) * fade;
                rows.add(row);
            }
        }
        return rows;
    }

    /** The centre of pressure moves from the quarter chord, through the middle, to three quarters in reversed flow. */
    private static double[] plate(double angle, double broadsideDrag, double leastDrag) {
        double normal = broadsideDrag * Math.sin(angle);
        double backwards = Math.min(0, Math.cos(angle));
        return new double[] {
            angle,
            normal * Math.cos(angle),
            normal * Math.sin(angle) + leastDrag * backwards * backwards,
            -normal * Math.abs(angle) / (2 * Math.PI)
        };
    }
}
