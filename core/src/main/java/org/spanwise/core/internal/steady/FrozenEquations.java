package org.spanwise.core.internal.steady;

import java.util.Arrays;
import java.util.Random;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.ModelSystem;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Unknown;

/**
 * A model's equations with time stopped: G(x) = 0. The vector x holds the unknowns, whose rates are zero, except that for
 * a running integral it holds the rate while the value stays where it was.
 */
public final class FrozenEquations {
    /** Loads of a slower pace, unless the user applied them, may be the rounding errors of the springs. */
    private static final double LEAST_PACE = 1e-6;

    public final ModelSystem system;
    public final Layout layout;
    public final int size;

    /** ∂G/∂x and ∂G/∂ẋ at the point last {@linkplain #linearize linearised}, and the scales of x at the first. */
    public final Pencil pencil;

    private final double[] values;
    private final double[] rates;
    private final double pace;

    public FrozenEquations(Snapshot state) {
        system = state.system();
        layout = state.model().layout();
        size = system.size();
        pencil = state.system().linearized();
        values = Arrays.copyOf(system.slots(), size);
        rates = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            pencil.scales[unknown] /= slot(unknown) < size ? 1 : pencil.timeScale();
        }
        pace = findPace();
    }

    /** Returns the scale that an unknown was made with, in which shapes are reported. */
    public double nominalScale(int unknown) {
        return system.model().hints().nominal(unknown);
    }

    public Unknown.Kind kind(int unknown) {
        return layout.unknown(unknown).kind();
    }

    /** Returns the slot that an entry of x stands for. */
    public int slot(int unknown) {
        return kind(unknown) == Unknown.Kind.INTEGRAL ? size + unknown : unknown;
    }

    /** Returns x as the slots now hold it. */
    public double[] point() {
        double[] x = new double[size];
        Arrays.setAll(x, unknown -> system.slots()[slot(unknown)]);
        return x;
    }

    public void loadFactor(double factor) {
        system.slots()[layout.loadFactorSlot()] = factor;
    }

    /** Puts x into the slots. */
    public void load(double[] x) {
        for (int unknown = 0; unknown < size; unknown++) {
            (slot(unknown) < size ? values : rates)[unknown] = x[unknown];
        }
        system.load(time(), values, rates);
    }

    private double time() {
        return system.slots()[layout.timeSlot()];
    }

    public void residual(double[] x, double[] residual) {
        load(x);
        system.residual(time(), values, rates, residual);
    }

    public void linearize(double[] x) {
        load(x);
        system.jacobian(time(), values, rates, pencil.byValue, pencil.byRate);
        for (int unknown = 0; unknown < size; unknown++) {
            if (slot(unknown) >= size) {
                int start = pencil.columnStarts[unknown];
                int end = pencil.columnStarts[unknown + 1];
                System.arraycopy(pencil.byRate, start, pencil.byValue, start, end - start);
                Arrays.fill(pencil.byRate, start, end, 0);
            }
        }
    }

    /**
     * Returns the typical time as a fraction of that of the loads. One stiff spring makes the former short, and the scales of
     * forces and velocities large, but the parts still come to rest at the pace of their loads.
     */
    double pace() {
        return pace;
    }

    private double findPace() {
        double ratio = pencil.timeScale() / pencil.loadTime();
        if (ratio > LEAST_PACE) {
            return ratio;
        }
        double[] unloaded = new double[size];
        double[] loaded = new double[size];
        double factor = system.slots()[layout.loadFactorSlot()];
        loadFactor(0);
        residual(point(), unloaded);
        loadFactor(factor);
        residual(point(), loaded);
        return Arrays.equals(unloaded, loaded) ? 1 : ratio;
    }

    private double scaleUnderLoad(int unknown) {
        double share = switch (kind(unknown)) {
            case FORCE -> pace * pace;
            case VELOCITY -> pace;
            default -> 1;
        };
        return share == 1
                ? pencil.scales[unknown]
                : Math.max(
                        share * pencil.scales[unknown], system.model().hints().declared(unknown));
    }

    /** The equation furthest from balance, and its residual as a fraction of the size of its terms. */
    public record Imbalance(int equation, double size) {}

    /** Measures the residual at x, and leaves the equations linearised there. */
    public Imbalance imbalance(double[] x) {
        double[] residual = new double[size];
        double[] terms = new double[size];
        residual(x, residual);
        linearize(x);
        double[] magnitudes = new double[size];
        Arrays.setAll(magnitudes, unknown -> scaleUnderLoad(unknown) + Math.abs(x[unknown]));
        pencil.termSizes(magnitudes, pace / pencil.timeScale(), terms);
        Imbalance worst = new Imbalance(0, 0);
        for (int row = 0; row < size; row++) {
            double relative = residual[row] == 0 ? 0 : Math.abs(residual[row]) / terms[row];
            if (Double.isNaN(relative)) {
                return new Imbalance(row, relative);
            }
            if (relative > worst.size) {
                worst = new Imbalance(row, relative);
            }
        }
        return worst;
    }

    /** Returns the state at x under the full load. */
    public Snapshot state(double[] x) {
        load(x);
        double[] slots = system.slots().clone();
        slots[layout.loadFactorSlot()] = 1;
        return Snapshot.of(system.model(), slots);
    }

    /** Returns the equations linearised about a state, which must be steady. */
    public static FrozenEquations about(State state) {
        FrozenEquations equations = new FrozenEquations((Snapshot) state);
        Imbalance imbalance = equations.imbalance(equations.point());
        if (!(imbalance.size <= 1e-6)) {
            throw new IllegalArgumentException("The state is not steady: the equation of '"
                    + equations.layout.name(imbalance.equation) + "' is out of balance by "
                    + Numbers.digits(imbalance.size, 2) + " of its terms. Pass it through Steady.solve first.");
        }
        equations.pencil.nearby(() -> new FrozenEquations((Snapshot) state).linearizedNearby());
        return equations;
    }

    private Pencil linearizedNearby() {
        Random random = new Random(1);
        double[] x = point();
        double[] residual = new double[size];
        residual(x, residual);
        linearize(x);
        for (int unknown = 0; unknown < size; unknown++) {
            // One stiff spring makes the scales of all forces huge, so a force is judged by how well it balances.
            double error = kind(unknown) == Unknown.Kind.FORCE
                    ? unbalanced(unknown, residual)
                    : Pencil.ROUNDING * pencil.scales[unknown];
            x[unknown] += random.nextGaussian() * (error + Pencil.ROUNDING * Math.abs(x[unknown]));
        }
        linearize(x);
        return pencil;
    }

    /** Returns the change in a force that would match the residuals of the balances in which it acts, weighed by power. */
    private double unbalanced(int force, double[] residual) {
        double products = 0;
        double squares = 0;
        for (int p = pencil.columnStarts[force]; p < pencil.columnStarts[force + 1]; p++) {
            int row = pencil.rows[p];
            double speed = kind(row) == Unknown.Kind.VELOCITY ? pencil.scales[row] : 0;
            double effect = speed * pencil.byValue[p];
            products += Math.abs(effect * speed * residual[row]);
            squares += effect * effect;
        }
        return squares > 0 ? products / squares : 0;
    }
}
