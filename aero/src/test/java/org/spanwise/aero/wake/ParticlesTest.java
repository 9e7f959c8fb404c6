package org.spanwise.aero.wake;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class ParticlesTest {
    private static List<Vector3D> random(Random random, int count, double stretch) {
        return Stream.generate(() ->
                        new Vector3D(stretch * random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                .limit(count)
                .toList();
    }

    @Test
    void aRingInducesTheClosedFormOnItsAxis() {
        int count = 4000;
        List<Vector3D> ring = IntStream.range(0, count)
                .mapToObj(i -> new Vector3D(2 * Math.PI * i / count, 0))
                .toList();
        List<Vector3D> strengths = ring.stream()
                .map(point -> Vector3D.PLUS_K.crossProduct(point).scalarMultiply(2 * Math.PI / count))
                .toList();
        Vector3D velocity = Particles.of(ring, strengths, 1e-3)
                .tolerance(1e-6)
                .velocityAt(List.of(new Vector3D(0, 0, 0.75)))
                .get(0);
        assertArrayEquals(new double[] {0, 0, 0.5 / Math.pow(1.25, 3)}, velocity.toArray(), 1e-6);
    }

    @Property(seed = "1", tries = 8)
    void theFarFieldMeetsItsToleranceOnAnyNumberOfThreads(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int digits) {
        Random random = new Random(seed);
        List<Vector3D> positions = random(random, 3000, 1 + 20 * random.nextDouble());
        Particles particles = Particles.of(positions, random(random, 3000, 1), Math.pow(10, -2 * random.nextDouble()));
        double tolerance = Math.pow(10, -digits);
        List<Vector3D> exact = particles.tolerance(0).velocityAt(positions);
        List<Vector3D> fast = particles.tolerance(tolerance).velocityAt(positions);
        double error = IntStream.range(0, exact.size())
                .mapToDouble(i -> exact.get(i).distanceSq(fast.get(i)))
                .sum();
        double relative = Math.sqrt(
                error / exact.stream().mapToDouble(Vector3D::getNormSq).sum());
        assertTrue(relative > 0 && relative < tolerance, "error " + relative);
        assertEquals(fast, particles.tolerance(tolerance).threads(3).velocityAt(positions));
    }

    @Test
    void coincidentParticlesAndNoneAreHarmless() {
        List<Vector3D> origin = Collections.nCopies(500, Vector3D.ZERO);
        assertEquals(
                0,
                Particles.of(origin, Collections.nCopies(500, Vector3D.PLUS_I), 0.1)
                        .velocityAt(origin)
                        .get(7)
                        .getNorm(),
                1e-9);
        assertEquals(
                List.of(Vector3D.ZERO), Particles.of(List.of(), List.of(), 1).velocityAt(List.of(Vector3D.PLUS_I)));
    }
}
