package org.spanwise.control.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;
import org.spanwise.testing.ReferenceData;

/** The certified values of NIST's Statistical Reference Datasets, from both of their starts and at every order. */
class NistRegressionTest {
    private static final Map<String, BiFunction<Real, Real[], Real>> MODELS = Map.ofEntries(
            Map.entry("Misra1a", NistRegressionTest::saturation),
            Map.entry("BoxBOD", NistRegressionTest::saturation),
            Map.entry("Chwirut2", (x, b) -> decay(Real.ONE, b[0], x).divide(b[1].add(b[2].multiply(x)))),
            Map.entry("Lanczos1", NistRegressionTest::threeDecays),
            Map.entry("Lanczos3", NistRegressionTest::threeDecays),
            Map.entry(
                    "Gauss1", (x, b) -> decay(b[0], b[1], x).add(bell(x, b, 2)).add(bell(x, b, 5))),
            Map.entry("Kirby2", NistRegressionTest::rational),
            Map.entry("Hahn1", NistRegressionTest::rational),
            Map.entry("Thurber", NistRegressionTest::rational),
            Map.entry("MGH17", (x, b) -> b[0].add(decay(b[1], b[3], x)).add(decay(b[2], b[4], x))),
            Map.entry(
                    "MGH09",
                    (x, b) -> b[0].multiply(x)
                            .multiply(x.add(b[1]))
                            .divide(x.add(b[2]).multiply(x).add(b[3]))),
            Map.entry(
                    "Rat42",
                    (x, b) -> b[0].divide(b[1].subtract(b[2].multiply(x)).exp().add(1))),
            Map.entry(
                    "Bennett5",
                    (x, b) -> b[0].multiply(b[1].add(x).pow(b[2].reciprocal().negate()))),
            Map.entry(
                    "ENSO",
                    (x, b) -> b[0].add(cycle(x, Real.of(12), b, 1))
                            .add(cycle(x, b[3], b, 4))
                            .add(cycle(x, b[6], b, 7))));

    static Stream<String> sets() {
        return MODELS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("sets")
    void reachesTheCertifiedValues(String name) {
        List<Line> lines = TextFile.lines(ReferenceData.file("nist-strd/" + name + ".dat"));
        List<Line> parameters = lines.subList(40, 60).stream()
                .filter(line -> line.indexOf("=") == 1)
                .toList();
        List<Line> data = lines.subList(60, lines.size()).stream()
                .filter(line -> !line.isBlank())
                .toList();
        LeastSquares problem = LeastSquares.curve(MODELS.get(name), Samples.of(column(data, 1), column(data, 0)));
        double[] certified = column(parameters, 4);
        double[] deviations = column(parameters, 5);
        for (int run = 0; run < 8; run++) {
            String label = name + " at order " + (1 + run / 2) + " from start " + (1 + run % 2);
            Fit fit = problem.order(1 + run / 2).from(column(parameters, 2 + run % 2));
            for (int i = 0; i < certified.length; i++) {
                assertEquals(1, fit.parameters()[i] / certified[i], 1e-6, label);
                // The residuals of Lanczos1 are at the rounding of its data, which leaves its deviations two digits.
                assertEquals(
                        1, fit.standardDeviations()[i] / deviations[i], name.equals("Lanczos1") ? 1e-2 : 1e-6, label);
            }
            assertEquals(List.of(), fit.unidentified(), label);
        }
    }

    private static double[] column(List<Line> lines, int index) {
        return lines.stream().mapToDouble(line -> line.number(index, "value")).toArray();
    }

    private static Real decay(Real size, Real rate, Real x) {
        return size.multiply(rate.multiply(x).negate().exp());
    }

    private static Real saturation(Real x, Real[] b) {
        return b[0].subtract(decay(b[0], b[1], x));
    }

    private static Real threeDecays(Real x, Real[] b) {
        return decay(b[0], b[1], x).add(decay(b[2], b[3], x)).add(decay(b[4], b[5], x));
    }

    private static Real bell(Real x, Real[] b, int first) {
        return decay(
                b[first],
                Real.ONE,
                x.subtract(b[first + 1]).divide(b[first + 2]).square());
    }

    private static Real cycle(Real x, Real period, Real[] b, int first) {
        Real angle = x.multiply(2 * Math.PI).divide(period);
        return b[first].multiply(angle.cos()).add(b[first + 1].multiply(angle.sin()));
    }

    private static Real rational(Real x, Real[] b) {
        int degree = b.length / 2;
        Real above = b[0];
        Real below = Real.ONE;
        for (int k = 1; k <= degree; k++) {
            above = above.add(b[k].multiply(x.pow(k)));
            below = below.add(b[degree + k].multiply(x.pow(k)));
        }
        return above.divide(below);
    }
}
