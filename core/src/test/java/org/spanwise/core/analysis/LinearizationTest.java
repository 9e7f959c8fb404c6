package org.spanwise.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.linear.FrequencyResponse;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;

/** Expected values are closed-form transfer functions. */
class LinearizationTest {
    private static final double[] FREQUENCIES = {0.3, 2.1, 17};
    private final Model.Builder parts = Model.builder();
    private final Input input = parts.input("input");

    private RigidBody block(String name, double mass) {
        return parts.add(name, RigidBody.of(mass, 1, 2, 3));
    }

    private Linearization to(Signal output) {
        return Linearization.about(Steady.solve(parts.build())).from(input).to(Output.of("output", output));
    }

    private static void assertResponse(UnaryOperator<Complex> transfer, FrequencyResponse response) {
        for (int k = 0; k < FREQUENCIES.length; k++) {
            Complex expected = transfer.apply(new Complex(0, FREQUENCIES[k]));
            Complex actual = response.gain("input", "output").get(k);
            assertEquals(0, actual.subtract(expected).norm(), 1e-8 * expected.norm(), actual + " for " + expected);
        }
    }

    private void assertEveryForm(Signal output, int order, UnaryOperator<Complex> transfer) {
        Linearization linear = to(output);
        assertEquals(order, linear.stateSpace().order());
        assertResponse(transfer, linear.frequencyResponse(FREQUENCIES));
        assertResponse(transfer, linear.stateSpace().frequencyResponse(FREQUENCIES));
        assertResponse(transfer, linear.lowestModes(20).frequencyResponse(FREQUENCIES));
    }

    private static Complex quadratic(Complex s, double mass, double damping, double stiffness) {
        return s.multiply(mass).add(damping).multiply(s).add(stiffness);
    }

    @Test
    void oscillatorHasFeedthroughInItsAccelerationAndReaction() {
        RigidBody block = block("block", 2);
        Joint slider = parts.add(
                "slider",
                Joint.slider(Frame.GROUND, block, Vector3D.PLUS_I).spring(50).damper(3));
        parts.add("push", Load.on(block).force(VectorSignal.of(new Vector3D(1, 4, 0), input)));
        assertEveryForm(slider.travel(), 2, s -> quadratic(s, 2, 3, 50).reciprocal());
        assertEveryForm(Sensor.acceleration(block).x(), 2, s -> s.multiply(s).divide(quadratic(s, 2, 3, 50)));
        assertEveryForm(slider.force().y(), 2, s -> new Complex(4));
    }

    @Property(seed = "1", tries = 10)
    void pendulumIsTheSameAboutAnyVerticalAndAxis(
            @ForAll @DoubleRange(min = -3, max = 3) double tilt,
            @ForAll @DoubleRange(min = 0.1, max = 5) double length) {
        Rotation turn = new Rotation(new Vector3D(1, 2, 3), tilt, RotationConvention.VECTOR_OPERATOR);
        LinearizationTest test = new LinearizationTest();
        test.parts.gravity(turn.applyTo(new Vector3D(0, 0, -9.81)));
        RigidBody bob = test.parts.add(
                "bob", RigidBody.of(Inertia.point(3).at(0, 0, -length)).oriented(turn));
        Joint hinge = test.parts.add(
                "hinge",
                Joint.hinge(Frame.GROUND, bob, turn.applyTo(Vector3D.PLUS_I))
                        .damper(0.1)
                        .actuated(test.input));
        test.assertEveryForm(
                hinge.angle(),
                2,
                s -> quadratic(s, 3 * length * length, 0.1, 3 * 9.81 * length).reciprocal());
    }

    @Test
    void shakenBaseMovesTheMassButItsEffortIsImproper() {
        RigidBody table = block("table", 5);
        RigidBody block = block("block", 2);
        Joint shaker = parts.add(
                "shaker", Joint.slider(Frame.GROUND, table, Vector3D.PLUS_I).driven(input));
        parts.add(
                "mount", Joint.slider(table, block, Vector3D.PLUS_I).spring(50).damper(3));
        UnaryOperator<Complex> transmitted = s -> s.multiply(3).add(50).divide(quadratic(s, 2, 3, 50));
        assertEveryForm(block.position().x(), 2, transmitted);
        assertEveryForm(block.velocity().x(), 2, s -> s.multiply(transmitted.apply(s)));
        Linearization effort = to(shaker.effort());
        assertResponse(
                s -> transmitted.apply(s).multiply(2).add(5).multiply(s).multiply(s),
                effort.frequencyResponse(FREQUENCIES));
        String message =
                assertThrows(IllegalArgumentException.class, effort::stateSpace).getMessage();
        assertTrue(message.contains("'output'") && message.contains("order 2 of the input 'input'"), message);
    }

    @Test
    void freeBodiesKeepTheirDoubleIntegrator() {
        RigidBody first = block("first", 2);
        RigidBody second = block("second", 3);
        parts.add("spring", Joint.slider(first, second, Vector3D.PLUS_I).spring(60));
        parts.add("push", Load.on(first).force(VectorSignal.of(Vector3D.PLUS_I, input)));
        assertEveryForm(
                second.position().x(),
                14,
                s -> quadratic(s, 6, 0, 300)
                        .multiply(s)
                        .multiply(s)
                        .reciprocal()
                        .multiply(60));
        assertEquals(4, to(second.position().x()).lowestModes(7).order());
        // Without its one elastic mode the second mass lags by that mode's static deflection.
        assertEquals(-1.0 / 250, to(second.position().x()).lowestModes(1).d().get(0), 1e-12);
    }

    @Test
    void masslessFreedomIsAFirstOrderLag() {
        RigidBody plate = parts.add("plate", RigidBody.of(0, 0, 0, 0));
        Joint slider = parts.add(
                "slider",
                Joint.slider(Frame.GROUND, plate, new Vector3D(1, 2, 2))
                        .spring(50)
                        .damper(3)
                        .actuated(input));
        assertEveryForm(slider.travel(), 1, s -> s.multiply(3).add(50).reciprocal());
    }

    @Test
    void rateDriveAndAzimuthIntegrateTheirInput() {
        Joint hinge = parts.add(
                "hinge",
                Joint.hinge(Frame.GROUND, block("block", 2), Vector3D.PLUS_K).drivenAtRate(input));
        SpinningFrame hub = parts.spinningFrame(Vector3D.PLUS_K, input.multiply(3));
        assertEveryForm(hinge.angle(), 1, Complex::reciprocal);
        assertEveryForm(hub.azimuth(), 2, s -> s.reciprocal().multiply(3));
    }

    @Test
    void undampedResonanceIsReportedWithTheResponseSoFar() {
        Joint slider = parts.add(
                "slider",
                Joint.slider(Frame.GROUND, block("block", 2), Vector3D.PLUS_I)
                        .spring(8)
                        .actuated(input));
        SolverException failure =
                assertThrows(SolverException.class, () -> to(slider.travel()).frequencyResponse(1, 2));
        assertEquals(
                1.0 / 6, failure.partial(FrequencyResponse.class).orElseThrow().magnitude("input", "output")[0], 1e-12);
    }
}
