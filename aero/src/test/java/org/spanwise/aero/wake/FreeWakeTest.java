package org.spanwise.aero.wake;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.Coupling;
import org.spanwise.core.transients.Transient;

class FreeWakeTest {
    private static final double SPEED = 10;
    private static final Atmosphere STREAM = Atmosphere.SEA_LEVEL.wind(new Vector3D(0, -SPEED, 0));
    private static final double PRESSURE = 0.5 * 1.225 * SPEED * SPEED;

    /** Returns the force coefficients of an elliptic wing of unit root chord after 25 chords of travel. */
    private static Vector3D ellipse(double aspectRatio, Airfoil airfoil, double angle, int panels) {
        double span = aspectRatio * Math.PI / 4;
        Planform planform = Planform.of(1, airfoil)
                .chord(s -> Math.sqrt(1 - Math.pow(2 * s / span - 1, 2)))
                .twist(s -> angle)
                .axis(0.5)
                .between(0, span);
        Model.Builder builder = Model.builder();
        FreeWake wake = builder.add(
                "wake", FreeWake.in(STREAM).surface(Frame.GROUND, planform, 12).panels(panels));
        State end = Transient.from(builder.build())
                .couple(wake.start(0.1).coupling())
                .until(2.5)
                .finalState();
        return end.vector(wake.force(Frame.GROUND)).scalarMultiply(1 / (PRESSURE * span * Math.PI / 4));
    }

