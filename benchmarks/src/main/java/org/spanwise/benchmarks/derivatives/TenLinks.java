package org.spanwise.benchmarks.derivatives;

import java.util.Random;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.FieldSinCos;
import org.spanwise.autodiff.Kernel;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.core.lagrange.Lagrangian;

/** The mass matrix and forces of ten hanging rods of 1 kg and 1 m, from their Lagrangian. */
public final class TenLinks implements Workload {
    private static final int LINKS = 10;

    /** The time, the angles and their rates. */
    private final double[] state = new Random(1).doubles(1 + 2 * LINKS, -1, 1).toArray();

    private final DSFactory factory = new DSFactory(2 * LINKS, 2);
    private final Kernel kernel =
            Lagrangian.of(LINKS, (t, q, v) -> lagrangian(q, v)).equations().kernel();
    private final double[] massAndForces = new double[kernel.outputs()];
    private final int[] firstIndex = new int[LINKS];
    private final int[][] secondIndex = new int[LINKS][2 * LINKS];

    /** Finds once where Hipparchus keeps each derivative, to spare it the search. */
    public TenLinks() {
        for (int i = 0; i < LINKS; i++) {
            firstIndex[i] = index(i);
            for (int j = 0; j < 2 * LINKS; j++) {
                secondIndex[i][j] = index(LINKS + i, j);
            }
        }
    }

    private int index(int... variables) {
        int[] orders = new int[2 * LINKS];
        for (int variable : variables) {
            orders[variable]++;
        }
        return factory.getCompiler().getPartialDerivativeIndex(orders);
    }

    private static <T extends CalculusFieldElement<T>> T lagrangian(T[] q, T[] v) {
        T sum = q[0].newInstance(0);
        T height = sum;
        T left = sum;
        T up = sum;
        for (int k = 0; k < LINKS; k++) {
            FieldSinCos<T> angle = q[k].sinCos();
            T linkLeft = v[k].multiply(angle.sin());
            T linkUp = v[k].multiply(angle.cos());
            T centreLeft = left.add(linkLeft.multiply(0.5));
            T centreUp = up.add(linkUp.multiply(0.5));
            sum = sum.add(centreLeft
                            .multiply(centreLeft)
                            .add(centreUp.multiply(centreUp))
                            .multiply(0.5))
                    .add(v[k].multiply(v[k]).multiply(1 / 24.0))
                    .subtract(height.add(angle.sin().multiply(0.5)).multiply(9.81));
            height = height.add(angle.sin());
            left = left.add(linkLeft);
            up = up.add(linkUp);
        }
        return sum;
    }

    @Override
    public double[] compiled() {
        kernel.evaluate(state, massAndForces);
        return massAndForces;
    }

    @Override
    public double[] peer() {
        DerivativeStructure[] q = new DerivativeStructure[LINKS];
        DerivativeStructure[] v = new DerivativeStructure[LINKS];
        for (int k = 0; k < LINKS; k++) {
            q[k] = factory.variable(k, state[1 + k]);
            v[k] = factory.variable(LINKS + k, state[1 + LINKS + k]);
        }
        double[] derivatives = lagrangian(q, v).getAllDerivatives();
        double[] result = new double[massAndForces.length];
        for (int i = 0; i < LINKS; i++) {
            double force = derivatives[firstIndex[i]];
            for (int j = 0; j < LINKS; j++) {
                result[i * LINKS + j] = derivatives[secondIndex[i][LINKS + j]];
                force -= derivatives[secondIndex[i][j]] * state[1 + LINKS + j];
            }
            result[LINKS * LINKS + i] = force;
        }
        return result;
    }

    @Override
    public void check() {
        Figures.requireAgreement("The mass matrix and forces", peer(), compiled(), 1e-13);
    }
}
