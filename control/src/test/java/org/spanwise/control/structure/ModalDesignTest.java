package org.spanwise.control.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Plants.assertHasPoles;
import static org.spanwise.control.structure.Samples.FEEDBACK;
import static org.spanwise.control.structure.Samples.KALMAN;
import static org.spanwise.control.structure.Samples.MASSES;
import static org.spanwise.control.structure.Samples.rigged;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.control.design.Estimator;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Regulator;
import org.spanwise.control.system.Pole;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;

/** Gains printed by Park and Alvin (1991), those that SciPy finds from exact modes, and closed forms. */
class ModalDesignTest {
    private static final DMatrixRMaj WEIGHT = diagonal(1, 0.5, 0.1, 1, 0.5, 0.1);

    private static void assertGains(StateFeedback feedback, SecondOrderObserver observer, ModalDesign design) {
        StateFeedback f = design.feedback(WEIGHT, row(1e-4));
        SecondOrderObserver l = design.observer(identity(6), row(100));
        List<DMatrixRMaj> expected = List.of(
                feedback.displacementGain(),
                feedback.velocityGain(),
                observer.displacementGain(),
                observer.momentumGain());
        List<DMatrixRMaj> found =
                List.of(f.displacementGain(), f.velocityGain(), l.displacementGain(), l.momentumGain());
        for (int k = 0; k < 4; k++) {
            for (int i = 0; i < 3; i++) {
                assertEquals(1, found.get(k).get(i) / expected.get(k).get(i), 1e-7);
            }
        }
    }

    @Test
    void gainsFromExactModes() {
        assertGains(
                StateFeedback.of(
                        row(193.3330198, 1574.630014, -1669.068640), row(20.77391671, 27.79061470, 10.78041546)),
                SecondOrderObserver.ofMomentumForm(
                        column(0.0879281541, -0.0488088482, 0.0030100747),
                        column(0.1037435739, 6.141024755, -3.060832459)),
                ModalDesign.of(rigged(MASSES), 3));
    }

    @Test
    void thePrintedGainsFollowFromThePrintedModes() {
        double[] frequencies = {Math.sqrt(1980.6), Math.sqrt(15550), Math.sqrt(32470)};
        DMatrixRMaj shapes = matrix(3, 1.0372, -2.3305, -1.8689, 1.8689, -1.0372, 2.3305, 2.3305, 1.8689, -1.0372);
        assertGains(FEEDBACK, KALMAN, ModalDesign.of(rigged(MASSES), frequencies, shapes));
    }

    @Test
    void mappedGainsKeepTheirPolesAndLeaveOtherModesAlone() {
        ControlledStructure structure = rigged(MASSES.rayleighDamping(0.3, 1e-3));
        ModalDesign design = ModalDesign.of(structure, 2);
        Regulator regulator = Lqr.continuous(design.plant(), identity(4), row(0.01));
        Estimator estimator = Kalman.continuous(design.plant(), identity(4), row(1));
        Spillover check = Spillover.of(structure, design.feedback(regulator), design.observer(estimator));
        double square = 40000 * Math.pow(Math.sin(5 * Math.PI / 14), 2);
        double decay = (0.3 + 1e-3 * square) / 2;
        Complex third = new Complex(-decay, Math.sqrt(square - decay * decay));
        List<Complex> expected = Stream.of(regulator.poles(), estimator.poles(), List.of(third, third))
                .flatMap(List::stream)
                .filter(pole -> pole.getImaginary() >= 0)
                .toList();
        assertHasPoles(expected, check.poles().stream().map(Pole::value).toList(), 1e-9);
        ModalDesign undamped = ModalDesign.of(rigged(MASSES), 1);
        assertEquals(
                0,
                Spillover.of(rigged(MASSES), undamped.feedback(identity(2), row(1)))
                        .stiffnessDampingNeeded());
    }

    @Test
    void aReducedCompensatorSpillsOverUntilThereIsEnoughDamping() {
        Function<SecondOrderSystem, ControlledStructure> apart =
                system -> ControlledStructure.of(system).actuator("q1").rateSensor("q3");
        StateSpace reduced = ModalDesign.of(apart.apply(MASSES), 1).plant();
        StateSpace compensator = Lqg.of(
                        Lqr.outputWeighted(reduced, row(1), row(0.01)), Kalman.inputNoise(reduced, row(1), row(0.01)))
                .compensator();
        Spillover check = Spillover.of(apart.apply(MASSES), compensator);
        assertTrue(check.isUnstable());
        double beta = check.stiffnessDampingNeeded();
        assertEquals(
                beta,
                Spillover.of(ModalDesign.of(apart.apply(MASSES), 3), compensator)
                        .stiffnessDampingNeeded(),
                1e-9);
        for (double factor : new double[] {0.98, 1.01}) {
            StructureSimulation loop =
                    StructureSimulation.of(apart.apply(MASSES.rayleighDamping(0, factor * beta)), 0.01);
            assertEquals(factor < 1, loop.control(compensator).spectralRadius() > 1);
        }
    }
}
