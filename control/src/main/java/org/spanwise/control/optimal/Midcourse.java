package org.spanwise.control.optimal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.series.Propagator;

/**
 * A guidance law of any order: the impulse at one time that brings a vehicle to its reference position at a later one
 * (Griffith 2004). The flow is expanded once, back from the arrival, and the series for position is reversed. A burn
 * then costs two polynomial evaluations and no integration.
 *
 * <p>The state is the positions followed by as many velocities. The law holds near the reference: its miss grows as
 * the departure to the power of the order plus one. Check a large correction with {@link #miss}. Immutable.
 */
public final class Midcourse {
    private final Propagator flow;
    private final double time;
    private final double arrival;
    private final int dimensions;
    private final double[] target;
    private final TaylorMap arrivalChange;
    private final TaylorMap velocity;

    private Midcourse(int order, Propagator flow, double time, double[] reference, double arrival) {
        this.flow = flow;
        this.time = time;
        this.arrival = arrival;
        int n = flow.states() / 2;
        dimensions = n;
        target = flow.state(time, reference, arrival);
        TaylorMap end = TaylorMap.expand(
                order,
                change -> IntStream.range(0, 2 * n)
                        .mapToObj(i -> i < n ? Real.of(target[i]) : change[i - n].add(target[i]))
                        .toArray(Real[]::new),
                new double[n]);
        TaylorMap back = flow.propagate(arrival, end, time).get(0);
        TaylorMap position = back.andThen(x -> Arrays.copyOf(x, n));
        // A free particle would give the time to go in every direction.
        double[] sensitivities = Svd.of(Matrix.of(position.jacobian())).values();
        if (!(sensitivities[n - 1] > 1e-8 * Math.max(sensitivities[0], arrival - time))) {
            throw new SolverException("A burn at time " + Numbers.brief(time) + " cannot move the arrival in every"
                    + " direction, as happens a whole or half orbit before it. Burn at another time.");
        }
        arrivalChange = position.inverse();
        velocity = back.andThen(x -> Arrays.copyOfRange(x, n, 2 * n));
    }

    /**
     * Returns the law of an order for a burn at a time, when the reference solution has this state.
     *
     * @throws SolverException if a burn then has no control of some direction at the arrival
     */
    public static Midcourse of(int order, Propagator flow, double time, double[] reference, double arrival) {
        if (flow.states() % 2 != 0) {
            throw new IllegalArgumentException(
                    "the state must be positions and velocities, but has " + flow.states() + " entries");
        }
        Require.positive("the time from the burn to the arrival", arrival - time);
        return new Midcourse(Require.within("order", order, 1, 8), flow, time, reference, arrival);
    }

    /** Returns the change of velocity for a vehicle that has this state at the time of the burn. */
    public double[] burn(double... state) {
        Require.finite("state", Require.length("state", state, 2 * dimensions));
        double[] departure = Vectors.plus(Arrays.copyOf(state, dimensions), -1, arrivalChange.point());
        double[] needed = velocity.evaluate(arrivalChange.evaluate(departure));
        return Vectors.plus(needed, -1, Arrays.copyOfRange(state, dimensions, state.length));
    }

    /** Integrates from a state with a burn, which may include errors, and returns the distance from the target. */
    public double miss(double[] state, double[] burn) {
        double[] after = Require.length("state", state, 2 * dimensions).clone();
        Require.length("burn", burn, dimensions);
        for (int i = 0; i < dimensions; i++) {
            after[dimensions + i] += burn[i];
        }
        return Vectors.safeNorm(Vectors.plus(Arrays.copyOf(flow.state(time, after, arrival), dimensions), -1, target));
    }

    @Override
    public String toString() {
        return "Midcourse law of order " + velocity.order() + " at time " + Numbers.brief(time) + ", arriving at "
                + Numbers.brief(arrival);
    }
}
