package org.spanwise.core.internal.trim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

/**
 * Periodic trim by the secant method of Broyden (1965), within one transient. The residual r(u) is the average of the signals
 * over a period, less their targets, once the controls u have been held for some periods. The Jacobian J starts as forward
 * differences. Each step is Δu = −J⁻¹·r, after which J gains (Δr − J·Δu)·Δuᵀ/|Δu|². Steps are measured in the controls' scales.
 */
public final class BroydenTrim {
    private static final int SAMPLES = 120;
    private static final int MOST_CORRECTIONS = 30;
    private static final double PERTURBATION = 0.1;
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
    private final Matrix jacobian;
    private final Stepper stepper;
    private State state;
    private double moveStart;
    private int periods;
    private double[] residuals;
    private double[] earlierResiduals;

    /** Starts the run with the controls that the state has. */
    public BroydenTrim(Transient run, State start, double period, int settling, List<Condition> conditions) {
        this.conditions = conditions;
        this.period = period;
        this.settling = settling;
        count = conditions.size();
        origin = start.time();
        state = start;
        scales = conditions.stream().mapToDouble(Condition::scale).toArray();
        held = conditions.stream()
                .mapToDouble(condition -> start.value(condition.control()))
                .toArray();
        move = new double[count];
        samples = new double[count][SAMPLES];
        jacobian = Matrix.zero(count, count);
        residuals = new double[count];
        earlierResiduals = residuals;
        List<Output> watched = new ArrayList<>();
        for (Condition condition : conditions) {
            int index = watched.size();
            watched.add(Output.of("the signal paired with " + condition.control(), condition.signal()));
            run = run.drive(condition.control(), time -> control(index, time));
        }
        stepper = run.record(watched).outputEvery(period / SAMPLES).stream(this::sample)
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

    /**
     * Trims to a tolerance on the scaled controls.
     *
     * @param known the Jacobian, or null to find it by differences
     * @param advice what to tell the user if the iteration does not converge
     */
    public void trim(@Nullable Matrix known, double tolerance, String advice) {
        moveBy(new double[count]);
        if (known == null) {
            difference();
        } else {
            jacobian.put(0, 0, known);
        }
        for (int corrections = 0; ; corrections++) {
            double[] step = correction(residuals);
            double[] earlier = correction(earlierResiduals);
            if (Math.max(largest(step), largest(earlier)) <= tolerance) {
                return;
            }
            if (corrections == MOST_CORRECTIONS) {
                throw new SolverException(complaint(largest(step) > largest(earlier) ? step : earlier) + advice);
            }
            double shortening = Math.min(1, LONGEST_MOVE / largest(step));
            double[] before = residuals;
            double[] change = Arrays.stream(step).map(part -> part * shortening).toArray();
            moveBy(change);
            // What is left of earlier moves would swamp the response to a small one.
            if (largest(change) >= PERTURBATION) {
                update(change, before);
            }
        }
    }

    private void difference() {
        // The start is the roughest move of all, and gets twice as long to settle.
        moveBy(new double[count]);
        for (int control = 0; control < count; control++) {
            double[] before = residuals;
            double[] perturbation = new double[count];
            perturbation[control] = PERTURBATION * scales[control];
            moveBy(perturbation);
            update(perturbation, before);
        }
    }

    /** Broyden's update, which for the move of one control alone is a finite difference. */
    private void update(double[] change, double[] before) {
        double squared = IntStream.range(0, count)
                .mapToDouble(j -> Math.pow(change[j] / scales[j], 2))
                .sum();
        for (int i = 0; i < count; i++) {
            double misfit = residuals[i] - before[i] - Vectors.dot(jacobian.row(i), change);
            for (int j = 0; j < count; j++) {
                jacobian.row(i)[j] += misfit * change[j] / (scales[j] * scales[j] * squared);
            }
        }
    }

    private void moveBy(double[] change) {
        moveStart = stepper.time();
        for (int i = 0; i < count; i++) {
            move[i] = change[i];
            held[i] += change[i];
        }
        for (int turn = 0; turn <= settling; turn++) {
            stepper.advanceTo(origin + (periods + 1) * period);
            periods++;
            earlierResiduals = residuals;
            residuals = IntStream.range(0, count)
                    .mapToDouble(i -> Arrays.stream(samples[i]).sum() / SAMPLES
                            - conditions.get(i).target())
                    .toArray();
        }
        state = stepper.state();
    }

    private double[] correction(double[] residual) {
        Lu factors = Lu.equilibrated(jacobian);
        double[] step = Vectors.scale(factors.solve(residual), -1);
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
                + ". ";
    }

    /** Returns the state after the last move that was run to its end. */
    public State state() {
        return state;
    }

    /** Returns the run. */
    public Stepper stepper() {
        return stepper;
    }

    /** Returns the derivatives of the averages, by row, by the controls, by column. */
    public Matrix jacobian() {
        return jacobian.copy();
    }

    /** Returns the number of periods run. */
    public int periods() {
        return periods;
    }
}
