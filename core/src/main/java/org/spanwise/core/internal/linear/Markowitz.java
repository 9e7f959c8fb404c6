package org.spanwise.core.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses pivots by the rule of Markowitz (1957): the least product of row and column counts among the entries that are
 * large enough. Size is judged along the row, which depends on the scales of the unknowns but not on those of the
 * equations. A second test bounds the growth of the other rows, which would otherwise let elimination march along a
 * chain as unstably as a shooting method. Entries that are zero stay in the pattern.
 */
final class Markowitz {
    private static final double GROWTH = 100;
    private static final int LINES_SEARCHED = 4;

    private final LuPattern pattern;
    private final int size;
    private final int longLine;
    private final ActiveRow[] rows;
    private final IntList[] columnRows;
    private final int[] columnCounts;
    private final boolean[] rowDone;
    private final boolean[] columnDone;
    private final double[] peaks;
    private final int[] scratch;
    private final CountBuckets rowBuckets;
    private final CountBuckets columnBuckets;

    private double growthLimit;
    private int bestRow;
    private int bestPlace;
    private long bestCost;
    private double bestRatio;

    Markowitz(LuPattern pattern) {
        this.pattern = pattern;
        size = pattern.size;
        longLine = Math.max(100, (int) (4 * Math.sqrt(size)));
        rows = new ActiveRow[size];
        columnRows = new IntList[size];
        for (int i = 0; i < size; i++) {
            rows[i] = new ActiveRow(pattern.rowStarts[i + 1] - pattern.rowStarts[i]);
            columnRows[i] = new IntList();
        }
        columnCounts = new int[size];
        rowDone = new boolean[size];
        columnDone = new boolean[size];
        peaks = new double[size];
        scratch = new int[size];
        Arrays.fill(scratch, -1);
        rowBuckets = new CountBuckets(size);
        columnBuckets = new CountBuckets(size);
    }

    /** Records the pivots and the patterns of the factors, or the place of a singularity. */
    boolean choose(double[] real, double @Nullable [] imaginary, double[] scales) {
        if (!load(real, imaginary, scales)) {
            return false;
        }
        growthLimit = GROWTH;
        fileRemaining();
        for (int step = 0; step < size; step++) {
            while (!search()) {
                if (growthLimit == Double.POSITIVE_INFINITY) {
                    return pattern.fail(firstUnset(rowDone), firstUnset(columnDone));
                }
                growthLimit = growthLimit < 1e8 ? 100 * growthLimit : Double.POSITIVE_INFINITY;
                fileRemaining();
            }
            eliminate(step);
        }
        return true;
    }

    private boolean load(double[] real, double @Nullable [] imaginary, double[] scales) {
        Arrays.fill(rowDone, false);
        Arrays.fill(columnDone, false);
        Arrays.fill(columnCounts, 0);
        Arrays.fill(peaks, 0);
        for (IntList list : columnRows) {
            list.size = 0;
        }
        for (int i = 0; i < size; i++) {
            double largest = Double.MIN_NORMAL;
            for (int p = pattern.rowStarts[i]; p < pattern.rowStarts[i + 1]; p++) {
                int source = pattern.sources[p];
                double magnitude = Math.abs(real[source]) + (imaginary == null ? 0 : Math.abs(imaginary[source]));
                largest = Math.max(largest, magnitude * scales[pattern.columns[p]]);
                if (!Double.isFinite(largest)) {
                    return pattern.fail(i, pattern.columns[p]);
                }
            }
            rows[i].clear(i);
            for (int p = pattern.rowStarts[i]; p < pattern.rowStarts[i + 1]; p++) {
                int column = pattern.columns[p];
                double re = real[pattern.sources[p]] * scales[column] / largest;
                double im = imaginary == null ? 0 : imaginary[pattern.sources[p]] * scales[column] / largest;
                rows[i].append(column, re, im);
                columnRows[column].add(i);
                columnCounts[column]++;
                peaks[column] = Math.max(peaks[column], Math.abs(re) + Math.abs(im));
            }
        }
        return true;
    }

    private void fileRemaining() {
        rowBuckets.clear();
        columnBuckets.clear();
        for (int i = size - 1; i >= 0; i--) {
            if (!rowDone[i]) {
                rowBuckets.file(i, rows[i].length);
            }
            if (!columnDone[i]) {
                columnBuckets.file(i, columnCounts[i]);
            }
        }
    }

