package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_SECTION;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** Steps far too long for the motion must still converge, and must not create energy. */
class ViolentMotionTest {
    /** Closed form: the moment 2π EI / L, applied suddenly, leaves a damped beam rolled into a full circle. */
    @ParameterizedTest
    @CsvSource({"0.02, 0.8", "0.005, 0.8", "0.002, 1"})
    void aSuddenMomentRollsTheBeamUp(double step, double spectralRadius) {
        Cantilever cantilever = new Cantilever(
                        Beam.straight(1, TEST_SECTION.damping(1e-3)).elements(4))
                .tipMoment(0, -100 * Math.PI, 0);
        History run = Transient.from(cantilever.builder.build())
                .method(Method.generalizedAlpha(step, spectralRadius))
                .until(1);
        assertEquals(0, run.finalState().vector(cantilever.tipPosition()).getNorm(), 1e-3);
        assertTrue(run.statistics().convergenceFailures() < 10, run.toString());
    }

    @ParameterizedTest
    @CsvSource({"0.005, 0.8", "0.002, 1"})
    void aSuddenForceGivesNoMoreEnergyThanItsWork(double step, double spectralRadius) {
        Cantilever cantilever = new Cantilever(Beam.straight(1, TEST_SECTION).elements(4)).tipForce(0, 100, 300);
        VectorSignal tip = cantilever.tipDisplacement();
        Output gain = Output.of(
                "gain",
                Overall.ENERGY.subtract(tip.y().multiply(100)).subtract(tip.z().multiply(300)));
        History run = Transient.from(cantilever.builder.build())
                .method(Method.generalizedAlpha(step, spectralRadius))
                .record(gain)
                .until(0.3);
        // The work of the first swing is about 300 J.
        assertTrue(Arrays.stream(run.values(gain)).max().orElseThrow() < 15, Arrays.toString(run.values(gain)));
        assertEquals(List.of(), run.events());
    }
}
