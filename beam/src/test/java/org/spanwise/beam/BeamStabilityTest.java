package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.beam.Cantilever.assertRelative;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.VectorSignal;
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
}
