package org.spanwise.examples.station;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.examples.station.RigidFlightTest.last;
import static org.spanwise.examples.station.RigidFlightTest.output;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.transients.History;
import org.spanwise.core.transport.Command;

/** The flexible vehicle, against conservation, closed forms and the rigid vehicle. */
@Tag("slow")
class FlexibleFlightTest {
    /** The boom runs out, the elevator moves and the pump runs until it trips, all at once, on a wobbling vehicle. */
    private static Plan everything() {
        Plan plan = new Plan();
        plan.length = Command.holding(40).moveTo(Plan.DEPLOYED, 0.2, 1, 2);
        plan.lift = Command.holding(0).moveTo(-3, 0.3, 1, 2);
        plan.pump = Command.holding(0).rampTo(40, 0.1, 20);
        plan.wobble = new Vector3D(0, 0.002, 0.001);
        return plan;
    }

    private static History fly(Design design, Manoeuvre manoeuvre) {
        Flight flight = Flight.of(design, manoeuvre, false);
        return flight.run()
                .method(Method.radau().tolerance(1e-4))
                .outputEvery(1)
                .until(flight.duration());
    }

    @Test
    void keepsAngularMomentumThroughEverythingAtOnce() {
        History run = new Flight(Design.FLEXIBLE, everything())
                .run()
                .method(Method.radau().tolerance(1e-9))
                .outputEvery(0.5)
                .keepStates()
                .until(4);
        assertEquals(964.117, last(run, "water moved"), 1e-3);
        assertEquals(0, last(run, "flow speed"), 1e-9);
        Vector3D first = run.states().get(0).vector(Overall.ANGULAR_MOMENTUM);
        for (State state : run.states()) {
            assertEquals(0, state.vector(Overall.ANGULAR_MOMENTUM).distance(first) / first.getNorm(), 1e-8);
        }
    }

    @Test
    void stiffeningConvergesToTheRigidVehicle() {
        double[] rigid = spins(Design.RIGID);
        double[] errors = DoubleStream.of(1, 30, 900)
                .mapToObj(factor -> spins(new Design(Design.Connector.BOOM, 6, 2, factor)))
                .mapToDouble(spins -> IntStream.range(0, spins.length)
                        .mapToDouble(k -> Math.abs(spins[k] - rigid[k]))
                        .max()
                        .orElseThrow())
                .toArray();
        // Vibration that a step in acceleration excites has rates that fall as the root of the stiffness, or faster.
        assertTrue(errors[1] < errors[0] / 5 && errors[2] < errors[1] / 5, Arrays.toString(errors));
        assertTrue(errors[2] < 1e-4 * Plan.FULL_SPIN, Arrays.toString(errors));
    }

    private static double[] spins(Design design) {
        Plan plan = everything();
        plan.pump = Command.holding(0).rampTo(3, 0.1, 2);
        History run = new Flight(design, plan).run().outputEvery(0.25).until(1.5);
        return run.values(output(run, "spin"));
    }

    /** The counterweight's pull is m̄Ω²r for reduced mass m̄; stretch and the cables' slant add about 1%. */
    @ParameterizedTest
    @ValueSource(strings = {"BOOM", "CABLES"})
    void steadySpinStaysSteady(Design.Connector connector) {
        History run = fly(new Design(connector, 6, 2, 1), Manoeuvre.STEADY_SPIN);
        double[] tension = run.values(output(run, "tension"));
        assertEquals(1, tension[0] / (34_023.71 * 48_175.73 / 82_199.44 * 0.4189 * 0.4189 * 66.81), 0.015);
        assertEquals(1, last(run, "tension") / tension[0], 1e-6);
    }

    @Test
    void attitudeErrorIsRemoved() {
        assertTrue(
                last(fly(Design.FLEXIBLE, Manoeuvre.ATTITUDE), "attitude error") < Math.sqrt(3) * 1.745e-4,
                "inside the dead bands");
    }

    @Test
    void deploymentAndSpinUpEndAtTheirCommandedSpins() {
        History deployed = fly(Design.FLEXIBLE, Manoeuvre.DEPLOYMENT);
        assertEquals(1, last(deployed, "angular momentum") / (95.32403e6 * Plan.SLOW_SPIN), 0.05);
        assertEquals(
                1,
                last(fly(Design.FLEXIBLE, Manoeuvre.SPIN_UP), "angular momentum") / (95.32403e6 * Plan.FULL_SPIN),
                0.015);
    }

    @Test
    void wobbleIsDamped() {
        History run = fly(Design.FLEXIBLE, Manoeuvre.WOBBLE);
        assertTrue(Flight.damperRelease(run).isPresent());
        assertTrue(last(run, "wobble measure") < 0.01);
    }

    @Test
    void proportionalLawBalancesTheElevator() {
        assertEquals(-3.048, last(fly(Design.FLEXIBLE, Manoeuvre.ELEVATOR), "balance mass"), 0.05);
    }

    /** As published, the relay chatters with the structure, and its mass is far from its place when it should be there. */
    @Test
    void relayLawFailsOnTheFlexibleVehicle() {
        Flight flight = new Flight(Design.FLEXIBLE, Manoeuvre.ELEVATOR.plan(Design.RIGID, false));
        History run = flight.run()
                .method(Method.radau().tolerance(1e-4))
                .outputAt(22, 24, 26, 28, 30)
                .until(30);
        double[] travel = run.values(output(run, "balance mass"));
        assertTrue(Arrays.stream(travel).anyMatch(place -> Math.abs(place + 3.048) > 0.3), Arrays.toString(travel));
    }

    @Test
    void fluidTransferSlowsItAsItDoesTheRigidVehicle() {
        assertEquals(
                last(fly(Design.RIGID, Manoeuvre.FLUID), "spin"),
                last(fly(Design.FLEXIBLE, Manoeuvre.FLUID), "spin"),
                4e-5);
    }
}
