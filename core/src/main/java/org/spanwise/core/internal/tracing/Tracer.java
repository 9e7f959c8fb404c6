package org.spanwise.core.internal.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Trace;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/** The context of one traced function. It makes a kernel input of each slot when that is first read. */
public sealed class Tracer implements Context permits EquationTracer, ResetTracer {
    private static final int DEEPEST_FRAME = 10_000;

    final Layout layout;
    final Trace trace = Trace.begin();
    final Map<Integer, Real> inputs = new HashMap<>();
    final List<Integer> slots = new ArrayList<>();

    private final Scene scene;
    private final IdentityHashMap<Frame, Pose> poses = new IdentityHashMap<>();
    private final IdentityHashMap<Frame, Velocity> velocities = new IdentityHashMap<>();
    private final IdentityHashMap<Real, Integer> slotOfInput = new IdentityHashMap<>();
    private final Set<Variable> connecting = new HashSet<>();
    private final List<Formula.Lookup> lookups = new ArrayList<>();
    private int gate = Formula.NO_SLOT;
    private @Nullable Totals totals;

    public record Share(Frame frame, Function<Context, Totals> totals) {}

    /** What tracing needs to know of a model. */
    public record Scene(Layout layout, Vector3D gravity, Map<Variable, Signal> connections, List<Share> shares) {}

    public Tracer(Scene scene) {
        this.scene = scene;
        this.layout = scene.layout();
    }

    public final Formula compile(Real... outputs) {
        int[] from = new int[slots.size()];
        for (int input = 0; input < from.length; input++) {
            from[input] = slots.get(input);
        }
        return new Formula(trace.compile(outputs), from, lookups.toArray(new Formula.Lookup[0]), gate);
    }

    /** Returns the first results of a search, which runs before each evaluation on the worker of the calling thread. */
    public final Real[] search(ThreadLocal<? extends Search> workers, int count, Real... arguments) {
        lookups.add(new Formula.Lookup(workers, trace.compile(arguments), slots.size(), count));
        slots.addAll(Collections.nCopies(count, Formula.NO_SLOT));
        return trace.inputs(count);
    }

    /** Makes this function and its derivatives zero, at no cost, while a memory is not positive. */
    public final void onlyWhile(Memory active) {
        gate = layout.slot(active);
    }

    final Block compile(String owner, Map<Integer, Real> outputs) {
        int[] targets = new int[outputs.size()];
        int count = 0;
        for (int target : outputs.keySet()) {
            targets[count++] = target;
        }
        return new Block(owner, compile(outputs.values().toArray(new Real[0])), targets);
    }

    final Real read(int slot) {
        Real input = inputs.get(slot);
        if (input == null) {
            input = trace.input();
            inputs.put(slot, input);
            slotOfInput.put(input, slot);
            slots.add(slot);
        }
        return input;
    }

    @Override
    public final Real time() {
        return read(layout.timeSlot());
    }

    @Override
    public final Real loadFactor() {
        return read(layout.loadFactorSlot());
    }

    @Override
    public final Real constant(double value) {
        return trace.constant(value);
    }

    @Override
    public final Real value(Variable variable) {
        Signal source = scene.connections().get(variable);
        if (source == null) {
            return read(layout.slot(variable));
        }
        if (!connecting.add(variable)) {
            throw new IllegalArgumentException("The input '" + variable
                    + "' is connected to a signal that depends on it directly. Pass the loop through an unknown.");
        }
        Real value = source.at(this);
        connecting.remove(variable);
        return value;
    }

    @Override
    public final Real rateOf(Real expression) {
        return ratesOf(expression)[0];
    }

    @Override
    public final Vector3 rateOf(Vector3 expression) {
        Real[] rates = ratesOf(expression.toArray());
        return new Vector3(rates[0], rates[1], rates[2]);
    }

    private Real[] ratesOf(Real... expressions) {
        Real[] rates = new Real[expressions.length];
        for (int i = 0; i < rates.length; i++) {
            Integer slot = slotOfInput.get(expressions[i]);
            if (slot == null && !expressions[i].isConstant()) {
                return chainRule(expressions);
            }
            rates[i] = slot == null ? Real.ZERO : rateOfSlot(slot);
        }
        return rates;
    }

