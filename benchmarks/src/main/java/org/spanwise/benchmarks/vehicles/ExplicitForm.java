package org.spanwise.benchmarks.vehicles;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.ode.DaeSystem;

/**
 * A model's compiled equations F(t, y, ẏ) = 0 of index 1, as ẏ = f(t, y) for Hipparchus. The rates and the algebraic values
 * come from one chord iteration from the last answer, which is enough. Its matrix, mainly the mass matrix, changes slowly, so it is
 * factorised only now and then. A call then costs one residual and one sparse solution. The one
 * equation that holds neither rates nor algebraic values, the unit length of a quaternion, is replaced by its derivative.
 */
final class ExplicitForm implements OrdinaryDifferentialEquation {
    private static final int CALLS_PER_FACTORISATION = 200;

    private final int[] differential;
    private final boolean[] hasRate;
    private final double[] values;
    private final double[] rates;
    private final double[] residual;
    private final double[] scales;
    private final double[] byValue;
    private final double[] byRate;
    private final int[] starts;
    private final int[] rows;
    private final int unitLength;
    private final int[] quaternion;
    private final SparseLu matrix;
    private DaeSystem system;
    private int calls;

    ExplicitForm(DaeSystem system, double time, double[] start) {
        this.system = system;
        int size = system.size();
        values = start.clone();
        rates = new double[size];
        residual = new double[size];
        scales = IntStream.range(0, size).mapToDouble(system::scale).toArray();
        starts = system.columnStarts();
        byValue = new double[starts[size]];
        byRate = new double[starts[size]];
        rows = system.rows();
        matrix = new SparseLu(starts, rows);
        system.jacobian(time, values, rates, byValue, byRate);
        hasRate = new boolean[size];
        for (int j = 0; j < size; j++) {
            hasRate[j] = Arrays.stream(byRate, starts[j], starts[j + 1]).anyMatch(entry -> entry != 0);
        }
        differential = IntStream.range(0, size).filter(j -> hasRate[j]).toArray();
        boolean[] solvable = new boolean[size];
        for (int j = 0; j < size; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                solvable[rows[k]] |= !hasRate[j] || byRate[k] != 0;
            }
        }
        unitLength =
                IntStream.range(0, size).filter(i -> !solvable[i]).findFirst().orElseThrow();
        quaternion = IntStream.range(0, size)
                .filter(j -> Arrays.binarySearch(rows, starts[j], starts[j + 1], unitLength) >= 0)
                .toArray();
    }

    /** Goes on with the equations that hold after an event. */
    void switchTo(DaeSystem next) {
        system = next;
        calls = 0;
    }

    /** Returns the entries that belong to the unknowns which Hipparchus integrates. */
    double[] pick(double[] all) {
        return Arrays.stream(differential).mapToDouble(j -> all[j]).toArray();
    }

    @Override
    public int getDimension() {
        return differential.length;
    }

    @Override
    public double[] computeDerivatives(double time, double[] state) {
        for (int i = 0; i < state.length; i++) {
            values[differential[i]] = state[i];
        }
        int rounds = calls == 0 ? 3 : 1;
        if (calls++ % CALLS_PER_FACTORISATION == 0) {
            factorise(time);
        }
        for (int round = 0; round < rounds; round++) {
            system.residual(time, values, rates, residual);
            residual[unitLength] = 0;
            for (int j : quaternion) {
                residual[unitLength] += 2 * values[j] * rates[j];
            }
            matrix.solve(residual);
            for (int j = 0; j < residual.length; j++) {
                double[] sought = hasRate[j] ? rates : values;
                sought[j] -= residual[j];
            }
        }
        double[] result = new double[state.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = rates[differential[i]];
        }
        return result;
    }

    private void factorise(double time) {
        system.jacobian(time, values, rates, byValue, byRate);
        for (int j = 0; j < hasRate.length; j++) {
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                if (!hasRate[j] || rows[k] == unitLength) {
                    byRate[k] = byValue[k];
                }
            }
        }
        if (!matrix.factor(byRate, scales)) {
            throw new ArithmeticException("The explicit solution has diverged at " + time + " s");
        }
    }
}
