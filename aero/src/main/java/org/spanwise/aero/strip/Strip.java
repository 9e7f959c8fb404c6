package org.spanwise.aero.strip;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.internal.element.SectionLoad;
import org.spanwise.aero.rotor.Inflow;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Station;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/** The airloads on one station. Its data enter as constants that are never folded, so all strips share a kernel. */
final class Strip implements Component {
    /** A least speed, m/s, which leaves the lag states determined in still air. */
    private static final double DRAUGHT = 1e-3;

    private final Station station;
    private final double width;
    private final double chord;
    private final double twist;
    private final double axis;
    private final Airfoil airfoil;
    private final Atmosphere air;
    private final Signal pitch;
    private final @Nullable Inflow inflow;
    private final @Nullable Lags lags;
    private final List<Unknown> states;

    /** The force in the station's axes, the moment about its span, and what the lag states follow. */
    record Load(Vector3 force, Real moment, Real angle, Real upwash, Real speed, StripLimits.Flow flow) {}

    Strip(
            Station station,
            double width,
            Planform planform,
            Atmosphere air,
            Signal pitch,
            @Nullable Inflow inflow,
            @Nullable Lags lags) {
        this.station = station;
        this.width = width;
        this.air = air;
        this.pitch = pitch;
        this.inflow = inflow;
        this.lags = lags;
        chord = planform.chordAt(station.distance());
        twist = planform.twistAt(station.distance());
        airfoil = planform.airfoilAt(station.distance());
        axis = planform.axis();
        states = IntStream.rangeClosed(1, lags == null ? 0 : lags.poles().size())
                .mapToObj(i -> Unknown.of("lagged upwash " + i, 10))
                .toList();
    }

    Frame frame() {
        return station.frame();
    }

    double width() {
        return width;
    }

    @Override
    public void define(Definition part) {
        part.unknowns(states.toArray(new Unknown[0]));
        new StripLimits(airfoil, air, chord, width).declare(part, now -> load(now).flow, lags != null);
        part.equations(now -> {
            Load load = load(now);
            now.applyLoad(
                    frame(),
                    load.force.multiply(now.loadFactor()),
                    new Vector3(load.moment.multiply(now.loadFactor()), Real.ZERO, Real.ZERO));
            for (int i = 0; lags != null && i < states.size(); i++) {
                Unknown state = states.get(i);
                Real decay = load.speed
                        .add(DRAUGHT)
                        .multiply(now.constant(2 * lags.poles().get(i) / chord));
                now.add(
                        state,
                        state.rateAt(now).add(decay.multiply(state.at(now).subtract(load.upwash))));
            }
            if (inflow != null) {
                Pose pose = now.pose(frame(), inflow.hub());
                inflow.addLift(
                        now,
                        pose.position(),
                        pose.orientation().rotate(load.force).z());
            }
        });
    }

    Load load(Context now) {
        Vector3 flow = air.flowPast(now, frame(), Vector3.ZERO);
        if (inflow != null) {
            Pose pose = now.pose(frame(), inflow.hub());
            flow = flow.subtract(
                    pose.orientation().unrotate(new Vector3(Real.ZERO, Real.ZERO, inflow.at(now, pose.position()))));
        }
        Real incidence = pitch.at(now).add(now.constant(twist));
        Vector3 forward = new Vector3(Real.ZERO, incidence.cos(), incidence.sin());
        Vector3 up = new Vector3(Real.ZERO, forward.z().negate(), forward.y());
        Real c = now.constant(chord);
        Real rearward = flow.dot(forward).negate();
        Real upwash = flow.dot(up);
        Real speed = SectionLoad.speed(rearward, upwash);
        Real effective = upwash;
        Real apparentLift = Real.ZERO;
        Real apparentMoment = Real.ZERO;
        if (lags != null) {
            Velocity velocity = now.velocity(frame());
            Real pitchRate = velocity.angular().x();
            upwash = upwash.add(pitchRate.multiply(now.constant((0.75 - axis) * chord)));
            effective = upwash;
            for (int i = 0; i < states.size(); i++) {
                effective = effective.subtract(upwash.subtract(states.get(i).at(now))
                        .multiply(lags.weights().get(i)));
            }
            // The air itself is taken as steady, so in these axes it only turns.
            Vector3 flowRate =
                    flow.add(velocity.linear()).cross(velocity.angular()).subtract(now.rateOf(velocity.linear()));
            Real pitchAcceleration = now.rateOf(pitchRate);
            Real middleAhead = now.constant((axis - 0.5) * chord);
            Real mass = now.constant(Math.PI * air.density() * chord * chord / 4);
            apparentLift = mass.multiply(flowRate.dot(up).subtract(pitchAcceleration.multiply(middleAhead)));
            apparentMoment = apparentLift
                    .multiply(middleAhead)
                    .subtract(mass.multiply(c)
                            .multiply(rearward.multiply(pitchRate)
                                    .multiply(0.25)
                                    .add(c.multiply(pitchAcceleration).multiply(1.0 / 32))));
        }
        SectionLoad section = SectionLoad.exact(airfoil, air, c, Real.ZERO, rearward, effective);
        Real length = now.constant(width);
        Vector3 force =
                forward.multiply(section.forward()).add(up.multiply(section.up().add(apparentLift)));
        Real moment = section.moment()
                .add(section.up().multiply(now.constant((axis - 0.25) * chord)))
                .add(apparentMoment);
        return new Load(
                force.multiply(length),
                moment.multiply(length),
                SectionLoad.angle(rearward, effective),
                upwash,
                speed,
                new StripLimits.Flow(rearward, effective));
    }
}
