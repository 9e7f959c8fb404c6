package org.spanwise.core.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;

/** Expected values are closed-form transfer functions. */
class StateSpaceTest {
    private static DMatrixRMaj matrix(int rows, double... entries) {
        return DMatrixRMaj.wrap(rows, entries.length / rows, entries);
    }

    @Property(seed = "1", tries = 30)
    void aChainOfLagsMultipliesTheirGainsInAnyUnits(
            @ForAll @IntRange(min = 1, max = 8) int order, @ForAll @DoubleRange(max = 30) double frequency) {
        DMatrixRMaj a = new DMatrixRMaj(order, order);
        DMatrixRMaj b = new DMatrixRMaj(order, 1);
        DMatrixRMaj c = new DMatrixRMaj(1, order);
        Complex expected = Complex.ONE;
        for (int i = 0; i < order; i++) {
            a.set(i, i, -10.0 - i);
            if (i > 0) {
                a.set(i - 1, i, 1e3);
            }
            expected = expected.multiply(1e3).divide(new Complex(10.0 + i, frequency));
        }
        b.set(order - 1, 0, 1e3);
        c.set(0, 0, 1);
        Complex gain = StateSpace.of(a, b, c).frequencyResponse(frequency).matrix(0)[0][0];
        assertEquals(0, gain.divide(expected).subtract(1).norm(), 1e-12);
    }

    @Test
    void anOscillatorResonates() {
        StateSpace model = StateSpace.of(matrix(2, 0, 1, -25, -6), matrix(2, 0, 1))
                .inputs(List.of("force"))
                .outputs(List.of("position", "speed"));
        assertEquals(0, model.poles().get(0).subtract(new Complex(-3, 4)).norm(), 1e-14);
        assertTrue(model.isStable());
        FrequencyResponse response = model.frequencyResponse(0, 5);
        assertArrayEquals(new double[] {0.04, 1 / 30.0}, response.magnitude("force", "position"), 1e-15);
        assertArrayEquals(new double[] {0, -Math.PI / 2}, response.phase("force", "position"), 1e-15);
        assertEquals(
                1 / 6.0,
                model.to("speed")
                        .from("force")
                        .frequencyResponse(5)
                        .matrix(0)[0][0]
                        .getReal(),
                1e-15);
    }

    @Test
    void aDelayLagsWithoutWrapping() {
        StateSpace delay = StateSpace.of(matrix(1, 0), matrix(1, 1)).sampleTime(0.5);
        assertArrayEquals(
                new double[] {-1, -3, -5}, delay.frequencyResponse(2, 6, 10).phase("u1", "y1"), 1e-14);
        assertTrue(delay.isStable());
    }

    @Test
    void aPureGainHasNoStates() {
        StateSpace gain =
                StateSpace.of(new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 1), new DMatrixRMaj(1, 0), matrix(1, 3));
        assertEquals(3, gain.frequencyResponse(1).magnitude("u1", "y1")[0]);
    }

    @Test
    void faultsAreNamed() {
        StateSpace integrator = StateSpace.of(matrix(1, 0), matrix(1, 1));
        assertFalse(integrator.isStable());
        SolverException pole = assertThrows(SolverException.class, () -> integrator.frequencyResponse(1, 0));
        assertEquals(1, pole.partial(FrequencyResponse.class).orElseThrow().angularFrequencies().length);
        assertEquals(
                "B must be 1×1, but is 2×1",
                assertThrows(IllegalArgumentException.class, () -> StateSpace.of(matrix(1, 0), matrix(2, 0, 1)))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> integrator.from("thrust"));
    }
}
