package org.spanwise.aero.rotor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.aero.rotor.MomentumTest.assertClose;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

class MomentumPropertiesTest {
    private static final Airfoil STALLING =
            Polar.of(new double[] {-0.3, -0.2, 0.22, 0.26, 0.4}, new double[] {-0.6, -1, 1.5, 0.9, 0.8}, new double[] {
                0.1, 0.012, 0.02, 0.1, 0.3
            });
    private static final Airfoil SMOOTH =
            Airfoil.linear(5.7, 0.01).camber(-0.03, -0.04).parabolicDrag(0.02).compressible(0.1);

    private static Rotor rotor(Airfoil airfoil) {
        return Rotor.of(3, 0.5, 4, Planform.of(0.3, airfoil).twist(s -> 0.12 - 0.04 * s))
                .stations(12);
    }

    @Property(seed = "1", tries = 50)
    void momentumAndBladeElementAgreeOnEveryAnnulus(
            @ForAll @DoubleRange(min = 0, max = 15) double climb,
            @ForAll @DoubleRange(min = 0.22, max = 0.5) double pitch) {
        for (Performance.Section s : MomentumTheory.solve(
                        rotor(STALLING), OperatingPoint.climb(50, climb).collective(pitch + climb / 100))
                .sections()) {
            double flux = 4 * Math.PI * 1.225 * s.radius() * s.loss() * (climb + s.induced());
            assertClose(flux * s.induced(), 3 * s.thrust(), 1e-7);
            assertClose(flux * s.swirl(), 3 * s.resistance(), 1e-7);
        }
    }

    @Property(seed = "1", tries = 1500)
    void noOperatingPointFails(@ForAll long seed) {
        Random random = new Random(seed);
        java.util.function.DoubleSupplier any = () -> random.nextInt(5) == 0
                ? 0
                : (2 * random.nextDouble() - 1) * (random.nextBoolean() ? 1 : Math.pow(10, -6 * random.nextDouble()));
        OperatingPoint point = OperatingPoint.climb(80 * any.getAsDouble(), 80 * any.getAsDouble())
                .collective(3 * any.getAsDouble());
        if (random.nextInt(4) == 0) {
            point = point.yaw(3 * any.getAsDouble())
                    .tilt(any.getAsDouble())
                    .cyclic(0.3 * any.getAsDouble(), 0.1)
                    .shear(0.2, 6);
        }
        Airfoil airfoil = List.of(STALLING, SMOOTH, THIN).get(random.nextInt(3));
        Performance result = MomentumTheory.of(rotor(airfoil))
                .swirl(random.nextBoolean())
                .tipLoss(random.nextBoolean())
                .at(point);
        assertTrue(Double.isFinite(result.force().getNorm() + result.moment().getNorm()));
        assertTrue(Double.isFinite(result.derivatives().power().byCollective()));
    }

    private static final Airfoil THIN = Airfoil.thin();

    @Test
    void loadsAreContinuousFromClimbThroughTheVortexRingToTheWindmill() {
        MomentumTheory theory = MomentumTheory.of(rotor(SMOOTH));
        Set<Performance.Caution> seen = new HashSet<>();
        Performance previous = theory.at(OperatingPoint.climb(50, 10).collective(0.05));
        double hover = theory.at(OperatingPoint.hover(50).collective(0.05)).thrust();
        for (int step = 199; step >= -500; step--) {
            Performance next = theory.at(OperatingPoint.climb(50, step / 20.0).collective(0.05));
            assertEquals(previous.thrust(), next.thrust(), 0.01 * hover, "at " + step / 20.0 + " m/s");
            seen.addAll(next.cautions());
            previous = next;
        }
        assertTrue(seen.containsAll(Set.of(Performance.Caution.VORTEX_RING, Performance.Caution.TURBULENT_WAKE)));
    }

