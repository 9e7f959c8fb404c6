package org.spanwise.core.model;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/** A point mass on a spring to the origin of its reference frame, written as a user would: m, k and one small inertia. */
public final class SprungMass implements Component {
    public final FreeFrame frame;
    private final double mass;
    private final Signal stiffness;

    public SprungMass(Frame reference, Vector3D start, double mass, Signal stiffness) {
        frame = FreeFrame.in(reference, Pose.of(start, Rotation.IDENTITY), 1, 1);
        this.mass = mass;
        this.stiffness = stiffness;
    }

    @Override
    public void define(Definition part) {
        Frame reference = frame.reference();
        part.include("centre", frame);
        part.equations(now -> {
            Vector3 pull =
                    frame.displacement().at(now).multiply(stiffness.at(now).negate());
            Vector3 weightLessInertia =
                    now.gravity(reference).subtract(frame.acceleration(now)).multiply(mass);
            now.applyForce(frame.velocity().at(now), pull.add(weightLessInertia));
            // A stiff torsion spring keeps the rotations far above the translations.
            Vector3 restoring = frame.orientation(now).vector().multiply(2e6);
            now.add(frame.angularVelocity(), frame.angularVelocity().rateAt(now).add(restoring));
        });
        part.totals(
                reference,
                now -> Totals.point(
                        Real.of(mass),
                        frame.positionIn(reference).at(now),
                        frame.velocity().at(now)));
    }
}
