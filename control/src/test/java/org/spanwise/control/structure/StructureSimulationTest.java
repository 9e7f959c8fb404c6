package org.spanwise.control.structure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.inverse;
import static org.spanwise.control.Matrices.norm;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.random;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Plants.assertHasPoles;
import static org.spanwise.control.Plants.randomPlant;
import static org.spanwise.control.structure.Samples.FEEDBACK;
import static org.spanwise.control.structure.Samples.KALMAN;
import static org.spanwise.control.structure.Samples.MASSES;
import static org.spanwise.control.structure.Samples.finalDisplacements;
import static org.spanwise.control.structure.Samples.last;
import static org.spanwise.control.structure.Samples.rigged;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.control.design.Estimator;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.matrix.Exponential;
import org.spanwise.control.system.Discretization;
import org.spanwise.control.system.Feedback;
import org.spanwise.core.SolverException;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.testing.Allocation;

/** Expected values come from closed forms, from the dense midpoint rule, and for the piezoelectric loop from SciPy. */
class StructureSimulationTest {
    private static final ControlledStructure OSCILLATOR =
            ControlledStructure.of(SecondOrderSystem.of(row(1), row(100)));
    private static final double[] ONE = {1};
    private static final double[] REST = {0};

    private static ControlledStructure gyroscopic(Random random) {
        SecondOrderSystem system = SecondOrderSystem.of(
                        sum(identity(3), gram(random(random, 3, 3))), times(10, gram(random(random, 3, 3))))
                .damping(random(random, 3, 3));
        return ControlledStructure.of(system)
                .actuators(random(random, 3, 2))
                .sensors(random(random, 4, 3), random(random, 4, 3));
    }

    private static double[] after(DMatrixRMaj map, int steps, double[] displacements) {
        DMatrixRMaj state = column(Arrays.copyOf(displacements, map.numRows));
        for (int k = 0; k < steps; k++) {
            state = product(map, state);
        }
        return state.data;
    }

    private static DMatrixRMaj midpoint(DMatrixRMaj a, double step) {
        DMatrixRMaj unit = identity(a.numRows);
        return product(inverse(difference(unit, times(step / 2, a))), sum(unit, times(step / 2, a)));
    }

    @Property(seed = "1", tries = 20)
    void exactCouplingIsTheMidpointRuleOfTheWholeLoop(@ForAll long seed) {
        Random random = new Random(seed);
        ControlledStructure structure = gyroscopic(random);
        StateSpace plant = structure.stateSpace();
        DMatrixRMaj[] gains = {random(random, 2, 3), random(random, 2, 3), random(random, 3, 4), random(random, 3, 4)};
        DMatrixRMaj f = times(-1, CommonOps_DDRM.concatColumnsMulti(gains[0], gains[1]));
        DMatrixRMaj l = CommonOps_DDRM.concatRowsMulti(gains[2], gains[3]);
        StateSpace compensator =
                StateSpace.of(difference(sum(plant.a(), product(plant.b(), f)), product(l, plant.c())), l, f);
        double[] start = {1, 2, 3};
        double[] expected =
                after(midpoint(Feedback.closedLoop(plant, compensator).a(), 0.02), 20, start);
        StructureSimulation open = StructureSimulation.of(structure, 0.02).start(start, new double[3]);
        StructureSimulation observed = open.control(
                StateFeedback.of(gains[0], gains[1]),
                SecondOrderObserver.ofVelocityForm(structure.system(), gains[2], gains[3]));
        for (StructureSimulation loop : List.of(observed, observed.twoThreads(), open.control(compensator))) {
            assertClose(column(Arrays.copyOf(expected, 3)), column(finalDisplacements(loop.until(0.4), 3)), 1e-11);
        }
        assertEquals(expected[10], last(observed.until(0.4).estimatedVelocity("q2")), 1e-10 * norm(column(expected)));
        double[] exact = Arrays.copyOf(
                after(Exponential.of(Feedback.closedLoop(plant, compensator).a(), 0.4), 1, start), 3);
        DoubleUnaryOperator error = step -> norm(difference(
                column(exact),
                column(finalDisplacements(
                        StructureSimulation.of(structure, step)
                                .start(start, new double[3])
                                .control(
                                        StateFeedback.of(gains[0], gains[1]),
                                        SecondOrderObserver.ofVelocityForm(structure.system(), gains[2], gains[3]))
                                .centralDifferences()
                                .until(0.4),
                        3))));
        assertEquals(4, error.applyAsDouble(0.002) / error.applyAsDouble(0.001), 0.05);
    }

