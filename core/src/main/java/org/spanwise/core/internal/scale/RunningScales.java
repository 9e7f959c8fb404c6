package org.spanwise.core.internal.scale;

import java.util.Arrays;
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
    private final double[] familySizes;
    private final double[] drives;
    private final double[] levels;
    private final double[] noLoads;

    /** The levels that loads ahead have shown, which hold while the steps close in on them. */
    private final double[] expected;

    private boolean blanks;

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
        familySizes = new double[size];
        drives = new double[size];
        levels = new double[size];
        noLoads = new double[size];
        expected = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            starting[unknown] = blank[unknown] ? 0 : pencil.scales[unknown];
            families[unknown] = unknown;
        }
        blanks = true;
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

    /** Renews the levels, and the scales in the pencil, for a step from these values to about that end. */
    public void renew(double step, double[] values, double[] end) {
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
            blanks |= followed[unknown] && peak(unknown) == 0;
            levels[unknown] = Math.min(range, Math.max(sizes[unknown], PEAK_SHARE * peak(unknown)));
        }
        raiseToFamily(levels, SHARE);
        balance.raise(levels, followed, noLoads, step, SHARE, drives);
        if (offset) {
            // Rounding errors are in proportion to whole values, however little those vary.
            raiseToFamily(sizes, SHARE);
            balance.raise(sizes, followed, noLoads, step, SHARE, drives);
        }
        for (int unknown = 0; unknown < levels.length; unknown++) {
            drives[unknown] = Math.max(drives[unknown], Math.max(sizes[unknown], peak(unknown)));
            levels[unknown] = Math.max(levels[unknown], expected[unknown]);
            double scale = Math.max(starting[unknown], Math.max(drives[unknown], levels[unknown]));
            if (followed[unknown] && scale > Dynamics.UNDERFLOW) {
                pencil.scales[unknown] = scale;
            }
            drives[unknown] = constrained ? scale : drives[unknown];
        }
        if (constrained) {
            balance.shareThroughReactions(drives);
        }
    }

    private double peak(int unknown) {
        return Math.max(highest[unknown], -lowest[unknown]);
    }

    private void raiseToFamily(double[] members, double share) {
        Arrays.fill(familySizes, 0);
        for (int unknown = 0; unknown < members.length; unknown++) {
            familySizes[families[unknown]] = Math.max(familySizes[families[unknown]], members[unknown]);
        }
        for (int unknown = 0; unknown < members.length; unknown++) {
            members[unknown] = Math.max(members[unknown], share * familySizes[families[unknown]]);
        }
    }

    /**
     * Raises the levels just renewed to what loads ahead would do in some time.
     *
     * @param lasting whether they hold until {@link #forgetLoads}, and not for this attempt alone
     */
    public void expect(double[] loads, double time, boolean lasting) {
        balance.raise(levels, followed, loads, time, SHARE, sizes);
        if (lasting) {
            System.arraycopy(levels, 0, expected, 0, levels.length);
        }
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
        double largest = Math.max(levels[Vectors.largest(levels)], drives[Vectors.largest(drives)]);
        // An unknown that nothing drives yet will not move in this step, unless through a product of others.
        double idle = IDLE_SHARE * (largest > Dynamics.UNDERFLOW ? largest : 1);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            levels[unknown] = Math.max(levels[unknown], drives[unknown]) > Dynamics.UNDERFLOW ? levels[unknown] : idle;
        }
        return levels;
    }

    /** Returns the size of the numbers whose rounding errors reach an unknown.  */
    public double noise(int unknown) {
        return balance.isAlgebraic(unknown) ? ITERATION_NOISE * drives[unknown] : drives[unknown];
    }
}
