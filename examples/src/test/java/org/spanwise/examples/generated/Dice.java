package org.spanwise.examples.generated;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The random dimensions of one piece. They depend only on its seed, never on the units. */
final class Dice {
    private final Random random;

    Dice(int seed) {
        // Neighbouring seeds would give Random nearly the same first draw.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Returns a positive number whose logarithm is uniform. */
    double between(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** Returns a whole number, with both bounds included. */
    int count(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    boolean toss() {
        return random.nextBoolean();
    }

    <T> T oneOf(List<T> choices) {
        return choices.get((int) (random.nextDouble() * choices.size()));
    }

    /** Returns a direction, which is often a coordinate axis: real models have such zeros, and solvers trip on them. */
    Vector3D direction() {
        Vector3D any = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
        return count(0, 3) == 0 ? oneOf(List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)) : any;
    }

    Vector3D vector(double shortest, double longest) {
        return direction().scalarMultiply(between(shortest, longest));
    }

    Rotation rotation() {
        Rotation any = new Rotation(
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), true);
        return count(0, 3) == 0 ? Rotation.IDENTITY : any;
    }
}
