package org.spanwise.beam.internal.floating;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.member.FrameElement;
import org.spanwise.beam.internal.member.PlacedElement;
import org.spanwise.beam.internal.member.Rod;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.core.internal.Lagrange;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;

/**
 * A structure's mass as rigid pieces that move with its modes: slices of its members at Gauss points, and lumps on its
 * nodes. A mass matrix alone does not say how mass moves across the axes, which spin needs to know. What remains, as of
 * an imported consistent matrix, is kept as a matrix.
 */
final class MassDistribution {
    /** Exact for the products of quintic shapes. */
    static final Lagrange GAUSS = Lagrange.gauss(6);

    private static final double ROUNDING = 1e-11;

    /** A 6×6 mass about a point, and the point's translation and rotation in each mode, all in global axes. */
    interface Pieces {
        void add(Node nearest, DMatrixRMaj mass, Vector3D point, DMatrixRMaj motions);
    }

    private final ElasticModes modes;
    private final Map<Integer, Node> nodeAt = new HashMap<>();
    private final Map<FrameElement, List<DMatrixRMaj>> shapes = new HashMap<>();

    MassDistribution(ElasticModes modes) {
        this.modes = modes;
        modes.structure.skeleton.nodes().forEach(node -> nodeAt.put(node.first(), node));
    }

    /** Hands over the pieces on and between the chosen nodes, and returns the matrix of all mass that is in no piece. */
    DMatrixSparseCSC visit(Predicate<String> chosen, Pieces pieces) {
        DMatrixSparseCSC whole = modes.mass();
        Triplets spread = new Triplets(whole.numRows, whole.numCols);
        for (Rod rod : modes.structure.skeleton.content().rods()) {
            for (int index = 0; index < rod.count(); index++) {
                DMatrixRMaj perLength = rod.element(index).element.spreadMass();
                if (perLength != null) {
                    spread.add(rod.freedoms(index), rod.element(index).mass);
                    slice(rod.element(index), rod.freedoms(index), perLength, chosen, pieces);
                }
            }
        }
        DMatrixSparseCSC rest = Sparse.sum(1, whole, -1, spread.matrix());
        double[] diagonal = Sparse.diagonal(whole);
        for (int column = 0; column < rest.numCols; column++) {
            for (int p = rest.col_idx[column]; p < rest.col_idx[column + 1]; p++) {
                double size = Math.sqrt(diagonal[column] * diagonal[rest.nz_rows[p]]);
                rest.nz_values[p] = Math.abs(rest.nz_values[p]) > ROUNDING * size ? rest.nz_values[p] : 0;
            }
        }
        for (Node node : modes.structure.skeleton.nodes()) {
            DMatrixRMaj lump = takeLump(rest, node.first());
            if (lump != null && chosen.test(node.name())) {
                DMatrixRMaj toGlobal = Transforms.repeated(node.axes(), 2, 6);
                pieces.add(
                        node,
                        Matrices.congruent(lump, Matrices.transposed(toGlobal)),
                        node.position(),
                        Matrices.times(
                                toGlobal,
                                motions(IntStream.range(node.first(), node.first() + 6)
                                        .toArray())));
            }
        }
        return new Triplets(rest.numRows, rest.numCols).add(1, rest).matrix();
    }

    /** Returns an element's shape functions at each Gauss point. */
    List<DMatrixRMaj> shapes(FrameElement element) {
        return shapes.computeIfAbsent(
                element,
                same -> IntStream.range(0, GAUSS.count())
                        .mapToObj(k -> element.shape(GAUSS.point(k)))
                        .toList());
    }

    static Vector3D vector(DMatrixRMaj matrix, int firstRow, int column) {
        return new Vector3D(
                matrix.get(firstRow, column), matrix.get(firstRow + 1, column), matrix.get(firstRow + 2, column));
    }

    /** Returns some freedoms in each mode. */
    DMatrixRMaj motions(int[] freedoms) {
        DMatrixRMaj motions = new DMatrixRMaj(freedoms.length, modes.count);
        for (int i = 0; i < freedoms.length; i++) {
            for (int mode = 0; mode < modes.count; mode++) {
                motions.set(i, mode, modes.nodal(mode)[freedoms[i]]);
            }
        }
        return motions;
    }

    private void slice(
            PlacedElement placed, int[] freedoms, DMatrixRMaj perLength, Predicate<String> chosen, Pieces pieces) {
        Node from = Objects.requireNonNull(nodeAt.get(freedoms[0]));
        Node to = Objects.requireNonNull(nodeAt.get(freedoms[6]));
        if (!chosen.test(from.name()) || !chosen.test(to.name()) || CommonOps_DDRM.elementMaxAbs(perLength) == 0) {
            return;
        }
        DMatrixRMaj toGlobal = Matrices.times(
                Transforms.repeated(from.axes(), 2, 6),
                Matrices.transposed(CommonOps_DDRM.extract(placed.toElement, 0, 6, 0, 6)));
        DMatrixRMaj turned = Matrices.congruent(perLength, Matrices.transposed(toGlobal));
        DMatrixRMaj ends = Matrices.times(placed.toElement, motions(freedoms));
        List<DMatrixRMaj> atPoints = shapes(placed.element);
        for (int k = 0; k < atPoints.size(); k++) {
            DMatrixRMaj mass = turned.copy();
            CommonOps_DDRM.scale(GAUSS.weight(k) * placed.element.length, mass);
            double fraction = GAUSS.point(k);
            pieces.add(
                    fraction < 0.5 ? from : to,
                    mass,
                    new Vector3D(1 - fraction, from.position(), fraction, to.position()),
                    Matrices.times(toGlobal, atPoints.get(k), ends));
        }
    }

    /** Removes a node's block and returns it, if it is coupled to nothing else and is that of a rigid body. */
    private static @Nullable DMatrixRMaj takeLump(DMatrixSparseCSC rest, int first) {
        DMatrixRMaj block = new DMatrixRMaj(6, 6);
        for (int column = 0; column < 6; column++) {
            for (int p = rest.col_idx[first + column]; p < rest.col_idx[first + column + 1]; p++) {
                int row = rest.nz_rows[p] - first;
                if (row >= 0 && row < 6) {
                    block.set(row, column, rest.nz_values[p]);
                } else if (rest.nz_values[p] != 0) {
                    return null;
                }
            }
        }
        double mass = block.get(0, 0);
        double lever = Math.sqrt(Math.abs(mass * (block.get(3, 3) + block.get(4, 4) + block.get(5, 5))));
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                if (Math.abs(block.get(i, j) - (i == j ? mass : 0)) > 1e-9 * mass
                        || Math.abs(block.get(i, 3 + j) + block.get(j, 3 + i)) > 1e-9 * lever) {
                    return null;
                }
            }
        }
        Arrays.fill(rest.nz_values, rest.col_idx[first], rest.col_idx[first + 6], 0);
        return CommonOps_DDRM.elementMaxAbs(block) == 0 ? null : block;
    }
}
