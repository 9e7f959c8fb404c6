package org.spanwise.aero.strip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.internal.element.Stretch;
import org.spanwise.aero.rotor.Inflow;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Station;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;

/**
 * Strip-theory loads on the stations of a flexible wing or blade. They are part of the model's equations, so equilibria,
 * modes, transients and linearisations all include them.
 *
 * <p>Each strip is a two-dimensional section in the flow across its span, at any angle. A station's y axis points to the
 * leading edge, and the planform says where along the chord the station lies. Strips do not feel one another: there is no
 * tip loss, and no downwash unless an {@link Inflow} is given. Immutable.
 */
public final class Airloads implements Component {
    private final List<Station> stations;
    private final Planform planform;
    private final Atmosphere air;
    private final Choices options;
    private final List<Strip> strips = new ArrayList<>();

    private static final class Choices extends Options<Choices> {
        Signal pitch = Signal.of(0);

        @Nullable
        Inflow inflow;

        @Nullable
        Lags lags;
    }

    private Airloads(List<Station> stations, Planform planform, Atmosphere air, Choices options) {
        this.stations = stations;
        this.planform = planform;
        this.air = air;
        this.options = options;
        for (Stretch stretch : Stretch.covered(stations, planform)) {
            strips.add(new Strip(
                    stretch.station(), stretch.width(), planform, air, options.pitch, options.inflow, options.lags));
        }
    }

    private Airloads with(Consumer<Choices> change) {
        return new Airloads(stations, planform, air, options.with(change));
    }

    /**
     * Returns quasi-steady loads: each section has at once the steady load for the flow past its station. Pitch rate
     * plays no part, so use {@link #unsteady()} for flutter.
     */
    public static Airloads on(List<Station> stations, Planform planform, Atmosphere air) {
        return new Airloads(List.copyOf(stations), planform, air, new Choices());
    }

    /** Uses Theodorsen's (1935) unsteady theory with three lag states a strip, which follow his function within 0.5%. */
    public Airloads unsteady() {
        return unsteady(3);
    }

    /**
     * Uses Theodorsen's theory: the flow at three quarters of the chord, the air's apparent mass, and the lag of the shed
     * wake. Two, three and four states a strip follow his function within 1.7%, 0.5% and 0.2%; none leaves out the lag.
     * The flow is taken as attached and incompressible in the unsteady terms, and a gust as reaching the whole chord at
     * once. The states start at zero, as for a wing started impulsively.
     */
    public Airloads unsteady(int states) {
        return with(copy -> copy.lags = Lags.of(states));
    }

    /** Adds a rotor's induced flow, and drives it by these loads. Give all blades the same one, and add it to the model. */
    public Airloads inflow(Inflow inflow) {
        return with(copy -> copy.inflow = inflow);
    }

    /** Pitches the airfoils nose up about the stations, rad, without turning the structure. Its rate has no effect. */
    public Airloads pitch(Signal angle) {
        return with(copy -> copy.pitch = angle);
    }

    /** Returns the total force in a frame's axes, N. */
    public VectorSignal force(Frame axes) {
        return now -> strips.stream()
                .map(strip -> now.pose(strip.frame(), axes)
                        .orientation()
                        .rotate(strip.load(now).force()))
                .reduce(Vector3.ZERO, Vector3::add);
    }

    /** Returns the total moment about a frame's origin, in its axes, N·m. */
    public VectorSignal moment(Frame about) {
        return now -> {
            Vector3 sum = Vector3.ZERO;
            for (Strip strip : strips) {
                Pose pose = now.pose(strip.frame(), about);
                Strip.Load load = strip.load(now);
                sum = sum.add(pose.position().cross(pose.orientation().rotate(load.force())))
                        .add(pose.orientation().axis(0).multiply(load.moment()));
            }
            return sum;
        };
    }

    /** Returns the force per length at a station, in its own axes, N/m. The station must lie on the planform. */
    public VectorSignal forcePerLength(Station station) {
        Strip strip = strip(station);
        return now -> strip.load(now).force().multiply(1 / strip.width());
    }

    /** Returns the angle of attack that sets the lift at a station, rad. The station must lie on the planform. */
    public Signal angleOfAttack(Station station) {
        Strip strip = strip(station);
        return now -> strip.load(now).angle();
    }

    @Override
    public void define(Definition part) {
        for (int i = 0; i < strips.size(); i++) {
            part.include("strip " + (i + 1), strips.get(i));
        }
    }

    private Strip strip(Station station) {
        return strips.stream()
                .filter(strip -> strip.frame().equals(station.frame()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "The station at " + Numbers.brief(station.distance()) + " m carries none of these loads"));
    }
}
