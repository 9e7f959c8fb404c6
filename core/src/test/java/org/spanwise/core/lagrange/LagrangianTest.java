package org.spanwise.core.lagrange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.Method;
import org.spanwise.core.series.Propagator;
import org.spanwise.core.series.RungeKutta;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.Transient;

class LagrangianTest {
    private static final double G = 9.81;
    private static final Method TIGHT = Method.radau().tolerance(1e-11);

    /** A unit mass on a rod of unit length, in Cartesian coordinates. */
    private static final Lagrangian PENDULUM = Lagrangian.of(
                    2, (t, q, v) -> kinetic(v).subtract(q[1].multiply(G)))
            .holonomic((t, q) -> new Real[] {kinetic(q).subtract(0.5)});

    private static Real kinetic(Real[] v) {
        return Real.ZERO.linearCombination(v, v).multiply(0.5);
    }

    private static double[] of(double... values) {
        return values;
    }

    /** Closed forms at the start; the end state was computed independently. */
    @Test
    void springPendulum() {
        EquationsOfMotion pendulum = Lagrangian.of(
                        2,
                        (t, q, v) -> kinetic(new Real[] {v[0], q[0].multiply(v[1])})
                                .subtract(q[0].subtract(0.5).square().multiply(37.5))
                                .add(q[0].multiply(q[1].cos()).subtract(0.5).multiply(G)))
                .equations();
        double[] q = {0.55, 0};
        double[] v = {0.01, 2.5};
        assertArrayEquals(of(9.4975, -1 / 11.0), pendulum.accelerations(0, q, v), 1e-12);
        assertArrayEquals(of(1, 0, 0, 0.3025), pendulum.massMatrix(0, q, v).data, 1e-15);
        assertArrayEquals(of(0.01, 0.75625), pendulum.momenta(0, q, v), 1e-15);
        assertEquals(0.5486125, pendulum.energy(0, q, v), 1e-12);
        double[] expected = {0.7684878544, -0.3370238609, -0.1670707118, -0.3735001825};
        assertArrayEquals(
                expected, pendulum.startingAt(q, v).method(TIGHT).until(1).finalValues(), 1e-8);
        assertArrayEquals(expected, RungeKutta.integrate(pendulum.rates(), 0, of(0.55, 0, 0.01, 2.5), 1, 2000), 1e-8);
    }

    /** With L = eᵗ(v² − q²)/2 the equation is q̈ + q̇ + q = e⁻ᵗ(Q − ∂R/∂v). */
    @Test
    void explicitTimeForcesAndDissipation() {
        Lagrangian system = Lagrangian.of(
                        1, (t, q, v) -> kinetic(v).subtract(kinetic(q)).multiply(t.exp()))
                .forces((t, q, v) -> new Real[] {t.sin()})
                .dissipation((t, q, v) -> v[0].pow(4));
        assertEquals(
                -5 + Math.exp(-1) * (Math.sin(1) - 4 * 27),
                system.equations().accelerations(1, of(2), of(3))[0],
                1e-13);
    }

    /** A bead on a wire that turns at unit rate slides out as cosh t. */
    @Test
    void movingConstraint() {
        EquationsOfMotion bead = Lagrangian.of(2, (t, q, v) -> kinetic(v))
                .holonomic((t, q) -> new Real[] {q[1].multiply(t.cos()).subtract(q[0].multiply(t.sin()))})
                .equations();
        double[] end =
                bead.startingAt(of(1, 0), of(0, 1)).method(TIGHT).until(2).finalValues();
        assertArrayEquals(of(Math.cosh(2) * Math.cos(2), Math.cosh(2) * Math.sin(2)), Arrays.copyOf(end, 2), 1e-9);
        assertEquals(2 * Math.sinh(2), end[4], 1e-6);
        assertEquals(end[0], Propagator.of(4, bead.rates()).state(0, of(1, 0, 0, 1), 2)[0], 1e-9);
    }

    /** A spinning knife edge on a slope traces a cycloid and never descends on average. */
    @Test
    void knifeEdgeObeysItsPfaffianConstraint() {
        EquationsOfMotion skate = Lagrangian.of(3, (t, q, v) -> kinetic(v).add(q[0]))
                .pfaffian((t, q, v) -> new Real[] {v[0].multiply(q[2].sin()).subtract(v[1].multiply(q[2].cos()))})
                .equations();
        double[] expected = {Math.pow(Math.sin(5), 2) / 2, (5 - Math.sin(10) / 2) / 2};
        assertArrayEquals(
                expected,
                Arrays.copyOf(
                        skate.startingAt(new double[3], of(0, 0, 1))
                                .method(TIGHT)
                                .until(5)
                                .finalValues(),
                        2),
                1e-9);
        Model.Builder builder = Model.builder();
        LagrangianPart part = builder.add("skate", skate.part(new double[3], of(0, 0, 1)));
        State end = Transient.from(builder.build())
                .method(Method.radau().tolerance(1e-10))
                .until(5)
                .finalState();
        assertArrayEquals(expected, of(end.value(part.coordinate(0)), end.value(part.coordinate(1))), 1e-7);
    }

