package org.spanwise.core.internal.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.matrix.Vectors;

/** A dense matrix whose operations return new matrices unless they say otherwise, so that formulae read as they are written. */
public final class Matrix {
    private final double[][] rows;
    private final int columns;

    private Matrix(double[][] rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    public static Matrix zero(int rows, int columns) {
        // Row by row is several times faster than one two-dimensional allocation.
        double[][] entries = new double[rows][];
        for (int i = 0; i < rows; i++) {
            entries[i] = new double[columns];
        }
        return new Matrix(entries, columns);
    }

    public static Matrix identity(int size) {
        Matrix identity = zero(size, size);
        for (int i = 0; i < size; i++) {
            identity.rows[i][i] = 1;
        }
        return identity;
    }

    public static Matrix of(DMatrixRMaj matrix) {
        Matrix copy = zero(matrix.numRows, matrix.numCols);
        for (int i = 0; i < matrix.numRows; i++) {
            System.arraycopy(matrix.data, i * matrix.numCols, copy.rows[i], 0, matrix.numCols);
        }
        return copy;
    }

    /** Reads the column-major layout of LAPACK. */
    public static Matrix ofColumns(double[] entries, int rows, int columns) {
        return of(DMatrixRMaj.wrap(columns, rows, entries)).transpose();
    }

    public DMatrixRMaj toEjml() {
        DMatrixRMaj copy = new DMatrixRMaj(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, copy.data, i * columns, columns);
        }
        return copy;
    }

    /** Returns the entries in the column-major layout of LAPACK. */
    public double[] toColumns() {
        return transpose().toEjml().data;
    }

    public int rows() {
        return rows.length;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return rows[row][column];
    }

    public void set(int row, int column, double value) {
        rows[row][column] = value;
    }

    /** Returns a row itself, not a copy. */
    public double[] row(int row) {
        return rows[row];
    }

    /** Returns the rows themselves, not copies. */
    public double[][] entries() {
        return rows;
    }

    public Matrix copy() {
        return block(0, 0, rows.length, columns);
    }

    public Matrix block(int top, int left, int height, int width) {
        double[][] entries = new double[height][];
        for (int i = 0; i < height; i++) {
            entries[i] = Arrays.copyOfRange(rows[top + i], left, left + width);
        }
        return new Matrix(entries, width);
    }

    /** Overwrites a block of this matrix, and returns this matrix. */
    public Matrix put(int top, int left, Matrix block) {
        for (int i = 0; i < block.rows(); i++) {
            System.arraycopy(block.rows[i], 0, rows[top + i], left, block.columns);
        }
        return this;
    }

    public Matrix beside(Matrix right) {
        return zero(rows(), columns + right.columns).put(0, 0, this).put(0, columns, right);
    }

    public Matrix above(Matrix below) {
        return zero(rows() + below.rows(), columns).put(0, 0, this).put(rows(), 0, below);
    }

    /** Returns the block-diagonal matrix of this and another. */
    public Matrix diagonalWith(Matrix next) {
        return zero(rows() + next.rows(), columns + next.columns)
                .put(0, 0, this)
                .put(rows(), columns, next);
    }

    public Matrix transpose() {
        return transposeInto(zero(columns, rows.length));
    }

    /** Writes the transpose over another matrix of its shape, and returns that. */
    public Matrix transposeInto(Matrix transpose) {
        for (int j = 0; j < columns; j++) {
            double[] target = transpose.rows[j];
            for (int i = 0; i < target.length; i++) {
                target[i] = rows[i][j];
            }
        }
        return transpose;
    }

    /** Returns the mean of this matrix and its transpose. */
    public Matrix symmetric() {
        return copy().symmetrize();
    }

    /** Overwrites this matrix with the mean of itself and its transpose, and returns it. */
    public Matrix symmetrize() {
        for (int i = 1; i < columns; i++) {
            double[] row = rows[i];
            for (int j = 0; j < i; j++) {
                double value = 0.5 * row[j] + 0.5 * rows[j][i];
                row[j] = value;
                rows[j][i] = value;
            }
        }
        return this;
    }

    public Matrix plus(Matrix other) {
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    public Matrix plus(double factor, Matrix other) {
        Matrix sum = copy();
        for (int i = 0; i < rows.length; i++) {
            Vectors.add(sum.rows[i], factor, other.rows[i], 0, columns);
        }
        return sum;
    }

    /** Returns this matrix plus a multiple of the identity. */
    public Matrix shifted(double shift) {
        Matrix sum = copy();
        for (int i = 0; i < columns; i++) {
            sum.rows[i][i] += shift;
        }
        return sum;
    }

    public Matrix times(double factor) {
        Matrix scaled = zero(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            Vectors.add(scaled.rows[i], factor, rows[i], 0, columns);
        }
        return scaled;
    }

    public Matrix times(Matrix right) {
        return zero(rows.length, right.columns).addProduct(this, right);
    }

    /** Adds the product of two other matrices to this one in place, and returns this matrix. */
    public Matrix addProduct(Matrix left, Matrix right) {
        if (right.rows() != left.columns || left.rows() != rows.length || right.columns != columns) {
            throw new IllegalStateException("Cannot multiply " + left + " by " + right + " into " + this);
        }
        Product.add(rows, 1, left.rows, right.rows, 0, rows.length, 0, left.columns, 0, columns);
        return this;
    }

    public double[] times(double[] vector) {
        double[] product = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            product[i] = Vectors.dot(rows[i], vector);
        }
        return product;
    }

    /** Returns T·this·Tᵀ for a symmetric matrix, exactly symmetric. */
    public Matrix carriedBy(Matrix t) {
        return t.times(this).times(t.transpose()).symmetrize();
    }

    /** Returns this·thisᵀ. */
    public Matrix gram() {
        return times(transpose()).symmetrize();
    }

    /** Returns diag(left)·this·diag(right). */
    public Matrix scaled(double[] left, double[] right) {
        Matrix scaled = zero(rows.length, columns);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns; j++) {
                scaled.rows[i][j] = left[i] * rows[i][j] * right[j];
            }
        }
        return scaled;
    }

    /** Returns diag(factors)·this. */
    public Matrix timesRows(double[] factors) {
        return scaled(factors, ones(columns));
    }

    /** Returns this·diag(factors). */
    public Matrix timesColumns(double[] factors) {
        return scaled(ones(rows.length), factors);
    }

    /** Returns the factors that give each column unit length, with zero for a column of zeros. */
    public double[] columnNormalizers() {
        double[] factors = new double[columns];
        for (int j = 0; j < columns; j++) {
            double length = block(0, j, rows.length, 1).norm();
            factors[j] = length > Double.MIN_NORMAL ? 1 / length : 0;
        }
        return factors;
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns the Frobenius norm, which is not finite if an entry is not. */
    public double norm() {
        double sum = 0;
        for (double[] row : rows) {
            sum += Vectors.dot(row, row);
        }
        if (sum > 1e-280 && sum < 1e280) {
            return Math.sqrt(sum);
        }
        double largest = largest();
        if (!(largest >= Double.MIN_NORMAL && largest < Double.POSITIVE_INFINITY)) {
            return largest;
        }
        return largest * times(1 / largest).norm();
    }

    /** Returns the largest magnitude of an entry, or NaN if there is one. */
    public double largest() {
        double largest = 0;
        for (double[] row : rows) {
            for (double entry : row) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        return largest;
    }

    public boolean isFinite() {
        return Double.isFinite(norm());
    }

    @Override
    public String toString() {
        return rows.length + "×" + columns;
    }
}
