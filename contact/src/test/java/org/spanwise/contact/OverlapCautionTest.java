package org.spanwise.contact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.Caution;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.transients.Transient;

class OverlapCautionTest {
    private static Model ball(Shape shape, double height, double stiffness) {
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -10));
        RigidBody body = builder.add("body", RigidBody.of(1, 1, 1, 1).at(0, 0, height));
        builder.add("guide", Joint.slider(Frame.GROUND, body, Vector3D.PLUS_K));
        builder.add(
                "floor",
                Contact.between(
                        body,
                        shape,
                        Frame.GROUND.offset(0, 0, -0.5),
                        Shape.box(9, 9, 1),
                        NormalLaw.linear(stiffness, 0)));
        return builder.build();
    }

    @Test
    void aShapeAtRestSinksByItsWeightOverTheStiffness() {
        // A point has no width, so the floor's thickness serves. A box stands on four corners.
        record Case(Shape shape, double height, double width, int points) {}
        for (Case each : List.of(
                new Case(Shape.sphere(0.1), 0.1, 0.2, 1),
                new Case(Shape.box(2, 3, 0.4), 0.2, 0.4, 4),
                new Case(Shape.point(), 0, 1, 1))) {
            DoubleFunction<List<Caution>> sunk =
                    share -> Steady.solve(ball(each.shape, each.height - 0.01, 10 / (each.points * share * each.width)))
                            .cautions();
            assertEquals(List.of(), sunk.apply(0.249));
            assertEquals(0.251, sunk.apply(0.251).get(0).value(), 1e-9);
        }
    }

    @Test
    void aBounceIsCaughtAtItsDeepestAndFlightRaisesNone() {
        // From a gap of 0.2 m, energy gives k d²/2 = 10 (0.2 + d): a depth of 0.06 m.
        Transient drop = Transient.from(ball(Shape.sphere(0.1), 0.3, 5.2 / 0.0036))
                .method(Method.radau().maxStep(1e-4));
        assertEquals(List.of(), drop.until(0.19).cautions());
        Caution caution = drop.outputAt(0.4).until(0.4).cautions().get(0);
        assertEquals("floor", caution.part());
        assertEquals(0.3, caution.value(), 1e-6);
    }
}