    @Property(seed = "1", tries = 20)
    void piezoelectricLoopsMatchTheirDenseModels(@ForAll long seed) {
        Random random = new Random(seed);
        ControlledStructure structure = gyroscopic(random);
        Piezoelectric piezo = Piezoelectric.of(
                        random(random, 2, 2), random(random, 2, 1), random(random, 2, 3), random(random, 2, 3))
                .sensed(random(random, 4, 2));
        StateSpace plant = piezo.on(structure);
        StateSpace law = randomPlant(random, 2, 4, 1, 0);
        double[] start = {1, 2, 3};
        StructureSimulation passive = StructureSimulation.of(structure, 0.02)
                .start(start, new double[3])
                .piezoelectric(piezo);
        double[] idle = after(midpoint(plant.a(), 0.02), 10, start);
        assertEquals(idle[7], last(passive.until(0.2).internalState(1)), 1e-11);
        double[] expected = after(midpoint(Feedback.closedLoop(plant, law).a(), 0.02), 10, idle);
        StructureHistory run = passive.control(law).switchOn(0.2).until(0.4);
        assertClose(column(Arrays.copyOf(expected, 3)), column(finalDisplacements(run, 3)), 1e-11);
        assertEquals(product(plant.c(), column(Arrays.copyOf(expected, 8))).get(2), last(run.measurement(2)), 1e-10);
        StateSpace digital = law.sampleTime(0.1);
        DMatrixRMaj map = Feedback.closedLoop(Discretization.zeroOrderHold(plant, 0.1), digital)
                .a();
        StructureHistory sampled = StructureSimulation.of(structure, 1e-4)
                .start(start, new double[3])
                .piezoelectric(piezo)
                .control(digital)
                .recordEvery(1000)
                .until(0.4);
        assertClose(column(Arrays.copyOf(after(map, 4, start), 3)), column(finalDisplacements(sampled, 3)), 1e-6);
    }

    @Test
    void aPiezoelectricRateLoop() {
        ControlledStructure structure = ControlledStructure.of(
                        SecondOrderSystem.of(row(1), row(100)).damping(row(0.02)))
                .actuator(new double[] {2})
                .rateSensor("q1");
        Piezoelectric piezo = Piezoelectric.of(row(50), row(50), row(0), row(0.5));
        StateSpace law = StateSpace.of(row(-200), row(-400));
        assertHasPoles(
                List.of(new Complex(-2.119297503, 10.35416931), new Complex(-44.47136279), new Complex(-201.3100422)),
                Feedback.closedLoop(piezo.on(structure), law).poles(),
                1e-8);
        StructureHistory run = StructureSimulation.of(structure, 2e-5)
                .start(new double[] {0.01}, REST)
                .piezoelectric(piezo)
                .control(law)
                .recordEvery(10_000)
                .until(1);
        assertEquals(-9.362612e-4, last(run.displacement("q1")), 1e-9);
    }

    @Test
    void centralDifferencesFollowTheirOwnFrequencyUpToTheirLimit() {
        StructureHistory run = StructureSimulation.of(OSCILLATOR, 0.19)
                .start(ONE, REST)
                .centralDifferences()
                .until(19);
        assertEquals(Math.cos(200 * Math.asin(0.95)), last(run.displacement("q1")), 1e-11);
        assertRefused(
                IllegalArgumentException.class,
                () -> StructureSimulation.of(OSCILLATOR, 0.21)
                        .centralDifferences()
                        .until(1),
                "below 0.2 s");
    }

    @Test
    void onlyLoadsThatTheObserverIsNotToldOfSurpriseIt() {
        StructureSimulation loop = StructureSimulation.of(rigged(MASSES), 0.001).control(FEEDBACK, KALMAN);
        StructureHistory told = loop.load("q3", Pulse.oneMinusCosine(0, 0.05)).until(0.1);
        assertArrayEquals(told.displacement("q1"), told.estimatedDisplacement("q1"), 1e-18);
        assertArrayEquals(new double[101], told.innovation(0), 1e-16);
        assertTrue(norm(column(loop.disturbance("q3", Pulse.oneMinusCosine(0, 0.05))
                        .until(0.1)
                        .innovation(0)))
                > 1e-2);
        StructureHistory late = loop.estimate(new double[] {1, 0, 0}, new double[3])
                .switchOn(0.007)
                .until(0.0089);
        assertEquals(9, late.times().length);
        assertEquals(1, late.estimatedDisplacement("q1")[7]);
        assertEquals(0, late.command(0)[7]);
        assertNotEquals(0, late.command(0)[8]);
    }

