package org.spanwise.control.internal.filter;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Matrix;

/**
 * The time update of the continuous-discrete extended Kalman filter (Jazwinski, 1970). The state ẋ = f, the transition
 * matrix Φ̇ = F·Φ and the noise covariance Q̇ = F·Q + Q·Fᵀ + W are integrated together, with F = ∂f/∂x along the
 * estimate, by the eighth-order method of Dormand and Prince.
 */
public final class IntegratedEvolution extends Evolution {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_EVALUATIONS = 500_000;

    private final Linearizer rates;
    private final Matrix intensity;
    private final int n;

    public IntegratedEvolution(Linearizer rates, Matrix intensity) {
        super(intensity.rows());
        this.rates = rates;
        this.intensity = intensity;
        n = intensity.rows();
    }

    @Override
    public void span(double time, double duration, double[] state, double[] inputs, CovarianceRoot covariance) {
        rates.at(time, state, inputs);
        rates.requireFinite("The rate of state", time);
        // Errors are measured against the uncertainty, in a time that runs from 0 to 1.
        double[] scales = new double[n];
        for (int i = 0; i < n; i++) {
            double spread = Math.sqrt(covariance.variance(i) + intensity.get(i, i) * duration);
            scales[i] = spread > 0 ? spread : Math.abs(state[i]) > 0 ? Math.abs(state[i]) : 1;
        }
        double[] start = pack(state, Matrix.identity(n), Matrix.zero(n, n));
        double[] inverses = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
        Matrix column = Matrix.ofColumns(scales, n, 1);
        double[] absolute = pack(scales, column.times(Matrix.ofColumns(inverses, 1, n)), column.gram());
        double[] relative = new double[start.length];
        Arrays.fill(relative, TOLERANCE);
        Arrays.fill(relative, 0, n, 1e-4 * TOLERANCE);
        Arrays.setAll(absolute, i -> TOLERANCE * absolute[i]);
        var integrator = new DormandPrince853Integrator(1e-14, 1, absolute, relative);
        integrator.setMaxEvaluations(MOST_EVALUATIONS);
        integrator.setInitialStepSize(Math.max(1e-12, Math.min(1, 1 / (duration * fastest(scales, inverses)))));
        double[] end;
        try {
            end = integrator
                    .integrate(new Variation(time, duration, inputs), new ODEState(0, start), 1)
                    .getPrimaryState();
        } catch (MathRuntimeException e) {
            throw new SolverException(
                    "The rates could not be integrated for " + Numbers.brief(duration) + " s from t = "
                            + Numbers.brief(time)
                            + " s. They may be singular there, or too stiff: try a discrete model.",
                    null,
                    e);
        }
        System.arraycopy(end, 0, next, 0, n);
        transposed = square(end, 0).transpose();
        noiseRoot = Cholesky.root(square(end, 1));
    }

    private double fastest(double[] scales, double[] inverses) {
        return rates.jacobian.scaled(inverses, scales).norm();
    }

    private double[] pack(double[] state, Matrix transition, Matrix noise) {
        double[] packed = Arrays.copyOf(state, n + 2 * n * n);
        for (int i = 0; i < n; i++) {
            System.arraycopy(transition.row(i), 0, packed, n + i * n, n);
            System.arraycopy(noise.row(i), 0, packed, n + (n + i) * n, n);
        }
        return packed;
    }

    private Matrix square(double[] packed, int which) {
        return Matrix.of(
                DMatrixRMaj.wrap(n, n, Arrays.copyOfRange(packed, n + which * n * n, n + (which + 1) * n * n)));
    }

    private final class Variation implements OrdinaryDifferentialEquation {
        private final double start;
        private final double duration;
        private final double[] inputs;

        Variation(double start, double duration, double[] inputs) {
            this.start = start;
            this.duration = duration;
            this.inputs = inputs;
        }

        @Override
        public int getDimension() {
            return n + 2 * n * n;
        }

        @Override
        public double[] computeDerivatives(double fraction, double[] packed) {
            Interruption.check("The Kalman filter");
            double time = start + fraction * duration;
            rates.at(time, packed, inputs);
            rates.requireFinite("The rate of state", time);
            Matrix spreading = rates.jacobian.times(square(packed, 1)).symmetric();
            double[] slopes = pack(rates.values, rates.jacobian.times(square(packed, 0)), intensity.plus(2, spreading));
            for (int i = 0; i < slopes.length; i++) {
                slopes[i] *= duration;
            }
            return slopes;
        }
    }
}
