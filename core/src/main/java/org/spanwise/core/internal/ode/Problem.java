package org.spanwise.core.internal.ode;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.ode.StepStatistics;

/**
 * A system in the course of integration: its current point, its latest Jacobian, the norm in which errors are
 * measured, the work done, and the reason for the latest failure.
 *
 * <p>The system may be a whole number of times larger than its Jacobian. The Jacobian then stands for each diagonal
 * block, as it does for sensitivity equations.
 */
public final class Problem {
    private enum Trouble {
        NOT_FINITE,
        JACOBIAN_NOT_FINITE,
        SINGULAR,
        DIVERGED,
        INACCURATE
    }

    public final DaeSystem system;
    public final Settings settings;
    public final int size;
    public final double[] values;
    public final double[] rates;
    public double time;

    /** The bound on an adaptive step. */
    public double longestStep;

    /** Whether some unknown has an index above 1. */
    public final boolean constrained;

    final int blockSize;
    final int[] columnStarts;
    final int[] rows;
    final double[] byValue;
    final double[] byRate;
    final int[] index;
    final double[] scales;
    final double[] absolute;
    final double[] weights;

    /** Whether the rate of each unknown has appeared in any Jacobian so far, and whether each equation held one. */
    final boolean[] differential;

    final boolean[] differentialRow;

    long steps;
    long rejections;
    long convergenceFailures;
    long factorizations;
    long jacobians;
    private long residuals;

    private Trouble trouble = Trouble.DIVERGED;
    private int place;
    private int otherPlace;
    private int infiniteColumn = -1;
    private int infiniteRow;

    public Problem(DaeSystem system, Settings settings) {
        this.system = system;
        this.settings = settings;
        longestStep = settings.step;
        size = system.size();
        columnStarts = system.columnStarts();
        rows = system.rows();
        blockSize = columnStarts.length - 1;
        values = new double[size];
        rates = new double[size];
        byValue = new double[rows.length];
        byRate = new double[rows.length];
        index = new int[size];
        scales = new double[size];
        absolute = new double[size];
        weights = new double[size];
        differential = new boolean[size];
        differentialRow = new boolean[size];
        double[] given = settings.absoluteTolerances;
        if (given.length > 1) {
            Require.length("the absolute tolerances", given, blockSize);
        }
        double share = Math.max(0.01 * settings.relativeTolerance, Math.min(settings.relativeTolerance, 1e-11));
        boolean any = false;
        for (int i = 0; i < size; i++) {
            index[i] = system.index(i);
            scales[i] = system.scale(i);
            any |= index[i] > 1;
            absolute[i] =
                    given.length == 0 ? share * scales[i] : given[i % given.length] * scales[i] / scales[i % blockSize];
        }
        constrained = any;
    }

