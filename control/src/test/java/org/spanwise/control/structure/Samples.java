package org.spanwise.control.structure;

import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.times;

import java.util.stream.IntStream;
import org.spanwise.core.linear.SecondOrderSystem;

/** The three-mass sample of Park and Alvin (1991), with their printed gains. */
final class Samples {
    static final SecondOrderSystem MASSES =
            SecondOrderSystem.of(times(0.1, identity(3)), times(1000, matrix(3, 2, -1, 0, -1, 2, -1, 0, -1, 1)));
    static final StateFeedback FEEDBACK =
            StateFeedback.of(row(193.31415, 1574.6315, -1669.046), row(20.774256, 27.790403, 10.780212));
    static final SecondOrderObserver KALMAN = SecondOrderObserver.ofMomentumForm(
            column(0.087928909, -0.048807901, 0.0030102735), column(0.10380932, 6.141013, -3.0608725));

    private Samples() {}

    static ControlledStructure rigged(SecondOrderSystem system) {
        return ControlledStructure.of(system).actuator("q2").rateSensor("q2");
    }

    static double last(double[] values) {
        return values[values.length - 1];
    }

    static double[] finalDisplacements(StructureHistory history, int freedoms) {
        return IntStream.rangeClosed(1, freedoms)
                .mapToDouble(i -> last(history.displacement("q" + i)))
                .toArray();
    }
}
