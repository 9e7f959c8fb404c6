package org.spanwise.control;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.control.estimation.LeastSquares;
import org.spanwise.control.filter.Estimate;
import org.spanwise.control.filter.FilterModel;
import org.spanwise.control.filter.KalmanFilter;
import org.spanwise.control.matrix.Riccati;
import org.spanwise.control.optimal.Minimization;
import org.spanwise.control.optimal.OptimalControl;
import org.spanwise.control.optimal.OptimalPath;
import org.spanwise.control.system.BalancedTruncation;
import org.spanwise.control.system.Margins;
import org.spanwise.core.linear.StateSpace;

/** Problems with closed forms, posed with their lengths and times a million times larger and smaller. */
class ControlUnitsTest {
    static Stream<Arguments> units() {
        List<Double> sizes = List.of(1e-6, 1.0, 1e6);
        return sizes.stream().flatMap(length -> sizes.stream().map(time -> Arguments.of(length, time)));
    }

    private static DMatrixRMaj matrix(int rows, double... entries) {
        return DMatrixRMaj.wrap(rows, entries.length / rows, entries);
    }

    /** The double integrator with unit weights has the gains 1 and √3. */
    @ParameterizedTest
    @MethodSource("units")
    void riccati(double l, double t) {
        double a = l / (t * t);
        DMatrixRMaj gain = Riccati.continuous(
                        matrix(2, 0, 1, 0, 0),
                        matrix(2, 0, 1),
                        matrix(2, 1 / (l * l), 0, 0, t * t / (l * l)),
                        matrix(1, 1 / (a * a)))
                .gain();
        assertEquals(1, gain.get(0) * t * t, 1e-12);
        assertEquals(Math.sqrt(3), gain.get(1) * t, 1e-12);
    }

    /** The loop 2/(s + 1)³ has a gain margin of 4 at √3. */
    @ParameterizedTest
    @MethodSource("units")
    void margins(double l, double t) {
        double w = 1 / t;
        Margins margins = Margins.of(
                StateSpace.of(matrix(3, -w, w * l, 0, 0, -w, w, 0, 0, -w), matrix(3, 0, 0, w), matrix(1, 2 / l, 0, 0)));
        assertEquals(4, margins.gain(), 1e-9);
        assertEquals(Math.sqrt(3), margins.phaseCrossover() * t, 1e-9);
    }

    /** Both Gramians of 1/(s + 1) + 1/(s + 2) are [1/2 1/3; 1/3 1/4]. */
    @ParameterizedTest
    @MethodSource("units")
    void hankelValues(double l, double t) {
        double[] values = BalancedTruncation.of(
                        StateSpace.of(matrix(2, -1 / t, 0, 0, -2 / t), matrix(2, l / t, 1 / t), matrix(1, 1 / l, 1)))
                .hankelValues();
        assertEquals((9 + Math.sqrt(73)) / 24, values[0], 1e-13);
        assertEquals((9 - Math.sqrt(73)) / 24, values[1], 1e-13);
    }

    private static Real[] valley(Real x, Real y) {
        return new Real[] {y.subtract(x.square()).multiply(10), x.subtract(1)};
    }

    @ParameterizedTest
    @MethodSource("units")
    void leastSquares(double l, double t) {
        double[] found = LeastSquares.of(x -> valley(x[0].divide(l), x[1].divide(t)))
                .from(-1.2 * l, t)
                .parameters();
        assertEquals(1, found[0] / l, 1e-10);
        assertEquals(1, found[1] / t, 1e-10);
    }

    @ParameterizedTest
    @MethodSource("units")
    void minimization(double l, double t) {
        double[] found = Minimization.of(x -> {
                    Real[] errors = valley(x[0].divide(l), x[1].divide(t));
                    return errors[0].square().add(errors[1].square()).add(1).multiply(l * l / (t * t));
                })
                .from(-1.2 * l, t)
                .point();
        assertEquals(1, found[0] / l, 1e-10);
        assertEquals(1, found[1] / t, 1e-10);
    }

    /** The least of x + y on the unit circle. */
    @ParameterizedTest
    @MethodSource("units")
    void constrainedMinimization(double l, double t) {
        double[] found = Minimization.of(x -> x[0].divide(l).add(x[1].divide(t)))
                .subjectTo(x -> new Real[] {
                    x[0].square().add(x[1].multiply(l / t).square()).subtract(l * l)
                })
                .from(0.5 * l, -2 * t)
                .point();
        assertEquals(-Math.sqrt(0.5), found[0] / l, 1e-10);
        assertEquals(-Math.sqrt(0.5), found[1] / t, 1e-10);
    }

    /** Moving a unit mass from rest to rest costs at least ∫u² dt = 12·L²/T³, and starts with u = 6·L/T². */
    @ParameterizedTest
    @MethodSource("units")
    void optimalControl(double l, double t) {
        OptimalPath path = OptimalControl.of(2, 1, (time, x, u) -> new Real[] {x[1], u[0]})
                .cost((time, x, u) -> u[0].square())
                .from(0, 0)
                .to(l, 0)
                .until(t)
                .solve();
        assertEquals(12, path.cost() * t * t * t / (l * l), 1e-9);
        assertEquals(6, path.control(0)[0] * t * t / l, 1e-9);
    }

    /** Under ẋ = −x² from 1, the state at time 1 is 1/2, and its slope by the start 1/4. */
    @ParameterizedTest
    @MethodSource("units")
    void extendedFilter(double l, double t) {
        FilterModel model = FilterModel.continuous(
                (time, x, u) -> new Real[] {x[0].square().divide(-l * t)},
                (time, x, u) -> x,
                matrix(1, 0),
                matrix(1, l * l));
        KalmanFilter filter = KalmanFilter.of(model, Estimate.of(new double[] {l}, matrix(1, 0.01 * l * l)));
        filter.predictTo(t);
        assertEquals(0.5, filter.state(0) / l, 1e-9);
        assertEquals(0.025, filter.estimate().standardDeviation(0) / l, 1e-9);
    }
}
