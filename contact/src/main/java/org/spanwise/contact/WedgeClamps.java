package org.spanwise.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.law.FrictionLaw;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;

/**
 * Two wedges that slide apart across a platform and catch a vehicle's skids from the inside, as in the securing device of
 * Schock (2020). Each overhanging face presses its skid outwards and down, so the pair centres the vehicle and holds it.
 *
 * <p>The platform's x axis runs along the skids, and its x-y plane is the surface on which they stand. The wedges move
 * along ±y exactly as told, whatever the load, so the grip comes from the give of the gear. They need no friction to hold
 * a vehicle down and sideways. Contact with the platform itself is a separate {@link Contact}.
 *
 * <p>A foot meets only the wedge of the side that it is listed for. Each fluent method returns other clamps: read results
 * from those that are added to the model.
 */
public final class WedgeClamps implements Component {
    private final Plan plan;
    private final List<Frame> wedges;
    private final List<Contact> contacts;

    private record Foot(Frame frame, Shape shape, int wedge) {}

    private record Wedge(double length, double height, double slope) {}

    private record Plan(
            Frame platform, Signal reach, NormalLaw law, FrictionLaw friction, Wedge wedge, List<Foot> feet) {}

    private WedgeClamps(Plan plan) {
        this.plan = plan;
        Frame right = plan.platform.turned(Vector3D.PLUS_K, Math.PI);
        wedges = Stream.of(plan.platform, right)
                .map(side -> Prescribed.sliding(side, Vector3D.PLUS_J, plan.reach))
                .toList();
        Shape shape = shape();
        contacts = plan.feet.stream()
                .map(foot -> Contact.between(foot.frame, foot.shape, wedges.get(foot.wedge), shape, plan.law)
                        .friction(plan.friction))
                .toList();
    }

    /**
     * Returns smooth wedges, 2 m long and 0.1 m high with faces at 45°, that hold nothing yet.
     *
     * @param reach the distance from the platform's centreline to where each face meets its surface, m, as a function of
     *     time and parameters
     */
    public static WedgeClamps on(Frame platform, Signal reach, NormalLaw law) {
        return new WedgeClamps(
                new Plan(platform, reach, law, FrictionLaw.NONE, new Wedge(2, 0.1, Math.PI / 4), List.of()));
    }

    /**
     * Sets the wedges' length and height, m, and the angle between each face and the platform, rad. A flatter face holds
     * down harder, but below the platform's angle of friction it pins a skid instead of pushing it.
     */
    public WedgeClamps wedge(double length, double height, double slope) {
        Wedge wedge = new Wedge(
                Require.positive("length", length),
                Require.positive("height", height),
                Require.within("slope, in radians,", slope, 0.01, Math.PI / 2));
        return new WedgeClamps(new Plan(plan.platform, plan.reach, plan.law, plan.friction, wedge, plan.feet));
    }

    /** Sets the friction between the wedges and the feet. */
    public WedgeClamps friction(FrictionLaw law) {
        return new WedgeClamps(new Plan(plan.platform, plan.reach, plan.law, law, plan.wedge, plan.feet));
    }

    /** Adds feet of one shape for the wedges to catch: those on the left, towards +y, and those on the right. */
    public WedgeClamps holding(List<? extends Frame> left, List<? extends Frame> right, Shape shape) {
        List<Foot> feet = new ArrayList<>(plan.feet);
        left.forEach(frame -> feet.add(new Foot(frame, shape, 0)));
        right.forEach(frame -> feet.add(new Foot(frame, shape, 1)));
        return new WedgeClamps(
                new Plan(plan.platform, plan.reach, plan.law, plan.friction, plan.wedge, List.copyOf(feet)));
    }

    /** Returns the reach at which a face just touches a tube that lies on the platform this far off its centreline, m. */
    public static double reachToTouch(double offset, double tubeRadius, double slope) {
        return offset - tubeRadius / Math.tan(slope / 2);
    }

    /** Returns the frames of the left and the right wedge. The y axis of each points outwards. */
    public List<Frame> frames() {
        return wedges;
    }

    /** Returns the shape of a wedge in its frame. It is sunk into the platform, so that nothing slips beneath it. */
    public Shape shape() {
        double height = plan.wedge.height;
        double overhang = height / Math.tan(plan.wedge.slope);
        List<Vector3D> corners = new ArrayList<>();
        for (double x : new double[] {-plan.wedge.length / 2, plan.wedge.length / 2}) {
            corners.add(new Vector3D(x, overhang, height));
            corners.add(new Vector3D(x, -overhang / 2, -height / 2));
            corners.add(new Vector3D(x, -(overhang + height) / 2, -height / 2));
            corners.add(new Vector3D(x, -(overhang + height) / 2, height));
        }
        return Shape.polyhedron(corners);
    }

    /** Returns the contact of each foot with its wedge, in the order in which the feet were listed. */
    public List<Contact> contacts() {
        return contacts;
    }

    /** Returns the force of both wedges on the vehicle, in the platform's axes, N. */
    public VectorSignal force() {
        return now -> {
            Vector3 sum = Vector3.ZERO;
            for (int i = 0; i < contacts.size(); i++) {
                Pose wedge = now.pose(wedges.get(plan.feet.get(i).wedge), plan.platform);
                sum = sum.add(wedge.orientation().rotate(contacts.get(i).force().at(now)));
            }
            return sum;
        };
    }

    /** Returns the greatest normal force between a wedge and a foot, N. */
    public Signal greatestLoad() {
        return now ->
                contacts.stream().map(contact -> contact.normalForce().at(now)).reduce(Real.ZERO, Real::max);
    }

    @Override
    public void define(Definition part) {
        if (contacts.isEmpty()) {
            throw new IllegalArgumentException("The clamps hold nothing: name the feet with holding");
        }
        for (int i = 0; i < contacts.size(); i++) {
            part.include("foot " + (i + 1), contacts.get(i));
        }
    }
}
