package org.spanwise.core.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.signal.Unknown;

/**
 * Removes the algebraic unknowns of a {@link Descriptor}, whatever its index. Each equation without rates is solved for
 * one unknown, which is then substituted everywhere, in its rate too. That makes the rates of some other equations
 * dependent, which gives more equations without rates, and so on until the rates can be solved for.
 *
 * <p>Forces go before velocities and those before positions. In that order a constraint leaves a block with more rows
 * than columns, so its hidden consequences are found by counting. Only massless or rigid directions rest on
 * cancellation, which is judged entry by entry and so does not confuse stiff with singular.
 *
 * <p>The columns are the unknowns, their rates, and then the inputs and each of their derivatives.
 */
final class Deflation {
    /** How many of an input's derivatives, counting itself, can arise. */
    static final int ORDERS = 5;

    private static final double CANCELLED = 1e-11;
    private static final double ROUNDING = 1e-14;

    final Descriptor system;
    final int size;
    final int inputs;

    /** The column that follows those of the unknowns and of their rates. */
    final int firstInput;

    final Tableau tableau;

    /** The equations, and the unknowns, that remain. */
    final BitSet equations = new BitSet();

    final BitSet states = new BitSet();

    /** For each kind of unknown and each input column, the largest scaled coefficient met in an eliminated unknown. */
    final double[][] drives;

    private final double[] weights;
    private final double[] residues;

    Deflation(Descriptor system) {
        this.system = system;
        size = system.size;
        inputs = system.inputs.size();
        firstInput = size + size;
        weights = new double[firstInput + ORDERS * inputs];
        residues = new double[weights.length];
        for (int column = 0; column < weights.length; column++) {
            weights[column] = column < size
                    ? system.pencil.scales[column]
                    : isRate(column) ? weights[column - size] / system.pencil.timeScale() : 0;
            // Stiffnesses decide no rank, and a soft one may rightly be what is left of two stiff ones.
            residues[column] = column < size && is(column, Unknown.Kind.POSITION) ? 0 : CANCELLED;
        }
        drives = new double[Unknown.Kind.values().length][ORDERS * inputs];
        tableau = new Tableau(rows(), weights, residues);
        equations.set(0, size);
        states.set(0, size);
        // Each round removes at least one unknown.
        do {
            solveAlgebraic();
        } while (exposeHidden());
    }

    private boolean is(int column, Unknown.Kind kind) {
        return system.equations.kind(column % size) == kind;
    }

    boolean isRate(int column) {
        return column >= size && column < firstInput;
    }

    /** Returns the equations and then the outputs, without entries that are rounding in both their row and column. */
    private SparseRow[] rows() {
        Pencil source = system.pencil;
        SparseRow.Builder[] rows = new SparseRow.Builder[size + system.outputs.size()];
        Arrays.setAll(rows, row -> new SparseRow.Builder(8));
        double[] rowSizes = new double[size];
        for (int column = 0; column < size; column++) {
            for (int k = source.columnStarts[column]; k < source.columnStarts[column + 1]; k++) {
                double entry = Math.max(
                        Math.abs(source.byValue[k]) * weights[column],
                        Math.abs(source.byRate[k]) * weights[size + column]);
                rowSizes[source.rows[k]] = Math.max(rowSizes[source.rows[k]], entry);
            }
        }
        for (int column = 0; column < firstInput; column++) {
            int unknown = column % size;
            double[] entries = column < size ? source.byValue : source.byRate;
            double[] largest = new double[Unknown.Kind.values().length];
            for (int k = source.columnStarts[unknown]; k < source.columnStarts[unknown + 1]; k++) {
                int kind = system.kind(source.rows[k]);
                largest[kind] = Math.max(largest[kind], Math.abs(entries[k]));
            }
            for (int k = source.columnStarts[unknown]; k < source.columnStarts[unknown + 1]; k++) {
                int row = source.rows[k];
                double rounding = ROUNDING * Math.min(largest[system.kind(row)], rowSizes[row] / weights[column]);
                rows[row].add(column, Math.abs(entries[k]) > rounding ? entries[k] : 0);
            }
            double[][] outputs = column < size ? system.outputByValue : system.outputByRate;
            for (int output = 0; output < outputs.length; output++) {
                rows[size + output].add(column, outputs[output][unknown]);
            }
        }
        for (int input = 0; input < inputs; input++) {
            for (int row = 0; row < rows.length; row++) {
                double entry = row < size ? system.byInput[input][row] : system.outputByInput[row - size][input];
                rows[row].add(firstInput + input, entry);
            }
        }
        // Further rows follow the rates of the running integrals that become states.
        Stream<SparseRow> integrals = Arrays.stream(system.integrals()).mapToObj(unknown -> {
            SparseRow.Builder rate = new SparseRow.Builder(1);
            rate.add(unknown, 1);
            return rate.build();
        });
        return Stream.concat(Arrays.stream(rows).map(SparseRow.Builder::build), integrals)
                .toArray(SparseRow[]::new);
    }

    private void solveAlgebraic() {
        BitSet algebraic = new BitSet();
        BitSet differential = new BitSet();
        double[] rowWeights = new double[size];
        equations.stream().forEach(row -> {
            algebraic.set(row, !tableau.rows[row].any(this::isRate));
            Arrays.stream(tableau.rows[row].columns)
                    .filter(this::isRate)
                    .forEach(rate -> differential.set(rate - size));
            rowWeights[row] = inverseSize(tableau.rows[row]);
        });
        List<IntPredicate> preferences = List.of(
                j -> !differential.get(j) && (is(j, Unknown.Kind.GENERAL) || is(j, Unknown.Kind.INTEGRAL)),
                j -> is(j, Unknown.Kind.FORCE),
                j -> is(j, Unknown.Kind.VELOCITY),
                j -> true);
        for (IntPredicate preferred : preferences) {
            eachPivot(
                    tableau,
                    algebraic,
                    column -> column < size && preferred.test(column),
                    rowWeights,
                    this::substitute);
        }
        if (!algebraic.isEmpty()) {
            throw new SolverException("The linearised equation of '"
                    + system.equations.layout.name(algebraic.nextSetBit(0))
                    + "' repeats others. Look for a motion restrained twice.");
        }
    }

