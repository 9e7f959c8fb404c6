package org.spanwise.aero.wake;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Planform;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.aero.internal.element.SectionLoad;
import org.spanwise.aero.internal.element.Stretch;
import org.spanwise.aero.internal.lattice.Lattice;
import org.spanwise.aero.internal.lattice.Lines;
import org.spanwise.aero.internal.lattice.Surface;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Station;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.Coupling;

/**
 * Airloads from lifting surfaces and the free vortex wake that they shed, for wings and rotors. Add it to a model, then
 * couple a {@link #start started} wake to a transient. A transient that does not is refused, and a steady
 * state, in which the wake has no part, carries a caution.
 *
 * <p>Each surface is a flat vortex lattice, corrected strip by strip to its airfoil's lift, with that airfoil's drag and
 * moment added; the correction lags by about a chord of travel. The vorticity that leaves the trailing edges is carried by
 * markers that move with the flow, and acts on itself as vortex particles, through a fast multipole method. The flow is
 * otherwise incompressible and inviscid: there is no thickness, ground or separated wake, and cores do not diffuse.
 * Immutable.
 */
public final class FreeWake implements Component {
    private final Atmosphere air;
    private final Choices options;
    private final List<Station> stations;
    private final Unknown elapsed = Unknown.integral("elapsed time", 1);
    private final List<Input> loads = new ArrayList<>();

    private static final class Choices extends Options<Choices> {
        List<Surface> surfaces = List.of();
        int panels = 2;
        /** Zero stands for the default, which depends on the surfaces. */
        double core;

        double age = Double.POSITIVE_INFINITY;
        double tolerance = 1e-3;
        int threads = 1;
    }

    private FreeWake(Atmosphere air, Choices options) {
        this.air = air;
        this.options = options;
        stations = options.surfaces.stream()
                .flatMap(surface -> surface.stations().stream())
                .toList();
        for (int strip = 1; strip <= stations.size(); strip++) {
            for (String name : List.of("force x", "force y", "force z", "moment x", "moment y", "moment z")) {
                loads.add(Input.of("wake " + name + " on strip " + strip, 0));
            }
        }
    }

    private FreeWake with(Consumer<Choices> change) {
        return new FreeWake(air, options.with(change));
    }

    /** Returns a wake with no surfaces yet. */
    public static FreeWake in(Atmosphere air) {
        return new FreeWake(air, new Choices());
    }

    /** Adds a flexible surface, with a strip for each station that the planform covers. */
    public FreeWake surface(List<Station> stations, Planform planform) {
        return and(new Surface(Stretch.covered(stations, planform), planform));
    }

    /**
     * Adds a rigid surface along a frame's x axis, with its leading edge towards y. The planform must have an end. The
     * strips narrow towards both ends, where the load changes fastest.
     */
    public FreeWake surface(Frame root, Planform planform, int strips) {
        Require.within("strips", strips, 1, 1000);
        double span = Require.finite("the end of a rigid surface's planform", planform.end()) - planform.start();
        DoubleUnaryOperator place = strip -> planform.start() + span * (1 - Math.cos(Math.PI * strip / strips)) / 2;
        List<Stretch> stretches = new ArrayList<>();
        for (int strip = 0; strip < strips; strip++) {
            double from = place.applyAsDouble(strip);
            double middle = place.applyAsDouble(strip + 0.5);
            double to = place.applyAsDouble(strip + 1);
            stretches.add(new Stretch(new Station(root.offset(middle, 0, 0), middle, to - from), from, to));
        }
        return and(new Surface(stretches, planform));
    }

    /** Sets the number of panels along the chord. The default is 2; pitching moments in fast motion need more. */
    public FreeWake panels(int count) {
        return with(copy -> copy.panels = Require.within("count", count, 1, 64));
    }

    /** Sets the particles' core radius, m, which is the wake's resolution. The default is half the widest chord. */
    public FreeWake core(double radius) {
        return with(copy -> copy.core = Require.positive("radius", radius));
    }

    /**
     * Drops the wake that is older than a time, s, which bounds the cost of a step. By default all is kept. Keep several
     * radii or spans of it: a hovering rotor cut off at three turns has over a tenth too much thrust.
     */
    public FreeWake age(double time) {
        return with(copy -> copy.age = Require.positive("time", time));
    }

    /** Sets the {@linkplain Particles#tolerance tolerance} of the far field. */
    public FreeWake tolerance(double tolerance) {
        return with(copy -> copy.tolerance = Particles.checkedTolerance(tolerance));
    }

    /** Sets the number of threads that move the wake, which does not change the result. */
    public FreeWake threads(int count) {
        return with(copy -> copy.threads = Require.within("count", count, 1, 1024));
    }

