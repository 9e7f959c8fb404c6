package org.spanwise.core.spatial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;

/** Hipparchus's rotations and closed forms are the references. */
class QuaternionTest {
    private static Vector3D vector(Random random) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    @Property(seed = "1")
    void rotatesAndComposesAsHipparchusDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Vector3D axis = vector(random);
        Vector3D point = vector(random);
        double angle = 6 * random.nextDouble();
        Rotation first = new Rotation(axis, angle, RotationConvention.VECTOR_OPERATOR);
        Rotation second = new Rotation(vector(random), 2, RotationConvention.VECTOR_OPERATOR);
        Quaternion both = Quaternion.about(axis, Real.of(angle)).multiply(Quaternion.of(second));
        Vector3D expected = first.applyTo(second.applyTo(point));
        assertEquals(0, both.rotate(Vector3.of(point)).value().distance(expected), 1e-13);
        assertEquals(0, both.value().applyTo(point).distance(expected), 1e-13);
        assertEquals(0, both.unrotate(Vector3.of(expected)).value().distance(point), 1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 0.19, 0.21, 3.14159, -4, 6.2})
    void theRotationVectorAndItsSlopeAreExactAtEveryAngle(double angle) {
        Kernel kernel = Kernel.compile(
                1,
                x -> Quaternion.about(new Vector3D(3, 0, 4), x[0])
                        .rotationVector()
                        .toArray());
        assertArrayEquals(new double[] {0.6 * angle, 0, 0.8 * angle}, kernel.evaluate(angle), 1e-13);
        assertArrayEquals(new double[] {0.6, 0.8}, kernel.jacobian().kernel().evaluate(angle), 1e-12);
    }

    @Property(seed = "1")
    void aRelativePoseUndoesAComposition(@ForAll long seed) {
        Random random = new Random(seed);
        Pose outer = new Pose(Vector3.of(vector(random)), Quaternion.about(vector(random), Real.of(2)));
        Pose inner = new Pose(Vector3.of(vector(random)), Quaternion.about(vector(random), Real.of(-1)));
        Vector3 point = Vector3.of(vector(random));
        Vector3D found = outer.compose(inner).relativeTo(outer).locate(point).value();
        assertEquals(0, found.distance(inner.locate(point).value()), 1e-13);
    }
}
