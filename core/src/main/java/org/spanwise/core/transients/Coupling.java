package org.spanwise.core.transients;

import java.util.List;
import org.spanwise.core.internal.Require;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/**
 * How an {@link ExternalLoad} joins a transient. Immutable.
 *
 * <p>The two sides exchange values once in each coupling step, over which the inputs vary linearly. By default the step
 * is repeated, with Aitken's relaxation, until the loads that the model felt are those that its motion causes. That is
 * second order in time, and stable even under a large added mass.
 */
public final class Coupling {
    final String name;
    final List<Signal> reads;
    final List<Input> sets;
    final ExternalLoad load;
    final double step;
    final double tolerance;
    final boolean staggered;

    private Coupling(
            String name,
            List<Signal> reads,
            List<Input> sets,
            ExternalLoad load,
            double step,
            double tolerance,
            boolean staggered) {
        this.name = name;
        this.reads = reads;
        this.sets = sets;
        this.load = load;
        this.step = step;
        this.tolerance = tolerance;
        this.staggered = staggered;
    }

    /** Couples a load that reads these signals and sets these inputs, both in order. Messages use the name. */
    public static Coupling of(String name, List<? extends Signal> reads, List<Input> sets, ExternalLoad load) {
        return new Coupling(name, List.copyOf(reads), List.copyOf(sets), load, 0, 1e-6, false);
    }

    /**
     * Returns a copy with its own coupling step, s, within which the model takes as many steps as it needs. The default
     * is the step of a fixed-step method; an adaptive method needs one given. All couplings of a run share one step.
     */
    public Coupling step(double step) {
        return new Coupling(name, reads, sets, load, Require.positive("step", step), tolerance, staggered);
    }

    /** Returns a copy that iterates until the loads agree to this fraction of the largest so far; 1e-6 by default. */
    public Coupling tolerance(double tolerance) {
        return new Coupling(name, reads, sets, load, step, Require.within("tolerance", tolerance, 1e-14, 1), staggered);
    }

    /** Returns a copy that evaluates the load once a step. The model feels it one step late, which is first order. */
    public Coupling staggered() {
        return new Coupling(name, reads, sets, load, step, tolerance, true);
    }

    @Override
    public String toString() {
        return "Coupling '" + name + "' of " + reads.size() + " signals to " + sets.size() + " inputs, "
                + (staggered ? "staggered" : "sub-iterated");
    }
}
