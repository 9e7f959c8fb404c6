package org.spanwise.core.internal.assembly;

import java.util.Arrays;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;

/** The sparsity of a model's Jacobian, and where each derivative of each block goes in it. */
final class JacobianPlan {
    final int[] columnStarts;
    final int[] rows;
    final Formula[] formulas;

    /** For each block and derivative: its entry. */
    final int[][] entries;

    /** For each block, how many of its derivatives are by values. Those by rates follow. */
    final int[] byValue;

    /** Whether any equation depends on the value of each unknown, and not only on its rate. */
    final boolean[] valueIsRead;

    JacobianPlan(Layout layout, Block[] blocks) {
        int size = layout.size();
        valueIsRead = new boolean[size];
        Formula.Partials[] partials = new Formula.Partials[blocks.length];
        formulas = new Formula[blocks.length];
        byValue = new int[blocks.length];
        int[] starts = new int[size + 1];
        for (int b = 0; b < blocks.length; b++) {
            partials[b] = blocks[b].formula.partials(0, size, layout.timeSlot());
            formulas[b] = partials[b].formula;
            for (int slot : partials[b].slots) {
                starts[slot % size + 1]++;
                byValue[b] += slot < size ? 1 : 0;
                valueIsRead[slot % size] |= slot < size;
            }
        }
        for (int column = 0; column < size; column++) {
            starts[column + 1] += starts[column];
        }
        int[] repeated = new int[starts[size]];
        int[] next = starts.clone();
        for (int b = 0; b < blocks.length; b++) {
            for (int k = 0; k < partials[b].slots.length; k++) {
                repeated[next[partials[b].slots[k] % size]++] = blocks[b].targets[partials[b].outputs[k]];
            }
        }
        columnStarts = new int[size + 1];
        int count = 0;
        for (int column = 0; column < size; column++) {
            Arrays.sort(repeated, starts[column], starts[column + 1]);
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                if (count == columnStarts[column] || repeated[count - 1] != repeated[k]) {
                    repeated[count++] = repeated[k];
                }
            }
            columnStarts[column + 1] = count;
        }
        rows = Arrays.copyOf(repeated, count);
        entries = new int[blocks.length][];
        for (int b = 0; b < blocks.length; b++) {
            entries[b] = locate(blocks[b], partials[b], size);
        }
        requireComplete(layout);
    }

    private int[] locate(Block block, Formula.Partials partials, int size) {
        int[] located = new int[partials.slots.length];
        for (int k = 0; k < located.length; k++) {
            int column = partials.slots[k] % size;
            located[k] = Arrays.binarySearch(
                    rows, columnStarts[column], columnStarts[column + 1], block.targets[partials.outputs[k]]);
        }
        return located;
    }

    private void requireComplete(Layout layout) {
        boolean[] written = new boolean[layout.size()];
        for (int row : rows) {
            written[row] = true;
        }
        for (int unknown = 0; unknown < written.length; unknown++) {
            if (!written[unknown]) {
                throw new IllegalArgumentException("The equation of '" + layout.name(unknown)
                        + "' holds no unknown. Add a term to it, or give that freedom inertia or a support.");
            }
            if (columnStarts[unknown] == columnStarts[unknown + 1]) {
                throw new IllegalArgumentException("'" + layout.name(unknown) + "' appears in no equation");
            }
        }
    }
}
