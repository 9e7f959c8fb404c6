package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Initializer;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.internal.ode.Problem;
import org.spanwise.core.internal.ode.Scheme;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.ode.StepStatistics;

/**
 * Marches a plant through time: takes steps, stops at events, applies them, and feeds the output. Its callers give and get
 * absolute times; within, times count from the start.
 *
 * <p>A timed event happens as the run leaves its instant, so a run that ends there and another that continues from
 * there apply it once between them.
 */
public final class Marcher {
    /** An adaptive step spans at most this fraction of a run to a known end. */
    private static final double LONGEST_STEP = 0.02;

    /** What has happened to the point since the last step. Each state implies those before it. */
    private enum Continuity {
        /** Nothing, so the method can build on its past. */
        SMOOTH,
        /** The solution has a kink, so the method must start afresh. */
        KINKED,
        /** The equations have jumped, so rates and algebraic values are out of date. */
        STALE,
        /** A position or a velocity has jumped, and may break a constraint. */
        DISPLACED
    }

    private static final Continuity[] CONTINUITIES = Continuity.values();

    public final Problem problem;
    public final Point point;

    private final Plant plant;
    private final MarchListener[] listeners;
    private final Sampler sampler;
    private final Initializer initializer;
    private final Scheme scheme;
    private final Supplier<Polynomial> polynomial;
    private final Guards guards;
    private final Trigger[] timed;
    private final Trigger[] afterStep;

    /** The absolute time at which each timed event is next due. */
    private final double[] due;

    private final List<Occurrence> log = new ArrayList<>();
    private Continuity continuity = Continuity.SMOOTH;

    /** The length of the whole run, or zero if it is not known. */
    private double horizon;

    private @Nullable Polynomial taken;
    private double lastStep;
    private long events;
    private boolean stopped;

    /** Whether steps are trials, which leave no output. */
    private boolean trial;

    /** Stands at the point in the slots of the plant. */
    Marcher(Plant plant, Run.Plan plan, Sampler.Sink sink) {
        this.plant = plant;
        problem = new Problem(plant, plant.hints(), plan.tangents(), plan.settings());
        point = problem.point;
        listeners = plan.listeners().toArray(MarchListener[]::new);
        sampler = new Sampler(plan.schedule(), sink, point);
        initializer = new Initializer(problem);
        scheme = plan.settings().scheme(problem, initializer);
        polynomial = () -> taken = taken == null ? scheme.polynomial() : taken;
        guards = new Guards(plant, point.clock, plan.triggers(), plan.settings().adaptive() ? 4 : 2);
        timed = plan.triggers().stream().filter(each -> each.schedule != null).toArray(Trigger[]::new);
        afterStep = plan.triggers().stream()
                .filter(each -> each.schedule == null && each.guard == null)
                .toArray(Trigger[]::new);
        due = new double[timed.length];
        readSlots();
    }

    /** Takes the point, and the start of the clock, from the slots of the plant. */
    void readSlots() {
        System.arraycopy(plant.slots(), 0, point.values, 0, plant.size());
        System.arraycopy(plant.slots(), plant.size(), point.rates, 0, plant.size());
        point.clock.start(plant.slots()[plant.timeSlot()]);
        point.time = 0;
        log.clear();
        sampler.start();
    }

    public double time() {
        return point.absoluteTime();
    }

    /** Derives the scales from the current point. */
    public void deriveScales() {
        problem.deriveScales(horizon);
        plant.adopt(problem.pencil());
        problem.adoptScales();
    }

    /** Makes the point consistent. Returns an unknown that had to jump to meet a constraint, or -1. */
    public int makeConsistent() {
        initializer.makeConsistent(problem.settings.step);
        atMost(Continuity.KINKED);
        return initializer.forcedUnknown();
    }

    /** Arms the events at the consistent start. */
    void arm() {
        for (int i = 0; i < due.length; i++) {
            due[i] = Objects.requireNonNull(timed[i].schedule).after(Math.nextDown(time() - slack()));
        }
        load();
        for (int g = 0; g < guards.triggers.length; g++) {
            atLeast(guards.armAtStart(g) ? Continuity.KINKED : Continuity.SMOOTH);
        }
        for (MarchListener listener : listeners) {
            listener.started(point);
        }
    }

    private void atLeast(Continuity level) {
        continuity = level.compareTo(continuity) > 0 ? level : continuity;
    }

    private void atMost(Continuity level) {
        continuity = level.compareTo(continuity) < 0 ? level : continuity;
    }

    /** Loads the current point into the plant. */
    public void load() {
        plant.load(time(), point.values, point.rates);
    }