    @Test
    void constraintsDoNotDriftAtALooseTolerance() {
        EquationsOfMotion pendulum = PENDULUM.equations();
        double[] end = pendulum.startingAt(of(1, 0), of(0, 0))
                .method(Method.radau().tolerance(1e-4))
                .until(200)
                .finalValues();
        assertEquals(0, pendulum.positionErrors(200, Arrays.copyOf(end, 2))[0], 1e-6);
        assertEquals(0, pendulum.velocityErrors(200, Arrays.copyOf(end, 2), Arrays.copyOfRange(end, 2, 4))[0], 1e-5);
    }

    @Test
    void inconsistentStartIsRefusedAndCanBeProjected() {
        EquationsOfMotion pendulum = PENDULUM.equations();
        assertTrue(assertThrows(IllegalArgumentException.class, () -> pendulum.startingAt(of(3, 4), of(0, 0)))
                .getMessage()
                .contains("coordinates miss constraint 0 by 12"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> pendulum.startingAt(of(1, 0), of(2, 1)))
                .getMessage()
                .contains("velocities miss"));
        assertArrayEquals(of(0.6, 0.8), pendulum.projectedPosition(0, of(3, 4)), 1e-15);
        assertArrayEquals(of(0, 1), pendulum.projectedVelocity(0, of(1, 0), of(2, 1)), 1e-15);
    }

    @Test
    void singularSystemsNameTheCause() {
        Lagrangian redundant =
                PENDULUM.holonomic((t, q) -> new Real[] {kinetic(q).multiply(3).subtract(1.5)});
        assertTrue(assertThrows(
                        SolverException.class, () -> redundant.equations().startingAt(of(0.6, 0.8), of(0, 0)))
                .getMessage()
                .contains("constraint 1 is not independent"));
        Lagrangian massless = Lagrangian.of(2, (t, q, v) -> v[0].square().subtract(kinetic(q)))
                .names("x", "ghost");
        assertTrue(assertThrows(
                        SolverException.class, () -> massless.equations().accelerations(0, of(1, 1), of(0, 0)))
                .getMessage()
                .contains("'ghost'"));
        assertThrows(
                IllegalArgumentException.class,
                () -> PENDULUM.forces((t, q, v) -> Real.array(1)).equations());
    }

    /** The oscillator's solution is cos(√k·t). */
    @Test
    void parametersChangeAndCarryDerivatives() {
        EquationsOfMotion spring = EquationsOfMotion.of(
                p -> Lagrangian.of(
                        1, (t, q, v) -> kinetic(v).subtract(kinetic(q).multiply(p[0]))),
                1);
        assertEquals(-9, spring.parameters(9).accelerations(0, of(1), of(0))[0]);
        Propagator flow = Propagator.of(3, (t, x) -> {
            Real[] rates = spring.rates(x[2]).rates(t, Arrays.copyOf(x, 2));
            return new Real[] {rates[0], rates[1], Real.ZERO};
        });
        assertEquals(
                -Math.sin(2) / 4, flow.expand(1, 0, of(1, 0, 4), 1).jacobian().get(0, 2), 1e-11);
    }

    /** A side force F on the bob tilts it by atan(F/g), and it then swings at the root of the resultant. */
    @Test
    void partHasStaticsModesAndLoadsThroughItsFrames() {
        Model.Builder builder = Model.builder();
        Parameter gravity = Parameter.of("gravity", G);
        EquationsOfMotion pendulum = EquationsOfMotion.of(
                p -> Lagrangian.of(2, (t, q, v) -> kinetic(v).subtract(q[1].multiply(p[0])))
                        .holonomic((t, q) -> new Real[] {kinetic(q).subtract(0.5)}),
                G);
        LagrangianPart part = builder.add("pendulum", pendulum.part(of(0, -1), of(0, 0), gravity));
        Frame bob = part.frame((t, q) -> new Pose(
                new Vector3(q[0], q[1], Real.ZERO), Quaternion.about(Vector3D.PLUS_K, q[0].atan2(q[1].negate()))));
        builder.add("wind", Load.on(bob).force(new Vector3D(3, 0, 0)).in(Frame.GROUND));
        Model model = builder.build();
        State rest = Steady.solve(model.initialState().with(gravity, 4));
        assertEquals(0.6, rest.value(part.coordinate(0)), 1e-10);
        assertEquals(-5, rest.value(part.multiplier(0)), 1e-9);
        assertEquals(Math.sqrt(5) / (2 * Math.PI), Modes.about(rest, 1).get(0).frequency(), 1e-9);
        State later = Transient.from(model)
                .method(Method.radau().tolerance(1e-10))
                .until(1)
                .finalState();
        assertEquals(-G + 3 * later.value(part.coordinate(0)), later.value(Overall.ENERGY), 1e-6);
    }
}
