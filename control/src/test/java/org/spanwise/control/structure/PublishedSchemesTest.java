package org.spanwise.control.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.structure.Samples.FEEDBACK;
import static org.spanwise.control.structure.Samples.KALMAN;
import static org.spanwise.control.structure.Samples.MASSES;
import static org.spanwise.control.structure.Samples.finalDisplacements;
import static org.spanwise.control.structure.Samples.last;
import static org.spanwise.control.structure.Samples.rigged;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.control.matrix.Exponential;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;

/**
 * The schemes of Park and Alvin (1991). Expected values were computed independently with NumPy, from the momentum form of
 * the equations and from the exponential of the whole loop.
 */
class PublishedSchemesTest {
    private static final SecondOrderSystem DAMPED = MASSES.rayleighDamping(0, 2e-5);

    private static SecondOrderObserver observer(String control) {
        return control.equals("kalman") ? KALMAN : SecondOrderObserver.luenberger(KALMAN.momentumGain());
    }

    private static StructureSimulation sample(String control, CouplingScheme coupling, double step) {
        StructureSimulation open = StructureSimulation.of(rigged(DAMPED), step)
                .start(new double[] {0, 0.1, 0}, new double[3])
                .switchOn(0.1)
                .recordEvery(1000)
                .coupling(coupling);
        return switch (control) {
            case "none" -> open;
            case "state" -> open.control(FEEDBACK);
            default -> open.control(FEEDBACK, observer(control));
        };
    }

    private static double[] exact(String control) {
        StateSpace plant = rigged(DAMPED).stateSpace();
        DMatrixRMaj a = plant.a();
        DMatrixRMaj f = CommonOps_DDRM.concatColumnsMulti(FEEDBACK.displacementGain(), FEEDBACK.velocityGain());
        DMatrixRMaj bf = product(plant.b(), f);
        DMatrixRMaj lx = observer(control).displacementGain();
        DMatrixRMaj lv = times(10, difference(KALMAN.momentumGain(), product(Sparse.dense(DAMPED.damping()), lx)));
        DMatrixRMaj lh = product(CommonOps_DDRM.concatRowsMulti(lx, lv), plant.c());
        DMatrixRMaj loop = switch (control) {
            case "none" -> a;
            case "state" -> difference(a, bf);
            default -> blocks(a, times(-1, bf), lh, difference(a, sum(bf, lh)));
        };
        double[] atSwitch = product(Exponential.of(a, 0.1), column(0, 0.1, 0, 0, 0, 0)).data;
        return Arrays.copyOf(product(Exponential.of(loop, 0.1), column(Arrays.copyOf(atSwitch, loop.numRows))).data, 3);
    }

