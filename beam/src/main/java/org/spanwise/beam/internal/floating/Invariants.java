package org.spanwise.beam.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.structure.LoadCase;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Skeleton;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.DenseEigen;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The sums over a body's mass that its kinetic energy needs, as forms in z = (1, q), where q holds the modal amplitudes:
 *
 * <pre>T = ½mV² + V·(ω×c + ċ) + ½ω·Jω + ω·h + ½q̇·q̇, with c = ½zᵀCz, J = ½zᵀJz and h = zᵀAż</pre>
 *
 * <p>Each is complete to second order in q. However they are truncated, this energy does not depend on where the frame
 * is or how fast it drifts, so the equations that follow from it conserve momentum exactly.
 */
public final class Invariants {
    static final List<Vector3D> AXES = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

    double mass;

    /** C for each axis, J for each pair of axes and A for each axis. */
    final double[][][] firstMoment;

    final double[][][][] inertia;
    final double[][][] momentum;

    private final ElasticModes modes;
    private final int terms;

    /** Σ xᵃ(z) xᵇ(w) dm, as a matrix in z and w. */
    private final double[][][][] products;

    /** Σ Ψᵃ rᵇ dm, for the second-order displacement ½qᵀΨq at r. */
    private final double[][][][] secondOrder;

    /** The pieces nearest to each node, each about its own point. */
    private final Map<Node, DMatrixRMaj> aboutNodes = new LinkedHashMap<>();

    /** Sums over the mass on and between the chosen nodes. Foreshortening is known only for the whole. */
    public Invariants(ElasticModes modes, Predicate<String> chosen, @Nullable Foreshortening foreshortening) {
        this.modes = modes;
        terms = modes.count + 1;
        firstMoment = new double[3][terms][terms];
        inertia = new double[3][3][terms][terms];
        momentum = new double[3][terms][terms];
        products = new double[3][3][terms][terms];
        secondOrder = new double[3][3][terms][terms];
        DMatrixSparseCSC rest = new MassDistribution(modes).visit(chosen, this::addPiece);
        if (rest.nz_length > 0) {
            addMatrix(rest, chosen);
        }
        if (foreshortening != null) {
            addForeshortening(foreshortening);
        }
        combine();
    }

    /** A rigid piece is a point mass at its centre, and three second moments along its principal axes. */
    private void addPiece(Node nearest, DMatrixRMaj piece, Vector3D point, DMatrixRMaj motions) {
        double weight = piece.get(0, 0);
        Vector3D offset = weight == 0 ? Vector3D.ZERO : offCentre(piece).scalarMultiply(1 / weight);
        Vector3D[] turns = new Vector3D[terms];
        Vector3D[] places = new Vector3D[terms];
        turns[0] = Vector3D.ZERO;
        places[0] = point.add(offset);
        for (int k = 1; k < terms; k++) {
            turns[k] = MassDistribution.vector(motions, 3, k - 1);
            places[k] = MassDistribution.vector(motions, 0, k - 1).add(turns[k].crossProduct(offset));
        }
        mass += weight;
        aboutNodes.merge(nearest, piece, (sum, more) -> CommonOps_DDRM.add(sum, more, null));
        addCarrier(weight, places, turns, offset, true);
        DMatrixRMaj central =
                CommonOps_DDRM.extract(Matrices.congruent(piece, Transforms.rigid(offset.negate())), 3, 6, 3, 6);
        double half = CommonOps_DDRM.trace(central) / 2;
        if (half != 0) {
            for (DenseEigen principal : DenseEigen.of(central)) {
                Vector3D axis = new Vector3D(principal.vector);
                Arrays.setAll(places, k -> k == 0 ? axis : turns[k].crossProduct(axis));
                addCarrier(half - principal.value, places, turns, axis, false);
            }
        }
    }

