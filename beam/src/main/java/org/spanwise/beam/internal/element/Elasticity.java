package org.spanwise.beam.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;
import org.spanwise.core.spatial.Velocity;

/**
 * The stresses of one element. The stiffness times the strain, τ, is unknown at each Gauss point and a polynomial between
 * them. It must match the strain of the nodes' motion on average: ∫ψ (ε − S τ) ds = 0 for each such polynomial ψ, with
 * the flexibility S integrated over the element. The stress τ + damping × τ̇ − actuation then acts on the strain rates.
 *
 * <p>All is resolved in the centreline's untwisted axes, in which the stress is smooth however rough the pretwist is.
 */
final class Elasticity {
    /** Which coefficients a beam's elements use. */
    static final class Sparsity {
        private final Map<Integer, boolean[]> flexibility = new TreeMap<>();
        private final boolean[] damping = new boolean[36];
    }

    // The key of the flexibility entries that no stiffness factor touches; other keys are an entry's own index.
    private static final int UNSCALED = -1;

    private final Element element;
    private final Lagrange points;
    private final Sparsity sparsity;
    private final List<UnknownVector> forces = new ArrayList<>();
    private final List<UnknownVector> moments = new ArrayList<>();
    private final Map<Integer, Coefficients> flexibility = new TreeMap<>();
    private final Coefficients damping;
    private final boolean rigid;

    Elasticity(Element element, Lagrange points, Sparsity sparsity, double momentScale) {
        this.element = element;
        this.points = points;
        this.sparsity = sparsity;
        rigid = momentScale == 0;
        damping = new Coefficients(points.count(), 1, 6, sparsity.damping);
        for (int point = 0; point < points.count(); point++) {
            forces.add(UnknownVector.of("force", Unknown.Kind.FORCE, rigid ? 1 : momentScale / element.span.length()));
            moments.add(UnknownVector.of("moment", Unknown.Kind.FORCE, rigid ? 1 : momentScale));
            double distance = element.distance(points.point(point));
            damping.accumulate(1, points.values(points.point(point)), new double[] {1}, untwistedDamping(distance));
        }
    }

    private DMatrixRMaj untwistedDamping(double distance) {
        Section section = element.span.section(distance);
        // Only the difference between y and z turns with the section, so equal times stay exactly diagonal.
        DMatrixRMaj common = new DMatrixRMaj(6, 6);
        DMatrixRMaj rest = new DMatrixRMaj(6, 6);
        for (int row = 0; row < 6; row++) {
            common.set(row, row, section.damping(Span.STRAINS.get(row % 3 == 2 ? row - 1 : row)));
            rest.set(row, row, section.damping(Span.STRAINS.get(row)) - common.get(row, row));
        }
        return CommonOps_DDRM.add(
                common, Matrices.transformed(Transforms.roll(6, element.span.pretwist(distance)), rest), null);
    }

    /** Adds a length of this section, turned by its pretwist, to the integrals. */
    void accumulate(double fraction, double length, Section section, double pretwist) {
        DMatrixRMaj whole = section.flexibility();
        Map<Integer, DMatrixRMaj> parts = new TreeMap<>();
        Set<Strain> scaled = element.span.stiffnessFactors().keySet();
        for (int entry = 0; entry < 36 && !scaled.isEmpty(); entry++) {
            int row = Math.min(entry / 6, entry % 6);
            int column = Math.max(entry / 6, entry % 6);
            if (whole.get(entry) != 0
                    && (scaled.contains(Span.STRAINS.get(row)) || scaled.contains(Span.STRAINS.get(column)))) {
                parts.computeIfAbsent(6 * row + column, key -> new DMatrixRMaj(6, 6))
                        .set(entry, whole.get(entry));
                whole.set(entry, 0);
            }
        }
        parts.put(UNSCALED, whole);
        double[] shape = points.values(fraction);
        DMatrixRMaj roll = Transforms.roll(6, pretwist);
        parts.forEach((key, part) -> table(key).accumulate(length, shape, shape, Matrices.transformed(roll, part)));
    }

    private Coefficients table(int key) {
        boolean[] used = sparsity.flexibility.computeIfAbsent(key, absent -> new boolean[36]);
        return flexibility.computeIfAbsent(key, absent -> new Coefficients(points.count(), points.count(), 6, used));
    }

    void define(Definition part) {
        new StrainLimits(element, points, this).declare(part);
        for (int point = 0; point < points.count(); point++) {
            int index = point;
            part.include("point " + (point + 1), stress -> {
                stress.unknowns(forces.get(index), moments.get(index));
                if (rigid) {
                    stress.deriveScales(forces.get(index), moments.get(index));
                }
                stress.equations(now -> equations(now, index));
            });
        }
    }

    private void equations(Equations now, int point) {
        double fraction = points.point(point);
        double[] values = element.shape.values(fraction);
        double[] slopes = element.slopes(fraction);
        Real[] shape = Element.asData(now, values);
        Real[] slope = Element.asData(now, slopes);
        Vector3 tangent = element.undeformedPosition(slopes);
        Bend initial = new Bend(element.undeformedTurn(values), element.undeformedTurn(slopes), tangent);
        Bend bend = new Bend(
                element.turn(now, shape),
                element.turn(now, slope),
                now.constant(tangent.value()).add(element.displacement(now, slope)));
        Real length = now.constant(points.weight(point) * element.length);

        Real[] yielding = yielding(now, point);
        Vector3 strain = bend.stretch.subtract(now.constant(initial.stretch.value()));
        Vector3 curvature = bend.curvature.subtract(now.constant(initial.curvature.value()));
        now.add(forces.get(point), strain.multiply(length).subtract(half(yielding, 0)));
        now.add(moments.get(point), curvature.multiply(length).subtract(half(yielding, 3)));

        Real[] stress = stress(now, point);
        Velocity rates = bend.rates(
                element.doubledTurnRate(now, shape), element.doubledTurnRate(now, slope), element.velocity(now, slope));
        now.applyForce(rates.linear(), half(stress, 0).multiply(length.negate()));
        now.applyForce(rates.angular(), half(stress, 3).multiply(length.negate()));
    }

