package org.spanwise.control.structure;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.SecondOrderSystem;

/**
 * The second-order Kalman filter of Park and Alvin (1991), which keeps the sparse matrices of the structure. It estimates
 * displacements x̂ and momenta p̂ = M·v̂ + D·x̂ from the innovation γ = z − Hd·x̂ − Hv·v̂:
 *
 * <pre>
 * dx̂/dt = v̂ + L1·γ
 * dp̂/dt = f + B·u − K·x̂ + L2·γ
 * </pre>
 *
 * <p>Each gain has a row for each freedom and a column for each sensor. L2 is always a force; gains on acceleration are
 * converted by {@link #ofVelocityForm}. Immutable.
 */
public final class SecondOrderObserver {
    final Matrix displacement;
    final Matrix momentum;

    private SecondOrderObserver(Matrix displacement, Matrix momentum) {
        this.displacement = displacement;
        this.momentum = momentum;
    }

    /** Returns the filter with these gains. */
    public static SecondOrderObserver ofMomentumForm(DMatrixRMaj l1, DMatrixRMaj l2) {
        return new SecondOrderObserver(Arguments.finite("L1", l1), Arguments.shaped("L2", l2, l1.numRows, l1.numCols));
    }

    /** Returns the filter whose gains on the rates of x̂ and v̂ are Lx and Lv. Then L1 = Lx and L2 = M·Lv + D·Lx. */
    public static SecondOrderObserver ofVelocityForm(SecondOrderSystem system, DMatrixRMaj lx, DMatrixRMaj lv) {
        Matrix displacement = Arguments.shaped("Lx", lx, system.size(), lx.numCols);
        Arguments.shaped("Lv", lv, system.size(), lx.numCols);
        Matrix inertial = Matrix.of(Sparse.times(system.mass(), lv));
        return new SecondOrderObserver(displacement, inertial.plus(Matrix.of(Sparse.times(system.damping(), lx))));
    }

    /** Returns the second-order observer, which corrects only through a force: L1 = 0. */
    public static SecondOrderObserver luenberger(DMatrixRMaj l2) {
        return ofMomentumForm(new DMatrixRMaj(l2.numRows, l2.numCols), l2);
    }

    /** Returns L1. */
    public DMatrixRMaj displacementGain() {
        return displacement.toEjml();
    }

    /** Returns L2. */
    public DMatrixRMaj momentumGain() {
        return momentum.toEjml();
    }

    SecondOrderObserver fitting(ControlledStructure structure) {
        Arguments.shaped("L2", momentumGain(), structure.system().size(), structure.sensorCount());
        return this;
    }

    @Override
    public String toString() {
        return "Second-order observer of " + momentum.rows() + " freedoms from " + momentum.columns() + " sensors";
    }
}
