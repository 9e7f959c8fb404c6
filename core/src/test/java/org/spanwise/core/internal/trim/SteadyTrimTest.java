package org.spanwise.core.internal.trim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Unknown;

class SteadyTrimTest {
    /** T·ẋ + x = L·sin(u/L) rests at x = L/2 when u = L·π/6. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-6, 1e-6", "1e-6, 1e6", "1e6, 1e-6", "1e6, 1e6"})
    void theControlIsFoundInAnyUnits(double length, double time) {
        Input u = Input.of("u", 0);
        Unknown x = Unknown.of("x", length);
        Model.Builder builder = Model.builder();
        builder.add("lag", part -> {
            part.unknowns(x);
            part.equations(now -> now.add(
                    x,
                    x.rateAt(now)
                            .multiply(time)
                            .add(x.at(now))
                            .subtract(u.at(now).divide(length).sin().multiply(length))));
        });
        State start = builder.build().initialState();
        State trimmed = SteadyTrim.solve(start, Condition.added(List.of(), start, u, x, length / 2, length));
        assertEquals(Math.PI / 6, trimmed.value(u) / length, 1e-10);
    }
}
