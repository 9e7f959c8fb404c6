package org.spanwise.benchmarks;

import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.benchmarks.estimation.PerturbedOrbit;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;

/**
 * Fourth-order state transition tensors of a perturbed orbit, beside Hipparchus's field integrator on its {@code
 * DerivativeStructure}. Both use the same Runge-Kutta pair, each at the loosest tolerance that meets the same error.
 */
public final class Estimation {
    private Estimation() {}

    public static void main(String[] args) {
        Jmh times = Jmh.run(Cases.class, 4);
        Figures.ratio("tensors vs Hipparchus", times.seconds("hipparchus"), times.seconds("ours"));
        Figures.print("relative error of both, at most", PerturbedOrbit.ERROR, "");
    }

    /** Finding the tolerances also checks that the two sides agree. */
    @State(Scope.Thread)
    public static class Cases {
        private double ourTolerance;
        private double peerTolerance;

        @Setup
        public void findTolerances() {
            ourTolerance = PerturbedOrbit.tolerance(true);
            peerTolerance = PerturbedOrbit.tolerance(false);
        }

        @Benchmark
        public TaylorMap ours() {
            return PerturbedOrbit.ours(ourTolerance);
        }

        @Benchmark
        public DerivativeStructure[] hipparchus() {
            return PerturbedOrbit.hipparchus(peerTolerance);
        }
    }
}
