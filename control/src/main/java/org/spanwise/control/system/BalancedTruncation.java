package org.spanwise.control.system;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.spanwise.control.internal.system.GramianRoot;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Schur;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.linear.StateSpace;

/**
 * Model reduction that keeps the states which inputs excite and outputs see the most (Moore, 1981), by the square-root
 * method. The units of the states do not matter. Those of the inputs and outputs do, so scale them to like importance.
 *
 * <p>Unstable modes are split off and kept exactly. Undamped and rigid modes have no finite Gramian, so if there are any,
 * all modes are ranked as if they decayed faster by a small {@linkplain #discount() discount}, which the result does not
 * keep. Time grows as the cube of the order.
 */
public final class BalancedTruncation {
    /** Hankel values this close belong to one lightly damped mode, or to its twin, and are not parted. */
    private static final double TIE = 1e-3;

    private static final double NEGLIGIBLE = 1e-13;

    private final StateSpace plant;
    private final Realization unstable;
    private final Realization balanced;
    private final double[] values;
    private final double discount;

    private BalancedTruncation(StateSpace plant) {
        this.plant = plant;
        Realization scaled = Realization.of(plant).balanced();
        Realization model = plant.isDiscrete() ? scaled.bilinearToContinuous().balanced() : scaled;
        Schur schur = Schur.of(model.a());
        double size = Math.max(model.a().norm(), plant.isDiscrete() ? 1e-2 : 0);
        Set<Complex> marginal = marginal(schur.values(), size);
        discount = discount(schur.values(), marginal, size);

        Predicate<Complex> grows = pole -> pole.getReal() > 0 && !marginal.contains(pole);
        int kept = schur.count(grows);
        int rest = model.order() - kept;
        Schur ordered = schur.leading(grows);
        Matrix coupling = ordered.decoupling(kept);
        Matrix b = Matrix.identity(model.order())
                .put(0, kept, coupling.times(-1))
                .times(ordered.vectors().transpose().times(model.b()));
        Matrix c = model.c()
                .times(ordered.vectors())
                .times(Matrix.identity(model.order()).put(0, kept, coupling));
        unstable = new Realization(ordered.form(), b, c, model.d().times(0)).states(0, kept);
        Realization stable = new Realization(ordered.form(), b, c, model.d()).states(kept, rest);

        Matrix discounted = stable.a().shifted(-discount);
        Matrix controllability = GramianRoot.ofInputs(discounted, stable.b());
        Matrix observability = GramianRoot.ofOutputs(discounted, stable.c());
        Svd svd = Svd.of(observability.times(controllability.transpose()));
        values = svd.values();
        int rank = rest == 0 ? 0 : svd.rank(NEGLIGIBLE * values[0]);
        double[] weights = Arrays.stream(values, 0, rank)
                .map(value -> 1 / Math.sqrt(value))
                .toArray();
        Matrix left = svd.left()
                .block(0, 0, rest, rank)
                .timesColumns(weights)
                .transpose()
                .times(observability);
        Matrix right = controllability
                .transpose()
                .times(svd.right().block(0, 0, rest, rank).timesColumns(weights));
        // Rounding leaves the two bases slightly out of true for the weakest states.
        balanced = stable.projected(Lu.of(left.times(right)).solve(left), right);
    }

    /** Balances a continuous or discrete plant, ready to be cut to any order. */
    public static BalancedTruncation of(StateSpace plant) {
        return new BalancedTruncation(plant);
    }

    /** Returns the poles whose damping is lost in rounding, which can split a rigid mode into a real pair. */
    private static Set<Complex> marginal(List<Complex> poles, double size) {
        return poles.stream()
                .filter(pole -> Math.abs(pole.getReal()) <= 1e-7 * pole.norm() + 1e-13 * size
                        || (pole.norm() <= 1e-7 * size
                                && poles.stream()
                                        .anyMatch(other -> other.add(pole).norm() <= 1e-13 * size)))
                .collect(Collectors.toSet());
    }

