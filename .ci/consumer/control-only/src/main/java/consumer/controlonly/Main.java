package consumer.controlonly;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.design.Lqr;
import org.spanwise.control.design.Weights;
import org.spanwise.core.linear.StateSpace;

/** Designs a regulator for a double integrator, whose gains are 1 and √3. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        StateSpace plant = StateSpace.of(
                new DMatrixRMaj(new double[][] {{0, 1}, {0, 0}}),
                new DMatrixRMaj(new double[] {0, 1}),
                new DMatrixRMaj(new double[][] {{1, 0}}),
                new DMatrixRMaj(1, 1));
        double gain = Lqr.continuous(plant, Weights.diagonal(1, 1), Weights.diagonal(1))
                .gain()
                .get(0, 1);
        if (!(Math.abs(gain - Math.sqrt(3)) < 1e-12)) {
            throw new AssertionError("The rate gain is " + gain);
        }
        System.out.println(
                "control alone works " + (Main.class.getModule().isNamed() ? "as a module" : "on the class path"));
    }
}
