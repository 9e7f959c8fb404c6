package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.TEST_BEAM;
import static org.spanwise.beam.Cantilever.assertRelative;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.stability.Buckling;
import org.spanwise.core.stability.Continuation;
import org.spanwise.core.stability.EquilibriumPath;

class BeamStabilityTest {
    private static final Beam COLUMN =
            Beam.straight(1, Section.rigid().torsion(1).bending(1, 30).mass(1)).elements(4);

    private final Parameter load = Parameter.of("load", 0);

    private Cantilever pressed(Vector3D direction, boolean following) {
        Cantilever column = new Cantilever(COLUMN);
        column.builder.add(
                "load",
                Load.on(column.beam.tip())
                        .force(VectorSignal.of(direction, load))
                        .in(following ? column.beam.tip() : Frame.GROUND));
        return column;
    }

    /** Closed form: Euler's loads are (2n - 1)² π² EI/4L². */
    @Test
    void aPerfectColumnBifurcatesAtEulersLoads() {
        EquilibriumPath path = Continuation.from(
                        pressed(Vector3D.MINUS_I, false).solve(), load)
                .to(25);
        assertEquals(2, path.bifurcations().size(), path.toString());
        assertRelative(Math.PI * Math.PI / 4, path.bifurcations().get(0).value(load), 1e-5);
        assertRelative(9 * Math.PI * Math.PI / 4, path.bifurcations().get(1).value(load), 1e-4);
        assertEquals(25, path.finalState().value(load));
    }

    /** Euler's loads again; a round column has each twice. Pulling on it buckles nothing. */
    @Test
    void linearBucklingFindsRepeatedLoadsAndTheirShapes() {
        Cantilever column = new Cantilever(
                Beam.straight(1, Section.rigid().axial(1e9).torsion(1).bending(1, 1)));
        column.builder.add("load", Load.on(column.beam.tip()).force(VectorSignal.of(Vector3D.MINUS_I, load)));
        Buckling buckling = Buckling.about(column.solve(), load, 3);
        assertRelative(Math.PI * Math.PI / 4, buckling.load(0), 1e-7);
        assertRelative(Math.PI * Math.PI / 4, buckling.load(1), 1e-7);
        assertRelative(9 * Math.PI * Math.PI / 4, buckling.load(2), 1e-5);
        State shape = buckling.displaced(0, 1e-6);
        assertRelative(
                1 - Math.sqrt(0.5),
                shape.value(column.beam.displacement(0.5).norm())
                        / shape.value(column.tipDisplacement().norm()),
                1e-6);
        assertThrows(
                SolverException.class,
                () -> Buckling.about(pressed(Vector3D.PLUS_I, false).solve(), load, 1));
    }

    /** Closed form (Prandtl, 1899): a deep cantilever tips sideways at 4.0126 √(EI·GJ)/L². */
    @Test
    void aDeepBeamBucklesSideways() {
        Cantilever deep =
                new Cantilever(Beam.straight(1, Section.rigid().torsion(9).bending(Double.POSITIVE_INFINITY, 4)));
        deep.builder.add("load", Load.on(deep.beam.tip()).force(VectorSignal.of(Vector3D.MINUS_K, load)));
        assertRelative(4.0126 * 6, Buckling.about(deep.solve(), load, 1).load(0), 1e-5);
    }

    /** Closed form: the elastica with its tip square to the load has P = K(1/√2)² and height √2/K. */
    @Test
    void anImperfectColumnFollowsTheElastica() {
        double complete = 1.8540746773013719;
        Cantilever column = pressed(new Vector3D(-1, 0, 1e-4), false);
        State followed =
                Continuation.from(column.solve(), load).to(complete * complete).finalState();
        State stepped = Steady.solve(column.solve().with(load, complete * complete));
        assertRelative(
                Math.sqrt(2) / complete, followed.value(column.tipPosition().z()), 2e-4);
        assertRelative(
                Math.sqrt(2) / complete, stepped.value(column.tipPosition().z()), 2e-4);
    }

    /** Beck (1952): a follower force flutters the column at 20.05 EI/L², the root being 20.0510. */
    @Test
    void aFollowerForceFluttersAtBecksLoad() {
        State unloaded = pressed(Vector3D.MINUS_I, true).solve();
        DoubleUnaryOperator growth = force -> Modes.about(Steady.solve(unloaded.with(load, force)), 2).list().stream()
                .mapToDouble(mode -> mode.eigenvalue().getReal())
                .max()
                .orElseThrow();
        assertEquals(0, growth.applyAsDouble(20.045), 1e-6);
        assertTrue(growth.applyAsDouble(20.055) > 0.01);
    }

    /** Closed form for a pin-jointed pair of bars: the load peaks where cos³θ = cos θ₀. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.5})
    void aTrussSnapsThroughTwoLimitPoints(double rise) {
        Model.Builder builder = Model.builder();
        Beam bar = builder.add(
                "bar",
                Beam.straight(1, Section.rigid().axial(1000))
                        .elements(1)
                        .order(1)
                        .in(Frame.GROUND.turned(Vector3D.MINUS_J, rise)));
        builder.add("foot", Joint.hinge(Frame.GROUND, bar.root(), Vector3D.PLUS_J));
        builder.add("guide", Joint.fixing(Frame.GROUND.offset(Math.cos(rise), 0, 0), bar.tip(), Joint.Motion.X));
        builder.add("load", Load.on(bar.tip()).force(VectorSignal.of(Vector3D.MINUS_K, load)));
        double angle = Math.acos(Math.cbrt(Math.cos(rise)));
        double peak = 1000 * Math.pow(Math.sin(angle), 3);
        EquilibriumPath path =
                Continuation.from(Steady.solve(builder.build()), load).to(3 * peak);
        assertEquals(2, path.limitPoints().size(), path.toString());
        assertRelative(peak, path.limitPoints().get(0).value(load), 1e-8);
        assertRelative(-peak, path.limitPoints().get(1).value(load), 1e-8);
        assertTrue(path.finalState().value(bar.tip().position().z()) < -Math.sin(rise));
    }

    @Test
    void derivativesBySectionPropertiesAgreeWithFiniteDifferences() {
        Parameter stiffness = Parameter.of("flap stiffness", 1);
        Parameter mass = Parameter.of("mass", 1);
        Beam blade = TEST_BEAM
                .elements(2)
                .pretwist(s -> 0.5 * s)
                .stiffnessFactor(Strain.FLAP, stiffness)
                .massFactor(mass);
        Cantilever cantilever = new Cantilever(blade, 70).tipForce(0, 20, 150);
        State state = cantilever.solve();
        Signal height = cantilever.tipDisplacement().z();
        Modes modes = Modes.about(state, 3);
        for (Parameter parameter : List.of(stiffness, mass)) {
            SteadySensitivity exact = SteadySensitivity.about(state, parameter);
            State above = Steady.solve(state.with(parameter, 1.0001));
            State below = Steady.solve(state.with(parameter, 0.9999));
            assertRelative((above.value(height) - below.value(height)) / 2e-4, exact.value(height), 1e-6);
            double[] higher = Modes.about(above, 3).frequencies();
            double[] lower = Modes.about(below, 3).frequencies();
            for (int mode = 0; mode < 3; mode++) {
                assertRelative((higher[mode] - lower[mode]) / 2e-4, exact.frequency(modes.get(mode)), 1e-5);
            }
        }
    }
}
