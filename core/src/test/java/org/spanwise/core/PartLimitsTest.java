package org.spanwise.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Bushing;
import org.spanwise.core.multibody.ForceLaw;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.JointAxis;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.Transient;
import org.spanwise.core.transport.Boom;
import org.spanwise.core.transport.Command;
import org.spanwise.core.transport.PipeFlow;
import org.spanwise.core.transport.Reservoir;

/** Each limit of core's parts is approached from both sides. */
class PartLimitsTest {
    /** The function gives the cautions of a case in which the quantity has a given value. */
    private static void assertLimit(String subject, double limit, double outward, DoubleFunction<List<Caution>> at) {
        assertEquals(List.of(), at.apply(limit - outward));
        Caution caution = at.apply(limit + outward).stream()
                .filter(found -> found.subject().startsWith(subject))
                .findFirst()
                .orElseThrow();
        assertEquals(limit, caution.limit(), 1e-12);
        assertEquals(limit + outward, caution.value(), 1e-3 * Math.abs(outward));
    }

    /** Returns the cautions of a part between the ground and a frame that a parameter moves, once the model is built. */
    private static DoubleFunction<List<Caution>> moved(Function<Signal, Frame> frame, Function<Frame, Component> part) {
        Model.Builder builder = Model.builder();
        builder.add("bystander", RigidBody.of(1, 1, 1, 1));
        Parameter amount = builder.parameter("amount", 0);
        builder.add("part", part.apply(frame.apply(amount)));
        State start = builder.build().initialState();
        return value -> start.with(amount, value).cautions();
    }

    @Test
    void aBushingNearAFullTurn() {
        Function<Signal, Frame> turned = angle -> Prescribed.turning(Frame.GROUND, Vector3D.PLUS_J, angle);
        assertLimit(
                "rotation",
                1.8 * Math.PI,
                0.01,
                moved(turned, frame -> Bushing.between(Frame.GROUND, frame).rotation(ForceLaw.spring(1))));
        assertEquals(
                List.of(),
                moved(turned, frame -> Bushing.between(Frame.GROUND, frame).translation(ForceLaw.spring(1)))
                        .apply(6));
    }

    @Test
    void aStrutWhoseEndsNearlyMeet() {
        Function<Signal, Frame> closer =
                share -> Prescribed.sliding(Frame.GROUND.offset(2, 0, 0), Vector3D.MINUS_I, share.multiply(2));
        assertLimit("shortening", 0.9, 0.01, moved(closer, end -> Strut.between(Frame.GROUND, end, 1, 0)));
        assertEquals(
                List.of(),
                moved(closer, end -> Strut.cable(Frame.GROUND, end, 1, 0)).apply(0.99));
        assertEquals(
                List.of(),
                moved(closer, end -> Strut.between(Frame.GROUND, end, 1, 0).restLength(0))
                        .apply(0.99));
    }

    @Test
    void gimbalLockOfSquareAndOfSkewAxes() {
        // The last axis starts this far round the middle one from z, and locks on reaching x.
        for (double skew : new double[] {0, 0.4}) {
            assertLimit("sine of the angle from gimbal lock", 0.1, -0.01, sine -> {
                Model.Builder builder = Model.builder();
                RigidBody body = builder.add("body", RigidBody.of(1, 1, 1, 1));
                Joint gimbal = builder.add(
                        "gimbal",
                        Joint.of(
                                Frame.GROUND,
                                body,
                                JointAxis.about(Vector3D.PLUS_I).spring(1),
                                JointAxis.about(Vector3D.PLUS_J).spring(1).actuated(Signal.of(Math.acos(sine) - skew)),
                                JointAxis.about(new Vector3D(Math.sin(skew), 0, Math.cos(skew)))
                                        .spring(1)));
                State state = Steady.solve(builder.build());
                assertEquals(Math.acos(sine) - skew, state.value(gimbal.coordinate(1)), 1e-9);
                return state.cautions();
            });
        }
    }

    @Test
    void aBoomThatIsBentStretchedOrDrawnInTooFar() {
        Boom.Stiffness stiffness = new Boom.Stiffness(1, 1, 1);
        Frame end = Frame.GROUND.offset(2, 0, 0);
        Function<Frame, Component> boom =
                tip -> Boom.between(Frame.GROUND, tip, Vector3D.PLUS_I, Signal.of(2), stiffness);
        assertLimit(
                "rotation",
                0.1,
                0.001,
                moved(sine -> Prescribed.turning(end, Vector3D.PLUS_I, sine.map(Real::asin)), boom));
        assertLimit(
                "sideways",
                0.1,
                0.001,
                moved(slope -> Prescribed.sliding(end, Vector3D.PLUS_J, slope.multiply(2)), boom));
        assertLimit(
                "axial",
                -0.02,
                -0.001,
                moved(strain -> Prescribed.sliding(end, Vector3D.PLUS_I, strain.multiply(2)), boom));
        assertLimit(
                "length",
                -0.02,
                -0.001,
                moved(
                        share -> Prescribed.sliding(Frame.GROUND, Vector3D.PLUS_I, share.multiply(3)),
                        tip -> Boom.between(
                                        Frame.GROUND,
                                        tip,
                                        Vector3D.PLUS_I,
                                        tip.position().x(),
                                        stiffness)
                                .shortest(3)));
    }

    @Test
    void aTankThatIsOverdrawnButNotOneWhosePumpTrips() {
        Model.Builder builder = Model.builder();
        Reservoir source = Reservoir.at(Frame.GROUND, Vector3D.PLUS_K, 2, 0.5);
        Reservoir sink = Reservoir.at(Frame.GROUND.offset(5, 0, 0), Vector3D.PLUS_K, 2, 0.5);
        builder.add("pump", PipeFlow.between(source, sink, 1000, 4 * Math.PI, Command.holding(1)));
        Model model = builder.build();
        assertEquals(List.of(), Transient.from(model).until(1).cautions());

        Unknown pumped = model.unknowns().stream()
                .filter(unknown -> unknown.name().equals("distance pumped"))
                .findFirst()
                .orElseThrow();
        assertLimit(
                "level beyond the limits of the source",
                1e-3,
                1e-4,
                share -> model.initialState().with(pumped, 0.5 + 2 * share).cautions());
    }
}
