package org.spanwise.core.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the real and the complex factorisation share: the matrix pattern by rows, the pivot order, the patterns of L and
 * U, and the limits within which that order stays good. Rows and columns keep their original numbers throughout.
 */
final class LuPattern {
    /** The least size of a pivot beside the rest of its row, where one solution must be accurate. */
    static final double ACCURATE = 0.1;

    /** The same where an iteration corrects the solution. The stricter one lets the fill of fine meshes outgrow them. */
    static final double SPARSE = 0.01;

    private static final double TOLERATED_GROWTH = 1e4;
    private static final double SUSPECT_PIVOT = 1e-9;
    private static final double TOLERATED_DRIFT = 100;

    /** Up to this size the search keeps its workspace, so that choosing pivots again allocates next to nothing. */
    private static final int KEEPS_WORKSPACE = 20_000;

    final int size;
    final double threshold;
    final int[] rowStarts;
    final int[] columns;

    /** Where each entry, taken by rows, lies in the caller's array. */
    final int[] sources;

    final int[] pivotRows;
    final int[] pivotColumns;

    /** The columns of each step's row of U. */
    final int[] upperStarts;

    final IntList upperColumns = new IntList();

    /** For each step, how many from it on have nested rows of U. */
    final int[] runLengths;

    /** The rows of each step's column of L. */
    private final int[] belowStarts;

    private final IntList belowRows = new IntList();

    /** For each row, the steps that change it, ascending. */
    final int[] lowerStarts;

    int[] lowerSteps = {};

    int singularRow = -1;
    int singularColumn = -1;
    int analyses;
    boolean ordered;

    private final double[] growthLimits;
    private final double[] pivotFloors;
    private final int[] cursor;
    private @Nullable Markowitz search;

    LuPattern(int[] columnStarts, int[] rows, double threshold) {
        this.threshold = threshold;
        size = columnStarts.length - 1;
        int entries = columnStarts[size];
        rowStarts = new int[size + 1];
        columns = new int[entries];
        sources = new int[entries];
        cursor = new int[size];
        countRows(rows, entries, rowStarts);
        for (int column = 0; column < size; column++) {
            for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                int at = cursor[rows[p]]++;
                if (at > rowStarts[rows[p]] && columns[at - 1] == column) {
                    throw new IllegalArgumentException("The pattern repeats row " + rows[p] + " in column " + column);
                }
                columns[at] = column;
                sources[at] = p;
            }
        }
        pivotRows = new int[size];
        pivotColumns = new int[size];
        upperStarts = new int[size + 1];
        runLengths = new int[size];
        belowStarts = new int[size + 1];
        lowerStarts = new int[size + 1];
        growthLimits = new double[size];
        pivotFloors = new double[size];
    }

    private void countRows(int[] rows, int entries, int[] starts) {
        Arrays.fill(starts, 0);
        for (int p = 0; p < entries; p++) {
            if (rows[p] < 0 || rows[p] >= size) {
                throw new IllegalArgumentException("The pattern names row " + rows[p] + " of " + size + " rows");
            }
            starts[rows[p] + 1]++;
        }
        for (int row = 0; row < size; row++) {
            cursor[row] = starts[row];
            starts[row + 1] += starts[row];
        }
    }

    /** Chooses pivots for these values; false if they are singular or not finite. */
    boolean analyse(double[] real, double @Nullable [] imaginary, double[] scales) {
        Markowitz markowitz = search == null ? new Markowitz(this) : search;
        search = size <= KEEPS_WORKSPACE ? markowitz : null;
        analyses++;
        upperColumns.size = 0;
        belowRows.size = 0;
        singularRow = -1;
        singularColumn = -1;
        ordered = markowitz.choose(real, imaginary, scales);
        if (ordered) {
            indexLower();
            sortUpper();
        }
        return ordered;
    }

    private void indexLower() {
        if (lowerSteps.length < belowRows.size) {
            lowerSteps = new int[roomFor(belowRows.size)];
        }
        countRows(belowRows.items, belowRows.size, lowerStarts);
        for (int step = 0; step < size; step++) {
            for (int p = belowStarts[step]; p < belowStarts[step + 1]; p++) {
                lowerSteps[cursor[belowRows.items[p]]++] = step;
            }
        }
    }

    /**
     * Puts each row of U in the order of elimination, and finds the runs of rows in which each has the pattern of the
     * one before without its first entry. A run updates later rows several of its own at a time.
     */
    private void sortUpper() {
        int[] entries = upperColumns.items;
        for (int step = 0; step < size; step++) {
            cursor[pivotColumns[step]] = step;
        }
        for (int q = 0; q < upperColumns.size; q++) {
            entries[q] = cursor[entries[q]];
        }
        for (int step = size - 1; step >= 0; step--) {
            int start = upperStarts[step];
            int end = upperStarts[step + 1];
            Arrays.sort(entries, start, end);
            boolean continues = end > start
                    && entries[start] == step + 1
                    && Arrays.equals(entries, start + 1, end, entries, end, upperStarts[step + 2]);
            runLengths[step] = continues ? runLengths[step + 1] + 1 : 1;
        }
        for (int q = 0; q < upperColumns.size; q++) {
            entries[q] = pivotColumns[entries[q]];
        }
    }

    int lowerEntries() {
        return belowRows.size;
    }

    /** Leaves a margin, since the next pivot order will fill a little differently. */
    static int roomFor(int entries) {
        return entries + entries / 4 + 8;
    }

    void record(int step, int row, int column, IntList below, ActiveRow upper) {
        pivotRows[step] = row;
        pivotColumns[step] = column;
        for (int p = 0; p < below.size; p++) {
            belowRows.add(below.items[p]);
        }
        for (int p = 0; p < upper.length; p++) {
            upperColumns.add(upper.columns[p]);
        }
        belowStarts[step + 1] = belowRows.size;
        upperStarts[step + 1] = upperColumns.size;
    }

    boolean fail(int row, int column) {
        singularRow = row;
        singularColumn = column;
        ordered = false;
        return false;
    }

    /**
     * Judges a step from the magnitudes of its pivot, of its row as given, and of the terms subtracted from that row.
     * Just after an analysis it sets the limits by which later factorisations are judged.
     */
    boolean accepts(int step, double pivot, double given, double subtracted, boolean fresh) {
        double all = given + subtracted;
        if (fresh) {
            growthLimits[step] = Math.max(TOLERATED_GROWTH, TOLERATED_DRIFT * subtracted / given);
            pivotFloors[step] = Math.min(SUSPECT_PIVOT, pivot / all / TOLERATED_DRIFT);
        }
        return (pivot > pivotFloors[step] * all && subtracted <= growthLimits[step] * given)
                || fail(pivotRows[step], pivotColumns[step]);
    }

    void requireFactors() {
        if (!ordered) {
            throw new IllegalStateException("The matrix has not been factorised");
        }
    }

    /** Returns the sign of the row permutation times that of the column permutation. */
    int permutationSign() {
        for (int step = 0; step < size; step++) {
            cursor[pivotRows[step]] = pivotColumns[step];
        }
        int sign = 1;
        for (int i = 0; i < size; i++) {
            while (cursor[i] != i) {
                int other = cursor[i];
                cursor[i] = cursor[other];
                cursor[other] = other;
                sign = -sign;
            }
        }
        return sign;
    }
}
