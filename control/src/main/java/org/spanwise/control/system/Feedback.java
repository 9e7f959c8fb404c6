package org.spanwise.control.system;

import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.linear.StateSpace;

/**
 * A plant and a compensator in a loop. The compensator takes the plant's outputs and gives its inputs, both in order, and
 * carries its own sign: u = compensator(y), with no further minus.
 */
public final class Feedback {
    private Feedback() {}

    /**
     * Returns the closed loop, from disturbances added to the plant's inputs to its outputs. The plant's states come
     * first. With a full plant and a compensator designed on a reduced one, its poles show any spillover.
     */
    public static StateSpace closedLoop(StateSpace plant, StateSpace compensator) {
        Realization open = series(plant, compensator);
        Realization p = Realization.of(plant);
        int m = p.b().columns();
        int outputs = p.c().rows();
        Matrix c = p.c().beside(Matrix.zero(outputs, compensator.order()));
        Realization both = new Realization(
                        open.a(), open.b(), open.c().above(c), open.d().above(p.d()))
                .closed(Matrix.identity(m).beside(Matrix.zero(m, outputs)));
        return new Realization(
                        both.a(),
                        both.b(),
                        both.c().block(m, 0, outputs, both.order()),
                        both.d().block(m, 0, outputs, m))
                .model(plant.sampleTime(), plant.inputs(), plant.outputs(), plant, compensator);
    }

    /** Returns L = −compensator × plant, the loop broken at the plant's inputs, as {@link Margins} takes it. */
    public static StateSpace openLoop(StateSpace plant, StateSpace compensator) {
        Realization open = series(plant, compensator);
        return new Realization(open.a(), open.b(), open.c().times(-1), open.d().times(-1))
                .model(plant.sampleTime(), plant.inputs(), plant.inputs(), plant, compensator);
    }

    private static Realization series(StateSpace plant, StateSpace compensator) {
        Arguments.shaped(
                "The compensator, as outputs by inputs,",
                compensator.d(),
                plant.inputs().size(),
                plant.outputs().size());
        if (Math.abs(plant.sampleTime() - compensator.sampleTime()) > 1e-12 * plant.sampleTime()) {
            throw new IllegalArgumentException("The plant and compensator must have one sample time, but have "
                    + Numbers.brief(plant.sampleTime()) + " and " + Numbers.brief(compensator.sampleTime()) + " s");
        }
        return Realization.of(plant).then(Realization.of(compensator));
    }
}
