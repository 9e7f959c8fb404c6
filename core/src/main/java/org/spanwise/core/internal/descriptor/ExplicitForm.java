package org.spanwise.core.internal.descriptor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.SparseLu;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.linear.StateSpace;

/** Solves the equations that {@link Deflation} leaves for their rates, and absorbs the derivatives of the inputs. */
public final class ExplicitForm {
    /** The dense result of a larger model would not fit a default heap, nor serve any design method. */
    private static final int MOST_UNKNOWNS = 10_000;

    private static final double NEGLIGIBLE = 1e-10;

    private final Descriptor system;
    private final Deflation deflated;
    private final int[] states;
    private final int[] integrals;
    private final int order;
    private final int inputs;

    /** Where each unknown stands among the states. */
    private final int[] places;

    /** The rates of the states and then the outputs, by the states and then the inputs and their derivatives. */
    private final double[][] table;

    private ExplicitForm(Descriptor system) {
        this.system = system;
        deflated = new Deflation(system);
        states = deflated.states.stream().toArray();
        integrals = system.integrals();
        order = states.length + integrals.length;
        inputs = system.inputs.size();
        places = new int[system.size];
        for (int k = 0; k < states.length; k++) {
            places[states[k]] = k;
        }
        table = new double[order + system.outputs.size()][order + Deflation.ORDERS * inputs];
    }

    /** Returns the state-space model with every finite mode. */
    public static StateSpace of(Descriptor system) {
        if (system.size > MOST_UNKNOWNS) {
            throw new IllegalArgumentException("A full state-space model takes at most " + MOST_UNKNOWNS
                    + " unknowns, but this model has " + system.size + ". Keep only its lowest modes.");
        }
        ExplicitForm form = new ExplicitForm(system);
        form.solveForRates();
        form.addOutputs();
        for (int derivative = Deflation.ORDERS - 1; derivative > 0; derivative--) {
            for (int input = 0; input < form.inputs; input++) {
                form.absorb(input, derivative);
            }
        }
        StateSpace model = form.stateSpace();
        RoundingCheck.require(system, model);
        return model;
    }

    private int place(int column) {
        return column < deflated.firstInput ? places[column % system.size] : order + column - deflated.firstInput;
    }

    private void solveForRates() {
        if (states.length == 0) {
            return;
        }
        int[] equations = deflated.equations.stream().toArray();
        Triplets rates = new Triplets(states.length, states.length);
        for (int i = 0; i < equations.length; i++) {
            SparseRow row = deflated.tableau.rows[equations[i]];
            for (int k = 0; k < row.size(); k++) {
                if (deflated.isRate(row.columns[k])) {
                    rates.add(i, place(row.columns[k]), row.values[k]);
                } else {
                    table[i][place(row.columns[k])] = -row.values[k];
                }
            }
        }
        DMatrixSparseCSC matrix = rates.matrix();
        SparseLu factors = new SparseLu(matrix.col_idx, Arrays.copyOf(matrix.nz_rows, matrix.nz_length));
        double[] scales =
                Arrays.stream(states).mapToDouble(j -> system.pencil.scales[j]).toArray();
        if (!factors.factor(matrix.nz_values, scales)) {
            throw new SolverException("Rounding hides whether '"
                    + system.equations.layout.name(states[factors.singularColumn()])
                    + "' has inertia. Give it some, or keep only the lowest modes.");
        }
        double[] column = new double[states.length];
        for (int j = 0; j < table[0].length; j++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = table[i][j];
            }
            factors.solve(column);
            for (int i = 0; i < column.length; i++) {
                table[i][j] = column[i];
            }
        }
    }

    private void addOutputs() {
        int outputs = system.outputs.size();
        for (int k = 0; k < integrals.length; k++) {
            express(deflated.tableau.rows[system.size + outputs + k], table[states.length + k]);
        }
        for (int output = 0; output < outputs; output++) {
            express(deflated.tableau.rows[system.size + output], table[order + output]);
            for (int k = 0; k < integrals.length; k++) {
                table[order + output][states.length + k] = system.outputByIntegral[output][integrals[k]];
            }
        }
    }

    private void express(SparseRow row, double[] target) {
        for (int k = 0; k < row.size(); k++) {
            int place = place(row.columns[k]);
            if (deflated.isRate(row.columns[k])) {
                for (int j = 0; j < target.length; j++) {
                    target[j] += row.values[k] * table[place][j];
                }
            } else {
                target[place] += row.values[k];
            }
        }
    }

    /** Subtracts from the states what one derivative of an input adds to them at once, which lowers that derivative. */
    private void absorb(int input, int derivative) {
        int column = order + derivative * inputs + input;
        for (int output = 0; output < system.outputs.size(); output++) {
            if (Math.abs(table[order + output][column]) > NEGLIGIBLE * driveSize(output, column - order)) {
                throw new IllegalArgumentException("The output '" + system.outputs.get(output)
                        + "' follows the derivative of order " + derivative + " of the input '"
                        + system.inputs.get(input) + "', which no state-space model can express. Pass the input"
                        + " through an actuator's dynamics, or ask for the frequency response.");
            }
        }
        for (int state = 0; state < order; state++) {
            double jump = table[state][column];
            if (jump != 0) {
                for (double[] row : table) {
                    row[column - inputs] += row[state] * jump;
                }
            }
        }
    }

    /** Returns how strongly an input column moves the kinds of unknown that an output reads: the measure of rounding. */
    private double driveSize(int output, int inputColumn) {
        double[] largest = Arrays.stream(deflated.drives)
                .mapToDouble(drive -> drive[inputColumn])
                .toArray();
        int higher = order + inputColumn + inputs;
        for (int k = 0; k < states.length && higher < table[k].length; k++) {
            int kind = system.kind(states[k]);
            largest[kind] = Math.max(largest[kind], Math.abs(table[k][higher]) / system.pencil.scales[states[k]]);
        }
        double sum = 0;
        for (int j = 0; j < system.size; j++) {
            sum += system.weight(output, j, 1 / system.pencil.timeScale())
                    * system.pencil.scales[j]
                    * largest[system.kind(j)];
        }
        return sum;
    }

    private StateSpace stateSpace() {
        int outputs = system.outputs.size();
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = IntStream.concat(Arrays.stream(states), Arrays.stream(integrals))
                .mapToObj(system.equations.layout::name)
                .map(name -> uses.merge(name, 1, Integer::sum) == 1 ? name : name + " (" + uses.get(name) + ")")
                .toList();
        return StateSpace.of(
                        block(0, 0, order, order),
                        block(0, order, order, inputs),
                        block(order, 0, outputs, order),
                        block(order, order, outputs, inputs))
                .inputs(system.inputs)
                .outputs(system.outputs)
                .states(names);
    }

    private DMatrixRMaj block(int top, int left, int height, int width) {
        DMatrixRMaj block = new DMatrixRMaj(height, width);
        for (int i = 0; i < height; i++) {
            System.arraycopy(table[top + i], left, block.data, i * width, width);
        }
        return block;
    }
}
