package org.spanwise.benchmarks;

import java.util.function.Supplier;
import org.spanwise.benchmarks.derivatives.BeamElement;
import org.spanwise.benchmarks.derivatives.Cases;
import org.spanwise.benchmarks.derivatives.Orbit;
import org.spanwise.benchmarks.derivatives.TenLinks;
import org.spanwise.benchmarks.derivatives.Workload;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;
import org.spanwise.benchmarks.support.Timing;

/**
 * Our derivatives beside Hipparchus's {@code Gradient} and {@code DerivativeStructure}, both warm. For each compiled
 * workload it also prints the time to generate it, and the calls after which generating it and warming it up have cost
 * less in all than a warm Hipparchus would have. The first workload also pays for loading the library.
 */
public final class Derivatives {
    private static final int MOST_CALLS = 1_000_000;
    private static final int WARM_UP_SECONDS = 4;

    private Derivatives() {}

    public static void main(String[] args) {
        Jmh times = Jmh.run(Cases.class, WARM_UP_SECONDS);
        report(times, "order 4 compiled", "order 4", "orbit", Orbit::new);
        Figures.ratio("order 4 eager", times.seconds("orbitPeer"), times.seconds("orbitEager"));
        report(times, "Lagrangian compiled", "Lagrangian", "links", TenLinks::new);
        report(times, "beam Jacobian vs Hipparchus", "beam", "beam", BeamElement::new);
    }

    private static void report(Jmh times, String label, String subject, String method, Supplier<Workload> generate) {
        double peer = times.seconds(method + "Peer");
        long start = System.nanoTime();
        Workload workload = generate.get();
        double generation = Timing.since(start);
        // The tape may get ahead before the pause for bytecode, so it is the last call behind that counts.
        int lastBehind = 0;
        for (int calls = 1; calls <= Math.min(MOST_CALLS, 2 * lastBehind + 20_000); calls++) {
            workload.compiled();
            lastBehind = Timing.since(start) > calls * peer ? calls : lastBehind;
        }
        workload.check();
        Figures.ratio(label, peer, times.seconds(method + "Compiled"));
        Figures.print(subject + " generation", 1e3 * generation, "ms");
        Figures.print(
                subject + " break-even", lastBehind == MOST_CALLS ? Double.POSITIVE_INFINITY : lastBehind + 1, "calls");
    }
}
