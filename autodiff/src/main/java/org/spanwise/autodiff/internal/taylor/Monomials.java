package org.spanwise.autodiff.internal.taylor;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Numbers the monomials in some variables up to some order: by degree, then as sorted lists of variables in dictionary
 * order (1, x, y, xx, xy, yy, ...). A lower order's numbering is a prefix of a higher one's. Immutable.
 */
public final class Monomials {
    private static final int MOST_CACHED = 256;
    private static final int LARGEST_CACHED = 200_000;
    private static final Map<Long, Monomials> CACHE = new ConcurrentHashMap<>();

    private final int variables;
    private final int order;
    private final int[] start;
    /** Each monomial but the first is its parent times its last variable. */
    private final int[] parent;

    private final int[] last;
    private final int[] firstChild;
    /** Row m gives m × n for each n that keeps the product within the order. The top degree has no rows. */
    private final int[][] products;

    private Monomials(int variables, int order, int size) {
        this.variables = variables;
        this.order = order;
        start = new int[order + 2];
        parent = new int[size];
        last = new int[size];
        firstChild = new int[size];
        start[1] = 1;
        int count = 1;
        for (int degree = 0; degree < order; degree++) {
            for (int m = start[degree]; m < start[degree + 1]; m++) {
                firstChild[m] = count;
                for (int v = last[m]; v < variables; v++) {
                    parent[count] = m;
                    last[count++] = v;
                }
            }
            start[degree + 2] = count;
        }
        products = new int[start[order]][];
        for (int degree = 1; degree < order; degree++) {
            for (int m = start[degree]; m < start[degree + 1]; m++) {
                int[] row = new int[start[order - degree + 1]];
                row[0] = m;
                for (int n = 1; n < row.length; n++) {
                    row[n] = times(row[parent[n]], last[n]);
                }
                products[m] = row;
            }
        }
    }

    /** Returns the numbering, or refuses at once if working with it cannot fit in memory. */
    public static Monomials of(int variables, int order) {
        if (order < 0) {
            throw new IllegalArgumentException("The order must not be negative, but is " + order);
        }
        long key = ((long) variables << 32) + order;
        Monomials monomials = CACHE.get(key);
        if (monomials == null) {
            double size = binomial(variables, order);
            double table = binomial(2L * variables, order);
            // Each variable is a polynomial itself, and any calculation holds some more.
            double bytes = size * (8.0 * (variables + 16) + 12) + 4 * table + 4.0 * order;
            if (size > Integer.MAX_VALUE - 8
                    || bytes > 0.8 * Runtime.getRuntime().maxMemory()) {
                throw new IllegalArgumentException("Order " + order + " in " + variables + " variables has "
                        + count(variables, order, size) + " coefficients per number, too many for the "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB that Java may use. Lower the order, expand"
                        + " in fewer variables or along one direction, or use a Kernel's sparse Jacobian.");
            }
            monomials = new Monomials(variables, order, (int) Math.round(size));
            if (table <= LARGEST_CACHED) {
                if (CACHE.size() >= MOST_CACHED) {
                    CACHE.clear();
                }
                CACHE.put(key, monomials);
            }
        }
        return monomials;
    }

    private static double binomial(long a, long b) {
        double result = 1;
        for (long k = 1; k <= Math.min(a, b) && Double.isFinite(result); k++) {
            result = result * (Math.max(a, b) + k) / k;
        }
        return result;
    }

    private static String count(long a, long b, double estimate) {
        if (!Double.isFinite(estimate)) {
            return "over 1e300";
        }
        BigInteger exact = BigInteger.ONE;
        for (long k = 1; k <= Math.min(a, b); k++) {
            exact = exact.multiply(BigInteger.valueOf(Math.max(a, b) + k)).divide(BigInteger.valueOf(k));
        }
        return new BigDecimal(exact, new MathContext(20)).toString();
    }

    public int variables() {
        return variables;
    }

    public int order() {
        return order;
    }

    public int size() {
        return parent.length;
    }

    /** Returns the first monomial of a degree, which may be one more than the order. */
    public int start(int degree) {
        return start[degree];
    }

    /** Returns the highest variable in a monomial; 0 for the constant. */
    public int last(int monomial) {
        return last[monomial];
    }

    /** Multiplies a monomial below the top degree by a variable. */
    public int times(int monomial, int variable) {
        // Take off the higher variables, append this one, and put them back in ascending order.
        if (variable >= last[monomial]) {
            return firstChild[monomial] + variable - last[monomial];
        }
        return times(times(parent[monomial], variable), last[monomial]);
    }

    /** Multiplies two monomials whose degrees add up to no more than the order. */
    public int product(int m, int n) {
        return m == 0 || n == 0 ? m + n : products[m][n];
    }

    int[] products(int monomial) {
        return products[monomial];
    }

    /** Returns the monomial with one exponent for each variable. */
    public int index(int[] exponents) {
        if (exponents.length != variables) {
            throw new IllegalArgumentException(
                    "Give one exponent for each of the " + variables + " variables, not " + exponents.length);
        }
        long degree = 0;
        for (int exponent : exponents) {
            if (exponent < 0) {
                throw new IllegalArgumentException("An exponent must not be negative, but one is " + exponent);
            }
            degree += exponent;
        }
        requireOrder(degree);
        int monomial = 0;
        for (int v = 0; v < variables; v++) {
            for (int k = 0; k < exponents[v]; k++) {
                monomial = times(monomial, v);
            }
        }
        return monomial;
    }

    public void requireOrder(long wanted) {
        if (wanted > order) {
            throw new IllegalArgumentException(
                    "A derivative of order " + wanted + " was asked of an expansion of order " + order);
        }
    }

    public int[] exponents(int monomial) {
        int[] exponents = new int[variables];
        for (int m = monomial; m > 0; m = parent[m]) {
            exponents[last[m]]++;
        }
        return exponents;
    }

    /** Returns the product of the exponents' factorials, which turns a coefficient into a derivative. */
    public double factorial(int monomial) {
        double factorial = 1;
        int repeats = 0;
        int previous = -1;
        for (int m = monomial; m > 0; m = parent[m]) {
            repeats = last[m] == previous ? repeats + 1 : 1;
            previous = last[m];
            factorial *= repeats;
        }
        return factorial;
    }

    /** Returns the bits of the variables in a monomial; see {@link Jet#variables}. */
    long bits(int monomial) {
        long bits = 0;
        for (int m = monomial; m > 0; m = parent[m]) {
            bits |= bit(last[m]);
        }
        return bits;
    }

    static long bit(int variable) {
        return 1L << Math.min(variable, 63);
    }
}
