package org.spanwise.aero.airfoil;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;

class AirfoilTest {
    private static final Polar SHORT =
            Polar.of(new double[] {-0.2, 0, 0.25}, new double[] {-0.9, 0.2, 1.4}, new double[] {0.03, 0.01, 0.04});

    @Test
    void theExtensionFollowsViternasEquations() {
        double most = 1.11 + 0.018 * 10;
        double stall = 0.25;
        double a2 = (1.4 - most * Math.sin(stall) * Math.cos(stall)) * Math.sin(stall) / Math.pow(Math.cos(stall), 2);
        double b2 = (0.04 - most * Math.pow(Math.sin(stall), 2)) / Math.cos(stall);
        double angle = Math.toRadians(40);
        Coefficients c = SHORT.aspectRatio(10).at(angle, 0, 0);
        assertEquals(
                most / 2 * Math.sin(2 * angle) + a2 * Math.pow(Math.cos(angle), 2) / Math.sin(angle),
                c.lift().value(),
                1e-12);
        assertEquals(
                most * Math.pow(Math.sin(angle), 2) + b2 * Math.cos(angle),
                c.drag().value(),
                1e-12);
        assertTrue(SHORT.covers(0.2, 0));
        assertFalse(SHORT.covers(angle, 0));
    }

    @Property(seed = "1", tries = 200)
    void coefficientsAreContinuousRoundTheCircleAndDragIsNotNegative(
            @ForAll @IntRange(min = -180, max = 180) int degrees) {
        Polar oneSided = Polar.of(new double[] {0, 0.2}, new double[] {0.3, 1.3}, new double[] {0.01, 0.02});
        for (Airfoil airfoil : List.of(
                SHORT, oneSided, Airfoil.linear(5.7, 0.01).camber(-0.04, -0.05).stall(0.25))) {
            Coefficients below = airfoil.at(Math.toRadians(degrees) - 1e-6, 0, 0);
            Coefficients above = airfoil.at(Math.toRadians(degrees) + 1e-6, 0, 0);
            assertArrayEquals(
                    Real.values(below.lift(), below.drag(), below.moment()),
                    Real.values(above.lift(), above.drag(), above.moment()),
                    1e-4);
            assertTrue(above.drag().value() > 0);
        }
    }

    @Test
    void machCorrectionsFollowTheirClosedForms() {
        // At Mach 0.6 the Prandtl-Glauert factor is 1.25.
        Airfoil plain = Airfoil.linear(6, 0.01).parabolicDrag(0.1);
        assertEquals(0.6 * 1.25, plain.compressible(0).at(0.1, 0.6, 0).lift().value(), 1e-14);
        double thick = 1.25 + 0.12 / 1.12 * (1.25 * 0.25 + 0.6 * 0.5625 * 0.5625);
        assertEquals(
                0.6 * thick, plain.compressible(0.12).at(0.1, 0.6, 0).lift().value(), 1e-14);
        assertFalse(plain.compressible(0.12).covers(0.1, 0.9));
        assertEquals(
                0.01 + 0.036 + 0.002,
                plain.dragDivergence(0.7).at(0.1, 0.8, 0).drag().value(),
                1e-14);
    }

    @Test
    void anIncompleteGridIsRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> Airfoil.tabulated(List.of(SHORT, SHORT.mach(0.5).reynolds(1e6))));
    }
}
