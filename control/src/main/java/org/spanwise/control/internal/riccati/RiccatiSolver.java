package org.spanwise.control.internal.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Cholesky;
import org.spanwise.core.internal.dense.Lapack;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;

/**
 * Finds the stabilising solution of an algebraic Riccati equation, AᵀX + XA − XGX + Q = 0 with G = BR⁻¹Bᵀ or its
 * discrete counterpart. It balances the states, solves by doubling (Chu, Fan and Lin, 2005) or else by the Schur method
 * (Laub, 1979), and refines by Newton's method (Kleinman, 1968; Hewer, 1971). A solution is returned only if its
 * residual is small and its closed loop stable.
 */
public final class RiccatiSolver {
    private static final double EPSILON = Math.ulp(1.0);
    private static final int NEWTON_STEPS = 30;

    /** Above this residual another method is tried. */
    private static final double GOOD = 1e-10;

    /** Above this residual nothing is returned. */
    private static final double USABLE = 1e-7;

    /** A mode hidden to within this margin is hidden but for rounding. */
    private static final double HIDDEN = 1e-14;

    /** Once every method has failed or left a pole on the boundary, a mode hidden to within this margin is the likely cause. */
    private static final double FAINT = 1e-10;

    /** The stabilising solution, its gain, the poles of the closed loop and the relative residual. */
    public record Result(Matrix x, Matrix gain, List<Complex> poles, double residual) {}

    private final Equation equation;
    private final Purpose purpose;
    private final Domain domain;
    private final boolean definite;
    private final int n;
    private @Nullable Result best;

    private RiccatiSolver(Equation equation, Purpose purpose, boolean definite) {
        this.equation = equation;
        this.purpose = purpose;
        this.definite = definite;
        domain = equation.domain();
        n = equation.a().rows();
    }

    /** Solves an equation whose shapes and weights have been checked. */
    public static Result solve(Equation given, Purpose purpose) {
        Require.atLeast("the number of states", given.a().rows(), 1);
        boolean definite = Cholesky.isDefinite(given.r());
        double cost = given.b().norm() * given.b().norm() * given.q().norm()
                + given.r().norm();
        Matrix authority = given.authority(definite ? given.r() : given.r().shifted(cost > 0 ? cost : 1));
        if (!authority.isFinite()) {
            throw new SolverException("B·R⁻¹·Bᵀ overflows. Try other units.");
        }
        Scaling scaling = Scaling.hamiltonian(given.a(), authority, given.q());
        Result result =
                new RiccatiSolver(given.scaled(scaling), purpose, definite).solve(scaling.covariance(authority));
        Scaling back = scaling.inverse();
        return new Result(back.weight(result.x), back.output(result.gain), result.poles, result.residual);
    }

    private Result solve(Matrix authority) {
        if (definite) {
            Equation.Trial zero = equation.atZero();
            consider(Doubling.riccati(domain, zero.closedLoop(), authority, zero.defect()), zero);
        }
        if (best != null && best.residual <= GOOD) {
            refuseModesHiddenByRounding(best);
            return best;
        }
        refuseHiddenModes(HIDDEN, point -> true);
        // A positive start copes with a singular R, and with unstable modes that the cost does not weight.
        Equation.Trial start = equation.at(Matrix.identity(n).times(typicalSolution(authority)));
        Matrix startAuthority = equation.authority(start.inputWeight());
        consider(Doubling.riccati(domain, start.closedLoop(), startAuthority, start.defect()), start);
        if (best == null || best.residual > GOOD) {
            Equation.Trial from = definite ? equation.atZero() : start;
            Matrix g = definite ? authority : startAuthority;
            consider(StableSubspace.riccati(domain, from.closedLoop(), g, from.defect()), from);
        }
        if (best != null && best.residual <= USABLE) {
            refuseModesHiddenByRounding(best);
            return best;
        }
        refuseHiddenModes(FAINT, point -> true);
        throw new SolverException("The Riccati equation is too ill-conditioned to solve: "
                + (best == null
                        ? "no stabilising solution was found"
                        : "the least relative residual was " + Numbers.digits(best.residual, 2))
                + ". Try a smaller model, more actuators or sensors, or "
                + (definite ? "less extreme weights." : "a positive definite R."));
    }

