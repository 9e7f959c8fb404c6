package org.spanwise.beam.internal.element;

import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Velocity;

/** The frame of a section between the nodes of an element. */
final class SectionFrame implements Frame {
    private final Element element;
    private final double distance;
    private final double[] weights;

    SectionFrame(Element element, double fraction) {
        this.element = element;
        distance = element.distance(fraction);
        weights = element.shape.values(fraction);
    }

    @Override
    public Frame reference() {
        return element.span.reference();
    }

    @Override
    public Pose localPose(Context now) {
        Real[] shape = Element.asData(now, weights);
        return new Pose(
                now.constant(element.undeformedPosition(weights).value()).add(element.displacement(now, shape)),
                element.turn(now, shape).normalize().multiply(element.span.roll(now, distance)));
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        Real[] shape = Element.asData(now, weights);
        Quaternion turn = now.pose(this, reference()).orientation();
        Real shrink = element.turn(now, shape).normSquared().sqrt().reciprocal();
        Quaternion rate = element.doubledTurnRate(now, shape).multiply(element.span.roll(now, distance));
        return new Velocity(
                turn.unrotate(element.velocity(now, shape)),
                turn.conjugate().multiply(rate).vector().multiply(shrink));
    }

    @Override
    public String toString() {
        return "the section at " + Numbers.brief(distance) + " m";
    }
}