    @Test
    void aFlatBladeKeepsItsProfileTorqueAndAStoppedOneItsDrag() {
        // Closed forms that leave out induction, which is small here.
        Rotor flat = Rotor.of(2, 0, 4, Planform.of(0.02, Airfoil.linear(6, 0.01)));
        Performance idle = MomentumTheory.solve(flat, OperatingPoint.hover(50));
        assertEquals(0, idle.thrust(), 1e-9);
        assertClose(1.225 * 0.02 * 0.01 * 2500 * 256 / 4, idle.torque(), 0.01);
        assertClose(
                1.225 * 100 * 0.02 * 4 * 2.01,
                MomentumTheory.solve(flat, OperatingPoint.turbine(0, 10)).thrust(),
                0.05);
        assertEquals(0, MomentumTheory.solve(flat, OperatingPoint.hover(0)).thrust());
        assertTrue(MomentumTheory.solve(flat, OperatingPoint.turbine(5, 10).yaw(1))
                .cautions()
                .containsAll(Set.of(
                        Performance.Caution.REVERSED_FLOW,
                        Performance.Caution.SKEWED_WAKE,
                        Performance.Caution.BEYOND_AIRFOIL_DATA)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void derivativesMatchCentralDifferences(double yaw) {
        Function<double[], Performance> solve = x -> MomentumTheory.solve(
                Rotor.of(
                                3,
                                0.5,
                                4,
                                Planform.table(
                                        new double[] {0.5, 1.5, 3},
                                        new double[] {0.3, 0.3 + x[0], 0.2},
                                        new double[] {0.2, 0.1, x[1]},
                                        SMOOTH))
                        .precone(0.05),
                OperatingPoint.turbine(50 + x[2], -5 + x[3])
                        .collective(0.15 + x[4])
                        .cyclic(x[5], x[6])
                        .yaw(yaw));
        RotorDerivatives exact = solve.apply(new double[7]).derivatives();
        Vector3D slant = new Vector3D(2, -3, 6).normalize();
        Map<ToDoubleFunction<Performance>, RotorDerivatives.Gradient> loads = Map.of(
                Performance::thrust,
                exact.thrust(),
                Performance::power,
                exact.power(),
                Performance::torque,
                exact.torque(),
                p -> p.force().dotProduct(slant),
                exact.force(slant),
                p -> p.moment().dotProduct(slant),
                exact.moment(slant));
        loads.forEach((load, g) -> {
            double[] slopes = {
                g.byChord()[1],
                g.byTwist()[2],
                g.byRate(),
                g.byWind(),
                g.byCollective(),
                g.byCyclicCosine(),
                g.byCyclicSine()
            };
            for (int i = 0; i < slopes.length; i++) {
                double[] x = new double[7];
                x[i] = 1e-5;
                double above = load.applyAsDouble(solve.apply(x));
                x[i] = -1e-5;
                assertEquals(
                        (above - load.applyAsDouble(solve.apply(x))) / 2e-5,
                        slopes[i],
                        1e-6 * Math.abs(slopes[i]) + 1e-8 * Math.abs(above),
                        "variable " + i);
            }
        });
    }

    @Test
    void aCoarseTableIsIntegratedProperlyOrFlagged() {
        OperatingPoint hover = OperatingPoint.hover(50).collective(0.1);
        Planform ends = Planform.table(new double[] {0, 3.5}, new double[] {0.3, 0.3}, new double[2], SMOOTH);
        double thrust = MomentumTheory.solve(Rotor.of(3, 0.5, 4, Planform.of(0.3, SMOOTH)), hover)
                .thrust();
        assertClose(thrust, MomentumTheory.solve(Rotor.of(3, 0.5, ends), hover).thrust(), 1e-12);
        Planform three = Planform.table(new double[] {0, 2, 3.5}, new double[] {0.3, 0.3, 0.3}, new double[3], SMOOTH);
        assertEquals(
                Set.of(Performance.Caution.FEW_STATIONS),
                MomentumTheory.solve(Rotor.of(3, 0.5, three), hover).cautions());
    }

    @Test
    void anAirfoilThatIsNotFiniteIsReportedWithItsPlace() {
        Airfoil broken =
                (angle, mach, reynolds) -> new Coefficients(angle.subtract(5).sqrt(), Real.ZERO, Real.ZERO);
        assertTrue(
                assertThrows(SolverException.class, () -> MomentumTheory.solve(rotor(broken), OperatingPoint.hover(50)))
                        .getMessage()
                        .contains("radius"));
    }
}
