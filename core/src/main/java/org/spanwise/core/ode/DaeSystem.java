package org.spanwise.core.ode;

/**
 * Equations F(t, y, ẏ) = 0 on plain arrays, with a sparse Jacobian: the form in which every integrator sees a problem.
 * There are as many equations as unknowns. Rows and columns need no scaling or ordering.
 *
 * <p>An instance may keep workspace, so it serves one thread at a time. Its evaluations should allocate nothing.
 */
public interface DaeSystem {
    /** Returns the number of unknowns. */
    int size();

    /** Returns where each column of the Jacobian starts in {@link #rows()}, and after them the number of entries. */
    int[] columnStarts();

    /** Returns the row of each entry that can be non-zero in ∂F/∂y or ∂F/∂ẏ, ascending within a column. */
    int[] rows();

    /** Writes F(t, y, ẏ). */
    void residual(double time, double[] values, double[] rates, double[] residual);

    /** Writes every entry of ∂F/∂y and of ∂F/∂ẏ, both in the order of {@link #rows()}. */
    void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate);

    /** Returns a typical magnitude of an unknown, against which errors are measured where the unknown is small. If it is 1 for every unknown, as by default, the magnitudes are taken from the equations and the solution. */
    default double scale(int unknown) {
        return 1;
    }

    /**
     * Returns the differentiation index of an unknown, as Hairer and Wanner (1996) use it: in constrained mechanics 1
     * for positions, 2 for velocities and 3 for forces. Errors in the last two grow as 1/h and 1/h² of the step h.
     */
    default int index(int unknown) {
        return 1;
    }

    /** Returns the name of an unknown and of the equation in the same place, for messages. */
    default String name(int unknown) {
        return "y[" + unknown + "]";
    }
}
