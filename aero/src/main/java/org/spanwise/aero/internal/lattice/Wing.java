package org.spanwise.aero.internal.lattice;

import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.Coefficients;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;

/** One surface through a run: its wake, its circulation now and before, and its viscous correction. */
final class Wing {
    /** The boundary layer follows a change within about this many chords of travel. */
    private static final double VISCOUS_LAG = 1;

    final Surface surface;
    final int panels;
    final int strips;

    /** The ring circulations of the step being tried, by row and then by strip. */
    double[][] rings;

    /** The wake as last accepted, and moved on to the end of the step being tried. */
    Sheet wake = new Sheet();

    Sheet moved = wake;

    /** What each strip met in the step last tried. */
    final Excursions.Reading[] readings;

    private final Atmosphere air;
    private final List<Airfoil> sections;
    private final Kernel[] airfoils;
    private double[][] lastRings;
    private double[][] earlierRings;

    /** The upwash added at each strip, over the speed, so that the lattice has the airfoil's lift and not a plate's. */
    private final double[] viscousCorrection;

    private final double[] targetCorrection;
    private final double[] chordsASecond;

    Wing(Surface surface, int panels, Atmosphere air, Map<Airfoil, Kernel> compiled) {
        this.surface = surface;
        this.panels = panels;
        this.air = air;
        strips = surface.strips();
        rings = new double[panels][strips];
        lastRings = new double[panels][strips];
        earlierRings = new double[panels][strips];
        viscousCorrection = new double[strips];
        targetCorrection = new double[strips];
        chordsASecond = new double[strips];
        readings = new Excursions.Reading[strips];
        sections = surface.stations().stream()
                .map(station -> surface.planform.airfoilAt(station.distance()))
                .toList();
        airfoils = sections.stream()
                .map(airfoil -> compiled.computeIfAbsent(airfoil, Wing::compile))
                .toArray(Kernel[]::new);
    }

    private static Kernel compile(Airfoil airfoil) {
        return Kernel.compile(3, in -> {
            Coefficients c = airfoil.at(in[0], in[1], in[2]);
            return new Real[] {c.lift(), c.drag(), c.moment()};
        });
    }

    /** Returns the flow that the rings must cancel at a control point, given the flow past it. */
    double upwash(int strip, Vector3D normal, Vector3D span, Vector3D flow) {
        return flow.dotProduct(normal)
                + viscousCorrection[strip] * flow.crossProduct(span).getNorm();
    }

    /**
     * Writes a strip's force and moment about its station, in the station's axes.
     *
     * @param flows the flow past the front of each of its rings
     * @param rate the weights that give a rate from the present, last and earlier values
     */
    void load(Placement place, int strip, Vector3D[] flows, double[] rate, double[] loads, int at) {
        Vector3D origin = place.origin(strip);
        Vector3D area = place.area(strip);
        Vector3D force = Vector3D.ZERO;
        Vector3D moment = Vector3D.ZERO;
        Vector3D mean = Vector3D.ZERO;
        for (int row = 0; row < panels; row++) {
            double bound = rings[row][strip] - (row > 0 ? rings[row - 1][strip] : 0);
            Vector3D line = place.corners[row][strip + 1].subtract(place.corners[row][strip]);
            Vector3D lift = flows[row].crossProduct(line).scalarMultiply(air.density() * bound);
            // The last ring lies partly behind the surface, where pressure pushes on nothing.
            double cover = row + 1 < panels ? 1 : 0.75;
            double growth =
                    rate[0] * rings[row][strip] + rate[1] * lastRings[row][strip] + rate[2] * earlierRings[row][strip];
            Vector3D push = area.scalarMultiply(air.density() * growth * cover / panels);
            force = force.add(lift).add(push);
            moment = moment.add(place.point(strip, (row + 0.25) / panels)
                            .subtract(origin)
                            .crossProduct(lift))
                    .add(place.point(strip, (row + 0.25 + cover / 2) / panels)
                            .subtract(origin)
                            .crossProduct(push));
            mean = mean.add(1.0 / panels, flows[row]);
        }
        Vector3D[] profile = profileLoad(place, strip, mean);
        force = force.add(profile[0]);
        moment = moment.add(place.point(strip, 0.25).subtract(origin).crossProduct(profile[0]))
                .add(profile[1]);
        for (int axis = 0; axis < 3; axis++) {
            loads[at + axis] = force.dotProduct(place.axis(strip, axis));
            loads[at + 3 + axis] = moment.dotProduct(place.axis(strip, axis));
        }
    }

    /**
     * Reads the airfoil at the angle that would give a plate the strip's circulation, as van Dam (2002) does. Returns the
     * force and moment that the lattice lacks. Far past stall and in reversed flow no wake leaves the trailing edge, so
     * there the lift too comes straight from the airfoil.
     */
    private Vector3D[] profileLoad(Placement place, int strip, Vector3D flow) {
        double chord = place.chord(strip).getNorm();
        double area = place.area(strip).getNorm();
        Vector3D back = place.chord(strip).scalarMultiply(1 / chord);
        Vector3D up = place.area(strip).scalarMultiply(1 / area);
        double rearward = flow.dotProduct(back);
        double upward = rings[panels - 1][strip] / (Math.PI * chord)
                - viscousCorrection[strip]
                        * flow.crossProduct(up.crossProduct(back)).getNorm();
        double speed = Math.hypot(rearward, upward) + Double.MIN_NORMAL;
        double angle = Math.atan2(upward, rearward);
        readings[strip] = new Excursions.Reading(sections.get(strip), angle, speed, chord, area);
        double[] c = airfoils[strip].evaluate(
                angle, speed / air.speedOfSound(), speed * chord * air.density() / air.viscosity());
        double attached = Math.max(0, Math.min(1, 2 * rearward / speed));
        targetCorrection[strip] = attached * c[0] / (2 * Math.PI) - upward / speed;
        chordsASecond[strip] = speed / chord;
        double flux = 0.5 * air.density() * speed * area;
        double lift = (1 - attached) * c[0];
        return new Vector3D[] {
            new Vector3D(flux * (c[1] * rearward - lift * upward), back, flux * (c[1] * upward + lift * rearward), up),
            up.crossProduct(back).scalarMultiply(flux * speed * chord * c[2])
        };
    }

    /** Gives the viscous correction at once the value that the last loads asked for. */
    void applyCorrection() {
        System.arraycopy(targetCorrection, 0, viscousCorrection, 0, strips);
    }

    void accept(Placement place, double step, int mostRows) {
        for (int strip = 0; strip < strips; strip++) {
            // Half at most, which keeps steep lift curves from overshooting.
            viscousCorrection[strip] += 0.5
                    * Math.tanh(2 * step * chordsASecond[strip] / VISCOUS_LAG)
                    * (targetCorrection[strip] - viscousCorrection[strip]);
        }
        earlierRings = lastRings;
        lastRings = rings;
        wake = moved;
        wake.shed(place.corners[panels], rings[panels - 1], mostRows);
    }

    double[][] acceptedRings() {
        return lastRings;
    }
}
