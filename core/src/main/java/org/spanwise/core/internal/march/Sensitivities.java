package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.internal.ode.Tangents;
import org.spanwise.core.internal.tracing.SlotFunction;

/**
 * Forward sensitivities: for each quantity p, the linearised equations A s + E ṡ + ∂F/∂p = 0, integrated with the plant by
 * the simultaneous corrector of Maly and Petzold (1996). At an event they jump by the rule of Galán, Feehery and Barton
 * (1999), which includes the shift of its time.
 */
public final class Sensitivities implements Tangents, MarchListener {
    private final Plant plant;
    private final int size;
    private final List<String> names;
    private final int[] quantities;

    /** For each quantity, the derivative of every slot. The settings persist here; the rest is loaded as needed. */
    private final double[][] directions;

    /** The derivatives of the time of the event in progress; zero between events. */
    private final double[] delays;

    private final double[] drift;
    private final double[] out;
    private final double[] rates;

    /** Takes the names of the quantities, and the slots whose starting values they are. */
    public Sensitivities(Plant plant, List<String> names, int[] slots) {
        this.plant = plant;
        this.names = names;
        size = plant.size();
        quantities = slots;
        directions = new double[slots.length][plant.slots().length];
        for (int k = 0; k < slots.length; k++) {

            directions[k][slots[k]] = 1;
        }
        delays = new double[directions.length];
        drift = new double[plant.slots().length];
        out = new double[size];
        rates = new double[size];
    }

    /** Returns the derivative of every slot by one quantity at the start, which may be changed until the run begins. */
    public double[] initial(int quantity) {
        return directions[quantity];
    }

    /** Writes the derivatives at the start into a point. */
    void start(double[] values) {
        for (int k = 0; k < directions.length; k++) {
            System.arraycopy(directions[k], 0, values, (k + 1) * size, size);
        }
    }

    /** Returns the derivative of every slot by one quantity, at a point of the whole system. */
    public double[] direction(int quantity, double[] values, double[] allRates) {
        double[] direction = directions[quantity];
        System.arraycopy(values, (quantity + 1) * size, direction, 0, size);
        System.arraycopy(allRates, (quantity + 1) * size, direction, size, size);
        return direction;
    }

    /** Finds how fast every slot changes at a point within a step. It leaves another point loaded. */
    private void measureDrift(Polynomial step, Point point, double length) {
        double[] slots = plant.slots();
        double time = point.time;
        double offset = Math.max(1e-5 * length, 64 * Math.ulp(time));
        double coarseOffset = Math.max(offset, 64 * Math.ulp(point.absoluteTime()));
        step.evaluate(time + offset, out, rates);
        plant.load(point.absoluteTime() + coarseOffset, out, rates);
        System.arraycopy(slots, 0, drift, 0, drift.length);
        step.evaluate(time - offset, out, rates);
        plant.load(point.absoluteTime() - coarseOffset, out, rates);
        double span = drift[plant.timeSlot()] - slots[plant.timeSlot()];
        for (int slot = 0; slot < drift.length; slot++) {
            drift[slot] =
                    (drift[slot] - slots[slot]) / (slot < plant.timeSlot() ? (time + offset) - (time - offset) : span);
        }
        step.evaluate(time, out, rates);
        System.arraycopy(rates, 0, drift, 0, size);
    }

    /**
     * At a loaded crossing, finds the derivatives of its time, and makes those of the unknowns follow the event as it
     * moves.
     */
    @Override
    public void beforeEvent(Trigger trigger, Point point, Polynomial step, double length) {
        double[] values = point.values;
        double[] allRates = point.rates;
        measureDrift(step, point, length);
        plant.load(point.absoluteTime(), values, allRates);
        SlotFunction guard = Objects.requireNonNull(trigger.guard);
        guard.tangent(plant.slots(), drift, out);
        double speed = out[0];
        for (int k = 0; k < delays.length; k++) {
            guard.tangent(plant.slots(), direction(k, values, allRates), out);
            delays[k] = out[0] == 0 ? 0 : -out[0] / speed;
            if (!Double.isFinite(delays[k])) {
                throw new SolverException("The event '" + trigger.name + "' only grazes zero at t = "
                        + brief(plant.slots()[plant.timeSlot()]) + ", so its time has no derivative.");
            }
            delayTimeAndDrives(directions[k], delays[k]);
            for (int i = 0; i < size; i++) {
                values[(k + 1) * size + i] += drift[i] * delays[k];
                allRates[(k + 1) * size + i] += drift[size + i] * delays[k];
            }
        }
    }

    /** Carries the derivatives through a reset, before it is applied to the loaded point. */
    @Override
    public void beforeReset(Trigger trigger, Point point) {
        for (int k = 0; k < directions.length; k++) {
            double[] direction = direction(k, point.values, point.rates);
            Objects.requireNonNull(trigger.reset).tangent(plant.slots(), direction, trigger.out);
            for (int i = 0; i < trigger.targets.length; i++) {
                direction[trigger.targets[i]] = trigger.out[i];
            }
            System.arraycopy(direction, 0, point.values, (k + 1) * size, size);
        }
    }

    /** Returns to derivatives at a fixed time, given consistent rates after the event. */
    @Override
    public void afterEvent(Point point) {
        for (int k = 0; k < delays.length; k++) {
            delayTimeAndDrives(directions[k], -delays[k]);
            for (int i = 0; i < size; i++) {
                point.values[(k + 1) * size + i] -= point.rates[i] * delays[k];
            }
            delays[k] = 0;
        }
    }

    private void delayTimeAndDrives(double[] direction, double delay) {
        for (int slot = plant.timeSlot(); slot < drift.length; slot++) {
            direction[slot] += drift[slot] * delay;
        }
    }

    @Override
    public boolean intervenes() {
        return true;
    }

    @Override
    public double[] eventDelays() {
        return delays;
    }

    @Override
    public void transfer(Checkpoint checkpoint) {
        checkpoint.keep(directions);
    }

    @Override
    public int count() {
        return directions.length;
    }

    @Override
    public void residual(double time, double[] values, double[] allRates, double[] residual) {
        plant.prepareTangents(time, values, allRates);
        for (int k = 0; k < directions.length; k++) {
            plant.tangent(direction(k, values, allRates), out);
            System.arraycopy(out, 0, residual, (k + 1) * size, size);
        }
    }

    /** A quantity that is zero takes the change that would matter as much as any term of some equation. */
    @Override
    public double magnitude(int quantity, Pencil pencil, Point point) {
        int slot = quantities[quantity];
        if (slot < size || plant.slots()[slot] != 0) {
            return slot < size ? pencil.scales[slot] : Math.abs(plant.slots()[slot]);
        }
        double[] unit = new double[drift.length];
        unit[slot] = 1;
        plant.prepareTangents(point.absoluteTime(), point.values, point.rates);
        plant.tangent(unit, out);
        double[] terms = new double[size];
        pencil.termSizes(pencil.scales, 1 / pencil.timeScale(), terms);
        return IntStream.range(0, size)
                .mapToDouble(row -> terms[row] / Math.abs(out[row]))
                .filter(change -> change > 0 && Double.isFinite(change))
                .min()
                .orElse(1);
    }

    @Override
    public String name(int quantity) {
        return names.get(quantity);
    }
}