    private Real[] chainRule(Real[] expressions) {
        int[] used = Arrays.stream(trace.inputsOf(expressions))
                .filter(input -> slots.get(input) != Formula.NO_SLOT)
                .toArray();
        Real[] causes = new Real[used.length];
        Real[] tangents = new Real[used.length];
        for (int i = 0; i < used.length; i++) {
            causes[i] = read(slots.get(used[i]));
            tangents[i] = rateOfSlot(slots.get(used[i]));
        }
        return trace.forward(expressions, causes, tangents);
    }

    private Real rateOfSlot(int slot) {
        if (slot < layout.size()) {
            return read(slot + layout.size());
        }
        if (slot < layout.timeSlot()) {
            throw new IllegalArgumentException("The second derivative of '" + layout.name(slot - layout.size())
                    + "' is not available. Give its rate an unknown of its own.");
        }
        int setting = slot - layout.firstSettingSlot();
        if (setting >= 0 && layout.settings().get(setting) instanceof Input input) {
            throw new IllegalArgumentException("The rate of the input '" + input
                    + "' is not known. Use a function of time, or make the rate the input and integrate it.");
        }
        return slot == layout.timeSlot() ? Real.ONE : Real.ZERO;
    }

    @Override
    public final Vector3 gravity(Frame axes) {
        if (scene.gravity().getNorm1() == 0) {
            return Vector3.ZERO;
        }
        return pose(axes, Frame.GROUND)
                .orientation()
                .unrotate(Vector3.of(scene.gravity()).multiply(loadFactor()));
    }

    /** Goes no further up than the nearest shared reference, so that motion common to both frames never enters. */
    @Override
    public final Pose pose(Frame frame, Frame observer) {
        List<Frame> seen = lineage(frame);
        List<Frame> seeing = lineage(observer);
        while (!seen.isEmpty()
                && !seeing.isEmpty()
                && seen.get(seen.size() - 1).equals(seeing.get(seeing.size() - 1))) {
            seen.remove(seen.size() - 1);
            seeing.remove(seeing.size() - 1);
        }
        return seeing.isEmpty() ? compose(seen) : relative(compose(seen), compose(seeing));
    }

    /** Subtracts the places where the two started before adding their motion, so that a distant origin costs no digits. */
    private Pose relative(Pose frame, Pose observer) {
        Vector3 apart = Vector3.of(axis ->
                trace.difference(frame.position().get(axis), observer.position().get(axis)));
        return new Pose(apart, frame.orientation()).relativeTo(new Pose(Vector3.ZERO, observer.orientation()));
    }

    private static List<Frame> lineage(Frame frame) {
        List<Frame> lineage = new ArrayList<>();
        for (Frame link = frame; !link.equals(Frame.GROUND); link = link.reference()) {
            if (lineage.size() == DEEPEST_FRAME) {
                throw new IllegalArgumentException(
                        "The references of the frame " + frame + " do not lead to the ground");
            }
            lineage.add(link);
        }
        return lineage;
    }

    private Pose compose(List<Frame> lineage) {
        Pose whole = null;
        for (Frame link : lineage) {
            Pose local = poses.get(link);
            if (local == null) {
                local = link.localPose(this);
                poses.put(link, local);
            }
            whole = whole == null ? local : local.compose(whole);
        }
        return whole == null ? Pose.IDENTITY : whole;
    }

    @Override
    public final Velocity velocity(Frame frame) {
        Velocity velocity = velocities.get(frame);
        if (velocity == null) {
            velocity = frame.inertialVelocity(this);
            velocities.put(frame, velocity);
        }
        return velocity;
    }

    @Override
    public final Totals totals() {
        if (totals == null) {
            Map<Frame, Totals> byFrame = new LinkedHashMap<>();
            for (Share share : scene.shares()) {
                byFrame.merge(share.frame(), share.totals().apply(this), Totals::add);
            }
            Totals sum = Totals.ZERO;
            for (Map.Entry<Frame, Totals> entry : byFrame.entrySet()) {
                sum = sum.add(entry.getValue().placedAt(pose(entry.getKey(), Frame.GROUND)));
            }
            totals = sum.add(Totals.potential(
                    gravity(Frame.GROUND).dot(sum.firstMoment()).negate()));
        }
        return totals;
    }
}
