package org.spanwise.autodiff.internal.taylor;

import java.util.Arrays;
import org.spanwise.autodiff.Real;

/** A jet whose coefficients are traced or carry derivatives themselves. */
final class RealJet extends Jet {
    private final Real[] c;

    RealJet(Expansion expansion) {
        super(expansion, -1);
        c = new Real[monomials.size()];
        Arrays.fill(c, Real.ZERO);
    }

    @Override
    public Real get(int monomial) {
        return c[monomial];
    }

    @Override
    public Jet plus(Jet other) {
        RealJet sum = new RealJet(expansion);
        Real[] b = other.general().c;
        for (int m = 0; m < c.length; m++) {
            sum.c[m] = b[m].isZero() ? c[m] : c[m].add(b[m]);
        }
        return sum;
    }

    @Override
    public Jet minus(Jet other) {
        RealJet difference = new RealJet(expansion);
        Real[] b = other.general().c;
        for (int m = 0; m < c.length; m++) {
            difference.c[m] = b[m].isZero() ? c[m] : c[m].subtract(b[m]);
        }
        return difference;
    }

    @Override
    public Jet times(Jet other) {
        RealJet b = other.general();
        RealJet product = new RealJet(expansion);
        product.c[0] = c[0].multiply(b.c[0]);
        for (int degree = 1; degree <= monomials.order(); degree++) {
            if (b == this) {
                for (int i = degree; 2 * i >= degree; i--) {
                    product.addProduct(2 * i == degree ? 1 : 2, this, i, this, degree - i);
                }
            } else {
                product.addProduct(1, b, degree, this, 0);
                for (int i = 1; i <= degree; i++) {
                    product.addProduct(1, this, i, b, degree - i);
                }
            }
        }
        return product;
    }

    @Override
    public Jet times(Real factor) {
        RealJet product = new RealJet(expansion);
        for (int m = 0; m < c.length; m++) {
            product.c[m] = c[m].isZero() ? Real.ZERO : c[m].multiply(factor);
        }
        return product;
    }

    @Override
    public Jet truncated(Expansion target) {
        RealJet copy = new RealJet(target);
        System.arraycopy(c, 0, copy.c, 0, copy.c.length);
        return copy;
    }

    @Override
    RealJet general() {
        return this;
    }

    @Override
    Jet blank(Real value) {
        RealJet blank = new RealJet(expansion);
        blank.c[0] = value;
        return blank;
    }

    @Override
    void set(int monomial, Real value) {
        c[monomial] = value;
    }

    @Override
    void addProduct(double weight, Jet first, int i, Jet second, int j) {
        // The weight goes on the part of lower degree, which has fewer coefficients.
        Real[] a = ((RealJet) (i <= j ? first : second)).c;
        Real[] b = ((RealJet) (i <= j ? second : first)).c;
        int low = Math.min(i, j);
        int from = monomials.start(i + j - low);
        int to = monomials.start(i + j - low + 1);
        for (int m = monomials.start(low); m < monomials.start(low + 1); m++) {
            if (a[m].isZero()) {
                continue;
            }
            Real factor = weight == 1 ? a[m] : a[m].multiply(weight);
            for (int n = from; n < to; n++) {
                if (!b[n].isZero()) {
                    int at = monomials.product(m, n);
                    c[at] = c[at].add(factor.multiply(b[n]));
                }
            }
        }
    }

    @Override
    void scale(int degree, Real factor) {
        for (int m = monomials.start(degree); m < monomials.start(degree + 1); m++) {
            if (!c[m].isZero()) {
                c[m] = c[m].multiply(factor);
            }
        }
    }
}
