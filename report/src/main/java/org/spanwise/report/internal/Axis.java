package org.spanwise.report.internal;

import org.spanwise.core.internal.Require;

/** What the user asked of an axis. Its limits are NaN where the data decide. */
public record Axis(String label, boolean log, double least, double most) {
    public static final Axis PLAIN = new Axis("", false, Double.NaN, Double.NaN);

    public Axis {
        if (log && least <= 0) {
            Require.positive("the lower limit of a logarithmic axis", least);
        }
    }

    public Axis labelled(String text) {
        return new Axis(text, log, least, most);
    }

    public Axis logarithmic() {
        return new Axis(label, true, least, most);
    }

    public Axis between(double low, double high) {
        Require.positive("the upper limit less the lower", Require.finite("the upper limit", high) - low);
        return new Axis(label, log, low, high);
    }

    boolean fixed() {
        return !Double.isNaN(least);
    }
}