    private static double error(double[] exact, StructureHistory history) {
        double[] found = finalDisplacements(history, exact.length);
        return IntStream.range(0, exact.length)
                .mapToDouble(i -> Math.abs(found[i] - exact[i]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "none, EXACT, -0.0294688694, -0.0245313852, 2, 0",
        "state, EXTRAPOLATED, 0.0097611713, 0.0107742397, 2, 0.02694",
        "luenberger, EXTRAPOLATED, -0.0097010875, -0.0108436129, 1, 0.009629",
        "luenberger, EXTRAPOLATED_CORRECTED, -0.0120603532, -0.0108436129, 2, 0.03004",
        "kalman, HOLD, -0.0098837970, -0.0108810250, 1, 0.007197",
        "kalman, FIRST_ORDER_FILTER, -0.0089078117, -0.0108810250, 1, 0.03159",
        "kalman, FIRST_ORDER_FILTER_CORRECTED, -0.0114139291, -0.0108810250, 1, 0.03023",
        "kalman, SECOND_ORDER_FILTER, -0.0095178290, -0.0108810250, 1, 0.01942",
        "kalman, SECOND_ORDER_FILTER_CORRECTED, -0.0119524242, -0.0108810250, 2, 0.01749",
        "kalman, EXACT, -0.0119188456, -0.0108810250, 2, 0"
    })
    void valuesOrdersAndStepLimits(
            String control, CouplingScheme coupling, double discrete, double solution, int order, double limit) {
        assertEquals(discrete, last(sample(control, coupling, 0.001).until(0.2).displacement("q2")), 1e-9);
        double[] exact = exact(control);
        assertEquals(solution, exact[1], 1e-9);
        double coarse = error(exact, sample(control, coupling, 0.001 / 32).until(0.2));
        double fine = error(exact, sample(control, coupling, 0.001 / 64).until(0.2));
        assertEquals(order, Math.log(coarse / fine) / Math.log(2), 0.1);
        assertTrue(sample(control, coupling, limit > 0 ? 0.995 * limit : 10).spectralRadius() < 1);
        assertTrue(limit == 0 || sample(control, coupling, 1.005 * limit).spectralRadius() > 1);
    }

    @Test
    void thePublishedRunAfterOneSecond() {
        StructureHistory run =
                sample("kalman", CouplingScheme.FIRST_ORDER_FILTER, 0.001).until(1);
        assertEquals(8.551997425e-4, last(run.displacement("q2")), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "HOLD, -0.0062763571, -0.0147455670, 1",
        "FIRST_ORDER_FILTER, -0.0063039473, -0.0147657522, 1",
        "SECOND_ORDER_FILTER_CORRECTED, -0.0067373555, -0.0141958590, 2",
        "EXACT, -0.0067223706, -0.0142190301, 2"
    })
    void generalMatricesMixedSensorsAndALoad(CouplingScheme coupling, double first, double second, int order) {
        ControlledStructure structure = ControlledStructure.of(
                        SecondOrderSystem.of(matrix(2, 2, 0.5, 0.5, 1), matrix(2, 300, -100, -100, 100))
                                .damping(diagonal(0.8, 0)))
                .actuator("q2")
                .displacementSensor("q1")
                .rateSensor("q2");
        DoubleFunction<StructureHistory> run = step -> StructureSimulation.of(structure, step)
                .start(new double[] {0.01, -0.02}, new double[] {0, 0.1})
                .control(
                        StateFeedback.of(row(-10, 20), row(1, 4)),
                        SecondOrderObserver.ofMomentumForm(matrix(2, 5, 0, 2, 0.1), matrix(2, 10, 1, 3, 6)))
                .load("q1", t -> Math.sin(5 * t))
                .coupling(coupling)
                .until(1);
        assertArrayEquals(new double[] {first, second}, finalDisplacements(run.apply(0.01), 2), 1e-9);
        double[] exact = {-0.0065450040, -0.0144122034};
        double ratio = error(exact, run.apply(0.01 / 32)) / error(exact, run.apply(0.01 / 64));
        assertEquals(order, Math.log(ratio) / Math.log(2), 0.1);
    }

    @Test
    void theObserverSchemeGrowsInsideItsPublishedLimit() {
        ControlledStructure oscillator = ControlledStructure.of(SecondOrderSystem.of(row(1), row(100)))
                .actuator("q1")
                .rateSensor("q1");
        DoubleFunction<StructureSimulation> at =
                step -> StructureSimulation.of(oscillator, step).coupling(CouplingScheme.EXTRAPOLATED);
        StateFeedback stiff = StateFeedback.of(row(100), row(0));
        StateFeedback damped = StateFeedback.of(row(100), row(5));
        SecondOrderObserver observer = SecondOrderObserver.luenberger(row(5));
        assertEquals(1.000861261, at.apply(0.01).control(stiff, observer).spectralRadius(), 1e-8);
        assertEquals(1.024271011, at.apply(0.05).control(stiff, observer).spectralRadius(), 1e-8);
        assertEquals(1.107489605, at.apply(0.1).control(stiff, observer).spectralRadius(), 1e-8);
        assertTrue(at.apply(0.10915).control(damped, observer).spectralRadius() < 1);
        assertTrue(at.apply(0.10917).control(damped, observer).spectralRadius() > 1);
        assertEquals(1, at.apply(0.19999).control(stiff).spectralRadius(), 1e-10);
        assertTrue(at.apply(0.20001).control(stiff).spectralRadius() > 1.001);
    }
}