    private static double discount(List<Complex> poles, Set<Complex> marginal, double size) {
        if (marginal.isEmpty()) {
            return 0;
        }
        double slowest = poles.stream()
                .filter(pole -> !marginal.contains(pole) || pole.norm() > 1e-7 * size)
                .mapToDouble(Complex::norm)
                .min()
                .orElse(size > 0 ? size : 1);
        double drift = marginal.stream()
                .mapToDouble(pole -> Math.abs(pole.getReal()))
                .max()
                .orElse(0);
        return Math.max(1e-3 * slowest, 10 * drift + 1e-12 * size);
    }

    /**
     * Returns the model cut to this many states, unstable ones included. It has fewer if the plant has no more that
     * matter, or if the cut would part the two states of a lightly damped mode. It keeps the plant's names for inputs and
     * outputs, and its response at the highest frequency.
     */
    public StateSpace order(int order) {
        return finished(balanced.states(0, stableStates(order)));
    }

    /** Returns the smallest model whose {@link #errorBound} is within this fraction of twice the largest Hankel value. */
    public StateSpace within(double fraction) {
        Require.within("fraction", fraction, 0, 1);
        int count = 0;
        while (count < balanced.order() && (tail(count) > 2 * fraction * values[0] || parts(count))) {
            count++;
        }
        return finished(balanced.states(0, count));
    }

    /** Returns a model like that of {@link #order}, whose discarded states are held in equilibrium to keep the static gain. */
    public StateSpace residualized(int order) {
        int count = stableStates(order);
        int rest = balanced.order() - count;
        Realization kept = balanced.states(0, count);
        Realization dropped = balanced.states(count, rest);
        Lu equilibrium = Lu.of(dropped.a());
        Matrix byState = equilibrium.solve(balanced.a().block(count, 0, rest, count));
        Matrix byInput = equilibrium.solve(dropped.b());
        Matrix coupling = balanced.a().block(0, count, count, rest);
        if (!byState.isFinite() || !byInput.isFinite()) {
            throw new SolverException(
                    "A rigid mode is among those discarded, and has no equilibrium. Keep more states.");
        }
        return finished(new Realization(
                kept.a().minus(coupling.times(byState)),
                kept.b().minus(coupling.times(byInput)),
                kept.c().minus(dropped.c().times(byState)),
                kept.d().minus(dropped.c().times(byInput))));
    }

    /**
     * Returns twice the sum of the Hankel values discarded at an order, which bounds the error of the frequency response
     * (Glover, 1984). With a discount, the bound holds for inputs that grow at that rate.
     */
    public double errorBound(int order) {
        return tail(stableStates(order));
    }

    /** Returns the Hankel singular values of all but the unstable modes, largest first. */
    public double[] hankelValues() {
        return values.clone();
    }

    /** Returns the number of unstable states, which every reduced model keeps. */
    public int unstableStates() {
        return unstable.order();
    }

    /** Returns the decay rate added to rank the modes, 1/s: as a rule a thousandth of the slowest pole, or zero. */
    public double discount() {
        return plant.isDiscrete() ? 2 * discount / plant.sampleTime() : discount;
    }

    private int stableStates(int order) {
        Require.atLeast("order, which includes the unstable states,", order, unstable.order());
        int count = Math.min(order - unstable.order(), balanced.order());
        int whole = count;
        while (parts(whole)) {
            whole--;
        }
        // Where all the leading values tie, as in an all-pass system, no cut is better than another.
        return whole > 0 ? whole : count;
    }

    private boolean parts(int count) {
        return count > 0 && count < balanced.order() && values[count] > (1 - TIE) * values[count - 1];
    }

    private double tail(int count) {
        return 2 * Arrays.stream(values, count, values.length).sum();
    }

    private StateSpace finished(Realization stable) {
        Realization model = unstable.plus(stable);
        return (plant.isDiscrete() ? model.bilinearToDiscrete(1) : model)
                .model(plant.sampleTime(), plant.inputs(), plant.outputs(), plant);
    }

    @Override
    public String toString() {
        return "Balanced truncation of " + plant.order() + " states: " + unstable.order() + " unstable, and "
                + balanced.order() + " more that matter" + Cautions.lines(plant.cautions());
    }
}
