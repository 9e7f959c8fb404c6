package org.spanwise.control.system;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.linear.StateSpace;

/**
 * Puts a filter ahead of one input of a plant: the lag of an actuator, or the shaping that turns white noise into a gust.
 * A Kalman filter designed on the result estimates the disturbance itself, and the regulator then acts against it.
 */
public final class Prefilter {
    private Prefilter() {}

    /** Returns a continuous plant whose named input passes through the lag 1/(1 + τs), with τ in seconds. */
    public static StateSpace lag(StateSpace plant, String input, double timeConstant) {
        double rate = 1 / Require.positive("timeConstant", timeConstant);
        return of(plant, input, StateSpace.of(new DMatrixRMaj(new double[] {-rate}), new DMatrixRMaj(new double[] {rate
        })));
    }

    /**
     * Returns a plant whose named input passes through a filter with one input, one output and the plant's sample time.
     * Inputs and outputs keep their names, and the filter's states come last.
     */
    public static StateSpace of(StateSpace plant, String input, StateSpace filter) {
        StateSpace driven = plant.from(input);
        if (filter.inputs().size() != 1 || filter.outputs().size() != 1 || filter.sampleTime() != plant.sampleTime()) {
            throw new IllegalArgumentException(
                    "The filter must have one input, one output and the plant's sample time of "
                            + Numbers.brief(plant.sampleTime()) + " s, but has "
                            + filter.inputs().size() + ", "
                            + filter.outputs().size() + " and " + Numbers.brief(filter.sampleTime()) + " s");
        }
        int own = plant.order();
        int order = own + filter.order();
        int column = plant.inputs().indexOf(input);
        DMatrixRMaj a = new DMatrixRMaj(order, order);
        CommonOps_DDRM.insert(plant.a(), a, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.mult(driven.b(), filter.c(), null), a, 0, own);
        CommonOps_DDRM.insert(filter.a(), a, own, own);
        DMatrixRMaj b = new DMatrixRMaj(order, plant.inputs().size());
        CommonOps_DDRM.insert(plant.b(), b, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.mult(driven.b(), filter.d(), null), b, 0, column);
        CommonOps_DDRM.insert(filter.b(), b, own, column);
        DMatrixRMaj c = new DMatrixRMaj(plant.outputs().size(), order);
        CommonOps_DDRM.insert(plant.c(), c, 0, 0);
        CommonOps_DDRM.insert(CommonOps_DDRM.mult(driven.d(), filter.c(), null), c, 0, own);
        DMatrixRMaj d = plant.d();
        CommonOps_DDRM.insert(CommonOps_DDRM.mult(driven.d(), filter.d(), null), d, 0, column);
        StateSpace joined = StateSpace.of(a, b, c, d)
                .inputs(plant.inputs())
                .outputs(plant.outputs())
                .cautions(Cautions.both(plant.cautions(), filter.cautions()));
        return plant.isDiscrete() ? joined.sampleTime(plant.sampleTime()) : joined;
    }
}
