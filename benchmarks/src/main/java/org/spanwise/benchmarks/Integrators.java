package org.spanwise.benchmarks;

import java.io.IOException;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.spanwise.benchmarks.integrators.StiffProblem;
import org.spanwise.benchmarks.integrators.Sundials;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;

/**
 * Stiff test problems beside SUNDIALS with analytic Jacobians. Each side runs at the loosest tolerance that brings every
 * final value within a millionth of the same reference, and is timed from the creation of its solver to its answer.
 *
 * <p>Debian 12 builds SUNDIALS without optimisation, which flatters us. To time another build, point CPATH, LIBRARY_PATH and LD_LIBRARY_PATH at it.
 */
public final class Integrators {
    private Integrators() {}

    public static void main(String[] args) throws IOException {
        Optional<Sundials> peer = Sundials.compile();
        // The JIT compiler needs about seven seconds of processor time for a whole solver.
        Jmh ours = Jmh.run(Cases.class, 10);
        double logSum = 0;
        for (StiffProblem problem : StiffProblem.values()) {
            double seconds = ours.seconds(
                    switch (problem) {
                        case ROBERTSON -> "robertson";
                        case CONSERVED_ROBERTSON -> "conservedRobertson";
                        case HIRES -> "hires";
                        case VAN_DER_POL -> "vanDerPol";
                        case BRUSSELATOR -> "brusselator";
                    });
            if (peer.isEmpty()) {
                Figures.print(problem.label + " alone", 1e3 * seconds, "ms");
                continue;
            }
            // The peer can meet our reference only if the two solvers agree.
            double tolerance = StiffProblem.tolerance(each -> peer.get().solve(problem, each), problem.reference());
            double peerSeconds = peer.get().seconds(problem, tolerance);
            Figures.ratio(problem.label, peerSeconds, seconds);
            boolean halfAProblem = problem == StiffProblem.ROBERTSON || problem == StiffProblem.CONSERVED_ROBERTSON;
            logSum += (halfAProblem ? 0.5 : 1) * Math.log(peerSeconds / seconds);
        }
        if (peer.isPresent()) {
            Figures.print("vs SUNDIALS", Math.exp(logSum / 4), "");
        }
    }

    /** Our side. Each case finds its tolerance in the first warm-up call. */
    @State(Scope.Thread)
    public static class Cases {
        private @Nullable Supplier<double[]> solution;

        private double[] solve(StiffProblem problem) {
            if (solution == null) {
                DoubleFunction<double[]> solver = problem.solver();
                double tolerance = StiffProblem.tolerance(solver, problem.reference());
                solution = () -> solver.apply(tolerance);
            }
            return solution.get();
        }

        @Benchmark
        public double[] robertson() {
            return solve(StiffProblem.ROBERTSON);
        }

        @Benchmark
        public double[] conservedRobertson() {
            return solve(StiffProblem.CONSERVED_ROBERTSON);
        }

        @Benchmark
        public double[] hires() {
            return solve(StiffProblem.HIRES);
        }

        @Benchmark
        public double[] vanDerPol() {
            return solve(StiffProblem.VAN_DER_POL);
        }

        @Benchmark
        public double[] brusselator() {
            return solve(StiffProblem.BRUSSELATOR);
        }
    }
}
