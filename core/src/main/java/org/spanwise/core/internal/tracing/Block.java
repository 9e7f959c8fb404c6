package org.spanwise.core.internal.tracing;

import org.spanwise.core.SolverException;

/** A formula whose outputs go to given places: terms of equations, or new values of slots. */
public final class Block {
    public final String owner;
    public final Formula formula;
    public final int[] targets;

    Block(String owner, Formula formula, int[] targets) {
        this.owner = owner;
        this.formula = formula;
        this.targets = targets;
    }

    /** Writes the outputs over their slots. */
    public void assign(double[] state) {
        double[] values = formula.evaluate(state);
        for (int i = 0; i < targets.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new SolverException("'" + owner + "' sets a value of " + values[i]);
            }
            state[targets[i]] = values[i];
        }
    }
}