    /** The closed form of Hauptman and Miloh (1986) for an elliptic lifting surface. */
    private static double liftSlope(double aspectRatio) {
        double k = 4 / (Math.PI * aspectRatio);
        double h = Math.sqrt(1 - k * k);
        return 4 / (k + Math.pow(LegendreEllipticIntegral.bigE(h * h), 2) / (k + Math.asin(h) / h));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 6})
    void anEllipticWingHasTheLiftAndDragOfLiftingSurfaceTheory(double aspectRatio) {
        Vector3D c = ellipse(aspectRatio, Airfoil.thin(), 0.05, 3);
        assertEquals(1, c.getZ() / (0.05 * liftSlope(aspectRatio)), 0.02);
        // The drag converges only to first order in the panels' chord, so it is extrapolated to none.
        double drag =
                c.getY() - 2 * ellipse(aspectRatio, Airfoil.thin(), 0.05, 6).getY();
        assertEquals(1, drag * Math.PI * aspectRatio / (c.getZ() * c.getZ()), 0.06);
    }

    @Test
    void theAirfoilsCamberSlopeDragAndStallCarryOver() {
        // A lower section slope acts in series with the wing's own downwash.
        double slope = 1 / (1 / liftSlope(6) + 1 / 5.0 - 1 / (2 * Math.PI));
        Vector3D c = ellipse(6, Airfoil.linear(5, 0.02).camber(-0.04, 0), 0, 3);
        assertEquals(0.04 * slope, c.getZ(), 0.03 * 0.04 * slope);
        assertEquals(0.02 + c.getZ() * c.getZ() / (6 * Math.PI), -c.getY(), 5e-4);
        Polar flatTopped = Polar.of(new double[] {-0.1, 0.1, 0.6}, new double[] {-0.6, 0.6, 0.6}, new double[3]);
        assertEquals(0.6, ellipse(6, flatTopped, 0.25, 3).getZ(), 0.02);
    }

    /** Wagner's function at 2, 4 and 10 semichords, as Garrick (1938) tabulates it. */
    @Test
    void aVeryLongWingStartsAsWagnerFound() {
        Model.Builder builder = Model.builder();
        FreeWake wake = builder.add(
                "wake",
                FreeWake.in(STREAM)
                        .surface(
                                Frame.GROUND,
                                Planform.of(1, Airfoil.thin()).twist(s -> 0.01).between(0, 2000),
                                3)
                        .panels(8)
                        .core(20));
        Output lift = builder.output(
                "lift", wake.forcePerLength(wake.stations().get(1)).z().multiply(1 / (PRESSURE * 0.02 * Math.PI)));
        double[] found = Transient.from(builder.build())
                .couple(wake.start(0.0125).coupling())
                .outputAt(0.1, 0.2, 0.5)
                .until(0.5)
                .values(lift);
        assertArrayEquals(
                new double[] {0.6693, 0.7580, 0.8750},
                Arrays.copyOfRange(found, found.length - 3, found.length),
                0.013);
    }

    /**
     * Caradonna and Tung (1981) measured 0.00460; momentum theory gives 0.0059. The wake is chaotic, so the bound is its
     * offset of about 2% and as much again for its wander from turn to turn.
     */
    @Test
    @Tag("slow")
    void hoverThrustIsNearCaradonnaAndTungsMeasurement() {
        double rate = 1250 * Math.PI / 30;
        double turn = 2 * Math.PI / rate;
        Planform blade = Planform.of(0.1905, Airfoil.linear(2 * Math.PI, 0.011))
                .twist(r -> Math.toRadians(8))
                .between(0.1905, 1.143);
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, rate);
        FreeWake wake = builder.add(
                "wake",
                FreeWake.in(Atmosphere.SEA_LEVEL)
                        .surface(hub, blade, 10)
                        .surface(hub.turned(Vector3D.PLUS_K, Math.PI), blade, 10));
        Output thrust = builder.output(
                "thrust", wake.force(hub).z().multiply(1 / (1.225 * Math.PI * Math.pow(1.143, 4) * rate * rate)));
        double[] values = Transient.from(builder.build())
                .couple(wake.start(turn / 24).coupling())
                .outputEvery(turn / 24)
                .until(8 * turn)
                .values(thrust);
        assertEquals(
                0.00460,
                Arrays.stream(values, values.length - 48, values.length)
                        .average()
                        .orElseThrow(),
                0.04 * 0.00460);
    }

    /** Returns the plunge of a light, sprung wing a while after it starts to be shaken. */
    private static double plunge(int steps, boolean staggered) {
        Model.Builder builder = Model.builder();
        RigidBody wing = builder.add("wing", RigidBody.of(Inertia.box(20, 4, 1, 0.1)));
        builder.add("spring", Joint.slider(Frame.GROUND, wing, Vector3D.PLUS_K).spring(2000));
        builder.add(
                "shaker",
                Load.on(wing)
                        .force(VectorSignal.of(
                                Vector3D.PLUS_K,
                                Signal.ofTime(t -> t.multiply(10).sin().pow(3)))));
        FreeWake wake = builder.add(
                "wake",
                FreeWake.in(STREAM)
                        .panels(1)
                        .tolerance(0)
                        .surface(wing, Planform.of(1, Airfoil.thin()).between(0, 4), 2));
        Coupling coupling = wake.start(0.3 / steps).coupling().tolerance(1e-9);
        return Transient.from(builder.build())
                .method(Method.generalizedAlpha(0.3 / steps, 0.8))
                .couple(staggered ? coupling.staggered() : coupling)
                .until(0.3)
                .finalState()
                .value(wing.position().z());
    }

    @Test
    void subIterationIsSecondOrderInTimeAndStaggeringFirst() {
        double[] z = IntStream.of(20, 40, 80)
                .mapToDouble(steps -> plunge(steps, false))
                .toArray();
        assertEquals(4, (z[0] - z[1]) / (z[1] - z[2]), 0.3);
        assertEquals(2, (plunge(40, true) - z[1]) / (plunge(80, true) - z[2]), 0.3);
    }

    @Test
    void theVorticityIsClosedAndAWakeServesOneRun() {
        Model.Builder builder = Model.builder();
        FreeWake wake = builder.add(
                "wake",
                FreeWake.in(STREAM)
                        .surface(
                                Frame.GROUND,
                                Planform.of(1, Airfoil.thin()).twist(s -> 0.1).between(0, 4),
                                4));
        FreeWake.Run run = wake.start(0.1);
        Transient flight = Transient.from(builder.build()).couple(run.coupling());
        flight.until(1);
        List<Vector3D> strengths = run.particles().strengths();
        assertTrue(strengths.stream().mapToDouble(Vector3D::getNorm).sum() > 10);
        assertEquals(0, strengths.stream().reduce(Vector3D.ZERO, Vector3D::add).getNorm(), 1e-10);
        assertThrows(RuntimeException.class, () -> flight.until(1));
    }

    @Test
    void aParameterThatOnlyTheStreamReadsBelongsToTheModel() {
        Parameter speed = Parameter.of("airspeed", SPEED);
        Model.Builder builder = Model.builder();
        builder.add(
                "wake",
                FreeWake.in(Atmosphere.SEA_LEVEL.stream(Vector3D.MINUS_J, speed))
                        .surface(Frame.GROUND, Planform.of(1, Airfoil.thin()).between(0, 4), 2));
        assertTrue(builder.build().parameters().contains(speed));
    }
}
