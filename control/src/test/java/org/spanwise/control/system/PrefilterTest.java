package org.spanwise.control.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.core.linear.StateSpace;

/** The check is that transfer functions in series multiply. */
class PrefilterTest {
    private static final StateSpace PLANT = StateSpace.of(
                    new DMatrixRMaj(new double[][] {{0, 1}, {-4, -0.3}}),
                    new DMatrixRMaj(new double[][] {{0, 0.5}, {1, 2}}),
                    new DMatrixRMaj(new double[][] {{1, 0.2}}),
                    new DMatrixRMaj(new double[][] {{0.1, -0.4}}))
            .inputs(List.of("force", "gust"))
            .outputs(List.of("height"));

    private static Complex gain(StateSpace plant, String input, double frequency) {
        return plant.frequencyResponse(frequency).gain(input, "height").get(0);
    }

    private static DMatrixRMaj scalar(double value) {
        return new DMatrixRMaj(new double[] {value});
    }

    @Property(seed = "1", tries = 30)
    void theFilterMultipliesOneInputAndLeavesTheOther(@ForAll @DoubleRange(min = 0.01, max = 30) double frequency) {
        Complex s = new Complex(0, frequency);
        StateSpace lead = Prefilter.of(PLANT, "gust", StateSpace.of(scalar(-5), scalar(2), scalar(-2), scalar(1)));
        Complex expected = gain(PLANT, "gust", frequency).multiply(s.add(1)).divide(s.add(5));
        assertEquals(0, gain(lead, "gust", frequency).subtract(expected).norm(), 1e-12);
        assertEquals(
                0,
                gain(lead, "force", frequency)
                        .subtract(gain(PLANT, "force", frequency))
                        .norm(),
                1e-12);
        Complex lagged = gain(PLANT, "force", frequency).divide(s.multiply(0.3).add(1));
        assertEquals(
                0,
                gain(Prefilter.lag(PLANT, "force", 0.3), "force", frequency)
                        .subtract(lagged)
                        .norm(),
                1e-12);
    }

    @Test
    void misfitsAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> Prefilter.lag(PLANT, "wind", 1));
        assertThrows(IllegalArgumentException.class, () -> Prefilter.lag(PLANT.sampleTime(0.1), "gust", 1));
        assertThrows(IllegalArgumentException.class, () -> Prefilter.of(PLANT, "gust", PLANT));
    }
}
