package org.spanwise.beam.internal.element;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Section;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.FreeFrame;
import org.spanwise.core.model.Station;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;

/** The nodes and elements of a beam, with their unknowns. Distances are in metres from the root. */
public final class Mesh implements Component {
    // Beyond those that the shape functions need, for the sections' own variation.
    private static final int EXTRA_QUADRATURE_POINTS = 4;
    private static final int SCALE_SAMPLES = 8;

    private final Span span;
    private final double[] ends;
    private final BeamScales scales;
    private final Lagrange stressPoints;
    private final List<FreeFrame> nodes = new ArrayList<>();
    private final List<Pose> undeformed = new ArrayList<>();
    private final List<Element> elements = new ArrayList<>();
    private final List<Elasticity> elasticities = new ArrayList<>();
    private final List<Inertia> inertias = new ArrayList<>();

    /** Meshes a span between ascending element ends; the sections are smooth between the ascending kinks. */
    public Mesh(Span span, double[] ends, int order, double[] kinks) {
        this.span = span;
        this.ends = ends;
        stressPoints = Lagrange.gauss(order);
        Lagrange shape = Lagrange.lobatto(order);
        scales = BeamScales.of(span);
        addNode(0);
        for (int e = 0; e + 1 < ends.length; e++) {
            for (int node = 1; node <= order; node++) {
                addNode(node == order ? ends[e + 1] : ends[e] + shape.point(node) * (ends[e + 1] - ends[e]));
            }
        }
        Lagrange quadrature = Lagrange.gauss(order + EXTRA_QUADRATURE_POINTS);
        Elasticity.Sparsity elastic = new Elasticity.Sparsity();
        Inertia.Sparsity inertial = new Inertia.Sparsity();
        for (int e = 0; e + 1 < ends.length; e++) {
            int first = e * order;
            int last = first + order + 1;
            Element element = new Element(
                    span, ends[e], ends[e + 1], shape, nodes.subList(first, last), undeformed.subList(first, last));
            elements.add(element);
            elasticities.add(new Elasticity(element, stressPoints, elastic, scales.moment));
            inertias.add(new Inertia(element, inertial));
            integrate(e, Intervals.cut(ends[e], ends[e + 1], kinks), quadrature);
        }
    }

    /** The moment that bends the beam through a radian, and about its lowest frequency. Each is zero where a rigid or massless beam has none. */
    private record BeamScales(double moment, double rate) {
        static BeamScales of(Span span) {
            double length = span.length();
            double flexibility = 0;
            double mass = 0;
            for (int sample = 0; sample < SCALE_SAMPLES; sample++) {
                // The inner half decides how a tapered beam bends.
                Section section = span.section(length * (sample + 0.5) / (2 * SCALE_SAMPLES));
                DMatrixRMaj local = section.flexibility();
                for (int row = 0; row < 6; row++) {
                    flexibility += local.get(row, row) / (row < 3 ? length * length : 1) / SCALE_SAMPLES;
                }
                mass += section.mass() / SCALE_SAMPLES;
            }
            double rate = flexibility * mass > 0 ? 3.5 / (length * length * Math.sqrt(flexibility * mass)) : 0;
            return new BeamScales(flexibility > 0 ? 1 / (flexibility * length) : 0, rate);
        }
    }

    private void addNode(double distance) {
        Pose pose =
                Pose.of(span.centreline().position(distance), span.centreline().orientation(distance));
        if (!nodes.isEmpty()) {
            // Of the two quaternions for a rotation, interpolation needs the one beside its neighbour.
            Quaternion previous = undeformed.get(nodes.size() - 1).orientation();
            if (previous.conjugate().multiply(pose.orientation()).scalar().value() < 0) {
                pose = new Pose(pose.position(), pose.orientation().multiply(Real.of(-1)));
            }
        }
        undeformed.add(pose);
        nodes.add(FreeFrame.in(span.reference(), pose, span.length(), scales.rate > 0 ? scales.rate : 1));
    }

