package org.spanwise.core.internal.pencil;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.linear.TestMatrix;

/** Chains of unit masses, with the closed-form frequencies of such chains. Unknown 2i is a position, 2i + 1 its rate. */
class PencilEigensolverTest {
    private static void mass(TestMatrix pencil, int node, double mass) {
        pencil.add(2 * node, 2 * node, 0, 1).add(2 * node, 2 * node + 1, -1).add(2 * node + 1, 2 * node + 1, 0, mass);
    }

    private static void link(TestMatrix pencil, int node, int other, double stiffness, double damping) {
        pencil.add(2 * node + 1, 2 * node, stiffness).add(2 * node + 1, 2 * node + 1, damping);
        if (other >= 0) {
            pencil.add(2 * other + 1, 2 * other, stiffness).add(2 * other + 1, 2 * other + 1, damping);
            pencil.add(2 * node + 1, 2 * other, -stiffness).add(2 * node + 1, 2 * other + 1, -damping);
            pencil.add(2 * other + 1, 2 * node, -stiffness).add(2 * other + 1, 2 * node + 1, -damping);
        }
    }

    private static TestMatrix chains(int copies, int nodes, boolean fixed, double stiffness, double retardation) {
        TestMatrix pencil = new TestMatrix(2 * copies * nodes);
        for (int node = 0; node < copies * nodes; node++) {
            mass(pencil, node, 1);
            if (node % nodes > 0 || fixed) {
                link(pencil, node, node % nodes > 0 ? node - 1 : -1, stiffness, stiffness * retardation);
            }
        }
        return pencil;
    }

    private static double fixedFrequency(int mode, int nodes) {
        return 2 * Math.sin((2 * mode + 1) * Math.PI / (4 * nodes + 2));
    }

    private static List<Eigenpair> near(TestMatrix pencil, Complex centre, int count) {
        List<Eigenpair> pairs = PencilEigensolver.near(pencil.pencil(), centre, count);
        double largest = Arrays.stream(pencil.part(0)).map(Math::abs).max().orElseThrow();
        for (Eigenpair pair : pairs) {
            ComplexVector residual = times(pencil, 1, pair, false).scale(pair.value());
            residual.add(1, 0, times(pencil, 0, pair, false));
            assertEquals(0, residual.norm(), 1e-9 * (largest + pair.value().norm()));
        }
        return pairs;
    }

    private static ComplexVector times(TestMatrix pencil, int part, Eigenpair pair, boolean transposed) {
        return new ComplexVector(
                pencil.times(part, pair.real(), transposed), pencil.times(part, pair.imaginary(), transposed));
    }

    private static void assertValue(double real, double imaginary, Eigenpair pair, double tolerance) {
        Complex expected = new Complex(real, imaginary);
        assertEquals(0, pair.value().subtract(expected).norm(), tolerance * expected.norm(), pair + " for " + expected);
    }

    @Test
    void findsEveryCopyOfFourEqualChains() {
        List<Eigenpair> pairs = near(chains(4, 60, true, 1e6, 0), Complex.ZERO, 14);
        assertEquals(14, pairs.size());
        for (int k = 0; k < 14; k++) {
            assertValue(0, 1e3 * fixedFrequency(k / 4, 60), pairs.get(k), 1e-11);
        }
    }

    @Property(seed = "1", tries = 25)
    void freeChainsHaveOneZeroEachInAnyUnits(
            @ForAll @IntRange(min = 1, max = 6) int copies,
            @ForAll @IntRange(min = 1, max = 20) int nodes,
            @ForAll @IntRange(min = -3, max = 6) int decade) {
        double unit = 1.234 * Math.pow(10, decade);
        List<Eigenpair> pairs = near(chains(copies, nodes, false, unit * unit, 0), Complex.ZERO, 9);
        assertEquals(Math.min(9, copies * nodes), pairs.size());
        for (int k = 0; k < pairs.size(); k++) {
            int mode = k / copies;
            assertValue(0, 2 * unit * Math.sin(mode * Math.PI / (2 * nodes)), pairs.get(k), 1e-10);
        }
    }

    @Test
    void spansManyDecades() {
        TestMatrix pencil = new TestMatrix(200);
        for (int node = 0; node < 100; node++) {
            mass(pencil, node, 1);
            link(pencil, node, -1, Math.pow(2.5, node), 0);
        }
        List<Eigenpair> pairs = PencilEigensolver.near(pencil.pencil(), Complex.ZERO, 30);
        for (int k = 0; k < 30; k++) {
            assertValue(0, Math.pow(2.5, k / 2.0), pairs.get(k), 1e-12);
        }
    }

