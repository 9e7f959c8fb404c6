package org.spanwise.beam.internal.reduction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Removes one coordinate for each constraint, and ignores constraints that repeat earlier ones, as those of loops do. */
public final class Elimination {
    private static final double REDUNDANT = 1e-9;

    /** For each removed coordinate, its value in terms of those that were free at some time since. */
    private final @Nullable Form[] removed;

    private final int favoured;

    /** The first {@code favoured} coordinates are removed only by constraints that involve no others. */
    public Elimination(int size, int favoured) {
        removed = new Form[size];
        this.favoured = favoured;
    }

    /** Holds a form at zero, by removing the given coordinate if it is not -1 and will serve. */
    public void add(Form constraint, int dependent) {
        for (int index : constraint.indices) {
            refresh(index);
        }
        Form form = substituted(constraint);
        int pivot = pivot(form, favoured, dependent);
        pivot = pivot < 0 ? pivot(form, 0, dependent) : pivot;
        if (pivot >= 0) {
            Form.Sum value = new Form.Sum();
            for (int p = 0; p < form.indices.length; p++) {
                if (p != pivot && form.values[p] != 0) {
                    value.add(form.indices[p], -form.values[p] / form.values[pivot]);
                }
            }
            removed[form.indices[pivot]] = value.form();
        }
    }

    /** Prefers late coordinates, so that a child part follows its parent. */
    private static int pivot(Form form, int first, int dependent) {
        double largest = 0;
        for (int p = 0; p < form.indices.length; p++) {
            largest = Math.max(largest, form.indices[p] < first ? 0 : Math.abs(form.values[p]));
        }
        int pivot = -1;
        for (int p = 0; p < form.indices.length && largest > REDUNDANT * form.scale; p++) {
            if (form.indices[p] == dependent && Math.abs(form.values[p]) > 1e-6 * largest) {
                return p;
            }
            pivot = form.indices[p] >= first && Math.abs(form.values[p]) >= 0.1 * largest ? p : pivot;
        }
        return pivot;
    }

    private Form substituted(Form form) {
        Form.Sum sum = new Form.Sum().atLeast(form.scale);
        for (int p = 0; p < form.indices.length; p++) {
            Form value = removed[form.indices[p]];
            if (form.values[p] != 0 && value == null) {
                sum.add(form.indices[p], form.values[p]);
            } else if (form.values[p] != 0 && value != null) {
                sum.add(form.values[p], value);
            }
        }
        return sum.form();
    }

    private boolean isStale(int index) {
        Form value = removed[index];
        for (int p = 0; value != null && p < value.indices.length; p++) {
            if (removed[value.indices[p]] != null) {
                return true;
            }
        }
        return false;
    }

    /** Restates a removed coordinate in terms of free ones. Chains can be too long for recursion. */
    private void refresh(int index) {
        if (!isStale(index)) {
            return;
        }
        Deque<Integer> pending = new ArrayDeque<>(List.of(index));
        while (!pending.isEmpty()) {
            int top = pending.element();
            Form value = Objects.requireNonNull(removed[top]);
            Arrays.stream(value.indices).filter(this::isStale).forEach(pending::push);
            if (pending.element() == top) {
                removed[pending.pop()] = substituted(value);
            }
        }
    }

    /** Returns the coordinates that remain, ascending. */
    public int[] kept() {
        return IntStream.range(0, removed.length)
                .filter(index -> removed[index] == null)
                .toArray();
    }

    /** Returns the matrix whose columns give the coordinates from {@code first} on in terms of those that remain. */
    public DMatrixSparseCSC map(int first) {
        int[] kept = kept();
        int[] places = new int[removed.length];
        for (int place = 0; place < kept.length; place++) {
            places[kept[place]] = place;
        }
        int entries = kept.length;
        for (int index = first; index < removed.length; index++) {
            refresh(index);
            Form value = removed[index];
            entries += value == null ? 0 : value.indices.length;
        }
        DMatrixSparseCSC map = new DMatrixSparseCSC(kept.length, removed.length - first, entries);
        for (int index = first; index < removed.length; index++) {
            Form value = removed[index];
            for (int p = 0; p < (value == null ? 1 : value.indices.length); p++) {
                map.nz_rows[map.nz_length] = places[value == null ? index : value.indices[p]];
                map.nz_values[map.nz_length++] = value == null ? 1 : value.values[p];
            }
            map.col_idx[index - first + 1] = map.nz_length;
        }
        return map;
    }
}
