package org.spanwise.core.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** The phase is the integral of the frequency, in closed form. */
class SineSweepTest {
    @Property(seed = "1")
    void thePhaseIntegratesTheFrequency(@ForAll @DoubleRange(min = 0, max = 1) double time) {
        assertEquals(
                Math.sin(2 * Math.PI * (1 + 99 * time) * time),
                SineSweep.linear(1, 199, 1).applyAsDouble(time),
                1e-12);
        assertEquals(
                Math.sin(2 * Math.PI * (Math.pow(8, time) - 1) * 5 / Math.log(8)),
                SineSweep.logarithmic(5, 40, 1).applyAsDouble(time),
                1e-12);
        assertEquals(0, SineSweep.linear(1, 199, 1).applyAsDouble(time + 1.001));
    }
}
