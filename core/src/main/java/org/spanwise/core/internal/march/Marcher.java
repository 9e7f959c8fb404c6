package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.internal.ode.Problem;
import org.spanwise.core.internal.ode.Scheme;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.ode.Settler;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.ode.StepStatistics;

/**
 * Marches a plant through time: takes steps, stops at events, applies them, and feeds the output.
 *
 * <p>A timed event happens as the run leaves its instant, so a run that ends there and another that continues from
 * there apply it once between them.
 */
public final class Marcher {
    /** The current point. With sensitivities its arrays hold those too. */
    public final Problem point;

    private final Plant plant;
    private final @Nullable Sensitivities sensitivities;
    private final Sampler sampler;
    private final Settler settler;
    private final Scheme scheme;
    private final Guards guards;
    private final Trigger[] timed;
    private final Trigger[] afterStep;
    private final double[] due;
    private final List<Occurrence> log = new ArrayList<>();
    private double lastStep;
    private long events;
    private boolean jumped;

    /** Whether a jump has left rates and algebraic values out of date, and whether it changed an unknown. */
    private boolean stale;

    private boolean displaced;
    private boolean stopped;
    private boolean rehearsing;

    /** Starts from the point in the slots of the plant. */
    public Marcher(
            Plant plant,
            Settings settings,
            List<Trigger> triggers,
            @Nullable Sensitivities derivatives,
            Sampler output) {
        this.plant = plant;
        sensitivities = derivatives;
        sampler = output;
        point = new Problem(derivatives == null ? plant : derivatives, settings);
        settler = new Settler(point);
        scheme = settings.scheme(point, settler);
        guards = new Guards(plant, triggers, settings.adaptive() ? 4 : 2);
        timed = triggers.stream().filter(each -> each.schedule != null).toArray(Trigger[]::new);
        afterStep = triggers.stream()
                .filter(each -> each.schedule == null && each.guard == null)
                .toArray(Trigger[]::new);
        due = new double[timed.length];
        int size = plant.size();
        System.arraycopy(plant.slots(), 0, point.values, 0, size);
        System.arraycopy(plant.slots(), size, point.rates, 0, size);
        point.time = plant.slots()[2 * size];
        if (derivatives != null) {
            derivatives.start(point.values);
        }
        sampler.start(point.time, point.size);
        for (int i = 0; i < due.length; i++) {
            due[i] = Objects.requireNonNull(timed[i].schedule).after(point.time - slack());
        }
    }

    /** Makes the point consistent. Returns an unknown that had to jump to meet a constraint, or -1. */
    public int settle() {
        settler.settle(point.settings.step);
        displaced = false;
        stale = false;
        return settler.forcedUnknown();
    }

    /** Arms the guards at the settled start. */
    public void arm() {
        load();
        for (int g = 0; g < guards.triggers.length; g++) {
            jumped |= guards.armAtStart(g);
        }
    }

    /** Loads the current point into the plant. */
    public void load() {
        plant.load(point.time, point.values, point.rates);
    }

    /** Makes the next step start afresh. */
    public void restart() {
        jumped = true;
    }

    /** Changes an unknown or a setting from outside. */
    public void set(int slot, double value) {
        double[] target = slot < plant.size() ? point.values : plant.slots();
        if (target[slot] != value) {
            target[slot] = value;
            jumped = true;
            stale = true;
            displaced |= slot < plant.size();
        }
    }

    /** Makes the point consistent for a reader, if it has jumped since the last step. */
    public void refresh() {
        if (stale) {
            settle();
        }
    }

    /** Loads the point as a failure has left it, and returns that failure with the result so far. */
    public SolverException abandon(SolverException failure, Supplier<Object> result) {
        stale = false;
        try {
            load();
        } catch (SolverException inputFails) {
            // The unknowns are loaded all the same, and the input keeps its last value.
            failure.addSuppressed(inputFails);
        }
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new SolverException(String.valueOf(failure.getMessage()), result.get(), cause);
    }

    /** Tells whether an event has ended the run. */
    public boolean stopped() {
        return stopped;
    }

    public List<Occurrence> log() {
        return List.copyOf(log);
    }

    public void note(String name) {
        if (!rehearsing) {
            log.add(Occurrence.of(name, point.time, sensitivities == null ? new double[0] : sensitivities.delays));
        }
    }

