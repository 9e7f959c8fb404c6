package org.spanwise.core.internal.steady;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.pencil.PencilEigensolver;

/** Linear buckling as an eigenproblem: the roots p of det(J + p·J′) = 0, where J′ is the Jacobian's derivative along the path of equilibria. */
public final class CriticalLoads {
    private static final double DIFFERENCE = 1e-4;
    private static final double REAL = 1e-6;

    // Roots for the opposite load, and complex ones, lie among those wanted; the search widens this often.
    private static final int WIDENINGS = 3;

    private CriticalLoads() {}

    /** Returns up to this many real, positive increments of a setting, ascending, with their shapes. */
    public static List<Eigenpair> lowest(FrozenEquations equations, int slot, int count) {
        double[] x = equations.point();
        Equilibrium equilibrium = new Equilibrium(equations);
        if (!equilibrium.factor(x)) {
            throw new SolverException("The structure has no stiffness to lose at '" + equilibrium.factors.undetermined()
                    + "'. Add a support.");
        }
        double[] response = equilibrium.response(slot);
        double[] slots = equations.system.slots();
        double present = slots[slot];
        double largest = IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(response[i]) / (equations.pencil.scales[i] + Math.abs(x[i])))
                .max()
                .orElseThrow();
        // The change of the setting that moves the state by its scale; the roots are found in this unit.
        double unit = largest > 0 ? 1 / largest : Math.max(1, Math.abs(present));
        Pencil loaded = new Pencil(equations.pencil.columnStarts, equations.pencil.rows, equations.layout::name);
        System.arraycopy(equations.pencil.scales, 0, loaded.scales, 0, x.length);
        System.arraycopy(equations.pencil.byValue, 0, loaded.byValue, 0, loaded.byValue.length);
        double[] slope = loaded.byRate;
        for (int side : new int[] {-1, 1}) {
            double change = side * DIFFERENCE * unit;
            slots[slot] = present + change;
            equations.linearize(IntStream.range(0, x.length)
                    .mapToDouble(i -> x[i] + change * response[i])
                    .toArray());
            Arrays.setAll(slope, k -> slope[k] + side * equations.pencil.byValue[k] / (2 * DIFFERENCE));
        }
        slots[slot] = present;

        List<Eigenpair> found = List.of();
        for (int round = 0; round < WIDENINGS && found.size() < count; round++) {
            found = PencilEigensolver.near(loaded, Complex.ZERO, count << round).stream()
                    .filter(pair ->
                            pair.value().getImaginary() < REAL * pair.value().getReal())
                    .map(pair -> Eigenpair.of(pair.value().multiply(unit), pair.real(), pair.imaginary()))
                    .limit(count)
                    .toList();
        }
        return found;
    }
}