    @Test
    void pulsesMoveAFreeMassAsTheirIntegralsSay() {
        StructureSimulation free =
                StructureSimulation.of(ControlledStructure.of(SecondOrderSystem.of(row(1), row(0))), 0.01);
        assertEquals(2, last(free.load("q1", Pulse.rectangular(1, 2)).until(4).velocity("q1")), 1e-12);
        assertEquals(
                1, last(free.load("q1", Pulse.oneMinusCosine(1, 2)).until(4).velocity("q1")), 1e-12);
        assertEquals(1, last(free.load("q1", Pulse.bangBang(1, 2)).until(4).displacement("q1")), 1e-12);
        assertEquals(0.5, last(free.load("q1", Pulse.doublet(1, 2)).until(4).displacement("q1")), 1e-12);
    }

    @Test
    void noiseHasItsIntensityAndRepeatsOnAnyNumberOfThreads() {
        ControlledStructure structure = ControlledStructure.of(
                        OSCILLATOR.system().damping(row(2)))
                .actuator("q1")
                .rateSensor("q1");
        Estimator estimator = Kalman.inputNoise(structure.stateSpace(), row(3), row(0.1));
        DMatrixRMaj gain = estimator.filterGain();
        StructureSimulation loop = StructureSimulation.of(structure, 0.02)
                .processNoise("q1", 3)
                .sensorNoise(0.1)
                .control(
                        StateFeedback.of(row(0), row(0)),
                        SecondOrderObserver.ofVelocityForm(structure.system(), row(gain.get(0)), row(gain.get(1))))
                .recordEvery(10);
        StructureHistory run = loop.until(4000);
        DMatrixRMaj q = column(run.displacement("q1"));
        DMatrixRMaj error = difference(q, column(run.estimatedDisplacement("q1")));
        // A variance over 4,000 decay times has a standard error of 1.6%.
        assertEquals(1, Math.pow(norm(q), 2) / q.numRows / (3.0 / (2 * 2 * 100)), 0.05);
        assertEquals(
                1,
                Math.pow(norm(error), 2)
                        / q.numRows
                        / estimator.filterCovariance().get(0),
                0.05);
        assertArrayEquals(
                loop.until(2).innovation(0), loop.twoThreads().until(2).innovation(0));
        assertNotEquals(
                last(loop.until(2).innovation(0)), last(loop.seed(2).until(2).innovation(0)));
        StructureSimulation quiet = loop.recordEvery(1_000_000);
        assertTrue(Allocation.bytes(() -> quiet.until(400)) < Allocation.bytes(() -> quiet.until(1)) + 20_000);
    }

    @Test
    void failuresKeepTheHistorySoFar() {
        StructureSimulation unstable = StructureSimulation.of(rigged(MASSES), 0.02)
                .start(new double[] {0, 0.1, 0}, new double[3])
                .control(FEEDBACK, KALMAN)
                .coupling(CouplingScheme.HOLD);
        SolverException overflow = assertRefused(SolverException.class, () -> unstable.until(1000), "overflowed");
        assertTrue(Double.isFinite(
                last(overflow.partial(StructureHistory.class).orElseThrow().displacement("q1"))));
        SolverException load = assertRefused(
                SolverException.class,
                () -> unstable.load("q1", t -> Math.sqrt(1 - t)).until(2),
                "load 0 to be NaN at t = 1 s");
        assertEquals(51, load.partial(StructureHistory.class).orElseThrow().times().length);
        StructureSimulation stopped = unstable.twoThreads().load("q1", t -> {
            Thread.currentThread().interrupt();
            return 0;
        });
        assertRefused(SolverException.class, () -> stopped.until(1), "interrupted at t = 0.02 s");
        assertTrue(Thread.interrupted());
    }

    @Test
    void mistakesAreNamed() {
        Class<IllegalArgumentException> bad = IllegalArgumentException.class;
        StructureSimulation run = StructureSimulation.of(rigged(MASSES), 0.001);
        assertRefused(bad, () -> run.control(StateFeedback.of(row(1), row(1))), "F1 must be 1×3, but is 1×1");
        assertRefused(
                bad,
                () -> run.control(FEEDBACK, SecondOrderObserver.luenberger(row(1, 2, 3))),
                "L2 must be 3×1, but is 1×3");
        assertRefused(bad, () -> run.until(1e6), "recordEvery");
        assertRefused(bad, () -> run.record("q1").until(0.01).displacement("q2"), "'q2'");
        assertRefused(bad, () -> run.until(0.01).innovation(0), "no innovation");
        assertRefused(
                bad,
                () -> run.control(StateSpace.of(row(0), row(1)).sampleTime(0.0015))
                        .until(1),
                "whole number");
        assertRefused(
                bad,
                () -> run.control(FEEDBACK)
                        .coupling(CouplingScheme.EXTRAPOLATED_CORRECTED)
                        .until(1),
                "no observer");
        ControlledStructure massless = ControlledStructure.of(SecondOrderSystem.of(diagonal(1, 0), identity(2)));
        assertRefused(bad, () -> StructureSimulation.of(massless, 1).until(1), "'q2' can move without inertia");
    }
}
