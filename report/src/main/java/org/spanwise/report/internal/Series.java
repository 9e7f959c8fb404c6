package org.spanwise.report.internal;

import java.util.BitSet;

/** One curve or cloud of a plot, drawn with no more points than its pixels can show. */
public final class Series {
    /** How the points are drawn. */
    public enum Style {
        LINE(""),
        DASHED(" dashed"),
        MARKERS(" markers"),
        GUIDE(" guide");

        final String css;

        Style(String css) {
            this.css = css;
        }
    }

    final String name;
    final Style style;
    final double[] x;
    final double[] y;

    public Series(String name, Style style, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(
                    "series \"" + name + "\" has " + x.length + " x values but " + y.length + " y values");
        }
        this.name = name;
        this.style = style;
        this.x = x.clone();
        this.y = y.clone();
    }

    /** Returns how many points, gaps aside, have no place on these axes. */
    int undrawable(Scale across, Scale up) {
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            boolean gap = Double.isNaN(x[i]) || Double.isNaN(y[i]);
            count += gap || (across.admits(x[i]) && up.admits(y[i])) ? 0 : 1;
        }
        return count;
    }

    String path(Scale across, Scale up) {
        return style == Style.MARKERS ? dots(across, up) : line(across, up);
    }

    private String dots(Scale across, Scale up) {
        StringBuilder path = new StringBuilder();
        BitSet taken = new BitSet();
        for (int i = 0; i < x.length; i++) {
            double px = across.pixel(x[i]);
            double py = up.pixel(y[i]);
            if (px >= 0 && px < 1024 && py >= 0 && py < 1024 && !taken.get(1024 * (int) px + (int) py)) {
                taken.set(1024 * (int) px + (int) py);
                path.append('M')
                        .append(Markup.pixels(px))
                        .append(' ')
                        .append(Markup.pixels(py))
                        .append("h0");
            }
        }
        return path.toString();
    }

    /** Of each run of points within one pixel column, the first, lowest, highest and last draw the same picture. */
    private String line(Scale across, Scale up) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        int i = 0;
        while (i < x.length) {
            int first = i;
            int low = i;
            int high = i;
            double column = column(across, x[i]);
            while (i < x.length && column(across, x[i]) == column && up.admits(y[i])) {
                low = y[i] < y[low] ? i : low;
                high = y[i] > y[high] ? i : high;
                i++;
            }
            if (i == first) {
                joined = false;
                i++;
                continue;
            }
            int previous = -1;
            for (int kept : new int[] {first, Math.min(low, high), Math.max(low, high), i - 1}) {
                if (kept != previous) {
                    path.append(joined ? 'L' : 'M').append(Markup.pixels(across.pixel(x[kept])));
                    path.append(' ').append(Markup.pixels(up.pixel(y[kept])));
                    joined = true;
                }
                previous = kept;
            }
        }
        return path.toString();
    }

    private static double column(Scale across, double value) {
        return Math.floor(Math.max(-1, Math.min(1024, across.pixel(value))));
    }
}
