package org.spanwise.core.analysis;

import org.spanwise.core.SolverException;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.steady.SteadySolver;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;

/**
 * Static and steady-spin solutions: states in which nothing changes in the frame where it is measured. Time stands still
 * at that of the starting state, and so do running integrals such as a hub's azimuth.
 *
 * <p>Loads are stepped up automatically, in moves small enough to stay on the branch that starts from the given state.
 * Parts that have no stiffness at the start, such as a hinged blade, are left to settle. The result is an equilibrium,
 * but a perfect column past its buckling load stays straight: {@link Modes} tells whether it is stable.
 *
 * <p>A failure throws {@link SolverException}, whose partial {@link State} is the last equilibrium on the way.
 */
public final class Steady {
    private final State start;
    private final double tolerance;

    private Steady(State start, double tolerance) {
        this.start = start;
        this.tolerance = tolerance;
    }

    /** Returns the equilibrium reached from a model's initial state. */
    public static State solve(Model model) {
        return solve(model.initialState());
    }

    /** Returns the equilibrium reached from a state, such as an earlier equilibrium with a changed parameter. */
    public static State solve(State start) {
        return from(start).run().state();
    }

    /** Describes a solve, for those who want options or statistics. */
    public static Steady from(State start) {
        return new Steady(start, 1e-9);
    }

    /** Sets the size of the last Newton correction, relative to each unknown's scale and value. The default is 1e-9. */
    public Steady tolerance(double tolerance) {
        return new Steady(start, Require.within("tolerance", tolerance, 1e-14, 1e-6));
    }

    /** Finds the equilibrium. */
    public Solution run() {
        SteadySolver solver = new SteadySolver((Snapshot) start, tolerance);
        Snapshot found = solver.solve();
        State state = found.inheriting(found.unsupplied());
        CautionLog.note(state::cautions);
        return new Solution(state, solver.loadSteps(), solver.iterations(), solver.residual());
    }

    /** An equilibrium and what it cost. */
    public static final class Solution {
        private final State state;
        private final int loadSteps;
        private final int iterations;
        private final double residual;

        private Solution(State state, int loadSteps, int iterations, double residual) {
            this.state = state;
            this.loadSteps = loadSteps;
            this.iterations = iterations;
            this.residual = residual;
        }

        /** Returns the equilibrium. */
        public State state() {
            return state;
        }

        /** Returns the number of load steps accepted. */
        public int loadSteps() {
            return loadSteps;
        }

        /** Returns the number of iterations, each with one factorisation. */
        public int iterations() {
            return iterations;
        }

        /** Returns the largest residual, as a fraction of the size of the terms in its equation. */
        public double residual() {
            return residual;
        }

        @Override
        public String toString() {
            return "Equilibrium after " + loadSteps + " load steps and " + iterations
                    + " iterations, relative residual " + Numbers.digits(residual, 2)
                    + Cautions.lines(state.cautions());
        }
    }
}
