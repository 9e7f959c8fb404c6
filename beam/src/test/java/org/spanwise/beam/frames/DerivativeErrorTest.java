package org.spanwise.beam.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.function.Sinc;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.linear.NormalModes;

/**
 * A cantilever released from its exact first mode, with tip deflection 0.02. The root-mean-square errors over the span
 * and four seconds are from an independent NumPy model.
 */
@Tag("slow")
class DerivativeErrorTest {
    private static final double ROOT = 1.875104068711961;
    private static final double RATIO = (Math.cosh(ROOT) + Math.cos(ROOT)) / (Math.sinh(ROOT) + Math.sin(ROOT));

    private static double exact(double x, int derivative) {
        double angle = ROOT * x + derivative * Math.PI / 2;
        double growing =
                (1 - RATIO) * Math.exp(ROOT * x) + Math.pow(-1, derivative) * (1 + RATIO) * Math.exp(-ROOT * x);
        return 0.01 * Math.pow(ROOT, derivative) * (growing / 2 - Math.cos(angle) + RATIO * Math.sin(angle));
    }

    @ParameterizedTest
    @CsvSource({
        "cubic, 4, 1.980e-6, 2.366e-5, 2.017e-4, 8.764e-2",
        "cubic, 6, 3.963e-7, 4.726e-6, 9.024e-5, 8.764e-2",
        "unbent, 4, 8.85e-10, 1.84e-4, 3.94e-7, 8.67e-4"
    })
    void errorsOfTheFieldAndItsDerivatives(
            String kind, int elements, double position, double acceleration, double curvature, double residual) {
        Structure beam = Framework.planar()
                .node("a", 0, 0)
                .node("b", 1, 0)
                .member("a", "b", FrameworkTest.member(kind).elements(elements))
                .fix("a")
                .build();
        NormalModes modes = beam.modes(99);
        double[] momentum = Sparse.times(beam.system().mass(), exactStart(beam, elements));
        // Each error is a sum of terms shape(x)·cos(ωt), the last of which is the exact solution.
        int count = modes.count();
        double[] rates = Arrays.copyOf(modes.angularFrequencies(), count + 1);
        rates[count] = ROOT * ROOT;
        double[] squares = new double[4];
        GaussIntegrator gauss = new GaussIntegratorFactory().legendre(8, 0, 1);
        for (int element = 0; element < elements; element++) {
            List<PolynomialFunction> shapes = shapes(beam, modes, element, elements);
            for (int point = 0; point < 8; point++) {
                double at = gauss.getPoint(point);
                double[][] terms = new double[4][count + 1];
                for (int k = 0; k < count; k++) {
                    double amplitude = Vectors.dot(modes.shape(k), momentum);
                    PolynomialFunction bending =
                            shapes.get(k).polynomialDerivative().polynomialDerivative();
                    terms[0][k] = amplitude * shapes.get(k).value(at);
                    terms[1][k] = -rates[k] * rates[k] * terms[0][k];
                    terms[2][k] = amplitude * bending.value(at) * elements * elements;
                    terms[3][k] = terms[1][k]
                            + amplitude
                                    * bending.polynomialDerivative()
                                            .polynomialDerivative()
                                            .value(at)
                                    * Math.pow(elements, 4);
                }
                double x = (element + at) / elements;
                terms[0][count] = -exact(x, 0);
                terms[1][count] = exact(x, 4);
                terms[2][count] = -exact(x, 2);
                for (int error = 0; error < 4; error++) {
                    squares[error] += gauss.getWeight(point) / elements * meanSquare(terms[error], rates);
                }
            }
        }
        double[] expected = {position, acceleration, curvature, residual};
        for (int error = 0; error < 4; error++) {
            assertEquals(1, Math.sqrt(squares[error]) / expected[error], 0.02, "error " + error);
        }
    }

    private static double[] exactStart(Structure beam, int elements) {
        double[] start = new double[beam.system().size()];
        for (int node = 0; node <= elements; node++) {
            String name = node == elements ? "b" : "a-b " + node;
            List<String> freedoms = List.of(Freedom.Y.at(name), Freedom.RZ.at(name), "a-b " + node + " lag curvature");
            for (int derivative = 0; derivative < 3; derivative++) {
                int index = beam.system().freedoms().indexOf(freedoms.get(derivative));
                if (index >= 0) {
                    start[index] = exact((double) node / elements, derivative);
                }
            }
        }
        return start;
    }

    /** Six samples give the polynomial of each mode along an element. */
    private static List<PolynomialFunction> shapes(Structure beam, NormalModes modes, int element, int elements) {
        double[] points = {0, 0.2, 0.4, 0.6, 0.8, 1};
        return IntStream.range(0, modes.count())
                .mapToObj(mode -> beam.shape(modes, mode))
                .map(shape -> Arrays.stream(points)
                        .map(at -> shape.translation("a", "b", (element + at) / elements)
                                .getY())
                        .toArray())
                .map(values ->
                        new PolynomialFunction(new PolynomialFunctionLagrangeForm(points, values).getCoefficients()))
                .toList();
    }

    /** The two slowest terms nearly cancel, so they are sampled together; the rest are averaged exactly. */
    private static double meanSquare(double[] terms, double[] rates) {
        int last = terms.length - 1;
        double sum = 0;
        for (int k = 0; k < 400; k++) {
            double time = (k + 0.5) / 100;
            sum += Math.pow(terms[0] * Math.cos(rates[0] * time) + terms[last] * Math.cos(rates[last] * time), 2) / 400;
        }
        for (int i = 0; i <= last; i++) {
            for (int j = 1; j < last; j++) {
                double overlap =
                        new Sinc().value(4 * (rates[i] - rates[j])) + new Sinc().value(4 * (rates[i] + rates[j]));
                sum += terms[i] * terms[j] * overlap * (i == 0 || i == last ? 1 : 0.5);
            }
        }
        return sum;
    }
}
