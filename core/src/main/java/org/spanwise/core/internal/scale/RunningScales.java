package org.spanwise.core.internal.scale;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * Follows the sizes of a solution that has neither a model nor declared scales, and gives each unknown the level below
 * which its value no longer matters. Nothing says which unknowns share a unit, and at the start most are zero, so the level
 * is renewed at each step. It is a share of the largest of:
 *
 * <ul>
 *   <li>the terms that drive the unknown over that step, which bound its rounding errors;
 *   <li>the other members of its family: those that enter some equation with a like coefficient, as the nodes of a mesh do;
 *   <li>the largest values that the family has had, so that a decay is not followed for ever.
 * </ul>
 */
public final class RunningScales {
    private static final double SHARE = 0.1;

    /** The shares of its peak at which a decaying unknown is kept, and of the largest level that an idle one gets. */
    private static final double PEAK_SHARE = 1e-3;

    private static final double IDLE_SHARE = 1e-4;

    /** Coefficients within this ratio make two unknowns one family. */
    private static final double ALIKE = 4;

    private final Pencil pencil;
    private final boolean[] followed;
    private final TermBalance balance;

    /** The first member of each unknown's family. */
    private final int[] families;

    /** The scales at the start, or zero where nothing was known. */
    private final double[] starting;

    private final double[] peaks;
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
        peaks = new double[size];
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

    /**
     * Renews the levels, and the scales in the pencil, for a step from these values to about that end.
     *
     * @param loads the residual at the end of the step, or null
     */
    public void renew(double step, double[] values, double[] end, double @Nullable [] loads) {
        Arrays.fill(familySizes, 0);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            peaks[unknown] = Math.max(peaks[unknown], Math.abs(values[unknown]));
            levels[unknown] = Math.max(Math.abs(values[unknown]), Dynamics.sizeOf(end[unknown]));
            int family = families[unknown];
            familySizes[family] = Math.max(familySizes[family], Math.max(levels[unknown], PEAK_SHARE * peaks[unknown]));
        }
        blanks = false;
        for (int unknown = 0; unknown < levels.length; unknown++) {
            levels[unknown] = Math.max(levels[unknown], SHARE * familySizes[families[unknown]]);
            blanks |= followed[unknown] && peaks[unknown] == 0;
        }
        balance.raise(levels, followed, loads == null ? noLoads : loads, step, SHARE, drives);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            levels[unknown] = Math.max(levels[unknown], expected[unknown]);
            expected[unknown] = loads == null ? expected[unknown] : levels[unknown];
        }
        double largest = levels[Vectors.largest(levels)];
        double fallback = IDLE_SHARE * (largest > Dynamics.UNDERFLOW ? largest : 1);
        for (int unknown = 0; unknown < levels.length; unknown++) {
            if (followed[unknown]) {
                // An unknown that nothing drives yet will not move in this step, unless through a product of others.
                levels[unknown] = levels[unknown] > Dynamics.UNDERFLOW ? levels[unknown] : fallback;
                pencil.scales[unknown] = Math.max(
                        Math.max(starting[unknown], peaks[unknown]), Math.max(drives[unknown], levels[unknown]));
            }
        }
    }

    /** Hears that the solution has passed the loads last given. */
    public void forgetLoads() {
        Arrays.fill(expected, 0);
    }

    public boolean follows(int unknown) {
        return followed[unknown];
    }

    /** Returns the size below which the value of an unknown no longer matters. */
    public double level(int unknown) {
        return levels[unknown];
    }

    /** Returns the size of the numbers whose rounding errors reach an unknown. */
    public double noise(int unknown) {
        return Math.max(drives[unknown], peaks[unknown]);
    }
}
