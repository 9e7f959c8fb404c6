package org.spanwise.aero.rotor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.aero.rotor.Performance.Convention.HELICOPTER;
import static org.spanwise.aero.rotor.Performance.Convention.PROPELLER;
import static org.spanwise.aero.rotor.Performance.Convention.TURBINE;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.io.NumberTable;
import org.spanwise.testing.ReferenceData;

/** Unless a test says otherwise, expected values are from an independent program with the same equations. */
class MomentumTest {
    private static final double RPM = Math.PI / 30;

    static void assertClose(double expected, double actual, double relative) {
        assertEquals(expected, actual, Math.abs(expected) * relative);
    }

    static Rotor fiveMegawatt() {
        Path folder = ReferenceData.file("rotor/nrel5mw");
        List<Airfoil> airfoils = Stream.of(
                        "Cylinder1",
                        "Cylinder2",
                        "DU40_A17",
                        "DU35_A17",
                        "DU30_A17",
                        "DU25_A17",
                        "DU21_A17",
                        "NACA64_A17")
                .map(name -> Airfoil.read(folder.resolve("Airfoils/" + name + ".dat")))
                .toList();
        return Rotor.of(
                3, 1.5, Planform.readAeroDyn(folder.resolve("NRELOffshrBsline5MW_AeroDyn_blade.dat"), airfoils));
    }

    private static MomentumTheory textbook(Rotor rotor) {
        return MomentumTheory.of(rotor.smallAngles()).tipLoss(false).hubLoss(false);
    }

    @Test
    void idealTwistGivesTheClosedFormOfUniformInflow() {
        Planform blade =
                Planform.of(0.08 * Math.PI * 5 / 4, Airfoil.linear(5.73, 0.01)).twist(s -> 0.5 / (1 + s));
        Performance hover = textbook(Rotor.of(4, 1, 5, blade)).at(OperatingPoint.hover(40));
        hover.sections().forEach(section -> assertClose(0.0522872, section.induced() / 200, 1e-5));
        assertClose(0.00524918, hover.thrustCoefficient(HELICOPTER), 3e-6);
        assertClose(3.74304e-4, hover.powerCoefficient(HELICOPTER), 5e-6);
        assertClose(0.71845, hover.figureOfMerit(), 1e-5);
        assertClose(20_201, hover.thrust(), 1e-4);
        assertClose(288.10e3, hover.power(), 1e-4);
        assertEquals(Set.of(), hover.cautions());
    }

    @Test
    void linearTwistUsesTheBladeCountAndTheTipSpeed() {
        Planform blade = Planform.of(0.0704 * Math.PI * 1.42 / 4, Airfoil.linear(5.73, 0))
                .twist(r -> Math.toRadians(8 - 10 * (r / 1.42 - 0.75)))
                .between(0.189 * 1.42, 0.972 * 1.42);
        assertClose(
                0.00429976,
                textbook(Rotor.of(4, 0, 1.42, blade))
                        .at(OperatingPoint.hover(100))
                        .thrustCoefficient(HELICOPTER),
                2e-6);
    }

    @Test
    void caradonnaAndTungsRotor() {
        Rotor rotor = Rotor.of(2, 0.1905, 1.143, Planform.of(0.1905, Airfoil.linear(2 * Math.PI, 0.011)));
        DoubleFunction<Performance> at = degrees -> MomentumTheory.of(rotor)
                .hubLoss(false)
                .swirl(false)
                .at(OperatingPoint.hover(1250 * RPM).collective(Math.toRadians(degrees)));
        assertClose(0.005915, at.apply(8).thrustCoefficient(HELICOPTER), 5e-4);
        assertClose(665.7, at.apply(8).thrust(), 5e-4);
        assertClose(67.94, at.apply(8).torque(), 5e-4);
        assertClose(0.003020, at.apply(5).thrustCoefficient(HELICOPTER), 5e-4);
        assertClose(0.010285, at.apply(12).thrustCoefficient(HELICOPTER), 5e-4);
    }

    @ParameterizedTest
    @CsvSource({"8, 9.156, 0, 381.62, 1898.8", "11.4, 12.1, 0, 737.85, 5436.1", "18, 12.1, 14.92, 349.85, 5323.7"})
    void fiveMegawattTurbine(double wind, double rpm, double pitch, double thrust, double power) {
        Performance result = MomentumTheory.solve(
                fiveMegawatt(), OperatingPoint.turbine(rpm * RPM, wind).feather(Math.toRadians(pitch)));
        assertClose(thrust * 1e3, result.thrust(), 5e-5);
        assertClose(power * 1e3, result.powerGenerated(), 5e-5);
        assertTrue(result.evaluations() <= 10 * 17, result.evaluations() + " evaluations");
    }

