package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.TEST_SECTION;
import static org.spanwise.beam.Cantilever.assertRelative;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;
import org.spanwise.testing.Allocation;

class BeamTransientTest {
    private static Cantilever shaken(Beam beam, double spin, Vector3D amplitude, double frequency) {
        Cantilever cantilever = new Cantilever(beam, spin);
        Signal wave = Signal.ofTime(t -> t.multiply(frequency).sin());
        cantilever.builder.add(
                "shaker",
                Load.on(cantilever.beam.tip())
                        .force(VectorSignal.of(amplitude, wave))
                        .in(cantilever.hub));
        return cantilever;
    }

    private static double largest(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).map(Math::abs).max().orElseThrow();
    }

    /** Expected values are from a planar, inextensible, nonlinear Ritz model. */
    @ParameterizedTest
    @CsvSource({
        "10, 20, 0, 0.0861, -0.0315, 0.0012, -0.0516, 0.001",
        "10, 50, 0, -0.1243, 0.1100, 0.4344, -0.0845, 0.006",
        "10, 55.6, 0, -0.1563, -0.0804, 0.2542, 0.6922, 0.006",
        "50, 20, 70, 0.1093, -0.0911, -0.0352, -0.0688, 0.007"
    })
    void aSinusoidalTipForce(
            double force, double frequency, double spin, double a, double b, double c, double d, double tolerance) {
        Cantilever cantilever = shaken(TEST_BEAM, spin, new Vector3D(0, 0, force), frequency);
        Output height = Output.of("height", cantilever.tipDisplacement().z());
        History run = Transient.from(cantilever.solve())
                .method(Method.generalizedAlpha(1e-3, 0.6))
                .record(height)
                .outputAt(0.1, 0.2, 0.3, 0.5)
                .until(0.5);
        assertArrayEquals(new double[] {a, b, c, d}, run.values(height), tolerance);
    }

    @Test
    @Tag("slow")
    void forcedLagUnderSpinDoesNotGrowInThirtySeconds() {
        Cantilever cantilever = shaken(TEST_BEAM, 70, new Vector3D(0, 10, 0), 20);
        Output lag = Output.of("lag", cantilever.tipDisplacement().y());
        double[] run = Transient.from(cantilever.solve())
                .method(Method.generalizedAlpha(1e-3, 0.6))
                .record(lag)
                .until(30)
                .values(lag);
        assertTrue(largest(run, 25_000, 30_000) <= largest(run, 0, 5000));
        // The static deflection F L³/3EI is a lower bound below resonance.
        assertTrue(largest(run, 25_000, 30_000) > 10.0 / 3000);
    }

    /** The angular momentum is from integrating the rigid beam, which passes a half turn near 0.41 s. */
    @Test
    void aHingedBeamKeepsTheMomentumOfAPulsePastAHalfTurn() {
        Section section = Section.rigid()
                .axial(4.3508e7)
                .shear(2.80769e6, 1.40385e7)
                .torsion(2.80514e4)
                .bending(2.32577e4, 2.98731e5)
                .mass(1.6092)
                .rotaryInertia(1.19092e-2, 8.602e-4, 1.1049e-2);
        Model.Builder builder = Model.builder();
        Beam beam = builder.add("beam", Beam.straight(2.4, section));
        Joint hinge = builder.add("hinge", Joint.hinge(Frame.GROUND, beam.root(), Vector3D.PLUS_J));
        Signal pulse = Signal.ofTime(
                t -> t.divide(0.025).subtract(1).abs().negate().add(1).max(0));
        builder.add("pulse", Load.on(beam.tip()).force(VectorSignal.of(new Vector3D(0, 1000, 1000), pulse)));
        Output momentum = builder.output("momentum", Overall.ANGULAR_MOMENTUM.y());
        Output angle = builder.output("angle", hinge.angle());
        History run = Transient.from(builder.build())
                .method(Method.generalizedAlpha(1e-3, 0.6))
                .breakpoints(0.025, 0.05)
                .outputAt(0.05, 0.1, 0.2, 0.38, 0.44, 1)
                .until(1);
        double[] momenta = run.values(momentum);
        assertRelative(-59.9, momenta[0], 3e-3);
        assertRelative(momenta[0], momenta[1], 1e-6);
        assertRelative(momenta[0], momenta[2], 1e-6);
        assertRelative(momenta[0], momenta[5], 2e-6);
        double[] angles = run.values(angle);
        assertTrue(angles[3] > -Math.PI && angles[4] < -Math.PI && angles[5] < -2 * Math.PI, Arrays.toString(angles));
    }

    /** The peak is from a nonlinear Ritz model, and the final stretch is a closed form. */
    @Test
    void aSpinUpBendsTheBeamBackAndLeavesItStraight() {
        Section section = Section.rigid()
                .axial(2.8e7)
                .shear(1e7, 1e7)
                .torsion(1.4e4)
                .bending(1.4e4, 1.4e4)
                .mass(1.2)
                .rotaryInertia(1.2e-3, 6e-4, 6e-4);
        Model.Builder builder = Model.builder();
        Signal rate = Signal.ofTime(t -> t.min(15))
                .map(t -> t.multiply(0.4)
                        .subtract(t.multiply(2 * Math.PI / 15).sin().multiply(3 / Math.PI)));
        Beam beam =
                builder.add("beam", Beam.straight(10, section).clampedTo(builder.spinningFrame(Vector3D.PLUS_K, rate)));
        Output lead = builder.output("lead", beam.displacement(10).y());
        Output stretch = builder.output("stretch", beam.displacement(10).x());
        History run = Transient.from(builder.build())
                .method(Method.generalizedAlpha(0.02, 0.6))
                .outputEvery(0.02)
                .until(20);
        double[] leads = run.values(lead);
        int peak = IntStream.range(0, leads.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> leads[i]))
                .orElseThrow();
        assertRelative(-0.574, leads[peak], 1e-3);
        assertEquals(6.76, run.times()[peak], 0.03);
        assertEquals(0, largest(leads, 750, 1001), 0.005);
        assertRelative(
                5.14e-4, Arrays.stream(run.values(stretch), 750, 1001).average().orElseThrow(), 1e-3);
    }

    /** A curved, twisted beam with offset masses, thrown and then struck, in free flight. */
    private static State tumbling(long seed) {
        Random random = new Random(seed);
        Section section = TEST_SECTION
                .axial(2e4)
                .shear(1e4, 1e4)
                .bending(50, 120)
                .massCentre(0.02 * random.nextDouble(), -0.01)
                .rotaryInertia(2e-3, 1e-3, 1e-3);
        Model.Builder builder = Model.builder();
        Beam beam = builder.add(
                "beam",
                Beam.along(Centreline.arc(2, 0.5), section).pretwist(s -> s).elements(1));
        Vector3D blow = new Vector3D(random.nextGaussian(), random.nextGaussian(), 2).scalarMultiply(30);
        Signal pulse =
                Signal.ofTime(t -> t.min(0.04).multiply(Math.PI / 0.04).sin().pow(4));
        builder.add("blow", Load.on(beam.tip().offset(0, 0.05, 0)).force(VectorSignal.of(blow, pulse)));
        return Transient.from(builder.build()).until(0.04).finalState();
    }

    private static double[] drift(State start, Method method) {
        State end = Transient.from(start).method(method).until(0.09).finalState();
        return new double[] {
            Math.abs(end.value(Overall.ENERGY) / start.value(Overall.ENERGY) - 1),
            end.vector(Overall.ANGULAR_MOMENTUM).distance(start.vector(Overall.ANGULAR_MOMENTUM))
                    / start.value(Overall.ANGULAR_MOMENTUM.norm()),
            end.vector(Overall.MOMENTUM).distance(start.vector(Overall.MOMENTUM)) / start.value(Overall.MOMENTUM.norm())
        };
    }

    @Property(seed = "1", tries = 2)
    void aFreeBeamKeepsEnergyAndMomentumToTheIntegratorsOrder(@ForAll long seed) {
        State start = tumbling(seed);
        assertArrayEquals(new double[3], drift(start, Method.radau().tolerance(1e-10)), 1e-8);
        double[] coarse = drift(start, Method.generalizedAlpha(1e-4, 0.6));
        double[] fine = drift(start, Method.generalizedAlpha(2.5e-5, 0.6));
        assertTrue(
                fine[0] < coarse[0] / 12 && fine[1] < coarse[1] / 12, Arrays.toString(coarse) + Arrays.toString(fine));
    }

    /** Closed form: a damped mode keeps its shape and decays as exp(-ζωt). */
    @Test
    void aDampedModeDecaysAtItsEigenvalue() {
        Cantilever cantilever = new Cantilever(
                Beam.straight(1, TEST_SECTION.rotaryInertia(0, 0, 0).damping(1e-3)));
        State start = Modes.about(cantilever.solve(), 1).get(0).displaced(1e-5, 0);
        double frequency = 3.516015268500151 * Math.sqrt(250);
        double damping = 1e-3 * frequency / 2;
        double period = 2 * Math.PI / (frequency * Math.sqrt(1 - damping * damping));
        State end = Transient.from(start)
                .method(Method.generalizedAlpha(period / 400, 0.6))
                .until(period)
                .finalState();
        Signal height = cantilever.tipDisplacement().z();
        assertRelative(Math.exp(-damping * frequency * period), end.value(height) / start.value(height), 1e-4);
    }

    @Test
    void aStepAllocatesNothing() {
        Stepper stepper = Transient.from(
                        shaken(TEST_BEAM.elements(2), 70, Vector3D.PLUS_K, 20).solve())
                .method(Method.generalizedAlpha(1e-3, 0.6))
                .stream((time, values) -> {})
                .start();
        // Kernels compile themselves once they are hot, so the quietest of several stretches is the measure.
        long least = Long.MAX_VALUE;
        for (int stretch = 0; stretch < 5; stretch++) {
            least = Math.min(least, Allocation.bytes(() -> stepper.advanceTo(stepper.time() + 0.5)));
        }
        assertTrue(least < 500, least + " bytes in 500 steps");
    }
}
