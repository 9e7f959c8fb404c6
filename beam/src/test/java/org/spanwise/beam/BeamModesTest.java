package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.TEST_SECTION;
import static org.spanwise.beam.Cantilever.assertRelative;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** Frequencies at rest are closed forms; those under spin come from a Ritz expansion of the continuous equations. */
class BeamModesTest {
    private static final double FIRST_ROOT_SQUARED = 3.516015268500151;

    private static double[] movingMostlyAlong(Modes modes, Signal direction, Signal other) {
        return modes.list().stream()
                .filter(mode -> mode.shape(direction).norm()
                        > Math.max(0.1, mode.shape(other).norm()))
                .mapToDouble(Mode::angularFrequency)
                .toArray();
    }

    private static double[] flap(Cantilever cantilever, Modes modes) {
        return movingMostlyAlong(
                modes,
                cantilever.tipDisplacement().z(),
                cantilever.tipDisplacement().y());
    }

    @Test
    void theTestBeamAtRest() {
        Cantilever cantilever = new Cantilever(TEST_BEAM);
        Modes modes = Modes.about(cantilever.solve(), 6);
        assertRelative(55.593, flap(cantilever, modes)[0], 5e-5);
        assertRelative(348.40, flap(cantilever, modes)[1], 3e-4);
        assertRelative(
                1110.7, movingMostlyAlong(modes, cantilever.beam.rotation(1).x(), Signal.of(0))[0], 1e-4);
        modes.list().forEach(mode -> assertEquals(0, mode.dampingRatio(), 1e-9));
    }

    @Test
    void theTestBeamSpinning() {
        Cantilever cantilever = new Cantilever(TEST_BEAM, 70);
        State state = cantilever.solve();
        assertRelative(490.20, state.value(cantilever.beam.rootForce().x()), 1e-5);
        assertRelative(3.268e-4, state.value(cantilever.tipDisplacement().x()), 2e-4);
        Modes modes = Modes.about(state, 4);
        assertRelative(94.03, flap(cantilever, modes)[0], 5e-4);
        assertRelative(391.3, flap(cantilever, modes)[1], 1e-3);
        modes.list().forEach(mode -> assertEquals(0, mode.dampingRatio(), 1e-9));
    }

    /** The problem of Wright and others (1982). At rest every frequency is double. */
    @ParameterizedTest
    @CsvSource({
        "0, 3.5160, 22.0345, 61.6972, 3.5160",
        "3, 4.7973, 23.3203, 62.9850, 3.7435",
        "6, 7.3604, 26.8091, 66.6839, 4.2632",
        "12, 13.1702, 37.6031, 79.6145, 5.4270"
    })
    void anInextensibleRotatingCantilever(double spin, double first, double second, double third, double lag) {
        Section section = Section.rigid().torsion(1).bending(1, 1).mass(1).rotaryInertia(2e-8, 1e-8, 1e-8);
        Modes modes = Modes.about(new Cantilever(Beam.straight(1, section), spin).solve(), 6);
        assertRelative(lag, modes.get(0).angularFrequency(), 5e-5);
        assertRelative(first, modes.get(1).angularFrequency(), 2e-5);
        assertRelative(second, modes.get(3).angularFrequency(), 2e-5);
        assertRelative(third, modes.get(5).angularFrequency(), 2e-4);
    }

    @Test
    void dampingIsProportionalToFrequencyWithoutRotaryInertia() {
        Section section = TEST_SECTION.rotaryInertia(0, 0, 0).damping(1e-4).damping(Strain.FLAP, 2e-4);
        Modes modes = Modes.about(new Cantilever(Beam.straight(1, section).pretwist(distance -> 0.7)).solve(), 2);
        assertRelative(FIRST_ROOT_SQUARED * Math.sqrt(250), modes.get(0).angularFrequency(), 1e-7);
        assertRelative(1e-4 * FIRST_ROOT_SQUARED * Math.sqrt(250), modes.get(0).dampingRatio(), 1e-6);
        assertRelative(
                0.5e-4 * FIRST_ROOT_SQUARED * Math.sqrt(5000), modes.get(1).dampingRatio(), 1e-6);
    }

    /** The wing of Goland (1945), whose mass centre lies behind its elastic axis; Ritz. */
    @Test
    void anOffsetMassCentreCouplesFlapAndTorsion() {
        double offset = 0.18288;
        Section section = Section.rigid()
                .torsion(9.87e5)
                .bending(9.77e6, Double.POSITIVE_INFINITY)
                .mass(35.71)
                .massCentre(-offset, 0)
                .rotaryInertia(8.64 - 35.71 * offset * offset, 0, 0);
        Modes modes = Modes.about(new Cantilever(Beam.straight(6.096, section)).solve(), 2);
        assertRelative(48.15, modes.get(0).angularFrequency(), 2e-4);
        assertRelative(95.70, modes.get(1).angularFrequency(), 2e-4);
    }

    @Test
    void aFreeBeamHasSixRigidModes() {
        Model.Builder builder = Model.builder();
        builder.add("beam", Beam.straight(1, TEST_SECTION.rotaryInertia(1e-4, 0, 0)));
        Modes modes = Modes.about(Steady.solve(builder.build()), 7);
        assertEquals(0, modes.get(5).frequency());
        assertRelative(22.37328544806 * Math.sqrt(250), modes.get(6).angularFrequency(), 1e-5);
    }

    @Test
    void factorsScaleTheFrequencies() {
        Parameter stiffer = Parameter.of("flap stiffness", 1);
        Beam beam = Beam.straight(1, TEST_SECTION.rotaryInertia(0, 0, 0)).pretwist(distance -> 0.3);
        Cantilever cantilever =
                new Cantilever(beam.stiffnessFactor(Strain.FLAP, stiffer).massFactor(Signal.of(2)));
        Modes modes = Modes.about(Steady.solve(cantilever.solve().with(stiffer, 8)), 2);
        assertRelative(FIRST_ROOT_SQUARED * Math.sqrt(1000), modes.get(0).angularFrequency(), 1e-7);
        assertRelative(FIRST_ROOT_SQUARED * Math.sqrt(2500), modes.get(1).angularFrequency(), 1e-7);
    }

    @Test
    void modesAboutAnUnbalancedStateAreRefused() {
        State unloaded =
                new Cantilever(TEST_BEAM).tipForce(0, 0, 1).builder.build().initialState();
        String message = assertThrows(IllegalArgumentException.class, () -> Modes.about(unloaded, 1))
                .getMessage();
        assertTrue(message.contains("not steady"), message);
    }
}
