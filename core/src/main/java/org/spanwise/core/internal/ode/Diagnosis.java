package org.spanwise.core.internal.ode;

import static org.spanwise.core.internal.Numbers.brief;

import org.spanwise.core.SolverException;

/** The reason for the latest failed attempt at a step. Each note returns false, so that a failing method can end with it. */
final class Diagnosis {
    private enum Trouble {
        NOT_FINITE,
        JACOBIAN_NOT_FINITE,
        SINGULAR,
        DIVERGED,
        INACCURATE
    }

    private final Problem problem;
    private Trouble trouble = Trouble.DIVERGED;
    private int place;
    private int otherPlace;

    Diagnosis(Problem problem) {
        this.problem = problem;
    }

    boolean notFinite(int equation) {
        return note(Trouble.NOT_FINITE, equation, equation);
    }

    boolean singular(int column, int row) {
        Jacobian jacobian = problem.jacobian;
        return jacobian.infiniteColumn >= 0
                ? note(Trouble.JACOBIAN_NOT_FINITE, jacobian.infiniteColumn, jacobian.infiniteRow)
                : note(Trouble.SINGULAR, Math.max(0, column), Math.max(0, row));
    }

    boolean diverged(double[] correction) {
        return note(Trouble.DIVERGED, problem.norm.largest(correction), 0);
    }

    void inaccurate(double[] error) {
        note(Trouble.INACCURATE, problem.norm.largest(error), 0);
    }

    private boolean note(Trouble kind, int unknown, int equation) {
        trouble = kind;
        place = unknown;
        otherPlace = equation;
        return false;
    }

    SolverException failure(double step) {
        return new SolverException("Integration stopped at t = " + brief(problem.point.absoluteTime())
                + " with a step of " + brief(step) + ": " + describe());
    }

    /** Describes the latest failure, and what to try. */
    String describe() {
        String unknown = problem.name(place);
        String equation = problem.name(otherPlace);
        String state = unknown + " (value " + brief(problem.point.values[place]) + ", rate "
                + brief(problem.point.rates[place]) + ")";
        String advice = " The solution may be growing without bound or ceasing to exist there. If it only jumps, give"
                + " a breakpoint or an event.";
        return switch (trouble) {
            case NOT_FINITE ->
                "the equation of " + unknown + " is NaN or infinite. Check its inputs and the domain of its functions.";
            case JACOBIAN_NOT_FINITE ->
                "the derivative of the equation of " + equation + " by " + unknown
                        + " is NaN or infinite. Check the domain of its functions.";
            case SINGULAR ->
                "the system is singular: nothing determines " + unknown + ", and the equation of " + equation
                        + " is empty or repeats others. Look for a redundant constraint or a free part without mass.";
            case DIVERGED -> "Newton's iteration does not converge, least of all in " + state + "." + advice;
            case INACCURATE -> "the tolerance cannot be met in " + state + "." + advice;
        };
    }
}
