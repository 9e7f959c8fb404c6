package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Section;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.Traced;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;

/**
 * Where one element's theory holds: its strains are small, and it is not bent further than its polynomials can follow.
 * Both are read at the stress points.
 *
 * <p>A section has no outline, so its surface is put where that of a solid rectangle would be: √3 radii of gyration from
 * the centre. The radius is √(EI/EA) or √(I/μ), whichever is less, since either is often given as a mere stand-in. A
 * section that gives neither has no depth, and its bending strains nothing.
 */
final class StrainLimits {
    // The theory drops terms of the relative size of the strain, and few materials are linear further.
    private static final double LARGEST_STRAIN = 0.02;

    // An element that is bent into an arc ends within 1% of its length of the right place, up to this angle if it is
    // linear, and otherwise up to a radian for each degree.
    private static final double LARGEST_LINEAR_TURN = 0.4;

    private static final String STRAIN_ADVICE =
            "Beam theory is linear in the strain. Check the loads, and the section's stiffnesses and their units.";

    private record Measures(Real normal, Real shear, Real turn) {}

    private final Element element;
    private final Lagrange points;
    private final Elasticity elasticity;

    StrainLimits(Element element, Lagrange points, Elasticity elasticity) {
        this.element = element;
        this.points = points;
        this.elasticity = elasticity;
    }

    void declare(Definition part) {
        Traced<Measures> measures = new Traced<>(this::measure);
        part.validUpTo("normal strain", measures.signal(Measures::normal), LARGEST_STRAIN, STRAIN_ADVICE);
        part.validUpTo("shear strain", measures.signal(Measures::shear), LARGEST_STRAIN, STRAIN_ADVICE);
        part.validUpTo(
                "bend of one element (rad)",
                measures.signal(Measures::turn),
                points.count() == 1 ? LARGEST_LINEAR_TURN : points.count(),
                "The mesh is too coarse for this deformation. Use more elements, or a higher order.");
    }

    private Measures measure(Context now) {
        Real normal = Real.ZERO;
        Real shear = Real.ZERO;
        Real turn = Real.ZERO;
        for (int point = 0; point < points.count(); point++) {
            double distance = element.distance(points.point(point));
            Section section = element.span.section(distance);
            DMatrixRMaj flexibility = section.flexibility();
            Real[] strain =
                    strain(now, flexibility, element.span.pretwist(distance), elasticity.elasticStress(now, point));
            double flap = halfDepth(section, flexibility, 1);
            double lag = halfDepth(section, flexibility, 2);
            // Twist shears a section by its thickness, for which a chord alone is no stand-in.
            double thinnest = lag > 0 ? Math.min(flap, lag) : flap;
            normal = normal.max(strain[0]
                    .abs()
                    .add(strain[4].abs().multiply(now.constant(flap)))
                    .add(strain[5].abs().multiply(now.constant(lag))));
            shear = shear.max(
                    strain[1].abs().max(strain[2].abs()).add(strain[3].abs().multiply(now.constant(thinnest))));
            turn = turn.add(
                    Elasticity.half(strain, 3).norm().multiply(now.constant(points.weight(point) * element.length)));
        }
        return new Measures(normal, shear, turn);
    }

    /** Returns the six strains in section axes, from the stress in untwisted ones. */
    private Real[] strain(Context now, DMatrixRMaj flexibility, double pretwist, Real[] untwisted) {
        Real[] stress = untwisted.clone();
        if (pretwist != 0) {
            Real cos = now.constant(Math.cos(pretwist));
            Real sin = now.constant(Math.sin(pretwist));
            for (int y = 1; y < 6; y += 3) {
                stress[y] = untwisted[y].multiply(cos).add(untwisted[y + 1].multiply(sin));
                stress[y + 1] = untwisted[y + 1].multiply(cos).subtract(untwisted[y].multiply(sin));
            }
        }
        Real[] strain = new Real[6];
        Arrays.fill(strain, Real.ZERO);
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column < 6; column++) {
                if (flexibility.get(row, column) != 0) {
                    Real entry = element.span
                            .flexibilityFactor(now, row, column)
                            .multiply(now.constant(flexibility.get(row, column)));
                    strain[row] = strain[row].add(entry.multiply(stress[column]));
                }
            }
        }
        return strain;
    }

    /** Returns the distance to the surface for bending about y (1) or z (2), m, or zero if nothing tells it. */
    private static double halfDepth(Section section, DMatrixRMaj flexibility, int axis) {
        return DoubleStream.of(
                        flexibility.get(0, 0) / flexibility.get(3 + axis, 3 + axis),
                        section.rotaryInertia().get(axis, axis) / section.mass())
                .filter(square -> square > 0 && Double.isFinite(square))
                .map(square -> Math.sqrt(3 * square))
                .min()
                .orElse(0);
    }
}
