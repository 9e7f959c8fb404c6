package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.assertRelative;
import static org.spanwise.beam.Cantilever.assertVector;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.beam.rotor.Blades;
import org.spanwise.beam.rotor.FanPlot;
import org.spanwise.beam.rotor.Hinge;
import org.spanwise.beam.rotor.ModeKind;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.transients.Transient;

class BladesTest {
    private static final Section PASSIVE = Section.rigid()
            .axial(9.78476e6)
            .shear(3.7634e6, 3.7634e6)
            .torsion(504.357)
            .bending(66.339, 1244.99)
            .mass(3.927)
            .rotaryInertia(5.2631e-4, 2.6626e-5, 4.9969e-4);
    private static final Section ACTIVE = Section.rigid()
            .axial(1.637e6)
            .torsion(36.22)
            .bending(40.23, 1094)
            .mass(0.696)
            .rotaryInertia(3.307e-4, 6.599e-6, 3.241e-4);

    /** The active-twist blade of Cheng (2002). Its frequencies here come from cubic elements and a closed form. */
    static final Beam ACTIVE_BLADE =
            Beam.straight(SectionProfile.uniform(0.301, PASSIVE).then(1.02, ACTIVE));

    private final Model.Builder builder = Model.builder();

    private static double frequency(Beam beam, Modes modes, String label) {
        return modes.get(ModeKind.labels(beam, modes.list()).indexOf(label)).frequency();
    }

    /** Frequencies are from a Ritz expansion; the tension is a closed form. */
    @Test
    void anArticulatedUniformBlade() {
        Blades rotor = builder.add(
                "rotor",
                Blades.on(builder.spinningFrame(Vector3D.PLUS_K, 70), 1, TEST_BEAM)
                        .offset(0.1)
                        .hinges(Hinge.FLAP, Hinge.LAG));
        State state = Steady.solve(builder.build());
        Modes modes = Modes.about(state, 3);
        assertEquals(List.of("lag 1", "flap 1", "flap 2"), ModeKind.labels(rotor.blade(0), modes.list()));
        assertRelative(27.11, modes.get(0).angularFrequency(), 3e-3);
        assertRelative(75.06, modes.get(1).angularFrequency(), 2e-4);
        assertRelative(308.4, modes.get(2).angularFrequency(), 1.5e-3);
        assertRelative(588, state.value(rotor.hubForce().x()), 1e-3);
    }

    @Test
    void theActiveBladeClampedAtRest() {
        Cantilever bench = new Cantilever(ACTIVE_BLADE);
        Modes modes = Modes.about(bench.solve(), 8);
        assertRelative(2.823, frequency(bench.beam, modes, "flap 1"), 5e-4);
        assertRelative(15.58, frequency(bench.beam, modes, "flap 2"), 1e-3);
        assertRelative(13.22, frequency(bench.beam, modes, "lag 1"), 3e-3);
        assertRelative(79.42, frequency(bench.beam, modes, "torsion 1"), 1e-4);
    }

    @Test
    void theActiveBladeHingedAndSpinning() {
        Blades rotor = builder.add(
                "rotor",
                Blades.on(builder.spinningFrame(Vector3D.PLUS_K, 72.047), 1, ACTIVE_BLADE)
                        .offset(0.0762)
                        .hinges(Hinge.FLAP, Hinge.LAG));
        Modes modes = Modes.about(Steady.solve(builder.build()), 8);
        assertRelative(3.654, frequency(rotor.blade(0), modes, "lag 1"), 0.01);
        assertRelative(12.03, frequency(rotor.blade(0), modes, "flap 1"), 5e-4);
        assertRelative(27.71, frequency(rotor.blade(0), modes, "flap 2"), 3e-4);
        assertRelative(80.21, frequency(rotor.blade(0), modes, "torsion 1"), 1e-4);
    }

    /** Closed form: moment times active length over GJ. The actuator leaves no load on a cut. */
    @Test
    void aSteadyActuationTwistsTheActivePart() {
        Cantilever bench = new Cantilever(ACTIVE_BLADE.activeTwist(0.301, 1.321, Signal.of(0.6372067)));
        State state = bench.solve();
        assertRelative(0.0179445, state.value(bench.beam.rotation(1.321).x()), 1e-5);
        assertEquals(0, state.value(bench.beam.moment(1).x()), 1e-12);
        assertRelative(0.6372067 / 36.22, state.value(bench.beam.strain(Strain.TORSION, 1)), 1e-9);
    }

