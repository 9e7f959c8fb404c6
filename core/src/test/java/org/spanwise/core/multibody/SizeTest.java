package org.spanwise.core.multibody;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;

/** Mechanisms far from a metre, a kilogram and a second. Expected values are closed forms. */
class SizeTest {
    private static final Vector3D UP = Vector3D.PLUS_K;

    /** Two bodies welded along a principal axis, turning about another: the weld bears the centripetal force. */
    private static History dumbbell(double mass) {
        Model.Builder builder = Model.builder();
        RigidBody hub = builder.add(
                "hub",
                RigidBody.of(3 * mass, 50 * mass, 70 * mass, 100 * mass)
                        .at(-4, 0, 0)
                        .spinning(UP.scalarMultiply(0.05))
                        .moving(new Vector3D(0, -0.2, 0)));
        RigidBody cabin = builder.add(
                "cabin",
                RigidBody.of(mass, 4 * mass, 5 * mass, 6 * mass)
                        .at(12, 0, 0)
                        .spinning(UP.scalarMultiply(0.05))
                        .moving(new Vector3D(0, 0.6, 0)));
        Joint weld = builder.add("weld", Joint.weld(hub.offset(16, 0, 0), cabin));
        History run = Transient.from(builder.build())
                .method(Method.radau().tolerance(1e-8))
                .until(400);
        // Reactions are only of second order in the step.
        assertEquals(1, run.finalState().value(weld.force().x()) / (mass * 12 * 0.05 * 0.05), 1e-3);
        assertEquals(Math.cos(20), run.finalState().value(cabin.position().x()) / 12, 5e-7);
        return run;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 3e5, 1e12})
    void theUnitOfMassDoesNotChangeTheWork(double mass) {
        assertEquals(
                1,
                (double) dumbbell(mass).statistics().steps()
                        / dumbbell(1).statistics().steps(),
                0.1);
    }

    /** From the horizontal to the bottom takes K(1/√2) = Γ(1/4)²/4√π times √(l/g). */
    @ParameterizedTest
    @CsvSource({"2e-4, 1e-6, 0", "1, 1, 1e8", "1e3, 1e5, 0"})
    void aPendulumOfAnySizeAndPlaceSwingsDownInTime(double length, double time, double far) {
        Model.Builder builder = Model.builder().gravity(UP.scalarMultiply(-length / (time * time)));
        RigidBody bob = builder.add("bob", RigidBody.of(Inertia.point(1e-9)).at(far + length, far, 0));
        Joint pivot = builder.add(
                "pivot", Joint.hinge(Frame.GROUND.offset(far, far, 0), bob.offset(-length, 0, 0), Vector3D.PLUS_J));
        double quarter = Math.pow(Gamma.gamma(0.25), 2) / (4 * Math.sqrt(Math.PI));
        assertEquals(
                Math.PI / 2,
                Transient.from(builder.build())
                        .until(quarter * time)
                        .finalState()
                        .value(pivot.angle()),
                2e-6);
    }

    /** Nothing shows a length until the force begins. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e6})
    void aPointMassAtRestTakesItsSizeFromTheLoadToCome(double force) {
        Model.Builder builder = Model.builder();
        Input push = builder.input("push");
        RigidBody point = builder.add("point", RigidBody.of(Inertia.point(1)));
        Joint slide = builder.add(
                "slide", Joint.slider(Frame.GROUND, point, UP).spring(1).actuated(push));
        Transient motion = Transient.from(builder.build());
        State driven =
                motion.drive(push, t -> force * Math.sin(2 * t)).until(40).finalState();
        assertEquals((2 * Math.sin(40) - Math.sin(80)) / 3, driven.value(slide.travel()) / force, 3e-6);
        Stepper loop = motion.start();
        loop.advanceTo(1);
        loop.set(push, force);
        loop.advanceTo(21);
        assertEquals(1 - Math.cos(20), loop.value(slide.travel()) / force, 3e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void aDriveShowsThePaceOfAMechanismAtRest(double time) {
        Model.Builder builder = Model.builder();
        Input angle = builder.input("angle");
        RigidBody arm = builder.add("arm", RigidBody.of(Inertia.point(2).at(1, 0, 0)));
        Joint motor = builder.add("motor", Joint.hinge(Frame.GROUND, arm, UP).driven(angle));
        Stepper loop = Transient.from(builder.build())
                .drive(angle, t -> 1 - Math.cos(t / time))
                .start();
        assertEquals(2, loop.value(motor.effort()) * time * time, 1e-3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12})
    void aModeIsZeroOnlyIfNothingHoldsIt(double frequency) {
        Model.Builder builder = Model.builder();
        RigidBody held = builder.add("held", RigidBody.of(Inertia.sphere(2, 1)));
        builder.add(
                "slides",
                Joint.of(
                        Frame.GROUND,
                        held,
                        JointAxis.along(UP).spring(2 * frequency * frequency),
                        JointAxis.along(Vector3D.PLUS_I)));
        Modes modes = Modes.about(builder.build().initialState(), 2);
        assertEquals(0, modes.get(0).angularFrequency());
        assertEquals(1, modes.get(1).angularFrequency() / frequency, 1e-10);
    }

    /** The long part is idle, or moves by kilometres. */
    @ParameterizedTest
    @CsvSource({"1, 0", "2e4, 0", "2e4, 100", "1e6, 0"})
    void aLongPartDoesNotDampASmallVibrationElsewhere(double length, double speed) {
        Model.Builder builder = Model.builder();
        RigidBody end = builder.add(
                "end", RigidBody.of(Inertia.sphere(100, 0.3)).at(length, 0, 0).moving(UP.scalarMultiply(speed)));
        builder.add("tether", Strut.between(Frame.GROUND, end, 0.1, 0));
        RigidBody mass = builder.add("mass", RigidBody.of(Inertia.sphere(1, 0.03)));
        Joint slider = builder.add(
                "slider", Joint.slider(Frame.GROUND, mass, UP).spring(100).initialRate(0.01));
        State last = Transient.from(builder.build()).until(10).finalState();
        assertEquals(Math.sin(100), last.value(slider.travel()) / 1e-3, 2e-4);
    }

    /** The idle wheel makes every equilibrium neutral, so Newton's method cannot finish the work. */
    @ParameterizedTest
    @CsvSource({"1e3, 5", "1e9, 5", "1e12, 0", "1e12, 500", "1e14, 5", "1e18, 0", "1e18, 5"})
    void aPendulumComesToRestHoweverStiffASpringInIt(double stiffness, double side) {
        for (boolean idleWheel : new boolean[] {false, true}) {
            Model.Builder builder = Model.builder().gravity(new Vector3D(side, 0, -10));
            RigidBody bob = builder.add("bob", RigidBody.of(1, 0.5, 0.5, 0.5).at(0, 0, -1));
            RigidBody rider =
                    builder.add("rider", RigidBody.of(1, 0.5, 0.5, 0.5).at(0, 0, -1));
            Joint hinge = builder.add("hinge", Joint.hinge(Frame.GROUND, bob.offset(0, 0, 1), Vector3D.PLUS_J));
            builder.add("spring", Joint.slider(bob, rider, UP).spring(stiffness));
            if (idleWheel) {
                builder.add("axle", Joint.hinge(Frame.GROUND, builder.add("wheel", RigidBody.of(1, 1, 1, 1)), UP));
            }
            Model model = builder.build();
            assertThrows(IllegalArgumentException.class, () -> Modes.about(model.initialState(), 1));
            State rest = Steady.solve(model);
            assertEquals(-Math.atan(side / 10), rest.value(hinge.angle()), 1e-10);
            assertEquals(1, rest.vector(hinge.force()).getNorm() / (2 * Math.hypot(side, 10)), 1e-10);
        }
    }

    @Test
    void aNanometreOfMotionIsFollowed() {
        Model.Builder builder = Model.builder();
        Input force = builder.input("force");
        RigidBody mass = builder.add("mass", RigidBody.of(Inertia.sphere(1, 0.1)));
        Joint slider = builder.add(
                "slider", Joint.slider(Frame.GROUND, mass, UP).spring(100).actuated(force));
        Stepper loop = Transient.from(builder.build()).start();
        loop.advanceTo(1);
        loop.set(force, 1e-7);
        loop.advanceTo(11);
        assertEquals(1 - Math.cos(100), loop.value(slider.travel()) / 1e-9, 2e-5);
    }

    @Test
    void aUsersPartMayLeaveItsScalesToTheModel() {
        Function<Double, Long> steps = size -> {
            Unknown x = Unknown.position("x", 1);
            Unknown v = Unknown.velocity("v", 1);
            Model.Builder builder = Model.builder();
            builder.add("spring", part -> {
                part.unknowns(x, v);
                part.typicalLength(Signal.of(size));
                part.deriveScales(x, v);
                part.initially(now -> now.set(x, Real.of(size)));
                part.equations(now -> {
                    now.add(x, x.rateAt(now).subtract(v.at(now)));
                    now.add(v, v.rateAt(now).add(x.at(now)));
                });
            });
            History run = Transient.from(builder.build()).until(30);
            assertEquals(Math.cos(30), run.finalState().value(x) / size, 3e-6);
            return run.statistics().steps();
        };
        assertEquals(steps.apply(1.0), steps.apply(1e-9), 2);
    }
}
