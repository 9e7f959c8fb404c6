package org.spanwise.control.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.freeChain;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.orthogonal;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.random;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.transpose;
import static org.spanwise.control.Matrices.zero;
import static org.spanwise.control.Plants.assertHasPoles;
import static org.spanwise.control.Plants.randomPlant;
import static org.spanwise.control.Plants.ratio;
import static org.spanwise.control.Plants.transformed;
import static org.spanwise.control.Plants.wildUnits;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.matrix.Lyapunov;
import org.spanwise.core.linear.StateSpace;

/** Expected values are closed forms. */
class AnalysisTest {
    @Test
    void aDoubleIntegratorIsDiscretisedExactly() {
        double h = 0.3;
        StateSpace plant = StateSpace.of(matrix(2, 0, 1, 0, 0), column(0, 1));
        StateSpace sampled = Discretization.zeroOrderHold(plant, h);
        assertClose(matrix(2, 1, h, 0, 1), sampled.a(), 1e-15);
        assertClose(column(h * h / 2, h), sampled.b(), 1e-15);
        assertClose(
                matrix(2, h * h * h / 3, h * h / 2, h * h / 2, h),
                Discretization.processNoise(plant, diagonal(0, 1), h),
                1e-15);
        assertRefused(IllegalArgumentException.class, () -> Discretization.zeroOrderHold(sampled, h), "continuous");
    }

    @Test
    void discretisationSurvivesAStiffModel() {
        StateSpace plant = StateSpace.of(diagonal(-1, -1e12), column(1, 1e12));
        assertClose(
                column(-Math.expm1(-1), 1),
                Discretization.zeroOrderHold(plant, 1).b(),
                1e-14);
        DMatrixRMaj noise = Discretization.processNoise(plant, gram(plant.b()), 1);
        assertEquals(-Math.expm1(-2) / 2, noise.get(0, 0), 1e-14);
        assertEquals(1 / (1 + 1e-12), noise.get(0, 1), 1e-14);
        assertEquals(0.5e12, noise.get(1, 1), 1e-2);
    }

    @Property(seed = "1", tries = 20)
    void sampledNoiseKeepsTheSteadyCovariance(@ForAll long seed) {
        StateSpace plant = randomPlant(new Random(seed), 6, 2, 1, -3);
        DMatrixRMaj w = gram(plant.b());
        DMatrixRMaj sampled = Lyapunov.discrete(
                Discretization.zeroOrderHold(plant, 0.7).a(), Discretization.processNoise(plant, w, 0.7));
        assertClose(Lyapunov.continuous(plant.a(), w), sampled, 1e-12);
        Complex warped = plant.frequencyResponse(20 * Math.tan(0.25)).matrix(0)[0][1];
        Complex tustin =
                Discretization.bilinear(plant, 0.1).frequencyResponse(5).matrix(0)[0][1];
        assertEquals(0, warped.subtract(tustin).norm(), 1e-13);
    }

    @Test
    void polesHaveTheSameDampingWhenSampled() {
        StateSpace plant = ratio(new double[] {1}, 0.6, 9);
        for (StateSpace model : List.of(plant, Discretization.zeroOrderHold(plant, 0.2))) {
            assertEquals(1, Pole.allOf(model).size());
            assertEquals(3, Pole.leastDamped(model).angularFrequency(), 1e-13);
            assertEquals(1.5 / Math.PI, Pole.leastDamped(model).frequency(), 1e-13);
            assertEquals(0.1, Pole.leastDamped(model).dampingRatio(), 1e-13);
        }
        assertEquals(
                1, Pole.leastDamped(StateSpace.of(row(0), row(1)).sampleTime(1)).dampingRatio());
    }

    @Property(seed = "1", tries = 30)
    void plantedHiddenModesAreFound(@ForAll @IntRange(min = 0, max = 4) int hidden, @ForAll long seed) {
        Random random = new Random(seed);
        DMatrixRMaj tail = random(random, hidden, hidden);
        DMatrixRMaj a = zero(6 + hidden, 6 + hidden);
        CommonOps_DDRM.insert(random(random, 6, 6 + hidden), a, 0, 0);
        CommonOps_DDRM.insert(tail, a, 6, 6);
        DMatrixRMaj b = zero(6 + hidden, 1);
        CommonOps_DDRM.insert(random(random, 6, 1), b, 0, 0);
        StateSpace plant = transformed(
                StateSpace.of(a, b), product(orthogonal(random, 6 + hidden), wildUnits(random, 6 + hidden)));
        Controllability reach = Controllability.of(plant);
        StateSpace alone = StateSpace.of(tail, zero(hidden, 1));
        assertEquals(6, reach.rank());
        assertHasPoles(alone.poles(), reach.uncontrollablePoles(), 1e-7);
        assertEquals(alone.isStable(), reach.isStabilizable());
        assertEquals(
                6,
                Observability.of(StateSpace.of(transpose(plant.a()), plant.b(), transpose(plant.b())))
                        .rank());
    }