    private void integrate(int index, double[] pieces, Lagrange quadrature) {
        Element element = elements.get(index);
        for (int piece = 0; piece + 1 < pieces.length; piece++) {
            double width = pieces[piece + 1] - pieces[piece];
            for (int k = 0; k < quadrature.count(); k++) {
                double distance = pieces[piece] + width * quadrature.point(k);
                double fraction = (distance - element.start) / element.length;
                Section section = span.section(distance);
                double pretwist = span.pretwist(distance);
                elasticities.get(index).accumulate(fraction, width * quadrature.weight(k), section, pretwist);
                inertias.get(index).accumulate(fraction, width * quadrature.weight(k), section, pretwist);
            }
        }
    }

    @Override
    public void define(Definition part) {
        int order = stressPoints.count();
        part.typicalLength(Signal.of(span.length()));
        if (scales.rate == 0) {
            nodes.forEach(node -> part.deriveScales(node.velocity(), node.angularVelocity()));
        }
        part.include("root node", nodes.get(0));
        for (int e = 0; e < elements.size(); e++) {
            int index = e;
            part.include("element " + (e + 1), element -> {
                elasticities.get(index).define(element);
                for (int node = 1; node <= order; node++) {
                    element.include("node " + (node + 1), nodes.get(index * order + node));
                }
                element.equations(inertias.get(index)::equations);
                element.totals(
                        span.reference(),
                        now -> inertias.get(index)
                                .totals(now)
                                .add(Totals.potential(elasticities.get(index).energy(now))));
            });
        }
    }

    /** Returns the root node, whose axes are untwisted. */
    public FreeFrame rootNode() {
        return nodes.get(0);
    }

    private int elementAt(double distance) {
        return Ascending.interval(ends, distance + Intervals.COINCIDENT * span.length());
    }

    public Frame frame(double distance) {
        Element element = elements.get(elementAt(distance));
        double fraction = element.fraction(distance);
        if (fraction > 0 && fraction < 1) {
            return new SectionFrame(element, fraction);
        }
        FreeFrame node = element.nodes.get(fraction == 0 ? 0 : stressPoints.count());
        double pretwist = span.pretwist(element.distance(fraction));
        return pretwist == 0 ? node : node.turned(Vector3D.PLUS_I, pretwist);
    }

    /** Returns a section's pose in the reference frame before it deforms. */
    public Pose undeformed(double distance) {
        Element element = elements.get(elementAt(distance));
        double fraction = element.fraction(distance);
        double[] weights = element.shape.values(fraction);
        Quaternion roll = Quaternion.about(Vector3D.PLUS_I, Real.of(span.pretwist(element.distance(fraction))));
        return new Pose(
                element.undeformedPosition(weights),
                element.undeformedTurn(weights).normalize().multiply(roll));
    }

    /** Returns Gauss points over each element, or over that part of it which lies between two distances. */
    public List<Station> stations(double from, double to) {
        List<Station> stations = new ArrayList<>();
        double[] pieces = Intervals.cut(from, to, ends);
        for (int piece = 0; piece + 1 < pieces.length; piece++) {
            double width = pieces[piece + 1] - pieces[piece];
            for (int k = 0; k < stressPoints.count(); k++) {
                double distance = pieces[piece] + width * stressPoints.point(k);
                stations.add(new Station(frame(distance), distance, width * stressPoints.weight(k)));
            }
        }
        return List.copyOf(stations);
    }

    /** Returns the force and then the moment on a cut, in section axes. */
    public Real[] load(Context now, double distance) {
        int index = elementAt(distance);
        return elasticities.get(index).load(now, elements.get(index).fraction(distance));
    }

    /** Returns the six strains, in section axes. */
    public Real[] strain(Context now, double distance) {
        int index = elementAt(distance);
        return elasticities.get(index).strain(now, elements.get(index).fraction(distance));
    }
}