    /** Equal oscillators under random constraints of index 3 keep their frequency, and lose one mode to each. */
    @Property(seed = "1", tries = 40)
    void constraintsAddNoSpuriousModes(@ForAll @IntRange(min = 2, max = 12) int nodes, @ForAll long seed) {
        Random random = new Random(seed);
        int constraints = 1 + random.nextInt(nodes);
        double frequency = Math.pow(10, 5 * random.nextDouble() - 2);
        TestMatrix pencil = new TestMatrix(2 * nodes + constraints);
        for (int node = 0; node < nodes; node++) {
            double mass = Math.pow(10, 3 * random.nextDouble());
            mass(pencil, node, mass);
            link(pencil, node, -1, mass * frequency * frequency, 0);
            for (int row = 2 * nodes; row < pencil.size; row++) {
                double gradient = random.nextGaussian();
                pencil.add(row, 2 * node, gradient).add(2 * node + 1, row, gradient);
            }
        }
        List<Eigenpair> pairs = near(pencil, Complex.ZERO, 20);
        assertEquals(nodes - constraints, pairs.size());
        pairs.forEach(pair -> assertValue(0, frequency, pair, 1e-10));
    }

    @Test
    void resolvesTheClusterOfKelvinVoigtDamping() {
        int nodes = 150;
        double retardation = 0.02;
        List<Eigenpair> pairs = near(chains(1, nodes, true, 1e6, retardation), Complex.ZERO, 8);
        for (int k = 0; k < 8; k++) {
            double frequency = 1e3 * fixedFrequency(k < 2 ? k : nodes + 1 - k, nodes);
            double ratio = retardation * frequency / 2;
            double root = Math.sqrt(Math.abs(1 - ratio * ratio));
            if (k < 2) {
                assertValue(-ratio * frequency, root * frequency, pairs.get(k), 1e-10);
            } else {
                assertValue(-frequency / (ratio + root), 0, pairs.get(k), 1e-10);
            }
        }
    }

    /** A free mass seen from axes that turn at Ω has ±iΩ twice each, with one eigenvector. */
    @Test
    void aDefectiveImaginaryPairStaysOnTheAxis() {
        double spin = 0.37;
        TestMatrix pencil = new TestMatrix(4).add(1, 3, -2 * spin).add(3, 1, 2 * spin);
        for (int axis = 0; axis < 2; axis++) {
            mass(pencil, axis, 1);
            link(pencil, axis, -1, -spin * spin, 0);
        }
        List<Eigenpair> pairs = PencilEigensolver.near(pencil.pencil(), Complex.ZERO, 4);
        assertEquals(1, pairs.size());
        assertValue(0, spin, pairs.get(0), 1e-12);
    }

    @Test
    void tellsCriticalDampingFromADampedHinge() {
        TestMatrix pencil = new TestMatrix(4);
        mass(pencil, 0, 1);
        link(pencil, 0, -1, 9, 6);
        mass(pencil, 1, 2);
        link(pencil, 1, -1, 0, 1e-3);
        List<Eigenpair> pairs = PencilEigensolver.near(pencil.pencil(), Complex.ZERO, 5);
        assertEquals(3, pairs.size());
        assertValue(0, 0, pairs.get(0), 0);
        assertValue(-5e-4, 0, pairs.get(1), 1e-12);
        assertValue(-3, 0, pairs.get(2), 1e-10);
    }

    @Test
    void searchesNearAPointAndGivesDualLeftVectors() {
        TestMatrix pencil = chains(2, 50, true, 1, 0);
        List<Eigenpair> pairs = near(pencil, new Complex(0, fixedFrequency(20, 50)), 3);
        assertValue(0, fixedFrequency(20, 50), pairs.get(1), 1e-12);
        assertValue(0, fixedFrequency(21, 50), pairs.get(2), 1e-12);
        Pencil equations = pencil.pencil();
        Eigenpair left = PencilEigensolver.left(equations, equations.complexFactors(), pairs.get(0));
        double[] negated = Arrays.stream(left.imaginary()).map(part -> -part).toArray();
        for (int k = 0; k < 3; k++) {
            Complex product = new ComplexVector(left.real(), negated).dot(times(pencil, 1, pairs.get(k), false));
            assertEquals(0, product.subtract(k == 0 ? 1 : 0).norm(), 1e-5);
        }
    }

    @Test
    void namesAnUndeterminedUnknown() {
        TestMatrix pencil = new TestMatrix(3).add(2, 2, 0);
        mass(pencil, 0, 1);
        SolverException failure = assertThrows(SolverException.class, () -> near(pencil, Complex.ZERO, 1));
        assertTrue(String.valueOf(failure.getMessage()).contains("unknown 2"));
    }
}
