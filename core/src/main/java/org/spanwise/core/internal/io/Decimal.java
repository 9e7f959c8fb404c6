package org.spanwise.core.internal.io;

/** Decimal numbers as engineering programs write them: 1.5, .5, 1., 1e-3, 1.0D+03, and Fortran's 1.0-100. */
public final class Decimal {
    private static final int LONGEST = 400;
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimal() {}

    /** Returns whether the text is a finite number. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text));
    }

    /** Returns the correctly rounded value, or NaN if the text is anything but a finite decimal number. */
    public static double parse(String text) {
        int end = text.length();
        if (end == 0 || end > LONGEST) {
            return Double.NaN;
        }
        int i = isSign(text.charAt(0)) ? 1 : 0;
        long mantissa = 0;
        int digits = 0;
        int significant = 0;
        int point = -1;
        for (; i < end; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
                if ((significant > 0 || c != '0') && ++significant <= 15) {
                    mantissa = 10 * mantissa + (c - '0');
                }
            } else if (c == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        double exponent = i == end ? 0 : exponent(text, i, point >= 0);
        if (digits == 0 || Double.isNaN(exponent)) {
            return Double.NaN;
        }
        int scale = (int) exponent - (point < 0 ? 0 : digits - point);
        if (significant <= 15 && Math.abs(scale) < POWERS.length) {
            // Both operands are exact, so the one operation rounds correctly.
            double value = scale < 0 ? mantissa / POWERS[-scale] : mantissa * POWERS[scale];
            return text.charAt(0) == '-' ? -value : value;
        }
        double value = Double.parseDouble(text.substring(0, i) + "e" + (int) exponent);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double exponent(String text, int start, boolean afterPoint) {
        int i = start;
        if ("eEdD".indexOf(text.charAt(i)) >= 0) {
            i++;
        } else if (!afterPoint || !isSign(text.charAt(i))) {
            // Without its letter an exponent needs a point before it, or the range 10-20 would pass.
            return Double.NaN;
        }
        int sign = 1;
        if (i < text.length() && isSign(text.charAt(i))) {
            sign = text.charAt(i++) == '-' ? -1 : 1;
        }
        if (i == text.length()) {
            return Double.NaN;
        }
        int exponent = 0;
        for (; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return Double.NaN;
            }
            exponent = Math.min(10 * exponent + (c - '0'), 9999);
        }
        return sign * exponent;
    }

    private static boolean isSign(char c) {
        return c == '-' || c == '+';
    }
}
