package org.spanwise.beam;

import org.spanwise.core.internal.Require;

/**
 * An isotropic material, and the sections of common shapes made of it. Widths are along y and heights along z, in metres,
 * and each shape is centred on the centreline. Shear factors are those of Cowper (1966); torsion is Saint-Venant's.
 */
public final class Material {
    // The series for a rectangle's torsion falls as the fifth power.
    private static final int LAST_TORSION_TERM = 999;

    private final double modulus;
    private final double poisson;
    private final double density;

    private Material(double modulus, double poisson, double density) {
        this.modulus = modulus;
        this.poisson = poisson;
        this.density = density;
    }

    /** Returns a material with Young's modulus in Pa, Poisson's ratio, and density in kg/m³. */
    public static Material isotropic(double modulus, double poissonRatio, double density) {
        return new Material(
                Require.positive("modulus", modulus),
                Require.within("poissonRatio", poissonRatio, -0.99, 0.5),
                Require.nonNegative("density", density));
    }

    /** Returns a solid rectangle. */
    public Section rectangle(double width, double height) {
        double area = Require.positive("width", width) * Require.positive("height", height);
        double longer = Math.max(width, height);
        double shorter = Math.min(width, height);
        double series = 0;
        for (int n = 1; n <= LAST_TORSION_TERM; n += 2) {
            series += Math.tanh(n * Math.PI * longer / (2 * shorter)) / Math.pow(n, 5);
        }
        double torsion = area * shorter * shorter / 3 * (1 - 192 * shorter * series / (Math.pow(Math.PI, 5) * longer));
        double shear = 10 * (1 + poisson) / (12 + 11 * poisson);
        return section(area, area * height * height / 12, area * width * width / 12, torsion, shear, shear);
    }

    /** Returns a solid circle. */
    public Section circle(double radius) {
        return tube(radius, radius);
    }

    /** Returns a round tube with a wall of any thickness. */
    public Section tube(double outerRadius, double wall) {
        double outer = Math.pow(Require.positive("outerRadius", outerRadius), 2);
        double inner =
                Math.pow(outerRadius - Require.within("wall", Require.positive("wall", wall), 0, outerRadius), 2);
        double area = Math.PI * (outer - inner);
        double second = area * (outer + inner) / 4;
        double hollow = Math.pow(1 + inner / outer, 2);
        double shear = 6 * (1 + poisson) * hollow / ((7 + 6 * poisson) * hollow + (20 + 12 * poisson) * inner / outer);
        return section(area, second, second, 2 * second, shear, shear);
    }

    /** Returns a rectangular tube of these outer sizes. Torsion and shear assume a thin wall. */
    public Section box(double width, double height, double wall) {
        double thickest = Math.min(Require.positive("width", width), Require.positive("height", height)) / 4;
        Require.within("wall", Require.positive("wall", wall), 0, thickest);
        double hollowWidth = width - 2 * wall;
        double hollowHeight = height - 2 * wall;
        double across = width - wall;
        double up = height - wall;
        return section(
                width * height - hollowWidth * hollowHeight,
                (width * Math.pow(height, 3) - hollowWidth * Math.pow(hollowHeight, 3)) / 12,
                (height * Math.pow(width, 3) - hollowHeight * Math.pow(hollowWidth, 3)) / 12,
                2 * wall * Math.pow(across * up, 2) / (across + up),
                boxShear(across / up),
                boxShear(up / across));
    }

    /** The ratio is of the flange's width to the web's depth. */
    private double boxShear(double ratio) {
        double plain = 12 + ratio * (72 + ratio * (150 + 90 * ratio));
        double lateral = 11 + ratio * (66 + ratio * (135 + 90 * ratio));
        double flange = 10 * ratio * ratio * ((3 + poisson) * ratio + 3 * ratio * ratio);
        return 10 * (1 + poisson) * Math.pow(1 + 3 * ratio, 2) / (plain + poisson * lateral + flange);
    }

    private Section section(double area, double flap, double lag, double torsion, double flapShear, double lagShear) {
        double shearModulus = modulus / (2 * (1 + poisson));
        return Section.rigid()
                .axial(modulus * area)
                .shear(flapShear * shearModulus * area, lagShear * shearModulus * area)
                .torsion(shearModulus * torsion)
                .bending(modulus * flap, modulus * lag)
                .mass(density * area)
                .rotaryInertia(density * (flap + lag), density * flap, density * lag);
    }
}