    /** Lines without a usable entry leave the buckets until they change, so that no search meets them twice. */
    private boolean search() {
        bestCost = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 0; count <= size && !rowBuckets.isEmpty(); count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int column = columnBuckets.first(count); column >= 0; ) {
                if (bestCost <= unbeatable || searched >= LINES_SEARCHED) {
                    return true;
                }
                int next = columnBuckets.next(column);
                if (searchColumn(column)) {
                    searched++;
                } else {
                    columnBuckets.remove(column);
                }
                column = next;
            }
            for (int row = rowBuckets.first(count); row >= 0; ) {
                if (bestCost <= unbeatable || searched >= LINES_SEARCHED) {
                    return true;
                }
                int next = rowBuckets.next(row);
                if (searchRow(row)) {
                    searched++;
                } else {
                    rowBuckets.remove(row);
                }
                row = next;
            }
            if (bestCost <= (long) count * count || searched >= LINES_SEARCHED) {
                return true;
            }
        }
        return bestCost < Long.MAX_VALUE;
    }

    private boolean searchRow(int row) {
        boolean usable = false;
        for (int place = 0; place < rows[row].length; place++) {
            usable |= consider(row, place);
        }
        return usable;
    }

    private boolean searchColumn(int column) {
        IntList list = liveRows(column);
        boolean usable = false;
        for (int p = 0; p < list.size; p++) {
            ActiveRow row = rows[list.items[p]];
            if (row.length < longLine || list.size == 1) {
                usable |= consider(list.items[p], row.place(column));
            }
        }
        return usable;
    }

    /** Returns false if the entry is known to be unusable. */
    private boolean consider(int row, int place) {
        double magnitude = rows[row].magnitude(place);
        if (magnitude < Double.MIN_NORMAL) {
            return false;
        }
        int column = rows[row].columns[place];
        boolean alone = columnCounts[column] == 1;
        double ratio = alone ? 1 : magnitude / rows[row].largest();
        if (ratio < pattern.threshold) {
            return false;
        }
        long cost = (long) (rows[row].length - 1) * (columnCounts[column] - 1);
        if (cost > bestCost || (cost == bestCost && ratio <= bestRatio)) {
            return true;
        }
        double tolerable = Math.max(growthLimit * ratio, magnitude / pattern.threshold);
        if (cost > 0 && peaks[column] > tolerable && tightPeak(column) > tolerable) {
            return false;
        }
        bestRow = row;
        bestPlace = place;
        bestCost = cost;
        bestRatio = ratio;
        return true;
    }

    private double tightPeak(int column) {
        if (columnCounts[column] < longLine) {
            IntList list = liveRows(column);
            double peak = 0;
            for (int p = 0; p < list.size; p++) {
                ActiveRow row = rows[list.items[p]];
                peak = Math.max(peak, row.magnitude(row.place(column)));
            }
            peaks[column] = peak;
        }
        return peaks[column];
    }

    private IntList liveRows(int column) {
        IntList list = columnRows[column];
        if (list.size > columnCounts[column]) {
            int kept = 0;
            for (int p = 0; p < list.size; p++) {
                if (!rowDone[list.items[p]]) {
                    list.items[kept++] = list.items[p];
                }
            }
            list.size = kept;
        }
        return list;
    }

    private void eliminate(int step) {
        ActiveRow pivotRow = rows[bestRow];
        int column = pivotRow.columns[bestPlace];
        rowDone[bestRow] = true;
        columnDone[column] = true;
        columnCounts[column]--;
        rowBuckets.remove(bestRow);
        columnBuckets.remove(column);
        pivotRow.normalize(bestPlace);
        IntList below = liveRows(column);
        for (int p = 0; p < below.size; p++) {
            int index = below.items[p];
            ActiveRow row = rows[index];
            int kept = row.length - 1;
            row.eliminate(column, pivotRow, scratch, peaks, longLine);
            for (int fill = kept; fill < row.length; fill++) {
                columnRows[row.columns[fill]].add(index);
                columnCounts[row.columns[fill]]++;
            }
            rowBuckets.file(index, row.length);
        }
        for (int q = 0; q < pivotRow.length; q++) {
            int other = pivotRow.columns[q];
            columnBuckets.file(other, --columnCounts[other]);
        }
        pattern.record(step, bestRow, column, below, pivotRow);
    }

    private static int firstUnset(boolean[] flags) {
        int index = 0;
        while (flags[index]) {
            index++;
        }
        return index;
    }
}
