package org.spanwise.control.structure;

import org.spanwise.control.internal.structure.Prediction;

/**
 * How a simulation finds the commands and innovations of a step. All but the first are the partitioned schemes of Park
 * and Alvin (1991). They read the sensors at the start of the step, so with an estimator they are of first order, and all
 * are stable only below some step, which {@link StructureSimulation#spectralRadius} finds.
 */
public enum CouplingScheme {
    /** Solves plant and controller together. Second order, and stable at any step if the continuous loop is. */
    EXACT(Prediction.EXACT, false),

    /** Uses the state at the start of the step, as a sampled controller would. */
    HOLD(Prediction.HOLD, false),

    /** Predicts the momentum at mid-step. */
    FIRST_ORDER_FILTER(Prediction.FIRST_ORDER, false),

    /** Also reads the sensors again after a trial half step of the plant. Still of first order. */
    FIRST_ORDER_FILTER_CORRECTED(Prediction.FIRST_ORDER, true),

    /** Predicts momentum and displacement at mid-step. */
    SECOND_ORDER_FILTER(Prediction.SECOND_ORDER, false),

    /** Also reads the sensors again after a trial half step of the plant, which gives second order. */
    SECOND_ORDER_FILTER_CORRECTED(Prediction.SECOND_ORDER, true),

    /** Extrapolates displacement and then velocity. It is meant for a Luenberger observer, or for state feedback. */
    EXTRAPOLATED(Prediction.EXTRAPOLATED, false),

    /** Also reads the sensors again after a trial half step of the plant, which gives second order if L1 is zero. */
    EXTRAPOLATED_CORRECTED(Prediction.EXTRAPOLATED, true);

    final Prediction prediction;
    final boolean corrected;

    CouplingScheme(Prediction prediction, boolean corrected) {
        this.prediction = prediction;
        this.corrected = corrected;
    }
}
