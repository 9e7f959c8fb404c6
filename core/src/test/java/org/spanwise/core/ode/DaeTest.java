package org.spanwise.core.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Model;
import org.spanwise.core.signal.Unknown;

/** Each form of the equations, on problems with closed-form solutions. */
class DaeTest {
    private static final DMatrixRMaj MASS = new DMatrixRMaj(new double[][] {{2, 1}, {0, 1}});

    static void turn(double t, double[] y, double[] p, double[] f) {
        f[0] = -y[1];
        f[1] = y[0];
    }

    @Test
    void allFormsOfARotationAgree() {
        Dae implicit = Dae.implicit(2, (t, y, rates, p, r) -> {
            r[0] = rates[0] + y[1];
            r[1] = rates[1] - y[0];
        });
        OrdinaryDifferentialEquation hipparchus = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 2;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                return new double[] {-y[1], y[0]};
            }
        };
        List<Dae> forms = List.of(
                Dae.explicit(2, DaeTest::turn),
                Dae.explicit(2, DaeTest::turn)
                        .sparsity(new DMatrixRMaj(new double[][] {{0, 1}, {1, 0}}))
                        .jacobian((t, y, p, j) -> {
                            j.set(0, 1, -1);
                            j.set(1, 0, 1);
                        }),
                implicit,
                implicit.jacobian((t, y, rates, p, byValue, byRate) -> {
                    byValue.set(0, 1, 1);
                    byValue.set(1, 0, -1);
                    byRate.set(0, 0, 1);
                    byRate.set(1, 1, 1);
                }),
                Dae.massMatrix(MASS, (t, y, p) -> new Real[] {y[0].subtract(y[1].multiply(2)), y[0]}),
                Dae.massMatrix(MASS, (t, y, p, f) -> {
                    f[0] = y[0] - 2 * y[1];
                    f[1] = y[0];
                }),
                Dae.of(hipparchus));
        for (Dae form : forms) {
            Trajectory run = Integration.of(form, 1, 0).initialSensitivities(1).until(3);
            assertArrayEquals(new double[] {Math.cos(3), Math.sin(3)}, run.finalValues(), 1e-6);
            assertArrayEquals(new double[] {-Math.sin(3), Math.cos(3)}, run.finalSensitivities().data, 1e-6);
            assertEquals(0, run.statistics().convergenceFailures());
        }
    }

    @Test
    void aModelsOwnSystemRunsToo() {
        Unknown y = Unknown.of("y", 1);
        Model.Builder decay = Model.builder();
        decay.add("decay", part -> {
            part.unknowns(y);
            part.equations(now -> now.add(y, y.rateAt(now).add(y.at(now))));
        });
        Trajectory run = Integration.of(Dae.of(decay.build().initialState().system()), 2)
                .initialSensitivities()
                .until(1);
        assertEquals(2 / Math.E, run.finalValues()[0], 1e-6);
        assertEquals(1 / Math.E, run.finalSensitivities().get(0), 1e-6);
    }

    @Test
    void aSingularMassWithNoZeroRowKeepsOnlyTheChargeOfItsStart() {
        // A capacitor between two nodes, each with a resistor to ground: the sum is zero, and the difference decays.
        DMatrixRMaj capacitor = new DMatrixRMaj(new double[][] {{1, -1}, {-1, 1}});
        Dae circuit = Dae.massMatrix(capacitor, (t, v, p) -> new Real[] {v[0].negate(), v[1].negate()});
        for (Method method : MethodTest.methods()) {
            Trajectory run = Integration.of(circuit, 3, 1).method(method).until(2);
            assertEquals(1, run.values(0)[0], 1e-8);
            assertArrayEquals(new double[] {1 / Math.E, -1 / Math.E}, run.finalValues(), 1e-6);
        }
    }

    @Test
    void theGuessedRateChoosesTheBranch() {
        Integration root = Integration.of(
                Dae.implicit(
                        1, (t, y, rates, p) -> new Real[] {rates[0].square().subtract(y[0])}),
                4);
        assertEquals(2, root.startRates(30).start().rates()[0], 1e-8);
        assertEquals(6.25, root.startRates(1).until(1).finalValues()[0], 1e-6);
        assertEquals(2.25, root.startRates(-1).until(1).finalValues()[0], 1e-6);
    }

    @Test
    void aJacobianOutsideItsPatternIsRefused() {
        Dae wrong = Dae.explicit(2, DaeTest::turn)
                .sparsity(new DMatrixRMaj(2, 2))
                .jacobian((t, y, p, j) -> j.set(0, 1, -1));
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> Integration.of(wrong, 1, 0).until(1))
                .getMessage();
        assertTrue(message.contains("row 0 and column 1"), message);
    }

    @Test
    void mistakesAreRefusedBeforeTheRun() {
        Dae turning = Dae.explicit(2, DaeTest::turn);
        assertThrows(IllegalArgumentException.class, () -> Integration.of(turning, 1));
        assertThrows(IllegalArgumentException.class, () -> Integration.of(turning, 1, Double.NaN));
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(turning, 1, 0).until(-1));
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(turning, 1, 0).outputAt(2, 1).until(3));
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(turning, 1, 0).parameterSensitivities());
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(turning, 1, 0)
                        .method(Method.radau().tolerance(1e-6, 1, 1, 1))
                        .until(1));
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(Dae.explicit(1, (t, y, p) -> new Real[] {p[0]}), 1)
                        .until(1));
        assertThrows(
                IllegalArgumentException.class,
                () -> Integration.of(Dae.explicit(2, (t, y, p) -> new Real[] {t}), 1, 0)
                        .until(1));
    }
}
