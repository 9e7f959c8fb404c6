package org.spanwise.benchmarks.derivatives;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The timed calls. */
@State(Scope.Thread)
public class Cases {
    private final BeamElement beam = new BeamElement();
    private final Orbit orbit = new Orbit();
    private final TenLinks links = new TenLinks();

    @Benchmark
    public Object beamCompiled() {
        return beam.compiled();
    }

    @Benchmark
    public Object beamPeer() {
        return beam.peer();
    }

    @Benchmark
    public Object orbitCompiled() {
        return orbit.compiled();
    }

    @Benchmark
    public Object orbitEager() {
        return orbit.eager();
    }

    @Benchmark
    public Object orbitPeer() {
        return orbit.peer();
    }

    @Benchmark
    public Object linksCompiled() {
        return links.compiled();
    }

    @Benchmark
    public Object linksPeer() {
        return links.peer();
    }
}
