package org.spanwise.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.control.design.Controller;
import org.spanwise.control.design.Estimator;
import org.spanwise.control.design.Kalman;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Regulator;
import org.spanwise.control.estimation.Fit;
import org.spanwise.control.estimation.LeastSquares;
import org.spanwise.control.estimation.ModelEstimation;
import org.spanwise.control.estimation.Samples;
import org.spanwise.control.spacecraft.AttitudeHold;
import org.spanwise.control.spacecraft.JetCouple;
import org.spanwise.control.spacecraft.SpinHold;
import org.spanwise.control.system.BalancedTruncation;
import org.spanwise.control.system.Discretization;
import org.spanwise.control.system.Feedback;
import org.spanwise.control.system.Margins;
import org.spanwise.control.system.Prefilter;
import org.spanwise.core.Caution;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.StudyResults;

class ControlCautionsTest {
    private static final List<Caution> DOUBT = List.of(Caution.of("wing", "strain", 2, 1, "Stiffen it."));
    private static final DMatrixRMaj ONE = new DMatrixRMaj(new double[] {1});
    private static final StateSpace SOUND = StateSpace.of(new DMatrixRMaj(new double[] {-1}), ONE, ONE);
    private static final StateSpace PLANT = SOUND.cautions(DOUBT);

    private final Unknown x = Unknown.of("x", 1);
    private final Input push = Input.of("push", 0);

    @Test
    void whateverIsDerivedFromAPlantKeepsItsCautions() {
        Regulator regulator = Lqr.continuous(PLANT, ONE, ONE);
        Estimator estimator = Kalman.continuous(PLANT, ONE, ONE);
        Lqg design = Lqg.of(regulator, estimator);
        BalancedTruncation truncation = BalancedTruncation.of(PLANT);
        Margins margins = Margins.of(Feedback.openLoop(PLANT, design.compensator()));
        for (StateSpace derived : List.of(
                Discretization.zeroOrderHold(PLANT, 0.1),
                Discretization.bilinear(PLANT, 0.1),
                truncation.order(1),
                truncation.residualized(1),
                Prefilter.lag(PLANT, "u1", 1),
                regulator.compensator(),
                Lqr.sampled(PLANT, ONE, ONE, 0.1).plant(),
                Kalman.sampled(PLANT, ONE, ONE, 0.1).plant(),
                design.compensator(),
                Feedback.closedLoop(PLANT, design.compensator()),
                Feedback.closedLoop(SOUND, design.compensator()))) {
            assertEquals(DOUBT, derived.cautions());
        }
        assertEquals(DOUBT, margins.cautions());
        for (Object result : List.of(regulator, estimator, design, truncation, margins)) {
            assertTrue(result.toString().endsWith("\n" + DOUBT.get(0)), result::toString);
        }
        assertEquals(List.of(), Discretization.zeroOrderHold(SOUND, 0.1).cautions());
    }

    /** Returns ẋ = push − x, which holds up to x = 1. */
    private Model.Builder lag() {
        Model.Builder builder = Model.builder();
        builder.add("lag", part -> {
            part.unknowns(x);
            part.equations(now -> now.add(x, x.rateAt(now).add(x.at(now)).subtract(push.at(now))));
            part.validUpTo("x", x, 1, "Push less.");
        });
        return builder;
    }

    private Fit fitted(double truth, double guess) {
        double[] times = {0.5, 1, 2};
        double[] values = Arrays.stream(times).map(t -> -truth * Math.expm1(-t)).toArray();
        return ModelEstimation.of(lag().build().initialState(), push)
                .measured(x, Samples.of(times, values))
                .leastSquares()
                .from(guess);
    }

    @Test
    void aFitHasThoseOfTheRunAtItsEstimateAndNotOfItsGuesses() {
        Fit beyond = fitted(2, 0.5);
        assertEquals(-2 * Math.expm1(-2), beyond.cautions().get(0).value(), 1e-6);
        assertEquals(List.of(), beyond.warnings());
        assertTrue(beyond.toString().endsWith("Push less."));

        StudyResults results = Study.of("push")
                .sweep("truth", 1, 2)
                .run(trial -> fitted(trial.value("truth"), 9).parameters());
        assertEquals(List.of(), results.outcomes().get(0).cautions());
        assertEquals(1, results.outcomes().get(1).cautions().size());
    }

    @Test
    void aFitsWarningsAreCautionsToo() {
        Fit fit = LeastSquares.of(p -> new Real[] {p[0].subtract(1), p[0].subtract(2), p[0].add(p[1].multiply(0))})
                .from(1, 1);
        assertEquals(1, fit.warnings().size());
        assertTrue(
                fit.cautions().get(0).toString().startsWith("Caution in 'fit': the data cannot identify parameter 1"));
    }

    @Test
    void aControllerWhoseNamedInputsAreNotConnected() {
        Controller continuous =
                Controller.of(Lqr.continuous(SOUND, ONE, ONE)).reading(x).driving(push);
        for (Controller controller : List.of(
                continuous,
                continuous.every(0.1),
                Controller.of(SOUND).reading(x).driving(push))) {
            Model.Builder open = lag();
            open.add("controller", controller);
            assertTrue(open.build().initialState().cautions().get(0).advice().startsWith("The loop is open"));
            assertEquals(
                    List.of(), controller.attachTo(lag().build().initialState()).cautions());
        }
    }

    @Test
    void jetLogicWithoutJets() {
        Model.Builder builder = Model.builder();
        RigidBody craft = builder.add("craft", RigidBody.of(1, 1, 1, 1));
        SpinHold spin = builder.add("spin", SpinHold.of(craft, Vector3D.PLUS_I, Signal.of(1)));
        AttitudeHold hold = builder.add("hold", AttitudeHold.of(craft, Frame.GROUND, new Vector3D(1, 1, 1)));
        assertEquals(
                List.of("spin", "hold"),
                builder.build().initialState().cautions().stream()
                        .map(Caution::part)
                        .toList());

        builder.add(
                "jets",
                JetCouple.between(
                        craft.offset(0, 1, 0),
                        craft.offset(0, -1, 0),
                        Vector3D.PLUS_K,
                        spin.firing().add(hold.firing(0))));
        assertEquals(List.of(), builder.build().initialState().cautions());
    }
}
