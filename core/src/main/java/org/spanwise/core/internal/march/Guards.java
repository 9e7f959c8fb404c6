package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Clock;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.internal.tracing.SlotFunction;

/**
 * Watches the guards of events, g(t, y) = 0, and finds the first crossing in a step. Each guard is sampled at a few points
 * of the step's polynomial, and a change of sign is located by the Illinois method (Dowell and Jarratt, 1971).
 */
final class Guards {

    /** The fraction of a step over which the rate of a guard is differenced. */
    private static final double RATE_SPAN = 0.01;

    final Trigger[] triggers;

    /** Which guards crossed at the time last found. */
    final boolean[] crossed;

    private final SlotFunction[] functions;
    private final Plant plant;
    private final Clock clock;
    private final int pieces;
    private final double[] values;
    private final double[] rates;
    private final double[] out = new double[1];

    /** The sign each guard last had, and its values at the ends of the pieces of a step. */
    private final double[] sides;

    private final double[][] samples;

    /** Whether each guard's own event has just thrown the solution back, perhaps for a very short flight. */
    private final boolean[] rebounding;

    private final Stalls stalls;
    private final Chatter[] chatter;

    Guards(Plant plant, Clock clock, List<Trigger> all, int pieces) {
        this.plant = plant;
        this.clock = clock;
        this.pieces = pieces;
        triggers = all.stream().filter(trigger -> trigger.guard != null).toArray(Trigger[]::new);
        int count = triggers.length;
        functions = new SlotFunction[count];
        Arrays.setAll(functions, g -> Objects.requireNonNull(triggers[g].guard));
        crossed = new boolean[count];
        values = new double[count == 0 ? 0 : plant.size()];
        rates = new double[values.length];
        sides = new double[count];
        samples = new double[pieces + 1][count];
        rebounding = new boolean[count];
        stalls = new Stalls(count);
        chatter = new Chatter[count];
        Arrays.setAll(chatter, g -> new Chatter());
    }

    /** Takes the side of one guard from the loaded point. At zero a guard is ready to fire. */
    private void arm(int guard, boolean rebound) {
        double value = value(guard);
        samples[0][guard] = value;
        sides[guard] = value == 0 ? -triggers[guard].direction : Math.signum(value);
        rebounding[guard] = rebound;
    }

    /** Arms a guard after its event, which may have changed an unknown. */
    void rearm(int guard, double time, boolean moved) {
        arm(guard, moved);
        stalls.reset(guard, time, samples[0][guard], triggers[guard].moved);
    }

    /** Notes how fast the guards with resets have crossed in a step. Returns whether that has unloaded the point. */
    boolean noteArrivals(Polynomial step, double time, double length) {
        double span = (time - step.start() > length / 2 ? -RATE_SPAN : RATE_SPAN) * length;
        boolean any = false;
        for (int g = 0; g < triggers.length; g++) {
            if (crossed[g] && triggers[g].reset != null && !triggers[g].standing) {
                stalls.arrive(g, time, samples[0][g], rate(step, g, time, span));
                any = true;
            }
        }
        return any;
    }

    /** Arms a guard, and tells whether its event is due at once. */
    boolean armAtStart(int guard) {
        arm(guard, false);
        boolean due = triggers[guard].standing && sides[guard] == triggers[guard].direction;
        sides[guard] *= due ? -1 : 1;
        return due;
    }

    /** Marks the guards that are across zero at the loaded point, which becomes the start of the next search. */
    boolean check() {
        boolean any = false;
        for (int g = 0; g < triggers.length; g++) {
            double value = value(g);
            samples[0][g] = value;
            crossed[g] = fires(g, value);
            any |= crossed[g];
            sides[g] = value == 0 ? sides[g] : Math.signum(value);
        }
        return any;
    }

    /** Returns the first of the events that {@link #check} has found. */
    Trigger firstCrossed() {
        int guard = 0;
        while (!crossed[guard]) {
            guard++;
        }
        return triggers[guard];
    }

    /** Returns the time of the first crossing in a step that ends at these values, or NaN. */
    double find(Polynomial step, double start, double end, double[] endValues, double[] endRates) {
        double width = (end - start) / pieces;
        for (int g = 0; g < triggers.length; g++) {
            if (rebounding[g] && stalls.follows(g)) {
                double span = RATE_SPAN * (end - start);
                stalls.depart(g, rate(step, g, start, span), span);
            }
        }
        for (int k = 1; k <= pieces; k++) {
            if (k < pieces) {
                load(step, start + k * width);
            } else {
                plant.load(clock.absolute(Math.nextDown(end)), endValues, endRates);
            }
            for (int g = 0; g < triggers.length; g++) {
                samples[k][g] = value(g);
            }
        }
        for (int k = 1; k <= pieces; k++) {
            double first = Double.POSITIVE_INFINITY;
            for (int g = 0; g < triggers.length; g++) {
                first = Math.min(
                        first, search(step, g, k, start + (k - 1) * width, k < pieces ? start + k * width : end));
            }
            if (first <= end) {
                return earliest(step, k, start + (k - 1) * width, first);
            }
            for (int g = 0; g < triggers.length; g++) {
                sides[g] = samples[k][g] == 0 ? sides[g] : Math.signum(samples[k][g]);
                if (stalls.follows(g) && stalls.fallsThrough(g, start + k * width, samples[k - 1][g], samples[k][g])) {
                    throw new SolverException("The event '" + triggers[g].name + "' stops its guard on zero at t = "
                            + brief(clock.absolute(stalls.since(g)))
                            + ", but the motion goes on through it. Give it a mode in which"
                            + " the system rests or slides, or a reset that moves the guard off zero.");
                }
            }
        }
        System.arraycopy(samples[pieces], 0, samples[0], 0, triggers.length);
        return Double.NaN;
    }

