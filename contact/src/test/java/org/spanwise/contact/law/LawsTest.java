package org.spanwise.contact.law;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Trace;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;

/** Each law alone, against its closed form. */
class LawsTest {
    private static final List<Friction> LAWS = List.of(
            Friction.luGre(0.4, 0.2),
            Friction.elastoPlastic(0.4, 0.2),
            Friction.slider(0.4, 0.2),
            Friction.dahl(0.2),
            Friction.coulomb(0.4, 0.2));

    @Test
    void normalLawsFollowTheirFormulas() {
        assertEquals(687.8, NormalLaw.linear(1e6, 3130).force(5e-4, 0.06), 1e-9);
        assertEquals(1e7 * 1e-6 * 1.3, NormalLaw.huntCrossley(1e7, 1.5, 0.3).force(1e-4, 1), 1e-9);
        assertEquals(0, NormalLaw.linear(1e6, 3130).force(-1e-9, 5));
    }

    @Property(seed = "1", tries = 100)
    void normalLawsNeverPullAndStoreTheIntegralOfTheirForce(
            @ForAll @DoubleRange(min = 0.1, max = 5) double millimetres,
            @ForAll @DoubleRange(min = -50, max = 50) double rate) {
        double depth = millimetres / 1000;
        for (NormalLaw law : List.of(NormalLaw.linear(1e6, 3130), NormalLaw.huntCrossley(1e7, 1.7, 0.3))) {
            assertTrue(law.force(depth, rate) >= 0);
            double rise = law.energy(Real.of(depth + 1e-8)).value()
                    - law.energy(Real.of(depth - 1e-8)).value();
            assertEquals(1, rise / 2e-8 / law.force(depth, 0), 1e-7);
        }
    }

    @Property(seed = "1", tries = 50)
    void steadySlidingLiesOnTheStribeckCurveOnAnyHeading(
            @ForAll @DoubleRange(min = 0, max = 6.3) double heading,
            @ForAll @DoubleRange(min = 0.5, max = 5) double stribeckSpeeds) {
        double speed = 0.01 * stribeckSpeeds;
        double mu = 0.2 + 0.2 * Math.exp(-stribeckSpeeds * stribeckSpeeds);
        Vector3 along = Vector3.of(Math.cos(heading), Math.sin(heading), 0);
        for (Friction law : LAWS.subList(0, 3)) {
            FrictionLaw.Response response =
                    law.viscosity(3).respond(along.multiply(speed), along.multiply(mu / 1e5), Real.of(7));
            assertEquals(mu, law.coefficient(speed), 1e-15);
            assertEquals(0, response.deflectionRate().value().getNorm(), 1e-12);
            assertEquals(
                    0,
                    response.force()
                            .add(along.multiply(7 * mu + 3 * speed))
                            .value()
                            .getNorm(),
                    1e-9);
        }
    }

    /** Drives each law round a wandering path from rest; the work done on it must cover what it stores. */
    @Property(seed = "1", tries = 6)
    void frictionCreatesNoNetEnergy(@ForAll long seed) {
        double[] shape = new Random(seed).doubles(4, 0.2, 1).toArray();
        for (Friction stiff : LAWS) {
            Friction law = stiff.stiffness(500).damping(1);
            OrdinaryDifferentialEquation path = new OrdinaryDifferentialEquation() {
                @Override
                public int getDimension() {
                    return 3;
                }

                @Override
                public double[] computeDerivatives(double t, double[] y) {
                    Vector3 v = Vector3.of(
                                    shape[0] * Math.sin(30 * shape[1] * t), shape[2] * Math.cos(30 * shape[3] * t), 0)
                            .multiply(0.02);
                    FrictionLaw.Response response = law.respond(v, Vector3.of(y[0], y[1], 0), Real.ONE);
                    Vector3D rate = response.deflectionRate().value();
                    return new double[] {
                        rate.getX(), rate.getY(), -response.force().dot(v).value()
                    };
                }
            };
            DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-12, 0.01, 1e-10, 1e-7);
            integrator.addStepHandler(step -> {
                double[] y = step.getCurrentState().getPrimaryState();
                assertTrue(
                        y[2] >= law.energy(Vector3.of(y[0], y[1], 0), Real.ONE).value() - 1e-9, law::toString);
            });
            assertTrue(integrator.integrate(path, new ODEState(0, new double[3]), 0.5)
                            .getPrimaryState()[2]
                    > 0);
        }
    }

    @Test
    void aLawAloneCanBeDifferentiatedByItsParameters() {
        Parameter stiffness = Parameter.of("stiffness", 1e5);
        Friction law = Friction.dahl(0.5).stiffness(stiffness);
        Trace trace = Trace.begin();
        Real input = trace.input();
        Real force = law.with(stiffness, input)
                .respond(Real.ZERO, Real.of(2e-6), Real.of(3))
                .force()
                .x();
        assertArrayEquals(
                new double[] {-6e-6},
                trace.compile(trace.gradient(force, input)).evaluate(4e4),
                1e-18);
        assertEquals(
                -0.6,
                law.respond(Real.ZERO, Real.of(2e-6), Real.of(3)).force().x().value(),
                1e-12);
    }

    @Test
    void impossibleCoefficientsAreRefusedByName() {
        Map<String, Runnable> mistakes = Map.of(
                "static friction 0.1 must not be less than the dynamic friction 0.2", () -> Friction.luGre(0.1, 0.2),
                "dynamic friction must be positive", () -> Friction.elastoPlastic(0.1, 0),
                "Stribeck speed", () -> Friction.luGre(1, 1).stribeckSpeed(0),
                "bristle stiffness", () -> Friction.dahl(1).stiffness(Parameter.of("k", -1)),
                "damping of a slider", () -> Friction.slider(1, 1).damping(0),
                "viscosity", () -> Friction.coulomb(1, 1).viscosity(Double.NaN),
                "exponent", () -> NormalLaw.huntCrossley(1, 0.5, 0),
                "only in a model",
                        () -> NormalLaw.linear(Signal.of(1), Signal.of(1)).force(1, 1));
        mistakes.forEach((words, mistake) -> {
            String message =
                    assertThrows(IllegalArgumentException.class, mistake::run).getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
