package org.spanwise.core.internal.transients;

import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Mechanism;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.march.Marcher;
import org.spanwise.core.internal.ode.Point;

/**
 * The stages that make the start of a model's run consistent, in order:
 *
 * <ol>
 *   <li>positions that break a constraint are refused;
 *   <li>consistent initialisation finds the rates and algebraic values, and the impulse if velocities break a constraint;
 *   <li>in a rigid mechanism, projection on the constraints at the level of accelerations makes those exact.
 * </ol>
 *
 * Before any run, {@code Launch} has met the initial rates that parts declare. After these stages, a run with external
 * loads iterates on them.
 */
public final class StartUp {
    /** Beyond this fraction of their scales, positions that miss a constraint are a mistake and not rounding. */
    private static final double ASSEMBLY_TOLERANCE = 1e-4;

    private StartUp() {}

    public static void perform(ModelPlant plant, Marcher marcher) {
        Pencil pencil = marcher.problem.pencil();
        Point point = marcher.point;
        requireAssembled(plant, pencil, point);
        int forced = marcher.makeConsistent();
        if (forced >= 0 && plant.index(forced) == 2) {
            marcher.note("initial jump in " + plant.name(forced));
        }
        // The rates of driven inputs are not known.
        if (!plant.isDriven()) {
            Mechanism.project(plant.system(), pencil, marcher.time(), point.values, point.rates);
        }
    }

    /** The pencil is linearised at the point. A constraint on positions is an equation that holds nothing else. */
    private static void requireAssembled(ModelPlant plant, Pencil pencil, Point point) {
        double[] residual = new double[pencil.size];
        plant.residual(point.absoluteTime(), point.values, point.rates, residual);
        double[] terms = new double[pencil.size];
        for (int column = 0; column < pencil.size; column++) {
            for (int p = pencil.columnStarts[column]; p < pencil.columnStarts[column + 1]; p++) {
                boolean yields = pencil.byRate[p] != 0 || (pencil.byValue[p] != 0 && pencil.indices[column] > 1);
                terms[pencil.rows[p]] +=
                        yields ? Double.POSITIVE_INFINITY : Math.abs(pencil.byValue[p]) * pencil.scales[column];
            }
        }
        for (int row = 0; row < terms.length; row++) {
            if (pencil.indices[row] == 3
                    && terms[row] > 0
                    && Math.abs(residual[row]) > ASSEMBLY_TOLERANCE * terms[row]) {
                throw new SolverException(
                        "The state at t = " + Numbers.brief(point.absoluteTime()) + " is inconsistent: it misses the"
                                + " constraint of " + pencil.name(row) + " by " + Numbers.brief(Math.abs(residual[row]))
                                + ". Place the parts so that they meet, or start from Steady.solve.");
            }
        }
    }
}
