package org.spanwise.benchmarks.contact;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyn4j.collision.narrowphase.Penetration;
import org.dyn4j.collision.narrowphase.Sat;
import org.dyn4j.geometry.Transform;
import org.dyn4j.geometry.Vector2;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.contact.shape.Placement;
import org.spanwise.contact.shape.Polygon;
import org.spanwise.contact.shape.PolygonQuery;

/** Depth and normal for pairs of polygons with 3 to 12 corners, placed so near that about two thirds overlap. */
@State(Scope.Thread)
public class PolygonCases {
    private static final int PAIRS = 1024;

    private final Polygon[] polygons = new Polygon[2 * PAIRS];
    private final Placement[] placements = new Placement[2 * PAIRS];
    private final PolygonQuery query = PolygonQuery.create();
    private final org.dyn4j.geometry.Polygon[] peerPolygons = new org.dyn4j.geometry.Polygon[2 * PAIRS];
    private final Transform[] transforms = new Transform[2 * PAIRS];
    private final Sat sat = new Sat();
    private final Penetration penetration = new Penetration();

    /** Draws the same pairs for both sides. */
    public PolygonCases() {
        Random random = new Random(1);
        for (int i = 0; i < polygons.length; i++) {
            Vector2[] corners = new Vector2[3 + random.nextInt(10)];
            double width = 0.4 + 0.6 * random.nextDouble();
            for (int k = 0; k < corners.length; k++) {
                double angle = 2 * Math.PI * (k + 0.7 * random.nextDouble()) / corners.length;
                corners[k] = new Vector2(Math.cos(angle), width * Math.sin(angle));
            }
            polygons[i] = Polygon.of(Arrays.stream(corners)
                    .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
                    .toArray());
            peerPolygons[i] = new org.dyn4j.geometry.Polygon(corners);
            double[] pose = random.doubles(3, -1.2, 1.2).toArray();
            placements[i] = Placement.of(pose[0], pose[1], 3 * pose[2]);
            transforms[i] = new Transform();
            transforms[i].setRotation(3 * pose[2]);
            transforms[i].setTranslation(pose[0], pose[1]);
        }
    }

    private double ourDepth(int i) {
        return query.overlaps(polygons[i], placements[i], polygons[i + 1], placements[i + 1]) ? query.depth() : 0;
    }

    private double peerDepth(int i) {
        return sat.detect(peerPolygons[i], transforms[i], peerPolygons[i + 1], transforms[i + 1], penetration)
                ? penetration.getDepth()
                : 0;
    }

    /** Checks both sides' depths against each other, and returns the fraction of pairs that overlap. */
    public double check() {
        double[] ours = IntStream.range(0, PAIRS)
                .mapToDouble(pair -> ourDepth(2 * pair))
                .toArray();
        Figures.requireAgreement(
                "depths",
                IntStream.range(0, PAIRS)
                        .mapToDouble(pair -> peerDepth(2 * pair))
                        .toArray(),
                ours,
                1e-12);
        return (double) Arrays.stream(ours).filter(depth -> depth > 0).count() / PAIRS;
    }

    /** Returns the bytes that one of our queries allocates. */
    public double bytes() {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        // The first reading itself allocates.
        threads.getCurrentThreadAllocatedBytes();
        ours();
        long before = threads.getCurrentThreadAllocatedBytes();
        ours();
        return (double) (threads.getCurrentThreadAllocatedBytes() - before) / PAIRS;
    }

    @Benchmark
    @OperationsPerInvocation(PAIRS)
    public double ours() {
        double sum = 0;
        for (int i = 0; i < polygons.length; i += 2) {
            sum += ourDepth(i);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(PAIRS)
    public double peer() {
        double sum = 0;
        for (int i = 0; i < polygons.length; i += 2) {
            sum += peerDepth(i);
        }
        return sum;
    }
}
