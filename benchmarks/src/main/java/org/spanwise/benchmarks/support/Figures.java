package org.spanwise.benchmarks.support;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints a benchmark's results, one a line, and checks the answers behind them. */
public final class Figures {
    private Figures() {}

    /** Prints {@code label: ratio}, which is above 1 where we are faster, and both times on the next line. */
    public static void ratio(String label, double peerSeconds, double ourSeconds) {
        print(label, peerSeconds / ourSeconds, "");
        System.out.println("    ours " + duration(ourSeconds) + ", peer " + duration(peerSeconds));
    }

    /** Prints {@code label: number unit}; the unit may be empty. */
    public static void print(String label, double value, String unit) {
        System.out.println((label + ": " + digits(value) + " " + unit).strip());
    }

    /** Stops the benchmark unless two answers agree to a tolerance, relative to the largest expected entry. */
    public static void requireAgreement(String what, double[] expected, double[] actual, double tolerance) {
        if (expected.length != actual.length) {
            throw new IllegalStateException(what + ": " + actual.length + " results, not " + expected.length);
        }
        double largest = 0;
        for (double value : expected) {
            largest = Math.max(largest, Math.abs(value));
        }
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(expected[i] - actual[i]) <= tolerance * largest)) {
                throw new IllegalStateException(what + ": entry " + i + " is " + actual[i] + ", not " + expected[i]);
            }
        }
    }

    private static String duration(double seconds) {
        if (seconds < 1e-3) {
            return seconds < 1e-6 ? digits(1e9 * seconds) + " ns" : digits(1e6 * seconds) + " us";
        }
        return seconds < 1 ? digits(1e3 * seconds) + " ms" : digits(seconds) + " s";
    }

    private static String digits(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).toPlainString()
                : Double.toString(value);
    }
}
