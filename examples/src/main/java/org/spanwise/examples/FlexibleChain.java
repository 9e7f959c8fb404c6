package org.spanwise.examples;

import java.util.Arrays;
import java.util.Locale;
import org.spanwise.autodiff.Real;
import org.spanwise.core.lagrange.EquationsOfMotion;
import org.spanwise.core.lagrange.PlanarChain;
import org.spanwise.core.ode.Integration;
import org.spanwise.core.ode.Method;
import org.spanwise.core.ode.Trajectory;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** Three flexible links on a pin, set swinging and ringing (Griffith, 2004). The equations come from the Lagrangian. */
public final class FlexibleChain {
    private static final int LINKS = 3;

    private FlexibleChain() {}

    public static void main(String[] args) {
        Example.named("FlexibleChain", "A chain of flexible links, from its Lagrangian")
                .option("duration", 10, "the time to plot, s")
                .run(args, FlexibleChain::simulate);
    }

    private static void simulate(Example example) {
        double duration = example.positive("duration");
        PlanarChain chain = PlanarChain.empty().flexibleLinks(LINKS, 12, 10, 14_000, 2);
        EquationsOfMotion equations = chain.lagrangian().equations();
        int n = chain.coordinates();
        double[] q = new double[n];
        double[] v = new double[n];
        Arrays.fill(q, 0, LINKS, 1.5 * Math.PI);
        q[chain.mode(2, 0)] = 0.01;
        v[2] = 0.5;

        Integration motion = equations.startingAt(q, v).method(Method.radau().tolerance(1e-10));
        double[] afterOneSecond = motion.until(1).finalValues();
        double energy = energy(equations, afterOneSecond);
        example.print("energy", energy, "J");
        example.print("angle 3 at 1 s", afterOneSecond[2], "rad");

        Trajectory run = motion.outputEvery(duration / 2000).until(duration);
        double[] times = run.times();
        double[][] states = new double[times.length][2 * n];
        for (int i = 0; i < 2 * n; i++) {
            double[] history = run.values(i);
            for (int k = 0; k < times.length; k++) {
                states[k][i] = history[k];
            }
        }
        Plot angles = Plot.titled("Link angles").axes("time (s)", "angle (rad)");
        Plot bending = Plot.titled("First bending modes").axes("time (s)", "amplitude (m)");
        for (int link = 0; link < LINKS; link++) {
            angles = angles.line("link " + (link + 1), times, run.values(link));
            bending = bending.line("link " + (link + 1), times, run.values(chain.mode(link, 0)));
        }
        double initial = equations.energy(0, q, v);
        double[] drift = Arrays.stream(states)
                .mapToDouble(state -> energy(equations, state) - initial)
                .toArray();
        example.write(Report.titled("Flexible chain")
                .figure("energy", energy, "J")
                .figure("angle 3 at 1 s", afterOneSecond[2], "rad")
                .plot(shapes(chain, times, states))
                .plot(angles)
                .plot(bending)
                .plot(Plot.titled("Change of energy")
                        .axes("time (s)", "energy (J)")
                        .line("total", times, drift))
                .text(run.statistics().toString())::write);
    }

    private static double energy(EquationsOfMotion equations, double[] state) {
        int n = equations.coordinates();
        return equations.energy(0, Arrays.copyOf(state, n), Arrays.copyOfRange(state, n, 2 * n));
    }

    private static Plot shapes(PlanarChain chain, double[] times, double[][] states) {
        Plot plot = Plot.titled("Shapes").axes("x (m)", "y (m)").equalAspect();
        for (int frame = 0; frame <= 5; frame++) {
            int k = frame * (times.length - 1) / 5;
            Real[] q = Real.array(Arrays.copyOf(states[k], chain.coordinates()));
            double[] x = new double[21 * LINKS];
            double[] y = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                Real[] point = chain.point(i / 21, (i % 21) / 20.0, q);
                x[i] = point[0].value();
                y[i] = point[1].value();
            }
            plot = plot.line(String.format(Locale.ROOT, "%.3g s", times[k]), x, y);
        }
        return plot;
    }
}
