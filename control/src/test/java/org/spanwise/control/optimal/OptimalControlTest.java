package org.spanwise.control.optimal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.control.optimal.OptimalControl.FREE;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.SolverException;

class OptimalControlTest {
    private static final double[] PUBLISHED = {6.822434200, 7.020330887, 10.852450689, 4.591579951};

    /** The least-time transfer from the orbit of Mars to that of the Earth, of Griffith (2004), Tables 3.8 to 3.13. */
    private static final OptimalControl TRANSFER = OptimalControl.of(
                    3,
                    1,
                    (t, x, u) -> all(
                            x[1],
                            x[2].square()
                                    .divide(x[0])
                                    .subtract(x[0].pow(-2))
                                    .add(thrust(t).multiply(u[0].sin())),
                            thrust(t)
                                    .multiply(u[0].cos())
                                    .subtract(x[1].multiply(x[2]).divide(x[0]))))
            .cost((t, x, u) -> Real.ONE)
            .from(1.524, 0, 0.81)
            .to(1, 0, 1)
            .freeTime(4.4);

    private static final OptimalControl PUSH = OptimalControl.of(2, 1, (t, x, u) -> all(x[1], u[0]))
            .cost((t, x, u) -> u[0].square().multiply(0.5))
            .from(0, 0);

    private static Real thrust(Real time) {
        return time.multiply(-0.0526216732622214).add(1).reciprocal().multiply(0.0683730933846172);
    }

