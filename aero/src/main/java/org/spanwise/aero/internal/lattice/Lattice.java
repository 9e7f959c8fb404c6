package org.spanwise.aero.internal.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.internal.multipole.VortexField;
import org.spanwise.autodiff.Kernel;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.transients.ExternalLoad;

/**
 * The unsteady vortex-lattice method as an external load. The wake moves once in each step, in the flow of the state last
 * accepted; only the surfaces and the wake just behind them are solved again when a step is repeated.
 */
public final class Lattice implements ExternalLoad {
    /** Rows of the wake whose influence follows the surfaces through the repeats of a step. */
    private static final int NEAR_ROWS = 4;

    private static final int STARTING_CORRECTIONS = 8;
    private static final int MOST_MARKERS = 1_000_000;

    private final List<Wing> wings;
    private final Options options;
    private final Kernel wind;
    private final int unknowns;
    private final Excursions excursions;
    private List<Placement> tried = List.of();
    private List<Placement> accepted = List.of();
    private final List<Vector3D> farField = new ArrayList<>();
    private Vector3D triedStream = Vector3D.ZERO;
    private Vector3D stream = Vector3D.ZERO;
    private double[] flowAtMarkers = new double[0];
    private double time;
    private double triedTime;
    private double triedStep = Double.NaN;
    private double lastStep;

    /** Panels along the chord, the particles' core and the nominal step in SI units, and the limits of the wake. */
    public record Options(int panels, double core, double step, int rows, double tolerance, int threads) {}

    public Lattice(List<Surface> surfaces, Atmosphere air, Options options) {
        this.options = options;
        excursions = new Excursions(air);
        Map<Airfoil, Kernel> compiled = new HashMap<>();
        wings = surfaces.stream()
                .map(surface -> new Wing(surface, options.panels, air, compiled))
                .toList();
        wind = Kernel.compile(
                4, in -> air.wind().at(new Vector3(in[0], in[1], in[2]), in[3]).toArray());
        unknowns = Require.within(
                "the number of panels",
                wings.stream().mapToInt(wing -> wing.strips * wing.panels).sum(),
                1,
                4000);
    }

    /** The signals are those of each station in turn, and then the stream; the loads are six for each station. */
    @Override
    public void evaluate(double time, double step, double[] signals, double[] loads) {
        if (step == 0 && !accepted.isEmpty()) {
            throw new IllegalStateException(
                    "A wake serves one run. Start another for a new transient, or go on with a Stepper.");
        }
        double[] given = signals.clone();
        triedTime = time;
        triedStream = new Vector3D(Arrays.copyOfRange(given, given.length - 3, given.length));
        List<Placement> places = new ArrayList<>();
        int first = 0;
        for (Wing wing : wings) {
            Placement place = new Placement(wing.surface, wing.panels, given, first);
            place.trail(point -> air(point, time, triedStream), options.step);
            places.add(place);
            first += Surface.SIGNALS * wing.strips;
        }
        tried = places;
        if (step != triedStep) {
            triedStep = step;
            moveWake(step);
        }
        Lu influence = influence();
        for (int pass = step == 0 ? STARTING_CORRECTIONS : 0; pass >= 0; pass--) {
            solve(influence, loads);
            if (pass > 0) {
                wings.forEach(Wing::applyCorrection);
            }
        }
    }

    @Override
    public void accept() {
        for (int w = 0; w < wings.size(); w++) {
            wings.get(w).accept(tried.get(w), triedStep, options.rows);
            Arrays.stream(wings.get(w).readings).forEach(excursions::add);
        }
        excursions.accept(triedTime);
        accepted = tried;
        time = triedTime;
        stream = triedStream;
        lastStep = triedStep;
        triedStep = Double.NaN;
        flowAtMarkers = new double[0];
    }

    @Override
    public List<Caution> cautions() {
        return excursions.cautions();
    }

    /** Returns the vorticity of the surfaces and their wakes as last accepted. */
    public Lines.Cloud particles() {
        Lines lines = new Lines();
        for (int w = 0; w < accepted.size(); w++) {
            Wing wing = wings.get(w);
            accepted.get(w).addRings(wing.acceptedRings(), lines);
            wing.wake.addLink(accepted.get(w).corners[wing.panels], 0, lines);
            wing.wake.addLines(0, Integer.MAX_VALUE, 0, 0, lines);
        }
        return lines.particles(options.core);
    }

    private Vector3D air(Vector3D point, double when, Vector3D uniform) {
        return new Vector3D(wind.evaluate(point.getX(), point.getY(), point.getZ(), when)).add(uniform);
    }

