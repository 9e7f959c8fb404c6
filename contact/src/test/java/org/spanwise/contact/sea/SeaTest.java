package org.spanwise.contact.sea;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.RigidBody;

class SeaTest {
    private static final Sea SEA = Sea.of(WaveSpectrum.jonswap(5, 12.4, 3.3), 7);

    /** Closed forms for γ = 1; an independent quadrature for 3.3. */
    @ParameterizedTest
    @CsvSource({"1, 4.41737, 1.56250, 8.8086", "3.3, 9.58232, 1.56628, 9.6398"})
    void spectraHaveTheirPeaksAndMoments(double enhancement, double peak, double variance, double period) {
        WaveSpectrum spectrum = WaveSpectrum.jonswap(5, 12.4, enhancement);
        assertEquals(1, spectrum.density(2 * Math.PI / 12.4) / peak, 1e-5);
        assertEquals(1, spectrum.moment(0) / variance, 1e-5);
        assertEquals(1, spectrum.zeroCrossingPeriod() / period, 1e-5);
    }

    @Property(seed = "1", tries = 3)
    void aSeaHasTheVarianceOfItsSpectrumAndFollowsItsSeed(@ForAll long seed) {
        WaveSpectrum spectrum = WaveSpectrum.piersonMoskowitz(5, 12.4);
        Sea sea = Sea.of(spectrum, seed).components(100);
        double variance = IntStream.range(0, 4000)
                .mapToDouble(i -> Math.pow(sea.elevation(3.1 * i), 2))
                .average()
                .orElseThrow();
        assertEquals(25.0 / 16, variance, 0.05);
        assertEquals(sea.elevation(9), Sea.of(spectrum, seed).components(100).elevation(9));
        assertNotEquals(
                sea.elevation(9), Sea.of(spectrum, seed + 1).components(100).elevation(9));
    }

    @Test
    void anOperatorThatDifferentiatesGivesTheRateOfTheWater() {
        DeckMotion deck = DeckMotion.still()
                .response(DeckFreedom.HEAVE, SEA, Rao.constant(1, 0))
                .response(DeckFreedom.SWAY, SEA, frequency -> new Complex(0, frequency));
        assertEquals(SEA.elevation(31), deck.displacement(DeckFreedom.HEAVE, 31), 1e-13);
        assertEquals(deck.rate(DeckFreedom.HEAVE, 31), deck.displacement(DeckFreedom.SWAY, 31), 1e-13);
    }

    @Test
    void operatorsFollowTheirFormulas() {
        assertEquals(
                0,
                Rao.resonant(2, 2 * Math.PI, 0.1)
                        .at(1)
                        .subtract(new Complex(0, -10))
                        .norm(),
                1e-13);
        assertEquals(4 / 9.80665, Rao.constant(1, 0).perWaveSlope().at(2).getImaginary(), 1e-15);
        Rao table = Rao.table(new double[] {1, 2}, new double[] {1, 3}, new double[] {3, -3});
        assertEquals(0, table.at(1.5).add(2).norm(), 1e-14);
        assertEquals(0, table.at(2.1).norm());
    }

    /** The frame's polynomials against the plain sums, and its velocity against differences of its pose. */
    @Property(seed = "1", tries = 10)
    void aFrameMovesAsItsSixFreedomsSay(@ForAll @DoubleRange(min = 0, max = 300) double time) {
        DeckMotion motion = DeckMotion.still().ramp(100).sinusoid(DeckFreedom.YAW, 0.3, 20, 1);
        int count = 0;
        for (DeckFreedom freedom : DeckFreedom.values()) {
            motion = motion.response(freedom, SEA, Rao.resonant(0.05, 6 + count++, 0.2));
        }
        DeckMotion deck = motion;
        double[] q = Stream.of(DeckFreedom.values())
                .mapToDouble(freedom -> deck.displacement(freedom, time))
                .toArray();
        Vector3D corner = new Vector3D(-30, 4, 8);
        Frame frame = deck.frame().offset(corner);
        Model.Builder builder = Model.builder();
        builder.add("body", RigidBody.of(1, 1, 1, 1));
        State state = builder.build().initialState().at(time);
        for (int axis = 0; axis < 3; axis++) {
            Vector3D about =
                    List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K).get(axis);
            corner = new Rotation(about, q[3 + axis], RotationConvention.VECTOR_OPERATOR).applyTo(corner);
        }
        assertEquals(0, state.vector(frame.position()).distance(corner.add(new Vector3D(q[0], q[1], q[2]))), 1e-11);
        assertEquals(
                deck.rate(DeckFreedom.ROLL, time),
                state.value(deck.displacement(DeckFreedom.ROLL).rate()),
                1e-12);
        Vector3D moved = state.at(time + 1e-4)
                .vector(frame.position())
                .subtract(state.at(time - 1e-4).vector(frame.position()));
        Vector3D velocity = state.orientation(frame, Frame.GROUND)
                .applyTo(state.vector(now -> now.velocity(frame).linear()));
        assertEquals(0, velocity.distance(moved.scalarMultiply(5000)), 1e-6);
    }

    @Test
    void aRampStartsFromRest() {
        DeckMotion deck =
                DeckMotion.still().sinusoid(DeckFreedom.HEAVE, 2, 8, 1).ramp(4);
        assertEquals(0, deck.displacement(DeckFreedom.HEAVE, 0));
        assertEquals(0, deck.rate(DeckFreedom.HEAVE, 1e-6), 1e-10);
        assertEquals(2 * Math.sin(Math.PI + 1), deck.displacement(DeckFreedom.HEAVE, 4), 1e-14);
    }
}
