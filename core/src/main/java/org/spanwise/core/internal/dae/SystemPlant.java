package org.spanwise.core.internal.dae;

import java.util.Arrays;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.ode.DaeSystem;

/** A user's own {@link DaeSystem}, for one run. */
public final class SystemPlant extends ArrayPlant {
    private final DaeSystem system;
    private final Pattern pattern;
    private final double[] y;
    private final double[] rate;
    private final double[] out;
    private final double[] byValueEntries;
    private final double[] byRateEntries;

    public SystemPlant(Description description, double[] slots, DaeSystem system) {
        super(description, slots);
        this.system = system;
        pattern = new Pattern(system.columnStarts().clone(), system.rows().clone());
        requirePattern();
        y = new double[size];
        rate = new double[size];
        out = new double[size];
        byValueEntries = new double[pattern.rows.length];
        byRateEntries = new double[pattern.rows.length];
    }

    private void requirePattern() {
        int[] starts = pattern.columnStarts;
        if (starts.length != size + 1 || starts[0] != 0 || starts[size] != pattern.rows.length) {
            throw new IllegalArgumentException(
                    "columnStarts must have " + (size + 1) + " entries, from 0 to " + pattern.rows.length);
        }
        for (int column = 0; column < size; column++) {
            Require.within("the end of column " + column, starts[column + 1], starts[column], pattern.rows.length);
            for (int p = starts[column]; p < starts[column + 1]; p++) {
                int least = p == starts[column] ? 0 : pattern.rows[p - 1] + 1;
                if (pattern.rows[p] < least || pattern.rows[p] >= size) {
                    throw new IllegalArgumentException("The rows of column " + column + " must ascend below " + size);
                }
            }
        }
    }

    @Override
    Pattern pattern() {
        return pattern;
    }

    @Override
    public void residual(double time, double[] values, double[] rates, double[] residual) {
        copy(values, rates);
        try {
            system.residual(time, y, rate, out);
        } catch (RuntimeException e) {
            throw UserCode.failure("The equations", time, e);
        }
        System.arraycopy(out, 0, residual, 0, size);
    }

    @Override
    public void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate) {
        copy(values, rates);
        try {
            system.jacobian(time, y, rate, byValue, byRate);
        } catch (RuntimeException e) {
            throw UserCode.failure("The Jacobian", time, e);
        }
    }

    private void copy(double[] values, double[] rates) {
        System.arraycopy(values, 0, y, 0, size);
        System.arraycopy(rates, 0, rate, 0, size);
    }

    @Override
    public void prepareTangents(double time, double[] values, double[] rates) {
        jacobian(time, values, rates, byValueEntries, byRateEntries);
    }

    @Override
    public void cotangent(double[] weights, double[] gradient) {
        for (int column = 0; column < size; column++) {
            for (int p = pattern.columnStarts[column]; p < pattern.columnStarts[column + 1]; p++) {
                gradient[column] += byValueEntries[p] * weights[pattern.rows[p]];
                gradient[size + column] += byRateEntries[p] * weights[pattern.rows[p]];
            }
        }
    }

    @Override
    public void tangent(double[] direction, double[] result) {
        Arrays.fill(result, 0);
        for (int column = 0; column < size; column++) {
            for (int p = pattern.columnStarts[column]; p < pattern.columnStarts[column + 1]; p++) {
                result[pattern.rows[p]] +=
                        byValueEntries[p] * direction[column] + byRateEntries[p] * direction[size + column];
            }
        }
    }
}
