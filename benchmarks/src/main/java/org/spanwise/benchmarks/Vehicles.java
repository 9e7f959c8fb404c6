package org.spanwise.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.benchmarks.vehicles.Touchdown;
import org.spanwise.examples.deck.Design;

/**
 * One second of the deck landing's touchdown beside an explicit Hipparchus integrator on the same compiled equations. The
 * ratio depends on how stiff the gear is, so it is given for the example's own gear and for one with more modes.
 */
public final class Vehicles {
    /** The error in the airframe's final place that both sides must reach, m. */
    private static final double ERROR = 1e-5;

    private static final double LOOSEST = 1e-3;
    private static final double TIGHTEST = 1e-7;

    private Vehicles() {}

    public static void main(String[] args) {
        compare("landing vs explicit", Design.STANDARD, 5);
        compare("with 12 modes a skid", Design.STANDARD.gear(8, 12), 0);
    }

    private static void compare(String label, Design design, int repeats) {
        Touchdown touchdown = new Touchdown(design);
        double ours = seconds(touchdown, touchdown::ours, 5);
        double peer = seconds(touchdown, touchdown::peer, repeats);
        Figures.ratio(label, peer, ours);
    }

    /** Returns the least processor time at the loosest tolerance, in half decades, that meets the error. */
    private static double seconds(Touchdown touchdown, DoubleFunction<double[]> solver, int repeats) {
        for (double tolerance = LOOSEST; tolerance > TIGHTEST; tolerance /= Math.sqrt(10)) {
            double least = Double.POSITIVE_INFINITY;
            double error = 0;
            for (int run = 0; run <= repeats && error <= ERROR; run++) {
                long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                try {
                    error = touchdown.error(solver.apply(tolerance));
                } catch (MathRuntimeException | ArithmeticException diverged) {
                    error = Double.POSITIVE_INFINITY;
                }
                least = Math.min(
                        least, 1e-9 * (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - started));
            }
            if (error <= ERROR) {
                return least;
            }
        }
        throw new IllegalStateException("No tolerance down to " + TIGHTEST + " gave an error below " + ERROR + " m");
    }
}
