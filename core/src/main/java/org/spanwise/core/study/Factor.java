package org.spanwise.core.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.spanwise.core.internal.Require;
import org.spanwise.core.signal.Parameter;

/** Something that a study varies: over levels, or by a random draw where there are none. */
record Factor(Parameter parameter, boolean inModel, List<Double> levels, ToDoubleFunction<RandomGenerator> draw) {
    static Factor over(Parameter parameter, boolean inModel, double[] levels) {
        Require.atLeast("The number of values of " + parameter, Require.finite(parameter.name(), levels).length, 1);
        return new Factor(parameter, inModel, Arrays.stream(levels).boxed().toList(), random -> Double.NaN);
    }
}
