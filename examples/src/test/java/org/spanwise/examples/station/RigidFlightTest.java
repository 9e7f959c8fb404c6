package org.spanwise.examples.station;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transport.Command;

/** The rigid vehicle of Austin et al. (1973). Expected values are closed forms unless marked as published. */
class RigidFlightTest {
    static Output output(History run, String name) {
        return run.outputs().stream()
                .filter(output -> output.name().startsWith(name))
                .findFirst()
                .orElseThrow();
    }

    static double last(History run, String name) {
        return run.finalState().value(output(run, name));
    }

    private static Plan plan(Manoeuvre manoeuvre) {
        return manoeuvre.plan(Design.RIGID, true);
    }

    private static History fly(Plan plan) {
        return new Flight(Design.RIGID, plan)
                .run()
                .method(Method.radau().tolerance(1e-8))
                .until(plan.duration);
    }

    @ParameterizedTest
    @CsvSource({"0, 17.79334e6, 14.10681e6", "42.82, 95.32403e6, 91.63750e6"})
    void inertias(double length, double aboutX, double aboutY) {
        Plan plan = new Plan();
        plan.length = Command.holding(length);
        plan.wobble = new Vector3D(0, 0.4189, 0.4189);
        State start = new Flight(Design.RIGID, plan).start;
        double[] expected = {aboutX, aboutY, 3.82016e6};
        for (int k = 0; k < 3; k++) {
            assertEquals(1, start.vector(Overall.ANGULAR_MOMENTUM).toArray()[k] / 0.4189 / expected[k], 1e-6);
            assertEquals(1, Station.inertias(plan).toArray()[k] / expected[k], 1e-6);
        }
    }

    @Test
    void attitudeSwitchesOnTheParabolas() {
        Plan plan = plan(Manoeuvre.ATTITUDE);
        plan.attitudeError = new Vector3D(0.017453291, 0, 0);
        Flight flight = new Flight(Design.RIGID, plan);
        Signal rate = Sensor.angularVelocity(flight.station.sensor).x();
        History run = flight.run()
                .stopWhen("at rest", now -> rate.at(now).min(now.time().subtract(1)))
                .until(30);
        assertArrayEquals(new double[] {0, 12.296, 12.544}, Arrays.copyOf(Flight.times(run, "attitude"), 3), 0.01);
        assertEquals(24.840, run.finalState().time(), 0.01);
    }

    @Test
    void freeDeploymentKeepsAngularMomentum() {
        Plan plan = plan(Manoeuvre.DEPLOYMENT);
        plan.thrust = 0;
        History run = fly(plan);
        assertEquals(709.428, Flight.times(run, "boom command")[3], 5e-4);
        assertEquals(1, last(run, "spin") / 0.003908695, 1e-6);
        Flight flight = new Flight(Design.RIGID, plan);
        State coasting = flight.run().until(7.1).finalState();
        assertEquals(
                1,
                coasting.value(Sensor.angularAcceleration(flight.station.sensor).x()) / -6.86e-5,
                0.01);
    }

    @Test
    void jetsMakeUpTheMomentumOfDeployment() {
        History run = fly(plan(Manoeuvre.DEPLOYMENT));
        assertEquals(1, last(run, "jet impulse") / (4 * 222.4) / 399.2, 5e-4);
    }

    @Test
    void spinUp() {
        History run = fly(plan(Manoeuvre.SPIN_UP));
        double[] switches = Flight.times(run, "spin hold");
        assertEquals(1, (switches[1] - switches[0]) / 9326.97, 1e-5);
        assertEquals(1, last(run, "jet impulse") / 8.29728e6, 1e-5);
        assertEquals(98.27, Flight.times(fly(Manoeuvre.SPIN_UP.plan(Design.RIGID, false)), "spin hold")[1], 0.01);
    }

    @Test
    void elevatorAloneSlowsTheSpin() {
        Plan plan = plan(Manoeuvre.ELEVATOR);
        plan.thrust = 0;
        plan.balance = null;
        plan.duration = 20;
        History run = fly(plan);
        assertEquals(-26.9112, run.values(output(run, "mass centre"))[0], 1e-4);
        assertEquals(1, last(run, "spin") / 0.4172567, 1e-6);
    }

    /** The published limit cycle is −3.048 ± 0.030 m. */
    @Test
    void relayBalancesTheElevator() {
        History run = Flight.of(Design.RIGID, Manoeuvre.ELEVATOR, true)
                .run()
                .outputAt(30, 31, 32, 33, 34, 35)
                .until(35);
        for (double travel : run.values(output(run, "balance mass"))) {
            assertEquals(-3.048, travel, 0.030);
        }
    }

    /** As published, balancing and wobble damping together go as each does alone. */
    @Test
    void balancingAndDampingDoNotInterfere() {
        Plan plan = plan(Manoeuvre.ELEVATOR);
        plan.wobble = new Vector3D(0, 0.001, 0);
        plan.damper = true;
        plan.duration = 50;
        History run = fly(plan);
        assertEquals(-3.048, last(run, "balance mass"), 0.030);
        assertEquals(40.777, Flight.damperRelease(run).orElseThrow(), 2);
    }
}
