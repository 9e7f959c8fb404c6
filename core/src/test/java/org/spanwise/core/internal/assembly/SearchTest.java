package org.spanwise.core.internal.assembly;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.tracing.Search;
import org.spanwise.core.internal.tracing.Tracer;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.Transient;

class SearchTest {
    private static final ThreadLocal<Search> FLOOR = ThreadLocal.withInitial(() -> new Search() {
        private final double[] cell = new double[1];

        @Override
        public double[] arguments() {
            return cell;
        }

        @Override
        public double[] run() {
            cell[0] = Math.floor(cell[0]);
            return cell;
        }
    });

    private final Unknown x = Unknown.of("x", 1);
    private final Memory active = Memory.of("active", 1);

    /** F = x floor(2x) + d/dt (x floor(2x)), while active. */
    private State state() {
        Model.Builder builder = Model.builder();
        builder.add("stairs", part -> {
            part.unknowns(x);
            part.equations(now -> {
                Tracer tracer = (Tracer) now;
                tracer.onlyWhile(active);
                Real term = tracer.search(FLOOR, 1, x.at(now).multiply(2))[0].multiply(x.at(now));
                now.add(x, term.add(now.rateOf(term)));
            });
        });
        return builder.build().initialState();
    }

    private static double[] termAndDerivatives(State state) {
        double[] values = {1.75};
        double[] rates = {10};
        double[][] out = new double[3][1];
        DaeSystem system = state.system();
        system.residual(0, values, rates, out[0]);
        system.jacobian(0, values, rates, out[1], out[2]);
        return new double[] {out[0][0], out[1][0], out[2][0]};
    }

    @Test
    void resultsOfASearchAreConstantsToEveryDerivative() {
        assertArrayEquals(new double[] {3 * 1.75 + 3 * 10, 3, 3}, termAndDerivatives(state()));
    }

    @Test
    void aTransientRunsSearchesAndAStandingEventHappensAtTheStart() {
        Model.Builder builder = Model.builder();
        builder.add("stairs", part -> {
            part.unknowns(x);
            part.equations(now ->
                    now.add(x, x.rateAt(now).subtract(((Tracer) now).search(FLOOR, 1, active.at(now))[0])));
            part.whenever("raise", active.map(value -> value.negate().add(2)), now -> now.set(active, Real.of(3.5)));
        });
        assertEquals(6, Transient.from(builder.build()).until(2).finalState().value(x), 1e-9);
    }

    @Test
    void aClosedGateGivesZeros() {
        assertArrayEquals(new double[3], termAndDerivatives(state().with(active, 0)));
    }
}
