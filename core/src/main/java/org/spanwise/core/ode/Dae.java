package org.spanwise.core.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dae.Description;
import org.spanwise.core.internal.dae.Pattern;
import org.spanwise.core.internal.dae.PlainPlant;
import org.spanwise.core.internal.dae.SystemPlant;
import org.spanwise.core.internal.dae.TracedForm;

/**
 * Differential or differential-algebraic equations F(t, y, ẏ, p) = 0 of index up to 3, ready for {@link Integration}.
 * Immutable, and shareable by threads if its functions are.
 *
 * <p>Equations on {@link Real} are traced once and compiled with their exact sparse Jacobian, so they must be pure and
 * choose with {@link Real#select} instead of {@code if}. Equations on plain doubles may do anything; their Jacobian is
 * {@linkplain #jacobian(RatesJacobian) yours} or comes from coloured finite differences.
 */
public final class Dae {
    /** The residual F on {@link Real}. */
    @FunctionalInterface
    public interface Residual {
        /** Returns F(t, y, ẏ, p). */
        Real[] at(Real time, Real[] y, Real[] rates, Real[] parameters);
    }

    /** The right-hand side f on {@link Real}. */
    @FunctionalInterface
    public interface Rates {
        /** Returns f(t, y, p). */
        Real[] at(Real time, Real[] y, Real[] parameters);
    }

    /** The residual F on doubles. */
    @FunctionalInterface
    public interface PlainResidual {
        /** Writes every entry of F(t, y, ẏ, p). */
        void write(double time, double[] y, double[] rates, double[] parameters, double[] residual);
    }

    /** The right-hand side f on doubles. */
    @FunctionalInterface
    public interface PlainRates {
        /** Writes every entry of f(t, y, p). */
        void write(double time, double[] y, double[] parameters, double[] rates);
    }

    /** The derivatives of a residual. */
    @FunctionalInterface
    public interface ResidualJacobian {
        /** Sets the non-zero entries of ∂F/∂y and ∂F/∂ẏ, in matrices that arrive as zero. */
        void write(double time, double[] y, double[] rates, double[] parameters, DMatrix byValue, DMatrix byRate);
    }

    /** The derivative of a right-hand side. */
    @FunctionalInterface
    public interface RatesJacobian {
        /** Sets the non-zero entries of ∂f/∂y, in a matrix that arrives as zero. */
        void write(double time, double[] y, double[] parameters, DMatrix byValue);
    }

    final Description description;

    private Dae(Description description) {
        this.description = description;
    }

    private Dae with(Consumer<Description> change) {
        return new Dae(description.with(change));
    }

    /** Returns the equations F(t, y, ẏ, p) = 0 in so many unknowns. */
    public static Dae implicit(int size, Residual equations) {
        return new Dae(new Description(size, new TracedForm(equations)));
    }

    /** Returns the equations F(t, y, ẏ, p) = 0 on doubles. */
    public static Dae implicit(int size, PlainResidual equations) {
        return new Dae(new Description(size, (all, slots) -> new PlainPlant(all, slots, null, equations)))
                .with(copy -> copy.plain = true);
    }

    /** Returns the ordinary differential equations ẏ = f(t, y, p). */
    public static Dae explicit(int size, Rates equations) {
        return massMatrix(identity(size), equations).with(copy -> copy.ordinary = true);
    }

    /** Returns the ordinary differential equations ẏ = f(t, y, p) on doubles. */
    public static Dae explicit(int size, PlainRates equations) {
        return massMatrix(identity(size), equations).with(copy -> copy.ordinary = true);
    }

    /** Returns the equations M ẏ = f(t, y, p) with a constant matrix, dense or sparse, which may be singular. */
    public static Dae massMatrix(DMatrix mass, Rates equations) {
        int size = mass.getNumRows();
        return implicit(size, TracedForm.residual(Pattern.sparse("the mass matrix", mass, size), equations));
    }

    /** Returns the equations M ẏ = f(t, y, p) on doubles. */
    public static Dae massMatrix(DMatrix mass, PlainRates equations) {
        DMatrixSparseCSC sparse = Pattern.sparse("the mass matrix", mass, mass.getNumRows());
        PlainResidual function = (time, y, rates, parameters, out) -> equations.write(time, y, parameters, out);
        return new Dae(new Description(sparse.numRows, (all, slots) -> new PlainPlant(all, slots, sparse, function)))
                .with(copy -> {
                    copy.plain = true;
                    copy.explicit = true;
                });
    }

