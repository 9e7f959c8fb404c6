package org.spanwise.core.internal.march;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;

/** The polynomial of every step of a run, which gives the solution at any time. */
public final class DenseOutput implements MarchListener {
    private final List<Polynomial> steps = new ArrayList<>();
    private double origin;

    @Override
    public void started(Point point) {
        steps.clear();
        origin = point.clock.origin();
    }

    @Override
    public void stepAccepted(Point point, Supplier<Polynomial> step) {
        Samples.requireRoom(6L * steps.size() * (point.values.length + 4), point.absoluteTime());
        steps.add(step.get().copy());
    }

    /** Returns the steps so far, which later ones do not reach. */
    public DenseOutput frozen() {
        DenseOutput copy = new DenseOutput();
        copy.steps.addAll(steps);
        copy.origin = origin;
        return copy;
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    public double startTime() {
        return origin;
    }

    /** Writes the unknowns and their rates at a time within the run; at an event, just after it. */
    public void evaluate(double time, double[] values, double[] rates) {
        double elapsed = time - origin;
        steps.get(Ascending.last(steps.size(), i -> steps.get(i).start() <= elapsed))
                .evaluate(elapsed, values, rates);
    }
}
