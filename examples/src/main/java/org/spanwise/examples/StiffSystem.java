package org.spanwise.examples;

import org.spanwise.autodiff.Real;
import org.spanwise.core.ode.Dae;
import org.spanwise.core.ode.Integration;
import org.spanwise.core.ode.Method;
import org.spanwise.core.ode.Trajectory;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** The three reactions of Robertson (1966), whose rate constants span nine orders of magnitude. */
public final class StiffSystem {
    private StiffSystem() {}

    public static void main(String[] args) {
        Example.named("StiffSystem", "Robertson's stiff chemical kinetics").run(args, StiffSystem::solve);
    }

    private static void solve(Example example) {
        Dae robertson = Dae.explicit(3, (t, y, k) -> {
                    Real slow = y[0].multiply(k[0]).subtract(y[1].multiply(y[2]).multiply(k[1]));
                    Real fast = y[1].square().multiply(k[2]);
                    return new Real[] {slow.negate(), slow.subtract(fast), fast};
                })
                .parameters(0.04, 1e4, 3e7);
        Trajectory run = Integration.of(robertson, 1, 0, 0)
                .method(Method.radau().tolerance(1e-9, 1e-13))
                .until(40);
        example.print("y1 at 40", run.finalValues()[0], "");

        double[] times = run.times();
        Plot plot = Plot.titled("Concentrations")
                .axes("time (s)", "concentration")
                .logX()
                .logY()
                .xRange(1e-5, 40)
                .yRange(1e-8, 2);
        for (int species = 0; species < 3; species++) {
            plot = plot.line("y" + (species + 1), times, run.values(species));
        }
        example.write(Report.titled("Robertson's reactions")
                .plot(plot)
                .text(run.statistics().toString())::write);
    }
}