    private double typicalSolution(Matrix authority) {
        double g = authority.norm();
        double q = equation.q().norm();
        double size = domain == Domain.DISCRETE && q > 0 ? q : (equation.a().norm() + Math.sqrt(g * q)) / g;
        return size > 0 && Double.isFinite(size) ? size : 1;
    }

    /** Refines the start plus a correction, and keeps it if it stabilises the loop and is the best so far. */
    private void consider(@Nullable Matrix correction, Equation.Trial start) {
        if (correction == null) {
            return;
        }
        Equation.Trial trial = refined(equation.at(start.x().plus(correction)));
        if (!(trial.residual() < (best == null ? 1 : best.residual))
                || !trial.closedLoop().isFinite()
                || (!definite && !Cholesky.isDefinite(trial.inputWeight()))) {
            return;
        }
        List<Complex> poles = List.of(Lapack.eigenvalues(trial.closedLoop()));
        double margin = EPSILON * radius(poles);
        for (Complex pole : poles) {
            if (!(domain.growth(pole) < -margin)) {
                return;
            }
        }
        best = new Result(trial.x(), trial.gain(), poles, trial.residual());
    }

    /** Newton's method (Kleinman, 1968; Hewer, 1971), for as long as it gains. */
    private Equation.Trial refined(Equation.Trial start) {
        Equation.Trial least = start;
        Equation.Trial latest = start;
        int stalls = 0;
        for (int step = 0; step < NEWTON_STEPS && least.residual() > 4 * n * EPSILON; step++) {
            Matrix correction = Doubling.lyapunov(domain, latest.closedLoop(), latest.defect());
            if (correction == null) {
                break;
            }
            latest = equation.at(latest.x().plus(correction));
            boolean gained = latest.residual() < 0.5 * least.residual();
            least = latest.residual() < least.residual() ? latest : least;
            // Far from the solution the residual may rise for some steps; near it, only rounding is left.
            if (!gained && (least.residual() <= GOOD || ++stalls > 4)) {
                break;
            }
        }
        return least;
    }

    /**
     * Rounding can lend a hidden mode a trace of weight or of control, and so a solution that should not exist. Its signs
     * are a pole next to the boundary or an enormous gain, and only then is the full test worth its cost.
     */
    private void refuseModesHiddenByRounding(Result result) {
        double radius = Math.max(radius(result.poles), equation.a().norm() / Math.sqrt(n));
        boolean enormous = equation.b().norm() * result.gain.norm() > 1e6 * radius;
        List<Complex> marginal = new ArrayList<>();
        for (Complex pole : result.poles) {
            if (domain.growth(pole) > -1e-6 * radius || Domain.size(pole.subtract(domain.rest())) < 1e-3 * radius) {
                marginal.add(pole);
            }
        }
        if (enormous || !marginal.isEmpty()) {
            boolean unmoved = marginal.stream().anyMatch(pole -> domain.growth(pole) > -1e-12 * radius);
            refuseHiddenModes(
                    unmoved ? FAINT : HIDDEN,
                    point -> enormous
                            || marginal.stream().anyMatch(pole -> Domain.size(pole.subtract(point)) < 1e-5 * radius));
        }
    }

    private void refuseHiddenModes(double margin, Predicate<Complex> wanted) {
        Matrix inputs = equation.b().transpose();
        HiddenMode unreached = HiddenMode.weakest(domain, equation.a().transpose(), unit(inputs, inputs), true, wanted);
        if (unreached.margin() <= margin) {
            throw new SolverException(purpose.unreached(unreached));
        }
        Matrix a = definite ? equation.atZero().closedLoop() : equation.a();
        Matrix q = definite ? equation.atZero().defect() : equation.q();
        HiddenMode unweighted = HiddenMode.weakest(domain, a, unit(q, equation.q()), false, wanted);
        if (unweighted.margin() <= margin) {
            throw new SolverException(purpose.unweighted(unweighted));
        }
    }

    /** Divides each row by the length of the same row of a reference. */
    private static Matrix unit(Matrix rows, Matrix reference) {
        return rows.timesRows(reference.transpose().columnNormalizers());
    }

    private double radius(List<Complex> poles) {
        double radius = domain == Domain.DISCRETE ? 1 : 0;
        for (Complex pole : poles) {
            radius = Math.max(radius, Domain.size(pole));
        }
        return radius;
    }
}
