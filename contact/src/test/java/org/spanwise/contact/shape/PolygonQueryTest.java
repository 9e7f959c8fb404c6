package org.spanwise.contact.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.testing.Allocation;

class PolygonQueryTest {
    private final PolygonQuery query = PolygonQuery.create();

    /** Vertices on an ellipse, in no order. */
    private static Polygon polygon(Random random) {
        double width = 0.2 + random.nextDouble();
        return Polygon.of(random.doubles(3 + random.nextInt(12), 0, 2 * Math.PI)
                .flatMap(angle -> DoubleStream.of(0.3 + Math.cos(angle), width * Math.sin(angle)))
                .toArray());
    }

    /** The spatial query shares no code with the planar one, and is itself checked against the Minkowski difference. */
    @Property(seed = "1", tries = 300)
    void agreesWithTallPrisms(@ForAll long seed) {
        Random random = new Random(seed);
        Polygon[] polygons = {polygon(random), polygon(random)};
        Placement[] places = new Placement[2];
        Shape[] prisms = new Shape[2];
        for (int i = 0; i < 2; i++) {
            double[] pose = random.doubles(3, -1.3, 1.3).toArray();
            places[i] = Placement.of(pose[0], pose[1], 3 * pose[2]);
            prisms[i] = Shape.prism(polygons[i], 10 + i)
                    .turned(Vector3D.PLUS_K, 3 * pose[2])
                    .offset(pose[0], pose[1], 0);
        }
        Separation expected = Separation.between(prisms[0], prisms[1]);
        assertEquals(expected.overlaps(), query.overlaps(polygons[0], places[0], polygons[1], places[1]));
        assertEquals(expected.distance(), query.distance(polygons[0], places[0], polygons[1], places[1]), 1e-9);
        assertEquals(0, expected.normal().distance(new Vector3D(query.normalX(), query.normalY(), 0)), 1e-8);
        for (int i = 0; i < query.points(); i++) {
            Shape point = Shape.point().offset(query.x(i), query.y(i), 0);
            assertEquals(0, Separation.between(point, prisms[0]).distance(), 1e-9);
        }
    }

    @Test
    void anOverhangingBlockBearsAtItsCornerAndAtTheRim() {
        Polygon deck = Polygon.rectangle(-1, 1, 0, 0.1);
        Polygon clockwise = Polygon.of(0, 0, 0, 1, 1, 1, 1, 0);
        assertEquals(-5e-4, query.distance(clockwise, Placement.of(0.3, 0.0995, 0), deck, Placement.ORIGIN), 1e-15);
        assertEquals(1, query.normalY());
        assertEquals(2, query.points());
        assertEquals(0.3, Math.min(query.x(0), query.x(1)), 1e-15);
        assertEquals(1, Math.max(query.x(0), query.x(1)), 1e-15);
        assertEquals(5e-4, query.depth(1), 1e-15);
    }

    @Test
    void queriesAllocateNothing() {
        Polygon polygon = polygon(new Random(1));
        List<Placement> places = List.of(Placement.of(0.2, 0.1, 1), Placement.of(5, 0, 2));
        Runnable work = () -> {
            for (int i = 0; i < 1000; i++) {
                query.distance(polygon, places.get(i % 2), polygon, Placement.ORIGIN);
            }
        };
        work.run();
        assertTrue(Allocation.bytes(work) < 1000);
    }
}