    public StepStatistics statistics() {
        return point.statistics(events);
    }

    /** Hears where the whole run will end, so that a system at rest does not stride past what would disturb it. */
    public void expectEnd(double end) {
        if (Double.isInfinite(point.longestStep)) {
            point.longestStep = Math.max((end - point.time) / 50, 1e3 * Math.ulp(end));
        }
    }

    /** Steps to a time, or until an event ends the run. */
    public void advance(double limit, Progress progress) {
        double start = point.time;
        for (long count = 0; point.time < limit && !stopped; count++) {
            if (count >= point.settings.maxSteps) {
                throw new SolverException("Integration stopped at t = " + brief(point.time) + " after " + count
                        + " steps, the last of " + brief(lastStep) + ". If the equations switch back and forth there,"
                        + " make the switch an event; otherwise loosen the tolerance or raise Method.maxSteps.");
            }
            step(limit);
            UserCode.report(progress, stopped ? 1 : (point.time - start) / (limit - start), point.time);
        }
    }

    /** Takes one step towards a later time. */
    public void step(double limit) {
        point.checkInterrupt();
        leave();
        if (stopped) {
            return;
        }
        double stop = nextDue();
        stop = stop > limit - slack() ? limit : stop;
        double start = point.time;
        if (stop - start <= slack()) {
            // A step this short would only amplify rounding errors.
            for (int i = 0; i < point.size; i++) {
                point.values[i] += (stop - start) * point.rates[i];
            }
            point.time = stop;
            arrive(limit);
            return;
        }
        scheme.step(stop);
        stale = false;
        lastStep = point.time - start;
        double crossing = Double.NaN;
        boolean wanted = !rehearsing && (sampler.owes(point.time - slack()) || sampler.sink.wantsSteps());
        if (wanted || guards.triggers.length > 0) {
            Polynomial step = scheme.polynomial();
            if (guards.triggers.length > 0) {
                crossing = guards.find(step, start, point.time, point.values, point.rates);
            }
            if (crossing < point.time) {
                point.time = crossing;
                step.evaluate(crossing, point.values, point.rates);
            }
            if (wanted) {
                sampler.sink.step(step);
                sampler.interior(step, Math.max(Math.nextUp(start), point.time - slack()));
            }
            if (sensitivities != null && !Double.isNaN(crossing)) {
                sensitivities.measureDrift(step, crossing, lastStep);
            }
        }
        if (!rehearsing) {
            sampler.sink.reached(point.time, point.values, point.rates);
        }
        if (Double.isNaN(crossing)) {
            arrive(limit);
        } else {
            cross();
        }
        for (Trigger trigger : afterStep) {
            apply(trigger);
        }
    }

    /** Applies whatever happens as the run leaves the current point. */
    private void leave() {
        for (int i = 0; i < due.length; i++) {
            if (due[i] <= point.time + slack()) {
                Trigger trigger = timed[i];
                due[i] = Objects.requireNonNull(trigger.schedule).after(due[i]);
                jumped |= apply(trigger) || !trigger.routine || trigger.reset == null || sensitivities != null;
                stopped |= trigger.terminal;
                if (!trigger.routine) {
                    note(trigger.name);
                }
            }
        }
        if (jumped && guards.triggers.length > 0) {
            cascade();
        }
        // The first sample must be consistent, and an impulse spread over a whole step would be only first order.
        if (jumped && !stopped && (lastStep == 0 || (displaced && point.constrained))) {
            settle();
        }
        if (!rehearsing) {
            if (jumped && lastStep > 0) {
                sampler.sink.reached(point.time, point.values, point.rates);
                sampler.deferIfOwed(point.time);
            } else {
                sampler.point(point.time, slack(), point.values, point.rates);
            }
        }
        if (jumped) {
            scheme.restart();
            jumped = false;
        }
    }

    /** Puts out the end of a step, unless a timed event is about to change it. */
    private void arrive(double limit) {
        if (!rehearsing && (point.time == limit || nextDue() > point.time + slack())) {
            sampler.point(point.time, slack(), point.values, point.rates);
        }
    }

