package org.spanwise.benchmarks.control;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spanwise.benchmarks.support.SciPy;
import org.spanwise.control.matrix.Riccati;
import org.spanwise.control.system.Discretization;
import org.spanwise.core.linear.StateSpace;

/** A lightly damped chain of masses with an actuator for every ten states, continuous or sampled, under unit weights. */
public record RiccatiProblem(StateSpace plant, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
    private static final String SCIPY_SCRIPT = """
            import json, statistics, sys, time
            import numpy, scipy.linalg
            discrete, a, b = json.loads(sys.stdin.readline())
            a = numpy.reshape(a, (round(len(a) ** 0.5), -1))
            b = numpy.reshape(b, (len(a), -1))
            q, r = numpy.eye(len(a)), numpy.eye(b.shape[1])
            solve = scipy.linalg.solve_discrete_are if discrete else scipy.linalg.solve_continuous_are
            x = solve(a, b, q, r)
            times = []
            while len(times) < 3 or sum(times) < 0.5:
                start = time.perf_counter()
                solve(a, b, q, r)
                times.append(time.perf_counter() - start)
            print(statistics.median(times), *x.ravel().tolist())
            """;

    public static RiccatiProblem of(int states, boolean discrete) {
        int masses = states / 2;
        int inputs = Math.max(1, states / 10);
        DMatrixRMaj a = new DMatrixRMaj(states, states);
        DMatrixRMaj b = new DMatrixRMaj(states, inputs);
        Random random = new Random(1);
        for (int i = 0; i < masses; i++) {
            a.set(i, masses + i, 1);
            for (int j = Math.max(0, i - 1); j < Math.min(masses, i + 2); j++) {
                double stiffness = i != j ? -100 : i < masses - 1 ? 200 : 100;
                a.set(masses + i, j, -stiffness);
                a.set(masses + i, masses + j, -1e-3 * stiffness);
            }
            for (int j = 0; j < inputs; j++) {
                b.set(masses + i, j, random.nextGaussian());
            }
        }
        StateSpace plant = discrete ? Discretization.zeroOrderHold(StateSpace.of(a, b), 0.05) : StateSpace.of(a, b);
        return new RiccatiProblem(
                plant, plant.a(), plant.b(), CommonOps_DDRM.identity(states), CommonOps_DDRM.identity(inputs));
    }

    public Riccati solve() {
        return plant.isDiscrete() ? Riccati.discrete(a, b, q, r) : Riccati.continuous(a, b, q, r);
    }

    @Override
    public String toString() {
        return (plant.isDiscrete() ? "discrete" : "continuous") + " Riccati at " + plant.order() + " states";
    }

    /** The median time of a solution, and the solution. */
    public record Answer(double seconds, DMatrixRMaj solution) {}

    public Answer solveWith(SciPy peer) throws IOException, InterruptedException {
        double[] numbers = peer.run(
                SCIPY_SCRIPT,
                "[" + plant().isDiscrete() + ", " + Arrays.toString(a().data) + ", " + Arrays.toString(b().data) + "]");
        int order = plant().order();
        return new Answer(numbers[0], DMatrixRMaj.wrap(order, order, Arrays.copyOfRange(numbers, 1, numbers.length)));
    }
}
