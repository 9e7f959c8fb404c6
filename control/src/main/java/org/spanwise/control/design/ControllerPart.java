package org.spanwise.control.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Reset;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/** The variables, equations and events through which a {@link Controller} takes part in a model. */
final class ControllerPart {
    private final ControllerSettings settings;
    private final ControlLaw law;
    private final double[] sensorTrim;
    private final double[] commandTrim;
    private final Variable[] states;
    private final Memory switchedOn = Memory.of("switched on", 0);

    /**
     * The commands' departures from trim, where they are variables: memories in a sampled controller, and unknowns where
     * readings pass straight through, since the sensors may in turn depend on the commands.
     */
    private final Variable[] held;

    ControllerPart(ControllerSettings settings) {
        this.settings = settings;
        boolean sampled = settings.period > 0;
        ControlLaw balanced = settings.design.balanced();
        law = sampled && balanced.period() == 0 ? balanced.sampled(settings.period) : balanced;
        State trim = settings.trim;
        sensorTrim = new double[settings.sensorCount()];
        commandTrim = new double[settings.commandCount()];
        if (trim != null) {
            Arrays.setAll(sensorTrim, i -> settings.sensors.isEmpty() ? 0 : trim.value(settings.sensors.get(i)));
            Arrays.setAll(commandTrim, i -> settings.inputs.isEmpty() ? 0 : trim.value(settings.inputs.get(i)));
        }
        states = new Variable[law.core().order()];
        double scale = stateScale();
        Arrays.setAll(states, i -> sampled ? Memory.of("state " + i, 0) : Unknown.of("state " + i, scale));
        held = new Variable[sampled || law.core().d().norm() > 0 ? commandTrim.length : 0];
        Arrays.setAll(held, i -> sampled ? Memory.of("command " + i, 0) : Unknown.of("command " + i, commandScale(i)));
    }

    private double commandScale(int i) {
        return Math.min(1, settings.most[i] - settings.least[i]);
    }

    /** Returns the size of the balanced states at which some command reaches its scale. */
    private double stateScale() {
        double reach = 0;
        for (int i = 0; i < commandTrim.length; i++) {
            reach = Math.max(reach, law.core().c().block(i, 0, 1, states.length).norm() / commandScale(i));
        }
        return reach > 0 ? 1 / reach : 1;
    }

    void define(Definition part) {
        if (settings.trim != null && !settings.inputs.isEmpty()) {
            for (int i = 0; i < commandTrim.length; i++) {
                Require.within(
                        "the trim value of " + settings.inputs.get(i),
                        commandTrim[i],
                        settings.least[i],
                        settings.most[i]);
            }
        }
        List<Variable> commands = List.of(held.length > 0 ? held : states);
        if (!settings.inputs.isEmpty() && !commands.isEmpty()) {
            part.needsReader(
                    commands,
                    "The loop is open: naming inputs does not connect them. Use attachTo, or connect each to its command.");
        }
        if (settings.period > 0) {
            part.every("sample", settings.period, this::sample);
            return;
        }
        part.unknowns(Stream.concat(Stream.of(states), Stream.of(held))
                .map(Unknown.class::cast)
                .toArray(Unknown[]::new));
        part.equations(this::flow);
        if (Double.isFinite(settings.start)) {
            part.at("switch on", settings.start, now -> now.set(switchedOn, Real.ONE));
        }
    }

    Real command(Context now, int i) {
        return applied(now, i).add(commandTrim[i]);
    }

    private Real applied(Context now, int i) {
        if (held.length > 0) {
            return now.value(held[i]);
        }
        return clipped(now, i, dot(law.core().c().row(i), values(now, states)));
    }

    private void flow(Equations now) {
        Real[] x = values(now, states);
        Real[] applied = applied(now);
        Real[] readings = readings(now, applied);
        for (int i = 0; i < x.length; i++) {
            Real rate = whenOn(now, update(i, x, readings, applied));
            now.add((Unknown) states[i], now.rateOf(x[i]).subtract(rate));
        }
        for (int i = 0; i < held.length; i++) {
            now.add((Unknown) held[i], applied[i].subtract(demand(now, i, x, readings)));
        }
    }

    private void sample(Reset now) {
        Real[] x = values(now, states);
        Real[] readings = readings(now, applied(now));
        Real[] next = new Real[held.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = demand(now, i, x, readings);
            now.set(held[i], next[i]);
        }
        for (int i = 0; i < x.length; i++) {
            now.set(states[i], whenOn(now, update(i, x, readings, next)));
        }
    }

    private Real[] applied(Context now) {
        return IntStream.range(0, commandTrim.length)
                .mapToObj(i -> applied(now, i))
                .toArray(Real[]::new);
    }

    private Real[] readings(Context now, Real[] applied) {
        Real[] readings = new Real[sensorTrim.length];
        for (int i = 0; i < readings.length; i++) {
            Signal datum = settings.setpoints.getOrDefault(i, Signal.of(sensorTrim[i]));
            readings[i] = settings.sensors
                    .get(i)
                    .subtract(datum)
                    .at(now)
                    .subtract(dot(law.feedthrough().row(i), applied));
        }
        return readings;
    }

    private Real update(int i, Real[] x, Real[] readings, Real[] applied) {
        return dot(law.core().a().row(i), x)
                .add(dot(law.core().b().row(i), readings))
                .add(dot(law.byApplied().row(i), applied));
    }

    private Real demand(Context now, int i, Real[] x, Real[] readings) {
        return clipped(
                now, i, dot(law.core().c().row(i), x).add(dot(law.core().d().row(i), readings)));
    }

    private Real clipped(Context now, int i, Real demand) {
        Real clipped = demand;
        if (Double.isFinite(settings.least[i])) {
            Real least = Real.of(settings.least[i] - commandTrim[i]);
            clipped = Real.select(least.subtract(clipped), least, clipped);
        }
        if (Double.isFinite(settings.most[i])) {
            Real most = Real.of(settings.most[i] - commandTrim[i]);
            clipped = Real.select(clipped.subtract(most), most, clipped);
        }
        return whenOn(now, clipped);
    }

    private Real whenOn(Context now, Real value) {
        if (!Double.isFinite(settings.start)) {
            return value;
        }
        Real elapsed = now.time().subtract(settings.start);
        if (settings.period > 0) {
            // A sample that falls on the switch-on time counts, whichever way it was rounded.
            return Real.select(elapsed.add(1e-9 * settings.period), value, Real.ZERO);
        }
        // The memory makes the switch exact within a run; the time covers runs that start after it.
        return Real.select(elapsed, value, value.multiply(now.value(switchedOn)));
    }

    private static Real[] values(Context now, Variable[] variables) {
        return Stream.of(variables).map(now::value).toArray(Real[]::new);
    }

    private static Real dot(double[] weights, Real[] values) {
        Real sum = Real.ZERO;
        for (int j = 0; j < weights.length; j++) {
            sum = weights[j] == 0 ? sum : sum.add(values[j].multiply(weights[j]));
        }
        return sum;
    }
}
