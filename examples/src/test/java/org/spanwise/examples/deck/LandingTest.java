package org.spanwise.examples.deck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.contact.Contact;
import org.spanwise.contact.sea.DeckFreedom;
import org.spanwise.contact.sea.DeckMotion;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;

class LandingTest {
    private static final double G = 9.81;
    private static final Ship BEAM_SEA = Ship.inBeamSea(3, 10, 1);
    private static final Ship SEAWAY = Ship.inSeaway(3, 10, 1);
    private static final Method FINE = Method.radau().tolerance(1e-6);

    /** The airframe, four legs of eight chords of a quarter ellipse, and two tubes. */
    private static double mass() {
        double leg = IntStream.range(0, 8)
                .mapToDouble(i -> Math.hypot(
                        0.15 * (Math.sin((i + 1) * Math.PI / 16) - Math.sin(i * Math.PI / 16)),
                        0.225 * (Math.cos((i + 1) * Math.PI / 16) - Math.cos(i * Math.PI / 16))))
                .sum();
        return 50 + 2710 * 3.02e-4 * (4 * leg + 2 * 0.7);
    }

    /** Statics: the deck, the clamps and the air bear the weight, both before and after the clamps close. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void forcesBalanceAtRest(boolean hinged) {
        Ship still = new Ship(DeckMotion.still(), new Vector3D(-3, 8, 0), Vector3D.ZERO, 0);
        Design design = hinged ? Design.STANDARD.onStruts() : Design.STANDARD;
        for (Landing landing : List.of(Landing.unsecured(design, still), Landing.secured(design, still))) {
            State rest = landing.flight().until(15).finalState();
            Vector3D sum = rest.orientation(landing.aircraft().airframe(), Frame.GROUND)
                    .applyTo(rest.vector(landing.aircraft().airForce()))
                    .add(rest.vector(landing.clamps().force()));
            for (Contact foot : landing.feet()) {
                assertTrue(rest.value(foot.normalForce()) > 50);
                sum = sum.add(rest.vector(foot.force()));
            }
            assertEquals(0, sum.distance(new Vector3D(0, 0, mass() * G)), 1e-5);
        }
    }

    /** The misfit is set against the energy dissipated, which is far less than the work of the air or the ship. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void energyBalancesThroughTheMission(boolean hinged) {
        Landing landing =
                Landing.secured(hinged ? Design.STANDARD.onStruts() : Design.STANDARD, Ship.inSeaway(4, 12, 2));
        Ledger ledger = landing.ledger();
        Output balance = Output.of("balance", ledger.balance());
        Output dissipated = Output.of("dissipated", ledger.dissipated());
        History run = landing.flight(ledger)
                .record(landing.traces().and(balance, dissipated))
                .until(Mission.END);
        assertEquals(0, Ledger.misfit(run.values(balance), run.values(dissipated)), 1e-3);
        assertTrue(Verdict.of(run, landing.traces()).held());
        assertEquals(Mission.HOVER_HEIGHT, run.finalState().value(landing.traces().height), 0.1);
    }

    /**
     * A point h over the axis of a roll A sin ωt needs friction of tan A + hω²A/(g cos A) at the end of a swing: 0.40 at
     * 0.29 rad, and 0.56 at 0.4 rad, where the deck offers 0.5. The idling rotor takes an eighth of the weight, which
     * raises those to 0.46 and 0.64. The roll builds up after the landing.
     */
    @Test
    @Tag("slow")
    void itSlidesUnsecuredOnlyWhereTheRollOutdoesFriction() {
        DoubleFunction<Ship> rolling = amplitude -> new Ship(
                DeckMotion.still().sinusoid(DeckFreedom.ROLL, amplitude, 10).ramp(17), Vector3D.ZERO, Vector3D.ZERO, 0);
        Verdict gentle = Landing.unsecured(Design.STANDARD, rolling.apply(0.29)).verdict(Mission.RELEASE);
        Verdict loose = Landing.unsecured(Design.STANDARD, rolling.apply(0.4)).verdict(Mission.RELEASE);
        Verdict clamped = Landing.secured(Design.STANDARD, rolling.apply(0.4)).verdict(Mission.RELEASE);
        assertTrue(gentle.held(), gentle::toString);
        assertTrue(loose.movement() > 0.1, loose::toString);
        assertTrue(clamped.held(), clamped::toString);
    }

