package org.spanwise.aero.rotor;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** The loads of a rotor at one operating point, averaged over a revolution and in the hub's axes. Immutable. */
public final class Performance {
    /** A way in which an operating point strains the theory. The loads are still finite and continuous. */
    public enum Caution {
        /** A tenth of the disc or more slows the oncoming flow by over 40%, where thrust is empirical. */
        TURBULENT_WAKE("the wake is turbulent", "Thrust follows an empirical curve there."),
        /** A tenth of the disc or more descends into its own wake. The flow is unsteady, and the loads only a bridge. */
        VORTEX_RING("the rotor is in its vortex ring", "The real flow is unsteady, and these loads only a mean."),
        /** The wake leaves at more than 30° to the shaft, which annuli cannot represent. */
        SKEWED_WAKE("the wake leaves at more than 30° to the shaft", "Annuli cannot represent that. Use a RotorDisc."),
        /** The air meets some section from behind. */
        REVERSED_FLOW("the air meets a section from behind", "Momentum theory is crude there. Use a RotorDisc."),
        /** Some section works at an angle or Mach number that its airfoil does not cover. */
        BEYOND_AIRFOIL_DATA("a section works outside its airfoil's data", FlowLimits.BEYOND_DATA),
        /** Some section is faster than sound. */
        SUPERSONIC("a section is faster than sound", "No shock is modelled. Check the speed and its unit."),
        /** The blade has fewer than ten stations, too few to integrate its load: see {@link Rotor#stations}. */
        FEW_STATIONS("the blade has fewer than ten stations", "The load is integrated coarsely. Set Rotor.stations.");

        private final String fact;
        private final String advice;

        Caution(String fact, String advice) {
            this.fact = fact;
            this.advice = advice;
        }
    }

    /** What coefficients are referred to. A is the coned disc's area, R its radius, D its diameter. */
    public enum Convention {
        /** Thrust over ρA(ΩR)², and power absorbed over ρA(ΩR)³. */
        HELICOPTER,
        /** Thrust over ρn²D⁴, and power absorbed over ρn³D⁵, at n revolutions a second. */
        PROPELLER,
        /** Thrust over ½ρAV², and power generated over ½ρAV³, in a wind V. */
        TURBINE
    }

    /**
     * The state of one blade at one station and azimuth. Where a loss factor leaves no load, only the place is given.
     *
     * @param radius m
     * @param azimuth rad
     * @param thrust the force normal to the blade, N/m
     * @param resistance the force against the blade's rotation, N/m
     * @param moment the nose-up moment about the quarter chord, N·m/m
     * @param angleOfAttack rad
     * @param lift the lift coefficient
     * @param drag the drag coefficient
     * @param induced the induced velocity, against the thrust, m/s
     * @param swirl the induced velocity in the direction of rotation, m/s
     * @param loss the product of Prandtl's factors
     */
    public record Section(
            double radius,
            double azimuth,
            double thrust,
            double resistance,
            double moment,
            double angleOfAttack,
            double lift,
            double drag,
            double induced,
            double swirl,
            double loss) {}

    private final Sweep sweep;
    private final double[] hub;
    private final List<Section> sections;
    private final Set<Caution> cautions;
    private final int evaluations;

    Performance(Sweep sweep, double[] hub, List<Section> sections, Set<Caution> cautions, int evaluations) {
        this.sweep = sweep;
        this.hub = hub;
        this.sections = Collections.unmodifiableList(sections);
        this.cautions = Collections.unmodifiableSet(cautions);
        this.evaluations = evaluations;
    }

    /** Returns the force along the shaft, N. */
    public double thrust() {
        return hub[2];
    }

    /** Returns the torque that the shaft must supply, N·m. A working turbine's is negative. */
    public double torque() {
        return -hub[5];
    }

    /** Returns the power that the shaft must supply, W. A working turbine's is negative. */
    public double power() {
        return torque() * sweep.point.rate;
    }

    /** Returns the power that a turbine delivers, W, which is minus {@link #power()}. */
    public double powerGenerated() {
        return -power();
    }

    /** Returns the air's force on the rotor, N. */
    public Vector3D force() {
        return new Vector3D(hub[0], hub[1], hub[2]);
    }

    /** Returns the air's moment about the hub, N·m. */
    public Vector3D moment() {
        return new Vector3D(hub[3], hub[4], hub[5]);
    }

    /** Returns the thrust coefficient. The speed that it refers to must not be zero. */
    public double thrustCoefficient(Convention convention) {
        return thrust() / referenceForce(convention);
    }

    /** Returns the power coefficient. The speed that it refers to must not be zero. */
    public double powerCoefficient(Convention convention) {
        return (convention == Convention.TURBINE ? powerGenerated() : power())
                / (referenceForce(convention) * referenceSpeed(convention));
    }

    /** Returns the ideal power to hover at this thrust over the power absorbed, which must be positive. */
    public double figureOfMerit() {
        return Math.pow(Math.abs(thrust()), 1.5)
                / Math.sqrt(2 * sweep.point.options.air.density() * Math.PI * radius() * radius())
                / absorbed();
    }

    /** Returns a propeller's thrust times its speed over the power absorbed, which must be positive. */
    public double efficiency() {
        return -thrust() * sweep.point.wind / absorbed();
    }

    /** Returns the stations from root to tip; where the flow differs round the disc, for one azimuth after another. */
    public List<Section> sections() {
        return sections;
    }

    /** Returns the ways, if any, in which this point lies outside the theory. */
    public Set<Caution> cautions() {
        return cautions;
    }

    /** Returns the same {@link #cautions()} in the form that all other results and reports use, with advice. */
    public List<org.spanwise.core.Caution> cautionList() {
        return cautions.stream()
                .map(caution -> org.spanwise.core.Caution.of("rotor", caution.fact, caution.advice))
                .toList();
    }

    /** Returns the number of residuals evaluated for all sections together. */
    public int evaluations() {
        return evaluations;
    }

    /** Returns the exact derivatives of the loads, which cost less than another solve. */
    public RotorDerivatives derivatives() {
        return new RotorDerivatives(sweep.derivatives(), sweep.point.rate, torque());
    }

    private double absorbed() {
        return Require.positive("the power absorbed", power());
    }

    private double radius() {
        return sweep.rotor.radius() * Math.cos(sweep.rotor.preconeAngle());
    }

    private double referenceSpeed(Convention convention) {
        double speed = switch (convention) {
            case HELICOPTER -> sweep.point.rate * radius();
            case PROPELLER -> sweep.point.rate * radius() / Math.PI;
            case TURBINE -> sweep.point.wind;
        };
        return Require.positive("the speed that " + convention + " coefficients refer to", Math.abs(speed));
    }

    private double referenceForce(Convention convention) {
        double shape = switch (convention) {
            case HELICOPTER -> Math.PI;
            case PROPELLER -> 4;
            case TURBINE -> Math.PI / 2;
        };
        return sweep.point.options.air.density() * shape * Math.pow(radius() * referenceSpeed(convention), 2);
    }

    @Override
    public String toString() {
        return "Thrust " + Numbers.brief(thrust()) + " N, power " + (power() < 0 ? "generated " : "absorbed ")
                + Numbers.brief(Math.abs(power())) + " W" + (cautions.isEmpty() ? "" : ", cautions " + cautions)
                + Cautions.lines(cautionList());
    }
}
