package org.spanwise.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SprungMass;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/** Expected values are closed forms. */
class SteadyTest {
    private final Model.Builder builder = Model.builder();

    /** One freedom with unit inertia under a force that depends on its position, and a load. */
    private Unknown particle(UnaryOperator<Real> restoring, double load) {
        Unknown position = Unknown.position("position", 1);
        Unknown speed = Unknown.velocity("speed", 1);
        builder.add("particle", part -> {
            part.unknowns(position, speed);
            part.equations(now -> {
                now.add(position, position.rateAt(now).subtract(speed.at(now)));
                now.add(speed, speed.rateAt(now).add(restoring.apply(position.at(now))));
                now.applyForce(speed.at(now), now.loadFactor().multiply(load));
            });
        });
        return position;
    }

    @Test
    void aSpinningMassStretchesItsSpringAndSags() {
        Frame hub = builder.gravity(new Vector3D(0, 0, -10)).spinningFrame(Vector3D.PLUS_K, 5);
        SprungMass mass = builder.add("mass", new SprungMass(hub, Vector3D.PLUS_I, 2, Signal.of(100)));
        State state = Steady.solve(builder.build());
        assertEquals(0, state.vector(mass.frame.positionIn(hub)).distance(new Vector3D(2, 0, -0.2)), 1e-12);
        assertEquals(10, state.value(mass.frame.position().y().rate()), 1e-12);
        assertEquals(-4, state.value(Overall.POTENTIAL_ENERGY), 1e-12);
    }

    @Test
    void aWeldBearsTheForceAndItsMoment() {
        SprungMass mass = builder.add("mass", new SprungMass(Frame.GROUND, Vector3D.ZERO, 2, Signal.of(100)));
        Joint weld = builder.add("weld", Joint.weld(Frame.GROUND, mass.frame));
        builder.add("push", Load.on(mass.frame.offset(2, 0, 0)).force(new Vector3D(0, 0, 3)));
        State state = Steady.solve(builder.build());
        assertEquals(0, state.vector(weld.force()).distance(new Vector3D(0, 0, 3)), 1e-12);
        assertEquals(0, state.vector(weld.moment()).distance(new Vector3D(0, -6, 0)), 1e-12);
    }

    @Test
    void loadStepsStayOnTheBranchThatStartsUnloaded() {
        Unknown angle = particle(Real::sin, 0.999);
        Steady.Solution solution = Steady.from(builder.build().initialState()).run();
        assertEquals(Math.asin(0.999), solution.state().value(angle), 1e-12);
        assertTrue(solution.loadSteps() > 1, solution.toString());
    }

    @Test
    void aFreedomWithoutInitialStiffnessSettles() {
        Unknown position = particle(x -> x.pow(3), 8);
        assertEquals(2, Steady.solve(builder.build()).value(position), 1e-12);
    }

    @Test
    void aLoadPastTheLimitNamesTheFractionAndPlaceAndKeepsTheLastEquilibrium() {
        Unknown angle = particle(Real::sin, 2);
        SolverException failure = assertThrows(SolverException.class, () -> Steady.solve(builder.build()));
        assertTrue(failure.getMessage().matches(".*load fraction 0.5 .*'particle: speed'.*"), failure.getMessage());
        assertEquals(Math.PI / 2, failure.partial(State.class).orElseThrow().value(angle), 0.01);
    }

    @Test
    void anUnsupportedLoadIsNamed() {
        particle(x -> x.multiply(1e-300).multiply(1e-300), 1);
        SolverException failure = assertThrows(SolverException.class, () -> Steady.solve(builder.build()));
        assertTrue(failure.getMessage().contains("Nothing resists the load at 'particle"), failure.getMessage());
    }

    @Test
    void aMotionRestrainedTwiceIsNamed() {
        SprungMass mass = builder.add("mass", new SprungMass(Frame.GROUND, Vector3D.ZERO, 2, Signal.of(100)));
        builder.add("weld", Joint.weld(Frame.GROUND, mass.frame));
        builder.add("weld again", Joint.weld(Frame.GROUND, mass.frame));
        SolverException failure = assertThrows(SolverException.class, () -> Steady.solve(builder.build()));
        assertTrue(failure.getMessage().contains("singular at 'weld"), failure.getMessage());
    }

    @Test
    void equationsThatAreNotFiniteAreNamed() {
        particle(x -> x.subtract(1).sqrt(), 1);
        SolverException failure = assertThrows(SolverException.class, () -> Steady.solve(builder.build()));
        assertTrue(
                failure.getMessage().contains("'particle' or their derivatives are not finite"), failure.getMessage());
    }

    @Test
    void anEventOnTheWaySwitchesAStopIn() {
        Memory engaged = Memory.of("engaged", 0);
        SprungMass mass = builder.add("mass", new SprungMass(Frame.GROUND, Vector3D.ZERO, 2, Signal.of(100)));
        Signal overlap = mass.frame.position().x().subtract(Signal.of(0.1));
        builder.add("push", Load.on(mass.frame).force(new Vector3D(20, 0, 0)));
        builder.add("stop", part -> {
            part.when("touch", overlap, now -> now.set(engaged, Real.ONE));
            part.equations(now -> now.applyForce(
                    mass.frame.velocity().x().at(now),
                    overlap.at(now).multiply(engaged.at(now)).multiply(-900)));
        });
        assertEquals(0.01, Steady.solve(builder.build()).value(overlap), 1e-13);
    }
}
