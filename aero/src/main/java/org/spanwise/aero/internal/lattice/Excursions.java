package org.spanwise.aero.internal.lattice;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.internal.element.Coverage;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;

/**
 * How much of a lattice works outside its airfoils' data, or past stall, at worst. As for strips in a model, each counts by
 * its share of the dynamic pressure. Only the lattice knows the angles, which include what the wake induces.
 */
final class Excursions {
    private static final String PART = "free wake";

    private final Atmosphere air;
    private final Map<Airfoil, Coverage.Interval> attached = new HashMap<>();
    private List<Caution> worst = List.of();

    // Sums over the strips of the step being accepted.
    private double whole;
    private double uncovered;
    private double stalled;

    /** The flow that a strip's airfoil meets. The angle is in radians, and all else in SI units. */
    record Reading(Airfoil airfoil, double angle, double speed, double chord, double area) {}

    Excursions(Atmosphere air) {
        this.air = air;
    }

    void add(Reading strip) {
        double load = strip.area * strip.speed * strip.speed;
        whole += load + strip.area * Math.pow(FlowLimits.SLOW * air.speedOfSound(), 2);
        double reynolds = strip.speed * strip.chord * air.density() / air.viscosity();
        uncovered += strip.airfoil.covers(strip.angle, strip.speed / air.speedOfSound(), reynolds) ? 0 : load;
        Coverage.Interval angles = attached.computeIfAbsent(
                strip.airfoil, airfoil -> Coverage.of(airfoil).attached(airfoil));
        stalled += strip.angle < angles.least() || strip.angle > angles.most() ? load : 0;
    }

    /** Ends a step, once all its strips are added. */
    void accept(double time) {
        note(
                "share of the load in flow that the airfoil does not cover",
                uncovered / whole,
                FlowLimits.NOTABLE_SHARE,
                FlowLimits.BEYOND_DATA,
                time);
        note(
                FlowLimits.STALLED,
                stalled / whole,
                FlowLimits.NOTABLE_STALLED_SHARE,
                "The wake leaves only the trailing edge, and there is no dynamic stall.",
                time);
        whole = 0;
        uncovered = 0;
        stalled = 0;
    }

    private void note(String quantity, double share, double limit, String advice, double time) {
        if (share > limit) {
            worst = Cautions.both(
                    worst,
                    List.of(Caution.of(PART, quantity, share, limit, advice).at("", time)));
        }
    }

    List<Caution> cautions() {
        return worst;
    }
}
