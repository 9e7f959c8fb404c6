package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.contact.Rubbing;
import org.spanwise.contact.law.Friction;
import org.spanwise.control.estimation.Fit;
import org.spanwise.control.estimation.LeastSquares;
import org.spanwise.control.estimation.ModelEstimation;
import org.spanwise.control.estimation.Samples;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;

/** Parameters of assembled models, recovered from noisy histories that were made without this library. */
class IdentificationTest {
    private final Random random = new Random(1);
    private final Model.Builder builder = Model.builder();

    private Samples noisy(double[] times, DoubleUnaryOperator truth, double sigma) {
        return Samples.of(
                        times,
                        Arrays.stream(times)
                                .map(t -> truth.applyAsDouble(t) + sigma * random.nextGaussian())
                                .toArray())
                .sigma(sigma);
    }

    private static double[] times(int count, double end) {
        return IntStream.rangeClosed(1, count).mapToDouble(i -> end * i / count).toArray();
    }

    /** The uncertainty must cover the error, and be small enough for that to mean something. */
    private static void assertRecovered(Fit fit, double largestRelativeDeviation, double... truth) {
        for (int i = 0; i < truth.length; i++) {
            assertEquals(truth[i], fit.parameters()[i], 3 * fit.standardDeviations()[i], fit.toString());
            assertTrue(fit.standardDeviations()[i] < largestRelativeDeviation * truth[i], fit.toString());
        }
        assertEquals(List.of(), fit.warnings());
    }

    /** The tip of a Kelvin-Voigt cantilever of unit length and mass under a sudden unit force, as a sum over its modes. */
    private static double tipResponse(double time, double stiffness, double damping) {
        double deflection = 1 / (3 * stiffness);
        for (int n = 1; n <= 30; n++) {
            double root = (n - 0.5) * Math.PI;
            for (int i = 0; i < 50; i++) {
                root = (n - 0.5) * Math.PI + (n % 2 == 0 ? -1 : 1) * Math.asin(1 / Math.cosh(root));
            }
            double square = stiffness * Math.pow(root, 4);
            Complex spread = new Complex(Math.pow(damping * square / 2, 2) - square).sqrt();
            Complex slow = spread.subtract(damping * square / 2);
            Complex fast = spread.negate().subtract(damping * square / 2);
            Complex decay = slow.multiply(fast.multiply(time).exp())
                    .subtract(fast.multiply(slow.multiply(time).exp()));
            deflection -= 4 / square * decay.divide(slow.subtract(fast)).getReal();
        }
        return deflection;
    }

    @Test
    @Tag("slow")
    void bendingStiffnessAndDampingOfABeam() {
        Parameter stiffness = builder.parameter("EI", 1);
        Parameter damping = builder.parameter("damping", 1);
        Beam beam = builder.add(
                "beam",
                Beam.straight(
                                1,
                                Section.rigid()
                                        .axial(1e9)
                                        .torsion(100)
                                        .bending(1, 1000)
                                        .mass(1)
                                        .damping(1))
                        .elements(2)
                        .order(3)
                        .stiffnessFactor(Strain.FLAP, stiffness)
                        .dampingFactor(damping)
                        .clampedTo(Frame.GROUND));
        builder.add("force", Load.on(beam.tip()).force(Vector3D.PLUS_K));
        Fit fit = ModelEstimation.of(builder.build().initialState(), stiffness, damping)
                .measured(beam.tip().position().z(), noisy(times(200, 1), t -> tipResponse(t, 50, 0.004), 1e-4))
                .leastSquares()
                .bounds(new double[] {1, 1e-4}, new double[] {1000, 1})
                .from(35, 0.01);
        assertRecovered(fit, 0.01, 50, 0.004);
    }

    /** A unit mass under a unit load, dragged by a spring of 50 N/m whose end moves as 0.1 sin 2t. */
    private static final class Slider implements OrdinaryDifferentialEquation {
        static final double[] TRUTH = {1.5, 1, 2000, 30, 0.05, 0.4};

        @Override
        public int getDimension() {
            return 3;
        }

        @Override
        public double[] computeDerivatives(double t, double[] y) {
            double coefficient = TRUTH[1] + (TRUTH[0] - TRUTH[1]) * Math.exp(-Math.pow(y[1] / TRUTH[4], 2));
            double bristles = y[1] - TRUTH[2] * Math.abs(y[1]) * y[2] / coefficient;
            double friction = TRUTH[2] * y[2] + TRUTH[3] * bristles + TRUTH[5] * y[1];
            return new double[] {y[1], 50 * (0.1 * Math.sin(2 * t) - y[0]) - friction, bristles};
        }

