package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.EquationTracer;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.internal.tracing.ResetTracer;
import org.spanwise.core.internal.tracing.Tracer;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/** A compiled model. */
public final class Assembly implements Model {
    final Block[] blocks;
    final JacobianPlan plan;
    final Validity validity;

    private final Blueprint blueprint;
    private final Tracer.Scene scene;
    private final Layout layout;
    private final List<Block> starts = new ArrayList<>();
    private final List<ModelEvent> events = new ArrayList<>();
    private final Hints hints;
    private final Trait[] traits;
    private final Launch launch = new Launch();
    private final double[] assembled;
    private final Snapshot initialState;
    private Formula.Partials @Nullable [] settingPartials;

    Assembly(Blueprint blueprint) {
        this.blueprint = blueprint;
        Declarations.Sheet sheet = new Declarations.Sheet();
        blueprint.components.forEach((name, component) -> blame(name, () -> {
            component.define(new Declarations(sheet, name, ""));
            return component;
        }));
        if (sheet.unknowns.isEmpty()) {
            throw new IllegalArgumentException("The model has no unknowns. Add a component that has some.");
        }
        layout = new Layout(sheet.unknowns);
        scene = new Tracer.Scene(layout, blueprint.gravity, blueprint.connections, sheet.shares);
        for (Variable setting : blueprint.settings) {
            if (!blueprint.connections.containsKey(setting)) {
                layout.slot(setting);
            }
        }
        blocks = new Block[sheet.equations.size()];
        for (int b = 0; b < blocks.length; b++) {
            blocks[b] = compileEquations(
                    sheet.equations.get(b).owner(), sheet.equations.get(b).item());
        }
        sheet.starts.forEach(start -> starts.add(compileReset(start.owner(), start.item())));
        sheet.triggers.forEach(trigger -> events.add(compileEvent(trigger.owner(), trigger.item())));
        // Tracing the outputs now finds their mistakes early, and the settings that only they read.
        blueprint.outputs.forEach(output -> blame(output.name(), () -> output.at(new Tracer(scene))));
        List<Block> records = sheet.records.stream()
                .map(record -> compileReset(record.owner(), record.item()))
                .toList();
        sheet.initialVelocities.forEach(zero ->
                launch.add(zero.owner(), blame(zero.owner(), () -> compile(List.of(zero.item())))));
        Formula[] ranges = sheet.places.stream().map(this::compileRanges).toArray(Formula[]::new);
        List<Formula> lengths = sheet.lengths.stream()
                .map(length -> blame(length.owner(), () -> compile(List.of(length.item()))))
                .toList();
        layout.close();
        validity = new Validity(layout, sheet, ranges, blocks);
        plan = new JacobianPlan(layout, blocks);
        double[] slots = new double[layout.slotCount()];
        slots[layout.loadFactorSlot()] = 1;
        layout.settings().forEach(setting -> slots[layout.slot(setting)] = setting.initialValue());
        assembled = slots.clone();
        starts.forEach(start -> start.assign(slots));
        for (Block record : records) {
            record.assign(slots);
            Arrays.stream(record.targets).forEach(slot -> assembled[slot] = slots[slot]);
        }
        sheet.checks.forEach(check -> blame(check.owner(), () -> verify(check.item(), slots)));
        traits = new Trait[layout.size()];
        Arrays.setAll(traits, unknown -> findTrait(sheet, unknown));
        hints = gatherHints(sheet, lengths, slots);
        initialState = start(assembled.clone());
    }

    private Trait findTrait(Declarations.Sheet sheet, int unknown) {
        boolean accumulates = layout.unknown(unknown).kind() == Unknown.Kind.INTEGRAL && !plan.valueIsRead[unknown];
        return sheet.traits.getOrDefault(layout.unknown(unknown), accumulates ? Trait.ACCUMULATOR : Trait.PLAIN);
    }

    private Hints gatherHints(Declarations.Sheet sheet, List<Formula> lengths, double[] slots) {
        Hints gathered = Hints.ofModel(unknowns());
        for (Layout.Owned<Declarations.Derived> derived : sheet.derived) {
            gathered.derive(
                    blame(derived.owner(), () -> layout.slot(derived.item().unknown())),
                    derived.item().unit());
        }
        Map<String, List<Integer>> byOwner =
                IntStream.range(0, traits.length).boxed().collect(Collectors.groupingBy(layout::owner));
        for (int k = 0; k < lengths.size(); k++) {
            double length = lengths.get(k).evaluate(slots)[0];
            String owner = sheet.lengths.get(k).owner();
            gathered.typicalLength(
                    blame(owner, () -> Require.nonNegative("the typical length", length)),
                    byOwner.getOrDefault(owner, List.of()));
        }
        for (int unknown = 0; unknown < traits.length; unknown++) {
            if (traits[unknown] == Trait.ANGLE || traits[unknown] == Trait.QUATERNION) {
                gathered.turns(unknown);
            }
        }
        return gathered;
    }

