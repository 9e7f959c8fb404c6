package org.spanwise.autodiff.internal.taylor;

import java.util.Arrays;
import org.spanwise.autodiff.Real;

/** A jet whose coefficients are plain numbers: the fast path. */
final class DoubleJet extends Jet {
    final double[] c;

    DoubleJet(Expansion expansion, long variables) {
        this(expansion, variables, new double[expansion.monomials().size()]);
    }

    private DoubleJet(Expansion expansion, long variables, double[] c) {
        super(expansion, variables);
        this.c = c;
    }

    @Override
    public Real get(int monomial) {
        return Real.of(c[monomial]);
    }

    @Override
    public void copyValues(double[] values, int first) {
        System.arraycopy(c, 0, values, first, c.length);
    }

    @Override
    public Jet plus(Jet other) {
        if (!(other instanceof DoubleJet b)) {
            return general().plus(other);
        }
        double[] sum = new double[c.length];
        for (int m = 0; m < sum.length; m++) {
            sum[m] = c[m] + b.c[m];
        }
        return new DoubleJet(expansion, variables | b.variables, sum);
    }

    @Override
    public Jet minus(Jet other) {
        if (!(other instanceof DoubleJet b)) {
            return general().minus(other);
        }
        double[] difference = new double[c.length];
        for (int m = 0; m < difference.length; m++) {
            difference[m] = c[m] - b.c[m];
        }
        return new DoubleJet(expansion, variables | b.variables, difference);
    }

    @Override
    public Jet times(Jet other) {
        if (!(other instanceof DoubleJet that)) {
            return general().times(other);
        }
        // Zeros are skipped in the outer loop only, so the factor in fewer variables goes there.
        boolean swap = Long.bitCount(variables) > Long.bitCount(that.variables);
        double[] a = swap ? that.c : c;
        double[] b = swap ? c : that.c;
        double[] product = new double[a.length];
        double a0 = a[0];
        double b0 = b[0];
        for (int m = 0; m < product.length; m++) {
            product[m] = a0 * b[m] + b0 * a[m];
        }
        product[0] = a0 * b0;
        for (int m = 1, end = monomials.start(monomials.order()); m < end; m++) {
            int[] row = monomials.products(m);
            double am = a[m];
            double bm = b[m];
            if (variables != that.variables) {
                if (am != 0) {
                    scatter(product, row, am, b, 1, row.length);
                }
            } else if (m >= row.length) {
                break;
            } else if (am != 0 || bm != 0) {
                // Taking each pair of monomials both ways at once halves the stores and leaves only long loops.
                product[row[m]] += am * bm;
                for (int n = m + 1; n < row.length; n++) {
                    product[row[n]] += am * b[n] + bm * a[n];
                }
            }
        }
        return new DoubleJet(expansion, variables | that.variables, product);
    }

    @Override
    public Jet times(Real factor) {
        if (!factor.isConstant()) {
            return general().times(factor);
        }
        double scale = factor.value();
        double[] product = new double[c.length];
        for (int m = 0; m < product.length; m++) {
            product[m] = scale * c[m];
        }
        return new DoubleJet(expansion, variables, product);
    }

    @Override
    public Jet truncated(Expansion target) {
        return new DoubleJet(
                target, variables, Arrays.copyOf(c, target.monomials().size()));
    }

    @Override
    RealJet general() {
        RealJet general = new RealJet(expansion);
        for (int m = 0; m < c.length; m++) {
            if (c[m] != 0) {
                general.set(m, get(m));
            }
        }
        return general;
    }

    @Override
    Jet blank(Real value) {
        DoubleJet blank = new DoubleJet(expansion, variables);
        blank.set(0, value);
        return blank;
    }

    @Override
    void set(int monomial, Real value) {
        c[monomial] = value.value();
    }

    @Override
    void addProduct(double weight, Jet first, int i, Jet second, int j) {
        double[] a = ((DoubleJet) first).c;
        double[] b = ((DoubleJet) second).c;
        int end = monomials.start(i + 1);
        if (j == 0) {
            double factor = weight * b[0];
            for (int m = monomials.start(i); m < end; m++) {
                c[m] += factor * a[m];
            }
        } else if (i > j) {
            addProduct(weight, second, j, first, i); // Keeps the inner loop the long one.
        } else {
            for (int m = monomials.start(i); m < end; m++) {
                if (a[m] != 0) {
                    scatter(c, monomials.products(m), weight * a[m], b, monomials.start(j), monomials.start(j + 1));
                }
            }
        }
    }

    private static void scatter(double[] sum, int[] row, double factor, double[] b, int from, int to) {
        for (int n = from; n < to; n++) {
            sum[row[n]] += factor * b[n];
        }
    }

    @Override
    void scale(int degree, Real factor) {
        double scale = factor.value();
        for (int m = monomials.start(degree), end = monomials.start(degree + 1); m < end; m++) {
            c[m] *= scale;
        }
    }
}
