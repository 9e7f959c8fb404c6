package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.control.internal.descent.LineSearch;
import org.spanwise.control.internal.descent.Stepping;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;

/**
 * Local minimisation of a smooth function, with or without equality constraints, by Newton steps of any order and a
 * line search. The functions are traced once, so they must branch only through {@link Real#select}; their exact sparse
 * Hessian is generated. A saddle point is left, never returned.
 *
 * <p>Work grows with the Hessian's band, so number coupled unknowns together. Unknowns are found to about 1e-10 of
 * their size or of 1, whichever is larger. If the start and the answer are all below 1e-3, the largest of them takes the
 * place of 1. Immutable.
 */
public final class Minimization {
    private final Function<Real[], Real> objective;
    private final List<Function<Real[], Real[]>> constraints;
    private final Stepping stepping;

    private Minimization(
            Function<Real[], Real> objective, List<Function<Real[], Real[]>> constraints, Stepping stepping) {
        this.objective = objective;
        this.constraints = constraints;
        this.stepping = stepping;
    }

    /** Starts an unconstrained problem. */
    public static Minimization of(Function<Real[], Real> objective) {
        return new Minimization(objective, List.of(), Stepping.DEFAULT);
    }

    /** Adds functions that must be zero. They may repeat one another. */
    public Minimization subjectTo(Function<Real[], Real[]> equalities) {
        return new Minimization(objective, Lists.plus(constraints, equalities), stepping);
    }

    /** Sets the order of the steps, 1 (Newton's) by default. Given several, they apply in turn and the last repeats. */
    public Minimization order(int first, int... later) {
        return new Minimization(objective, constraints, stepping.order(first, later));
    }

    /** Takes every step in full, without a line search. */
    public Minimization undamped() {
        return new Minimization(objective, constraints, stepping.undamped());
    }

    /** Sets the most steps to take, 1000 by default. */
    public Minimization maxIterations(int steps) {
        return new Minimization(objective, constraints, stepping.limit(steps));
    }

    /**
     * Iterates from a first guess, which need not meet the constraints.
     *
     * @throws SolverException with the last point as a {@link Minimum}, if it finds none
     */
    public Minimum from(double... start) {
        Require.atLeast("the number of unknowns", Require.finite("start", start).length, 1);
        LineSearch search = new LineSearch(this::evaluate, stepping, start);
        Optional<String> failure = search.run();
        Minimum minimum = new Minimum(search);
        if (failure.isPresent()) {
            throw new SolverException("Minimisation stopped " + failure.get(), minimum);
        }
        return minimum;
    }

    private Real[] evaluate(Real[] x) {
        Stream<Real> equalities = constraints.stream().flatMap(function -> Arrays.stream(function.apply(x.clone())));
        return Stream.concat(Stream.of(objective.apply(x.clone())), equalities).toArray(Real[]::new);
    }
}
