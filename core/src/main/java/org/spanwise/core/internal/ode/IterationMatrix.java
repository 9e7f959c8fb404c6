package org.spanwise.core.internal.ode;

import org.spanwise.core.internal.linear.Pencil;

/** The factors of a problem's pencil, A + αE, applied to each block of its arrays. */
abstract class IterationMatrix {
    final Problem problem;
    final double[] block;

    private final double[] magnitudes;

    private IterationMatrix(Problem problem) {
        this.problem = problem;
        magnitudes = new double[problem.blockSize];
        block = new double[problem.blockSize];
        problem.register(this);
    }

    /** Returns how many times pivots have been chosen. */
    abstract int analyses();

    /** Counts a factorisation, and returns the sizes of the corrections in a step of 1/α. */
    final double[] prepare(double alpha) {
        problem.factorizations++;
        double[] scales = problem.jacobian.pencil.scales;
        double once = 1 / problem.norm.attenuation(2, 1 / alpha);
        for (int i = 0; i < magnitudes.length; i++) {
            magnitudes[i] = scales[i] * (problem.index[i] == 1 ? 1 : problem.index[i] == 2 ? once : once * once);
        }
        return magnitudes;
    }

    /** For a real α. */
    static final class Real extends IterationMatrix {
        private final Pencil.RealFactors lu;

        Real(Problem problem) {
            super(problem);
            lu = problem.jacobian.pencil.realFactorsForIteration();
        }

        @Override
        int analyses() {
            return lu.analyses();
        }

        boolean factor(double alpha) {
            return lu.factorAt(alpha, prepare(alpha))
                    || problem.diagnosis.singular(lu.singularColumn(), lu.singularRow());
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
        private final Pencil.ComplexFactors lu;
        private final double[] imaginaryBlock;

        Complex(Problem problem) {
            super(problem);
            lu = problem.jacobian.pencil.complexFactorsForIteration();
            imaginaryBlock = new double[block.length];
        }

        @Override
        int analyses() {
            return lu.analyses();
        }

        boolean factor(double real, double imaginary) {
            return lu.factorAt(real, imaginary, prepare(real))
                    || problem.diagnosis.singular(lu.singularColumn(), lu.singularRow());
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
