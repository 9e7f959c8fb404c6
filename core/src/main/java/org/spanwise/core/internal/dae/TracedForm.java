package org.spanwise.core.internal.dae;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.SparseJacobian;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.ode.Dae;

/** Equations on {@link Real}, compiled with their Jacobian when first run. Runs share the compiled code. */
public final class TracedForm implements Description.Form {
    private final Dae.Residual equations;
    private final Map<Integer, Compiled> bySlotCount = new HashMap<>();

    public TracedForm(Dae.Residual equations) {
        this.equations = equations;
    }

    /** Returns the residual M ẏ − f of explicit equations. */
    public static Dae.Residual residual(DMatrixSparseCSC mass, Dae.Rates function) {
        return (time, y, rates, parameters) -> {
            Real[] residual =
                    checked(function.at(time, y, parameters), y.length).clone();
            Arrays.setAll(residual, row -> residual[row].negate());
            for (int column = 0; column < y.length; column++) {
                for (int p = mass.col_idx[column]; p < mass.col_idx[column + 1]; p++) {
                    residual[mass.nz_rows[p]] =
                            residual[mass.nz_rows[p]].add(rates[column].multiply(mass.nz_values[p]));
                }
            }
            return residual;
        };
    }

    private static Real[] checked(Real[] results, int size) {
        if (results.length != size) {
            throw new IllegalArgumentException("The equations must return one value for each of " + size
                    + " unknowns, but return " + results.length);
        }
        int unset = Arrays.asList(results).indexOf(null);
        if (unset >= 0) {
            throw new IllegalArgumentException("The equations leave entry " + unset + " of their result null");
        }
        return results;
    }

    @Override
    public synchronized ArrayPlant plant(Description description, double[] slots) {
        Compiled compiled = bySlotCount.computeIfAbsent(
                slots.length, count -> new Compiled(trace(description, count), description.timeSlot()));
        return new TracedPlant(description, slots, compiled);
    }

    private Kernel trace(Description description, int slots) {
        int size = description.size;
        try {
            return Kernel.compile(
                    slots,
                    in -> checked(
                            equations.at(
                                    in[description.timeSlot()],
                                    Arrays.copyOf(in, size),
                                    Arrays.copyOfRange(in, size, description.timeSlot()),
                                    Arrays.copyOfRange(in, description.timeSlot() + 1, slots)),
                            size));
        } catch (ArrayIndexOutOfBoundsException e) {
            throw new IllegalArgumentException(
                    "The equations read past the end of an array. They have " + size + " unknowns and "
                            + description.parameters.length + " parameters: " + e.getMessage(),
                    e);
        }
    }

    private static final class Compiled {
        final Kernel residual;
        final Kernel jacobian;
        final Pattern pattern;

        /** The entry that each derivative goes to: first those by the values, and then those by the rates. */
        final int[] entries;

        final int byValueCount;

        Compiled(Kernel residual, int timeSlot) {
            this.residual = residual;
            int size = residual.outputs();
            SparseJacobian derivatives =
                    residual.jacobian(IntStream.range(0, timeSlot).toArray());
            jacobian = derivatives.kernel();
            int[] rows = derivatives.rows();
            int[] columns = derivatives.columns();
            Pattern.Builder places = new Pattern.Builder(size);
            for (int k = 0; k < rows.length; k++) {
                places.add(rows[k], columns[k] % size);
            }
            pattern = places.build();
            entries = new int[rows.length];
            Arrays.setAll(entries, k -> pattern.entry(rows[k], columns[k] % size));
            byValueCount =
                    (int) Arrays.stream(columns).filter(column -> column < size).count();
        }
    }

    private static final class TracedPlant extends ArrayPlant {
        private final Compiled compiled;
        private final double[] derivatives;
        private @Nullable KernelFunction tangents;

        TracedPlant(Description description, double[] slots, Compiled compiled) {
            super(description, slots);
            this.compiled = compiled;
            derivatives = new double[compiled.entries.length];
        }

        @Override
        Pattern pattern() {
            return compiled.pattern;
        }

        @Override
        public void residual(double time, double[] values, double[] rates, double[] residual) {
            load(time, values, rates);
            compiled.residual.evaluate(slots, residual);
        }

        @Override
        public void jacobian(double time, double[] values, double[] rates, double[] byValue, double[] byRate) {
            load(time, values, rates);
            compiled.jacobian.evaluate(slots, derivatives);
            Arrays.fill(byValue, 0);
            Arrays.fill(byRate, 0);
            int[] entries = compiled.entries;
            for (int k = 0; k < compiled.byValueCount; k++) {
                byValue[entries[k]] = derivatives[k];
            }
            for (int k = compiled.byValueCount; k < entries.length; k++) {
                byRate[entries[k]] = derivatives[k];
            }
        }

        @Override
        public void prepareTangents(double time, double[] values, double[] rates) {
            if (tangents == null) {
                tangents = new KernelFunction(compiled.residual, input -> input);
            }
            load(time, values, rates);
            tangents.linearize(slots);
        }

        @Override
        public void tangent(double[] direction, double[] out) {
            Objects.requireNonNull(tangents).tangent(direction, out);
        }

        @Override
        public void cotangent(double[] weights, double[] gradient) {
            Objects.requireNonNull(tangents).cotangent(weights, gradient);
        }
    }
}
