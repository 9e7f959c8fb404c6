package org.spanwise.control.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.control.Matrices.assertClose;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.blocks;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.freeChain;
import static org.spanwise.control.Matrices.gram;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.norm;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.sum;
import static org.spanwise.control.Matrices.times;
import static org.spanwise.control.Matrices.transpose;
import static org.spanwise.control.Matrices.zero;
import static org.spanwise.control.Plants.assertHasPoles;
import static org.spanwise.control.Plants.randomPlant;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.spanwise.control.system.Discretization;
import org.spanwise.control.system.Feedback;
import org.spanwise.core.SolverException;
import org.spanwise.core.linear.StateSpace;

/** Expected values are closed forms, the separation and duality theorems, and gains computed with SciPy. */
class DesignTest {
    private static final StateSpace TWO_MASSES = StateSpace.of(
            blocks(zero(2, 2), identity(2), times(-1, freeChain(2)), times(-0.002, freeChain(2))),
            column(0, 0, 1, 0),
            row(0, 1, 0, 0));

    @Test
    void twoMassesAndASpring() {
        assertArrayEquals(
                new double[] {1.714750390, -0.3005368276, 2.103719744, 1.137715241},
                Lqr.continuous(TWO_MASSES, identity(4), row(1)).gain().data,
                1e-8);
        assertArrayEquals(
                new double[] {0.9086411664, 4.327603227, 0.6359251570, 9.364074843},
                Kalman.continuous(TWO_MASSES, diagonal(0, 0, 0, 1), row(0.01)).filterGain().data,
                1e-8);
    }

    @Test
    void aRateSensorCannotSeeRigidDisplacement() {
        StateSpace plant = StateSpace.of(TWO_MASSES.a(), TWO_MASSES.b(), row(0, 0, 1, 0));
        assertRefused(
                SolverException.class,
                () -> Kalman.continuous(plant, identity(4), row(1)),
                "not detectable",
                "mode at 0 ");
        assertRefused(
                SolverException.class, () -> Kalman.continuous(TWO_MASSES, zero(4, 4), row(1)), "no process noise");
        assertRefused(IllegalArgumentException.class, () -> Kalman.continuous(plant, row(1), row(1)), "W must be 4×4");
        assertRefused(
                IllegalArgumentException.class, () -> Lqr.discrete(plant, identity(4), row(1)), "must be discrete");
    }

    @Property(seed = "1", tries = 30)
    void theFilterIsTheDualOfTheRegulator(@ForAll boolean discrete, @ForAll long seed) {
        StateSpace plant = randomPlant(new Random(seed), 5, 2, 3, 0);
        StateSpace dual =
                StateSpace.of(transpose(plant.a()), transpose(plant.c()), transpose(plant.b()), transpose(plant.d()));
        DMatrixRMaj w = gram(plant.b());
        DMatrixRMaj v = sum(identity(3), gram(plant.d()));
        DMatrixRMaj n = product(plant.b(), transpose(plant.d()));
        Estimator estimator =
                discrete ? Kalman.discrete(plant.sampleTime(1), w, v, n) : Kalman.continuous(plant, w, v, n);
        Regulator regulator = Lqr.outputWeighted(discrete ? dual.sampleTime(1) : dual, identity(2), identity(3));
        assertClose(transpose(regulator.gain()), estimator.predictorGain(), 1e-10);
        assertClose(regulator.cost(), estimator.predictorCovariance(), 1e-10);
        Estimator byInputs = Kalman.inputNoise(estimator.plant(), identity(2), identity(3));
        assertClose(estimator.filterGain(), byInputs.filterGain(), 1e-10);
    }

    @Test
    void filterAndPredictorGainsOfAScalarPlant() {
        Estimator estimator = Kalman.discrete(StateSpace.of(row(2), row(1)).sampleTime(1), row(1), row(1));
        double p = 2 + Math.sqrt(5);
        assertEquals(p, estimator.predictorCovariance().get(0), 1e-14);
        assertEquals(p / (1 + p), estimator.filterGain().get(0), 1e-14);
        assertEquals(2 * p / (1 + p), estimator.predictorGain().get(0), 1e-14);
        assertEquals(p / (1 + p), estimator.filterCovariance().get(0), 1e-14);
    }

    @Test
    void aSampledIntegratorMinimisesItsContinuousCost() {
        double h = 0.8;
        StateSpace plant = StateSpace.of(row(0), row(1));
        double cost = Math.sqrt(1 + h * h / 12);
        Regulator regulator = Lqr.sampled(plant, row(1), row(1), h);
        assertEquals(cost, regulator.cost().get(0), 1e-14);
        assertEquals(1 / (cost + h / 2), regulator.gain().get(0), 1e-14);
        double variance = h / 2 + Math.sqrt(h * h / 4 + h);
        assertEquals(
                variance,
                Kalman.sampled(plant, row(1), row(1), h).predictorCovariance().get(0),
                1e-14);
    }

    @Property(seed = "1", tries = 40)
    void theLqgLoopHasThePolesOfBothDesignsAndIntegralsRejectConstants(
            @ForAll boolean discrete, @ForAll boolean predicting, @ForAll long seed) {
        StateSpace continuous = randomPlant(new Random(seed), 4, 3, 3, -0.3);
        StateSpace plant = discrete ? Discretization.zeroOrderHold(continuous, 0.5) : continuous;
        StateSpace actuated = plant.from("u3", "u1");
        Regulator regulator = Lqr.integral(actuated.to("y2"), identity(5), identity(2));
        Estimator estimator = Kalman.inputNoise(plant, identity(3), identity(3));
        Lqg lqg = predicting ? Lqg.of(regulator, estimator).predicting() : Lqg.of(regulator, estimator);
        assertEquals(discrete && !predicting, norm(lqg.compensator().d()) > 0);
        StateSpace closed = Feedback.closedLoop(actuated, lqg.compensator());
        assertHasPoles(regulator.poles(), closed.poles(), 1e-7);
        assertHasPoles(estimator.poles(), closed.poles(), 1e-7);
        assertEquals(0, closed.frequencyResponse(0).magnitude("u1", "y2")[0], 1e-9);
        StateSpace states = StateSpace.of(actuated.a(), actuated.b());
        StateSpace fedBack = Feedback.closedLoop(discrete ? states.sampleTime(0.5) : states, regulator.compensator());
        assertHasPoles(regulator.poles(), fedBack.poles(), 1e-8);
    }

    @Test
    void designsOnDifferentPlantsAreNotJoined() {
        Regulator regulator = Lqr.continuous(StateSpace.of(row(1), row(1)), row(1), row(1));
        Estimator estimator = Kalman.continuous(StateSpace.of(row(2), row(1)), row(1), row(1));
        assertRefused(IllegalArgumentException.class, () -> Lqg.of(regulator, estimator), "one plant");
    }
}
