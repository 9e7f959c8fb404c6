package org.spanwise.core.internal;

import java.util.function.DoublePredicate;

/** An interval that holds the point at which a condition stops being true. */
public record Bracket(double low, double high) {
    private static final int MOST_HALVINGS = 60;

    /** Bisects until the width is within an absolute tolerance plus a fraction of the upper end, or 60 times. */
    public Bracket bisected(DoublePredicate holdsBelow, double absolute, double relative) {
        Bracket bracket = this;
        for (int k = 0;
                k < MOST_HALVINGS && bracket.high - bracket.low > absolute + relative * Math.abs(bracket.high);
                k++) {
            double middle = (bracket.low + bracket.high) / 2;
            bracket = holdsBelow.test(middle) ? new Bracket(middle, bracket.high) : new Bracket(bracket.low, middle);
        }
        return bracket;
    }
}
