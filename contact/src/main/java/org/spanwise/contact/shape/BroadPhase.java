package org.spanwise.contact.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.contact.internal.geometry.Bounds;
import org.spanwise.contact.internal.geometry.Solid;
import org.spanwise.core.internal.Require;

/**
 * Finds which of many shapes are near enough to be worth a {@link Separation}. It sorts their bounding boxes into a tree,
 * so its time grows as n log n plus the number of pairs, whatever the sizes of the shapes.
 */
public final class BroadPhase {
    // Beyond this depth boxes are halved by count, which bounds the recursion.
    private static final int DEEPEST_SPATIAL_SPLIT = 60;

    /**
     * Two places in a list of shapes.
     *
     * @param first the lower index
     * @param second the higher index
     */
    public record Pair(int first, int second) {}

    private final int[] order;
    private final float[] centres;

    // Nodes lie in depth-first order: the left child follows its parent. A leaf holds the complement of its shape.
    private final double[] boxes;
    private final int[] rightChild;
    private final double[] leaves;
    private final double margin;
    private final List<Pair> pairs = new ArrayList<>();
    private int nodes;

    private BroadPhase(List<Shape> shapes, double margin) {
        int count = shapes.size();
        this.margin = margin;
        order = IntStream.range(0, count).toArray();
        leaves = new double[6 * count];
        centres = new float[3 * count];
        boxes = new double[12 * count];
        rightChild = new int[2 * count];
        int next = 0;
        for (Shape shape : shapes) {
            Bounds bounds = ((Solid) shape).bounds();
            bounds.low.write(leaves, 6 * next);
            bounds.high.write(leaves, 6 * next + 3);
            for (int axis = 0; axis < 3; axis++) {
                centres[3 * next + axis] = (float) (leaves[6 * next + axis] + leaves[6 * next + 3 + axis]);
            }
            next++;
        }
    }

    /** Returns each pair of shapes, in the same axes, whose bounding boxes come within a margin in metres. */
    public static List<Pair> pairs(List<Shape> shapes, double margin) {
        BroadPhase tree = new BroadPhase(shapes, Require.nonNegative("margin", margin));
        if (!shapes.isEmpty()) {
            tree.build(0, shapes.size(), 0);
        }
        return Collections.unmodifiableList(tree.pairs);
    }

    /** Builds the tree over a range of shapes and collects the pairs within it. */
    private int build(int from, int to, int depth) {
        int node = nodes++;
        if (to - from == 1) {
            rightChild[node] = ~order[from];
            System.arraycopy(leaves, 6 * order[from], boxes, 6 * node, 6);
            return node;
        }
        int middle = depth < DEEPEST_SPATIAL_SPLIT ? split(from, to) : from;
        if (middle == from || middle == to) {
            middle = (from + to) >>> 1;
        }
        int left = build(from, middle, depth + 1);
        int right = build(middle, to, depth + 1);
        rightChild[node] = right;
        for (int axis = 0; axis < 3; axis++) {
            boxes[6 * node + axis] = Math.min(boxes[6 * left + axis], boxes[6 * right + axis]);
            boxes[6 * node + 3 + axis] = Math.max(boxes[6 * left + 3 + axis], boxes[6 * right + 3 + axis]);
        }
        collect(left, right);
        return node;
    }

    /** Parts a range at the middle of the widest spread of its centres, judged from a sample. */
    private int split(int from, int to) {
        int stride = 1 + (to - from) / 32;
        int widest = 0;
        float spread = -1;
        float cut = 0;
        for (int axis = 0; axis < 3; axis++) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                low = Math.min(low, centres[3 * order[i] + axis]);
                high = Math.max(high, centres[3 * order[i] + axis]);
            }
            if (high - low > spread) {
                spread = high - low;
                widest = axis;
                cut = (low + high) / 2;
            }
        }
        int middle = from;
        for (int i = from; i < to; i++) {
            int shape = order[i];
            order[i] = order[middle];
            order[middle] = shape;
            middle += centres[3 * shape + widest] < cut ? 1 : 0;
        }
        return middle;
    }

    private void collect(int a, int b) {
        for (int axis = 0; axis < 3; axis++) {
            if (boxes[6 * a + axis] - boxes[6 * b + 3 + axis] > margin
                    || boxes[6 * b + axis] - boxes[6 * a + 3 + axis] > margin) {
                return;
            }
        }
        if (rightChild[a] < 0 && rightChild[b] < 0) {
            pairs.add(new Pair(Math.min(~rightChild[a], ~rightChild[b]), Math.max(~rightChild[a], ~rightChild[b])));
        } else if (rightChild[b] < 0 || (rightChild[a] >= 0 && girth(a) > girth(b))) {
            collect(a + 1, b);
            collect(rightChild[a], b);
        } else {
            collect(a, b + 1);
            collect(a, rightChild[b]);
        }
    }

    private double girth(int node) {
        int at = 6 * node;
        return boxes[at + 3] + boxes[at + 4] + boxes[at + 5] - boxes[at] - boxes[at + 1] - boxes[at + 2];
    }
}
