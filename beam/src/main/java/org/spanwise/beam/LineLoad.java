package org.spanwise.beam;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Station;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.VectorSignal;

/**
 * A force (N/m) and moment (N·m/m) per undeformed length of a beam. They keep their direction in the beam's reference
 * frame, unless {@link #in} or {@link #following} says otherwise. A load given as a function of the station may depend on
 * that station's motion, and its derivatives enter every analysis.
 */
public final class LineLoad implements Component {
    private static final VectorSignal NONE = VectorSignal.of(Vector3D.ZERO);

    private final List<Station> stations;
    private final Function<Station, Frame> axes;
    private final Function<Station, VectorSignal> force;
    private final Function<Station, VectorSignal> moment;

    private LineLoad(
            List<Station> stations,
            Function<Station, Frame> axes,
            Function<Station, VectorSignal> force,
            Function<Station, VectorSignal> moment) {
        this.stations = stations;
        this.axes = axes;
        this.force = force;
        this.moment = moment;
    }

    /** Returns a load of zero along a whole beam. */
    public static LineLoad on(Beam beam) {
        return on(beam, 0, beam.length());
    }

    /** Returns a load of zero between two distances from the root, m. */
    public static LineLoad on(Beam beam, double from, double to) {
        return new LineLoad(beam.stations(from, to), station -> beam.reference(), station -> NONE, station -> NONE);
    }

    /** Sets a uniform, constant force. */
    public LineLoad force(Vector3D force) {
        return force(VectorSignal.of(Require.finite("force", force)));
    }

    /** Sets a uniform force. */
    public LineLoad force(VectorSignal force) {
        return forceAt(station -> force);
    }

    /** Sets the force at each station. */
    public LineLoad forceAt(Function<Station, VectorSignal> force) {
        return new LineLoad(stations, axes, force, moment);
    }

    /** Sets a uniform, constant moment. */
    public LineLoad moment(Vector3D moment) {
        return moment(VectorSignal.of(Require.finite("moment", moment)));
    }

    /** Sets a uniform moment. */
    public LineLoad moment(VectorSignal moment) {
        return momentAt(station -> moment);
    }

    /** Sets the moment at each station. */
    public LineLoad momentAt(Function<Station, VectorSignal> moment) {
        return new LineLoad(stations, axes, force, moment);
    }

    /** Names the frame in whose axes the load is given. */
    public LineLoad in(Frame axes) {
        return new LineLoad(stations, station -> axes, force, moment);
    }

    /** Gives the load in each section's own axes, so that it turns as the beam deforms. */
    public LineLoad following() {
        return new LineLoad(stations, Station::frame, force, moment);
    }

    @Override
    public void define(Definition part) {
        for (Station station : stations) {
            Load load = Load.on(station.frame())
                    .force(over(station, force))
                    .moment(over(station, moment))
                    .in(axes.apply(station));
            part.include("at " + Numbers.brief(station.distance()) + " m", load);
        }
    }

    private static VectorSignal over(Station station, Function<Station, VectorSignal> perLength) {
        VectorSignal intensity = perLength.apply(station);
        return now -> intensity.at(now).multiply(now.constant(station.length()));
    }
}
