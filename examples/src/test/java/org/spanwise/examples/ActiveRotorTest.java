package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.examples.rotor.ModelRotor.BLADES;
import static org.spanwise.examples.rotor.ModelRotor.CUT_OUT;
import static org.spanwise.examples.rotor.ModelRotor.DENSITY;
import static org.spanwise.examples.rotor.ModelRotor.METHOD;
import static org.spanwise.examples.rotor.ModelRotor.PRETWIST;
import static org.spanwise.examples.rotor.ModelRotor.TURN;
import static org.spanwise.examples.rotor.ModelRotorBlade.CHORD;
import static org.spanwise.examples.rotor.ModelRotorBlade.RADIUS;
import static org.spanwise.examples.rotor.ModelRotorBlade.ROOT_RADIUS;
import static org.spanwise.examples.rotor.ModelRotorBlade.SPEED;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.control.system.Feedback;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spectra.Spectra;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.rotor.GustLoop;
import org.spanwise.examples.rotor.ModelRotor;
import org.spanwise.examples.rotor.Revolutions;
import org.spanwise.examples.rotor.TwistSweep;

class ActiveRotorTest {
    private static final ModelRotor ROTOR = new ModelRotor();
    private static final State HOVER = Steady.solve(ROTOR.inStrips());

    @TempDir
    Path folder;

    private static double integral(double from, double to, int parts, DoubleUnaryOperator function) {
        double width = (to - from) / parts;
        return width
                * IntStream.range(0, parts)
                        .mapToDouble(i -> function.applyAsDouble(from + (i + 0.5) * width))
                        .sum();
    }

    /** Returns the lift per length of a rigid blade by small-angle blade elements, at an inflow in m/s. */
    private static double lift(double radius, double inflow) {
        double pitch = Math.toRadians(8) + PRETWIST * (radius - 0.75 * RADIUS);
        return Math.PI * DENSITY * CHORD * SPEED * radius * (SPEED * radius * pitch - inflow);
    }

    private static double thrust(double inflow) {
        return BLADES * integral(CUT_OUT, RADIUS, 200, r -> lift(r, inflow));
    }

    /** Returns the inflow at which blade elements and momentum agree, where it is a factor above the ideal. */
    private static double inflow(double factor) {
        double loss = thrust(0) - thrust(1);
        double flux = 2 * DENSITY * Math.PI * RADIUS * RADIUS / (factor * factor);
        return (Math.sqrt(loss * loss + 4 * flux * thrust(0)) - loss) / (2 * flux);
    }

    /** Returns the moment about the flap hinge of the centrifugal force on a blade of this shape. */
    private static double centrifugalMoment(DoubleUnaryOperator height) {
        DoubleUnaryOperator perMass = s -> SPEED * SPEED * (ROOT_RADIUS + s) * height.applyAsDouble(s);
        return 3.927 * integral(0, 0.301, 4, perMass) + 0.696 * integral(0.301, 1.321, 12, perMass);
    }

    /** The theory leaves out elastic twist and the incidence of a coned, lagged blade, each worth about 2% of thrust. */
    @Test
    void hoverAgreesWithBladeElementMomentumTheory() {
        double inflow = inflow(1);
        double thrust = thrust(inflow);
        double drag = integral(CUT_OUT, RADIUS, 200, r -> 0.5 * DENSITY * CHORD * 0.01 * Math.pow(SPEED * r, 3));
        double flapMoment = integral(CUT_OUT, RADIUS, 200, r -> lift(r, inflow) * (r - ROOT_RADIUS));
        double rigid = centrifugalMoment(s -> s);
        double coning = centrifugalMoment(
                        s -> HOVER.value(ROTOR.blades.blade(0).displacement(s).z()))
                / rigid;
        assertEquals(1, HOVER.value(ROTOR.thrust) / thrust, 0.03);
        assertEquals(1, HOVER.value(ROTOR.power) / (thrust * inflow + BLADES * drag), 0.03);
        assertEquals(1, coning / (flapMoment / rigid), 0.03);
    }

    /** This holds the example to the figures in its manual page. The next slow test checks the loop's physics. */
    @Test
    void theLoopHalvesTheGustResponseWithUnderHalfTheVoltage() {
        ExampleRun run = ExampleRun.of(ActiveRotor::main, "--output", folder.toString());
        assertEquals(0.51, run.number("gust response ratio"), 0.005);
        assertEquals(45, run.number("largest twist command"), 1);
        assertTrue(run.report().contains("closed loop"));
        assertTrue(Files.exists(folder.resolve("ActiveRotor-gust.pvd")));
    }

    @Test
    void senselessOptionsAreRefused() {
        assertTrue(ExampleRun.of(ActiveRotor::main, "--gust", "0").failure().contains("--gust"));
        assertTrue(
                ExampleRun.of(ActiveRotor::main, "--airspeed", "10").failure().contains("--forward"));
    }

