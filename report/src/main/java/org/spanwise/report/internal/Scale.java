package org.spanwise.report.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.spanwise.core.internal.Numbers;

/** Maps an interval of values, or of their logarithms, to pixels from 0 to a length; and chooses its ticks. */
record Scale(boolean log, double low, double high, double length, boolean upward) {
    private static final double LARGEST = 1e300;

    /** A minor tick has an empty label. */
    record Tick(double value, String label) {}

    /** Covers the values that the axis admits, with a margin as a fraction of their range. */
    static Scale covering(Axis axis, List<double[]> data, double margin, boolean upward) {
        Scale blank = new Scale(axis.log(), 0, 1, 1, upward);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double[] values : axis.fixed() ? List.of(new double[] {axis.least(), axis.most()}) : data) {
            for (double value : values) {
                if (blank.admits(value)) {
                    low = Math.min(low, value);
                    high = Math.max(high, value);
                }
            }
        }
        if (low > high) {
            return blank;
        }
        low = blank.warp(low);
        high = blank.warp(high);
        double size = Math.max(axis.log() ? 1 : 0, Math.max(Math.abs(low), Math.abs(high)));
        double pad = axis.fixed() ? 0 : margin * (high - low);
        if (high - low <= 1e-12 * size || high - low < 1 / LARGEST) {
            pad = axis.log() ? 0.5 : size < 1e-280 ? 1 : 0.1 * size;
        }
        return new Scale(axis.log(), low - pad, high + pad, 1, upward);
    }

    Scale over(double pixels) {
        return new Scale(log, low, high, pixels, upward);
    }

    /** Returns this scale widened about its middle to so many units a pixel. */
    Scale at(double unitsPerPixel) {
        double half = unitsPerPixel * length / 2;
        return new Scale(log, (low + high) / 2 - half, (low + high) / 2 + half, length, upward);
    }

    double unitsPerPixel() {
        return (high - low) / length;
    }

    boolean admits(double value) {
        return Math.abs(value) <= LARGEST && (!log || value >= 1 / LARGEST);
    }

    /** Returns the position of a value, or NaN if it has none. */
    double pixel(double value) {
        double fraction = admits(value) ? (warp(value) - low) / (high - low) : Double.NaN;
        return length * (upward ? 1 - fraction : fraction);
    }

    List<Tick> ticks(double pixelsApart) {
        double wanted = Math.max(2, length / pixelsApart);
        if (log && high - low >= 1) {
            return decades(wanted);
        }
        return log ? even(Math.pow(10, low), Math.pow(10, high), wanted) : even(low, high, wanted);
    }

    private double warp(double value) {
        return log ? Math.log10(value) : value;
    }

    private static List<Tick> even(double from, double to, double wanted) {
        double rough = (to - from) / wanted;
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10, -power);
        List<Tick> ticks = new ArrayList<>();
        long first = (long) Math.ceil(from / step.doubleValue() - 1e-9);
        long last = (long) Math.floor(to / step.doubleValue() + 1e-9);
        double size = Math.max(Math.abs(from), Math.abs(to));
        boolean plain = size >= 1e-3 && size < 1e6;
        int shared = (int) Math.floor(Math.log10(size));
        for (long i = first; i <= last && ticks.size() < 50; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            String label = value.scaleByPowerOfTen(plain ? 0 : -shared)
                    .stripTrailingZeros()
                    .toPlainString();
            ticks.add(new Tick(value.doubleValue(), plain || i == 0 ? label : label + "e" + shared));
        }
        return ticks;
    }

    private List<Tick> decades(double wanted) {
        int stride = (int) Math.ceil((high - low) / (1.3 * wanted));
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high + 1e-9; power++) {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
                double value = BigDecimal.valueOf(digit, -power).doubleValue();
                if (admits(value) && warp(value) >= low - 1e-9 && warp(value) <= high + 1e-9 && power % stride == 0) {
                    boolean named = digit == 1 || (high - low < 2.2 && (digit == 2 || digit == 5));
                    ticks.add(new Tick(value, named ? Numbers.brief(value) : ""));
                }
            }
        }
        return ticks;
    }
}