        static double position(double time) {
            return new DormandPrince853Integrator(1e-12, 0.1, 1e-12, 1e-10)
                    .integrate(new Slider(), new ODEState(0, new double[3]), time)
                    .getPrimaryState()[0];
        }
    }

    @Test
    @Tag("slow")
    void sixLuGreParametersOfASlider() {
        Parameter[] p = Stream.of("static", "dynamic", "stiffness", "damping", "Stribeck speed", "viscosity")
                .map(name -> builder.parameter(name, 1))
                .toArray(Parameter[]::new);
        RigidBody body = builder.add("slider", RigidBody.of(1, 1, 1, 1));
        Signal spring = Signal.ofTime(t -> t.multiply(2).sin().multiply(0.1))
                .subtract(body.position().x())
                .multiply(50);
        builder.add("spring", Load.on(body).force(VectorSignal.of(Vector3D.PLUS_I, spring)));
        Friction law = Friction.luGre(p[0], p[1])
                .stiffness(p[2])
                .damping(p[3])
                .stribeckSpeed(p[4])
                .viscosity(p[5]);
        builder.add("friction", Rubbing.between(body, Frame.GROUND, law, 1));
        Fit fit = ModelEstimation.of(builder.build().initialState(), p)
                .measured(body.position().x(), noisy(times(300, 4), Slider::position, 2e-5))
                .leastSquares()
                .bounds(new double[] {0.1, 0.1, 100, 0, 1e-3, 0}, new double[] {5, 5, 1e5, 500, 1, 5})
                .from(1.3, 1.15, 1200, 45, 0.08, 0.2);
        assertRecovered(fit, 0.05, Slider.TRUTH);
    }

    /** A wheel on a torsion spring, set turning, swings as (ω₀/ω) sin ωt through several turns; its encoder wraps. */
    @Test
    void stiffnessAndStartingRateFromAWrappedAngle() {
        Parameter stiffness = builder.parameter("stiffness", 1);
        Parameter scale = builder.parameter("scale", 1);
        RigidBody wheel = builder.add("wheel", RigidBody.of(1, 1, 1, 1));
        Parameter rate = builder.parameter("rate", 1);
        Joint axle = builder.add(
                "axle",
                Joint.hinge(Frame.GROUND, wheel, Vector3D.PLUS_K)
                        .spring(now -> stiffness.at(now).multiply(scale.at(now)))
                        .initialRate(rate));
        Samples encoder = noisy(times(60, 3), t -> Math.IEEEremainder(7 * Math.sin(2 * t), 2 * Math.PI), 0.01)
                .angles();
        State start = builder.build().initialState();
        LeastSquares problem = ModelEstimation.of(start, stiffness, rate)
                .measured(axle.angle(), encoder)
                .leastSquares();
        assertRecovered(problem.from(3.7, 13), 0.01, 4, 14);
        assertThrows(IllegalArgumentException.class, () -> problem.order(2));

        Fit confounded = ModelEstimation.of(start, stiffness, rate, scale)
                .measured(axle.angle(), encoder)
                .leastSquares()
                .from(3.7, 13, 1);
        assertTrue(
                confounded.warnings().get(0).startsWith("The data cannot identify stiffness, scale"),
                confounded.toString());
    }

    /** A body thrown from an unknown speed, and pushed by a known input: x = v₀t + k(t − sin t). */
    @Test
    void aStartingValueAndAGainUnderADrivenInput() {
        Parameter gain = builder.parameter("gain", 1);
        Input push = builder.input("push");
        RigidBody body = builder.add("body", RigidBody.of(1, 1, 1, 1));
        builder.add(
                "thruster",
                Load.on(body)
                        .force(VectorSignal.of(
                                Vector3D.PLUS_I, now -> gain.at(now).multiply(push.at(now)))));
        Fit fit = ModelEstimation.of(
                        builder.build().initialState(), gain, body.velocity().x())
                .experiment(run -> run.drive(push, Math::sin))
                .measured(body.position().x(), noisy(times(40, 6), t -> 2 * t + 3 * (t - Math.sin(t)), 0.01))
                .leastSquares()
                .from(1, 0);
        assertRecovered(fit, 0.01, 3, 2);
    }
}
