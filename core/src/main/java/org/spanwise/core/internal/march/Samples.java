package org.spanwise.core.internal.march;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** A table that grows by rows, with the time in its first column. Rows once added never change. */
public final class Samples {
    private final int width;
    private final int rowsPerChunk;
    private final List<double[]> chunks = new ArrayList<>();
    private int count;

    /** Takes the number of columns after the time. */
    public Samples(int columns) {
        width = columns + 1;
        rowsPerChunk = Math.max(1, 1024 / width);
    }

    /** Returns a table of the rows so far, which later rows do not reach. */
    public Samples frozen() {
        Samples copy = new Samples(width - 1);
        copy.chunks.addAll(chunks);
        copy.count = count;
        return copy;
    }

    public void add(double time, double[] row) {
        int offset = count % rowsPerChunk * width;
        if (offset == 0) {
            requireRoom((long) count * width, time);
            chunks.add(new double[rowsPerChunk * width]);
        }
        double[] chunk = chunks.get(chunks.size() - 1);
        chunk[offset] = time;
        System.arraycopy(row, 0, chunk, offset + 1, width - 1);
        count++;
    }

    /** Throws if so many numbers would take more than a third of the heap. */
    public static void requireRoom(long numbers, double time) {
        if (numbers > 1 << 20 && numbers > Runtime.getRuntime().maxMemory() / (3 * Double.BYTES)) {
            throw new SolverException("The record has filled a third of the heap at t = " + Numbers.brief(time)
                    + ". Record less with outputEvery, or stream the output.");
        }
    }

    public int count() {
        return count;
    }

    public double time(int row) {
        return entry(row, -1);
    }

    public double entry(int row, int column) {
        return chunks.get(row / rowsPerChunk)[row % rowsPerChunk * width + column + 1];
    }

    public double[] times() {
        return column(-1);
    }

    public double[] column(int column) {
        double[] values = new double[count];
        for (int row = 0; row < count; row++) {
            values[row] = entry(row, column);
        }
        return values;
    }
}
