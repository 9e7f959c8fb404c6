package org.spanwise.core.internal.scale;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Follows the sizes of a solution that has neither a model nor declared scales, and gives each unknown the level below
 * which its value no longer matters. Nothing says which unknowns share a unit, and at the start most are zero, so the level
 * is renewed at each step. It is a share of the largest of:
 *
 * <ul>
 *   <li>the terms that drive the unknown over that step;
 *   <li>the other members of its family: those that enter some equation with a like coefficient, as the nodes of a mesh do;
 *   <li>the largest values that the family has had, so that a decay is not followed for ever.
 * </ul>
 *
 * <p>No unknown counts for more than the range over which it has varied, so a far origin loosens nothing.
 */
public final class RunningScales {
    private static final double SHARE = 0.1;

    /** The shares of its peak at which a decaying unknown is kept, and of the largest level that an idle one gets. */
    private static final double PEAK_SHARE = 1e-4;

    private static final double IDLE_SHARE = 1e-4;

    /** An algebraic unknown also inherits what Newton's iteration leaves in the others, which is far above rounding. */
    private static final double ITERATION_NOISE = 1e3;

    /**
     * Terms and loads only predict, and a steep or exponential law makes them absurd. So a level is at most this multiple of
     * what has been seen, or else the size that most units give things. That size only ever lowers a level.
     */
    private static final double TRUST = 10;

    private static final double PLAUSIBLE = 1;

    /**
     * No Jacobian shows the rounding in a law such as 1 + tanh x. While steps keep failing, the least level therefore rises
     * towards this share of the largest unknown, and each step that succeeds lowers it again.
     */
    private static final double HIDDEN_SHARE = 1e-3;

    private static final double LEAST_HIDDEN = 1e-12;
    private static final double RISE = 10;
    private static final double FALL = 0.9;

    /** Coefficients within this ratio make two unknowns one family. */
    private static final double ALIKE = 4;

    private final Pencil pencil;
    private final boolean[] followed;
    private final TermBalance balance;

    /** The first member of each unknown's family. */
    private final int[] families;

    /** The scales at the start, or zero where nothing was known. */
    private final double[] starting;

    private final boolean constrained;
    private final double[] lowest;
    private final double[] highest;
    private final double[] sizes;
    private final double[] bounds;
    private final double[] noises;
    private final double[] familySizes;
    private final double[] drives;
    private final double[] levels;
    private final double[] noLoads;

    /** The levels that loads ahead have shown, which hold while the steps close in on them. */
    private final double[] expected;

    private boolean blanks;
    private double largest;
    private double hidden = LEAST_HIDDEN;

