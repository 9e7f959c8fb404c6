package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.signal.Unknown;

/**
 * Meets conditions on the initial velocities by an impulse. Across it positions keep their values, velocities jump, and
 * forces act as impulses. So the linear system has, for each unknown, a position's rate, a velocity's jump or a force's
 * impulse, and for each equation only its most abrupt terms.
 */
final class Launch {
    // A trace of compliance shares the impulse out where elastic parts, taken as rigid, would be redundant.
    private static final double COMPLIANCE = 1e-10;

    private static final int POSITIONS = 0;
    private static final int VELOCITIES = 1;
    private static final int IMPULSES = 2;

    private final List<Declarations.Owned<Formula>> conditions = new ArrayList<>();

    void add(String owner, Formula condition) {
        conditions.add(new Declarations.Owned<>(owner, condition));
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    /** Changes the velocities in the slots. */
    void apply(Assembly model, double[] slots) {
        if (isEmpty()) {
            return;
        }
        Layout layout = model.layout();
        int size = layout.size();
        double[] solution = new double[size + conditions.size()];
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(solution.length, solution.length, 8 * size);
        addEquations(new ModelSystem(model, slots.clone()), entries, solution);
        for (int c = 0; c < conditions.size(); c++) {
            Formula condition = conditions.get(c).item();
            Formula.Partials partials = condition.partials(0, size);
            double[] gradient = partials.formula.evaluate(slots);
            for (int k = 0; k < gradient.length; k++) {
                if (layout.unknown(partials.slots[k]).kind() == Unknown.Kind.VELOCITY) {
                    entries.addItem(size + c, partials.slots[k], gradient[k]);
                    entries.addItem(partials.slots[k], size + c, gradient[k]);
                }
            }
            solution[size + c] = -condition.evaluate(slots)[0];
        }
        solve(layout, entries, solution);
        for (int i = 0; i < size; i++) {
            if (layout.unknown(i).kind() == Unknown.Kind.VELOCITY) {
                slots[i] += solution[i];
            }
        }
    }

    private static void addEquations(ModelSystem system, DMatrixSparseTriplet entries, double[] right) {
        Layout layout = system.model().layout();
        int size = layout.size();
        int[] starts = system.columnStarts();
        int[] rows = system.rows();
        double time = system.slots()[layout.timeSlot()];
        double[] values = Arrays.copyOf(system.slots(), size);
        double[] byValue = new double[rows.length];
        double[] byRate = new double[rows.length];
        double[] residual = new double[size];
        double[] byTime = new double[size];
        system.residual(time, values, new double[size], residual);
        system.jacobian(time, values, new double[size], byValue, byRate);
        system.derivativeBy(layout.timeSlot(), byTime);
        int[] level = new int[size];
        for (int column = 0; column < size; column++) {
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                int found = level(layout.unknown(column).kind(), byValue[k], byRate[k]);
                boolean constraint = layout.unknown(rows[k]).kind() == Unknown.Kind.FORCE;
                level[rows[k]] = Math.max(level[rows[k]], constraint && found == IMPULSES ? POSITIONS : found);
            }
        }
        for (int column = 0; column < size; column++) {
            Unknown.Kind kind = layout.unknown(column).kind();
            if (kind == Unknown.Kind.GENERAL) {
                entries.addItem(column, column, 1);
                continue;
            }
            right[column] = level[column] == IMPULSES ? 0 : -(level[column] == POSITIONS ? byTime : residual)[column];
            for (int k = starts[column]; k < starts[column + 1]; k++) {
                double entry = coefficient(kind, level[rows[k]], byValue[k], byRate[k]);
                if (entry != 0 && layout.unknown(rows[k]).kind() != Unknown.Kind.GENERAL) {
                    entries.addItem(rows[k], column, entry);
                }
            }
        }
    }

    private static int level(Unknown.Kind kind, double byValue, double byRate) {
        return switch (kind) {
            case FORCE -> byValue != 0 ? IMPULSES : POSITIONS;
            case VELOCITY -> byRate != 0 ? IMPULSES : byValue != 0 ? VELOCITIES : POSITIONS;
            case POSITION, INTEGRAL -> byRate != 0 ? VELOCITIES : POSITIONS;
            case GENERAL -> POSITIONS;
        };
    }

    private static double coefficient(Unknown.Kind kind, int level, double byValue, double byRate) {
        return switch (kind) {
            case FORCE -> level == IMPULSES ? byValue : COMPLIANCE * byValue;
            case VELOCITY -> level == IMPULSES ? byRate : byValue;
            default -> level == IMPULSES ? 0 : level == VELOCITIES ? byRate : byValue;
        };
    }

    private void solve(Layout layout, DMatrixSparseTriplet entries, double[] vector) {
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        SparseLu factors = new SparseLu(matrix.col_idx, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
        double[] scales = new double[vector.length];
        Arrays.setAll(scales, i -> i < layout.size() ? layout.unknown(i).scale() : 1);
        if (!factors.factor(matrix.nz_values, scales)) {
            int column = factors.singularColumn();
            String place = column < layout.size()
                    ? layout.name(column)
                    : conditions.get(column - layout.size()).owner();
            throw new IllegalArgumentException(
                    "The initial rates cannot be met: the equations are singular at '" + place
                            + "'. Look for a motion restrained twice, or more initial rates than the mechanism has freedoms.");
        }
        factors.solve(vector);
    }
}