    /** Adds a weighted vector, a position or a direction, of which the part {@code arm} turns with its node. */
    private void addCarrier(double weight, Vector3D[] places, Vector3D[] turns, Vector3D arm, boolean position) {
        double[][] x = new double[3][terms];
        for (int a = 0; a < 3; a++) {
            Vector3D axis = AXES.get(a);
            Arrays.setAll(x[a], k -> places[k].dotProduct(axis));
        }
        for (int a = 0; a < 3; a++) {
            for (int k = 0; k < terms; k++) {
                for (int b = 0; b < 3; b++) {
                    Vectors.add(products[a][b][k], weight * x[a][k], x[b]);
                }
                if (position) {
                    addFirstMoment(a, k, weight * x[a][k]);
                }
            }
        }
        for (int k = 1; k < terms && arm.getNorm1() > 0; k++) {
            for (int l = 1; l < terms; l++) {
                double[] swing = new Vector3D(
                                turns[l].dotProduct(arm) / 2,
                                turns[k],
                                turns[k].dotProduct(arm) / 2,
                                turns[l],
                                -turns[k].dotProduct(turns[l]),
                                arm)
                        .toArray();
                for (int a = 0; a < 3; a++) {
                    firstMoment[a][k][l] += position ? weight * swing[a] : 0;
                    for (int b = 0; b < 3; b++) {
                        secondOrder[a][b][k][l] += weight * swing[a] * x[b][0];
                    }
                }
            }
        }
    }

    private void addFirstMoment(int axis, int term, double moment) {
        firstMoment[axis][0][term] += moment;
        firstMoment[axis][term][0] += moment;
    }

    /** Takes the velocity of each node in the matrix as V + ω×(r + u) + u̇, and its angular velocity as ω + θ̇. */
    private void addMatrix(DMatrixSparseCSC matrix, Predicate<String> chosen) {
        Skeleton skeleton = modes.structure.skeleton;
        List<Node> nodes = skeleton.nodes();
        List<double[]> rigid = skeleton.rigidMotions(Vector3D.ZERO);
        double[] share = new double[matrix.numCols];
        nodes.stream()
                .filter(node -> chosen.test(node.name()))
                .forEach(node -> Arrays.fill(share, node.first(), node.first() + 6, 1));
        UnaryOperator<double[]> momentumOf = motion -> Sparse.times(
                matrix,
                IntStream.range(0, share.length)
                        .mapToDouble(i -> share[i] * motion[i])
                        .toArray());
        List<List<double[]>> swept = new ArrayList<>();
        for (int a = 0; a < 3; a++) {
            swept.add(new ArrayList<>(List.of(rigid.get(3 + a))));
            for (int mode = 0; mode < modes.count; mode++) {
                double[] shape = modes.nodal(mode);
                double[] velocity = new double[shape.length];
                for (Node node : nodes) {
                    node.add(velocity, 0, AXES.get(a).crossProduct(node.read(shape, 0)));
                }
                swept.get(a).add(velocity);
            }
        }
        double[] masses = new double[3];
        for (int a = 0; a < 3; a++) {
            masses[a] = Vectors.dot(rigid.get(a), Sparse.times(matrix, rigid.get(a)));
            double[] translating = momentumOf.apply(rigid.get(a));
            mass += Vectors.dot(translating, rigid.get(a)) / 3;
            addFirstMoment((a + 2) % 3, 0, Vectors.dot(translating, rigid.get(3 + (a + 1) % 3)));
            for (int k = 0; k < terms; k++) {
                if (k > 0) {
                    addFirstMoment(a, k, Vectors.dot(translating, modes.nodal(k - 1)));
                }
                addTurning(a, k, momentumOf.apply(swept.get(a).get(k)), swept);
            }
        }
        if (Math.abs(masses[0] - masses[1]) + Math.abs(masses[1] - masses[2]) > 1e-6 * masses[0]) {
            throw new IllegalArgumentException("A body needs the same mass in every direction, but its matrix gives "
                    + Arrays.stream(masses).mapToObj(Numbers::brief).toList()
                    + " kg along x, y and z. Export the matrices in three dimensions and without supports.");
        }
    }