    /** A uniform gust moves all blades alike, so the linear loop is a scalar one: gust/(1 − plant × compensator). */
    @Test
    @Tag("slow")
    void theNonlinearRotorFollowsTheLinearLoopAndSurvivesSaturation() {
        GustLoop loop = GustLoop.about(HOVER, ROTOR.gust, ROTOR.twists, ROTOR.flaps, 32, 0.05);
        double frequency = SPEED / 2;
        Complex[] plant = loop.linear().frequencyResponse(frequency).matrix(0)[0];
        Complex[] compensator =
                loop.design().compensator().frequencyResponse(frequency).matrix(0)[0];
        Complex around = Arrays.stream(plant, 0, BLADES)
                .reduce(Complex.ZERO, Complex::add)
                .multiply(Arrays.stream(compensator).reduce(Complex.ZERO, Complex::add));
        Function<State, Complex> measured = start -> Spectra.of(Transient.from(start)
                        .method(METHOD)
                        .drive(ROTOR.gust, time -> 0.1 * Math.sin(frequency * time))
                        .record(ROTOR.flaps)
                        .until(10 * TURN))
                .after(5.999 * TURN)
                .harmonic(ROTOR.flaps.get(0), frequency / (2 * Math.PI))
                .divide(new Complex(0, -0.1));
        Complex closed = plant[BLADES].divide(Complex.ONE.subtract(around));
        double openError =
                measured.apply(loop.open()).divide(plant[BLADES]).subtract(1).norm();
        double closedError =
                measured.apply(loop.closed()).divide(closed).subtract(1).norm();
        assertEquals(0, openError, 4e-3);
        assertEquals(0, closedError, 4e-3);

        StateSpace actuated =
                loop.linear().from(loop.design().regulator().plant().inputs());
        assertTrue(Feedback.closedLoop(actuated, loop.design().compensator()).isStable());

        Function<State, History> strong =
                start -> loop.through(start, 4, 3 * TURN).method(METHOD).until(8 * TURN);
        History saturated = strong.apply(loop.closed());
        assertEquals(1, loop.largestCommand(saturated));
        assertTrue(loop.rms(saturated) < loop.rms(strong.apply(loop.open())));
        assertEquals(HOVER.value(ROTOR.flaps.get(0)), saturated.finalState().value(ROTOR.flaps.get(0)), 5e-4);
    }

    /** The targets are checked on a fresh run from the trimmed state, by the harmonics of one blade. */
    @Test
    @Tag("slow")
    void trimmedFlightMeetsItsTargetsAndPassesOnlyMultiplesOfFourPerRevToTheHub() {
        State trimmed = ROTOR.trim(HOVER.with(ROTOR.airspeed, 25), 900).solve().state();
        Stepper flight = Transient.from(trimmed).method(METHOD).start();
        flight.advanceTo(trimmed.time() + 3 * TURN);
        Revolutions turns = Revolutions.filmed(flight, folder.resolve("forward.pvd"), ROTOR::scene);
        assertEquals(900, turns.mean(ROTOR.thrust), 2);
        assertEquals(0, turns.amplitudes(ROTOR.flaps.get(0), 1)[0], 0.01);

        VectorSignal force = ROTOR.blades.hubForce();
        VectorSignal moment = ROTOR.blades.hubMoment();
        for (Signal load : List.of(force.x(), force.y(), force.z(), moment.x(), moment.y(), moment.z())) {
            double passed = turns.amplitudes(load, 4)[0];
            for (double cancelled : turns.amplitudes(load, 1, 2, 3, 5, 6, 7)) {
                assertTrue(cancelled < 0.01 * passed, cancelled + " against " + passed);
            }
        }
    }

    /** The check is the linearised model's exact response, which needs no integration in time. */
    @Test
    @Tag("slow")
    void theSweepMeasuresTheLinearTransferFunction() {
        TwistSweep sweep = TwistSweep.of(ROTOR, HOVER, 0.1);
        double[] hertz = sweep.measured().frequencies();
        double[] swept = sweep.measured().magnitude();
        for (int i = 1; hertz[i] <= 100; i++) {
            assertEquals(1, swept[i] / sweep.linear().get(i), 0.03, hertz[i] + " Hz");
        }
    }

    /**
     * The free wake and the dynamic inflow are independent theories of one flow. Tip loss, which only the wake has, costs
     * some tenths of a degree of collective.
     */
    @Test
    @Tag("slow")
    void theFreeWakeTrimsNearTheStripsAndShakesTheHubMore() {
        ExampleRun run = ExampleRun.of(ActiveRotor::main, "--forward", "--wake", "--output", folder.toString());
        assertEquals(1, run.number("free-wake thrust") / run.number("hover thrust"), 0.02);
        for (String control : List.of("collective", "cosine cyclic", "sine cyclic")) {
            assertEquals(run.number("strip " + control), run.number("free-wake " + control), 1);
        }
        assertTrue(run.number("free-wake 4/rev thrust") > run.number("strip 4/rev thrust"));
        assertTrue(run.report().contains("Hub vibration"));
        assertTrue(Files.exists(folder.resolve("ActiveRotor-wake.pvd")));
    }

    /** Real rotors have about 1.15 times the ideal inflow, the usual empirical allowance for their tips and wakes. */
    @Test
    @Tag("slow")
    void hoverInTheFreeWakeShowsTheUsualInducedLosses() {
        ExampleRun run = ExampleRun.of(ActiveRotor::main, "--wake", "--output", folder.toString());
        assertEquals(1, run.number("free-wake hover thrust") / thrust(inflow(1.15)), 0.05);
    }
}
