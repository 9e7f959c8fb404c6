package org.spanwise.core.multibody;

import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.SpinningFrame;

/** The sizes of parts, as the places where things are attached to them show. */
final class Levers {
    private Levers() {}

    /** Declares the distance of each frame from the origin of the body that carries it. The ground has no size. */
    static void declare(Definition part, Frame... frames) {
        for (Frame frame : frames) {
            Frame carrier = frame;
            while (!(carrier instanceof Component) && !carrier.equals(Frame.GROUND)) {
                carrier = carrier.reference();
            }
            // A hub may lie at the centre of an orbit, far from all that it carries.
            if (!carrier.equals(frame) && !carrier.equals(Frame.GROUND) && !(carrier instanceof SpinningFrame)) {
                part.typicalLength(frame.positionIn(carrier).norm());
            }
        }
    }
}
