package org.spanwise.benchmarks.control;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.filtering.kalman.Measurement;
import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.hipparchus.filtering.kalman.linear.LinearEvolution;
import org.hipparchus.filtering.kalman.linear.LinearKalmanFilter;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.control.filter.Estimate;
import org.spanwise.control.filter.FilterModel;
import org.spanwise.control.filter.KalmanFilter;
import org.spanwise.core.linear.StateSpace;

/** Our Kalman filter and Hipparchus's on one dense system, with a sensor for every three states. */
public final class FilterPair {
    private final KalmanFilter ours;
    private final LinearKalmanFilter<Sample> peer;
    private final double[] readings;
    private final Sample sample;

    private record Sample(double getTime, RealVector getValue, RealMatrix getCovariance) implements Measurement {}

    public FilterPair(int states) {
        int sensors = states / 3;
        Random random = new Random(1);
        DMatrixRMaj a = dense(random, states, states);
        DMatrixRMaj c = dense(random, sensors, states);
        DMatrixRMaj w = definite(random, states);
        DMatrixRMaj v = definite(random, sensors);
        readings = random.doubles(sensors).toArray();
        StateSpace plant = StateSpace.of(a, new DMatrixRMaj(states, 0), c).sampleTime(1);
        ours = KalmanFilter.of(FilterModel.linear(plant, w, v), Estimate.of(new double[states], w));
        LinearEvolution evolution = new LinearEvolution(convert(a), null, null, convert(w), convert(c));
        peer = new LinearKalmanFilter<>(
                new CholeskyDecomposer(1e-9, 1e-15),
                measurement -> evolution,
                new ProcessEstimate(0, new ArrayRealVector(states), convert(w)));
        sample = new Sample(0, new ArrayRealVector(readings), convert(v));
    }

    public double ourStep() {
        ours.predict();
        ours.update(readings);
        return ours.state(0);
    }

    public ProcessEstimate peerStep() {
        return peer.estimationStep(sample);
    }

    /** Steps both filters together and compares their estimates. */
    public void requireAgreement() {
        for (int step = 0; step < 20; step++) {
            ourStep();
            ProcessEstimate expected = peerStep();
            Figures.requireAgreement(
                    "state", expected.getState().toArray(), ours.estimate().state(), 1e-10);
            double[] covariance = new DMatrixRMaj(expected.getCovariance().getData()).data;
            Figures.requireAgreement("covariance", covariance, ours.estimate().covariance().data, 1e-10);
        }
    }

    private static DMatrixRMaj dense(Random random, int rows, int columns) {
        double range = 1.5 / Math.sqrt(columns);
        return DMatrixRMaj.wrap(
                rows,
                columns,
                random.doubles((long) rows * columns, -range, range).toArray());
    }

    private static DMatrixRMaj definite(Random random, int size) {
        DMatrixRMaj root = dense(random, size, size);
        DMatrixRMaj sum = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.multAddTransB(root, root, sum);
        return sum;
    }

    private static RealMatrix convert(DMatrixRMaj matrix) {
        return MatrixUtils.createRealMatrix(matrix.get2DData());
    }
}
