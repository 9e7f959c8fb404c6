package org.spanwise.aero.rotor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.spanwise.aero.internal.element.Annulus;
import org.spanwise.aero.internal.element.InflowSearch;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** One pass of {@link MomentumTheory} over the disc. It keeps the inflow angles, from which derivatives follow. */
final class Sweep {
    static final int HUB_LOADS = 6;

    private static final double HIGH_INDUCTION = 0.4;
    private static final double SKEWED = Math.tan(Math.toRadians(30));
    private static final int ENOUGH_STATIONS = 10;
    private static final double AT_THE_END = 1e-9;

    /** A caution about the flow is raised once it affects this share of the disc. */
    private static final double NOTABLE_AREA = 0.1;

    final Rotor rotor;
    final OperatingPoint point;
    final int azimuths;
    private final MomentumTheory theory;
    private final double[] inflowAngles;
    private final double coneCosine;
    private final double coneSine;
    private final double[] windward;
    private final double[] up;

    Sweep(MomentumTheory theory, OperatingPoint point) {
        this.theory = theory;
        this.point = point;
        rotor = theory.rotor;
        if (point.options.shear != 0 && point.options.hubHeight <= rotor.radius()) {
            throw new IllegalArgumentException("The hub height of " + Numbers.brief(point.options.hubHeight)
                    + " m must exceed the radius of " + Numbers.brief(rotor.radius()) + " m");
        }
        azimuths = point.isAxisymmetric() ? 1 : theory.azimuths;
        inflowAngles = new double[azimuths * theory.annuli.length];
        coneCosine = Math.cos(rotor.preconeAngle());
        coneSine = Math.sin(rotor.preconeAngle());
        double level = Math.cos(point.options.yaw);
        windward = new double[] {
            level * Math.sin(point.options.tilt), Math.sin(point.options.yaw), level * Math.cos(point.options.tilt)
        };
        up = new double[] {Math.cos(point.options.tilt), 0, -Math.sin(point.options.tilt)};
    }

    Performance solve() {
        InflowSearch search = new InflowSearch();
        double[] out = new double[Annulus.OUTPUTS];
        double[] hub = new double[HUB_LOADS];
        List<Performance.Section> sections = new ArrayList<>(inflowAngles.length);
        Set<Performance.Caution> cautions = EnumSet.noneOf(Performance.Caution.class);
        double area = 0;
        double turbulent = 0;
        double ring = 0;
        double through = 0;
        Place place = new Place();
        for (int index = 0; index < inflowAngles.length; index++) {
            Rotor.Element element = place.moveTo(index);
            Arrays.fill(out, 0);
            if (place.isLoaded()) {
                balance(place, index, search, out);
                place.addToHub(hub, out[Annulus.NORMAL], out[Annulus.RESISTING], out[Annulus.MOMENT]);
                double share = element.radius() * element.width();
                double oncoming = place.in[Annulus.THROUGH];
                double induction = oncoming == 0 ? 0 : -out[Annulus.INDUCED] / oncoming;
                area += share;
                turbulent += induction > HIGH_INDUCTION && induction <= 1 ? share : 0;
                // Slow descent, at under a tenth of the induced speed, is still hover.
                ring += induction > 1 && induction < 10 ? share : 0;
                through += share * Math.abs(oncoming + out[Annulus.INDUCED]);
                if (!element.airfoil().covers(out[Annulus.ANGLE_OF_ATTACK], out[Annulus.MACH])) {
                    cautions.add(Performance.Caution.BEYOND_AIRFOIL_DATA);
                }
                if (place.in[Annulus.ACROSS] < 0) {
                    cautions.add(Performance.Caution.REVERSED_FLOW);
                }
                if (out[Annulus.MACH] >= 1) {
                    cautions.add(Performance.Caution.SUPERSONIC);
                }
            }
            sections.add(new Performance.Section(
                    element.radius(),
                    place.azimuth,
                    out[Annulus.NORMAL],
                    out[Annulus.RESISTING],
                    out[Annulus.MOMENT],
                    out[Annulus.ANGLE_OF_ATTACK],
                    out[Annulus.LIFT],
                    out[Annulus.DRAG],
                    out[Annulus.INDUCED],
                    out[Annulus.SWIRL],
                    out[Annulus.LOSS]));
        }
        if (theory.annuli.length < ENOUGH_STATIONS) {
            cautions.add(Performance.Caution.FEW_STATIONS);
        }
        if (turbulent > NOTABLE_AREA * area) {
            cautions.add(Performance.Caution.TURBULENT_WAKE);
        }
        if (ring > NOTABLE_AREA * area) {
            cautions.add(Performance.Caution.VORTEX_RING);
        }
        if (Math.abs(point.wind) * Math.hypot(windward[0], windward[1]) * area > SKEWED * through) {
            cautions.add(Performance.Caution.SKEWED_WAKE);
        }
        return new Performance(this, hub, sections, cautions, search.evaluations());
    }

