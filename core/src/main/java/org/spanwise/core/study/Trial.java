package org.spanwise.core.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;

/** One case of a {@link Study}: its number, and the value of each thing that varies. */
public final class Trial {
    private final int index;
    private final long seed;
    private final List<Factor> factors;
    private final double[] values;

    Trial(int index, long seed, List<Factor> factors, double[] values) {
        this.index = index;
        this.seed = seed;
        this.factors = factors;
        this.values = values;
    }

    /** Returns its place in the study, from 0. */
    public int index() {
        return index;
    }

    /** Returns a seed of its own, for a sea or a noise. It depends only on the study's seed and on the index. */
    public long seed() {
        return seed;
    }

    /** Returns the value of the parameter with this name. */
    public double value(String name) {
        for (int i = 0; i < values.length; i++) {
            if (factors.get(i).parameter().name().equals(name)) {
                return values[i];
            }
        }
        throw new IllegalArgumentException("The study does not vary '" + name + "'; it gives " + this);
    }

    /** Returns the value of a parameter. */
    public double value(Parameter parameter) {
        return value(parameter.name());
    }

    /** Returns a state with each parameter that the study was given, as opposed to merely named, at this trial's value. */
    public State applyTo(State state) {
        State changed = state;
        for (int i = 0; i < values.length; i++) {
            if (factors.get(i).inModel()) {
                changed = changed.with(factors.get(i).parameter(), values[i]);
            }
        }
        return changed;
    }

    double[] values() {
        return values.clone();
    }

    @Override
    public String toString() {
        return IntStream.range(0, values.length)
                .mapToObj(i -> factors.get(i).parameter() + " = " + Numbers.brief(values[i]))
                .collect(Collectors.joining(", ", "trial " + index + " (", ")"));
    }
}