    /**
     * Starts the wake of one run, impulsively, with its own time step in seconds. For a rotor 10° to 15° of azimuth will
     * do, and for a wing the time to travel a panel or a few.
     */
    public Run start(double step) {
        Require.positive("step", step);
        Require.atLeast("the number of surfaces", options.surfaces.size(), 1);
        double radius = options.core > 0
                ? options.core
                : options.surfaces.stream()
                                .mapToDouble(Surface::widestChord)
                                .max()
                                .orElseThrow()
                        / 2;
        int rows = (int) Math.max(2, Math.min(Integer.MAX_VALUE, Math.ceil(options.age / step)));
        return new Run(new Lattice.Options(options.panels, radius, step, rows, options.tolerance, options.threads));
    }

    /** Returns the stations of all surfaces, in the order added. */
    public List<Station> stations() {
        return stations;
    }

    /** Returns the force per length at one of the {@link #stations()}, in its own axes, N/m. */
    public VectorSignal forcePerLength(Station station) {
        int strip = Require.atLeast("the station's place among the wake's", stations.indexOf(station), 0);
        return now -> load(now, 6 * strip).multiply(1 / station.length());
    }

    /** Returns the total force in a frame's axes, N. */
    public VectorSignal force(Frame axes) {
        return now -> IntStream.range(0, stations.size())
                .mapToObj(strip -> now.pose(stations.get(strip).frame(), axes)
                        .orientation()
                        .rotate(load(now, 6 * strip)))
                .reduce(Vector3.ZERO, Vector3::add);
    }

    /** Returns the total moment about a frame's origin, in its axes, N·m. */
    public VectorSignal moment(Frame about) {
        return now -> {
            Vector3 sum = Vector3.ZERO;
            for (int strip = 0; strip < stations.size(); strip++) {
                Pose pose = now.pose(stations.get(strip).frame(), about);
                sum = sum.add(pose.position().cross(pose.orientation().rotate(load(now, 6 * strip))))
                        .add(pose.orientation().rotate(load(now, 6 * strip + 3)));
            }
            return sum;
        };
    }

    @Override
    public void define(Definition part) {
        // A rigid wing would otherwise leave its model with nothing to integrate.
        part.unknowns(elapsed);
        part.equations(now -> {
            now.add(elapsed, elapsed.rateAt(now).subtract(1));
            // Reading the stream makes its parameters and inputs the model's, though only the coupling uses them.
            air.stream().at(now);
        });
        for (int strip = 0; strip < stations.size(); strip++) {
            Frame frame = stations.get(strip).frame();
            int first = 6 * strip;
            part.equations(now -> now.applyLoad(
                    frame,
                    load(now, first).multiply(now.loadFactor()),
                    load(now, first + 3).multiply(now.loadFactor())));
            Signal mach = now -> {
                Vector3 flow = air.flowPast(now, frame, Vector3.ZERO);
                return SectionLoad.speed(flow.y(), flow.z()).multiply(1 / air.speedOfSound());
            };
            part.include("strip " + (strip + 1), place -> FlowLimits.incompressible(place, mach));
        }
        part.needs(
                loads,
                "A free wake loads only a transient that couples it: pass wake.start(step).coupling() to Transient.couple.");
    }

    private Vector3 load(Context now, int first) {
        return Vector3.of(axis -> loads.get(first + axis).at(now));
    }

    private FreeWake and(Surface surface) {
        return with(copy -> copy.surfaces = Lists.plus(copy.surfaces, surface));
    }

    private List<Signal> signals() {
        List<VectorSignal> vectors = new ArrayList<>();
        for (Station station : stations) {
            Frame frame = station.frame();
            Function<Context, Quaternion> turn =
                    now -> now.pose(frame, Frame.GROUND).orientation();
            vectors.add(frame.position());
            vectors.add(now -> turn.apply(now).axis(0));
            vectors.add(now -> turn.apply(now).axis(1));
            vectors.add(now -> turn.apply(now).rotate(now.velocity(frame).linear()));
            vectors.add(now -> turn.apply(now).rotate(now.velocity(frame).angular()));
        }
        vectors.add(air.stream());
        return vectors.stream()
                .flatMap(vector -> Stream.of(vector.x(), vector.y(), vector.z()))
                .toList();
    }

    /** The wake of one transient, which changes as that runs. It serves one thread. */
    public final class Run {
        private final Lattice.Options resolution;
        private final Lattice lattice;

        private Run(Lattice.Options resolution) {
            this.resolution = resolution;
            lattice = new Lattice(options.surfaces, air, resolution);
        }

        /** Returns what joins the wake to a transient. It is sub-iterated unless {@link Coupling#staggered()} is asked of it. */
        public Coupling coupling() {
            return Coupling.of("free wake", signals(), loads, lattice).step(resolution.step());
        }

        /** Returns the vorticity of the surfaces and their wakes after the last step, in ground axes. */
        public Particles particles() {
            Lines.Cloud cloud = lattice.particles();
            return new Particles(
                    cloud.positions, cloud.strengths, resolution.core(), options.tolerance, options.threads);
        }
    }
}
