package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Algebraic laws whose slopes and loads say nothing about the size of the solution, with no scales given. Expected values
 * come from the classical Runge-Kutta formula, with the algebraic unknowns eliminated.
 */
class SteepLawsTest {
    private static final List<Method> METHODS = List.of(Method.radau(), Method.bdf());

    private static double rungeKutta(DoubleBinaryOperator rate, double start, double end, int steps) {
        double h = end / steps;
        double y = start;
        for (int step = 0; step < steps; step++) {
            double t = step * h;
            double first = rate.applyAsDouble(t, y);
            double second = rate.applyAsDouble(t + h / 2, y + h / 2 * first);
            double third = rate.applyAsDouble(t + h / 2, y + h / 2 * second);
            y += h / 6 * (first + 2 * second + 2 * third + rate.applyAsDouble(t + h, y + h * third));
        }
        return y;
    }

    private static double diode(double volts) {
        return 1e-9 * (Math.exp(volts / 0.026) - 1);
    }

    private static double currentThroughDiodeAnd(double ohms, double volts) {
        double low = Math.min(volts, 0) - 1;
        double high = 1;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (low + high) / 2;
            if (middle + ohms * diode(middle) > volts) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return diode(low);
    }

    @ParameterizedTest
    @CsvSource({"12, 50", "24, 5", "325, 50"})
    void aRectifierWithItsCurrentAsAnUnknown(double volts, double ohms) {
        Dae rectifier = Dae.implicit(3, (t, y, rates, p, residual) -> {
            residual[0] = y[0] - diode(y[1]);
            residual[1] = volts * Math.sin(314 * t) - ohms * y[0] - y[1] - y[2];
            residual[2] = 1e-3 * rates[2] + y[2] / 100 - y[0];
        });
        double expected = rungeKutta(
                (t, v) -> 1e3 * (currentThroughDiodeAnd(ohms, volts * Math.sin(314 * t) - v) - v / 100),
                0,
                0.1,
                10_000);
        for (Method method : METHODS) {
            assertEquals(
                    1,
                    Integration.of(rectifier, 0, 0, 0).method(method).until(0.1).finalValues()[2] / expected,
                    1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {3e-7, 1e-6, 3e-6})
    void anOrificeWhoseFlowReverses(double conductance) {
        DoubleBinaryOperator flow = (t, pressure) -> {
            double drop = 1e6 * Math.sin(10 * t) - pressure;
            return conductance * Math.copySign(Math.sqrt(Math.abs(drop)), drop);
        };
        Dae vessel = Dae.implicit(2, (t, y, rates, p, residual) -> {
            residual[0] = y[0] - flow.applyAsDouble(t, y[1]);
            residual[1] = 1e-9 * rates[1] - y[0];
        });
        double expected = rungeKutta((t, pressure) -> 1e9 * flow.applyAsDouble(t, pressure), 0, 3, 300_000);
        for (Method method : METHODS) {
            assertEquals(
                    expected,
                    Integration.of(vessel, 0, 0).method(method).until(3).finalValues()[1],
                    10);
        }
    }

    /** While the heater is off, its power is the rounding error of 1 + tanh. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5})
    void aThermostatThatStartsOff(double band) {
        DoubleBinaryOperator loss = (t, temperature) -> 100 * (temperature - 290 - 8 * Math.sin(7.27e-5 * t));
        Dae room = Dae.implicit(2, (t, y, rates, p, residual) -> {
            residual[0] = y[0] - 1000 * (1 + Math.tanh((293 - y[1]) / band));
            residual[1] = 1e5 * rates[1] - y[0] + loss.applyAsDouble(t, y[1]);
        });
        double expected = rungeKutta(
                (t, at) -> 1e-5 * (1000 * (1 + Math.tanh((293 - at) / band)) - loss.applyAsDouble(t, at)),
                300,
                3e5,
                100_000);
        for (Method method : METHODS) {
            Trajectory run = Integration.of(room, 0, 300).method(method).until(3e5);
            assertEquals(expected, run.finalValues()[1], 1e-4);
            assertTrue(run.statistics().steps() < 3000, run.statistics()::toString);
        }
    }
}