    /** The stretch and curvature of a curve, in the axes of a quaternion that need not have unit length. */
    private static final class Bend {
        final Quaternion turnSlope;
        final Quaternion inverse;
        final Quaternion axes;
        final Vector3 stretch;
        final Vector3 curvature;

        Bend(Quaternion turn, Quaternion turnSlope, Vector3 tangent) {
            this.turnSlope = turnSlope;
            inverse = turn.conjugate().multiply(turn.normSquared().reciprocal());
            axes = turn.normalize();
            stretch = axes.unrotate(tangent);
            curvature = inverse.multiply(turnSlope).vector().multiply(2);
        }

        /** Returns the rates of stretch and curvature, from twice the rates of the quaternion and of its slope. */
        Velocity rates(Quaternion turnRate, Quaternion turnSlopeRate, Vector3 velocitySlope) {
            Quaternion spin = inverse.multiply(turnRate);
            Vector3 bending = inverse.multiply(turnSlopeRate)
                    .vector()
                    .subtract(spin.multiply(inverse.multiply(turnSlope)).vector());
            return new Velocity(
                    axes.unrotate(velocitySlope).subtract(spin.vector().cross(stretch)), bending);
        }
    }

    static Vector3 half(Real[] six, int first) {
        return new Vector3(six[first], six[first + 1], six[first + 2]);
    }

    private static Real[] six(Vector3 force, Vector3 moment) {
        return new Real[] {force.x(), force.y(), force.z(), moment.x(), moment.y(), moment.z()};
    }

    Real[] elasticStress(Context now, int point) {
        return six(forces.get(point).at(now), moments.get(point).at(now));
    }

    /** Returns ∫ψ S τ ds for one point's polynomial. */
    private Real[] yielding(Context now, int point) {
        Real[][] stresses = new Real[points.count()][];
        // Reading its own stress first makes every point's kernel the same.
        for (int turn = 0; turn < stresses.length; turn++) {
            int other = (point + turn) % stresses.length;
            stresses[other] = elasticStress(now, other);
        }
        Real[] sum = six(Vector3.ZERO, Vector3.ZERO);
        flexibility.forEach((key, table) -> {
            Real factor = key == UNSCALED ? Real.ONE : element.span.flexibilityFactor(now, key / 6, key % 6);
            Real[] term = table.times(now, point, stresses);
            Arrays.setAll(sum, row -> sum[row].add(term[row].multiply(factor)));
        });
        return sum;
    }

    private Real[] stress(Context now, int point) {
        Real[] stress = elasticStress(now, point);
        Real[] viscous = damping.times(now, point, new Real[][] {
            six(forces.get(point).rateAt(now), moments.get(point).rateAt(now))
        });
        Real factor = element.span.dampingFactor().at(now);
        Arrays.setAll(stress, row -> stress[row].add(viscous[row].multiply(factor)));
        double distance = element.distance(points.point(point));
        for (Span.Actuator actuator : element.span.actuators()) {
            if (distance > actuator.from() && distance < actuator.to()) {
                Quaternion roll = element.span.roll(now, distance);
                Real[] active = six(
                        roll.rotate(actuator.force().at(now)),
                        roll.rotate(actuator.moment().at(now)));
                Arrays.setAll(stress, row -> stress[row].subtract(active[row].multiply(now.loadFactor())));
            }
        }
        return stress;
    }

    /** Returns the force and moment on a cut, in section axes. */
    Real[] load(Context now, double fraction) {
        return inSectionAxes(now, fraction, point -> stress(now, point));
    }

    /** Returns the strain and the change of curvature, in section axes. */
    Real[] strain(Context now, double fraction) {
        Real[] stress = inSectionAxes(now, fraction, point -> elasticStress(now, point));
        // The element's own section, even at a jump on its end.
        double inside = Math.max(Intervals.COINCIDENT, Math.min(1 - Intervals.COINCIDENT, fraction));
        DMatrixRMaj local = element.span.section(element.distance(inside)).flexibility();
        Real[] strain = six(Vector3.ZERO, Vector3.ZERO);
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column < 6; column++) {
                Real entry = element.span.flexibilityFactor(now, row, column).multiply(local.get(row, column));
                strain[row] = strain[row].add(entry.multiply(stress[column]));
            }
        }
        return strain;
    }

    private Real[] inSectionAxes(Context now, double fraction, IntFunction<Real[]> atPoint) {
        Real[] weights = Element.asData(now, points.values(fraction));
        Real[][] values = new Real[weights.length][];
        Arrays.setAll(values, atPoint);
        Quaternion roll = element.span.roll(now, element.distance(fraction));
        return six(
                roll.unrotate(Element.blend(weights, point -> half(values[point], 0))),
                roll.unrotate(Element.blend(weights, point -> half(values[point], 3))));
    }

    Real energy(Context now) {
        Real energy = Real.ZERO;
        for (int point = 0; point < points.count(); point++) {
            Real[] stress = elasticStress(now, point);
            Real[] yielding = yielding(now, point);
            for (int row = 0; row < 6; row++) {
                energy = energy.add(stress[row].multiply(yielding[row]));
            }
        }
        return energy.multiply(0.5);
    }
}