    private void addTurning(int a, int k, double[] momenta, List<List<double[]>> swept) {
        for (int l = 0; l < terms; l++) {
            momentum[a][k][l] += l == 0 ? 0 : Vectors.dot(momenta, modes.nodal(l - 1));
            for (int b = 0; b < 3; b++) {
                double product = Vectors.dot(momenta, swept.get(b).get(l)) / 2;
                inertia[a][b][k][l] += product;
                inertia[a][b][l][k] += product;
                inertia[b][a][k][l] += product;
                inertia[b][a][l][k] += product;
            }
        }
    }

    private void addForeshortening(Foreshortening foreshortening) {
        for (int a = 0; a < 3; a++) {
            Vector3D along = AXES.get(a);
            addToElastic(firstMoment[a], foreshortening.work(Loading.none().gravity(along)));
            for (int b = 0; b < 3; b++) {
                addToElastic(secondOrder[a][b], foreshortening.work(linearField(along, AXES.get(b))));
            }
        }
    }

    /** A loading takes the field near each node as rigid. Its stretching loads off-centre mass too, which is added here. */
    private Loading linearField(Vector3D along, Vector3D across) {
        UnaryOperator<Vector3D> stretch =
                d -> new Vector3D(d.dotProduct(across) / 2, along, d.dotProduct(along) / 2, across);
        List<LoadCase.PointLoad> loads = new ArrayList<>();
        aboutNodes.forEach((node, piece) -> {
            Vector3D moment = Vector3D.ZERO;
            for (int i = 0; i < 3; i++) {
                moment = moment.add(stretch.apply(AXES.get(i)).crossProduct(MassDistribution.vector(piece, 3, 3 + i)));
            }
            loads.add(new LoadCase.PointLoad(node.name(), 0, stretch.apply(offCentre(piece))));
            if (node.turns()) {
                loads.add(new LoadCase.PointLoad(node.name(), 3, moment));
            }
        });
        return new LoadCase(loads, List.of(point -> along.scalarMultiply(point.dotProduct(across))));
    }

    /** Returns the mass times the offset of its centre. */
    private static Vector3D offCentre(DMatrixRMaj piece) {
        return new Vector3D(piece.get(1, 5), piece.get(2, 3), piece.get(0, 4));
    }

    private void addToElastic(double[][] form, double[][] elastic) {
        for (int k = 1; k < terms; k++) {
            for (int l = 1; l < terms; l++) {
                form[k][l] += (elastic[k - 1][l - 1] + elastic[l - 1][k - 1]) / 2;
            }
        }
    }

    private void combine() {
        for (int k = 0; k < terms; k++) {
            for (int l = 0; l < terms; l++) {
                for (int a = 0; a < 3; a++) {
                    int b = (a + 1) % 3;
                    int c = (a + 2) % 3;
                    inertia[a][a][k][l] += spread(b, b, k, l) + spread(c, c, k, l);
                    inertia[a][b][k][l] -= spread(a, b, k, l);
                    inertia[b][a][k][l] -= spread(a, b, k, l);
                    if (l > 0) {
                        momentum[c][k][l] += products[a][b][k][l]
                                - products[b][a][k][l]
                                + secondOrder[b][a][k][l]
                                - secondOrder[a][b][k][l];
                    }
                }
            }
        }
        double[] scales = new double[terms];
        Arrays.setAll(scales, k -> k == 0 ? 1 : modes.scale(k - 1));
        Forms.clean(Arrays.asList(firstMoment), scales, mass * modes.size);
        Forms.clean(Arrays.stream(inertia).flatMap(Arrays::stream).toList(), scales, 0);
        Forms.clean(Arrays.asList(momentum), scales, mass * modes.size * modes.size);
    }

    /** Returns an entry of the form of Σ xᵃxᵇ dm. */
    private double spread(int a, int b, int k, int l) {
        return products[a][b][k][l] + products[a][b][l][k] + secondOrder[a][b][k][l] + secondOrder[b][a][k][l];
    }
}
