package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.strip.Airloads;
import org.spanwise.aero.strip.Stability;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;

/** Flutter values are from a Ritz model with Theodorsen's exact function and the V-g method; the rest are closed forms. */
class AeroelasticTest {
    private final Parameter speed = Parameter.of("airspeed", 0);
    private final Parameter stiffness = Parameter.of("torsional stiffness factor", 1);

    private Model wing(double span, Section section, Planform planform, double density) {
        Model.Builder builder = Model.builder();
        Beam wing = builder.add(
                "wing",
                Beam.straight(span, section)
                        .elements(2)
                        .order(3)
                        .stiffnessFactor(Strain.TORSION, stiffness)
                        .clampedTo(Frame.GROUND));
        builder.add(
                "air",
                Airloads.on(
                                wing.stations(),
                                planform,
                                Atmosphere.SEA_LEVEL.density(density).stream(Vector3D.MINUS_J, speed))
                        .unsteady());
        return builder.build();
    }

    private Model goland(double density) {
        double offset = 0.1 * 1.8288;
        double inertia = 8.64 - 35.71 * offset * offset;
        Section section = Section.rigid()
                .torsion(9.87e5)
                .bending(9.77e6, Double.POSITIVE_INFINITY)
                .mass(35.71)
                .massCentre(-offset, 0)
                .rotaryInertia(inertia, 0, inertia);
        return wing(6.096, section, Planform.of(1.8288, Airfoil.thin()).axis(0.33), density);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1.225, 136.95, 70.02", "1.02, 146.7, 69.69"})
    void golandsWing(double density, double flutter, double frequency) {
        Stability search = Stability.search(goland(density).initialState(), 3, speed, 100, 170, 230, 290);
        assertEquals(flutter, search.flutter().orElseThrow().speed(), 0.005 * flutter);
        assertEquals(frequency, search.flutter().orElseThrow().mode().angularFrequency(), 0.005 * frequency);
        assertEquals(
                252.3 * Math.sqrt(1.225 / density),
                search.divergence().orElseThrow().speed(),
                0.3);
    }

    @Test
    @Tag("slow")
    void theFlutterSpeedsDerivativeMatchesCentralDifferences() {
        State start = goland(1.225).initialState();
        DoubleFunction<Stability.Onset> onset =
                factor -> Stability.search(start.with(stiffness, factor), 2, speed, 120, 150)
                        .flutter()
                        .orElseThrow();
        double difference = (onset.apply(1.001).speed() - onset.apply(0.999).speed()) / 0.002;
        assertEquals(difference, onset.apply(1).derivative(stiffness), 3e-6 * difference);
    }

    @Test
    @Tag("slow")
    void aSearchSaysWhenItFindsNothingOrStartsTooHigh() {
        State start = goland(1.225).initialState();
        assertTrue(Stability.search(start, 2, speed, 50, 100).flutter().isEmpty());
        assertTrue(assertThrows(SolverException.class, () -> Stability.search(start, 2, speed, 160, 200))
                .getMessage()
                .contains("already unstable"));
    }

    /** Lift bends this wing until lag and torsion couple, and it flutters over a band of a few metres a second. */
    @Test
    @Tag("slow")
    void aNarrowBandOfFlutterIsFoundFromCoarseSpeedsAsFromFineOnes() {
        Section section =
                Section.rigid().torsion(1e4).bending(2e4, 4e6).mass(0.75).rotaryInertia(0.1, 0, 0.1);
        State start = wing(16, section, Planform.of(1, Airfoil.thin()).axis(0.5).twist(s -> 0.03), 0.0889)
                .initialState();
        double fine = Stability.search(start, 4, speed, 22, 23, 24, 25, 26)
                .flutter()
                .orElseThrow()
                .speed();
        assertEquals(
                fine,
                Stability.search(start, 4, speed, 17, 23, 35)
                        .flutter()
                        .orElseThrow()
                        .speed(),
                1e-5);
    }

    @Test
    void theExampleFindsTheSlenderWingsSpeeds() {
        ExampleRun run = ExampleRun.of(Flutter::main);
        assertEquals(32.51, run.number("flutter speed"), 0.2);
        assertEquals(22.37, run.number("flutter frequency"), 0.2);
        assertEquals(37.15, run.number("divergence speed"), 0.02);
        assertTrue(run.report().contains("Growth rate"));
    }

    @Test
    void aHingedBladeConesAndFlapsAsItsLockNumberSays() {
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, 70);
        Beam blade = builder.add(
                "blade",
                Beam.straight(1, Section.rigid().mass(0.2).rotaryInertia(1e-4, 1e-6, 1e-4))
                        .elements(2)
                        .order(3)
                        .in(hub));
        Joint hinge = builder.add("hinge", Joint.hinge(hub, blade.root(), Vector3D.MINUS_J));
        builder.add(
                "air",
                Airloads.on(blade.stations(), Planform.of(0.06, Airfoil.thin()), Atmosphere.SEA_LEVEL)
                        .pitch(Signal.of(Math.toRadians(2))));
        State hover = Steady.solve(builder.build());
        assertEquals(1.732, Math.toDegrees(hover.value(hinge.angle())), 0.003);
        Complex flap = Modes.about(hover, 1).get(0).eigenvalue();
        assertEquals(-0.4330, flap.getReal() / 70, 0.001);
        assertEquals(0.9014, flap.getImaginary() / 70, 0.001);
    }
}
