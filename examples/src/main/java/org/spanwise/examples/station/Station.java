package org.spanwise.examples.station;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.reduced.ReducedBody;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.Reset;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transport.Boom;
import org.spanwise.core.transport.Rail;

/** The two bodies and what joins them, measured in a frame that keeps the initial spin. */
final class Station {
    static final double BALANCE_MASS = 2268.24;
    private static final double DAMPING = 0.05;
    private static final double RIGGING_RADIUS = 8;

    final Frame axes;
    final Structure laboratoryStructure;
    final Structure counterweightStructure;
    final ReducedBody laboratory;
    final Frame sensor;
    /** The counterweight, unless it is merely carried by a rigid vehicle. */
    final @Nullable ReducedBody counterweight;

    final Frame counterweightCentre;
    /** The two ends of the boom, or of each cable. */
    final List<List<Frame>> links = new ArrayList<>();

    Station(Model.Builder builder, Design design, Plan plan) {
        Modules modules = new Modules(design.stiffness());
        laboratoryStructure = modules.laboratory();
        counterweightStructure = modules.counterweight();
        axes = builder.spinningFrame(Vector3D.PLUS_I, plan.spin.initialValue());
        double separation = separation(plan.length.initialValue());
        laboratory = builder.add(
                "laboratory",
                ReducedBody.of(laboratoryStructure, design.laboratoryModes())
                        .damping(DAMPING)
                        .cut("left array/1", node -> node.startsWith("left array/") && !node.endsWith("/0"))
                        .in(axes)
                        .at(new Vector3D(0, 0, separation * Modules.COUNTERWEIGHT.mass() / mass(plan))));
        builder.output("array root shear (N)", laboratory.force("left array/1").z());
        sensor = laboratory.node(Modules.HUB);
        Signal length = builder.add("boom command", plan.length);
        Frame dock = laboratory.node(Modules.DOCK);
        if (design.rigid()) {
            counterweight = null;
            counterweightCentre =
                    Prescribed.sliding(laboratory, Vector3D.MINUS_K, length.map(l -> l.add(separation(0))));
            Vector3D own = Modules.COUNTERWEIGHT.inertias();
            builder.add(
                    "counterweight",
                    Inertia.of(Modules.COUNTERWEIGHT.mass(), own.getX(), own.getY(), own.getZ())
                            .on(counterweightCentre));
            links.add(List.of(counterweightCentre.offset(0, 0, Modules.COUNTERWEIGHT.overhang()), dock));
            return;
        }
        counterweight = builder.add(
                "counterweight",
                ReducedBody.of(counterweightStructure, design.counterweightModes())
                        .damping(DAMPING)
                        .in(laboratory)
                        .at(new Vector3D(0, 0, -separation)));
        counterweightCentre = counterweight;
        builder.output(
                "array tip deflection (m)",
                laboratory.displacement("left array/3").z());
        if (design.connector() == Design.Connector.BOOM) {
            addBoom(builder, counterweight.node(Modules.DOCK), dock, length, design.stiffness());
        } else {
            addCables(builder, counterweight.node(Modules.DOCK), dock, length, design.stiffness());
        }
    }

    private void addBoom(Model.Builder builder, Frame base, Frame tip, Signal length, double factor) {
        Boom.Stiffness section = new Boom.Stiffness(1.33447e8 * factor, 3.89434e8 * factor, 3.11662e8 * factor);
        Boom boom = builder.add(
                "boom",
                Boom.between(base, tip, Vector3D.PLUS_K, length, section)
                        .shortest(7.62)
                        .damping(DAMPING, Modules.COUNTERWEIGHT.end(), Modules.LABORATORY.end()));
        builder.output("tension (N)", boom.force().z());
        builder.output("boom stretch (m)", boom.deflection().z());
        builder.output("boom bending in the spin plane (m)", boom.deflection().y());
        links.add(List.of(base, tip));
    }

    /** Each corner of a square on one body is tied to the two nearest corners of a square, turned 45°, on the other. */
    private void addCables(Model.Builder builder, Frame base, Frame tip, Signal length, double factor) {
        // A trace of tension keeps rounding from slackening a cable as the search for steady spin starts.
        double slant = 2 * RIGGING_RADIUS * Math.sin(Math.PI / 8);
        Signal rest = length.map(span -> span.hypot(Real.of(slant)).multiply(1 - 1e-4 / factor));
        Signal tension = Signal.of(0);
        for (int k = 0; k < 8; k++) {
            Frame from = corner(base, k + k % 2);
            Frame to = corner(tip, k + 1 - k % 2);
            Strut cable = builder.add(
                    "cable " + (k + 1),
                    Strut.cable(from, to, 1.6e7 * factor, 2000).restLength(rest));
            tension = tension.add(cable.tension());
            links.add(List.of(from, to));
        }
        builder.output("tension (N)", tension);
    }

    private static Frame corner(Frame dock, int eighths) {
        return dock.offset(new Vector3D(eighths * Math.PI / 4, 0).scalarMultiply(RIGGING_RADIUS));
    }

    /** Returns the shaft along the laboratory's core, measured from its centre. */
    Rail shaft() {
        return laboratory.rail(Vector3D.ZERO, Vector3D.PLUS_K, List.of(Modules.LOWER, Modules.CENTRE, Modules.HUB));
    }

    /** Adds an angular velocity about the mass centre to a station in steady spin. */
    void tip(Reset now, Vector3D angularVelocity) {
        Vector3 added = Vector3.of(angularVelocity);
        for (ReducedBody body : counterweight == null ? List.of(laboratory) : List.of(laboratory, counterweight)) {
            now.set(body.angularVelocity(), body.angularVelocity().at(now).add(added));
            now.set(
                    body.velocity(),
                    body.velocity()
                            .at(now)
                            .add(added.cross(body.positionIn(axes).at(now))));
        }
    }

    /** Returns the principal inertias that the controllers assume: rigid, dry and as at the start, kg·m². */
    static Vector3D inertias(Plan plan) {
        double counterweight = Modules.COUNTERWEIGHT.mass();
        double orbital =
                counterweight * (1 - counterweight / mass(plan)) * Math.pow(separation(plan.length.initialValue()), 2);
        return Modules.LABORATORY
                .inertias()
                .add(Modules.COUNTERWEIGHT.inertias())
                .add(new Vector3D(orbital, orbital, 0));
    }

    private static double mass(Plan plan) {
        return Modules.LABORATORY.mass() + Modules.COUNTERWEIGHT.mass() + plan.liftMass + BALANCE_MASS;
    }

    private static double separation(double length) {
        return Modules.LABORATORY.overhang() + length + Modules.COUNTERWEIGHT.overhang();
    }
}
