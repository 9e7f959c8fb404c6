package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.FreeFrame;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/**
 * The geometry of one element: nodes at Lobatto points, between which displacement and quaternion are polynomials. That
 * interpolation commutes with any rigid motion, so such a motion strains nothing.
 */
final class Element {
    final Span span;
    final double start;
    final double length;
    final Lagrange shape;
    final List<FreeFrame> nodes;
    final List<Pose> undeformed;

    Element(Span span, double start, double end, Lagrange shape, List<FreeFrame> nodes, List<Pose> undeformed) {
        this.span = span;
        this.start = start;
        this.length = end - start;
        this.shape = shape;
        this.nodes = nodes;
        this.undeformed = undeformed;
    }

    double distance(double fraction) {
        return start + fraction * length;
    }

    /** Returns how far along the element a distance is, from 0 to 1; exactly so at the ends. */
    double fraction(double distance) {
        double fraction = (distance - start) / length;
        double gap = Intervals.COINCIDENT * span.length() / length;
        return fraction < gap ? 0 : fraction > 1 - gap ? 1 : fraction;
    }

    /** Returns the derivatives of the shape functions by distance. */
    double[] slopes(double fraction) {
        double[] slopes = shape.slopes(fraction);
        Arrays.setAll(slopes, node -> slopes[node] / length);
        return slopes;
    }

    static Real[] asData(Context now, double[] values) {
        Real[] data = new Real[values.length];
        Arrays.setAll(data, i -> now.constant(values[i]));
        return data;
    }

    static Vector3 blend(Real[] weights, IntFunction<Vector3> nodal) {
        Vector3 sum = Vector3.ZERO;
        for (int node = 0; node < weights.length; node++) {
            sum = sum.add(nodal.apply(node).multiply(weights[node]));
        }
        return sum;
    }

    static Quaternion blendTurns(Real[] weights, IntFunction<Quaternion> nodal) {
        Quaternion sum = nodal.apply(0).multiply(weights[0]);
        for (int node = 1; node < weights.length; node++) {
            sum = sum.add(nodal.apply(node).multiply(weights[node]));
        }
        return sum;
    }

    Vector3 undeformedPosition(double[] weights) {
        return blend(Real.array(weights), node -> undeformed.get(node).position());
    }

    Quaternion undeformedTurn(double[] weights) {
        return blendTurns(Real.array(weights), node -> undeformed.get(node).orientation());
    }

    Vector3 displacement(Context now, Real[] weights) {
        return blend(weights, node -> nodes.get(node).displacement().at(now));
    }

    Quaternion turn(Context now, Real[] weights) {
        return blendTurns(weights, node -> nodes.get(node).orientation(now));
    }

    Vector3 velocity(Context now, Real[] weights) {
        return blend(weights, node -> nodes.get(node).velocity().at(now));
    }

    /** Returns twice the rate of the interpolated quaternion, as the ground sees it, from the nodes' angular velocities. */
    Quaternion doubledTurnRate(Context now, Real[] weights) {
        return blendTurns(
                weights,
                node -> nodes.get(node)
                        .orientation(now)
                        .multiply(new Quaternion(
                                Real.ZERO, nodes.get(node).angularVelocity().at(now))));
    }
}