    private void balance(Place place, int index, InflowSearch search, double[] out) {
        double[] in = place.in;
        Annulus annulus = theory.annuli[index % theory.annuli.length];
        if (rotor.usesSmallAngles() && in[Annulus.ACROSS] <= 0) {
            throw new IllegalArgumentException(
                    "Small-angle momentum theory needs a blade that advances into the air, but at " + place
                            + " it does not");
        }
        double undisturbed = rotor.usesSmallAngles()
                ? in[Annulus.THROUGH] / in[Annulus.ACROSS]
                : Math.atan2(in[Annulus.THROUGH] + 0.0, in[Annulus.ACROSS]);
        inflowAngles[index] = search.solve(annulus, in, undisturbed);
        in[Annulus.INFLOW_ANGLE] = inflowAngles[index];
        annulus.loads(in, out);
        if (!Double.isFinite(
                inflowAngles[index] + out[Annulus.NORMAL] + out[Annulus.RESISTING] + out[Annulus.MOMENT])) {
            throw new SolverException("Momentum theory found no finite balance at " + place + ", for " + point
                    + ". Check that the airfoil there is finite and continuous at every angle.");
        }
    }

    /** Returns, for each hub load, its derivatives by each chord, then each twist, then rate, wind and the two cyclics. */
    double[][] derivatives() {
        int count = theory.annuli.length;
        double[][] byVariable = new double[2 * count + 4][HUB_LOADS];
        double[][] slopes = new double[Annulus.RESULTS][Annulus.VARIABLES];
        double[] scratch = new double[Annulus.RESULTS * Annulus.VARIABLES];
        Place place = new Place();
        for (int index = 0; index < inflowAngles.length; index++) {
            Rotor.Element element = place.moveTo(index);
            if (place.isLoaded()) {
                int station = index % count;
                place.in[Annulus.INFLOW_ANGLE] = inflowAngles[index];
                theory.annuli[station].derivatives(place.in, scratch, slopes);
                place.addSlope(byVariable[station], slopes, Annulus.CHORD, 1);
                place.addSlope(byVariable[count + station], slopes, Annulus.PITCH, 1);
                place.addSlope(byVariable[2 * count], slopes, Annulus.ACROSS, element.radius() * coneCosine);
                place.addSlope(byVariable[2 * count + 1], slopes, Annulus.THROUGH, place.throughByWind);
                place.addSlope(byVariable[2 * count + 1], slopes, Annulus.ACROSS, place.acrossByWind);
                place.addCyclicSlopes(byVariable[2 * count + 2], byVariable[2 * count + 3], slopes);
            }
        }
        return byVariable;
    }

    /** One station at one azimuth. */
    private final class Place {
        final double[] in = new double[Annulus.INPUTS];
        double azimuth = Double.NaN;
        double throughByWind;
        double acrossByWind;
        private double cosine;
        private double sine;
        private Rotor.Element element = rotor.elements().get(0);

        Place() {
            in[Annulus.DENSITY] = point.options.air.density();
            in[Annulus.MACH_BY_SPEED] = 1 / point.options.air.speedOfSound();
            in[Annulus.REYNOLDS_BY_SPEED_AND_CHORD] = point.options.air.density() / point.options.air.viscosity();
        }

