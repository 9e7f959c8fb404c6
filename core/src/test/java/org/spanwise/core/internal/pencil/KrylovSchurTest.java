package org.spanwise.core.internal.pencil;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class KrylovSchurTest {
    /** A triangular map, which is far from normal, has its diagonal for eigenvalues. */
    @Test
    void findsTheDominantEigenvaluesOfAnyOperator() {
        int size = 300;
        IntFunction<Complex> diagonal = k -> new Complex(Math.log(0.9) * k, k).exp();
        Operator triangular = new Operator() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public ComplexVector apply(ComplexVector vector) {
                ComplexVector product = new ComplexVector(size);
                for (int k = 0; k < size; k++) {
                    Complex above = k + 1 < size ? vector.get(k + 1).multiply(0.3 * Math.pow(0.9, k)) : Complex.ZERO;
                    Complex entry = diagonal.apply(k).multiply(vector.get(k)).add(above);
                    product.re[k] = entry.getReal();
                    product.im[k] = entry.getImaginary();
                }
                return product;
            }
        };
        KrylovSchur search = new KrylovSchur(triangular, 1, 7, new Random(1));
        assertTrue(search.lockAbove(found -> 0.5));
        for (int k = 0; k < 7; k++) {
            assertEquals(0, search.values().get(k).subtract(diagonal.apply(k)).norm(), 1e-10);
        }
    }
}
