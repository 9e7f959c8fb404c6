package org.spanwise.control.design;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.riccati.RiccatiSolver;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.control.matrix.Riccati;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/** An optimal state feedback u = −K·x − Kᵢ·ξ from {@link Lqr}, where ξ holds the integrals of the outputs, if any. */
public final class Regulator {
    private final StateSpace plant;
    private final RiccatiSolver.Result result;

    Regulator(StateSpace plant, RiccatiSolver.Result result) {
        this.plant = plant;
        this.result = result;
    }

    /** Returns the plant that it regulates, which is discrete for a sampled design. */
    public StateSpace plant() {
        return plant;
    }

    /** Returns K, with a row for each input and a column for each state. */
    public DMatrixRMaj gain() {
        return result.gain().block(0, 0, result.gain().rows(), plant.order()).toEjml();
    }

    /** Returns Kᵢ, with a column for each integral: none without integral action. */
    public DMatrixRMaj integralGain() {
        return result.gain()
                .block(0, plant.order(), result.gain().rows(), integrals())
                .toEjml();
    }

    /** Returns the matrix X for which xᵀXx is the least cost from a state x, followed by its integrals. */
    public DMatrixRMaj cost() {
        return result.x().toEjml();
    }

    /** Returns the poles of the closed loop. */
    public List<Complex> poles() {
        return result.poles();
    }

    /** Returns the {@linkplain Riccati#residual() relative residual} of the Riccati equation. */
    public double residual() {
        return result.residual();
    }

    /** Returns the feedback as a compensator whose inputs are the plant's states. */
    public StateSpace compensator() {
        return law().compensator().model(plant.sampleTime(), plant.states(), plant.inputs(), plant);
    }

    int integrals() {
        return result.x().rows() - plant.order();
    }

    ControlLaw law() {
        Realization model = Realization.of(plant);
        int m = model.b().columns();
        int n = plant.order();
        ControlLaw gain = ControlLaw.of(
                new Realization(
                        Matrix.zero(0, 0),
                        Matrix.zero(0, n),
                        Matrix.zero(m, 0),
                        Matrix.of(gain()).times(-1)),
                plant.sampleTime());
        return withIntegrals(gain, model.c(), model.d());
    }

    /** Adds the integral action to a law, given the outputs in terms of that law's readings and commands. */
    ControlLaw withIntegrals(ControlLaw law, Matrix byReading, Matrix byCommand) {
        if (integrals() == 0) {
            return law;
        }
        Complex rest = Realization.domain(plant).rest();
        double slowest = poles().stream()
                .mapToDouble(pole -> pole.subtract(rest).norm())
                .min()
                .orElseThrow();
        return law.integrating(byReading, byCommand, Matrix.of(integralGain()), slowest);
    }

    @Override
    public String toString() {
        return "Regulator of " + plant.order() + " states and " + integrals() + " integrals through " + plant.inputs()
                + Cautions.lines(plant.cautions());
    }
}
