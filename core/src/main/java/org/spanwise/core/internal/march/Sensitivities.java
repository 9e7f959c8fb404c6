package org.spanwise.core.internal.march;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.List;
import java.util.Objects;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.ode.DaeSystem;

/**
 * A plant followed by one copy of its linearised equations for each quantity that it is differentiated by. Integrated
 * as one system, the derivatives share the steps, the error control and the factorisations of the solution.
 */
public final class Sensitivities implements DaeSystem {
    private final Plant plant;
    private final int size;
    private final List<String> names;
    private final double[] magnitudes;

    /** For each quantity, the derivative of every slot. The settings persist here; the rest is loaded as needed. */
    private final double[][] directions;

    /** The derivatives of the time of the event in progress; zero between events. */
    final double[] delays;

    private final double[] drift;
    private final double[] out;
    private final double[] rates;

    /** Takes the names of the quantities, and the slots whose starting values they are. */
    public Sensitivities(Plant plant, List<String> names, int[] slots) {
        this.plant = plant;
        this.names = names;
        size = plant.size();
        magnitudes = new double[slots.length];
        directions = new double[slots.length][plant.slots().length];
        for (int k = 0; k < slots.length; k++) {
            double value = Math.abs(plant.slots()[slots[k]]);
            magnitudes[k] = slots[k] < size ? plant.scale(slots[k]) : value == 0 ? 1 : value;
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

    /** Finds how fast every slot changes at a time within a step. It leaves another point loaded. */
    void measureDrift(Polynomial step, double time, double length) {
        double[] slots = plant.slots();
        double offset = Math.max(1e-5 * length, 64 * Math.ulp(time));
        step.evaluate(time + offset, out, rates);
        plant.load(time + offset, out, rates);
        System.arraycopy(slots, 0, drift, 0, drift.length);
        step.evaluate(time - offset, out, rates);
        plant.load(time - offset, out, rates);
        double span = drift[2 * size] - slots[2 * size];
        for (int slot = 0; slot < drift.length; slot++) {
            drift[slot] = (drift[slot] - slots[slot]) / span;
        }
        step.evaluate(time, out, rates);
        System.arraycopy(rates, 0, drift, 0, size);
    }

    /**
     * At a loaded crossing, finds the derivatives of its time, and makes those of the unknowns follow the event as it
     * moves.
     */
    void enterEvent(Trigger trigger, double[] values, double[] allRates) {
        SlotFunction guard = Objects.requireNonNull(trigger.guard);
        guard.tangent(plant.slots(), drift, out);
        double speed = out[0];
        for (int k = 0; k < delays.length; k++) {
            guard.tangent(plant.slots(), direction(k, values, allRates), out);
            delays[k] = out[0] == 0 ? 0 : -out[0] / speed;
            if (!Double.isFinite(delays[k])) {
                throw new SolverException("The event '" + trigger.name + "' only grazes zero at t = "
                        + brief(plant.slots()[2 * size]) + ", so its time has no derivative.");
            }
            delayTimeAndDrives(directions[k], delays[k]);
            for (int i = 0; i < size; i++) {
                values[(k + 1) * size + i] += drift[i] * delays[k];
                allRates[(k + 1) * size + i] += drift[size + i] * delays[k];
            }
        }
    }

    /** Carries the derivatives through a reset, before it is applied to the loaded point. */
    void reset(Trigger trigger, double[] values, double[] allRates) {
        for (int k = 0; k < directions.length; k++) {
            double[] direction = direction(k, values, allRates);
            Objects.requireNonNull(trigger.reset).tangent(plant.slots(), direction, trigger.out);
            for (int i = 0; i < trigger.targets.length; i++) {
                direction[trigger.targets[i]] = trigger.out[i];
            }
            System.arraycopy(direction, 0, values, (k + 1) * size, size);
        }
    }

    /** Returns to derivatives at a fixed time, given consistent rates after the event. */
    void leaveEvent(double[] values, double[] ratesAfter) {
        for (int k = 0; k < delays.length; k++) {
            delayTimeAndDrives(directions[k], -delays[k]);
            for (int i = 0; i < size; i++) {
                values[(k + 1) * size + i] -= ratesAfter[i] * delays[k];
            }
            delays[k] = 0;
        }
    }

    private void delayTimeAndDrives(double[] direction, double delay) {
        for (int slot = 2 * size; slot < drift.length; slot++) {
            direction[slot] += drift[slot] * delay;
        }
    }

    void transfer(Checkpoint checkpoint) {
        checkpoint.keep(directions);
    }

    @Override
    public int size() {
        return size * (directions.length + 1);
    }

    @Override
    public int[] columnStarts() {
        return plant.columnStarts();
    }

    @Override
    public int[] rows() {
        return plant.rows();
    }

    @Override
    public void residual(double time, double[] values, double[] allRates, double[] residual) {
        plant.residual(time, values, allRates, residual);
        plant.prepareTangents(time, values, allRates);
        for (int k = 0; k < directions.length; k++) {
            plant.tangent(direction(k, values, allRates), out);
            System.arraycopy(out, 0, residual, (k + 1) * size, size);
        }
    }

    @Override
    public void jacobian(double time, double[] values, double[] allRates, double[] byValue, double[] byRate) {
        plant.jacobian(time, values, allRates, byValue, byRate);
    }

    @Override
    public double scale(int unknown) {
        return plant.scale(unknown % size) / (unknown < size ? 1 : magnitudes[unknown / size - 1]);
    }

    @Override
    public int index(int unknown) {
        return plant.index(unknown % size);
    }

    @Override
    public String name(int unknown) {
        String name = plant.name(unknown % size);
        return unknown < size ? name : "the derivative of " + name + " by " + names.get(unknown / size - 1);
    }
}