    RunningScales(Pencil pencil, boolean[] followed, boolean[] blank) {
        this.pencil = pencil;
        this.followed = followed;
        int size = pencil.size;
        balance = new TermBalance(pencil);
        families = new int[size];
        starting = new double[size];
        constrained = Arrays.stream(pencil.indices).anyMatch(index -> index > 1);
        lowest = new double[size];
        highest = new double[size];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        sizes = new double[size];
        bounds = new double[size];
        noises = new double[size];
        familySizes = new double[size];
        drives = new double[size];
        levels = new double[size];
        noLoads = new double[size];
        expected = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            starting[unknown] = blank[unknown] ? 0 : pencil.scales[unknown];
            families[unknown] = unknown;
        }
        findFamilies();
    }

    /** Compares each coefficient with the two before it in its equation, which reaches past a term of another kind. */
    private void findFamilies() {
        int[] columns = new int[2 * pencil.size];
        double[] coefficients = new double[2 * pencil.size];
        for (int column = 0; column < pencil.size; column++) {
            for (int p = pencil.columnStarts[column]; followed[column] && p < pencil.columnStarts[column + 1]; p++) {
                double coefficient = Dynamics.sizeOf(pencil.byValue[p]);
                int last = 2 * pencil.rows[p];
                if (coefficient > 0) {
                    for (int k = last; k <= last + 1; k++) {
                        if (coefficient < ALIKE * coefficients[k] && coefficients[k] < ALIKE * coefficient) {
                            families[Math.max(head(column), head(columns[k]))] =
                                    Math.min(head(column), head(columns[k]));
                        }
                    }
                    columns[last + 1] = columns[last];
                    coefficients[last + 1] = coefficients[last];
                    columns[last] = column;
                    coefficients[last] = coefficient;
                }
            }
        }
        Arrays.setAll(families, this::head);
    }

    private int head(int unknown) {
        int head = unknown;
        while (families[head] != head) {
            families[head] = families[families[head]];
            head = families[head];
        }
        return head;
    }

    /** Tells whether some unknown has never moved, so that only the loads ahead can tell how large it will be. */
    public boolean hasBlanks() {
        return blanks;
    }

    /**
     * Renews the levels, and the scales in the pencil, for a step from these values to about that end.
     *
     * @param again whether an attempt from these values has failed, and may have left a Jacobian from far off the solution
     */
    public void renew(double step, double[] values, double[] end, boolean again) {
        boolean offset = false;
        blanks = false;
        for (int unknown = 0; unknown < levels.length; unknown++) {
            double value = values[unknown];
            double ahead = Double.isFinite(end[unknown]) ? end[unknown] : value;
            lowest[unknown] = Math.min(lowest[unknown], value);
            highest[unknown] = Math.max(highest[unknown], value);
            double range = Math.max(highest[unknown], ahead) - Math.min(lowest[unknown], ahead);
            sizes[unknown] = Math.max(Math.abs(value), Math.abs(ahead));
            offset |= range < SHARE * sizes[unknown];
            largest = Math.max(largest, peak(unknown));
            blanks |= followed[unknown] && peak(unknown) == 0;
            levels[unknown] = Math.min(range, Math.max(sizes[unknown], PEAK_SHARE * peak(unknown)));
        }
        raiseToFamily(levels);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            double seen = Math.max(levels[unknown], highest[unknown] - lowest[unknown]);
            bounds[unknown] =
                    Math.max(PLAUSIBLE, TRUST * (peak(unknown) > 0 ? seen : Math.max(seen, starting[unknown])));
        }
        balance.raise(levels, followed, noLoads, step, SHARE, drives);
        if (offset) {
            // Rounding errors are in proportion to whole values, however little those vary.
            raiseToFamily(sizes);
            balance.raise(sizes, followed, noLoads, step, SHARE, drives);
        }
        for (int unknown = 0; unknown < levels.length; unknown++) {
            double terms = Math.max(drives[unknown], sizes[unknown]);
            terms = again ? Math.min(terms, Math.max(noises[unknown], bounds[unknown])) : terms;
            levels[unknown] = Math.min(Math.max(levels[unknown], expected[unknown]), bounds[unknown]);
            noises[unknown] = Math.max(terms, peak(unknown));
            // Finite differences take their steps from the scale.
            double believed = Math.min(noises[unknown], Math.max(bounds[unknown], TRUST * largest));
            double scale = Math.max(starting[unknown], Math.max(believed, levels[unknown]));
            if (followed[unknown] && scale > Dynamics.UNDERFLOW) {
                pencil.scales[unknown] = scale;
            }
            noises[unknown] = constrained ? scale : noises[unknown];
        }
        if (constrained) {
            balance.shareThroughReactions(noises);
        }
        hidden = again ? Math.min(1, RISE * hidden) : Math.max(LEAST_HIDDEN, FALL * hidden);
    }

    private double peak(int unknown) {
        return Math.max(highest[unknown], -lowest[unknown]);
    }

    private void raiseToFamily(double[] members) {
        Arrays.fill(familySizes, 0);
        for (int unknown = 0; unknown < members.length; unknown++) {
            familySizes[families[unknown]] = Math.max(familySizes[families[unknown]], members[unknown]);
        }
        for (int unknown = 0; unknown < members.length; unknown++) {
            members[unknown] = Math.max(members[unknown], SHARE * familySizes[families[unknown]]);
        }
    }

    /**
     * Raises the levels just renewed to what loads ahead would do in some time.
     *
     * @param lasting whether they hold until {@link #forgetLoads}, and not for this attempt alone
     */
    public void expect(double[] loads, double time, boolean lasting) {
        balance.raise(levels, followed, loads, time, SHARE, sizes);
        Arrays.setAll(levels, unknown -> Math.min(levels[unknown], bounds[unknown]));
        if (lasting) {
            System.arraycopy(levels, 0, expected, 0, levels.length);
        }
    }

    /**
     * Returns how far a jump in the loads moves each unknown in a time, or zero where the loads would not stay as they are
     * over that distance.
     */
    public double[] responseToJump(double[] values, double time, UnaryOperator<double[]> residualAt) {
        double[] residual = residualAt.apply(values);
        double[] response = new double[levels.length];
        Arrays.setAll(response, unknown -> time * balance.rateAgainst(unknown, residual));
        double[] moved = values.clone();
        Arrays.setAll(moved, unknown -> values[unknown] + (unknown < response.length ? response[unknown] : 0));
        double[] after = residualAt.apply(moved);
        for (int unknown = 0; unknown < response.length; unknown++) {
            double change = time * balance.rateAgainst(unknown, after) - response[unknown];
            response[unknown] =
                    Math.abs(change) < SHARE * Math.abs(response[unknown]) ? Math.abs(response[unknown]) : 0;
        }
        return response;
    }

    /** Hears that the solution has passed the loads last given. */
    public void forgetLoads() {
        Arrays.fill(expected, 0);
    }

    public boolean follows(int unknown) {
        return followed[unknown];
    }

    /** Returns for each unknown the size below which its value no longer matters. The array must not be changed. */
    public double[] levels() {
        double highestLevel = Math.max(levels[Vectors.largest(levels)], noises[Vectors.largest(noises)]);
        // An unknown that nothing drives yet will not move in this step, unless through a product of others.
        double idle = IDLE_SHARE * (highestLevel > Dynamics.UNDERFLOW ? highestLevel : 1);
        double least = hidden * Math.min(PLAUSIBLE, HIDDEN_SHARE * largest);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            boolean moves = Math.max(levels[unknown], noises[unknown]) > Dynamics.UNDERFLOW;
            levels[unknown] = Math.max(least, moves ? levels[unknown] : Math.min(idle, bounds[unknown]));
        }
        return levels;
    }

    /** Returns the size of the numbers whose rounding errors reach an unknown. */
    public double noise(int unknown) {
        return balance.isAlgebraic(unknown) ? ITERATION_NOISE * noises[unknown] : noises[unknown];
    }
}
