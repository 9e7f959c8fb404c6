package org.spanwise.core.internal.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Unknown;

class OnsetSearchTest {
    /** T²·ẍ + T·(c − (p/P)²)·ẋ + x = 0 is neutral at p = P·√c, where it rings at 1/T. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-6, 1e-6", "1e-6, 1e6", "1e6, 1e-6", "1e6, 1e6"})
    void aHopfBifurcationIsFoundInAnyUnits(double unit, double time) {
        Parameter p = Parameter.of("p", 0);
        Parameter c = Parameter.of("c", 0.25);
        Unknown x = Unknown.position("x", 1);
        Unknown v = Unknown.velocity("v", 1 / time);
        Model.Builder builder = Model.builder();
        builder.add("oscillator", part -> {
            part.unknowns(x, v);
            part.equations(now -> {
                Real damping = c.at(now).subtract(p.at(now).divide(unit).square());
                now.add(x, x.rateAt(now).subtract(v.at(now)));
                now.add(
                        v,
                        v.rateAt(now)
                                .multiply(time)
                                .add(damping.multiply(v.at(now)))
                                .multiply(time)
                                .add(x.at(now)));
            });
        });
        OnsetSearch.Crossing flutter = OnsetSearch.of(builder.build().initialState(), 1, p, 0.1 * unit, 0.8 * unit)
                .flutter();
        assertEquals(0.5, flutter.value() / unit, 1e-8);
        assertEquals(1, flutter.mode().angularFrequency() * time, 1e-8);
        assertEquals(1, flutter.derivative(c) / unit, 1e-7);
    }
}