    private Blades rigidRotor(int count, UnaryOperator<Blades> options) {
        Beam blade = Beam.straight(1, Section.rigid().mass(3)).elements(1).order(1);
        return builder.add("rotor", options.apply(Blades.on(builder.spinningFrame(Vector3D.PLUS_K, 10), count, blade)));
    }

    /** Closed forms for a rigid blade of unit inertia: droop under gravity, and the damped lag mode. */
    @Test
    void fourRigidBladesDroopAlikeAndBalanceTheHub() {
        builder.gravity(new Vector3D(0, 0, -10));
        Blades rotor = rigidRotor(
                4,
                blades -> blades.hinges(Hinge.LAG, Hinge.FLAP)
                        .spring(Hinge.LAG, 16)
                        .damper(Hinge.LAG, 2)
                        .collective(0.3));
        State state = Steady.solve(builder.build());
        assertEquals(-Math.asin(0.15), state.value(rotor.angle(3, Hinge.FLAP)), 1e-10);
        assertEquals(0.3, state.value(rotor.angle(2, Hinge.PITCH)), 1e-12);
        assertVector(0, 0, -120, state.vector(rotor.hubForce()), 1e-8);
        assertVector(0, 0, 0, state.vector(rotor.hubMoment()), 1e-8);
    }

    @Test
    void aLagDamperDampsEveryBlade() {
        rigidRotor(3, blades -> blades.hinges(Hinge.LAG).spring(Hinge.LAG, 16).damper(Hinge.LAG, 2));
        List<Mode> modes = Modes.about(Steady.solve(builder.build()), 3).list();
        assertEquals(3, modes.size());
        for (Mode mode : modes) {
            assertEquals(4, mode.angularFrequency(), 1e-8);
            assertEquals(0.25, mode.dampingRatio(), 1e-8);
        }
    }

    @Test
    void cyclicPitchFollowsEachBladesAzimuth() {
        Blades rotor =
                rigidRotor(3, blades -> blades.precone(0.1).collective(0.2).cyclic(Signal.of(0.05), Signal.of(-0.03)));
        State end = Transient.from(Steady.solve(builder.build())).until(0.25).finalState();
        double azimuth = 2.5 + 2 * Math.PI / 3;
        double pitch = 0.2 + 0.05 * Math.cos(azimuth) - 0.03 * Math.sin(azimuth);
        assertEquals(
                Math.sin(pitch) * Math.cos(0.1),
                end.orientation(rotor.blade(1).tip(), Frame.GROUND)
                        .applyTo(Vector3D.PLUS_J)
                        .getZ(),
                1e-7);
        assertVector(
                Math.cos(0.1) * Math.cos(azimuth),
                Math.cos(0.1) * Math.sin(azimuth),
                Math.sin(0.1),
                end.vector(rotor.blade(1).tip().position()),
                1e-7);
    }

    /** Ritz values. Spin stiffens flap faster than lag, so the first two modes cross on the way. */
    @Test
    void aFanPlotFollowsModesThroughACrossing() {
        Parameter speed = builder.parameter("speed", 0);
        Section section = Section.rigid().torsion(1).bending(1, 1.0001).mass(1);
        Beam blade = builder.add(
                "blade",
                Beam.straight(1, section).elements(3).clampedTo(builder.spinningFrame(Vector3D.PLUS_K, speed)));
        FanPlot fan = FanPlot.of(blade, builder.build().initialState(), speed, new double[] {0, 3, 6, 12}, 2);
        assertEquals(List.of("flap 1", "lag 1"), fan.labels());
        assertArrayEquals(
                new double[] {3.5160, 4.7973, 7.3604, 13.1702},
                Arrays.stream(fan.frequencies("flap 1"))
                        .map(f -> 2 * Math.PI * f)
                        .toArray(),
                2e-4);
        assertRelative(4.2632, 2 * Math.PI * fan.frequencies("lag 1")[2], 2e-4);
    }
}
