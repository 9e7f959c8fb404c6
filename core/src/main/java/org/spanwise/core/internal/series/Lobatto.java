package org.spanwise.core.internal.series;

import java.util.Arrays;
import org.spanwise.core.internal.Legendre;

/** Gauss-Lobatto points on [0, 1], with the weights that integrate a function from its values there. */
final class Lobatto {
    /** A multiple of four, since sums take that many at a time. */
    static final int POINTS = 20;

    static final double[] NODES = new double[POINTS];

    /** Row i integrates from 0 to node i. */
    static final double[][] INTEGRALS = new double[POINTS][POINTS];

    /** Rows that give the share of the last two Legendre terms in those integrals: an estimate of their error. */
    static final double[][] TAILS = new double[2][POINTS];

    static {
        int last = POINTS - 1;
        double[][] legendre = new double[POINTS][POINTS + 1];
        for (int j = 0; j < POINTS; j++) {
            double x = Legendre.lobattoPoint(last, j);
            NODES[j] = (1 + x) / 2;
            Arrays.setAll(legendre[j], degree -> Legendre.value(degree, x));
        }
        for (int j = 0; j < POINTS; j++) {
            double weight = 1 / (last * POINTS * legendre[j][last] * legendre[j][last]);
            for (int k = 0; k < POINTS; k++) {
                double coefficient = weight * legendre[j][k] * (k == last ? last : 2 * k + 1);
                for (int i = 1; i < POINTS; i++) {
                    double area = k == 0 ? NODES[i] : (legendre[i][k + 1] - legendre[i][k - 1]) / (4 * k + 2);
                    INTEGRALS[i][j] += coefficient * area;
                }
                if (k >= last - 1) {
                    TAILS[last - k][j] = coefficient / (2 * k + 1);
                }
            }
        }
    }

    private Lobatto() {}
}
