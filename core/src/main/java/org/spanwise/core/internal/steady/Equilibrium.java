package org.spanwise.core.internal.steady;

import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.signal.Unknown;

/** The frozen equations of a model as a system for Newton's method, with their factors and the measure of a correction. */
final class Equilibrium implements NonlinearSystem {
    /** Forces are noisier than motions, and errors in them shrink with those in the motions. */
    private static final double FORCE_WEIGHT = 1e-3;

    final Pencil.RealFactors factors;
    int factorizations;

    private final FrozenEquations equations;
    private final double[] magnitudes;

    Equilibrium(FrozenEquations equations) {
        this.equations = equations;
        factors = equations.pencil.realFactors();
        magnitudes = new double[equations.size];
    }

    @Override
    public int size() {
        return equations.size;
    }

    @Override
    public void residual(double[] x, double[] residual) {
        equations.residual(x, residual);
    }

    @Override
    public boolean factor(double[] x) {
        return factor(x, 0);
    }

    /** Factorises ∂G/∂x + rate·∂G/∂ẋ, with the rate in units of the model's typical time. */
    boolean factor(double[] x, double rate) {
        factorizations++;
        equations.linearize(x);
        double[] scales = equations.pencil.scales;
        double largestForce = 0;
        for (int i = 0; i < x.length; i++) {
            largestForce = isForce(i) ? Math.max(largestForce, Math.abs(x[i]) / scales[i]) : largestForce;
        }
        for (int i = 0; i < x.length; i++) {
            magnitudes[i] = scales[i] * (isForce(i) ? 1 + FORCE_WEIGHT * largestForce : 1) + Math.abs(x[i]);
        }
        return factors.factorAt(rate / equations.pencil.timeScale(), magnitudes);
    }

    private boolean isForce(int unknown) {
        return equations.kind(unknown) == Unknown.Kind.FORCE;
    }

    @Override
    public void solve(double[] vector) {
        factors.solve(vector);
    }

    /** Returns the derivative of the solution by a setting, at the point last factorised. */
    double[] response(int slot) {
        double[] response = new double[equations.size];
        equations.system.derivativeBy(slot, response);
        factors.solve(Vectors.scale(response, -1));
        return response;
    }

    @Override
    public double norm(double[] correction) {
        double norm = 0;
        for (int i = 0; i < correction.length; i++) {
            double change = Math.abs(correction[i]);
            norm = Math.max(
                    norm, isForce(i) ? FORCE_WEIGHT * change / (magnitudes[i] + change) : change / magnitudes[i]);
        }
        return norm;
    }

    @Override
    public double move(double[] correction) {
        double move = 0;
        for (int i = 0; i < correction.length; i++) {
            if (equations.kind(i) == Unknown.Kind.POSITION) {
                move = Math.max(move, Math.abs(correction[i]) / magnitudes[i]);
            }
        }
        return move;
    }
}
