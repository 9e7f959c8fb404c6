package org.spanwise.contact.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class SeparationTest {
    private static final Shape CUBE = Shape.box(1, 1, 1);

    static Vector3D vector(Random random, double size) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scalarMultiply(size);
    }

    static Rotation rotation(Random random) {
        return new Rotation(
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), true);
    }

    private static List<Vector3D> cloud(Random random, int count) {
        Vector3D centre = vector(random, 0.6);
        return Stream.generate(() -> centre.add(vector(random, 0.7)))
                .limit(count)
                .toList();
    }

    /** One point makes a sphere, two a capsule, and more a polyhedron. */
    private static Shape shape(List<Vector3D> cloud) {
        return switch (cloud.size()) {
            case 1 -> Shape.sphere(0.3).placed(cloud.get(0), Rotation.IDENTITY);
            case 2 -> Shape.capsule(cloud.get(0), cloud.get(1), 0.3);
            default -> Shape.hull(cloud);
        };
    }

    private static int count(Random random) {
        return new int[] {1, 2, 4, 5, 6}[random.nextInt(5)];
    }

    @Property(seed = "1", tries = 150)
    void agreesWithTheMinkowskiDifference(@ForAll long seed) {
        Random random = new Random(seed);
        List<Vector3D> first = cloud(random, count(random));
        List<Vector3D> second = cloud(random, 4 + random.nextInt(2));
        double expected = Oracle.distance(first, second) - (first.size() <= 2 ? 0.3 : 0);
        assertEquals(expected, Separation.between(shape(first), shape(second)).distance(), 1e-9);
        assertEquals(expected, Separation.between(shape(second), shape(first)).distance(), 1e-9);
    }

    @Property(seed = "1", tries = 400)
    void movingByTheDepthAlongTheNormalJustSeparates(@ForAll long seed) {
        Random random = new Random(seed);
        Shape first = shape(cloud(random, count(random)));
        Shape second = shape(cloud(random, count(random)));
        Separation found = Separation.between(first, second);
        for (double extra : new double[] {1e-6, -1e-6}) {
            Shape moved = first.placed(found.normal().scalarMultiply(extra - found.distance()), Rotation.IDENTITY);
            double distance = Separation.between(moved, second).distance();
            // A corner pushed at a corner may slip past it.
            boolean atCorner = extra < 0 && !found.overlaps();
            assertTrue(
                    atCorner ? Math.abs(distance) < 1.001e-6 : Math.abs(distance - extra) < 1e-9,
                    found + ", then " + distance);
        }
        if (found.depth() < 0.02) {
            assertEquals(-found.distance(), found.points().get(0).depth(), 1e-9);
            for (Separation.Point point : found.points()) {
                assertTrue(Separation.between(Shape.point().placed(point.onFirst(), Rotation.IDENTITY), first)
                                .distance()
                        < 0.02);
                assertEquals(Math.abs(point.depth()), point.onFirst().distance(point.onSecond()), 1e-9);
            }
        }
    }

    @Property(seed = "1", tries = 200)
    void nothingDependsOnVertexOrderOrWorldOrientation(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Vector3D>> clouds = List.of(cloud(random, count(random)), cloud(random, 12));
        Rotation turn = rotation(random);
        Vector3D move = vector(random, 10);
        List<Shape> others = new ArrayList<>();
        for (List<Vector3D> cloud : clouds) {
            List<Vector3D> moved = new ArrayList<>(
                    cloud.stream().map(p -> turn.applyTo(p).add(move)).toList());
            Collections.shuffle(moved, random);
            others.add(shape(moved));
        }
        Separation plain = Separation.between(shape(clouds.get(0)), shape(clouds.get(1)));
        Separation turned = Separation.between(others.get(0), others.get(1));
        assertEquals(plain.distance(), turned.distance(), 1e-10);
        assertEquals(0, turn.applyTo(plain.normal()).distance(turned.normal()), 1e-8);
        assertEquals(plain.points().size(), turned.points().size());
    }

    @Property(seed = "1", tries = 50)
    void aLatticeInAnyAttitudeMakesABoxOfSixFaces(@ForAll long seed) {
        Random random = new Random(seed);
        Rotation turn = rotation(random);
        List<Vector3D> lattice = new ArrayList<>();
        for (int i = 0; i < 54; i++) {
            lattice.add(turn.applyTo(new Vector3D(i % 3, Math.floorDiv(i, 3) % 3, Math.floorDiv(i, 9) % 3)));
        }
        Collections.shuffle(lattice, random);
        assertEquals(8, Shape.hull(lattice).vertices().size());
        assertEquals(6, Shape.hull(lattice).faces().size());
    }

    @Test
    void aHullOfPointsOnASphereHasEulersCountOfTriangles() {
        Random random = new Random(1);
        List<Vector3D> points =
                Stream.generate(() -> vector(random, 1).normalize()).limit(300).toList();
        assertEquals(2 * 300 - 4, Shape.polyhedron(points).faces().size());
    }

    @Test
    void patchesHaveTheCornersOfTheOverlap() {
        Shape rod = Shape.capsule(new Vector3D(-2, 0, 0), new Vector3D(0.2, 0, 0), 0.1);
        assertPatch(4, CUBE.offset(0, 0, 0.99), CUBE);
        assertPatch(4, CUBE.offset(0.3, 0, 0.99), CUBE);
        assertPatch(4, CUBE.offset(0.3, 0.2, 0.99), CUBE);
        assertPatch(8, CUBE.turned(Vector3D.PLUS_K, Math.PI / 4).offset(0, 0, 0.99), CUBE);
        assertPatch(2, rod.offset(0, 0, 0.59), CUBE);
        assertPatch(2, rod.offset(1, 0, 0.19), rod);
        assertPatch(1, rod.turned(Vector3D.PLUS_K, 1).offset(-1, 0, 0.19), rod);
        assertPatch(1, Shape.sphere(1).offset(0, 0, 1.99), Shape.sphere(1));
        assertPatch(1, Shape.point().offset(3, 0, 0.49), Shape.compound(CUBE, CUBE.offset(3, 0, 0)));
    }

    @Test
    void crossedRidgesMeetOnAnAxisThatIsNormalToNoFace() {
        Shape upper = CUBE.turned(Vector3D.PLUS_I, Math.PI / 4).offset(0, 0, Math.sqrt(2) - 0.01);
        assertPatch(1, upper, CUBE.turned(Vector3D.PLUS_J, Math.PI / 4));
    }

    private static void assertPatch(int corners, Shape upper, Shape lower) {
        Separation found = Separation.between(upper, lower);
        assertEquals(0.01, found.depth(), 1e-12);
        assertEquals(1, found.normal().getZ(), 1e-12);
        assertEquals(corners, found.points().size(), found::toString);
        found.points().forEach(point -> assertEquals(0.01, point.depth(), 1e-12));
    }

    @Test
    void coincidentRoundShapesStillHaveANormal() {
        Shape rod = Shape.capsule(Vector3D.MINUS_K, Vector3D.PLUS_K, 0.1);
        for (Shape other : List.of(rod, Shape.sphere(0.1), rod.turned(Vector3D.PLUS_I, 1))) {
            Separation found = Separation.between(rod, other);
            assertEquals(0.2, found.depth(), 1e-12);
            assertEquals(
                    0,
                    Separation.between(rod.placed(found.normal().scalarMultiply(0.2), Rotation.IDENTITY), other)
                            .distance(),
                    1e-12);
        }
    }

    @Property(seed = "1", tries = 10)
    void theBroadPhaseFindsExactlyThePairsWhoseBoxesMeet(@ForAll long seed) {
        Random random = new Random(seed);
        List<Shape> shapes = new ArrayList<>();
        double[] radii = random.doubles(200).map(u -> 0.05 / (0.02 + u)).toArray();
        Set<BroadPhase.Pair> expected = new HashSet<>();
        List<Vector3D> centres = new ArrayList<>();
        for (int i = 0; i < radii.length; i++) {
            centres.add(i % 10 == 0 ? Vector3D.ZERO : vector(random, 2));
            shapes.add(Shape.sphere(radii[i]).placed(centres.get(i), Rotation.IDENTITY));
            for (int j = 0; j < i; j++) {
                if (centres.get(i).distanceInf(centres.get(j)) <= radii[i] + radii[j] + 0.1) {
                    expected.add(new BroadPhase.Pair(j, i));
                }
            }
        }
        List<BroadPhase.Pair> pairs = BroadPhase.pairs(shapes, 0.1);
        assertEquals(expected, Set.copyOf(pairs));
        assertEquals(expected.size(), pairs.size());
    }

    @Test
    void concaveAndDegenerateShapesAreRefusedByName() {
        List<Vector3D> dented = new ArrayList<>(CUBE.vertices());
        dented.add(new Vector3D(0, 0, 0.4));
        Map<String, Runnable> mistakes = Map.of(
                "polyhedron is concave: vertex 8", () -> Shape.polyhedron(dented),
                "lie in one plane",
                        () -> Shape.polyhedron(
                                CUBE.turned(new Vector3D(1, 2, 3), 1).faces().get(0)),
                "polyhedron is degenerate", () -> Shape.polyhedron(Collections.nCopies(5, Vector3D.PLUS_I)),
                "polygon is concave: vertex 2", () -> Polygon.of(0, 0, 2, 0, 1, 0.5, 2, 2, 0, 2),
                "polygon is degenerate", () -> Polygon.of(0, 0, 0.1, 0.3, 0.2, 0.6, 0.3, 0.9),
                "length of a capsule", () -> Shape.capsule(Vector3D.ZERO, Vector3D.ZERO, 1),
                "height of a box", () -> Shape.box(1, 1, 0),
                "must be finite", () -> CUBE.offset(0, Double.NaN, 0));
        mistakes.forEach((words, mistake) -> {
            String message =
                    assertThrows(IllegalArgumentException.class, mistake::run).getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