    private double verify(Declarations.Check check, double[] slots) {
        double[] values = compile(List.of(check.error(), check.limit())).evaluate(slots);
        if (!(values[0] <= values[1])) {
            throw new IllegalArgumentException(check.complaint().apply(values[0]));
        }
        return values[0];
    }

    private Block compileEquations(String owner, Consumer<Equations> terms) {
        return blame(owner, () -> {
            EquationTracer tracer = new EquationTracer(scene);
            terms.accept(tracer);
            return tracer.finish(owner);
        });
    }

    private Formula compileRanges(Validity.Place place) {
        return blame(place.part(), () -> compile(place.signals()));
    }

    /** Throws unless a run supplies every input that a part needs. */
    public void requireSupplied(Predicate<Input> supplied) {
        validity.requireSupplied(supplied);
    }

    /** Compiles a reset, whose targets are slots. */
    public Block compileReset(String owner, Consumer<Reset> reset) {
        return blame(owner, () -> {
            ResetTracer tracer = new ResetTracer(scene);
            reset.accept(tracer);
            return tracer.finish(owner);
        });
    }

    private ModelEvent compileEvent(String name, Declarations.Occasion trigger) {
        Signal guard = trigger.guard();
        Formula compiled = guard == null ? null : blame(name, () -> compile(List.of(guard)));
        return new ModelEvent(name, compiled, trigger.time(), trigger.period(), compileReset(name, trigger.reset()));
    }

    /** Compiles signals into one formula, an output each. */
    public Formula compile(List<? extends Signal> signals) {
        return compile(now -> signals.stream().map(signal -> signal.at(now)).toArray(Real[]::new));
    }

    /** Compiles any function of the model's context. */
    public Formula compile(Function<Context, Real[]> function) {
        Tracer tracer = new Tracer(scene);
        return tracer.compile(function.apply(tracer));
    }

    private static <T> T blame(String owner, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
            throw new IllegalArgumentException("In '" + owner + "': " + e.getMessage(), e);
        }
    }

    /** Returns the initial state under the parameters and inputs in these slots, which it takes over. */
    Snapshot start(double[] slots) {
        System.arraycopy(assembled, 0, slots, 0, layout.timeSlot());
        for (Variable setting : layout.settings()) {
            if (setting instanceof Memory) {
                slots[layout.slot(setting)] = assembled[layout.slot(setting)];
            }
        }
        for (Block start : starts) {
            start.assign(slots);
        }
        launch.apply(this, slots);
        return new Snapshot(this, slots, true);
    }

    /** Returns the derivatives of each block by the time, load factor and settings, compiled when first wanted. */
    synchronized Formula.Partials[] settingPartials() {
        if (settingPartials == null) {
            settingPartials = Arrays.stream(blocks)
                    .map(block -> block.formula.partials(layout.timeSlot(), layout.slotCount()))
                    .toArray(Formula.Partials[]::new);
        }
        return settingPartials;
    }

    public Layout layout() {
        return layout;
    }

    /** Returns what the parts have said about the scales of their unknowns. */
    public Hints hints() {
        return hints;
    }

    public Trait trait(int unknown) {
        return traits[unknown];
    }

    public List<Block> blocks() {
        return List.of(blocks);
    }

    public List<ModelEvent> events() {
        return Collections.unmodifiableList(events);
    }

    @Override
    public Builder toBuilder() {
        return blueprint.copy();
    }

    @Override
    public Snapshot initialState() {
        return initialState;
    }

    @Override
    public List<Unknown> unknowns() {
        return IntStream.range(0, layout.size()).mapToObj(layout::unknown).toList();
    }

    @Override
    public List<Parameter> parameters() {
        return settings(Parameter.class);
    }

    @Override
    public List<Input> inputs() {
        return settings(Input.class);
    }

    private <V extends Variable> List<V> settings(Class<V> kind) {
        return layout.settings().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Override
    public List<Output> outputs() {
        return List.copyOf(blueprint.outputs);
    }

    @Override
    public String toString() {
        return "Model of " + blueprint.components.keySet() + " with " + layout.size() + " unknowns";
    }
}