    /** Makes the next step start afresh. */
    public void noteKink() {
        atLeast(Continuity.KINKED);
    }

    /** Changes an unknown or a setting from outside. */
    public void set(int slot, double value) {
        double[] target = slot < plant.size() ? point.values : plant.slots();
        if (target[slot] != value) {
            target[slot] = value;
            atLeast(slot < plant.size() ? Continuity.DISPLACED : Continuity.STALE);
        }
    }

    /** Makes the point consistent for a reader, if it has jumped since the last step. */
    void refresh() {
        if (continuity.compareTo(Continuity.STALE) >= 0) {
            reviewScales();
            makeConsistent();
        }
    }

    /** Scales taken where nothing moved are taken again once something has changed. */
    private void reviewScales() {
        if (problem.hasProvisionalScales() && (problem.constrained || lastStep == 0)) {
            deriveScales();
        }
    }

    /** Leaves the point as a failure has left it, so that reading it cannot fail again. */
    void abandon() {
        atMost(Continuity.KINKED);
    }

    /** Tells whether an event has ended the run. */
    public boolean stopped() {
        return stopped;
    }

    public List<Occurrence> log() {
        return List.copyOf(log);
    }

    public void note(String name) {
        if (!trial) {
            double[] delays = {};
            for (MarchListener listener : listeners) {
                delays = delays.length == 0 ? listener.eventDelays() : delays;
            }
            log.add(Occurrence.of(name, time(), delays));
        }
    }

    public StepStatistics statistics() {
        return problem.statistics(events);
    }

    /** Hears where the whole run will end, so that a system at rest does not stride past what would disturb it. */
    void expectEnd(double end) {
        horizon = point.clock.elapsed(end) - point.time;
        if (Double.isInfinite(problem.longestStep) && horizon > 0) {
            problem.longestStep = LONGEST_STEP * horizon;
        }
    }

    /** Steps to a time, or until an event ends the run. */
    public void advance(double limit, Progress progress) {
        double start = point.time;
        double distance = point.clock.elapsed(limit) - start;
        for (long count = 0; time() < limit && !stopped; count++) {
            if (count >= problem.settings.maxSteps) {
                throw new SolverException("Integration stopped at t = " + brief(time()) + " after " + count
                        + " steps, the last of " + brief(lastStep) + ". If the equations switch back and forth there,"
                        + " make the switch an event; otherwise loosen the tolerance or raise Method.maxSteps.");
            }
            step(limit);
            UserCode.report(progress, stopped || !(distance > 0) ? 1 : (point.time - start) / distance, time());
        }
    }

    /** Takes one step towards a later time. */
    public void step(double limit) {
        problem.checkInterrupt();
        if (horizon == 0) {
            horizon = point.clock.elapsed(limit) - point.time;
            reviewScales();
        }
        leave();
        if (stopped) {
            return;
        }
        double target = nextDue() > point.clock.elapsed(limit) - slack() ? limit : nextDueAbsolute();
        point.clock.aim(point.time, target);
        double stop = point.clock.elapsed(target);
        double start = point.time;
        if (stop - start <= slack()) {
            // A step this short would only amplify rounding errors.
            for (int i = 0; i < problem.size; i++) {
                point.values[i] += (stop - start) * point.rates[i];
            }
            point.time = stop;
            arrive(limit);
            return;
        }
        scheme.step(stop);
        continuity = Continuity.SMOOTH;
        lastStep = point.time - start;
        // The polynomial is made before a crossing moves the point, and only if someone needs it.
        taken = null;
        boolean crossed = guards.triggers.length > 0 && stopAtCrossing(start);
        if (!trial) {
            if (sampler.owes(point.time - slack())) {
                sampler.interior(polynomial.get(), Math.max(Math.nextUp(start), point.time - slack()));
            }
            for (MarchListener listener : listeners) {
                listener.stepAccepted(point, polynomial);
            }
        }
        if (crossed) {
            cross(polynomial.get());
        } else {
            arrive(limit);
        }
        for (Trigger trigger : afterStep) {
            apply(trigger);
        }
    }

    /** Moves the point back to the first crossing of a guard in the last step, and tells whether there was one. */
    private boolean stopAtCrossing(double start) {
        Polynomial step = polynomial.get();
        double crossing = guards.find(step, start, point.time, point.values, point.rates);
        if (crossing < point.time) {
            point.time = crossing;
            step.evaluate(crossing, point.values, point.rates);
        }
        return !Double.isNaN(crossing);
    }