    /**
     * The independent program has no pitching moments, so its figures check lift and drag alone. With the moments, only
     * CCBlade's looser figures hold the result, and they are too loose to show the 0.35% of power that the moments of a
     * coned blade wrongly add.
     */
    @Test
    void theLiftAndDragOfAConedTiltedAndShearedTurbine() {
        OperatingPoint point = OperatingPoint.turbine(7.55 * 10 / 63, 10)
                .tilt(Math.toRadians(5))
                .shear(0.2, 90);
        Planform blade = fiveMegawatt().planform();
        Performance result = MomentumTheory.solve(Rotor.of(3, 1.5, blade).precone(Math.toRadians(-2.5)), point);
        assertClose(0.46488, result.powerCoefficient(TURBINE), 0.02);
        assertClose(0.76926, result.thrustCoefficient(TURBINE), 0.02);
        Planform momentless = blade.airfoil(s -> (angle, mach, reynolds) -> {
            Coefficients c = blade.airfoilAt(s).at(angle, mach, reynolds);
            return new Coefficients(c.lift(), c.drag(), Real.ZERO);
        });
        Performance plain = MomentumTheory.solve(Rotor.of(3, 1.5, momentless).precone(Math.toRadians(-2.5)), point);
        assertClose(0.46993, plain.powerCoefficient(TURBINE), 3e-5);
        assertClose(0.76459, plain.thrustCoefficient(TURBINE), 3e-5);
        assertTrue(result.moment().getY() < 0, "the upper half, along x, is pushed downwind hardest");
    }

    @Test
    void propellerMatchesTheWindTunnel() {
        NumberTable shape = NumberTable.read(ReferenceData.file("rotor/measured/apc10x5_geometry.csv"));
        Planform blade = Planform.table(
                Arrays.stream(shape.column(0)).map(x -> (x - 0.1) * 0.127).toArray(),
                Arrays.stream(shape.column(1)).map(c -> c * 0.127).toArray(),
                Arrays.stream(shape.column(2)).map(Math::toRadians).toArray(),
                Airfoil.read(ReferenceData.file("rotor/polars/naca4412.dat"), AngleUnit.RADIANS));
        DoubleFunction<Performance> at = advance -> MomentumTheory.solve(
                Rotor.of(2, 0.0127, 0.127, blade), OperatingPoint.climb(5400 * RPM, advance * 90 * 0.254));
        assertClose(0.07820, at.apply(0.2).thrustCoefficient(PROPELLER), 1e-4);
        assertClose(0.03520, at.apply(0.2).powerCoefficient(PROPELLER), 3e-4);
        assertClose(0.04803, at.apply(0.401).thrustCoefficient(PROPELLER), 3e-4);
        assertClose(0.02930, at.apply(0.401).powerCoefficient(PROPELLER), 2e-4);
        assertClose(0.401 * 0.04803 / 0.02930, at.apply(0.401).efficiency(), 3e-4);
        NumberTable measured = NumberTable.read(ReferenceData.file("rotor/measured/apc10x5_5400rpm.csv"));
        assertEquals(17, measured.rows());
        for (int row = 0; row < measured.rows(); row++) {
            Performance result = at.apply(measured.column(0)[row]);
            assertEquals(measured.column(1)[row], result.thrustCoefficient(PROPELLER), 0.006);
            assertEquals(measured.column(2)[row], result.powerCoefficient(PROPELLER), 0.0045);
        }
    }

    @Test
    void hoverTorqueMatchesRamasamysMeasurements() {
        Airfoil airfoil =
                Airfoil.read(ReferenceData.file("rotor/polars/naca0012.txt")).addedDrag(0.014);
        Rotor rotor = Rotor.of(3, 0.19 * 0.656, 0.656, Planform.of(0.06, airfoil));
        double[] thrust = new double[29];
        double[] power = new double[thrust.length];
        for (int i = 0; i < thrust.length; i++) {
            Performance result = MomentumTheory.solve(
                    rotor, OperatingPoint.hover(800 * RPM).collective(Math.toRadians(i / 2.0 + 1)));
            thrust[i] = result.thrustCoefficient(HELICOPTER) / rotor.solidity();
            power[i] = result.powerCoefficient(HELICOPTER) / rotor.solidity();
        }
        assertClose(0.08134, thrust[18], 2e-4);
        assertClose(0.008678, power[18], 5e-4);
        NumberTable measured = NumberTable.read(ReferenceData.file("rotor/measured/ramasamy2010_hover.csv"));
        org.spanwise.autodiff.Table curve =
                org.spanwise.autodiff.Table.linear(thrust, power).extrapolated();
        double[] squares = IntStream.range(0, measured.rows())
                .filter(row -> measured.column(0)[row] > 0.05)
                .mapToDouble(row -> Math.pow(curve.at(measured.column(0)[row]) / measured.column(1)[row] - 1, 2))
                .toArray();
        assertEquals(28, squares.length);
        assertEquals(0, Math.sqrt(Arrays.stream(squares).average().orElseThrow()), 0.1);
    }
}
