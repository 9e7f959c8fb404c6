package org.spanwise.core.internal.ode;

import org.spanwise.core.internal.linear.ComplexSparseLu;
import org.spanwise.core.internal.linear.SparseLu;

/** The factors of ∂F/∂y + α ∂F/∂ẏ, from the latest Jacobian of a problem. */
abstract class IterationMatrix {
    final Problem problem;
    final double[] entries;
    final double[] columnScales;
    final double[] block;

    private IterationMatrix(Problem problem) {
        this.problem = problem;
        entries = new double[problem.rows.length];
        columnScales = new double[problem.blockSize];
        block = new double[problem.blockSize];
    }

    final void assemble(double alpha) {
        problem.factorizations++;
        double[] byValue = problem.byValue;
        double[] byRate = problem.byRate;
        for (int p = 0; p < entries.length; p++) {
            entries[p] = byValue[p] + alpha * byRate[p];
        }
        double step = 1 / alpha;
        for (int i = 0; i < columnScales.length; i++) {
            columnScales[i] = problem.scales[i] / problem.attenuation(i, step);
        }
    }

    /** For a real α. */
    static final class Real extends IterationMatrix {
        private final SparseLu lu;

        Real(Problem problem) {
            super(problem);
            lu = SparseLu.forIteration(problem.columnStarts, problem.rows);
        }

        boolean factor(double alpha) {
            assemble(alpha);
            return lu.factor(entries, columnScales) || problem.singular(lu.singularColumn(), lu.singularRow());
        }

        void solve(double[] vector) {
            if (vector.length == block.length) {
                lu.solve(vector);
                return;
            }
            for (int offset = 0; offset < vector.length; offset += block.length) {
                System.arraycopy(vector, offset, block, 0, block.length);
                lu.solve(block);
                System.arraycopy(block, 0, vector, offset, block.length);
            }
        }
    }

    /** For a complex α. */
    static final class Complex extends IterationMatrix {
        private final ComplexSparseLu lu;
        private final double[] imaginaryEntries;
        private final double[] imaginaryBlock;

        Complex(Problem problem) {
            super(problem);
            lu = ComplexSparseLu.forIteration(problem.columnStarts, problem.rows);
            imaginaryEntries = new double[entries.length];
            imaginaryBlock = new double[block.length];
        }

        boolean factor(double real, double imaginary) {
            assemble(real);
            double[] byRate = problem.byRate;
            for (int p = 0; p < entries.length; p++) {
                imaginaryEntries[p] = imaginary * byRate[p];
            }
            return lu.factor(entries, imaginaryEntries, columnScales)
                    || problem.singular(lu.singularColumn(), lu.singularRow());
        }

        void solve(double[] real, double[] imaginary) {
            if (real.length == block.length) {
                lu.solve(real, imaginary);
                return;
            }
            for (int offset = 0; offset < real.length; offset += block.length) {
                System.arraycopy(real, offset, block, 0, block.length);
                System.arraycopy(imaginary, offset, imaginaryBlock, 0, block.length);
                lu.solve(block, imaginaryBlock);
                System.arraycopy(block, 0, real, offset, block.length);
                System.arraycopy(imaginaryBlock, 0, imaginary, offset, block.length);
            }
        }
    }
}
