package org.spanwise.core.internal.linear;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Two matrices on one sparse pattern: the parts of a complex matrix, or of a pencil. */
public final class TestMatrix {
    public final int size;
    private final TreeMap<Long, double[]> entries = new TreeMap<>();

    public TestMatrix(int size) {
        this.size = size;
    }

    public TestMatrix add(int row, int column, double first) {
        return add(row, column, first, 0);
    }

    public TestMatrix add(int row, int column, double first, double second) {
        double[] entry = entries.computeIfAbsent((long) column * size + row, key -> new double[2]);
        entry[0] += first;
        entry[1] += second;
        return this;
    }

    public TestMatrix spring(int from, int to, double stiffness) {
        return add(from, from, stiffness)
                .add(to, to, stiffness)
                .add(from, to, -stiffness)
                .add(to, from, -stiffness);
    }

    public int[] starts() {
        int[] starts = new int[size + 1];
        entries.keySet().forEach(key -> starts[(int) (key / size) + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        return starts;
    }

    public int[] rows() {
        return entries.keySet().stream().mapToInt(key -> (int) (key % size)).toArray();
    }

    public double[] part(int part) {
        return entries.values().stream().mapToDouble(entry -> entry[part]).toArray();
    }

    public Pencil pencil() {
        Pencil pencil = new Pencil(starts(), rows(), unknown -> "unknown " + unknown);
        System.arraycopy(part(0), 0, pencil.byValue, 0, entries.size());
        System.arraycopy(part(1), 0, pencil.byRate, 0, entries.size());
        return pencil;
    }

    public double[] ones() {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return ones;
    }

    public double[] times(int part, double[] x, boolean transposed) {
        double[] product = new double[size];
        for (Map.Entry<Long, double[]> entry : entries.entrySet()) {
            int row = (int) (entry.getKey() % size);
            int column = (int) (entry.getKey() / size);
            product[transposed ? column : row] += entry.getValue()[part] * x[transposed ? row : column];
        }
        return product;
    }
}
