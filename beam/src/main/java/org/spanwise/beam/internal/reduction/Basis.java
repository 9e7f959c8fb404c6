package org.spanwise.beam.internal.reduction;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.internal.matrix.Sparse;

/**
 * How nodal freedoms p follow from coordinates q, as the product T of every reduction and assembly so far: p = T q. The
 * product is not formed unless asked for, so that assembling reduced parts costs nothing in proportion to their meshes.
 */
public final class Basis {
    private final List<Basis> parts;

    /** Column j gives coordinate j of the parts, side by side, or freedom j if there are no parts. */
    private final DMatrixSparseCSC map;

    private final int freedoms;

    public Basis(List<Basis> parts, DMatrixSparseCSC map) {
        this.parts = parts;
        this.map = map;
        freedoms = parts.isEmpty()
                ? map.numCols
                : parts.stream().mapToInt(part -> part.freedoms).sum();
    }

    public static Basis sideBySide(List<Basis> parts) {
        int size = parts.stream().mapToInt(Basis::size).sum();
        return new Basis(parts, new Elimination(size, 0).map(0));
    }

    /** Returns the number of coordinates. */
    public int size() {
        return map.numRows;
    }

    /** Returns T q. */
    public double[] expand(double[] coordinates) {
        double[] inner = Sparse.transposedTimes(map, coordinates, new double[map.numCols]);
        if (parts.isEmpty()) {
            return inner;
        }
        double[] nodal = new double[freedoms];
        int from = 0;
        int to = 0;
        for (Basis part : parts) {
            System.arraycopy(
                    part.expand(Arrays.copyOfRange(inner, from, from + part.size())), 0, nodal, to, part.freedoms);
            from += part.size();
            to += part.freedoms;
        }
        return nodal;
    }

    /** Returns Tᵀ f. */
    public double[] project(double[] nodal) {
        double[] inner = parts.isEmpty() ? nodal : new double[map.numCols];
        int from = 0;
        int to = 0;
        for (Basis part : parts) {
            System.arraycopy(
                    part.project(Arrays.copyOfRange(nodal, from, from + part.freedoms)), 0, inner, to, part.size());
            from += part.freedoms;
            to += part.size();
        }
        return Sparse.times(map, inner);
    }

    /** Restates a form on the freedoms as one on the coordinates. Its zeros lend their scale to the result. */
    public Form restate(Form nodal) {
        Form inner = parts.isEmpty() ? nodal : restateByParts(nodal);
        Form.Sum sum = new Form.Sum();
        for (int k = 0; k < inner.indices.length; k++) {
            for (int p = map.col_idx[inner.indices[k]]; p < map.col_idx[inner.indices[k] + 1]; p++) {
                sum.add(map.nz_rows[p], inner.values[k] * map.nz_values[p])
                        .atLeast(inner.scale * Math.min(1, Math.abs(map.nz_values[p])));
            }
        }
        return sum.form();
    }

    private Form restateByParts(Form nodal) {
        Form.Sum sum = new Form.Sum();
        int from = 0;
        int to = 0;
        for (Basis part : parts) {
            Form own = nodal.within(from, from + part.freedoms);
            if (own.indices.length == nodal.indices.length) {
                return part.restate(own).shifted(to);
            }
            if (own.indices.length > 0) {
                sum.add(1, part.restate(own).shifted(to));
            }
            from += part.freedoms;
            to += part.size();
        }
        return sum.form();
    }

    /** Returns Tᵀ. */
    public DMatrixSparseCSC transposed() {
        return parts.isEmpty()
                ? map
                : Sparse.product(
                        map,
                        Sparse.blockDiagonal(
                                parts.stream().map(Basis::transposed).toList()));
    }
}
