package org.spanwise.core.internal.ode;

/** The unknowns over one step, in powers of the fraction of the step. */
public final class Polynomial {
    final double[][] coefficients;
    int degree;
    double start;
    double length = 1;

    Polynomial(int maxDegree, int size) {
        coefficients = new double[maxDegree + 1][size];
    }

    public double start() {
        return start;
    }

    public Polynomial copy() {
        Polynomial copy = new Polynomial(degree, coefficients[0].length);
        for (int k = 0; k <= degree; k++) {
            System.arraycopy(coefficients[k], 0, copy.coefficients[k], 0, coefficients[k].length);
        }
        copy.degree = degree;
        copy.start = start;
        copy.length = length;
        return copy;
    }

    public void evaluate(double time, double[] values, double[] rates) {
        double fraction = (time - start) / length;
        double perTime = degree / length;
        double[] top = coefficients[degree];
        for (int i = 0; i < values.length; i++) {
            values[i] = top[i];
            rates[i] = top[i] * perTime;
        }
        for (int k = degree - 1; k > 0; k--) {
            double[] row = coefficients[k];
            perTime = k / length;
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] * fraction + row[i];
                rates[i] = rates[i] * fraction + row[i] * perTime;
            }
        }
        double[] first = coefficients[0];
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] * fraction + first[i];
        }
    }
}