    /** Returns equations written for Hipparchus. Their {@code init} is called as each run starts, with no end time. */
    public static Dae of(OrdinaryDifferentialEquation equations) {
        int size = equations.getDimension();
        Description inner = explicit(
                        size,
                        (time, y, parameters, rates) -> System.arraycopy(
                                Require.length("the derivatives", equations.computeDerivatives(time, y), size),
                                0,
                                rates,
                                0,
                                size))
                .description;
        return new Dae(new Description(size, (all, slots) -> {
                    equations.init(slots[all.timeSlot()], Arrays.copyOf(slots, size), Double.POSITIVE_INFINITY);
                    return inner.form.plant(all, slots);
                }))
                .with(copy -> {
                    copy.plain = true;
                    copy.explicit = true;
                    copy.ordinary = true;
                });
    }

    /** Returns equations that bring their own sparse Jacobian, names, scales and indices. */
    public static Dae of(DaeSystem system) {
        int size = system.size();
        Dae named = new Dae(new Description(size, (all, slots) -> new SystemPlant(all, slots, system)))
                .names(IntStream.range(0, size).mapToObj(system::name).toArray(String[]::new))
                .indices(IntStream.range(0, size).map(system::index).toArray());
        double[] scales = IntStream.range(0, size).mapToDouble(system::scale).toArray();
        return Arrays.stream(scales).allMatch(scale -> scale == 1) ? named : named.scales(scales);
    }

    private static DMatrixSparseCSC identity(int size) {
        DMatrixSparseCSC identity =
                new DMatrixSparseCSC(Require.atLeast("the number of unknowns", size, 1), size, size);
        for (int i = 0; i < size; i++) {
            identity.col_idx[i + 1] = i + 1;
            identity.nz_rows[i] = i;
            identity.nz_values[i] = 1;
        }
        identity.nz_length = size;
        return identity;
    }

    /** Returns the number of unknowns. */
    public int size() {
        return description.size;
    }

    /**
     * Returns a copy with these values of p. Changing them recompiles nothing. Events and an {@link Integrator} can change
     * them during a run, so they also serve as inputs and as discrete state.
     */
    public Dae parameters(double... values) {
        return with(
                copy -> copy.parameters = Require.finite("parameters", values).clone());
    }

    /** Returns a copy with names for the unknowns, and for the equations in the same places, to use in messages. */
    public Dae names(String... names) {
        requireOneEach("names", names.length);
        return with(copy -> copy.names = List.of(names));
    }

    /**
     * Returns a copy with the typical magnitude of each unknown, from which absolute tolerances follow. By default, and
     * where one is NaN, the magnitudes are taken from the equations and from the solution as it goes.
     */
    public Dae scales(double... scales) {
        requireOneEach("scales", scales.length);
        double[] given = Arrays.stream(scales)
                .map(scale -> Double.isNaN(scale) ? 0 : Require.positive("a scale", scale))
                .toArray();
        return with(copy -> copy.scales = given);
    }

    /**
     * Returns a copy with the {@linkplain DaeSystem#index index} of each unknown. By default they are found from the
     * structure of the equations, which misses only an index that terms hide by cancelling.
     */
    public Dae indices(int... indices) {
        requireOneEach("indices", indices.length);
        Arrays.stream(indices).forEach(index -> Require.within("an index", index, 1, 3));
        return with(copy -> copy.indices = indices.clone());
    }

    /**
     * Returns a copy of equations on doubles in which equation i can depend on unknown j, or its rate, only where this
     * matrix stores an entry (i, j). Without it, up to 40 unknowns count as dense, the pattern of up to 5,000 is found by
     * trial near the start, and more are refused. An entry missed costs speed or convergence, not accuracy.
     */
    public Dae sparsity(DMatrix pattern) {
        requirePlain(description.plain, "A pattern is for equations on doubles; on Real it is found exactly");
        return with(copy -> copy.sparsity = Pattern.sparse("the pattern", pattern, size()));
    }

    /** Returns a copy of implicit equations on doubles that uses this Jacobian. */
    public Dae jacobian(ResidualJacobian jacobian) {
        requirePlain(description.plain && !description.explicit, "This Jacobian is for implicit equations on doubles");
        return with(copy -> copy.jacobian = jacobian);
    }

    /** Returns a copy of explicit or mass-matrix equations on doubles that uses this Jacobian. */
    public Dae jacobian(RatesJacobian jacobian) {
        requirePlain(description.explicit, "This Jacobian is for explicit or mass-matrix equations on doubles");
        return with(
                copy -> copy.jacobian = (time, y, rates, p, byValue, byRate) -> jacobian.write(time, y, p, byValue));
    }

    private static void requirePlain(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }

    private void requireOneEach(String what, int count) {
        if (count != size()) {
            throw new IllegalArgumentException("There are " + count + " " + what + " for " + size() + " unknowns");
        }
    }

    @Override
    public String toString() {
        return "Equations in " + size() + " unknowns with " + description.parameters.length + " parameters";
    }
}
