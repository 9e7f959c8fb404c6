package org.spanwise.contact;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.ode.Occurrence;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;

/** A model under construction, with gravity along −z. */
final class Scene {
    static final double G = 9.81;
    static final NormalLaw FIRM = NormalLaw.linear(1e6, 3130);

    /** Its top is at z = 0. */
    static final Shape FLOOR = Shape.box(40, 40, 1).offset(0, 0, -0.5);

    final Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -G));

    Scene weightless() {
        builder.gravity(Vector3D.ZERO);
        return this;
    }

    RigidBody add(RigidBody body) {
        return builder.add("body", body);
    }

    Contact add(Contact contact) {
        return builder.add("contact", contact);
    }

    Transient run() {
        return Transient.from(builder.build());
    }

    Transient run(double tolerance) {
        return run().method(Method.radau().tolerance(tolerance));
    }

    static RigidBody ball(double mass) {
        return RigidBody.of(mass, 1, 1, 1);
    }

    static Contact onGround(Frame frame, Shape shape, Shape ground) {
        return Contact.between(frame, shape, Frame.GROUND, ground, FIRM);
    }

    static List<String> events(History history) {
        return history.events().stream()
                .map(event -> event.name().replace("contact, ", ""))
                .toList();
    }

    static double[] times(History history, String event) {
        return history.events().stream()
                .filter(each -> each.name().endsWith(event))
                .mapToDouble(Occurrence::time)
                .toArray();
    }

    static double greatest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }
}