    /** Moves a crossing back to that of any guard that is across zero by then, though not at the end of the piece. */
    private double earliest(Polynomial step, int piece, double from, double crossing) {
        double first = crossing;
        load(step, first);
        for (int g = 0; g < triggers.length; g++) {
            double before = samples[piece - 1][g];
            double value = before == 0 || fires(g, samples[piece][g]) ? 0 : value(g);
            if (fires(g, value)) {
                first = locate(step, g, from, before, first, value);
                load(step, first);
            }
        }
        return first;
    }

    /** Returns the first crossing of one guard in one piece, or infinity. */
    private double search(Polynomial step, int guard, int piece, double from, double to) {
        double before = samples[piece - 1][guard];
        double after = samples[piece][guard];
        boolean rebound = rebounding[guard];
        rebounding[guard] = false;
        if (fires(guard, after) && before != 0) {
            return locate(step, guard, from, before, to, after);
        }
        if (fires(guard, after) || (rebound && after * sides[guard] > 0)) {
            double offset = (to - from) / 3;
            for (int probe = 0; probe < 24 && from + offset > from; probe++, offset /= 3) {
                double value = value(step, guard, from + offset);
                if (value * after < 0 && after * triggers[guard].direction >= 0) {
                    return found(guard, value, locate(step, guard, from + offset, value, to, after));
                }
            }
            if (fires(guard, after)) {
                return locate(step, guard, from, before, to, after);
            }
        }
        // The parabola through three samples shows where the guard may have crossed and come back.
        int middle = Math.min(piece, pieces - 1);
        double slope = (samples[middle + 1][guard] - samples[middle - 1][guard]) / 2;
        double curvature = samples[middle + 1][guard] - 2 * samples[middle][guard] + samples[middle - 1][guard];
        double fraction = middle - piece + 1 - slope / curvature;
        double extreme = samples[middle][guard] - slope * slope / (2 * curvature);
        if (fraction > 0 && fraction < 1 && before * after > 0 && extreme / before < 0.5) {
            double time = from + fraction * (to - from);
            double value = value(step, guard, time);
            if (fires(guard, value)) {
                return locate(step, guard, from, before, time, value);
            }
            if (value * after < 0 && piece > 1) {
                return found(guard, value, locate(step, guard, time, value, to, after));
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Notes that a guard has been on the side of this value before it crosses. */
    private double found(int guard, double value, double time) {
        sides[guard] = Math.signum(value);
        return time;
    }

    private boolean fires(int guard, double value) {
        return value * sides[guard] < 0 && value * triggers[guard].direction >= 0;
    }

    /** Returns a time just past the root, by the Illinois method with bisection where that is slow. */
    private double locate(Polynomial step, int guard, double from, double before, double to, double after) {
        double side = Math.signum(after);
        double resolution = 2 * Math.max(Math.ulp(Math.abs(from) + Math.abs(to)), 1e-16 * (to - from));
        int kept = 0;
        for (int iteration = 0; iteration < 200 && to - from > resolution; iteration++) {
            double fraction = iteration > 12 && iteration % 2 == 0 ? 0.5 : before / (before - after);
            double time = Math.max(from + resolution / 2, Math.min(from + fraction * (to - from), to - resolution / 2));
            double value = value(step, guard, time);
            if (value * side > 0) {
                to = time;
                after = value;
                before *= kept == 1 ? 0.5 : 1;
                kept = 1;
            } else {
                from = time;
                before = value;
                after *= kept == -1 ? 0.5 : 1;
                kept = -1;
            }
        }
        return to;
    }

    /** Notes that an event happens, and throws if it chatters or accumulates. */
    void count(int guard, double time, double step) {
        chatter[guard].count(triggers[guard], time, step, clock);
    }

    /** Returns the rate of a guard by a one-sided difference that is exact for a parabola. */
    private double rate(Polynomial step, int guard, double time, double span) {
        double here = value(step, guard, time);
        return (4 * (value(step, guard, time + span) - here) - (value(step, guard, time + 2 * span) - here))
                / (2 * span);
    }

    private void load(Polynomial step, double time) {
        step.evaluate(time, values, rates);
        plant.load(clock.absolute(time), values, rates);
    }

    private double value(Polynomial step, int guard, double time) {
        load(step, time);
        return value(guard);
    }

    private double value(int guard) {
        functions[guard].evaluate(plant.slots(), out);
        if (!Double.isFinite(out[0])) {
            throw new SolverException("The guard of the event '" + triggers[guard].name + "' is " + out[0] + " at t = "
                    + brief(plant.slots()[plant.timeSlot()]) + ".");
        }
        return out[0];
    }

    void transfer(Checkpoint checkpoint) {
        checkpoint.keep(sides);
        checkpoint.keep(samples[0]);
        stalls.transfer(checkpoint);
        for (int g = 0; g < triggers.length; g++) {
            rebounding[g] = checkpoint.keep(rebounding[g]);
            chatter[g].transfer(checkpoint);
        }
    }
}
