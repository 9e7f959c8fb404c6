package org.spanwise.aero.rotor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.spanwise.aero.internal.element.Annulus;
import org.spanwise.aero.internal.element.Annulus.In;
import org.spanwise.aero.internal.element.Annulus.Out;
import org.spanwise.aero.internal.element.InflowSearch;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;

/** One pass of {@link MomentumTheory} over the disc. It keeps the inflow angles, from which derivatives follow. */
final class Sweep {
    // The loads on the hub, in its axes.
    private static final int FORCE_X = 0;
    private static final int FORCE_Y = 1;
    private static final int FORCE_Z = 2;
    private static final int MOMENT_X = 3;
    private static final int MOMENT_Y = 4;
    private static final int MOMENT_Z = 5;
    static final int HUB_LOADS = 6;

    private static final double HIGH_INDUCTION = 0.4;

    /** Slow descent, at under a tenth of the induced speed, is still hover. */
    private static final double HOVER_INDUCTION = 10;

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
    private final double[] windDirection;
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
        windDirection = new double[] {
            level * Math.sin(point.options.tilt), Math.sin(point.options.yaw), level * Math.cos(point.options.tilt)
        };
        up = new double[] {Math.cos(point.options.tilt), 0, -Math.sin(point.options.tilt)};
    }

    Performance solve() {
        InflowSearch search = new InflowSearch();
        double[] out = new double[Out.COUNT];
        double[] hub = new double[HUB_LOADS];
        List<Performance.Section> sections = new ArrayList<>(inflowAngles.length);
        Set<Performance.Caution> cautions = EnumSet.noneOf(Performance.Caution.class);
        double area = 0;
        double turbulentArea = 0;
        double vortexRingArea = 0;
        double volumeFlow = 0;
        Place place = new Place();
        for (int index = 0; index < inflowAngles.length; index++) {
            Rotor.Element element = place.moveTo(index);
            Arrays.fill(out, 0);
            if (place.isLoaded()) {
                balance(place, index, search, out);
                place.addToHub(hub, out[Out.NORMAL_FORCE], out[Out.TANGENTIAL_FORCE], out[Out.MOMENT]);
                double share = element.radius() * element.width();
                double oncoming = place.in[In.NORMAL_SPEED];
                double induction = oncoming == 0 ? 0 : -out[Out.INDUCED_SPEED] / oncoming;
                area += share;
                turbulentArea += induction > HIGH_INDUCTION && induction <= 1 ? share : 0;

                vortexRingArea += induction > 1 && induction < HOVER_INDUCTION ? share : 0;
                volumeFlow += share * Math.abs(oncoming + out[Out.INDUCED_SPEED]);
                if (!element.airfoil().covers(out[Out.ANGLE_OF_ATTACK], out[Out.MACH])) {
                    cautions.add(Performance.Caution.BEYOND_AIRFOIL_DATA);
                }
                if (place.in[In.TANGENTIAL_SPEED] < 0) {
                    cautions.add(Performance.Caution.REVERSED_FLOW);
                }
                if (out[Out.MACH] >= 1) {
                    cautions.add(Performance.Caution.SUPERSONIC);
                }
            }
            sections.add(new Performance.Section(
                    element.radius(),
                    place.azimuth,
                    out[Out.NORMAL_FORCE],
                    out[Out.TANGENTIAL_FORCE],
                    out[Out.MOMENT],
                    out[Out.ANGLE_OF_ATTACK],
                    out[Out.LIFT],
                    out[Out.DRAG],
                    out[Out.INDUCED_SPEED],
                    out[Out.SWIRL_SPEED],
                    out[Out.LOSS_FACTOR]));
        }
        if (theory.annuli.length < ENOUGH_STATIONS) {
            cautions.add(Performance.Caution.FEW_STATIONS);
        }
        if (turbulentArea > NOTABLE_AREA * area) {
            cautions.add(Performance.Caution.TURBULENT_WAKE);
        }
        if (vortexRingArea > NOTABLE_AREA * area) {
            cautions.add(Performance.Caution.VORTEX_RING);
        }
        if (Math.abs(point.wind) * Math.hypot(windDirection[0], windDirection[1]) * area > SKEWED * volumeFlow) {
            cautions.add(Performance.Caution.SKEWED_WAKE);
        }
        return new Performance(this, hub, sections, cautions, search.evaluations());
    }

    private void balance(Place place, int index, InflowSearch search, double[] out) {
        double[] in = place.in;
        Annulus annulus = theory.annuli[index % theory.annuli.length];
        if (rotor.usesSmallAngles() && in[In.TANGENTIAL_SPEED] <= 0) {
            throw new IllegalArgumentException(
                    "Small-angle momentum theory needs a blade that advances into the air, but at " + place
                            + " it does not");
        }
        double undisturbed = rotor.usesSmallAngles()
                ? in[In.NORMAL_SPEED] / in[In.TANGENTIAL_SPEED]
                : Math.atan2(in[In.NORMAL_SPEED] + 0.0, in[In.TANGENTIAL_SPEED]);
        inflowAngles[index] = search.solve(annulus, in, undisturbed);
        in[In.INFLOW_ANGLE] = inflowAngles[index];
        annulus.loads(in, out);
        if (!Double.isFinite(
                inflowAngles[index] + out[Out.NORMAL_FORCE] + out[Out.TANGENTIAL_FORCE] + out[Out.MOMENT])) {
            throw new SolverException("Momentum theory found no finite balance at " + place + ", for " + point
                    + ". Check that the airfoil there is finite and continuous at every angle.");
        }
    }

    /** Returns, for each hub load, its derivatives by each chord, then each twist, then rate, wind and the two cyclics. */
    double[][] derivatives() {
        int count = theory.annuli.length;
        double[][] byVariable = new double[2 * count + 4][HUB_LOADS];
        double[] byRate = byVariable[2 * count];
        double[] byWind = byVariable[2 * count + 1];
        double[] byCosine = byVariable[2 * count + 2];
        double[] bySine = byVariable[2 * count + 3];
        double[][] slopes = new double[Out.DIFFERENTIATED][In.DIFFERENTIATED];
        double[] scratch = new double[Out.DIFFERENTIATED * In.DIFFERENTIATED];
        Place place = new Place();
        for (int index = 0; index < inflowAngles.length; index++) {
            Rotor.Element element = place.moveTo(index);
            if (place.isLoaded()) {
                int station = index % count;
                place.in[In.INFLOW_ANGLE] = inflowAngles[index];
                theory.annuli[station].derivatives(place.in, scratch, slopes);
                place.addSlope(byVariable[station], slopes, In.CHORD, 1);
                place.addSlope(byVariable[count + station], slopes, In.PITCH, 1);
                place.addSlope(byRate, slopes, In.TANGENTIAL_SPEED, element.radius() * coneCosine);
                place.addSlope(byWind, slopes, In.NORMAL_SPEED, place.throughByWind);
                place.addSlope(byWind, slopes, In.TANGENTIAL_SPEED, place.acrossByWind);
                place.addCyclicSlopes(byCosine, bySine, slopes);
            }
        }
        return byVariable;
    }

    /** One station at one azimuth. */
    private final class Place {
        final double[] in = new double[In.COUNT];
        double azimuth = Double.NaN;
        double throughByWind;
        double acrossByWind;
        private double cosine;
        private double sine;
        private Rotor.Element element = rotor.elements().get(0);

        Place() {
            in[In.DENSITY] = point.options.air.density();
            in[In.MACH_BY_SPEED] = 1 / point.options.air.speedOfSound();
            in[In.REYNOLDS_BY_SPEED_AND_CHORD] = point.options.air.density() / point.options.air.viscosity();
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
            throughByWind = profile
                    * (coneSine * (windDirection[0] * cosine + windDirection[1] * sine)
                            - coneCosine * windDirection[2]);
            acrossByWind = profile * (windDirection[0] * sine - windDirection[1] * cosine);
            double half = rotor.blades() / 2.0;
            double hub = rotor.hubRadius();
            in[In.CHORD] = element.chord();
            in[In.PITCH] = element.twist()
                    + point.options.collective
                    + point.options.cosine * cosine
                    + point.options.sine * sine;
            in[In.NORMAL_SPEED] = point.wind * throughByWind;
            in[In.TANGENTIAL_SPEED] = point.wind * acrossByWind + point.rate * r * coneCosine;
            in[In.SOLIDITY_BY_CHORD] = half / (Math.PI * r);
            in[In.TIP_EXPONENT] = theory.tipLoss ? half * (rotor.radius() - r) / r : Annulus.NO_LOSS;
            in[In.HUB_EXPONENT] = theory.hubLoss && hub > 0 ? half * (r - hub) / hub : Annulus.NO_LOSS;
            return element;
        }

        boolean isLoaded() {
            return element.radius() > 0
                    && Math.min(in[In.TIP_EXPONENT], in[In.HUB_EXPONENT]) > AT_THE_END
                    && (in[In.NORMAL_SPEED] != 0 || in[In.TANGENTIAL_SPEED] != 0);
        }

        void addSlope(double[] hub, double[][] slopes, int variable, double factor) {
            addToHub(
                    hub,
                    factor * slopes[Out.NORMAL_FORCE][variable],
                    factor * slopes[Out.TANGENTIAL_FORCE][variable],
                    factor * slopes[Out.MOMENT][variable]);
        }

        /** In axial flow the one azimuth stands for all, over which cos² and sin² average a half. */
        void addCyclicSlopes(double[] byCosine, double[] bySine, double[][] slopes) {
            if (azimuths > 1) {
                addSlope(byCosine, slopes, In.PITCH, cosine);
                addSlope(bySine, slopes, In.PITCH, sine);
                return;
            }
            double normal = slopes[Out.NORMAL_FORCE][In.PITCH] / 2;
            double tangential = slopes[Out.TANGENTIAL_FORCE][In.PITCH] / 2;
            double moment = slopes[Out.MOMENT][In.PITCH] / 2;
            addInPlane(byCosine, normal, tangential, moment, 1, 0);
            addInPlane(bySine, normal, tangential, moment, 0, 1);
        }

        void addToHub(double[] hub, double normal, double tangential, double moment) {
            double weight = element.width() * rotor.blades() / azimuths;
            hub[FORCE_Z] += weight * normal * coneCosine;
            hub[MOMENT_Z] += weight * (moment * coneSine - tangential * element.radius() * coneCosine);
            if (azimuths > 1) {
                addInPlane(hub, normal, tangential, moment, cosine, sine);
            }
        }

        private void addInPlane(double[] hub, double normal, double tangential, double moment, double cos, double sin) {
            double weight = element.width() * rotor.blades() / azimuths;
            double outwardForce = -normal * coneSine;
            double outwardMoment = moment * coneCosine + tangential * element.radius() * coneSine;
            double forwardMoment = -normal * element.radius();
            hub[FORCE_X] += weight * (outwardForce * cos + tangential * sin);
            hub[FORCE_Y] += weight * (outwardForce * sin - tangential * cos);
            hub[MOMENT_X] += weight * (outwardMoment * cos - forwardMoment * sin);
            hub[MOMENT_Y] += weight * (outwardMoment * sin + forwardMoment * cos);
        }

        @Override
        public String toString() {
            return "radius " + Numbers.brief(element.radius()) + " m and azimuth " + Numbers.brief(azimuth) + " rad";
        }
    }
}
