package org.spanwise.beam.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.DenseEigen;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.RigidModes;
import org.spanwise.core.internal.symmetric.SparseLdl;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;
import org.spanwise.core.internal.symmetric.UndampedMode;

/**
 * A change to fewer coordinates, made from the modes of a part and its static responses at an interface.
 *
 * @param map its columns give the part's coordinates in terms of the new
 */
public record Projection(DMatrixSparseCSC map, Dynamics dynamics) {
    /** A residual response with less than this fraction of the whole flexibility is rounding. */
    private static final double NO_RESIDUE = 1e-12;

    /**
     * Returns the constraint modes of an interface, with the normal modes of the part held there (Craig and Bampton,
     * 1968). With no interface these are the part's own modes.
     *
     * @param boundary the motions of the interface, which become the first coordinates where they are independent
     * @param loading a mass that shapes the normal modes, but is no part of the result
     */
    public static Projection fixedInterface(
            Dynamics part,
            List<Form> boundary,
            List<String> boundaryNames,
            DMatrixSparseCSC loading,
            Function<SymmetricEigensolver, List<UndampedMode>> selection) {
        int first = boundary.size();
        Elimination elimination = new Elimination(first + part.size(), first);
        for (int k = 0; k < first; k++) {
            Form motion = boundary.get(k);
            elimination.add(motion.shifted(first).plus(-1, Form.from(k, 1)), -1);
        }
        int[] kept = elimination.kept();
        int held = (int) Arrays.stream(kept).filter(index -> index < first).count();
        IntFunction<String> names = k -> k < held ? boundaryNames.get(kept[k]) : part.names.apply(kept[k] - first);
        DMatrixSparseCSC change = elimination.map(first);
        DMatrixSparseCSC inward = Sparse.block(
                change,
                IntStream.range(held, kept.length).toArray(),
                IntStream.range(0, part.size()).toArray());
        DMatrixSparseCSC stiffness = Sparse.congruent(inward, part.stiffness);
        DMatrixSparseCSC mass =
                Sparse.congruent(inward, loading.nz_length == 0 ? part.mass : Sparse.sum(1, part.mass, 1, loading));
        IntFunction<String> innerNames = k -> names.apply(held + k);

        List<double[]> shapes = constraintModes(part, change, held, inward, stiffness, innerNames);
        List<UndampedMode> modes = mass.nz_length == 0
                ? List.of()
                : selection.apply(new SymmetricEigensolver(stiffness, mass, innerNames));
        DMatrixRMaj reduced = new DMatrixRMaj(held + modes.size(), held + modes.size());
        CommonOps_DDRM.insert(
                interfaceStiffness(part, change, shapes, modes.isEmpty() ? 0 : modes.get(0).eigenvalue), reduced, 0, 0);
        List<String> coordinates =
                new ArrayList<>(IntStream.range(0, held).mapToObj(names).toList());
        for (UndampedMode mode : modes) {
            reduced.set(shapes.size(), shapes.size(), mode.eigenvalue);
            shapes.add(Sparse.transposedTimes(inward, mode.shape, new double[part.size()]));
            coordinates.add("mode " + (shapes.size() - held));
        }
        return onto(part, shapes, reduced, coordinates);
    }

    private static List<double[]> constraintModes(
            Dynamics part,
            DMatrixSparseCSC change,
            int held,
            DMatrixSparseCSC inward,
            DMatrixSparseCSC stiffness,
            IntFunction<String> names) {
        SparseLdl factors = held > 0 && stiffness.numCols > 0 ? new SparseLdl(stiffness) : null;
        if (factors != null) {
            factors.factor(1);
            int loose = factors.looseFreedom();
            if (loose >= 0) {
                throw new SolverException(
                        "With its interface held it is still a mechanism: nothing resists a motion of "
                                + names.apply(loose));
            }
        }
        List<double[]> shapes = new ArrayList<>();
        for (int k = 0; k < held; k++) {
            double[] unit = new double[change.numRows];
            unit[k] = 1;
            double[] shape = Sparse.transposedTimes(change, unit, new double[part.size()]);
            if (factors != null) {
                double[] response = Sparse.times(inward, Sparse.times(part.stiffness, shape));
                factors.solve(response);
                Vectors.add(shape, -1, Sparse.transposedTimes(inward, response, new double[part.size()]));
            }
            shapes.add(shape);
        }
        return shapes;
    }

    /**
     * Condensation leaves rigid motions with an energy that is rounding beside the stiffness of the mesh, but would not
     * look so beside the far smaller stiffness of the interface. It is removed here, while the mesh is at hand. A file can be
     * less precise than its digits, so a somewhat larger energy also counts if its frequency is negligible.
     */
    private static DMatrixRMaj interfaceStiffness(
            Dynamics part, DMatrixSparseCSC change, List<double[]> shapes, double lowestEigenvalue) {
        DMatrixSparseCSC stiffness = part.stiffness;
        int count = shapes.size();
        double[] diagonal = Sparse.diagonal(stiffness);
        double[] roots = shapes.stream()
                .mapToDouble(shape -> Math.sqrt(gross(diagonal, shape)))
                .map(root -> root == 0 ? 1 : root)
                .toArray();
        // A constraint mode is loaded at the interface alone.
        DMatrixSparseCSC reactions = Sparse.product(
                stiffness,
                Sparse.block(
                        Sparse.transposed(change),
                        IntStream.range(0, part.size()).toArray(),
                        IntStream.range(0, count).toArray()));
        DMatrixRMaj loads = Matrices.ofColumns(
                count,
                shapes.stream()
                        .map(shape -> Sparse.transposedTimes(reactions, shape, new double[count]))
                        .toList());
        DMatrixRMaj scaled = CommonOps_DDRM.add(0.5, loads, 0.5, CommonOps_DDRM.transpose(loads, null), null);
        CommonOps_DDRM.divideRows(roots, scaled);
        CommonOps_DDRM.divideCols(scaled, roots);
        double precision = RigidModes.precision(stiffness);
        DMatrixRMaj result = new DMatrixRMaj(count, count);
        for (DenseEigen pair : DenseEigen.of(scaled)) {
            double energy = Math.abs(pair.value);
            boolean rigid = false;
            if (energy <= Math.max(precision, 1e-10) * count) {
                double[] amounts = new double[count];
                Arrays.setAll(amounts, k -> pair.vector[k] / roots[k]);
                double[] motion = Vectors.add(new double[diagonal.length], 1, shapes, amounts);
                boolean slow = energy < 1e-8 * lowestEigenvalue * Vectors.dot(motion, Sparse.times(part.mass, motion));
                rigid = energy <= Math.max(precision, slow ? 1e-10 : 0) * gross(diagonal, motion) + 1e-15;
            }
            if (!rigid) {
                DMatrixRMaj force = new DMatrixRMaj(count, 1);
                Arrays.setAll(force.data, k -> pair.vector[k] * roots[k]);
                CommonOps_DDRM.multAddTransB(pair.value, force, force, result);
            }
        }
        return result;
    }

