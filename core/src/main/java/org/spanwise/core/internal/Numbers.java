package org.spanwise.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text for messages and summaries, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns up to six significant digits, without trailing zeros. */
    public static String brief(double value) {
        return digits(value, 6);
    }

    /** Returns a time in seconds as briefly, but with its milliseconds however late the clock is. */
    public static String time(double seconds) {
        return digits(seconds, (int) Math.max(6, Math.min(15, Math.log10(Math.abs(seconds)) + 4)));
    }

    /** Returns up to this many significant digits, without trailing zeros. */
    public static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 6)) {
            return rounded.toPlainString();
        }
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
