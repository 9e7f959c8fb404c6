package org.spanwise.control.internal.structure;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * State feedback, from the plant itself or from a second-order estimator. The commands u and innovations γ of a step
 * solve one small constant system, after which precomputed responses complete the step without another sparse solve.
 */
public final class GainLoop extends Loop {
    private final Readout gains;
    private final Prediction prediction;
    private final boolean corrected;
    private final @Nullable Motion estimate;
    private final Matrix drifts;
    private final Response response;
    private final Matrix sensed;
    private final Matrix inverse;

    private final double[] unknowns;
    private final double[] right;
    private final double[] demands;
    private final double[] expected;
    private final double[] measured;
    private final double[] x;
    private final double[] v;
    private final double[] force;
    private final double[] work;

    /** The gains of an estimator, with a row for each sensor: L1 on the rate of x, and L2 as a force. */
    public record Corrections(Matrix drifts, Matrix forces) {}

    /** Takes the actuators' forces, a row for each. */
    public GainLoop(
            Structure structure,
            Readout sensors,
            Matrix actuators,
            Readout gains,
            @Nullable Corrections corrections,
            Prediction prediction,
            boolean corrected) {
        super(structure, sensors, actuators.rows());
        this.gains = gains;
        this.prediction = prediction;
        this.corrected = corrected;
        int m = commands.length;
        estimate = corrections == null ? null : new Motion(structure);
        Matrix forces = corrections == null ? actuators : actuators.above(corrections.forces());
        drifts = corrections == null ? actuators.times(0) : actuators.times(0).above(corrections.drifts());
        response = Response.ofStep(structure, forces, drifts);
        sensed = response.seenBy(sensors).block(0, 0, noise.length, m);
        Response believed = prediction.response(structure, forces, drifts, response);
        Matrix coupling = believed.seenBy(gains);
        if (corrections != null) {
            coupling = coupling.above(believed.seenBy(sensors));
            if (prediction == Prediction.EXACT) {
                // A command moves plant and estimate alike, so it leaves the innovation as it was.
                coupling.put(m, 0, sensed.times(0));
            }
        }
        inverse = inverse(coupling.shifted(1));
        unknowns = new double[forces.rows()];
        right = unknowns.clone();
        demands = commands.clone();
        expected = noise.clone();
        measured = noise.clone();
        x = new double[structure.size];
        v = x.clone();
        force = x.clone();
        work = x.clone();
    }

    @Override
    public void step(long stepsOn, Partner partner) {
        if (stepsOn < 0) {
            super.step(stepsOn, partner);
            return;
        }
        if (estimate == null) {
            plant.begin();
        } else {
            partner.begin(plant, estimate);
        }
        solve();
        int m = commands.length;
        int n = structure.size;
        Arrays.fill(work, 0);
        response.addVelocity(unknowns, 0, m, work);
        Vectors.add(plant.vHalf, 1, work, 0, n);
        plant.finish();
        if (estimate != null) {
            response.addVelocity(unknowns, m, unknowns.length, work);
            Vectors.add(estimate.vHalf, 1, work, 0, n);
            estimate.finish();
            Vectors.combine(estimate.x, 2 * structure.half, unknowns, drifts.entries(), m, unknowns.length, 0, n);
        }
    }

    private void solve() {
        prediction.predict(structure, estimate == null ? plant : estimate, x, v, force, work);
        gains.read(x, v, demands);
        for (int i = 0; i < demands.length; i++) {
            right[i] = -demands[i];
        }
        if (estimate != null) {
            sensors.read(x, v, expected);
            boolean exact = prediction == Prediction.EXACT;
            sensors.read(exact ? plant.xHalf : plant.x, exact ? plant.vHalf : plant.v, measured);
        }
        solveWithMeasurements();
        if (corrected) {
            sensors.read(plant.xHalf, plant.vHalf, measured);
            for (int i = 0; i < measured.length; i++) {
                measured[i] += Vectors.dot(sensed.row(i), commands);
            }
            solveWithMeasurements();
        }
    }

    private void solveWithMeasurements() {
        int m = commands.length;
        for (int i = 0; m + i < right.length; i++) {
            right[m + i] = measured[i] + noise[i] - expected[i];
        }
        multiply(inverse, right, unknowns);
        System.arraycopy(unknowns, 0, commands, 0, m);
    }

    @Override
    public @Nullable Motion estimate() {
        return estimate;
    }

    @Override
    public double[] innovations() {
        return Arrays.copyOfRange(unknowns, commands.length, unknowns.length);
    }

    @Override
    public List<double[]> state() {
        return estimate == null ? super.state() : List.of(plant.x, plant.v, estimate.x, estimate.v);
    }
}
