package org.spanwise.core.internal.ode;

/** A method of integration, which moves the current point of a {@link Problem} forward. */
public interface Scheme {
    /** Takes one accepted step, which ends at the stop or well before it, or throws and leaves the point as it was. */
    void step(double stop);

    /** Forgets the past, because the values or the equations have jumped. Rates and algebraic values may be stale. */
    void restart();

    /** Returns the solution over the last step. */
    Polynomial polynomial();

    /** Saves or restores all that the next step depends on, but for the current point. */
    void transfer(Checkpoint checkpoint);

    /** Returns into how many equal steps, none longer than wanted, a distance divides. */
    static double count(double distance, double wanted) {
        return Math.max(1, Math.ceil(distance / wanted - 1e-6));
    }
}