    private void moveWake(double step) {
        List<Vector3D> markers = new ArrayList<>();
        wings.forEach(wing -> wing.wake.addMarkers(markers));
        if (markers.size() > MOST_MARKERS) {
            throw new SolverException("The wake has passed the limit of " + MOST_MARKERS + " markers at t = "
                    + Numbers.brief(time) + ". Limit its age.");
        }
        if (flowAtMarkers.length != 3 * markers.size()) {
            Lines.Cloud cloud = particles();
            double[] points = markers.stream()
                    .flatMapToDouble(marker -> Arrays.stream(marker.toArray()))
                    .toArray();
            flowAtMarkers = VortexField.at(
                    points,
                    cloud.positions,
                    cloud.strengths,
                    cloud.positions.length / 3,
                    options.core,
                    options.tolerance,
                    options.threads);
        }
        Iterator<Vector3D> velocities = IntStream.range(0, markers.size())
                .mapToObj(i -> air(markers.get(i), time, stream)
                        .add(new Vector3D(flowAtMarkers[3 * i], flowAtMarkers[3 * i + 1], flowAtMarkers[3 * i + 2])))
                .iterator();
        Lines far = new Lines();
        for (int w = 0; w < wings.size(); w++) {
            Wing wing = wings.get(w);
            wing.moved = wing.wake.moved(velocities, step, lastStep);
            wing.moved.addLines(NEAR_ROWS, Integer.MAX_VALUE, tried.get(w).core, options.core, far);
        }
        farField.clear();
        forEachPanel((wing, place, strip, row, index) -> {
            farField.add(far.velocityAt(controlPoint(place, strip, row)));
            farField.add(far.velocityAt(loadPoint(place, strip, row)));
        });
    }

    private Lu influence() {
        Vector3D[] points = new Vector3D[unknowns];
        Vector3D[] normals = new Vector3D[unknowns];
        forEachPanel((wing, place, strip, row, index) -> {
            points[index] = controlPoint(place, strip, row);
            normals[index] = place.area(strip).normalize();
        });
        Matrix matrix = Matrix.zero(unknowns, unknowns);
        Lines ring = new Lines();
        forEachPanel((wing, place, strip, row, index) -> {
            ring.clear();
            place.addRing(strip, row, 1, ring);
            for (int i = 0; i < unknowns; i++) {
                matrix.set(i, index, ring.velocityAt(points[i]).dotProduct(normals[i]));
            }
        });
        Lu solver = Lu.of(matrix);
        if (solver.singularColumn() >= 0) {
            throw singular();
        }
        return solver;
    }

    private void solve(Lu influence, double[] loads) {
        Lines near = new Lines();
        for (int w = 0; w < wings.size(); w++) {
            Placement place = tried.get(w);
            wings.get(w).moved.addLink(place.corners[place.panels], place.core, near);
            wings.get(w).moved.addLines(0, NEAR_ROWS, place.core, options.core, near);
            wings.get(w).rings = new double[place.panels][place.surface.strips()];
        }
        double[] upwash = new double[unknowns];
        forEachPanel((wing, place, strip, row, index) -> {
            Vector3D point = controlPoint(place, strip, row);
            Vector3D flow = flowPast(place, strip, point).add(farField.get(2 * index));
            Vector3D normal = place.area(strip).normalize();
            Vector3D span = normal.crossProduct(place.chord(strip)).normalize();
            upwash[index] = -wing.upwash(strip, normal, span, flow)
                    - near.velocityAt(point).dotProduct(normal);
        });
        double[] circulation = influence.solve(upwash);
        if (!Double.isFinite(Arrays.stream(circulation).sum())) {
            throw singular();
        }
        forEachPanel((wing, place, strip, row, index) -> wing.rings[row][strip] = circulation[index]);
        for (int w = 0; w < wings.size(); w++) {
            tried.get(w).addRings(wings.get(w).rings, near);
        }
        double[] rate = rateWeights();
        Vector3D[] flows = new Vector3D[options.panels];
        forEachPanel((wing, place, strip, row, index) -> {
            Vector3D point = loadPoint(place, strip, row);
            flows[row] = flowPast(place, strip, point)
                    .add(farField.get(2 * index + 1))
                    .add(near.velocityAt(point));
            if (row == flows.length - 1) {
                wing.load(place, strip, flows, rate, loads, 6 * (index / flows.length));
            }
        });
    }

    /** The backward difference of second order, once there are steps enough. */
    private double[] rateWeights() {
        if (triedStep == 0) {
            return new double[3];
        }
        double ratio = lastStep == 0 ? 0 : triedStep / lastStep;
        double earlier = ratio * ratio / (1 + ratio) / triedStep;
        return new double[] {(1 + ratio) / triedStep - earlier, -(1 + ratio) / triedStep, earlier};
    }

    private Vector3D flowPast(Placement place, int strip, Vector3D point) {
        return air(point, triedTime, triedStream).subtract(place.velocity(strip, point));
    }

    private static Vector3D controlPoint(Placement place, int strip, int row) {
        return place.point(strip, (row + 0.75) / place.panels);
    }

    private static Vector3D loadPoint(Placement place, int strip, int row) {
        return place.point(strip, (row + 0.25) / place.panels);
    }

    private SolverException singular() {
        return new SolverException("The vortex lattice has no finite solution at t = " + Numbers.brief(triedTime)
                + ". Look for surfaces that coincide, or a wind or airfoil that is not finite.");
    }

    private interface PanelVisitor {
        void visit(Wing wing, Placement place, int strip, int row, int index);
    }

    private void forEachPanel(PanelVisitor visitor) {
        int index = 0;
        for (int w = 0; w < wings.size(); w++) {
            for (int strip = 0; strip < wings.get(w).strips; strip++) {
                for (int row = 0; row < options.panels; row++) {
                    visitor.visit(wings.get(w), tried.get(w), strip, row, index++);
                }
            }
        }
    }
}
