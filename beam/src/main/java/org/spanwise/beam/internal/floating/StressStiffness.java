package org.spanwise.beam.internal.floating;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.member.FrameElement;
import org.spanwise.beam.internal.member.Theory;
import org.spanwise.beam.internal.structure.Recovery;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The work that the loads in the members do through the strains of second order in the modes, as a matrix Kᴳ. With a
 * displacement u and a rotation vector θ those strains are ½θ×(θ×e) − θ×u′ along the axis e, and −½θ×θ′ in curvature.
 * Shear forces and moments count as well as tension: only then does a rigid turn of a bent frame store nothing.
 */
final class StressStiffness {
    private static final Lagrange GAUSS = MassDistribution.GAUSS;
    private static final int POINTS = GAUSS.count();

    /** Takes values at the points to their integral from 0 up to each point. */
    private static final double[][] INTEGRAL = new double[POINTS][POINTS];

    static {
        for (int i = 0; i < POINTS; i++) {
            for (int k = 0; k < POINTS; k++) {
                double[] values = GAUSS.values(GAUSS.point(i) * GAUSS.point(k));
                Vectors.add(INTEGRAL[i], GAUSS.point(i) * GAUSS.weight(k), values);
            }
        }
    }

    private final MassDistribution slices;
    private final int count;

    StressStiffness(ElasticModes modes) {
        slices = new MassDistribution(modes);
        count = modes.count;
    }

    double[][] of(Recovery stressed) {
        double[][] sum = new double[count][count];
        stressed.eachElement((placed, freedoms, start, acceleration) -> {
            FrameElement element = placed.element;
            List<DMatrixRMaj> shapes = slices.shapes(element);
            DMatrixRMaj ends = Matrices.times(placed.toElement, slices.motions(freedoms));
            List<DMatrixRMaj> motions =
                    shapes.stream().map(shape -> Matrices.times(shape, ends)).toList();
            List<double[]> loads = loads(element, shapes, start, acceleration);
            for (int point = 0; point < POINTS; point++) {
                DMatrixRMaj slopes = new DMatrixRMaj(6, count);
                double[] weights = GAUSS.slopes(GAUSS.point(point));
                for (int other = 0; other < POINTS; other++) {
                    CommonOps_DDRM.addEquals(slopes, weights[other] / element.length, motions.get(other));
                }
                add(sum, element, GAUSS.weight(point), loads.get(point), motions.get(point), slopes);
            }
        });
        return sum;
    }

    /** Returns the force and moment at each point, from those at the start and the field that loads the mass. */
    private static List<double[]> loads(
            FrameElement element, List<DMatrixRMaj> shapes, double[] start, double[] acceleration) {
        DMatrixRMaj mass = Objects.requireNonNullElse(element.spreadMass(), new DMatrixRMaj(6, 6));
        List<double[]> applied = shapes.stream()
                .map(shape -> Matrices.times(mass, Matrices.times(shape, acceleration)))
                .toList();
        List<double[]> loads = Arrays.stream(INTEGRAL)
                .map(weights -> Vectors.add(start.clone(), -element.length, applied, weights))
                .toList();
        for (int point = 0; point < POINTS; point++) {
            for (int other = 0; other < POINTS; other++) {
                loads.get(point)[4] += element.length * INTEGRAL[point][other] * loads.get(other)[2];
                loads.get(point)[5] -= element.length * INTEGRAL[point][other] * loads.get(other)[1];
            }
        }
        return loads;
    }

    private void add(
            double[][] sum,
            FrameElement element,
            double weight,
            double[] load,
            DMatrixRMaj motion,
            DMatrixRMaj slopes) {
        boolean bar = element.theory == Theory.BAR;
        Vector3D force = new Vector3D(load[0], load[1], load[2]);
        Vector3D moment = bar ? Vector3D.ZERO : new Vector3D(load[3], load[4], load[5]);
        Vector3D[] turns = new Vector3D[count];
        Vector3D[] conjugates = new Vector3D[count];
        for (int k = 0; k < count; k++) {
            Vector3D slope = MassDistribution.vector(slopes, 0, k);
            turns[k] = bar ? Vector3D.PLUS_I.crossProduct(slope) : MassDistribution.vector(motion, 3, k);
            conjugates[k] = turns[k].crossProduct(Vector3D.PLUS_I)
                    .subtract(2, slope)
                    .crossProduct(force)
                    .subtract(MassDistribution.vector(slopes, 3, k).crossProduct(moment))
                    .scalarMultiply(weight * element.length / 2);
        }
        for (int k = 0; k < count; k++) {
            for (int l = 0; l < count; l++) {
                double half = turns[k].getX() * conjugates[l].getX()
                        + turns[k].getY() * conjugates[l].getY()
                        + turns[k].getZ() * conjugates[l].getZ();
                sum[k][l] += half;
                sum[l][k] += half;
            }
        }
    }
}
