package org.spanwise.aero;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Vector3;

/**
 * The drag of a bluff body as three flat plates: along each axis of a frame, ½ρA·w|w|, where w is that component of the
 * air's velocity past the frame's origin. Put the frame at the centre of pressure.
 */
public final class Drag implements Component {
    private final Frame frame;
    private final Vector3D areas;
    private final Atmosphere air;

    private Drag(Frame frame, Vector3D areas, Atmosphere air) {
        this.frame = frame;
        this.areas = areas;
        this.air = air;
    }

    /** Returns the drag on a frame, given drag coefficient times area for flow along each of its axes, m². */
    public static Drag on(Frame frame, Vector3D areas, Atmosphere air) {
        for (double area : areas.toArray()) {
            Require.nonNegative("each drag area", area);
        }
        return new Drag(frame, areas, air);
    }

    /** Returns the force, in the frame's axes, N. */
    public VectorSignal force() {
        return now -> {
            Vector3 flow = air.flowPast(now, frame, Vector3.ZERO);
            return Vector3.of(axis -> flow.get(axis)
                    .multiply(flow.get(axis).abs())
                    .multiply(0.5 * air.density() * areas.toArray()[axis]));
        };
    }

    @Override
    public void define(Definition part) {
        part.equations(now -> now.applyLoad(frame, force().at(now).multiply(now.loadFactor()), Vector3.ZERO));
    }
}
