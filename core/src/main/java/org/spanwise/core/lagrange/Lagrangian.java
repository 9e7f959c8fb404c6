package org.spanwise.core.lagrange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/**
 * A mechanical system described by L(t, q, v), where v = q̇. Its {@link #equations()} are
 *
 * <pre>d/dt ∂L/∂v − ∂L/∂q + ∂R/∂v = Q + Gᵀλ</pre>
 *
 * with R the dissipation function, Q the other forces, and λ the multipliers of the constraints. Those are numbered
 * holonomic first, then Pfaffian; a row of G is ∂φ/∂q for the one and ∂ψ/∂v for the other.
 *
 * <p>Every function is traced, so it must be pure and branch only through {@link Real#select}. Giving forces, potentials
 * or constraints again adds to those already there. Immutable.
 */
public final class Lagrangian {
    /** A function of the time, coordinates and velocities. */
    @FunctionalInterface
    public interface OfMotion<T> {
        /** Returns its value. */
        T at(Real time, Real[] q, Real[] v);
    }

    /** A function of the time and coordinates. */
    @FunctionalInterface
    public interface OfPosition<T> {
        /** Returns its value. */
        T at(Real time, Real[] q);
    }

    final int size;
    final List<OfMotion<Real>> terms = new ArrayList<>();
    final List<OfMotion<Real>> dissipation = new ArrayList<>();
    final List<OfMotion<Real[]>> forces = new ArrayList<>();
    final List<OfPosition<Real[]>> holonomic = new ArrayList<>();
    final List<OfMotion<Real[]>> pfaffian = new ArrayList<>();
    final String[] names;
    final double[] scales;

    /** Whether the user gave the scales. */
    boolean scaled;

    private Lagrangian(String[] names, double[] scales) {
        size = names.length;
        this.names = names;
        this.scales = scales;
    }

    /** Returns the system of so many coordinates with this Lagrangian, the kinetic minus the potential energy. */
    public static Lagrangian of(int coordinates, OfMotion<Real> function) {
        String[] names = new String[Require.atLeast("coordinates", coordinates, 1)];
        double[] scales = new double[coordinates];
        Arrays.setAll(names, i -> "q" + i);
        Arrays.fill(scales, 1);
        Lagrangian system = new Lagrangian(names, scales);
        system.terms.add(function);
        return system;
    }

    /** Adds a potential energy, such as a spring's. */
    public Lagrangian potential(OfPosition<Real> energy) {
        return changed(copy -> copy.terms.add((t, q, v) -> energy.at(t, q).negate()));
    }

    /** Adds generalised forces, one for each coordinate. */
    public Lagrangian forces(OfMotion<Real[]> generalised) {
        return changed(copy -> copy.forces.add(generalised));
    }

    /** Adds a Rayleigh dissipation function: ½·c·v² for a linear damper. */
    public Lagrangian dissipation(OfMotion<Real> rayleigh) {
        return changed(copy -> copy.dissipation.add(rayleigh));
    }

    /** Adds constraints φ(t, q) = 0, which must be independent. */
    public Lagrangian holonomic(OfPosition<Real[]> constraints) {
        return changed(copy -> copy.holonomic.add(constraints));
    }

    /** Adds constraints ψ = A(t, q)·v + b(t, q) = 0, such as rolling. Any that is not linear in v obeys Chetaev's rule. */
    public Lagrangian pfaffian(OfMotion<Real[]> constraints) {
        return changed(copy -> copy.pfaffian.add(constraints));
    }

    /** Names the coordinates, for messages and results. */
    public Lagrangian names(String... coordinates) {
        if (coordinates.length != size) {
            throw new IllegalArgumentException(
                    "There are " + coordinates.length + " names for " + size + " coordinates");
        }
        return changed(copy -> System.arraycopy(coordinates, 0, copy.names, 0, size));
    }

    /**
     * Gives each coordinate a typical magnitude, from which absolute tolerances follow. By default an integration takes it
     * from the motion, and a {@linkplain LagrangianPart part} of a model takes 1.
     */
    public Lagrangian scales(double... magnitudes) {
        Require.length("scales", magnitudes, size);
        return changed(copy -> {
            Arrays.setAll(copy.scales, i -> Require.positive("a scale", magnitudes[i]));
            copy.scaled = true;
        });
    }

    /** Returns the number of coordinates. */
    public int coordinates() {
        return size;
    }

    /** Derives and compiles the equations of motion. */
    public EquationsOfMotion equations() {
        return EquationsOfMotion.of(parameters -> this);
    }

    private Lagrangian changed(Consumer<Lagrangian> change) {
        Lagrangian copy = new Lagrangian(names.clone(), scales.clone());
        copy.scaled = scaled;
        copy.terms.addAll(terms);
        copy.dissipation.addAll(dissipation);
        copy.forces.addAll(forces);
        copy.holonomic.addAll(holonomic);
        copy.pfaffian.addAll(pfaffian);
        change.accept(copy);
        return copy;
    }

    @Override
    public String toString() {
        return "Lagrangian in " + Arrays.toString(names);
    }
}
