package org.spanwise.aero.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;

/** Moves the controls of one transient until its averages meet their targets. Moves are sized by the scales of the controls. */
public final class Pilot {
    private static final int SAMPLES = 120;
    private static final int MOST_CORRECTIONS = 30;
    private static final double NUDGE = 0.1;
    private static final double LONGEST_MOVE = 0.5;

    private final List<Condition> conditions;
    private final int count;
    private final double origin;
    private final double period;
    private final int settling;
    private final double[] scales;
    private final double[] held;
    private final double[] move;
    private final double[][] samples;
    private final DMatrixRMaj gains;
    private final Stepper stepper;
    private State state;
    private double moveStart;
    private int periods;
    private double[] misses;
    private double[] earlierMisses;

    /** Starts the flight with the controls that the state has. */
    public Pilot(Transient flight, State start, double period, int settling, List<Condition> conditions) {
        this.conditions = conditions;
        this.period = period;
        this.settling = settling;
        count = conditions.size();
        origin = start.time();
        state = start;
        scales = conditions.stream()
                .mapToDouble(condition -> condition.scale(start))
                .toArray();
        held = conditions.stream()
                .mapToDouble(condition -> start.value(condition.control()))
                .toArray();
        move = new double[count];
        samples = new double[count][SAMPLES];
        gains = new DMatrixRMaj(count, count);
        misses = new double[count];
        earlierMisses = misses;
        List<Output> watched = new ArrayList<>();
        for (Condition condition : conditions) {
            int index = watched.size();
            watched.add(Output.of("the signal paired with " + condition.control(), condition.signal()));
            flight = flight.drive(condition.control(), time -> control(index, time));
        }
        stepper = flight.record(watched).outputEvery(period / SAMPLES).stream(this::sample)
                .start();
    }

    /** The move has no jump in rate or acceleration at either end, so the integrator need not restart. */
    private double control(int index, double time) {
        double left = 1 - Math.max(0, Math.min(1, (time - moveStart) / period));
        return held[index] - move[index] * (left - Math.sin(2 * Math.PI * left) / (2 * Math.PI));
    }

    private void sample(double time, double[] values) {
        int place = Math.floorMod(Math.round((time - origin) / period * SAMPLES), SAMPLES);
        for (int i = 0; i < count; i++) {
            samples[i][place] = values[i];
        }
    }

    /** Trims, with the changes of the averages by the controls either given or still to be learnt. */
    public void trim(@Nullable DMatrixRMaj known, double tolerance) {
        fly(new double[count]);
        if (known == null) {
            learn();
        } else {
            gains.setTo(known);
        }
        for (int corrections = 0; ; corrections++) {
            double[] step = correction(misses);
            double[] earlier = correction(earlierMisses);
            if (Math.max(largest(step), largest(earlier)) <= tolerance) {
                return;
            }
            if (corrections == MOST_CORRECTIONS) {
                throw new SolverException(complaint(largest(step) > largest(earlier) ? step : earlier));
            }
            double shortening = Math.min(1, LONGEST_MOVE / largest(step));
            double[] before = misses;
            double[] change = Arrays.stream(step).map(part -> part * shortening).toArray();
            fly(change);
            // What is left of earlier moves would swamp the response to a small one.
            if (largest(change) >= NUDGE) {
                update(change, before);
            }
        }
    }

    private void learn() {
        // The start is the roughest move of all, and gets twice as long to settle.
        fly(new double[count]);
        for (int control = 0; control < count; control++) {
            double[] before = misses;
            double[] nudge = new double[count];
            nudge[control] = NUDGE * scales[control];
            fly(nudge);
            update(nudge, before);
        }
    }

    /** Broyden's update, which for the move of one control alone is a finite difference. */
    private void update(double[] change, double[] before) {
        double squared = IntStream.range(0, count)
                .mapToDouble(j -> Math.pow(change[j] / scales[j], 2))
                .sum();
        for (int i = 0; i < count; i++) {
            double surprise = misses[i] - before[i];
            for (int j = 0; j < count; j++) {
                surprise -= gains.get(i, j) * change[j];
            }
            for (int j = 0; j < count; j++) {
                gains.add(i, j, surprise * change[j] / (scales[j] * scales[j] * squared));
            }
        }
    }

    private void fly(double[] change) {
        moveStart = stepper.time();
        for (int i = 0; i < count; i++) {
            move[i] = change[i];
            held[i] += change[i];
        }
        for (int turn = 0; turn <= settling; turn++) {
            stepper.advanceTo(origin + (periods + 1) * period);
            periods++;
            earlierMisses = misses;
            misses = IntStream.range(0, count)
                    .mapToDouble(i -> Arrays.stream(samples[i]).sum() / SAMPLES
                            - conditions.get(i).target())
                    .toArray();
        }
        state = stepper.state();
    }

    private double[] correction(double[] miss) {
        Lu factors = Lu.equilibrated(Matrix.of(gains));
        double[] step = Vectors.scale(factors.solve(miss), -1);
        if (factors.singularColumn() >= 0 || !Double.isFinite(largest(step))) {
            throw new SolverException("The averages do not depend on the controls "
                    + conditions.stream().map(Condition::control).toList() + " in independent ways.");
        }
        return step;
    }

    private double largest(double[] change) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(change[i]) / scales[i])
                .reduce(0, Math::max);
    }

    private String complaint(double[] step) {
        int worst = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(step[i]) / scales[i]))
                .orElseThrow();
        return "'" + conditions.get(worst).control() + "' is at " + Numbers.brief(held[worst])
                + " and still off by about "
                + Numbers.brief(step[worst])
                + ". The targets may lie beyond stall or not depend on the controls. If the"
                + " flight is slow to settle or never quite repeats, allow more settling or a wider tolerance.";
    }

    /** Returns the state after the last move that was flown to its end. */
    public State state() {
        return state;
    }

    /** Returns the run. */
    public Stepper stepper() {
        return stepper;
    }

    /** Returns the changes of the averages, by row, with the controls, by column. */
    public DMatrixRMaj gains() {
        return gains.copy();
    }

    /** Returns the number of periods flown. */
    public int periods() {
        return periods;
    }
}
