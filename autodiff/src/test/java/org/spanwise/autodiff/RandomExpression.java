package org.spanwise.autodiff;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.CalculusFieldElement;

/** A random function with shared subexpressions, on any number type. Arguments are kept inside each domain. */
record RandomExpression(long seed, int steps, int outputs) {
    <T extends CalculusFieldElement<T>> List<T> apply(T[] x) {
        Random random = new Random(seed);
        List<T> pool = new ArrayList<>(List.of(x));
        pool.add(x[0].newInstance(0.7));
        for (int i = 0; i < steps; i++) {
            T a = pool.get(pool.size() - 1 - random.nextInt(Math.min(pool.size(), 6)));
            T b = pool.get(random.nextInt(pool.size()));
            T result = step(random.nextInt(36), a, b, random.nextInt(9) * 0.25 - 1);
            pool.add(result.divide(result.multiply(result).multiply(0.3).add(1.0)));
        }
        List<T> results = new ArrayList<>();
        for (int i = 0; i < outputs; i++) {
            results.add(pool.get(i == 0 ? pool.size() - 1 : random.nextInt(pool.size())));
        }
        return results;
    }

    Real[] real(Real[] x) {
        return apply(x).toArray(new Real[0]);
    }

    private static <T extends CalculusFieldElement<T>> T step(int kind, T a, T b, double c) {
        T positive = a.multiply(a).add(0.6);
        T small = a.sin().multiply(0.7);
        return switch (kind) {
            case 0, 1, 2 -> a.add(b);
            case 3, 4 -> a.subtract(b);
            case 5, 6, 7 -> a.multiply(b);
            case 8 -> b.divide(positive.negate());
            case 9 -> a.multiply(c).add(b.negate());
            case 10 -> positive.sqrt();
            case 11 -> positive.negate().cbrt();
            case 12 -> positive.pow(3 * c);
            case 13 -> positive.pow(b);
            case 14 -> a.pow(3).negate();
            case 15 -> a.exp();
            case 16 -> a.negate().expm1();
            case 17 -> positive.log();
            case 18 -> small.log1p();
            case 19 -> a.negate().cos();
            case 20 -> small.tan();
            case 21 -> small.asin();
            case 22 -> small.negate().acos();
            case 23 -> a.atan();
            case 24 -> b.atan2(positive);
            case 25 -> a.sinh();
            case 26 -> a.cosh();
            case 27 -> a.tanh();
            case 28 -> a.asinh();
            case 29 -> positive.add(1.0).acosh();
            case 30 -> small.atanh();
            case 31 -> a.add(0.123).abs();
            case 32 -> positive.hypot(b.add(3.0));
            case 33 -> positive.log10().add(a.add(0.123).floor());
            case 34 -> positive.rootN(5).scalb(-1);
            default -> a.add(0.123).remainder(0.77).copySign(b.add(0.0123));
        };
    }
}
