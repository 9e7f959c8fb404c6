package org.spanwise.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.benchmarks.contact.PolygonCases;
import org.spanwise.benchmarks.contact.StickSlipCase;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.support.Jmh;
import org.spanwise.benchmarks.support.Timing;
import org.spanwise.contact.shape.BroadPhase;
import org.spanwise.contact.shape.Separation;
import org.spanwise.contact.shape.Shape;

/** Polygon queries beside dyn4j, stick-slip beside an explicit integrator, and the cost of ten times the shapes. */
public final class Contact {
    private static final int FEW_SHAPES = 2000;

    private Contact() {}

    public static void main(String[] args) {
        PolygonCases polygons = new PolygonCases();
        Figures.print("overlapping pairs", 100 * polygons.check(), "%");
        Figures.print("allocation per query", polygons.bytes(), "bytes");
        Jmh queries = Jmh.run(PolygonCases.class);
        Figures.ratio("SAT vs dyn4j", queries.seconds("peer"), queries.seconds("ours"));

        StickSlipCase rig = new StickSlipCase();
        double ours = rig.loosest(rig::ours);
        double peer = rig.loosest(StickSlipCase::peer);
        Figures.ratio(
                "stick-slip vs explicit",
                Timing.processorMedian(() -> StickSlipCase.peer(peer)),
                Timing.processorMedian(() -> rig.ours(ours)));
        System.out.println("    tolerances for an error of " + StickSlipCase.ERROR + ": ours " + (float) ours
                + ", peer " + (float) peer);

        List<Shape> few = scatter(FEW_SHAPES);
        List<Shape> many = scatter(10 * FEW_SHAPES);
        double small = Timing.processorMedian(() -> overlaps(few));
        Figures.print("cost of ten times the shapes", Timing.processorMedian(() -> overlaps(many)) / small, "");
        Figures.print("time per shape", 1e6 * small / FEW_SHAPES, "us");
    }

    /** Returns boxes in any attitude, equally crowded whatever their number. */
    private static List<Shape> scatter(int count) {
        Random random = new Random(1);
        Shape box = Shape.box(1, 0.6, 0.4);
        double side = 1.6 * Math.cbrt(count);
        return Stream.generate(() -> {
                    double[] q = random.doubles(4, -1, 1).toArray();
                    return box.placed(
                            new Vector3D(random.doubles(3, 0, side).toArray()),
                            new Rotation(q[0], q[1], q[2], q[3], true));
                })
                .limit(count)
                .toList();
    }

    private static long overlaps(List<Shape> shapes) {
        return BroadPhase.pairs(shapes, 0).stream()
                .filter(pair -> Separation.between(shapes.get(pair.first()), shapes.get(pair.second()))
                        .overlaps())
                .count();
    }
}