    /** Applies whatever happens as the run leaves the current point. */
    private void leave() {
        for (int i = 0; i < due.length; i++) {
            if (point.clock.elapsed(due[i]) <= point.time + slack()) {
                due[i] = Objects.requireNonNull(timed[i].schedule).after(due[i]);
                happen(timed[i]);
            }
        }
        if (continuity == Continuity.SMOOTH) {
            sample();
            return;
        }
        if (guards.triggers.length > 0) {
            cascade();
        }
        reviewScales();
        // The first sample must be consistent, and an impulse spread over a whole step would be only first order.
        if (!stopped && (lastStep == 0 || (continuity == Continuity.DISPLACED && problem.constrained))) {
            makeConsistent();
        }
        if (lastStep == 0) {
            sample();
        } else if (!trial) {
            for (MarchListener listener : listeners) {
                listener.jumped(point);
            }
            sampler.deferIfOwed();
        }
        scheme.restart();
    }

    /** Applies a timed event. */
    private void happen(Trigger trigger) {
        boolean changed = apply(trigger);
        // A controller's sample that changes nothing leaves the solution smooth.
        boolean idle = trigger.routine && trigger.reset != null && !changed && !anyIntervenes();
        atLeast(idle ? Continuity.SMOOTH : Continuity.KINKED);
        stopped |= trigger.terminal;
        if (!trigger.routine) {
            note(trigger.name);
        }
    }

    private boolean anyIntervenes() {
        for (MarchListener listener : listeners) {
            if (listener.intervenes()) {
                return true;
            }
        }
        return false;
    }

    private void sample() {
        if (!trial) {
            sampler.point(slack());
        }
    }

    /** Puts out the end of a step, unless a timed event is about to change it. */
    private void arrive(double limit) {
        if (point.time == point.clock.elapsed(limit) || nextDue() > point.time + slack()) {
            sample();
        }
    }

    /** Applies the events whose guards cross at the current point, which lies within this step. */
    private void cross(Polynomial step) {
        sample();
        if (!trial) {
            sampler.defer();
        }
        atLeast(Continuity.KINKED);
        load();
        if (!guards.check()) {
            return;
        }
        if (guards.noteArrivals(step, point.time, lastStep)) {
            load();
        }
        for (MarchListener listener : listeners) {
            listener.beforeEvent(guards.firstCrossed(), point, step, lastStep);
        }
        fire();
        cascade();
        if (anyIntervenes()) {
            makeConsistent();
            atLeast(Continuity.STALE);
        }
        for (MarchListener listener : listeners) {
            listener.afterEvent(point);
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
                events += trial ? 0 : 1;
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
        if (trigger.reset == null) {
            return false;
        }
        load();
        for (MarchListener listener : listeners) {
            listener.beforeReset(trigger, point);
        }
        boolean changed = trigger.applyTo(plant);
        System.arraycopy(plant.slots(), 0, point.values, 0, plant.size());
        // An update after every step promises to make nothing jump.
        if (changed && (trigger.guard != null || trigger.schedule != null)) {
            atLeast(trigger.moved && !trigger.gentle ? Continuity.DISPLACED : Continuity.STALE);
        }
        return changed;
    }

    private double nextDueAbsolute() {
        double next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
        return next;
    }

    private double nextDue() {
        return point.clock.elapsed(nextDueAbsolute());
    }

    /** Returns the span within which two times count as one. A late clock blurs them by no more than a trace of the motion. */
    private double slack() {
        double blur = Math.min(
                64 * Math.ulp(point.clock.origin()), 1e-6 * problem.pencil().timeScale());
        return 64 * Math.ulp(point.time) + blur + (problem.constrained ? 1e-6 : 1e-9) * lastStep;
    }

    /** Puts out the current point if it is due, or in any case if asked. */
    void finish(boolean always) {
        if (always) {
            sampler.finish(slack());
        } else {
            sampler.point(slack());
        }
    }

    /** Sets whether steps are trials, which leave no output. */
    public void takeTrialSteps(boolean trials) {
        trial = trials;
    }

    /** Saves or restores the run. */
    public void transfer(Checkpoint checkpoint) {
        point.transfer(checkpoint);
        checkpoint.keep(plant.slots());
        checkpoint.keep(due);
        lastStep = checkpoint.keep(lastStep);
        continuity = checkpoint.keep(continuity, CONTINUITIES);
        stopped = checkpoint.keep(stopped);
        scheme.transfer(checkpoint);
        guards.transfer(checkpoint);
        for (MarchListener listener : listeners) {
            listener.transfer(checkpoint);
        }
    }
}
