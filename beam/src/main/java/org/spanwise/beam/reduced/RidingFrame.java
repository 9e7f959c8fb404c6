package org.spanwise.beam.reduced;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.internal.floating.Amplitudes;
import org.spanwise.beam.internal.floating.NodeMotion;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * A frame that follows the deformation at a point, which may travel. Each chosen node carries the point rigidly, and they
 * are averaged with weights that fall as the inverse square of distance (Shepard, 1968). The velocity is the whole
 * derivative of the pose, weights included, so loads on the frame reach the nodes without loss of momentum.
 */
final class RidingFrame implements Frame {
    private final Frame body;
    private final Amplitudes amplitudes;
    private final Collection<Cut> cuts;
    private final List<NodeMotion> nodes;
    private final VectorSignal position;
    private final VectorSignal velocity;
    private final double size;

    RidingFrame(
            Frame body,
            Amplitudes amplitudes,
            Collection<Cut> cuts,
            List<NodeMotion> nodes,
            VectorSignal position,
            VectorSignal velocity) {
        this.body = body;
        this.amplitudes = amplitudes;
        this.cuts = cuts;
        this.nodes = nodes;
        this.position = position;
        this.velocity = velocity;
        Vector3D first = nodes.get(0).node.position();
        size = nodes.stream()
                .mapToDouble(other -> other.node.position().distance(first))
                .max()
                .orElse(0);
    }

    @Override
    public Frame reference() {
        return body;
    }

    @Override
    public Pose localPose(Context now) {
        Real[] place = place(gather(now, position, 0));
        Quaternion turn = new Quaternion(Real.ONE, part(place, 3).multiply(0.5)).normalize();
        return new Pose(part(place, 0), turn);
    }

    @Override
    public Velocity inertialVelocity(Context now) {
        Real[] causes = gather(now, position, 0);
        Real[] rates = Derivatives.along(1, this::place, causes, gather(now, velocity, 6));
        Vector3 angle = part(place(causes), 3);
        Vector3 turning = part(rates, 3)
                .subtract(angle.cross(part(rates, 3)).multiply(0.5))
                .multiply(angle.dot(angle).multiply(0.25).add(1).reciprocal());
        Velocity carrier = now.velocity(body);
        Real[] weights = weights(position.at(now));
        for (Cut cut : cuts) {
            Real share = Real.ZERO;
            for (int k = 0; k < weights.length; k++) {
                share = cut.beyond.test(nodes.get(k).node.name()) ? share.add(weights[k]) : share;
            }
            Velocity side = cut.velocity(now);
            carrier = carrier.add(
                    new Velocity(side.linear().multiply(share), side.angular().multiply(share)));
        }
        Pose pose = now.pose(this, body);
        return carrier.carriedTo(pose).add(new Velocity(pose.orientation().unrotate(part(rates, 0)), turning));
    }

    /** Returns the point and then six components of each node: their values from 0, or their rates from 6. */
    private Real[] gather(Context now, VectorSignal point, int from) {
        Real[] causes = Arrays.copyOf(point.at(now).toArray(), 3 + 6 * nodes.size());
        for (int k = 0; k < nodes.size(); k++) {
            System.arraycopy(nodes.get(k).at(now, amplitudes), from, causes, 3 + 6 * k, 6);
        }
        return causes;
    }

    /** Returns the deformed position and the rotation vector. */
    private Real[] place(Real[] causes) {
        Vector3 point = part(causes, 0);
        Real[] weights = weights(point);
        Vector3 place = point;
        Vector3 angle = Vector3.ZERO;
        for (int k = 0; k < weights.length; k++) {
            Vector3 turn = part(causes, 6 + 6 * k);
            Vector3 carried = part(causes, 3 + 6 * k).add(turn.cross(arm(point, k)));
            place = place.add(carried.multiply(weights[k]));
            angle = angle.add(turn.multiply(weights[k]));
        }
        return new Real[] {place.x(), place.y(), place.z(), angle.x(), angle.y(), angle.z()};
    }

    private Vector3 arm(Vector3 point, int node) {
        return point.subtract(Vector3.of(nodes.get(node).node.position()));
    }

    /** Each weight is the product of the other nodes' squared distances, which is smooth as the point passes a node. */
    private Real[] weights(Vector3 point) {
        int count = nodes.size();
        if (count == 1) {
            return new Real[] {Real.ONE};
        }
        Real[] squares = new Real[count];
        Arrays.setAll(squares, k -> arm(point, k).dot(arm(point, k)).divide(size * size));
        Real[] products = new Real[count];
        Real before = Real.ONE;
        for (int k = 0; k < count; k++) {
            products[k] = before;
            before = before.multiply(squares[k]);
        }
        Real after = Real.ONE;
        Real sum = Real.ZERO;
        for (int k = count - 1; k >= 0; k--) {
            products[k] = products[k].multiply(after);
            after = after.multiply(squares[k]);
            sum = sum.add(products[k]);
        }
        Real total = sum;
        return Arrays.stream(products).map(product -> product.divide(total)).toArray(Real[]::new);
    }

    static Vector3 part(Real[] components, int first) {
        return new Vector3(components[first], components[first + 1], components[first + 2]);
    }
}
