package org.spanwise.core.internal.linear;

import java.util.Arrays;

/** Items filed by a count, so that those with the least are found, and any is refiled, in constant time. */
final class CountBuckets {
    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private final int[] filedAt;
    private int filed;

    CountBuckets(int size) {
        first = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        filedAt = new int[size];
        clear();
    }

    void clear() {
        Arrays.fill(first, -1);
        Arrays.fill(filedAt, -1);
        filed = 0;
    }

    boolean isEmpty() {
        return filed == 0;
    }

    /** Returns the item last filed under a count, or -1. */
    int first(int count) {
        return first[count];
    }

    /** Returns the next item with the same count, or -1. */
    int next(int item) {
        return next[item];
    }

    void file(int item, int count) {
        remove(item);
        filedAt[item] = count;
        previous[item] = -1;
        next[item] = first[count];
        if (first[count] >= 0) {
            previous[first[count]] = item;
        }
        first[count] = item;
        filed++;
    }

    void remove(int item) {
        if (filedAt[item] < 0) {
            return;
        }
        if (previous[item] >= 0) {
            next[previous[item]] = next[item];
        } else {
            first[filedAt[item]] = next[item];
        }
        if (next[item] >= 0) {
            previous[next[item]] = previous[item];
        }
        filedAt[item] = -1;
        filed--;
    }
}
