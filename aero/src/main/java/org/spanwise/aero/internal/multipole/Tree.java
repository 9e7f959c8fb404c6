package org.spanwise.aero.internal.multipole;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Points sorted into nested cells, each halved across its longest side. Cell 0 is the root; children follow parents. */
final class Tree {
    final int[] order;
    final double[] x;
    final double[] y;
    final double[] z;
    final List<Cell> cells = new ArrayList<>();
    private final int leafSize;

    /** The points from one place in the order up to another, and a sphere round them. */
    static final class Cell {
        int index;
        int from;
        int to;
        double x;
        double y;
        double z;
        double radius;

        @Nullable
        Cell low;

        @Nullable
        Cell high;
    }

    Tree(double[] points, int count, int leafSize) {
        this.leafSize = leafSize;
        order = new int[count];
        x = new double[count];
        y = new double[count];
        z = new double[count];
        for (int i = 0; i < count; i++) {
            order[i] = i;
            x[i] = points[3 * i];
            y[i] = points[3 * i + 1];
            z[i] = points[3 * i + 2];
        }
        split(0, count, 0);
    }

    private Cell split(int from, int to, int depth) {
        Cell cell = new Cell();
        cell.index = cells.size();
        cell.from = from;
        cell.to = to;
        cells.add(cell);
        double[] longest = x;
        double length = -1;
        double cut = 0;
        double[] centre = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] values = axis == 0 ? x : axis == 1 ? y : z;
            double least = values[from];
            double most = least;
            for (int i = from; i < to; i++) {
                least = values[i] < least ? values[i] : least;
                most = values[i] > most ? values[i] : most;
            }
            centre[axis] = (least + most) / 2;
            if (most - least > length) {
                length = most - least;
                longest = values;
                cut = centre[axis];
            }
        }
        cell.x = centre[0];
        cell.y = centre[1];
        cell.z = centre[2];
        double farthest = 0;
        for (int i = from; i < to; i++) {
            double dx = x[i] - cell.x;
            double dy = y[i] - cell.y;
            double dz = z[i] - cell.z;
            double squared = dx * dx + dy * dy + dz * dz;
            farthest = squared > farthest ? squared : farthest;
        }
        cell.radius = Math.sqrt(farthest);
        if (to - from > leafSize) {
            int middle = partition(longest, cut, from, to);
            // Coincident or wildly graded points are halved by count, which bounds the depth.
            middle = middle == from || middle == to || depth > 60 ? (from + to) >>> 1 : middle;
            cell.low = split(from, middle, depth + 1);
            cell.high = split(middle, to, depth + 1);
        }
        return cell;
    }

    private int partition(double[] values, double cut, int from, int to) {
        int middle = from;
        for (int i = from; i < to; i++) {
            if (values[i] < cut) {
                swap(x, i, middle);
                swap(y, i, middle);
                swap(z, i, middle);
                int moved = order[i];
                order[i] = order[middle];
                order[middle++] = moved;
            }
        }
        return middle;
    }

    private static void swap(double[] values, int i, int j) {
        double moved = values[i];
        values[i] = values[j];
        values[j] = moved;
    }
}
