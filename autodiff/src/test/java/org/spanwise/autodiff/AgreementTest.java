package org.spanwise.autodiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** Holds every way of differentiating against Hipparchus, or against the eager numbers that are held against it. */
class AgreementTest {
    private static double[] point(long seed, int n) {
        return new Random(~seed).doubles(n, -1, 1).toArray();
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-9 * (1 + Math.abs(expected)));
    }

    @Property(seed = "1", tries = 80)
    void eagerTapeAndBytecodeMatchHipparchus(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n, @ForAll @IntRange(max = 5) int order) {
        RandomExpression f = new RandomExpression(seed, 14, 2);
        double[] x = point(seed, n);
        DSFactory factory = new DSFactory(n, order);
        DerivativeStructure[] variables = new DerivativeStructure[n];
        Arrays.setAll(variables, v -> factory.variable(v, x[v]));
        List<DerivativeStructure> expected = f.apply(variables);
        DerivativeStructure[] replayed = Kernel.compile(n, f::real).applyToField(variables);
        TaylorKernel compiled = TaylorKernel.compile(order, n, f::real);
        double[] onTape = compiled.kernel().evaluate(x);
        compiled.kernel().program().compile();
        assertArrayEquals(onTape, compiled.kernel().evaluate(x));
        for (TaylorMap map : List.of(TaylorMap.expand(order, f::real, x), compiled.at(x))) {
            for (int i = 0; i < 2; i++) {
                for (int m = 0; m < factory.getCompiler().getSize(); m++) {
                    int[] orders = factory.getCompiler().getPartialDerivativeOrders(m);
                    assertClose(expected.get(i).getPartialDerivative(orders), replayed[i].getPartialDerivative(orders));
                    assertClose(
                            expected.get(i).getPartialDerivative(orders),
                            map.component(i).partial(orders));
                }
            }
        }
    }

    @Property(seed = "1", tries = 40)
    void sparseForwardAndReverseJacobiansMatchEager(@ForAll long seed, @ForAll @IntRange(max = 250) int steps) {
        RandomExpression f = new RandomExpression(seed, steps, 9);
        double[] x = point(seed, 5);
        DMatrixRMaj expected = Derivatives.jacobian(f::real, x);
        Trace trace = Trace.begin();
        Real[] inputs = trace.inputs(5);
        Real[] outputs = f.real(inputs);
        Kernel kernel = trace.compile(outputs);
        SparseJacobian sparse = kernel.jacobian();
        double[] entries = sparse.kernel().evaluate(x);
        sparse.kernel().program().compile();
        assertArrayEquals(entries, sparse.kernel().evaluate(x));
        DMatrixRMaj found = new DMatrixRMaj(9, 5);
        for (int e = 0; e < entries.length; e++) {
            found.set(sparse.rows()[e], sparse.columns()[e], entries[e]);
        }
        double[] column = trace.compile(trace.forward(outputs, new Real[] {inputs[2]}, Real.array(1)))
                .evaluate(x);
        double[] row = trace.compile(trace.gradient(outputs[0], inputs)).evaluate(x);
        DMatrixRMaj replayed = Derivatives.jacobian(kernel::apply, x);
        for (int i = 0; i < 9; i++) {
            assertClose(expected.get(i, 2), column[i]);
            for (int j = 0; j < 5; j++) {
                assertClose(expected.get(i, j), found.get(i, j));
                assertClose(expected.get(i, j), replayed.get(i, j));
                assertClose(expected.get(0, j), row[j]);
            }
        }
    }

    @Property(seed = "1", tries = 60)
    void nestedExpansionsAndRepeatedJacobiansGiveSymmetricMixedPartials(@ForAll long seed) {
        RandomExpression f = new RandomExpression(seed, 10, 1);
        double[] p = point(seed, 2);
        double expected = Taylor.expand(4, x -> f.real(x)[0], p).partial(2, 2);
        assertClose(
                expected,
                Derivatives.of(2, x -> Derivatives.of(2, y -> f.real(new Real[] {x, y})[0], Real.of(p[1])), p[0]));
        assertClose(
                expected,
                Derivatives.of(2, y -> Derivatives.of(2, x -> f.real(new Real[] {x, y})[0], Real.of(p[0])), p[1]));
        Kernel kernel = Kernel.compile(2, f::real);
        kernel = kernel.jacobian(1).kernel().jacobian(0).kernel();
        Kernel twice = kernel;
        if (twice.outputs() > 0) {
            assertClose(expected, Taylor.expand(2, x -> twice.apply(x)[0], p).partial(1, 1));
        }
        kernel = kernel.jacobian(0).kernel().jacobian(1).kernel();
        assertClose(expected, kernel.outputs() == 0 ? 0 : kernel.evaluate(p)[0]);
    }
}
