package org.spanwise.aero.internal.multipole;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cartesian Taylor expansions of the vector potential, cut off at a total order. They expand the smoothed kernel itself,
 * so they hold inside the cores too. Each term has three numbers, one for each component. Immutable.
 */
final class Expansions {
    final int terms;
    final int sourceTerms;
    private final int order;
    private final int[] degree;
    private final int[] axis;
    private final int[] parent;
    private final int[] grandparent;
    private final double[] exponent;
    private final double[] inverseExponent;

    /** For each term, the term that is its product with each of the first few. */
    private final int[][] products;

    Expansions(int order) {
        this.order = order;
        List<List<Integer>> powers = new ArrayList<>();
        Map<List<Integer>, Integer> places = new HashMap<>();
        for (int total = 0; total <= order; total++) {
            for (int i = total; i >= 0; i--) {
                for (int j = total - i; j >= 0; j--) {
                    places.put(List.of(i, j, total - i - j), powers.size());
                    powers.add(List.of(i, j, total - i - j));
                }
            }
        }
        terms = powers.size();
        sourceTerms = upTo(order - 1);
        degree = new int[terms];
        axis = new int[terms];
        parent = new int[terms];
        grandparent = new int[terms];
        exponent = new double[terms];
        inverseExponent = new double[terms];
        products = new int[terms][];
        for (int term = 0; term < terms; term++) {
            List<Integer> own = powers.get(term);
            degree[term] = own.get(0) + own.get(1) + own.get(2);
            products[term] = powers.subList(0, upTo(order - degree[term])).stream()
                    .mapToInt(other -> places.getOrDefault(
                            List.of(own.get(0) + other.get(0), own.get(1) + other.get(1), own.get(2) + other.get(2)),
                            0))
                    .toArray();
            if (term > 0) {
                int along = own.get(0) > 0 ? 0 : own.get(1) > 0 ? 1 : 2;
                List<Integer> lower = new ArrayList<>(own);
                axis[term] = along;
                exponent[term] = own.get(along);
                inverseExponent[term] = 1 / exponent[term];
                lower.set(along, own.get(along) - 1);
                parent[term] = places.getOrDefault(lower, 0);
                lower.set(along, own.get(along) - 2);
                grandparent[term] = places.getOrDefault(lower, 0);
            }
        }
    }

    private static int upTo(int degree) {
        return (degree + 1) * (degree + 2) * (degree + 3) / 6;
    }

    /** The scratch space and operations of one thread. */
    final class Worker {
        private final double[] offset = new double[3];
        private final double[] monomials = new double[terms];
        private final double[] radial = new double[order + 1];
        private double[] derivatives = new double[terms];
        private double[] higher = new double[terms];

        private void monomials(double x, double y, double z, int count) {
            offset[0] = x;
            offset[1] = y;
            offset[2] = z;
            monomials[0] = 1;
            for (int term = 1; term < count; term++) {
                monomials[term] = monomials[parent[term]] * offset[axis[term]] * inverseExponent[term];
            }
        }

        /** Adds a particle, given the cell's centre less its position. */
        void addParticle(double x, double y, double z, double ax, double ay, double az, double[] moments) {
            monomials(x, y, z, sourceTerms);
            for (int term = 0; term < sourceTerms; term++) {
                moments[3 * term] += monomials[term] * ax;
                moments[3 * term + 1] += monomials[term] * ay;
                moments[3 * term + 2] += monomials[term] * az;
            }
        }

        /** Adds a child's moments to its parent's, given the parent's centre less the child's. */
        void addChild(double x, double y, double z, double[] child, double[] moments) {
            monomials(x, y, z, sourceTerms);
            for (int term = 0; term < sourceTerms; term++) {
                int[] product = products[term];
                for (int k = 0; k < product.length && product[k] < sourceTerms; k++) {
                    moments[3 * product[k]] += monomials[k] * child[3 * term];
                    moments[3 * product[k] + 1] += monomials[k] * child[3 * term + 1];
                    moments[3 * product[k] + 2] += monomials[k] * child[3 * term + 2];
                }
            }
        }

        /** Adds the field of a source cell to a target cell's series, given the target's centre less the source's. */
        void addField(double x, double y, double z, double coreSquared, double[] moments, double[] series) {
            differentiate(x, y, z, coreSquared);
            double[] slopes = derivatives;
            for (int term = 1; term < terms; term++) {
                int[] product = products[term];
                double a = 0;
                double b = 0;
                double c = 0;
                for (int k = 0; k < product.length; k++) {
                    double slope = slopes[product[k]];
                    a += slope * moments[3 * k];
                    b += slope * moments[3 * k + 1];
                    c += slope * moments[3 * k + 2];
                }
                series[3 * term] += a;
                series[3 * term + 1] += b;
                series[3 * term + 2] += c;
            }
        }

        /** The kernel is 1/ρ + σ²/2ρ³ with ρ² = r² + σ². Its derivatives follow McMurchie and Davidson's recurrence. */
        private void differentiate(double x, double y, double z, double coreSquared) {
            offset[0] = x;
            offset[1] = y;
            offset[2] = z;
            double inverse = 1 / (x * x + y * y + z * z + coreSquared);
            double power = Math.sqrt(inverse);
            for (int n = 0; n <= order; n++) {
                radial[n] = power * (1 + (n + 0.5) * coreSquared * inverse);
                power *= -(2 * n + 1) * inverse;
            }
            for (int n = order; n >= 0; n--) {
                double[] previous = derivatives;
                double[] next = higher;
                next[0] = radial[n];
                for (int term = 1, count = upTo(order - n); term < count; term++) {
                    next[term] = offset[axis[term]] * previous[parent[term]]
                            + (exponent[term] - 1) * previous[grandparent[term]];
                }
                derivatives = next;
                higher = previous;
            }
        }

        /** Adds a parent's series to its child's, given the child's centre less the parent's. */
        void handDown(double x, double y, double z, double[] series, double[] child) {
            monomials(x, y, z, sourceTerms);
            for (int term = 1; term < terms; term++) {
                int[] product = products[term];
                for (int k = 0; k < product.length; k++) {
                    child[3 * term] += monomials[k] * series[3 * product[k]];
                    child[3 * term + 1] += monomials[k] * series[3 * product[k] + 1];
                    child[3 * term + 2] += monomials[k] * series[3 * product[k] + 2];
                }
            }
        }

        /** Adds the curl of a series at an offset from its centre to three numbers. */
        void addCurl(double x, double y, double z, double[] series, double[] out, int at) {
            monomials(x, y, z, sourceTerms);
            double u = 0;
            double v = 0;
            double w = 0;
            for (int k = 0; k < sourceTerms; k++) {
                int byX = 3 * products[1][k];
                int byY = 3 * products[2][k];
                int byZ = 3 * products[3][k];
                u += monomials[k] * (series[byY + 2] - series[byZ + 1]);
                v += monomials[k] * (series[byZ] - series[byX + 2]);
                w += monomials[k] * (series[byX + 1] - series[byY]);
            }
            out[at] += u;
            out[at + 1] += v;
            out[at + 2] += w;
        }
    }
}
