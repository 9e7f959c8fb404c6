package org.spanwise.aero.rotor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * The blades of a helicopter rotor, propeller or wind turbine. {@link MomentumTheory} finds its performance, and {@link
 * RotorDisc} puts it on a vehicle.
 *
 * <p>The hub's z axis points the way the blades lift: up on a helicopter, forward on a propeller, downwind on a turbine.
 * The blades turn right-handedly about it, with azimuth counted from x. Radii are measured along the blade. Immutable.
 */
public final class Rotor {
    private static final int GAUSS_STATIONS = 32;

    private final int blades;
    private final double hubRadius;
    private final double radius;
    private final Planform planform;
    private final double precone;
    private final boolean smallAngles;
    private final List<Element> elements;
    private final int stations;

    /** A station, with its share of the span. */
    record Element(double radius, double width, double chord, double twist, Airfoil airfoil) {}

    private Rotor(
            int blades,
            double hubRadius,
            double radius,
            Planform planform,
            double precone,
            boolean smallAngles,
            int stations) {
        this.blades = blades;
        this.hubRadius = hubRadius;
        this.radius = radius;
        this.planform = planform;
        this.precone = precone;
        this.smallAngles = smallAngles;
        this.stations = stations;
        elements = stations > 0 ? gauss(stations) : trapezoids();
    }

    /** Returns a rotor whose planform starts at the hub radius and is cut off at the tip radius, m. */
    public static Rotor of(int blades, double hubRadius, double radius, Planform planform) {
        Require.within("blades", blades, 1, 1000);
        Require.nonNegative("hubRadius", hubRadius);
        Require.positive("radius", radius);
        Require.positive(
                "the radius less the hub radius and the planform's start", radius - hubRadius - planform.start());
        return new Rotor(
                blades, hubRadius, radius, planform, 0, false, planform.rows().length > 2 ? 0 : GAUSS_STATIONS);
    }

    /** Returns a rotor whose tip is where its planform ends. */
    public static Rotor of(int blades, double hubRadius, Planform planform) {
        Require.finite("the planform's end, without a tip radius,", planform.end());
        return of(blades, hubRadius, hubRadius + planform.end(), planform);
    }

    /** Sets the angle by which the blades lean towards the thrust, rad. That of an upwind turbine is negative. */
    public Rotor precone(double angle) {
        return new Rotor(
                blades,
                hubRadius,
                radius,
                planform,
                Require.within("precone, in radians,", angle, -1, 1),
                smallAngles,
                stations);
    }

    /**
     * Integrates along the blade at so many Gauss points. The default is 32, except that a table of three rows or more is
     * integrated by trapezoids between its rows, with no load at a hub or tip that has no row.
     */
    public Rotor stations(int count) {
        return new Rotor(
                blades, hubRadius, radius, planform, precone, smallAngles, Require.within("count", count, 1, 1000));
    }

    /**
     * Chooses the theory of the textbooks, to compare with their closed forms: small angles, drag in the torque alone,
     * no swirl and no reversed flow.
     */
    public Rotor smallAngles() {
        return new Rotor(blades, hubRadius, radius, planform, precone, true, stations);
    }

    /** Returns the number of blades. */
    public int blades() {
        return blades;
    }

    /** Returns the tip radius, m. */
    public double radius() {
        return radius;
    }

    /** Returns the hub radius, m. */
    public double hubRadius() {
        return hubRadius;
    }

    /** Returns the planform. */
    public Planform planform() {
        return planform;
    }

    /** Returns the number of blades times their mean chord, weighted by radius squared, over π times the radius. */
    public double solidity() {
        double chord = 0;
        double weight = 0;
        for (Element element : elements) {
            chord += element.chord * element.width * element.radius * element.radius;
            weight += element.width * element.radius * element.radius;
        }
        return blades * chord / weight / (Math.PI * radius);
    }

    double preconeAngle() {
        return precone;
    }

    boolean usesSmallAngles() {
        return smallAngles;
    }

    List<Element> elements() {
        return elements;
    }

    List<Element> gauss(int count) {
        GaussIntegrator rule = new GaussIntegratorFactory()
                .legendre(count, planform.start(), Math.min(planform.end(), radius - hubRadius));
        return IntStream.range(0, count)
                .mapToObj(i -> element(rule.getPoint(i), rule.getWeight(i)))
                .toList();
    }

    private List<Element> trapezoids() {
        double span = radius - hubRadius;
        double[] all = planform.rows();
        double start = planform.start();
        double end = Math.min(planform.end(), span);
        // A cut through the table makes a row of its own; rounding must not make two at the tip.
        double[] rows = DoubleStream.concat(
                        Arrays.stream(all).filter(s -> s > start && s < end - 1e-9 * span),
                        DoubleStream.of(start, end).filter(s -> s >= all[0] && s <= all[all.length - 1] + 1e-9 * span))
                .sorted()
                .toArray();
        Require.atLeast("the number of the planform's rows on the blade", rows.length, 1);
        double inner = start > all[0] ? start : 0;
        double outer = end < all[all.length - 1] ? end : span;
        return IntStream.range(0, rows.length)
                .mapToObj(i -> element(
                        rows[i], ((i + 1 < rows.length ? rows[i + 1] : outer) - (i > 0 ? rows[i - 1] : inner)) / 2))
                .toList();
    }

    private Element element(double distance, double width) {
        return new Element(
                hubRadius + distance,
                width,
                planform.chordAt(distance),
                planform.twistAt(distance),
                planform.airfoilAt(distance));
    }

    @Override
    public String toString() {
        return "Rotor of " + blades + " blades, radius " + Numbers.brief(radius) + " m, solidity "
                + Numbers.digits(solidity(), 4);
    }
}
