package org.spanwise.benchmarks.control;

import org.hipparchus.filtering.kalman.ProcessEstimate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.spanwise.control.matrix.Riccati;

/** The cases that take under a millisecond. */
@State(Scope.Thread)
public class SmallCases {
    private final RiccatiProblem continuous6 = RiccatiProblem.of(6, false);
    private final RiccatiProblem discrete6 = RiccatiProblem.of(6, true);
    private final RiccatiProblem continuous20 = RiccatiProblem.of(20, false);
    private final RiccatiProblem discrete20 = RiccatiProblem.of(20, true);
    private final FilterPair filters12 = new FilterPair(12);
    private final FilterPair filters50 = new FilterPair(50);

    @Benchmark
    public Riccati continuous6() {
        return continuous6.solve();
    }

    @Benchmark
    public Riccati discrete6() {
        return discrete6.solve();
    }

    @Benchmark
    public Riccati continuous20() {
        return continuous20.solve();
    }

    @Benchmark
    public Riccati discrete20() {
        return discrete20.solve();
    }

    @Benchmark
    public double ours12() {
        return filters12.ourStep();
    }

    @Benchmark
    public ProcessEstimate peer12() {
        return filters12.peerStep();
    }

    @Benchmark
    public double ours50() {
        return filters50.ourStep();
    }

    @Benchmark
    public ProcessEstimate peer50() {
        return filters50.peerStep();
    }
}
