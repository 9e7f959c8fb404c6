package org.spanwise.benchmarks;

import java.io.IOException;
import java.util.Optional;
import org.spanwise.benchmarks.control.ControlledTruss;
import org.spanwise.benchmarks.control.FilterPair;
import org.spanwise.benchmarks.control.RiccatiProblem;
import org.spanwise.benchmarks.control.SmallCases;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;
import org.spanwise.benchmarks.support.SciPy;
import org.spanwise.benchmarks.support.Timing;

/** Riccati equations beside SciPy, Kalman steps beside Hipparchus, and the cost of closing the loop on a truss. */
public final class Control {
    private Control() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Jmh small = Jmh.run(SmallCases.class, 4);
        riccati(small);
        kalman(small);
        truss();
    }

    private static void riccati(Jmh small) throws IOException, InterruptedException {
        Optional<SciPy> peer = SciPy.find();
        if (peer.isEmpty()) {
            System.out.println("No Python with SciPy was found, so the Riccati ratios are left out: pip install scipy");
            return;
        }
        double worst = Double.POSITIVE_INFINITY;
        for (int states : new int[] {6, 20, 100, 200}) {
            for (boolean discrete : new boolean[] {false, true}) {
                RiccatiProblem problem = RiccatiProblem.of(states, discrete);
                RiccatiProblem.Answer answer = problem.solveWith(peer.get());
                Figures.requireAgreement(
                        problem.toString(),
                        answer.solution().data,
                        problem.solve().solution().data,
                        1e-9);
                double ours = states <= 20
                        ? small.seconds((discrete ? "discrete" : "continuous") + states)
                        : Timing.medians(problem::solve)[0];
                Figures.ratio(problem.toString(), answer.seconds(), ours);
                worst = Math.min(worst, answer.seconds() / ours);
            }
        }
        Figures.print("Riccati vs SciPy", worst, "");
    }

    private static void kalman(Jmh small) {
        double worst = Double.POSITIVE_INFINITY;
        for (int states : new int[] {12, 50}) {
            FilterPair pair = new FilterPair(states);
            pair.requireAgreement();
            double peer = small.seconds("peer" + states);
            double ours = small.seconds("ours" + states);
            Figures.ratio("Kalman step at " + states + " states", peer, ours);
            worst = Math.min(worst, peer / ours);
        }
        Figures.print("Kalman step vs Hipparchus", worst, "");
    }

    private static void truss() {
        ControlledTruss small = new ControlledTruss(32);
        ControlledTruss large = new ControlledTruss(323);
        small.requireControl();
        large.requireControl();
        double[] seconds = Timing.medians(small::openLoop, small::closedLoop, large::closedLoop);
        Figures.print("open loop, 582 freedoms and 1000 steps", 1e3 * seconds[0], "ms");
        Figures.print("Kalman closed loop in open-loop runs", seconds[1] / seconds[0], "");
        Figures.print("cost of ten times the size", seconds[2] / seconds[1], "");
    }
}