    /** Writes the residual, and returns whether it is finite. */
    boolean residual(double at, double[] y, double[] rate, double[] residual) {
        residuals++;
        system.residual(at, y, rate, residual);
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(residual[i])) {
                return note(Trouble.NOT_FINITE, i, i);
            }
        }
        return true;
    }

    /** Renews the Jacobian. It only guides iterations, so an infinite slope, as of √y at zero, can count as none. */
    void linearize(double at, double[] y, double[] rate) {
        jacobians++;
        system.jacobian(at, y, rate, byValue, byRate);
        infiniteColumn = -1;
        for (int column = 0; column < blockSize; column++) {
            for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                if (!Double.isFinite(byValue[p] + byRate[p])) {
                    byValue[p] = Double.isFinite(byValue[p]) ? byValue[p] : 0;
                    byRate[p] = Double.isFinite(byRate[p]) ? byRate[p] : 0;
                    infiniteColumn = column;
                    infiniteRow = rows[p];
                }
                if (byRate[p] != 0 && !(differential[column] && differentialRow[rows[p]])) {
                    for (int offset = 0; offset < size; offset += blockSize) {
                        differential[offset + column] = true;
                        differentialRow[offset + rows[p]] = true;
                    }
                }
            }
        }
    }

    /** Returns an algebraic unknown of higher index, such as the force in a joint, or -1 if there is none. */
    int reaction() {
        for (int i = 0; i < blockSize; i++) {
            if (index[i] > 1 && !differential[i]) {
                return i;
            }
        }
        return -1;
    }

    /** Writes ∂F/∂ẏ times a vector. */
    void timesMass(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        for (int offset = 0; offset < size; offset += blockSize) {
            for (int column = 0; column < blockSize; column++) {
                if (differential[column]) {
                    double factor = vector[offset + column];
                    for (int p = columnStarts[column]; p < columnStarts[column + 1]; p++) {
                        product[offset + rows[p]] += byRate[p] * factor;
                    }
                }
            }
        }
    }

    /** Sets the norm for a step of this length from the current point to about this end, at looser tolerances. */
    void weigh(double step, double[] end, double looseness) {
        double relative = settings.relativeTolerance;
        for (int i = 0; i < size; i++) {
            double before = Math.abs(values[i]);
            double after = Math.abs(end[i]);
            double allowed = absolute[i] + relative * (after > before ? after : before);
            weights[i] = attenuation(i, step) / (looseness * allowed);
        }
    }

    /** Takes the algebraic unknowns of higher index out of the norm. No later step depends on them. */
    void ignoreReactions() {
        for (int i = 0; i < size; i++) {
            if (index[i] > 1 && !differential[i]) {
                weights[i] = 0;
            }
        }
    }

    /** Leaves only the unknowns of index 1 in the norm. */
    void ignoreHigherIndices() {
        for (int i = 0; i < size; i++) {
            weights[i] = index[i] > 1 ? 0 : weights[i];
        }
    }

    /** Returns the power of the step by which the errors of an unknown of higher index must be multiplied. */
    double attenuation(int unknown, double step) {
        return index[unknown] == 1 || step > 1 ? 1 : index[unknown] == 2 ? step : step * step;
    }

    /** Returns the weighted root mean square, which is 1 for an error at the tolerance. */
    double norm(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double weighted = vector[i] * weights[i];
            sum += weighted * weighted;
        }
        return Math.sqrt(sum / size);
    }

    /**
     * Tells whether so many iterations show their rate of convergence. Errors in forces reach the positions, and errors
     * in the solution its sensitivities, one iteration late, so there the second correction may be the larger.
     */
    boolean showsConvergence(int iterations) {
        return iterations > (constrained || size > blockSize ? 2 : 1);
    }

    /** Tells whether a correction of this norm, which has stopped shrinking, is no more than rounding error. */
    boolean onlyRounding(double norm, boolean newJacobian) {
        return settings.adaptive()
                ? newJacobian && norm < 1e-2
                : norm * settings.relativeTolerance < (newJacobian ? 1e-8 : 1e-10);
    }

    /** Moves the current point to the end of a step. */
    void accept(double end, double[] y, double[] rate) {
        time = end;
        System.arraycopy(y, 0, values, 0, size);
        System.arraycopy(rate, 0, rates, 0, size);
        steps++;
    }

    /** Throws if the thread has been interrupted. */
    public void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new SolverException("Integration was interrupted at t = " + brief(time) + ".");
        }
    }

    /** Throws if steps have failed so often, or have become so short, that there is no hope. */
    void checkProgress(double step, int failures) {
        checkInterrupt();
        if (failures > 60 || step < 16 * Math.ulp(time)) {
            if (failures == 0) {
                inaccurate(rates);
            }
            throw failure(step);
        }
    }

    boolean singular(int column, int row) {
        return infiniteColumn >= 0
                ? note(Trouble.JACOBIAN_NOT_FINITE, infiniteColumn, infiniteRow)
                : note(Trouble.SINGULAR, Math.max(0, column), Math.max(0, row));
    }

    boolean diverged(double[] correction) {
        return note(Trouble.DIVERGED, largest(correction), 0);
    }

    void inaccurate(double[] error) {
        note(Trouble.INACCURATE, largest(error), 0);
    }

    private boolean note(Trouble kind, int unknown, int equation) {
        trouble = kind;
        place = unknown;
        otherPlace = equation;
        return false;
    }

    private int largest(double[] vector) {
        int largest = 0;
        for (int i = 1; i < size; i++) {
            if (Math.abs(vector[i] * weights[i]) > Math.abs(vector[largest] * weights[largest])) {
                largest = i;
            }
        }
        return largest;
    }

    SolverException failure(double step) {
        return new SolverException(
                "Integration stopped at t = " + brief(time) + " with a step of " + brief(step) + ": " + trouble());
    }

    /** Describes the latest failure, and what to try. */
    String trouble() {
        String unknown = system.name(place);
        String equation = system.name(otherPlace);
        String state = unknown + " (value " + brief(values[place]) + ", rate " + brief(rates[place]) + ")";
        String advice = " The solution may be growing without bound or ceasing to exist there. If it only jumps, give"
                + " a breakpoint or an event.";
        return switch (trouble) {
            case NOT_FINITE ->
                "the equation of " + unknown + " is NaN or infinite. Check its inputs and the domain of its functions.";
            case JACOBIAN_NOT_FINITE ->
                "the derivative of the equation of " + equation + " by " + unknown
                        + " is NaN or infinite. Check the domain of its functions.";
            case SINGULAR ->
                "the system is singular: nothing determines " + unknown + ", and the equation of " + equation
                        + " is empty or repeats others. Look for a redundant constraint or a free part without mass.";
            case DIVERGED -> "Newton's iteration does not converge, least of all in " + state + "." + advice;
            case INACCURATE -> "the tolerance cannot be met in " + state + "." + advice;
        };
    }

    public StepStatistics statistics(long events) {
        return new StepStatistics(steps, rejections, convergenceFailures, residuals, jacobians, factorizations, events);
    }
}