    /** Applies the events whose guards cross at the current point. */
    private void cross() {
        if (!rehearsing) {
            sampler.point(point.time, slack(), point.values, point.rates);
            sampler.defer(point.time);
        }
        jumped = true;
        load();
        if (!guards.check()) {
            return;
        }
        if (guards.noteArrivals(scheme.polynomial(), point.time, lastStep)) {
            load();
        }
        for (int g = 0; sensitivities != null; g++) {
            if (guards.crossed[g]) {
                sensitivities.enterEvent(guards.triggers[g], point.values, point.rates);
                break;
            }
        }
        fire();
        cascade();
        if (sensitivities != null) {
            settle();
            sensitivities.leaveEvent(point.values, point.rates);
            stale = true;
        }
    }

    /** Applies the events whose guards a jump has carried across zero, and those that they set off in turn. */
    private void cascade() {
        load();
        while (!stopped && guards.check()) {
            fire();
        }
    }

    private void fire() {
        boolean moved = false;
        for (int g = 0; g < guards.triggers.length; g++) {
            if (guards.crossed[g]) {
                Trigger trigger = guards.triggers[g];
                guards.count(g, point.time, lastStep);
                note(trigger.name);
                events += rehearsing ? 0 : 1;
                moved |= apply(trigger) && trigger.moved;
                stopped |= trigger.terminal;
            }
        }
        load();
        for (int g = 0; g < guards.triggers.length; g++) {
            if (guards.crossed[g]) {
                guards.rearm(g, point.time, moved);
            }
        }
    }

    /** Applies a reset, and returns whether it changed anything. */
    private boolean apply(Trigger trigger) {
        SlotFunction reset = trigger.reset;
        if (reset == null) {
            return false;
        }
        load();
        if (sensitivities != null) {
            sensitivities.reset(trigger, point.values, point.rates);
        }
        double[] slots = plant.slots();
        reset.evaluate(slots, trigger.out);
        for (double value : trigger.out) {
            if (!Double.isFinite(value)) {
                throw new SolverException("The event '" + trigger.name + "' sets a value of " + value + " at t = "
                        + brief(point.time) + ".");
            }
        }
        boolean changed = false;
        trigger.moved = false;
        for (int i = 0; i < trigger.out.length; i++) {
            int slot = trigger.targets[i];
            changed |= slots[slot] != trigger.out[i];
            trigger.moved |= slot < plant.size() && slots[slot] != trigger.out[i];
            slots[slot] = trigger.out[i];
        }
        System.arraycopy(slots, 0, point.values, 0, plant.size());
        displaced |= trigger.moved && !trigger.gentle;
        stale |= changed && (trigger.guard != null || trigger.schedule != null);
        return changed;
    }

    private double nextDue() {
        double next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
        return next;
    }

    /** Returns the span within which two times count as one. */
    private double slack() {
        return 64 * Math.ulp(point.time) + (point.constrained ? 1e-6 : 1e-9) * lastStep;
    }

    /** Refuses a time that cannot be advanced to. */
    public void requireAhead(double time) {
        if (Require.finite("the end time", time) < point.time) {
            throw new IllegalArgumentException(
                    "Time runs forwards only, but the end " + brief(time) + " is before " + brief(point.time));
        }
    }

    /** Puts out the current point if it is due, or in any case if asked. */
    public void finish(boolean always) {
        if (always) {
            sampler.finish(point.time, slack(), point.values, point.rates);
        } else {
            sampler.point(point.time, slack(), point.values, point.rates);
        }
    }

    /** Sets whether steps are trials, which leave no output. */
    public void rehearse(boolean trial) {
        rehearsing = trial;
    }

    /** Saves or restores the run. */
    public void transfer(Checkpoint checkpoint) {
        point.time = checkpoint.keep(point.time);
        checkpoint.keep(point.values);
        checkpoint.keep(point.rates);
        checkpoint.keep(plant.slots());
        checkpoint.keep(due);
        lastStep = checkpoint.keep(lastStep);
        jumped = checkpoint.keep(jumped);
        displaced = checkpoint.keep(displaced);
        stale = checkpoint.keep(stale);
        stopped = checkpoint.keep(stopped);
        scheme.transfer(checkpoint);
        guards.transfer(checkpoint);
        if (sensitivities != null) {
            sensitivities.transfer(checkpoint);
        }
    }
}
