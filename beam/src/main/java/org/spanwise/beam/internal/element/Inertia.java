package org.spanwise.beam.internal.element;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Section;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.FreeFrame;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * The inertia and weight of one element. Each section's mass centre moves with the nodes' positions and axes,
 * interpolated, and its rotary inertia with their angular velocities. The kinetic energy is then never negative and is
 * blind to uniform motion, and the equations that follow from it keep energy and momentum exactly.
 *
 * <p>A mass centre at ξ in a node's axes e₁, e₂, e₃ lies at r + ξ₁e₁ + ξ₂e₂ + ξ₃e₃. So each node has four basis vectors,
 * r and the three axes, and the mass matrix among them is constant.
 */
final class Inertia {
    private static final int BASIS_VECTORS = 4;

    /** Which coefficients a beam's elements use. */
    static final class Sparsity {
        private final boolean[] mass = new boolean[BASIS_VECTORS * BASIS_VECTORS];
        private final boolean[] rotary = new boolean[9];
    }

    private final Element element;
    private final int nodes;
    private final Coefficients mass;
    private final Coefficients rotary;

    Inertia(Element element, Sparsity sparsity) {
        this.element = element;
        nodes = element.nodes.size();
        mass = new Coefficients(nodes, nodes, BASIS_VECTORS, sparsity.mass);
        rotary = new Coefficients(nodes, nodes, 3, sparsity.rotary);
    }

    /** Adds a length of this section, turned by its pretwist, to the integrals. */
    void accumulate(double fraction, double length, Section section, double pretwist) {
        double[] shape = element.shape.values(fraction);
        DMatrixRMaj roll = Transforms.roll(3, pretwist);
        double[] centre =
                Matrices.times(roll, new DMatrixRMaj(section.massCentre().toArray())).data;
        DMatrixRMaj lever = new DMatrixRMaj(new double[] {1, centre[0], centre[1], centre[2]});
        mass.accumulate(length * section.mass(), shape, shape, CommonOps_DDRM.multTransB(lever, lever, null));
        rotary.accumulate(length, shape, shape, Matrices.transformed(roll, section.rotaryInertia()));
    }

    void equations(Equations now) {
        Real factor = element.span.massFactor().at(now).negate();
        Vector3 gravity = now.gravity(element.span.reference());
        Vector3[][] velocities = velocities(now);
        Vector3[][] accelerations =
                basisVectors(now, node -> node.acceleration(now).subtract(gravity), (node, axis) -> {
                    Vector3 spin = node.angularVelocity().at(now);
                    return node.angularVelocity().rateAt(now).cross(axis).add(spin.cross(spin.cross(axis)));
                });
        for (int i = 0; i < nodes; i++) {
            for (int vector = 0; vector < BASIS_VECTORS; vector++) {
                now.applyForce(
                        velocities[i][vector],
                        weighted(now, i, vector, accelerations).multiply(factor));
            }
            Vector3 spin = element.nodes.get(i).angularVelocity().at(now);
            Vector3 momentum = angularMomentum(now, i);
            now.applyForce(spin, now.rateOf(momentum).add(spin.cross(momentum)).multiply(factor));
        }
    }

    /** Returns the totals in the beam's reference frame. */
    Totals totals(Context now) {
        Vector3[][] positions =
                basisVectors(now, node -> now.pose(node, node.reference()).position(), (node, axis) -> axis);
        Vector3[][] velocities = velocities(now);
        double total = 0;
        Vector3 firstMoment = Vector3.ZERO;
        Vector3 momentum = Vector3.ZERO;
        Vector3 angularMomentum = Vector3.ZERO;
        Real doubledEnergy = Real.ZERO;
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < nodes; j++) {
                total += mass.value(i, j, 0, 0);
            }
            firstMoment = firstMoment.add(weighted(now, i, 0, positions));
            for (int vector = 0; vector < BASIS_VECTORS; vector++) {
                Vector3 share = weighted(now, i, vector, velocities);
                momentum = vector == 0 ? momentum.add(share) : momentum;
                angularMomentum = angularMomentum.add(positions[i][vector].cross(share));
                doubledEnergy = doubledEnergy.add(velocities[i][vector].dot(share));
            }
            FreeFrame node = element.nodes.get(i);
            Vector3 own = angularMomentum(now, i);
            angularMomentum = angularMomentum.add(node.orientation(now).rotate(own));
            doubledEnergy = doubledEnergy.add(own.dot(node.angularVelocity().at(now)));
        }
        Real factor = element.span.massFactor().at(now);
        return new Totals(
                factor.multiply(total),
                firstMoment.multiply(factor),
                momentum.multiply(factor),
                angularMomentum.multiply(factor),
                doubledEnergy.multiply(factor).multiply(0.5),
                Real.ZERO);
    }

    private Vector3[][] velocities(Context now) {
        return basisVectors(
                now,
                node -> node.velocity().at(now),
                (node, axis) -> node.angularVelocity().at(now).cross(axis));
    }

    /** Returns a vector in reference axes for each basis vector of each node; those of the axes are given in its own. */
    private Vector3[][] basisVectors(
            Context now, Function<FreeFrame, Vector3> ofOrigin, BiFunction<FreeFrame, Vector3, Vector3> ofAxis) {
        Vector3[][] vectors = new Vector3[nodes][BASIS_VECTORS];
        for (int i = 0; i < nodes; i++) {
            FreeFrame node = element.nodes.get(i);
            vectors[i][0] = ofOrigin.apply(node);
            for (int vector = 1; vector < BASIS_VECTORS; vector++) {
                vectors[i][vector] = mass.isUsed(vector, vector)
                        ? node.orientation(now).rotate(ofAxis.apply(node, Quaternion.IDENTITY.axis(vector - 1)))
                        : Vector3.ZERO;
            }
        }
        return vectors;
    }

    private Vector3 weighted(Context now, int i, int vector, Vector3[][] vectors) {
        Vector3 sum = Vector3.ZERO;
        for (int j = 0; j < nodes; j++) {
            for (int other = 0; other < BASIS_VECTORS; other++) {
                if (mass.isUsed(vector, other)) {
                    sum = sum.add(vectors[j][other].multiply(mass.entry(now, i, j, vector, other)));
                }
            }
        }
        return sum;
    }

    /** Returns a node's share of the angular momentum about the mass centres, in its own axes. */
    private Vector3 angularMomentum(Context now, int i) {
        Real[][] spins = new Real[nodes][];
        Arrays.setAll(spins, j -> element.nodes.get(j).angularVelocity().at(now).toArray());
        return Elasticity.half(rotary.times(now, i, spins), 0);
    }
}
