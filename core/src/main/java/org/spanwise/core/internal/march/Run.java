package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Settings;

/**
 * One run of a plant, under {@code Integrator} or {@code Stepper} or an analysis of its own. It starts the {@link Marcher},
 * advances it, and turns any failure into one that carries the result so far.
 */
public final class Run {
    /**
     * How to integrate.
     *
     * @param schedule the times of output, or null for every step
     * @param observers follow the steps and events, besides any sensitivities
     */
    public record Plan(
            Settings settings,
            List<Trigger> triggers,
            @Nullable Schedule schedule,
            @Nullable Sensitivities tangents,
            List<MarchListener> observers) {
        List<MarchListener> listeners() {
            return tangents == null ? observers : Lists.plus(observers, tangents);
        }
    }

    /** What differs between the owners of runs. */
    public interface Owner extends Sampler.Sink {
        /** Makes the starting point consistent, or throws. Its scales have been derived. */
        void start(Marcher marcher);

        /** Returns the result so far, with the point loaded. */
        Object result();

        /** Takes one step towards a later time. */
        default void step(Marcher marcher, double limit) {
            marcher.step(limit);
        }

        /** Advances to a time, or until an event ends the run. */
        default void advance(Marcher marcher, double limit, Progress progress) {
            marcher.advance(limit, progress);
        }
    }

    private enum Task {
        STEP,
        ADVANCE,
        READ,
        FINISH_IF_DUE,
        FINISH
    }

    private enum Stage {
        NEW,
        RESTARTED,
        UNDER_WAY
    }

    public final Marcher marcher;

    private final Plant plant;

    private final Owner owner;
    private final Checkpoint fresh = new Checkpoint();
    private Stage stage = Stage.NEW;

    /** Stands at the point in the slots of the plant. */
    public Run(Plant plant, Plan plan, Owner owner) {
        this.plant = plant;

        this.owner = owner;
        marcher = new Marcher(plant, plan, owner);
        if (plan.tangents != null) {
            plan.tangents.start(marcher.point.values);
        }
        marcher.transfer(fresh.saving());
    }

    /**
     * Stands at the start again, with other slots, as a shooting method does. The run keeps its scales and its pivots, and
     * its statistics go on counting.
     */
    public void restart(double[] slots) {
        marcher.transfer(fresh.restoring());
        System.arraycopy(Require.length("the slots", slots, plant.slots().length), 0, plant.slots(), 0, slots.length);
        marcher.readSlots();
        stage = stage == Stage.NEW ? Stage.NEW : Stage.RESTARTED;
    }

    /** Advances exactly to a time, unless an event ends the run first. */
    public void advanceTo(double time) {
        perform(Task.ADVANCE, ahead(time), Progress.NONE);
    }

    /** Takes one step towards a time. */
    public void stepTowards(double time) {
        if (ahead(time) > marcher.time() && !marcher.stopped()) {
            perform(Task.STEP, time, Progress.NONE);
        }
    }

    /** Makes the whole run to a time. Its last point is put out if the schedule says so, or in any case if asked. */
    public void complete(double end, Progress progress, boolean sampleEnd) {
        marcher.expectEnd(ahead(end));
        perform(Task.ADVANCE, end, progress);
        perform(sampleEnd ? Task.FINISH : Task.FINISH_IF_DUE, end, progress);
    }

    /** Makes the point consistent, and loads it into the plant. */
    public void load() {
        perform(Task.READ, marcher.time(), Progress.NONE);
    }

    private double ahead(double time) {
        if (Require.finite("the end time", time) < marcher.time()) {
            throw new IllegalArgumentException(
                    "Time runs forwards only, but the end " + brief(time) + " is before " + brief(marcher.time()));
        }
        return time;
    }

    private void perform(Task task, double time, Progress progress) {
        try {
            if (stage != Stage.UNDER_WAY) {
                begin();
            }
            switch (task) {
                case STEP -> owner.step(marcher, time);
                case ADVANCE -> owner.advance(marcher, time, progress);
                case READ -> {
                    marcher.refresh();
                    marcher.load();
                }
                case FINISH_IF_DUE, FINISH -> {
                    marcher.refresh();
                    marcher.finish(task == Task.FINISH);
                }
            }
        } catch (SolverException e) {
            throw failure(e);
        }
    }

    private void begin() {
        if (stage == Stage.NEW) {
            marcher.deriveScales();
            owner.start(marcher);
        } else {
            marcher.makeConsistent();
        }
        marcher.arm();
        stage = Stage.UNDER_WAY;
    }

    /** Returns a failure with the result so far. */
    public SolverException failure(SolverException failure) {
        marcher.abandon();
        try {
            marcher.load();
        } catch (RuntimeException inputFails) {
            // The unknowns are loaded all the same, and the input keeps its last value.
            failure.addSuppressed(inputFails);
        }
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new SolverException(String.valueOf(failure.getMessage()), owner.result(), cause);
    }
}
