package org.spanwise.examples.rotor;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.strip.Airloads;
import org.spanwise.aero.strip.Stability;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Vector3;

/** The high-altitude wing of Patil, Hodges and Cesnik (2001), at zero incidence, with a twisting moment at its tip. */
public final class SlenderWing {
    /** The moment of a full command, N·m. */
    public static final double FULL_MOMENT = 50;

    /** The speed of the stream, m/s. */
    public final Parameter airspeed = Parameter.of("airspeed", 0);

    /** The torsional stiffness as a multiple of its nominal 10 kN·m². */
    public final Parameter torsion = Parameter.of("torsional stiffness factor", 1);

    /** An upward wind, m/s. */
    public final Input gust = Input.of("gust", 0);

    /** The control moment, as a fraction of the full one. */
    public final Input command = Input.of("control moment", 0);

    /** The twist and the height of the tip. */
    public final List<Output> sensors;

    public final Model model;

    /** Builds the wing in the air of 20 km. */
    public SlenderWing() {
        // The air does not damp bending in the wing's plane, which has no part in this flutter.
        Section section = Section.rigid()
                .torsion(1e4)
                .bending(2e4, 4e6)
                .mass(0.75)
                .rotaryInertia(0.1, 0, 0.1)
                .damping(Strain.LAG, 5e-4);
        Atmosphere air = Atmosphere.SEA_LEVEL.density(0.0889).stream(
                now -> new Vector3(Real.ZERO, airspeed.at(now).negate(), gust.at(now)));
        Model.Builder builder = Model.builder();
        Beam wing = builder.add(
                "wing",
                Beam.straight(16, section)
                        .elements(3)
                        .stiffnessFactor(Strain.TORSION, torsion)
                        .clampedTo(Frame.GROUND));
        builder.add(
                "air",
                Airloads.on(wing.stations(), Planform.of(1, Airfoil.thin()).axis(0.5), air)
                        .unsteady());
        builder.add(
                "actuator",
                Load.on(wing.tip())
                        .moment(VectorSignal.of(new Vector3D(FULL_MOMENT, 0, 0), command))
                        .in(wing.tip()));
        sensors = List.of(
                builder.output("tip twist (deg)", wing.rotation(16).x().map(Real::toDegrees)),
                builder.output("tip height (m)", wing.displacement(16).z()));
        model = builder.build();
    }

    /** Returns the onset of flutter, at a multiple of the nominal torsional stiffness near 1. */
    public Stability.Onset flutter(double stiffness) {
        return Stability.search(model.initialState().with(torsion, stiffness), 3, airspeed, 29, 35)
                .flutter()
                .orElseThrow();
    }

    /** Returns a loop designed for an airspeed, m/s. With only 12 states it would excite the higher torsion modes. */
    public GustLoop loop(double speed) {
        return GustLoop.about(
                Steady.solve(model.initialState().with(airspeed, speed)), gust, List.of(command), sensors, 20, 10);
    }
}
