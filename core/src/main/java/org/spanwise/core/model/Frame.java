package org.spanwise.core.model;

import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * An origin and three right-handed axes that move with something: the ground, a hub, a body, a station of a beam. Joints,
 * loads, contacts and sensors attach to frames, and so to any of these.
 *
 * <p>A new kind of frame states only its pose and velocity. Loads on it reach the velocity unknowns by virtual power; a
 * frame whose velocity holds none is prescribed, and bears any load. Equations should read frames through {@link
 * Context#pose} and {@link Context#velocity}.
 */
public interface Frame {
    /** The inertial frame. */
    @SuppressWarnings("ClassInitializationDeadlock") // Only this initialiser ever names the class.
    Frame GROUND = new Ground();

    /** Returns the frame in which this one's pose is measured. The ground returns itself. */
    Frame reference();

    /** Returns the pose in the reference frame. */
    Pose localPose(Context now);

    /** Returns the velocity over the ground, not over the reference frame, in this frame's own axes. */
    Velocity inertialVelocity(Context now);

    /** Returns a parallel frame fixed at a point of this one, m. */
    default Frame offset(double x, double y, double z) {
        return offset(new Vector3D(x, y, z));
    }

    /** Returns a parallel frame fixed at a point of this one, m. */
    default Frame offset(Vector3D point) {
        Pose pose = Pose.of(Require.finite("offset", point), Rotation.IDENTITY);
        return carrying(now -> pose);
    }

    /** Returns a frame at the same origin, turned right-handedly by an angle in radians about an axis of this one. */
    default Frame turned(Vector3D axis, double angle) {
        Pose pose = new Pose(Vector3.ZERO, Quaternion.about(axis, Real.of(Require.finite("angle", angle))));
        return carrying(now -> pose);
    }

    /**
     * Returns a frame at a prescribed pose in this one, which may depend on time and parameters. Its velocity is derived,
     * and loads on it pass to this frame.
     */
    default Frame carrying(Function<Context, Pose> pose) {
        return new CarriedFrame(this, pose);
    }

    /** Returns the position of the origin over the ground, m. */
    default VectorSignal position() {
        return positionIn(GROUND);
    }

    /** Returns the position of the origin in another frame, m. */
    default VectorSignal positionIn(Frame observer) {
        return now -> now.pose(this, observer).position();
    }

    /** Returns the {@linkplain Quaternion#rotationVector rotation vector} from another frame to this one, rad. */
    default VectorSignal rotationIn(Frame observer) {
        return now -> now.pose(this, observer).orientation().rotationVector();
    }
}