    private static Real[] all(Real... values) {
        return values;
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    private static void assertPublished(OptimalPath path) {
        assertArrayEquals(Arrays.copyOf(PUBLISHED, 3), path.initialCostates(), 1e-7);
        assertEquals(PUBLISHED[3], path.duration(), 1e-7);
        assertEquals(PUBLISHED[3], path.cost(), 1e-7);
    }

    private static void assertSquares(double[] norms, double... squares) {
        for (int i = 0; i < squares.length; i++) {
            assertEquals(1, norms[i] * norms[i] / squares[i], 1e-3, "step " + i + " of " + Arrays.toString(norms));
        }
    }

    /** The errors were computed independently; the published tables truncate them. */
    @Test
    void transferFollowsThePublishedIterations() {
        Shooting shooting = TRANSFER.shooting().undamped();
        assertSquares(shooting.from(1, 1, 1.7).residualNorms(), 0.72766, 2.6818e-3, 2.3412e-4, 5.8300e-7, 4.110e-13);
        assertSquares(shooting.order(1, 2).from(1, 1, 1.7).residualNorms(), 0.72766, 2.6818e-3, 1.0931e-5, 5.77e-14);
        Shooting far = TRANSFER.freeTime(4).shooting().undamped();
        assertSquares(
                far.from(1, 1, 1).residualNorms(),
                0.83367,
                0.13426,
                0.082569,
                0.21353,
                0.023958,
                6.3472e-3,
                9.3576e-5,
                2.4239e-8);
        assertEquals(1, Math.pow(far.order(1, 1, 1, 1, 1, 1, 2).from(1, 1, 1).residualNorms()[7], 2) / 7.683e-11, 8e-5);
    }

    /** Table 3.13: undamped steps from a multiple of the solution, to within one; 0 where they fail. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.5,0,0", "0.6,7,0", "0.7,6,5", "0.8,6,4", "0.9,5,3", "1.1,5,3", "1.2,7,7", "1.3,9,0", "1.4,0,0"})
    void safeguardsWidenTheBasin(double scale, int firstOrder, int secondOrder) {
        double[] guess =
                Arrays.stream(PUBLISHED, 0, 3).map(value -> scale * value).toArray();
        Shooting shooting = TRANSFER.freeTime(scale * PUBLISHED[3]).shooting();
        for (int order = 1; order <= 4; order++) {
            assertPublished(shooting.order(order).from(guess));
            int steps = order == 1 ? firstOrder : order == 2 ? secondOrder : 0;
            if (steps > 0) {
                double[] norms = shooting.order(order).undamped().from(guess).residualNorms();
                assertEquals(
                        steps,
                        Arrays.stream(norms).filter(norm -> norm > 1e-11).toArray().length,
                        1.0,
                        Arrays.toString(norms));
            }
        }
    }

    @Test
    void transferNeedsNoGuessOfTheCostates() {
        assertPublished(TRANSFER.controlGuess(Math.PI).solve());
        assertPublished(TRANSFER.solve());
        assertPublished(TRANSFER.controlLaw(
                        (t, x, costates) -> all(costates[1].negate().atan2(costates[2].negate())))
                .shooting()
                .order(4)
                .from(1, 1, 1.7));
    }

    @Test
    void transferAsAnInclusionConvergesAtSecondOrder() {
        OptimalControl.Stage<Real[]> push = (t, x, rate) -> all(
                rate[1].subtract(x[2].square().divide(x[0])).add(x[0].pow(-2)).divide(thrust(t)),
                rate[2].add(x[1].multiply(x[2]).divide(x[0])).divide(thrust(t)));
        OptimalControl inclusion = TRANSFER.inclusion(
                (t, x, rate) -> all(push.at(t, x, rate)[0].atan2(push.at(t, x, rate)[1])),
                (t, x, rate) -> all(
                        rate[0].subtract(x[1]),
                        push.at(t, x, rate)[0]
                                .square()
                                .add(push.at(t, x, rate)[1].square())
                                .subtract(1)));
        OptimalPath fine = inclusion.direct(80);
        assertEquals(4, (inclusion.direct(40).duration() - PUBLISHED[3]) / (fine.duration() - PUBLISHED[3]), 1);
        assertEquals(TRANSFER.controlGuess(Math.PI).direct(80).duration(), fine.duration(), 1e-9);
        assertArrayEquals(Arrays.copyOf(PUBLISHED, 3), fine.initialCostates(), 0.05);
    }

    /** Griffith (2004), (3.81) and (3.83), whose signs differ. The optima were computed independently. */
    @ParameterizedTest
    @CsvSource({"0.01, 6.000863588e-4, 1.746431743, 0.2214756164", "-0.01, 7.273001520e-4, 1.857160254, 0.2436790655"})
    void cubicRegulatorByInclusion(double cubic, double cost, double second, double sixth) {
        OptimalControl problem = OptimalControl.of(
                        1,
                        1,
                        (t, x, u) ->
                                all(u[0].subtract(x[0]).subtract(x[0].pow(3).multiply(cubic))))
                .cost((t, x, u) -> u[0].square())
                .from(3)
                .to(0)
                .until(5);
        OptimalControl eliminated = problem.inclusion(
                (t, x, rate) -> all(rate[0].add(x[0]).add(x[0].pow(3).multiply(cubic))), (t, x, rate) -> all());
        for (OptimalPath path : List.of(problem.direct(10), eliminated.direct(10))) {
            assertEquals(1, path.cost() / cost, 1e-8);
            assertEquals(1, path.state(0)[1] / second, 1e-8);
            assertEquals(1, path.state(0)[5] / sixth, 1e-8);
        }
        assertEquals(
                1, eliminated.direct(200).initialCostates()[0] / problem.solve().initialCostates()[0], 1e-3);
    }

    /** The same problem's squared gradient under undamped steps from zero, computed independently. */
    @Test
    void cubicRegulatorFollowsTheIndependentIterations() {
        Minimization problem = Minimization.of(inner -> {
                    Real[] x = ControlProblem.join(Real.array(3), inner, Real.array(0));
                    Real sum = Real.ZERO;
                    for (int k = 0; k < 10; k++) {
                        Real middle = x[k].add(x[k + 1]).multiply(0.5);
                        sum = sum.add(x[k + 1].subtract(x[k])
                                .multiply(2)
                                .add(middle)
                                .add(middle.pow(3).multiply(0.01))
                                .square());
                    }
                    return sum.multiply(0.5);
                })
                .undamped();
        double[] first = problem.from(new double[9]).residualNorms();
        double[] second = problem.order(2).from(new double[9]).residualNorms();
        double[] ratios = {
            first[0] * first[0] / 128.06,
            first[1] * first[1] / 6.8064e-2,
            first[2] * first[2] / 9.0624e-8,
            second[1] * second[1] / 4.3779e-3
        };
        assertArrayEquals(new double[] {1, 1, 1, 1}, ratios, 1e-4);
    }

    /** Moving a unit mass a distance d from rest to rest costs 6d²/T³, and 1.5d²/T³ if the final speed is free. */
    @Property(seed = "1", tries = 8)
    void pushingAMassCostsTheClosedForm(
            @ForAll @IntRange(min = -3, max = 5) int power, @ForAll @IntRange(min = 1, max = 50) int time) {
        double distance = Math.pow(10, power);
        double unit = distance * distance / Math.pow(time, 3);
        assertEquals(6, PUSH.to(distance, 0).until(time).solve().cost() / unit, 1e-8);
        assertEquals(1.5, PUSH.to(distance, FREE).until(time).solve().cost() / unit, 1e-8);
    }

    /** A boat of unit speed meets one that leaves (3, 0) northwards at 0.8 after 3/√(1 − 0.8²). */
    @Test
    void interceptsAMovingTargetWithATerminalCostOfTime() {
        OptimalPath chase = OptimalControl.of(2, 1, (t, x, u) -> all(u[0].cos(), u[0].sin()))
                .terminalCost((t, x) -> t)
                .terminalConstraints((t, x) -> all(x[0].subtract(3), x[1].subtract(t.multiply(0.8))))
                .from(0, 0)
                .freeTime(2)
                .solve();
        assertEquals(5, chase.duration(), 1e-9);
        assertEquals(0.8, Math.sin(last(chase.control(0))), 1e-9);
    }

    /** The quickest descent through a drop of 2 and a span of π is half a cycloid, taking π/√g. */
    @Test
    void brachistochroneIsACycloid() {
        OptimalPath slide = OptimalControl.of(
                        3,
                        1,
                        (t, x, u) -> all(
                                x[2].multiply(u[0].sin()),
                                x[2].multiply(u[0].cos()),
                                u[0].cos().multiply(9.81)))
                .cost((t, x, u) -> Real.ONE)
                .from(0, 0, 0)
                .to(Math.PI, 2, FREE)
                .freeTime(2)
                .controlGuess(1)
                .solve();
        assertEquals(Math.PI / Math.sqrt(9.81), slide.duration(), 1e-9);
    }

    /** For ẋ = u and the cost ½∫(x² + |u|²) with two like controls, the Riccati solution is tanh(√2·T)/√2. */
    @Test
    void regulatorMatchesRiccatiAndALawMaySaturate() {
        OptimalControl regulator = OptimalControl.of(1, 2, (t, x, u) -> all(u[0].add(u[1])))
                .cost((t, x, u) ->
                        x[0].square().add(u[0].square()).add(u[1].square()).multiply(0.5))
                .from(1)
                .until(2);
        assertEquals(Math.tanh(Math.sqrt(8)) / Math.sqrt(2), regulator.solve().initialCostates()[0], 1e-10);
        // Saturated at ½ until t = 3 − √3 and then falling linearly to zero at t = 3, the push covers 2 m.
        OptimalPath limited = PUSH.to(2, FREE)
                .until(3)
                .controlLaw((t, x, costates) -> all(costates[1].negate().min(0.5)))
                .solve();
        assertEquals(-0.5 / Math.sqrt(3), limited.initialCostates()[0], 1e-8);
    }

    @Test
    void impossibleProblemsAreRefused() {
        OptimalControl weak = OptimalControl.of(1, 1, (t, x, u) -> all(u[0].sin()))
                .cost((t, x, u) -> u[0].square())
                .from(0)
                .to(2)
                .until(1);
        assertTrue(assertThrows(SolverException.class, () -> weak.direct(10))
                .partial(OptimalPath.class)
                .isPresent());
        assertThrows(SolverException.class, () -> weak.shooting().from(-1));
        assertThrows(IllegalArgumentException.class, () -> PUSH.solve());
        assertThrows(
                IllegalArgumentException.class,
                () -> PUSH.cost((t, x, u) -> Real.ONE).to(1, 0).freeTime(1).shooting());
    }
}
