package org.spanwise.core.internal.ode;

import java.util.Arrays;

/**
 * A saved copy of what changes during a run, to go back to. An object passes each of its fields through {@code keep},
 * always in the same order, so that one method both saves and restores it.
 */
public final class Checkpoint {
    private double[] store = new double[64];
    private int position;
    private boolean saving;

    public Checkpoint saving() {
        position = 0;
        saving = true;
        return this;
    }

    public Checkpoint restoring() {
        position = 0;
        saving = false;
        return this;
    }

    public double keep(double value) {
        if (saving) {
            reserve(1);
            store[position] = value;
        }
        return store[position++];
    }

    public int keep(int value) {
        return (int) keep((double) value);
    }

    public boolean keep(boolean value) {
        return keep(value ? 1 : 0) == 1;
    }

    @SuppressWarnings("EnumOrdinal") // It never outlives the run.
    public <E extends Enum<E>> E keep(E value, E[] all) {
        return all[keep(value.ordinal())];
    }

    public void keep(double[] values) {
        if (saving) {
            reserve(values.length);
            System.arraycopy(values, 0, store, position, values.length);
        } else {
            System.arraycopy(store, position, values, 0, values.length);
        }
        position += values.length;
    }

    public void keep(double[][] rows) {
        for (double[] row : rows) {
            keep(row);
        }
    }

    private void reserve(int count) {
        if (position + count > store.length) {
            store = Arrays.copyOf(store, 2 * (position + count));
        }
    }
}
