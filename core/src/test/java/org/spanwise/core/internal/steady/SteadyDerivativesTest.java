package org.spanwise.core.internal.steady;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.signal.Parameter;

class SteadyDerivativesTest {
    @Test
    void manyParametersShareOneChoiceOfPivots() {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -10));
        List<Parameter> springs = IntStream.rangeClosed(1, 5)
                .mapToObj(k -> builder.parameter("spring " + k, 100 * k))
                .toList();
        Frame below = Frame.GROUND;
        for (Parameter spring : springs) {
            RigidBody body = builder.add("mass on " + spring, RigidBody.of(Inertia.sphere(1, 1)));
            builder.add(
                    "slide of " + spring,
                    Joint.slider(below, body, Vector3D.PLUS_K).spring(spring));
            below = body;
        }
        State rest = Steady.solve(builder.build());
        for (int k = 0; k < 5; k++) {
            // Each spring is shortened by the weight above it.
            double expected = 10.0 * (5 - k) / Math.pow(100 * (k + 1), 2);
            assertEquals(
                    expected,
                    SteadySensitivity.about(rest, springs.get(k))
                            .value(below.position().z()),
                    1e-12 * expected);
        }
        assertEquals(1, SteadyDerivatives.about(rest).analyses());
    }
}