        Rotor.Element moveTo(int index) {
            int count = theory.annuli.length;
            if (index % count == 0) {
                int sector = index / count;
                azimuth = 2 * Math.PI * sector / azimuths;
                cosine = Math.cos(azimuth);
                sine = Math.sin(azimuth);
            }
            element = rotor.elements().get(index % count);
            double r = element.radius();
            double height = r * (coneCosine * cosine * up[0] + coneSine * up[2]);
            double profile =
                    point.options.shear == 0 ? 1 : Math.pow(1 + height / point.options.hubHeight, point.options.shear);
            throughByWind =
                    profile * (coneSine * (windward[0] * cosine + windward[1] * sine) - coneCosine * windward[2]);
            acrossByWind = profile * (windward[0] * sine - windward[1] * cosine);
            double half = rotor.blades() / 2.0;
            double hub = rotor.hubRadius();
            in[Annulus.CHORD] = element.chord();
            in[Annulus.PITCH] = element.twist()
                    + point.options.collective
                    + point.options.cosine * cosine
                    + point.options.sine * sine;
            in[Annulus.THROUGH] = point.wind * throughByWind;
            in[Annulus.ACROSS] = point.wind * acrossByWind + point.rate * r * coneCosine;
            in[Annulus.SOLIDITY_BY_CHORD] = half / (Math.PI * r);
            in[Annulus.TIP_EXPONENT] = theory.tipLoss ? half * (rotor.radius() - r) / r : Annulus.NO_LOSS;
            in[Annulus.HUB_EXPONENT] = theory.hubLoss && hub > 0 ? half * (r - hub) / hub : Annulus.NO_LOSS;
            return element;
        }

        boolean isLoaded() {
            return element.radius() > 0
                    && Math.min(in[Annulus.TIP_EXPONENT], in[Annulus.HUB_EXPONENT]) > AT_THE_END
                    && (in[Annulus.THROUGH] != 0 || in[Annulus.ACROSS] != 0);
        }

        void addSlope(double[] hub, double[][] slopes, int variable, double factor) {
            addToHub(
                    hub,
                    factor * slopes[Annulus.NORMAL][variable],
                    factor * slopes[Annulus.RESISTING][variable],
                    factor * slopes[Annulus.MOMENT][variable]);
        }

        /** In axial flow the one azimuth stands for all, over which cos² and sin² average a half. */
        void addCyclicSlopes(double[] byCosine, double[] bySine, double[][] slopes) {
            if (azimuths > 1) {
                addSlope(byCosine, slopes, Annulus.PITCH, cosine);
                addSlope(bySine, slopes, Annulus.PITCH, sine);
                return;
            }
            double normal = slopes[Annulus.NORMAL][Annulus.PITCH] / 2;
            double resisting = slopes[Annulus.RESISTING][Annulus.PITCH] / 2;
            double moment = slopes[Annulus.MOMENT][Annulus.PITCH] / 2;
            addInPlane(byCosine, normal, resisting, moment, 1, 0);
            addInPlane(bySine, normal, resisting, moment, 0, 1);
        }

        void addToHub(double[] hub, double normal, double resisting, double moment) {
            double weight = element.width() * rotor.blades() / azimuths;
            hub[2] += weight * normal * coneCosine;
            hub[5] += weight * (moment * coneSine - resisting * element.radius() * coneCosine);
            if (azimuths > 1) {
                addInPlane(hub, normal, resisting, moment, cosine, sine);
            }
        }

        private void addInPlane(double[] hub, double normal, double resisting, double moment, double cos, double sin) {
            double weight = element.width() * rotor.blades() / azimuths;
            double outwardForce = -normal * coneSine;
            double outwardMoment = moment * coneCosine + resisting * element.radius() * coneSine;
            double forwardMoment = -normal * element.radius();
            hub[0] += weight * (outwardForce * cos + resisting * sin);
            hub[1] += weight * (outwardForce * sin - resisting * cos);
            hub[3] += weight * (outwardMoment * cos - forwardMoment * sin);
            hub[4] += weight * (outwardMoment * sin + forwardMoment * cos);
        }

        @Override
        public String toString() {
            return "radius " + Numbers.brief(element.radius()) + " m and azimuth " + Numbers.brief(azimuth) + " rad";
        }
    }
}
