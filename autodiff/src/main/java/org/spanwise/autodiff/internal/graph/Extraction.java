package org.spanwise.autodiff.internal.graph;

import static org.spanwise.autodiff.internal.graph.Graph.STRIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts out of a graph what some outputs need, and separates its structure from its numbers and tables. */
public final class Extraction {
    private final Listing listing;
    private final List<double[]> tables = new ArrayList<>();
    private double[] data = new double[16];
    private int dataCount;

    /** Extracts from a trace, lifting out its tables and whatever does not depend on the inputs. */
    public static Extraction lifted(Graph graph, int[] outputs) {
        return new Extraction(graph, outputs, true);
    }

    /** Extracts from a graph that was replayed from a listing, keeping that listing's slots. */
    static Listing verbatim(Graph graph, int[] outputs) {
        return new Extraction(graph, outputs, false).listing;
    }

    private Extraction(Graph graph, int[] outputTerms, boolean lift) {
        int[] roots = new int[outputTerms.length];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = graph.materialize(outputTerms[i]) << 1;
        }
        boolean[] live = graph.ancestors(roots, lift);
        int[] renumbered = new int[live.length];
        int count = 0;
        for (int node = 0; node < live.length; node++) {
            renumbered[node] = live[node] ? count++ : -1;
        }
        int[] code = new int[count * STRIDE];
        for (int node = 0; node < live.length; node++) {
            if (!live[node]) {
                continue;
            }
            int at = renumbered[node] * STRIDE;
            Op op = graph.op(node);
            boolean structural = op == Op.LITERAL && Graph.isStructural(graph.value(node << 1));
            if (lift && graph.isKnown(node << 1) && !structural) {
                code[at] = Op.DATA.code();
                code[at + 1] = store(graph.value(node << 1));
                continue;
            }
            code[at] = op.code();
            for (int k = 0; k < STRIDE - 1; k++) {
                code[at + 1 + k] = k < op.arity() ? renumbered[graph.field(node, k)] : graph.field(node, k);
            }
            if (lift && op.readsTable()) {
                code[at + 2] = store(graph.table(code[at + 2]));
            }
        }
        for (int i = 0; i < roots.length; i++) {
            roots[i] = renumbered[roots[i] >> 1];
        }
        listing = new Listing(code, graph.inputs(), roots);
    }

    public Listing listing() {
        return listing;
    }

    public double[] data() {
        return Arrays.copyOf(data, dataCount);
    }

    public double[][] tables() {
        return tables.toArray(new double[0][]);
    }

    private int store(double value) {
        if (dataCount == data.length) {
            data = Arrays.copyOf(data, 2 * dataCount);
        }
        data[dataCount] = value;
        return dataCount++;
    }

    private int store(double[] table) {
        if (!tables.contains(table)) {
            tables.add(table);
        }
        return tables.indexOf(table);
    }
}
