package org.spanwise.autodiff.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Everything that kernels of one structure share: the listing, the way it is run, and its derivatives. Thread-safe. */
public final class Program {
    private static final int MOST_CACHED_PROGRAMS = 512;
    private static final int MOST_CACHED_NODES = 500_000;
    private static final int MOST_JACOBIANS = 16;
    private static final Map<Listing, Program> CACHE = new LinkedHashMap<>(64, 0.75f, true);
    private static long cachedNodes;

    private final Listing listing;
    private final List<Jacobian> jacobians = new ArrayList<>();
    private volatile Routine routine;

    private Program(Listing listing) {
        this.listing = listing;
        routine = new WarmUp(this, listing.size() + listing.outputs());
    }

    /** Returns the program for a listing, from a bounded cache of those last asked for. */
    public static Program of(Listing listing) {
        if (listing.size() > MOST_CACHED_NODES / 4) {
            return new Program(listing);
        }
        synchronized (CACHE) {
            Program program = CACHE.get(listing);
            if (program == null) {
                program = new Program(listing);
                CACHE.put(listing, program);
                cachedNodes += listing.size();
                Iterator<Listing> oldest = CACHE.keySet().iterator();
                while (CACHE.size() > MOST_CACHED_PROGRAMS || cachedNodes > MOST_CACHED_NODES) {
                    cachedNodes -= oldest.next().size();
                    oldest.remove();
                }
            }
            return program;
        }
    }

    public Listing listing() {
        return listing;
    }

    public void run(double[] in, double[] out, double[] data, double[][] tables) {
        routine.run(in, out, data, tables);
    }

    /** Switches to bytecode now. */
    public void compile() {
        if (routine instanceof WarmUp warmUp) {
            use(warmUp.bytecode());
        }
    }

    public boolean isCompiled() {
        return !(routine instanceof WarmUp);
    }

    void use(Routine bytecode) {
        routine = bytecode;
    }

    /** Returns the derivatives by some distinct inputs. Its program takes the same data and tables as this one. */
    public synchronized Jacobian jacobian(int[] inputs) {
        for (Jacobian jacobian : jacobians) {
            if (Arrays.equals(jacobian.inputs, inputs)) {
                return jacobian;
            }
        }
        if (jacobians.size() == MOST_JACOBIANS) {
            jacobians.remove(0);
        }
        Jacobian jacobian = differentiate(inputs.clone());
        jacobians.add(jacobian);
        return jacobian;
    }

    private Jacobian differentiate(int[] inputs) {
        Jacobian best = null;
        long budget = Long.MAX_VALUE;
        for (Elimination.Order order : Elimination.Order.values()) {
            Graph graph = new Graph();
            int[] all = new int[listing.inputs()];
            for (int i = 0; i < all.length; i++) {
                all[i] = graph.input();
            }
            int[] chosen = new int[inputs.length];
            for (int i = 0; i < chosen.length; i++) {
                chosen[i] = all[inputs[i]];
            }
            Elimination elimination = new Elimination(graph, listing.replay(graph, all), chosen, order);
            if (elimination.run(budget)) {
                // Products with ±1 are free, so an order that forms somewhat more of them may still win.
                budget = Math.min(budget, 3 * elimination.work() / 2);
                int[][] entries = elimination.entries();
                Listing candidate = Extraction.verbatim(graph, entries[2]);

                if (best == null || candidate.operations() < best.program.listing.operations()) {
                    best = new Jacobian(inputs, entries[0], entries[1], new Program(candidate));
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The pattern of a Jacobian and the program for its entries. */
    public static final class Jacobian {
        private final int[] inputs;
        private final int[] rows;
        private final int[] columns;
        private final Program program;

        private Jacobian(int[] inputs, int[] rows, int[] positions, Program program) {
            this.inputs = inputs;
            this.rows = rows;
            this.program = program;
            columns = new int[positions.length];
            for (int i = 0; i < columns.length; i++) {
                columns[i] = inputs[positions[i]];
            }
        }

        public int[] rows() {
            return rows.clone();
        }

        public int[] columns() {
            return columns.clone();
        }

        public Program program() {
            return program;
        }
    }
}
