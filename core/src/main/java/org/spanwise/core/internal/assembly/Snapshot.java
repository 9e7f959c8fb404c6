package org.spanwise.core.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.Reset;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/** A state: one immutable array of {@linkplain Layout slots}. */
public final class Snapshot implements State {
    private final Assembly model;
    private final double[] slots;
    private final boolean initial;

    /** The cautions of the analysis that led here, which the slots alone do not show. */
    private final List<Caution> inherited;

    Snapshot(Assembly model, double[] slots, boolean initial) {
        this(model, slots, initial, List.of());
    }

    private Snapshot(Assembly model, double[] slots, boolean initial, List<Caution> inherited) {
        this.inherited = inherited;
        this.model = model;
        this.slots = slots;
        this.initial = initial;
    }

    /** Returns a state with a copy of these slots. */
    public static Snapshot of(Assembly model, double[] slots) {
        return new Snapshot(model, slots.clone(), false);
    }

    /** Returns this state with the cautions of the analysis that led to it. */
    public Snapshot inheriting(List<Caution> cautions) {
        return new Snapshot(model, slots, initial, cautions);
    }

    List<Caution> inherited() {
        return inherited;
    }

    @Override
    public List<Caution> cautions() {
        return Watch.glance(this, slots);
    }

    /** Returns a caution for each part that needs inputs which nothing has set. */
    public List<Caution> unsupplied() {
        return model.validity.unsupplied(slots, List.of()).toList();
    }

    /** Returns the cautions that remain for an analysis that supplies these inputs itself. */
    public List<Caution> cautionsSupplying(List<Input> inputs) {
        List<Caution> unmet = model.validity.unsupplied(slots, inputs).toList();
        return inheriting(inherited.stream()
                        .filter(caution -> !Validity.isOfNeed(caution) || unmet.contains(caution))
                        .toList())
                .cautions();
    }

    /** Returns a copy of the slots. */
    public double[] slots() {
        return slots.clone();
    }

    /** Returns the share of the loads that the unknowns already bear: none while they are as the components declared them. */
    public double borneLoad() {
        return initial ? 0 : 1;
    }

    /**
     * Returns the derivative of every slot by the starting value of a variable. The declared initial state follows its
     * parameters and inputs; any other state is fixed.
     */
    public double[] derivativeBy(Variable variable) {
        int by = model.layout().slot(variable);
        double[] derivative = new double[slots.length];
        derivative[by] = 1;
        if (follows(variable)) {
            // The start may solve equations of its own, so its derivative is a central difference.
            double step = 6e-6 * (slots[by] == 0 ? 1 : Math.abs(slots[by]));
            double[] ahead = with(variable, slots[by] + step).slots;
            double[] behind = with(variable, slots[by] - step).slots;
            Arrays.setAll(derivative, slot -> (ahead[slot] - behind[slot]) / (ahead[by] - behind[by]));
        }
        return derivative;
    }

    private boolean follows(Variable variable) {
        return initial && (variable instanceof Parameter || variable instanceof Input);
    }

    @Override
    public Assembly model() {
        return model;
    }

    @Override
    public double time() {
        return slots[model.layout().timeSlot()];
    }

    @Override
    public double value(Signal signal) {
        if (signal instanceof Variable variable && model.layout().has(variable)) {
            return slots[model.layout().slot(variable)];
        }
        return evaluate(signal instanceof Output ? "'" + signal + "'" : "A signal", now -> new Real[] {signal.at(now)})[
                0];
    }

    @Override
    public Vector3D vector(VectorSignal signal) {
        return new Vector3D(evaluate("A vector signal", now -> signal.at(now).toArray()));
    }

    @Override
    public Rotation orientation(Frame frame, Frame observer) {
        double[] q = evaluate(
                "An orientation", now -> now.pose(frame, observer).orientation().toArray());
        return new Quaternion(Real.of(q[0]), Vector3.of(q[1], q[2], q[3])).value();
    }

    private double[] evaluate(String what, Function<Context, Real[]> function) {
        double[] values = model.compile(function).evaluate(slots);
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new SolverException(what + " is " + value + " at time " + Numbers.brief(time()) + " s");
            }
        }
        return values;
    }

    @Override
    public Snapshot with(Variable variable, double value) {
        double[] changed = slots();
        changed[model.layout().slot(variable)] = Require.finite(variable.name(), value);
        return follows(variable) ? model.start(changed) : new Snapshot(model, changed, false, inherited);
    }

    @Override
    public Snapshot with(Consumer<Reset> reset) {
        double[] changed = slots();
        model.compileReset("the change of state", reset).assign(changed);
        return new Snapshot(model, changed, false, inherited);
    }

    @Override
    public Snapshot at(double time) {
        double[] changed = slots();
        changed[model.layout().timeSlot()] = Require.finite("time", time);
        return initial ? model.start(changed) : new Snapshot(model, changed, false, inherited);
    }

    @Override
    public Snapshot in(Model other) {
        Assembly target = (Assembly) other;
        Layout from = model.layout();
        Layout to = target.layout();
        double[] moved = target.initialState().slots();
        moved[to.timeSlot()] = time();
        copySettings(to, moved);
        // The other model's own unknowns start as they would under these parameters.
        Snapshot started = target.start(moved);
        if (initial) {
            return started;
        }
        copySettings(to, moved);
        for (int slot = 0; slot < from.size(); slot++) {
            if (to.has(from.unknown(slot))) {
                int place = to.slot(from.unknown(slot));
                moved[place] = slots[slot];
                moved[place + to.size()] = slots[slot + from.size()];
            }
        }
        return new Snapshot(target, moved, false, inherited);
    }

    private void copySettings(Layout to, double[] moved) {
        for (Variable setting : model.layout().settings()) {
            if (to.has(setting)) {
                moved[to.slot(setting)] = value(setting);
            }
        }
    }

    @Override
    public ModelSystem system() {
        return new ModelSystem(model, slots());
    }

    @Override
    public String toString() {
        return "State at " + Numbers.brief(time()) + " s of " + model + Cautions.lines(cautions());
    }
}