    private double inverseSize(SparseRow row) {
        int column = row.largest(any -> true, weights);
        return column < 0 ? 0 : 1 / Math.abs(row.get(column) * weights[column]);
    }

    /** Takes pivots, and their rows out of the candidates, until no candidate has an entry in the columns. */
    private static void eachPivot(
            Tableau rows, BitSet candidates, IntPredicate columns, double[] rowWeights, Consumer<Tableau.Pivot> use) {
        for (int row = candidates.nextSetBit(0); row >= 0; ) {
            Tableau.Pivot pivot = rows.pivot(row, candidates, columns, rowWeights);
            if (pivot != null) {
                candidates.clear(pivot.row());
                use.accept(pivot);
            }
            row = candidates.nextSetBit(pivot == null ? row + 1 : row);
        }
    }

    private void substitute(Tableau.Pivot pivot) {
        int unknown = pivot.column();
        SparseRow equation = tableau.remove(pivot.row());
        equations.clear(pivot.row());
        states.clear(unknown);
        double[] drive = drives[system.kind(unknown)];
        for (int k = 0; k < drive.length; k++) {
            double coefficient = equation.get(firstInput + k) / (equation.get(unknown) * weights[unknown]);
            drive[k] = Math.max(drive[k], Math.abs(coefficient));
        }
        if (equation.any(column -> column >= weights.length - inputs)) {
            throw new SolverException("'" + system.equations.layout.name(unknown) + "' follows the derivative of order "
                    + (ORDERS - 1) + " of an input, which is more than a linearisation handles");
        }
        tableau.clear(unknown, equation, (row, factor) -> {});
        tableau.clear(size + unknown, equation.moved(j -> j + (j < size ? size : inputs)), (row, factor) -> {});
    }

    private record Step(int pivotRow, double factor) {}

    /** Replaces each equation whose rates depend on the others' by the combination that has none; false if none does. */
    private boolean exposeHidden() {
        SparseRow[] rateParts = new SparseRow[size];
        Arrays.setAll(rateParts, row -> tableau.rows[row].moved(column -> isRate(column) ? column : -1));
        Tableau rates = new Tableau(rateParts, weights, residues);
        List<List<Step>> steps =
                Stream.<List<Step>>generate(ArrayList::new).limit(size).toList();
        List<Integer> order = new ArrayList<>();
        BitSet dependent = (BitSet) equations.clone();
        Consumer<Tableau.Pivot> eliminate = pivot -> {
            order.add(pivot.row());
            dependent.clear(pivot.row());
            rates.clear(
                    pivot.column(),
                    rates.remove(pivot.row()),
                    (row, factor) -> steps.get(row).add(new Step(pivot.row(), factor)));
        };
        BitSet kinematic = new BitSet();
        double[] rowWeights = new double[size];
        equations.stream().forEach(row -> {
            kinematic.set(row, !rateParts[row].any(column -> is(column, Unknown.Kind.VELOCITY)));
            // Balances of force are compared as powers, in which the mass matrix is symmetric.
            boolean balance = !kinematic.get(row) && is(row, Unknown.Kind.VELOCITY);
            rowWeights[row] = balance ? weights[row] : inverseSize(tableau.rows[row]);
        });
        eachPivot(rates, kinematic, this::isRate, rowWeights, eliminate);
        eachPivot(rates, (BitSet) dependent.clone(), this::isRate, rowWeights, eliminate);
        Collections.reverse(order);
        dependent.stream().forEach(row -> tableau.put(row, combination(row, order, steps)));
        return !dependent.isEmpty();
    }

    /** Repeats on whole rows what cleared the rates of one. */
    private SparseRow combination(int dependent, List<Integer> lastPivotFirst, List<List<Step>> steps) {
        double[] shares = new double[size];
        double[] sharePeaks = new double[size];
        double[] sum = new double[weights.length];
        double[] peaks = new double[weights.length];
        shares[dependent] = 1;
        for (int k = -1; k < lastPivotFirst.size(); k++) {
            int row = k < 0 ? dependent : lastPivotFirst.get(k);
            if (Math.abs(shares[row]) <= ROUNDING * sharePeaks[row]) {
                continue;
            }
            for (Step step : steps.get(row)) {
                accumulate(shares, sharePeaks, step.pivotRow, shares[row] * step.factor);
            }
            SparseRow whole = tableau.rows[row];
            for (int entry = 0; entry < whole.size(); entry++) {
                accumulate(sum, peaks, whole.columns[entry], shares[row] * whole.values[entry]);
            }
        }
        SparseRow.Builder combined = new SparseRow.Builder(16);
        for (int column = 0; column < sum.length; column++) {
            if (!isRate(column) && Math.abs(sum[column]) > residues[column] * peaks[column]) {
                combined.add(column, sum[column], peaks[column]);
            }
        }
        return combined.build();
    }

    private static void accumulate(double[] sums, double[] peaks, int place, double term) {
        sums[place] += term;
        peaks[place] = Math.max(peaks[place], Math.abs(term));
    }
}
