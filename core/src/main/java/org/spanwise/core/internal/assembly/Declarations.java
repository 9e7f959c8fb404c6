package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.internal.tracing.Layout.Owned;
import org.spanwise.core.internal.tracing.Tracer.Share;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.spatial.Totals;

/** Receives what one component declares, and files it under the component's name. */
public final class Declarations implements Definition {

    /** An event before compilation: it has a guard, or else a time and perhaps a period. */
    record Occasion(@Nullable Signal guard, double time, double period, Consumer<Reset> reset) {}

    record Derived(Unknown unknown, Hints.@Nullable Unit unit) {}

    record Check(Signal error, Signal limit, DoubleFunction<String> complaint) {}

    /** The declarations of a whole model, in order. */
    static final class Sheet {
        final List<Owned<Unknown>> unknowns = new ArrayList<>();
        final List<Owned<Consumer<Equations>>> equations = new ArrayList<>();
        final List<Owned<Consumer<Reset>>> starts = new ArrayList<>();
        final List<Owned<Occasion>> triggers = new ArrayList<>();
        final List<Owned<Consumer<Reset>>> records = new ArrayList<>();
        final List<Owned<Check>> checks = new ArrayList<>();
        final List<Owned<Signal>> initialVelocities = new ArrayList<>();
        final List<Share> shares = new ArrayList<>();
        final List<Owned<Signal>> lengths = new ArrayList<>();
        final List<Owned<Derived>> derived = new ArrayList<>();
        final Map<Unknown, Trait> traits = new HashMap<>();
        final List<Validity.Place> places = new ArrayList<>();
        final List<Validity.Need> needs = new ArrayList<>();
        final List<Validity.Offer> offers = new ArrayList<>();
    }

    private final Sheet sheet;
    private final String part;

    /** The names under which the part includes this piece of itself; empty for the part as a whole. */
    private final String place;

    private final String owner;
    private final List<Validity.Range> ranges = new ArrayList<>();

    Declarations(Sheet sheet, String part, String place) {
        this.sheet = sheet;
        this.part = part;
        this.place = place;
        owner = place.isEmpty() ? part : part + ", " + place;
    }

    public void addRange(
            String quantity, Signal value, @Nullable Signal whole, double least, double most, String advice) {
        if (!(least <= most) || (Double.isInfinite(least) && Double.isInfinite(most))) {
            throw new IllegalArgumentException(
                    "The range of '" + quantity + "' must ascend and have a finite end, but is from "
                            + Numbers.brief(least) + " to " + Numbers.brief(most));
        }
        if (ranges.isEmpty()) {
            sheet.places.add(new Validity.Place(part, place, ranges));
        }
        ranges.add(new Validity.Range(quantity, value, whole, least, most, advice));
    }

    public void addOffer(List<? extends Variable> variables, String advice) {
        Require.atLeast("the number of variables", variables.size(), 1);
        sheet.offers.add(new Validity.Offer(part, owner, List.copyOf(variables), advice));
    }

    public void addNeed(List<Input> inputs, String advice) {
        sheet.needs.add(new Validity.Need(part, List.copyOf(inputs), advice));
    }

    public void addLength(Signal length) {
        sheet.lengths.add(new Owned<>(owner, length));
    }

    public void addDerived(Unknown unknown, Hints.@Nullable Unit unit) {
        sheet.derived.add(new Owned<>(owner, new Derived(unknown, unit)));
    }

    void addTrait(Trait trait, Unknown... unknowns) {
        for (Unknown unknown : unknowns) {
            sheet.traits.put(unknown, trait);
        }
    }

    @Override
    public void unknowns(Unknown... unknowns) {
        for (Unknown unknown : unknowns) {
            sheet.unknowns.add(new Owned<>(owner, unknown));
        }
    }

    @Override
    public void equations(Consumer<Equations> terms) {
        sheet.equations.add(new Owned<>(owner, terms));
    }

    @Override
    public void initially(Consumer<Reset> start) {
        sheet.starts.add(new Owned<>(owner, start));
    }

    @Override
    public void atAssembly(Consumer<Reset> record) {
        sheet.records.add(new Owned<>(owner, record));
    }

    @Override
    public void requireSmall(Signal error, Signal limit, DoubleFunction<String> complaint) {
        sheet.checks.add(new Owned<>(owner, new Check(error, limit, complaint)));
    }

    @Override
    public void initialVelocity(Signal zero) {
        sheet.initialVelocities.add(new Owned<>(owner, zero));
    }

    @Override
    public void totals(Frame frame, Function<Context, Totals> totals) {
        sheet.shares.add(new Share(frame, totals));
    }

    @Override
    public void when(String name, Signal guard, Consumer<Reset> reset) {
        trigger(name, new Occasion(guard, 0, 0, reset));
    }

    @Override
    public void whenever(String name, Signal guard, Consumer<Reset> reset) {
        trigger(name, new Occasion(guard, 0, ModelEvent.STANDING, reset));
    }

    @Override
    public void at(String name, double time, Consumer<Reset> reset) {
        trigger(name, new Occasion(null, Require.finite("the time of " + name, time), 0, reset));
    }

    @Override
    public void every(String name, double period, Consumer<Reset> reset) {
        trigger(name, new Occasion(null, 0, Require.positive("the period of " + name, period), reset));
    }

    @Override
    public void afterStep(String name, Consumer<Reset> reset) {
        trigger(name, new Occasion(null, 0, ModelEvent.EVERY_STEP, reset));
    }

    private void trigger(String name, Occasion trigger) {
        sheet.triggers.add(new Owned<>(owner + ", " + name, trigger));
    }

    @Override
    public void include(String name, Component component) {
        component.define(new Declarations(sheet, part, place.isEmpty() ? name : place + ", " + name));
    }
}