    @Test
    void aCentralForceMissesTheAntisymmetricModesAndARateSensorTheRigidOne() {
        int n = 31;
        DMatrixRMaj a = blocks(zero(n, n), identity(n), times(-1e4, freeChain(n)), zero(n, n));
        DMatrixRMaj b = zero(2 * n, 1);
        DMatrixRMaj c = zero(1, 2 * n);
        b.set(n + n / 2, 1);
        c.set(n, 1);
        DMatrixRMaj mix = orthogonal(new Random(1), n);
        StateSpace plant = transformed(StateSpace.of(a, b, c), blocks(mix, zero(n, n), zero(n, n), mix));
        assertEquals(n + 1, Controllability.of(plant).rank());
        Observability sight = Observability.of(plant);
        assertEquals(2 * n - 1, sight.rank());
        assertFalse(sight.isDetectable());
    }

    @Test
    void theMarginsOfAThirdOrderLag() {
        Margins margins = Margins.of(ratio(new double[] {4}, 3, 3, 1));
        double crossover = Math.sqrt(Math.cbrt(16) - 1);
        double phase = Math.PI - 3 * Math.atan(crossover);
        assertTrue(margins.isStable());
        assertEquals(2, margins.gain(), 1e-8);
        assertEquals(Math.sqrt(3), margins.phaseCrossover(), 1e-8);
        assertEquals(0, margins.gainReduction());
        assertEquals(crossover, margins.gainCrossover(), 1e-10);
        assertEquals(phase, margins.phase(), 1e-10);
        assertEquals(phase / crossover, margins.delay(), 1e-10);
        assertEquals(1.0 / 3, margins.modulus(), 1e-9);
    }

    @Test
    void marginsAtTheEndsOfTheFrequencyRange() {
        assertEquals(0.25, Margins.of(ratio(new double[] {4}, -1)).gainReduction(), 1e-9);
        assertEquals(
                4, Margins.of(ratio(new double[] {0.5}, -1).sampleTime(0.1)).gain(), 1e-9);
        Margins rigid = Margins.of(ratio(new double[] {1, 1}, 0, 0));
        assertEquals(0, rigid.gainReduction());
        assertEquals(Double.POSITIVE_INFINITY, rigid.gain());
    }

    @Test
    void aNarrowResonanceIsNotMissed() {
        // k/(s(s² + 2ζs + 1)) has the value −k/2ζ at 1 rad/s.
        assertEquals(2, Margins.of(ratio(new double[] {1e-6}, 2e-6, 1, 0)).gain(), 1e-6);
        // This peak passes unit gain by one part in a million.
        double peak = 2e-4 * (1 + 1e-6);
        assertEquals(
                Math.PI / 2, Margins.of(ratio(new double[] {peak}, 2e-4, 1)).phase(), 2e-3);
    }

    @Property(seed = "1", tries = 25)
    void theLoopLosesStabilityAtItsGainMargins(@ForAll long seed) {
        StateSpace plant = randomPlant(new Random(seed), 4, 2, 2, -0.5);
        StateSpace compensator = Lqg.of(
                        Lqr.outputWeighted(plant, identity(2), identity(2)),
                        Kalman.inputNoise(plant, identity(2), identity(2)))
                .compensator();
        Margins margins = Margins.of(Feedback.openLoop(plant, compensator), 1);
        assertTrue(margins.isStable());
        for (double limit : new double[] {margins.gain(), margins.gainReduction()}) {
            for (double power : limit > 0 && limit < 1e6 ? new double[] {0.999, 1.001} : new double[0]) {
                DMatrixRMaj c = product(diagonal(1, Math.pow(limit, power)), compensator.c());
                StateSpace changed = StateSpace.of(compensator.a(), compensator.b(), c);
                assertEquals(power < 1, Feedback.closedLoop(plant, changed).isStable());
            }
        }
    }
}
