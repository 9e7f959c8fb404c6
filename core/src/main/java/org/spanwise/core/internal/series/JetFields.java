package org.spanwise.core.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.core.series.RateFunction;

/** The rates of a state's Taylor coefficients, compiled on demand for each number of variables and order. */
public final class JetFields {
    /** Beyond this, loops over dense coefficients beat straight-line code, which no longer fits the caches. */
    private static final double MOST_COMPILED_OPERATIONS = 40_000;

    /** Likewise where one product of two expansions has more terms than this. */
    private static final double LONGEST_COMPILED_PRODUCT = 300;

    private final int states;
    private final RateFunction function;
    private final @Nullable Kernel plain;
    private final Map<List<Integer>, JetStepper.Field> fields = new ConcurrentHashMap<>();

    public JetFields(int states, RateFunction function, boolean compiled) {
        this.states = states;
        this.function = function;
        plain = compiled
                ? Kernel.compile(states + 1, x -> RateCalls.of(function, x[states], Arrays.copyOf(x, states)))
                : null;
    }

    public int states() {
        return states;
    }

    /** Returns whether an evaluation costs enough to repay the transition matrices of a {@link GradedStepper}. */
    public boolean isCostly(int variables, int order) {
        double work = plain == null || order < 2 ? 0 : plain.operations() * binomial(2 * variables, order);
        return work > Math.max(MOST_COMPILED_OPERATIONS / 4, 10.0 * states * states * (states + Lobatto.POINTS));
    }

    public JetStepper.Field field(int variables, int order) {
        if (plain != null && (order == 0 || variables == 0)) {
            return plain::evaluate;
        }
        return fields.computeIfAbsent(List.of(variables, order), key -> create(variables, order));
    }

    private JetStepper.Field create(int variables, int order) {
        int length = Math.multiplyExact(states, (int) binomial(variables, order));
        double[] origin = new double[variables];
        double terms = binomial(2 * variables, order);
        if (plain == null
                || terms > LONGEST_COMPILED_PRODUCT
                || plain.operations() * terms > MOST_COMPILED_OPERATIONS) {
            return (in, out) -> {
                Real time = Real.of(in[length]);
                // Replaying the kernel works out each repeated expression once.
                TaylorMap rates = TaylorMap.of(order, origin, Arrays.copyOf(in, length))
                        .andThen(x -> plain == null ? RateCalls.of(function, time, x) : plain.apply(withTime(x, time)));
                double[] values = plain == null
                        ? RateCalls.plain("The function", rates.coefficients())
                        : rates.coefficientValues();
                System.arraycopy(values, 0, out, 0, length);
            };
        }
        Kernel kernel = Kernel.compile(
                length + 1,
                in -> TaylorMap.of(order, Real.array(origin), Arrays.copyOf(in, length))
                        .andThen(x -> RateCalls.of(function, in[length], x))
                        .coefficients());
        return kernel::evaluate;
    }

    private static Real[] withTime(Real[] state, Real time) {
        Real[] both = Arrays.copyOf(state, state.length + 1);
        both[state.length] = time;
        return both;
    }

    /** Returns the number of coefficients of a polynomial. */
    public static double binomial(int variables, int order) {
        double count = 1;
        for (int k = 1; k <= order; k++) {
            count = count * (variables + k) / k;
        }
        return count;
    }
}
