package org.spanwise.examples;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathUtils;
import org.spanwise.autodiff.Real;
import org.spanwise.control.optimal.OptimalControl;
import org.spanwise.control.optimal.OptimalPath;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/**
 * The quickest low-thrust transfer from the orbit of Mars to that of the Earth (Griffith 2004). Only the dynamics are
 * written; the costates and the steering law are generated. Lengths are in astronomical units, and the time unit is the
 * one in which the Earth moves through a radian.
 */
public final class OrbitTransfer {
    private static final double METRES = 1.4959965e11;
    private static final double SECONDS = 5.0226757e6;
    private static final double EFFICIENCY = 0.661;
    private static final double EXHAUST_SPEED = 3945 * 9.81;
    private static final double MARS_RADIUS = 1.524;
    private static final double MARS_SPEED = 0.81;

    private OrbitTransfer() {}

    public static void main(String[] args) {
        Example.named("OrbitTransfer", "The quickest low-thrust transfer from Mars to the Earth")
                .option("power", 10, "electric power, kW")
                .option("mass", 842.5, "initial mass, kg")
                .option("order", 2, "order of the shooting steps, 1 to 4")
                .run(args, OrbitTransfer::solve);
    }

    private static void solve(Example example) {
        int order = example.integer("order", 1, 4);
        double mass = example.positive("mass");
        double thrust = 2 * EFFICIENCY * 1000 * example.positive("power") / EXHAUST_SPEED;
        double initialAcceleration = thrust / mass * SECONDS * SECONDS / METRES;
        double burnRate = thrust / EXHAUST_SPEED / mass * SECONDS;

        // The state is radius, radial speed, tangential speed and polar angle; the control is the thrust's direction.
        OptimalControl transfer = OptimalControl.of(4, 1, (t, x, u) -> {
                    Real acceleration = Real.of(initialAcceleration).divide(Real.ONE.subtract(t.multiply(burnRate)));
                    Real turnRate = x[2].divide(x[0]);
                    return new Real[] {
                        x[1],
                        turnRate.multiply(x[2]).subtract(x[0].pow(-2)).add(acceleration.multiply(u[0].sin())),
                        acceleration.multiply(u[0].cos()).subtract(turnRate.multiply(x[1])),
                        turnRate
                    };
                })
                .cost((t, x, u) -> Real.ONE)
                .from(MARS_RADIUS, 0, MARS_SPEED, 0)
                .to(1, 0, 1, OptimalControl.FREE)
                .freeTime((1 - MARS_SPEED) / initialAcceleration)
                .controlGuess(Math.PI);
        OptimalPath rough = transfer.direct(60);
        OptimalPath best = transfer.shooting().order(order).from(rough);

        double days = best.duration() * SECONDS / 86_400;
        double propellant = mass * burnRate * best.duration();
        example.print("transfer time", best.duration(), "TU");
        example.print("days", days, "d");
        example.print("propellant", propellant, "kg");
        example.print("direct estimate", rough.duration(), "TU");

        Plot steering = Plot.titled("Thrust direction, from along-track towards outward")
                .axes("time (TU)", "angle (deg)")
                .line("shooting", best.controlTimes(), degrees(best.control(0)))
                .markers("direct", rough.controlTimes(), degrees(rough.control(0)));
        Plot costates = Plot.titled("Costates")
                .axes("time (TU)", "")
                .line("radius", best.times(), best.costate(0))
                .line("radial speed", best.times(), best.costate(1))
                .line("tangential speed", best.times(), best.costate(2));
        double[] steps =
                IntStream.rangeClosed(0, best.iterations()).asDoubleStream().toArray();
        Plot convergence = Plot.titled("Shooting at order " + order)
                .axes("step", "error in the end conditions")
                .logY()
                .line("", steps, best.residualNorms())
                .markers("", steps, best.residualNorms());
        example.write(Report.titled("Least-time transfer from Mars to the Earth")
                .figure("transfer time", best.duration(), "TU")
                .figure("transfer time", days, "days")
                .figure("propellant", propellant, "kg")
                .plot(orbits(best))
                .plot(steering)
                .plot(costates)
                .plot(convergence)::write);
    }

    private static Plot orbits(OptimalPath path) {
        double[] turn =
                IntStream.rangeClosed(0, 180).mapToDouble(i -> i * Math.PI / 90).toArray();
        double[] radius = path.state(0);
        double[] angle = path.state(3);
        return Plot.titled("Trajectory")
                .axes("x (AU)", "y (AU)")
                .equalAspect()
                .line("transfer", polar(i -> radius[i], angle, Math::cos), polar(i -> radius[i], angle, Math::sin))
                .dashed("Mars", polar(i -> MARS_RADIUS, turn, Math::cos), polar(i -> MARS_RADIUS, turn, Math::sin))
                .dashed("Earth", polar(i -> 1, turn, Math::cos), polar(i -> 1, turn, Math::sin))
                .markers("Sun", new double[1], new double[1]);
    }

    private static double[] polar(IntToDoubleFunction radius, double[] angles, DoubleUnaryOperator projection) {
        return IntStream.range(0, angles.length)
                .mapToDouble(i -> radius.applyAsDouble(i) * projection.applyAsDouble(angles[i]))
                .toArray();
    }

    /** Removes whole turns, so that the curve is continuous. */
    private static double[] degrees(double[] angles) {
        double[] degrees = new double[angles.length];
        double angle = Math.PI;
        for (int i = 0; i < angles.length; i++) {
            angle = MathUtils.normalizeAngle(angles[i], angle);
            degrees[i] = Math.toDegrees(angle);
        }
        return degrees;
    }
}