    private static double gross(double[] diagonal, double[] shape) {
        double sum = 0;
        for (int i = 0; i < shape.length; i++) {
            sum += Math.abs(diagonal[i]) * shape[i] * shape[i];
        }
        return sum;
    }

    /**
     * Returns the part's own modes, with the static responses to interface loads of the modes left out (Craig and
     * Chang, 1977). The selection must include every rigid mode.
     */
    public static Projection freeInterface(
            Dynamics part, List<Form> boundary, Function<SymmetricEigensolver, List<UndampedMode>> selection) {
        SymmetricEigensolver solver = new SymmetricEigensolver(part.stiffness, part.mass, part.names);
        List<UndampedMode> modes = selection.apply(solver);
        List<double[]> shapes =
                new ArrayList<>(modes.stream().map(mode -> mode.shape).toList());
        List<double[]> momenta =
                shapes.stream().map(shape -> Sparse.times(part.mass, shape)).toList();
        List<double[]> residuals = new ArrayList<>();
        List<double[]> forces = new ArrayList<>();
        for (Form motion : boundary) {
            double[] response = new double[part.size()];
            motion.addTo(response, 1);
            Vectors.add(response, -1, momenta, Vectors.dots(shapes, response));
            solver.solve(response);
            Vectors.add(response, -1, shapes, Vectors.dots(momenta, response));
            double flexibility = Math.abs(motion.dot(response));
            for (UndampedMode mode : modes) {
                flexibility += mode.eigenvalue == 0 ? 0 : Math.pow(motion.dot(mode.shape), 2) / mode.eigenvalue;
            }
            for (int pass = 0; pass < 2; pass++) {
                Vectors.add(response, -1, residuals, Vectors.dots(forces, response));
                Vectors.add(response, -1, shapes, Vectors.dots(momenta, response));
            }
            double[] force = Sparse.times(part.stiffness, response);
            double energy = Vectors.dot(force, response);
            if (energy > NO_RESIDUE * flexibility && shapes.size() + residuals.size() < part.size()) {
                // Unit size, like the motion of an interface, keeps the joints well conditioned.
                double size = Math.abs(response[Vectors.largest(response)]);
                residuals.add(Vectors.scale(response, 1 / size));
                forces.add(Vectors.scale(force, size / energy));
            }
        }
        int count = modes.size() + residuals.size();
        DMatrixRMaj reduced = new DMatrixRMaj(count, count);
        CommonOps_DDRM.insert(projected(part.stiffness, residuals, true), reduced, modes.size(), modes.size());
        for (int k = 0; k < modes.size(); k++) {
            reduced.set(k, k, modes.get(k).eigenvalue);
        }
        shapes.addAll(residuals);
        List<String> names = IntStream.range(0, count)
                .mapToObj(k -> k < modes.size() ? "mode " + (k + 1) : "residual " + (k + 1 - modes.size()))
                .toList();
        return onto(part, shapes, reduced, names);
    }

    private static Projection onto(Dynamics part, List<double[]> shapes, DMatrixRMaj stiffness, List<String> names) {
        int count = shapes.size();
        DMatrixSparseCSC map = new DMatrixSparseCSC(count, part.size(), Math.multiplyExact(count, part.size()));
        for (int column = 0; column < part.size(); column++) {
            for (int k = 0; k < count; k++) {
                map.nz_rows[map.nz_length] = k;
                map.nz_values[map.nz_length++] = shapes.get(k)[column];
            }
            map.col_idx[column + 1] = map.nz_length;
        }
        return new Projection(
                map,
                new Dynamics(
                        Sparse.of(projected(part.mass, shapes, true)),
                        Sparse.of(projected(part.damping, shapes, false)),
                        Sparse.of(stiffness),
                        names::get));
    }

    private static DMatrixRMaj projected(DMatrixSparseCSC matrix, List<double[]> shapes, boolean symmetric) {
        int count = shapes.size();
        DMatrixRMaj result = new DMatrixRMaj(count, count);
        double[] product = new double[matrix.numCols];
        for (int i = 0; i < count && matrix.nz_length > 0; i++) {
            double[] row = Vectors.dots(
                    shapes.subList(0, symmetric ? i + 1 : count),
                    Sparse.transposedTimes(matrix, shapes.get(i), product));
            System.arraycopy(row, 0, result.data, i * count, row.length);
            for (int j = 0; symmetric && j < i; j++) {
                result.set(j, i, row[j]);
            }
        }
        return result;
    }
}
