package org.spanwise.core.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Derivatives;
import org.spanwise.autodiff.Kernel;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.internal.Require;
import org.spanwise.core.lagrange.Lagrangian;

/**
 * The loads that must be applied to a {@link HybridSystem} for it to follow a given motion exactly. For a true solution
 * they vanish, but for the reactions at held ends. They are generated from the Lagrangian by nested differentiation, and
 * can be traced, so that they can force a discrete model.
 *
 * <p>A force acts towards positive v, and a moment towards positive v′. The motion needs four continuous derivatives in
 * space and two in time. Immutable.
 */
public final class Residuals {
    private static final int VALUE = 0;
    private static final int SLOPE = 2;
    private static final int CURVATURE = 4;

    private final HybridSystem system;
    private final Function<Real, Real[]> motion;
    private final List<BinaryOperator<Real>> fields;

    Residuals(HybridSystem system, Function<Real, Real[]> motion, List<BinaryOperator<Real>> fields) {
        this.system = system;
        this.motion = motion;
        this.fields = fields;
    }

    /** Returns the generalised force on a discrete coordinate: the residual of its ordinary differential equation. */
    public Real discrete(int coordinate, Real time) {
        return lagrange(2 * Require.within("coordinate", coordinate, 0, system.coordinates - 1), time);
    }

    /** Returns the force per unit length: the residual of a field's partial differential equation. */
    public Real distributed(int field, Real x, Real time) {
        return local(field, VALUE, x, time).subtract(Derivatives.of(1, s -> shear(field, s, time), x));
    }

    /** Returns the force at x = 0. */
    public Real startForce(int field, Real time) {
        return shear(field, Real.ZERO, time).negate().add(lagrange(system.endAt(field, false), time));
    }

    /** Returns the moment at x = 0. */
    public Real startMoment(int field, Real time) {
        return local(field, CURVATURE, Real.ZERO, time)
                .negate()
                .add(lagrange(system.endAt(field, false) + SLOPE, time));
    }

    /** Returns the force at the far end. */
    public Real endForce(int field, Real time) {
        return shear(field, length(field), time).add(lagrange(system.endAt(field, true), time));
    }

    /** Returns the moment at the far end. */
    public Real endMoment(int field, Real time) {
        return local(field, CURVATURE, length(field), time).add(lagrange(system.endAt(field, true) + SLOPE, time));
    }

    /** Returns the generalised force on an assumed shape: the work on it of the distributed and all four end loads. */
    public Real onShape(int field, UnaryOperator<Real> shape, Real time) {
        Real length = length(field);
        return system.integral(length.value(), x -> distributed(field, x, time).multiply(shape.apply(x)))
                .add(startForce(field, time).multiply(shape.apply(Real.ZERO)))
                .add(startMoment(field, time).multiply(Derivatives.of(1, shape, Real.ZERO)))
                .add(endForce(field, time).multiply(shape.apply(length)))
                .add(endMoment(field, time).multiply(Derivatives.of(1, shape, length)));
    }

    /** Returns the {@linkplain HybridSystem#discretized discretised} system, forced by these loads to follow the motion. */
    public Lagrangian forced(List<List<UnaryOperator<Real>>> shapes) {
        Lagrangian unforced = system.discretized(shapes);
        Kernel loads = Kernel.compile(1, t -> {
            List<Real> forces = new ArrayList<>();
            for (int i = 0; i < system.coordinates; i++) {
                forces.add(discrete(i, t[0]));
            }
            for (int field = 0; field < system.fields; field++) {
                for (UnaryOperator<Real> shape : shapes.get(field)) {
                    forces.add(onShape(field, shape, t[0]));
                }
            }
            return forces.toArray(new Real[0]);
        });
        return unforced.forces((t, q, v) -> loads.apply(t));
    }

    /** Returns the root mean square of the distributed residual over a domain and a span of time, by Gauss's rule. */
    public double rootMeanSquare(int field, double from, double to) {
        double duration = Require.positive("the span of time", to - from);
        double length = length(field).value();
        Kernel residual = Kernel.compile(2, at -> new Real[] {distributed(field, at[0], at[1])});
        Real sum = system.integral(
                duration,
                t -> system.integral(
                        length,
                        x -> Real.of(residual.evaluate(x.value(), from + t.value())[0])
                                .square()));
        return Math.sqrt(sum.value() / (length * duration));
    }

    /** Returns d/dt ∂L/∂ż − ∂L/∂z for the entry z of the discrete state. */
    private Real lagrange(int entry, Real time) {
        return Derivatives.of(1, t -> byState(entry + 1, t), time).subtract(byState(entry, time));
    }

    private Real byState(int entry, Real time) {
        Real[] state = state(time);
        return Derivatives.of(
                1,
                varied -> system.total(
                        new HybridState(system, time, replaced(state, entry, varied)),
                        (f, x) -> deflection(f, x, time)),
                state[entry]);
    }

    /** Returns the force that the rest of the domain must exert on the part before x. */
    private Real shear(int field, Real x, Real time) {
        return local(field, SLOPE, x, time).subtract(Derivatives.of(1, s -> local(field, CURVATURE, s, time), x));
    }

    /** Returns d/dt ∂L̂/∂ż − ∂L̂/∂z, where z is a field's value, slope or curvature. */
    private Real local(int field, int part, Real x, Real time) {
        Real inertia = part == CURVATURE ? Real.ZERO : Derivatives.of(1, t -> byField(field, part + 1, x, t), time);
        return inertia.subtract(byField(field, part, x, time));
    }

    private Real byField(int field, int part, Real x, Real time) {
        HybridSystem.Domain domain = system.domainOf(field);
        HybridState now = new HybridState(system, time, state(time));
        FieldPoint[] local = new FieldPoint[domain.fields()];
        Arrays.setAll(local, f -> FieldPoint.from(deflection(domain.firstField() + f, x, time), 0));
        Real[] own = deflection(field, x, time);
        return Derivatives.of(
                1,
                varied -> {
                    local[field - domain.firstField()] = FieldPoint.from(replaced(own, part, varied), 0);
                    return domain.density().at(now, x, local);
                },
                own[part]);
    }

    private Real[] state(Real time) {
        return system.state(
                motion.apply(time), Manufactured.derivative(1, motion, time), (f, x) -> deflection(f, x, time));
    }

    private Real[] deflection(int field, Real x, Real time) {
        Taylor local = Taylor.expand(2, at -> fields.get(field).apply(at[0], at[1]), x, time);
        Real[] parts = new Real[FieldPoint.PARTS];
        Arrays.setAll(parts, part -> local.derivative(part / 2, part % 2));
        return parts;
    }

    private Real length(int field) {
        return Real.of(system.domainOf(field).length());
    }

    private static Real[] replaced(Real[] numbers, int index, Real value) {
        Real[] copy = numbers.clone();
        copy[index] = value;
        return copy;
    }
}
