package org.spanwise.core.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Bushing;
import org.spanwise.core.multibody.ForceLaw;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Expected values are closed forms and conservation laws. */
class PipeFlowTest {
    private final Model.Builder builder = Model.builder();

    private static double spinInertia(State state, RigidBody body) {
        Vector3D orbital = state.vector(Overall.MASS_CENTRE).crossProduct(state.vector(Overall.MOMENTUM));
        return state.vector(Overall.ANGULAR_MOMENTUM).subtract(orbital).getX()
                / state.value(body.angularVelocity().x());
    }

    private static double tripTime(History run, String cause) {
        return run.events().stream()
                .filter(event -> event.name().endsWith(cause))
                .findFirst()
                .orElseThrow()
                .time();
    }

    @Test
    void transferSlowsTheStationOfAustin() {
        RigidBody body = builder.add(
                "laboratory",
                RigidBody.of(Inertia.of(43_598.5, 4.3615e6, 2.4e6, 2.06698e6).at(0, 0, 15.8562))
                        .spinning(new Vector3D(0.4189, 0, 0)));
        builder.add(
                "weight",
                Inertia.of(33_991.9, 1.94967e6, 2.7e5, 1.74963e6)
                        .at(0, 0, -50.9503)
                        .on(body));
        PipeFlow flow = builder.add(
                "pump",
                PipeFlow.between(
                        Reservoir.at(body, Vector3D.MINUS_K, 0.635, 0.762),
                        Reservoir.at(body.offset(0, 0, 20.32), Vector3D.PLUS_K, 0.635, 0.508),
                        998.797,
                        0.0096774,
                        Command.holding(0).rampTo(3.048, 2, 1.524)));
        State start = builder.build().initialState();
        History run =
                Transient.from(start).method(Method.radau().tolerance(1e-8)).until(40);
        State end = run.finalState();
        assertEquals(35.7249, tripTime(run, "source empty"), 1e-3);
        assertEquals(964.117, end.value(flow.transferred()), 1e-3);
        assertEquals(0, end.value(flow.sourceLevel()), 1e-7);
        assertEquals(1, spinInertia(start, body) / 92.56063e6, 1e-6);
        assertEquals(1, spinInertia(end, body) / 93.52656e6, 1e-6);
        assertEquals(1, end.value(body.angularVelocity().x()) / 0.4145736, 1e-6);
    }

    /** The fluid is a third of the mass, and its sudden stop changes the motion by several per cent. */
    @Test
    void bentPipeBetweenSprungBodiesKeepsMomentumThroughTheTrip() {
        RigidBody first = builder.add("first", RigidBody.of(200, 90, 120, 150).spinning(new Vector3D(0.3, -0.2, 0.5)));
        RigidBody second = builder.add("second", RigidBody.of(100, 40, 50, 60).at(2, 1, 0));
        builder.add(
                "mount",
                Bushing.between(first, second).translation(ForceLaw.spring(2e3)).rotation(ForceLaw.spring(2e3)));
        PipeFlow flow = builder.add(
                "pump",
                PipeFlow.between(
                                Reservoir.at(first.offset(0, 0, 1), new Vector3D(1, 2, 2), 0.3, 0.4),
                                Reservoir.at(second.offset(0, 1, 0), Vector3D.MINUS_K, 0.2, 0)
                                        .limits(0, 0.2),
                                1000,
                                0.01,
                                Command.holding(0).rampTo(3, 0, 6))
                        .through(first.offset(1, -1, 0)));
        State start = builder.build().initialState();
        History run =
                Transient.from(start).method(Method.radau().tolerance(1e-9)).until(1.5);
        State end = run.finalState();
        assertEquals(0.25 + Math.PI * 0.04 * 0.2 / 0.03, tripTime(run, "sink full"), 1e-7);
        assertEquals(0, end.value(flow.speed()), 1e-10);
        for (VectorSignal kept : List.of(Overall.MOMENTUM, Overall.ANGULAR_MOMENTUM)) {
            assertEquals(
                    0,
                    end.vector(kept).distance(start.vector(kept))
                            / start.vector(kept).getNorm(),
                    1e-8);
        }
        Vector3D drifted =
                start.vector(Overall.MASS_CENTRE).add(1.5 / start.value(Overall.MASS), start.vector(Overall.MOMENTUM));
        assertEquals(0, end.vector(Overall.MASS_CENTRE).distance(drifted), 1e-6);
    }

    @Test
    void refusesALevelOutsideItsLimits() {
        Reservoir tank = Reservoir.at(Frame.GROUND, Vector3D.PLUS_K, 1, 2);
        assertThrows(IllegalArgumentException.class, () -> tank.limits(0, 1));
    }
}
