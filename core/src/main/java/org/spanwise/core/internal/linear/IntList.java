package org.spanwise.core.internal.linear;

import java.util.Arrays;

/** A growing array of integers. */
final class IntList {
    int[] items = new int[8];
    int size;

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }
}
