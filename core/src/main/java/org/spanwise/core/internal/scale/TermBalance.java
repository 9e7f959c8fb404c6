package org.spanwise.core.internal.scale;

import java.util.Arrays;
import org.spanwise.core.internal.linear.Pencil;

/**
 * Estimates the size of an unknown from the equation that determines it: over a time h it can become as large as the
 * terms of that equation, divided by its own coefficient |A| + |E|/h. Rounding errors in it are in proportion to the same
 * size. Estimating allocates nothing.
 */
final class TermBalance {
    /** Through so many equations a size reaches unknowns that are still zero. */
    private static final int HOPS = 4;

    private final Pencil pencil;

    /** The entry by which each unknown is determined, or -1. */
    private final int[] leads;

    /** The largest |A| that each of those entries has had. One that passes through zero must not inflate an estimate. */
    private final double[] slopes;

    private final double[] terms;

    TermBalance(Pencil pencil) {
        this.pencil = pencil;
        leads = new int[pencil.size];
        terms = new double[pencil.size];
        slopes = new double[pencil.size];
        boolean[] differential = new boolean[pencil.size];
        for (int p = 0; p < pencil.byRate.length; p++) {
            differential[pencil.rows[p]] |= pencil.byRate[p] != 0;
        }
        for (int column = 0; column < leads.length; column++) {
            leads[column] = lead(column, differential);
        }
    }

    /** Prefers an equation that holds the rate, then one that holds no rate at all, then its own, then a large entry. */
    private int lead(int column, boolean[] differential) {
        int lead = -1;
        int best = 0;
        for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
            int row = pencil.rows[p];
            int rank = pencil.byRate[p] != 0 ? 5 : pencil.byValue[p] == 0 ? 0 : differential[row] ? 1 : 3;
            rank += rank > 1 && row == column ? 1 : 0;
            if (rank > best || (rank == best && rank > 0 && coefficient(p, rank >= 5) > coefficient(lead, rank >= 5))) {
                best = rank;
                lead = p;
            }
        }
        return lead;
    }

    /** Returns the change in the rate of an unknown that would cancel a residual; zero if it has no rate. */
    double rateAgainst(int unknown, double[] residual) {
        return leads[unknown] < 0 || isAlgebraic(unknown)
                ? 0
                : -residual[pencil.rows[leads[unknown]]] / pencil.byRate[leads[unknown]];
    }

    boolean isAlgebraic(int unknown) {
        return leads[unknown] >= 0 && pencil.byRate[leads[unknown]] == 0;
    }

    private double coefficient(int entry, boolean ofRate) {
        return Math.abs(ofRate ? pencil.byRate[entry] : pencil.byValue[entry]);
    }

    /**
     * Raises the sizes of the free unknowns to a share of their estimates, and writes the estimates.
     *
     * @param loads terms that hold no unknown, by equation
     */
    void raise(double[] sizes, boolean[] free, double[] loads, double time, double share, double[] estimates) {
        boolean spreading = true;
        for (int hop = 0; hop < HOPS && spreading; hop++) {
            pencil.termSizes(sizes, 1 / time, terms);
            boolean filled = false;
            boolean empty = false;
            for (int unknown = 0; unknown < leads.length; unknown++) {
                if (free[unknown] && (hop == 0 || sizes[unknown] == 0)) {
                    estimates[unknown] = estimate(unknown, loads, time);
                    filled |= sizes[unknown] == 0 && estimates[unknown] > 0;
                    sizes[unknown] = Math.max(sizes[unknown], share * estimates[unknown]);
                    empty |= sizes[unknown] == 0;
                }
            }
            spreading = empty && filled;
        }
    }

    /** Raises each size to the largest among the unknowns on which the same reaction acts. */
    void shareThroughReactions(double[] sizes) {
        Arrays.fill(terms, 0);
        for (int unknown = 0; unknown < leads.length; unknown++) {
            if (leads[unknown] >= 0 && pencil.indices[unknown] == 1) {
                int row = pencil.rows[leads[unknown]];
                terms[row] = Math.max(terms[row], sizes[unknown]);
            }
        }
        for (int column = 0; column < leads.length; column++) {
            int start = pencil.columnStarts[column];
            int end = pencil.indices[column] > 1 ? pencil.columnStarts[column + 1] : start;
            double largest = 0;
            for (int p = start; p < end; p++) {
                largest = Math.max(largest, terms[pencil.rows[p]]);
            }
            for (int p = start; p < end; p++) {
                terms[pencil.rows[p]] = largest;
            }
        }
        for (int unknown = 0; unknown < leads.length; unknown++) {
            sizes[unknown] = leads[unknown] < 0 ? sizes[unknown] : terms[pencil.rows[leads[unknown]]];
        }
    }

    private double estimate(int unknown, double[] loads, double time) {
        int lead = leads[unknown];
        if (lead < 0) {
            return 0;
        }
        int row = pencil.rows[lead];
        slopes[unknown] = Math.max(slopes[unknown], Math.abs(pencil.byValue[lead]));
        double own = slopes[unknown] + Math.abs(pencil.byRate[lead]) / time;
        return Dynamics.sizeOf((terms[row] + Math.abs(loads[row])) / own);
    }
}
