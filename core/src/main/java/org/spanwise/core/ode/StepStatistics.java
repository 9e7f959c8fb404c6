package org.spanwise.core.ode;

/**
 * The work that an integration has done.
 *
 * @param steps the steps accepted
 * @param rejectedSteps the steps taken again, shorter, because their error was too large
 * @param convergenceFailures the steps taken again because their equations could not be solved; with a fixed step,
 *     each is a halving
 * @param residuals the evaluations of the equations
 * @param jacobians the evaluations of their Jacobian
 * @param factorizations the matrices factorised, real and complex
 * @param events the events located
 */
public record StepStatistics(
        long steps,
        long rejectedSteps,
        long convergenceFailures,
        long residuals,
        long jacobians,
        long factorizations,
        long events) {
    @Override
    public String toString() {
        return steps + " steps (" + rejectedSteps + " rejected, " + convergenceFailures + " not converged), "
                + residuals + " residuals, " + jacobians + " Jacobians, " + factorizations + " factorisations, "
                + events + " events";
    }
}
