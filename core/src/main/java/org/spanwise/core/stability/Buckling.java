package org.spanwise.core.stability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.steady.CriticalLoads;
import org.spanwise.core.internal.steady.FrozenEquations;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Unknown;

/**
 * Linear buckling: the values of a load parameter at which the stiffness, extrapolated in a straight line from a steady
 * state, turns singular. That is exact for a structure that hardly deforms before it buckles. Otherwise start from a
 * state nearer the load found, or follow the path with {@link Continuation}. Flutter under a follower load is not found:
 * see {@link Modes}.
 */
public final class Buckling {
    private final State steady;
    private final Parameter load;
    private final List<Eigenpair> roots;

    private Buckling(State steady, Parameter load, List<Eigenpair> roots) {
        this.steady = steady;
        this.load = load;
        this.roots = roots;
    }

    /**
     * Finds this many buckling loads above the parameter's present value.
     *
     * @throws SolverException if there are fewer among the nearest roots; it carries those found
     */
    public static Buckling about(State steady, Parameter load, int count) {
        Require.within("count", count, 1, 1000);
        FrozenEquations equations = FrozenEquations.about(steady);
        Buckling buckling =
                new Buckling(steady, load, CriticalLoads.lowest(equations, equations.layout.slot(load), count));
        CautionLog.note(buckling::cautions);
        if (buckling.count() < count) {
            throw new SolverException(
                    "Raising '" + load + "' gives " + buckling.count() + " buckling loads, not " + count
                            + ". The load may stiffen the structure or cause flutter; check its sign.",
                    buckling);
        }
        return buckling;
    }

    /** Returns the number of loads. */
    public int count() {
        return roots.size();
    }

    /** Returns a critical value of the parameter, counting from 0 in ascending order. */
    public double load(int index) {
        return steady.value(load) + root(index).value().getReal();
    }

    /** Returns the steady state plus a buckled shape, for drawing. No position moves by more than amplitude × its scale. */
    public State displaced(int index, double amplitude) {
        Require.finite("amplitude", amplitude);
        FrozenEquations equations = new FrozenEquations((Snapshot) steady);
        double[] shape = root(index).real();
        double largest = IntStream.range(0, shape.length)
                .filter(i -> equations.kind(i) == Unknown.Kind.POSITION)
                .mapToDouble(i -> Math.abs(shape[i]) / equations.nominalScale(i))
                .filter(size -> size > 0)
                .max()
                .orElse(1);
        double[] x = equations.point();
        Arrays.setAll(x, i -> x[i] + amplitude * shape[i] / largest);
        return equations.state(x);
    }

    private Eigenpair root(int index) {
        return roots.get(Require.within("index", index, 0, count() - 1));
    }

    /** Returns the cautions of the steady state from which the loads are extrapolated. */
    public List<Caution> cautions() {
        return steady.cautions();
    }

    @Override
    public String toString() {
        return "Buckling at '" + load + "' = "
                + IntStream.range(0, count())
                        .mapToObj(i -> Numbers.brief(load(i)))
                        .toList() + Cautions.lines(cautions());
    }
}