    @Test
    @Tag("slow")
    void inSeaStateSixAndAGaleOnlyTheSecuredHelicopterStays() {
        Ship ship = Ship.inSeaway(6, 22, 1);
        Verdict loose = Landing.unsecured(Design.STANDARD, ship).verdict(Mission.RELEASE);
        Verdict clamped = Landing.secured(Design.STANDARD, ship).verdict(Mission.RELEASE);
        assertTrue(loose.movement() > Verdict.MOST_MOVEMENT, loose::toString);
        assertTrue(clamped.held(), clamped::toString);
    }

    /**
     * A single rotor pushes and pitches out of the plane, so a load takes those two parts away. Nothing else holds the
     * spatial helicopter in the plane. Both models keep every mode of a coarse gear, and so the same ones.
     */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSpatialModelReproducesThePlanarOne(boolean hinged) {
        Design design = new Design(false, hinged, 2, 40, 4);
        Landing flat = Landing.secured(design.inPlane(), BEAM_SEA);
        Landing full = Landing.secured(design, BEAM_SEA);
        Helicopter aircraft = full.aircraft();
        Load inPlane = Load.on(aircraft.hub)
                .force(VectorSignal.of(Vector3D.MINUS_I, aircraft.rotor.force().x()))
                .moment(VectorSignal.of(
                        Vector3D.MINUS_J, aircraft.rotor.moment().y()))
                .in(aircraft.hub);
        History planar = flat.flight()
                .method(Method.radau().tolerance(1e-5))
                .outputEvery(0.01)
                .until(12);
        History spatial = full.flight(inPlane)
                .method(Method.radau().tolerance(1e-5))
                .outputEvery(0.01)
                .until(12);
        Traces two = flat.traces();
        Traces three = full.traces();
        assertArrayEquals(planar.values(two.forward), spatial.values(three.forward), 1e-6);
        assertArrayEquals(planar.values(two.sideways), spatial.values(three.sideways), 1e-4);
        assertArrayEquals(planar.values(two.height), spatial.values(three.height), 1e-4);
        assertArrayEquals(planar.values(two.tilt), spatial.values(three.tilt), 1e-4);
        double[] bothFeet = Arrays.stream(spatial.values(three.footLoad))
                .map(load -> 2 * load)
                .toArray();
        assertArrayEquals(planar.values(two.footLoad), bothFeet, 10);
    }

    private static Verdict secure(Design design, Method method) {
        Landing landing = Landing.secured(design, SEAWAY);
        return Verdict.of(landing.flight().method(method).until(Mission.SECURED + 0.5), landing.traces());
    }

    private static void assertAlike(Verdict expected, Verdict actual, double tolerance) {
        assertEquals(1, actual.miss() / expected.miss(), tolerance);
        assertEquals(1, actual.footLoad() / expected.footLoad(), tolerance);
        assertEquals(1, actual.clampLoad() / expected.clampLoad(), tolerance);
    }

    /** Chords approach a curve to second order, so halving them should quarter the change. */
    @Test
    @Tag("slow")
    void itConvergesInTheGearsMesh() {
        List<Verdict> runs = Stream.of(8, 16, 32)
                .map(elements -> secure(Design.STANDARD.gear(elements, 6), FINE))
                .toList();
        assertEquals(
                4,
                (runs.get(0).miss() - runs.get(1).miss())
                        / (runs.get(1).miss() - runs.get(2).miss()),
                1);
        assertAlike(runs.get(2), runs.get(0), 0.015);
    }

    @Test
    @Tag("slow")
    void itConvergesInBladeElementsModesAndTolerance() {
        Verdict standard = secure(Design.STANDARD, FINE);
        Verdict coarseBlades = secure(Design.STANDARD.blades(3), FINE);
        Verdict fineBlades = secure(Design.STANDARD.blades(12), FINE);
        assertTrue(Math.abs(standard.miss() - fineBlades.miss())
                < 0.1 * Math.abs(coarseBlades.miss() - fineBlades.miss()));
        assertAlike(fineBlades, standard, 1e-3);
        assertAlike(secure(Design.STANDARD.gear(8, 12), FINE), standard, 0.005);
        assertAlike(standard, secure(Design.STANDARD, Landing.METHOD), 0.005);
    }
}
