package org.spanwise.control.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.control.Matrices.assertRefused;
import static org.spanwise.control.Matrices.column;
import static org.spanwise.control.Matrices.diagonal;
import static org.spanwise.control.Matrices.difference;
import static org.spanwise.control.Matrices.identity;
import static org.spanwise.control.Matrices.matrix;
import static org.spanwise.control.Matrices.product;
import static org.spanwise.control.Matrices.row;
import static org.spanwise.control.Matrices.zero;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.control.matrix.Exponential;
import org.spanwise.control.system.Discretization;
import org.spanwise.control.system.Feedback;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Controllers on a nonlinear inverted pendulum. Expected values are closed forms and the linear closed loop. */
class ControllerTest {
    private static final double GRAVITY = 9;
    private static final double TRIM = 0.5;

    private final Unknown angle = Unknown.position("angle", 1);
    private final Unknown rate = Unknown.velocity("rate", 1);
    private final Input torque = Input.of("torque", -GRAVITY * Math.sin(TRIM));
    private final Input wind = Input.of("wind", 0);
    private final Output tilt = Output.of("tilt", angle);

    /** A sensor that also feels the torque, and so has direct feedthrough. */
    private final Output gauge = Output.of("gauge", angle.add(torque.multiply(0.05)));

    private final State trim = pendulum().initialState().with(angle, TRIM);

    private Model pendulum() {
        Model.Builder builder = Model.builder();
        builder.add("pendulum", part -> {
            part.unknowns(angle, rate);
            part.equations(now -> {
                now.add(angle, angle.rateAt(now).subtract(rate.at(now)));
                Real moment = angle.at(now)
                        .sin()
                        .multiply(GRAVITY)
                        .add(torque.at(now))
                        .add(wind.at(now));
                now.add(rate, rate.rateAt(now).subtract(moment));
            });
        });
        return builder.build();
    }

    private static StateSpace plant(double feedthrough) {
        return StateSpace.of(matrix(2, 0, 1, GRAVITY * Math.cos(TRIM), 0), column(0, 1), row(1, 0), row(feedthrough));
    }

    private static Lqg lqg(StateSpace plant) {
        return Lqg.of(Lqr.outputWeighted(plant, row(10), row(1)), Kalman.inputNoise(plant, row(1), row(0.01)));
    }

    private double departure(Controller controller, double push, double time) {
        State start = controller.driving(torque).attachTo(trim).with(angle, TRIM + push);
        return Transient.from(start)
                        .method(Method.radau().tolerance(1e-11))
                        .until(time)
                        .finalState()
                        .value(angle)
                - TRIM;
    }

    /** Takes the part of the response that is odd in the push, which is linear to third order. */
    private double slope(Controller controller, double time) {
        return (departure(controller, 1e-4, time) - departure(controller, -1e-4, time)) / 2e-4;
    }

    @Test
    void smallMotionsFollowTheLinearLoop() {
        Lqg design = lqg(plant(0.05));
        double expected = Exponential.of(
                        Feedback.closedLoop(plant(0.05), design.compensator()).a(), 1)
                .get(0, 0);
        assertEquals(expected, slope(Controller.of(design).reading(gauge), 1), 1e-5);
        assertEquals(expected, slope(Controller.of(design.compensator()).reading(gauge), 1), 1e-5);
        double coarse = slope(Controller.of(design).reading(gauge).every(0.004), 1) - expected;
        double fine = slope(Controller.of(design).reading(gauge).every(0.002), 1) - expected;
        assertEquals(2, coarse / fine, 0.1);
    }

    @Test
    void aSampledDesignFollowsItsDiscreteLoop() {
        StateSpace sampled = Discretization.zeroOrderHold(plant(0.05), 0.1);
        for (Lqg design : List.of(lqg(sampled), lqg(sampled).predicting())) {
            DMatrixRMaj map = Feedback.closedLoop(sampled, design.compensator()).a();
            double expected = product(map, map, map, map, map).get(0, 0);
            assertEquals(expected, slope(Controller.of(design).reading(gauge), 0.5), 1e-5);
        }
    }

    @Test
    void stateFeedbackWaitsForItsSwitchOnTime() {
        Regulator regulator = Lqr.continuous(plant(0), identity(2), row(1));
        DMatrixRMaj closed = difference(plant(0).a(), product(plant(0).b(), regulator.gain()));
        double expected = product(Exponential.of(closed, 0.7), Exponential.of(plant(0).a(), 0.3))
                .get(0, 0);
        assertEquals(
                expected, slope(Controller.of(regulator).reading(angle, rate).switchOn(0.3), 1), 1e-5);
    }

    @Test
    void aStaticGainMayCloseAnAlgebraicLoop() {
        StateSpace gain = StateSpace.of(zero(0, 0), zero(0, 1), zero(1, 0), row(-16));
        double frequency = Math.sqrt(16 / 1.8 - GRAVITY * Math.cos(TRIM));
        assertEquals(Math.cos(frequency), slope(Controller.of(gain).reading(gauge), 1), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void integralActionTracksThroughSaturationAndWind(boolean sampled) {
        StateSpace plant = sampled ? Discretization.zeroOrderHold(plant(0), 0.05) : plant(0);
        Lqg design = Lqg.of(
                Lqr.integral(plant, diagonal(100, 1, 1000), row(1)), Kalman.inputNoise(plant, row(1), row(1e-4)));
        State closed = Controller.of(design)
                .reading(tilt)
                .driving(torque)
                .setpoint(0, Signal.of(0.1))
                .limits(-5, 0)
                .attachTo(trim.with(wind, 0.2));
        History run = Transient.from(closed).keepStates().outputEvery(0.03).until(12);
        assertEquals(0.1, run.finalState().value(tilt), 1e-7);
        assertEquals(-GRAVITY * Math.sin(0.1) - 0.2, run.finalState().value(torque), 1e-6);
        assertEquals(-5, Arrays.stream(run.values(torque)).min().orElseThrow(), 1e-6);
    }

    @Test
    void commandsCanBeHandedToAnyComponent() {
        Controller controller = Controller.of(lqg(plant(0))).reading(tilt).about(trim);
        Model.Builder builder = trim.model().toBuilder();
        builder.add("controller", controller);
        builder.add(
                "motor",
                part -> part.equations(now ->
                        now.applyForce(rate.at(now), controller.command(0).at(now))));
        State pushed = trim.in(builder.build()).with(angle, TRIM + 0.05);
        assertEquals(TRIM, Transient.from(pushed).until(12).finalState().value(angle), 1e-6);
        assertEquals(TRIM, Steady.solve(pushed).value(angle), 1e-9);
    }

    @Test
    void mistakesAreNamed() {
        Class<IllegalArgumentException> bad = IllegalArgumentException.class;
        Controller controller = Controller.of(lqg(plant(0)));
        assertRefused(bad, () -> controller.reading(angle, rate), "needs 1 sensors, but was given 2");
        assertRefused(bad, () -> controller.reading(tilt).attachTo(trim), "driving");
        assertRefused(bad, () -> controller.driving(torque).attachTo(trim), "reading");
        assertRefused(bad, () -> controller.limits(1, -1), "lower limit");
        Controller wired = controller.reading(tilt).driving(torque);
        assertRefused(bad, () -> wired.limits(-1, 1).attachTo(trim), "trim value of torque");
        assertRefused(bad, () -> wired.attachTo(wired.attachTo(trim)), "torque");
    }
}
