package org.spanwise.core.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.internal.Require;
import org.spanwise.core.lagrange.Lagrangian;

/**
 * Discrete coordinates q(t) together with elastic fields v(x, t), described by one Lagrangian:
 *
 * <pre>L = L_D(t, q, q̇, ends) + Σ ∫ L̂(t, q, q̇, ends, x, v, v̇, v′, v̇′, v″) dx</pre>
 *
 * The ends are the values and slopes of any field at either end of its domain, with their rates; through them one body
 * carries the next (Griffith, 2004). From this come the {@linkplain #along exact residuals} of any motion and the
 * {@linkplain #discretized discrete models} that they test. Fields are numbered in the order added. Immutable.
 */
public final class HybridSystem {
    /** A Lagrangian per unit length. */
    @FunctionalInterface
    public interface Density {
        /** Returns its value at a distance x along the domain, given each of that domain's fields there. */
        Real at(HybridState now, Real x, FieldPoint[] fields);
    }

    record Domain(double length, int firstField, int fields, Density density) {}

    final int coordinates;
    final int fields;
    final List<Domain> domains;
    final Function<HybridState, Real> discrete;
    private final GaussIntegrator rule;

    private HybridSystem(
            int coordinates, List<Domain> domains, Function<HybridState, Real> discrete, GaussIntegrator rule) {
        this.coordinates = coordinates;
        this.domains = domains;
        this.discrete = discrete;
        this.rule = rule;
        fields = domains.stream().mapToInt(Domain::fields).sum();
    }

    /** Returns a system of so many discrete coordinates, perhaps none, with the part L_D of its Lagrangian. */
    public static HybridSystem of(int coordinates, Function<HybridState, Real> discrete) {
        return new HybridSystem(Require.atLeast("coordinates", coordinates, 0), List.of(), discrete, rule(24));
    }

    /** Adds a domain from x = 0 to a length, with one field. */
    public HybridSystem domain(double length, Density density) {
        return domain(length, 1, density);
    }

    /** Adds a domain with several fields, such as a deflection and a twist. */
    public HybridSystem domain(double length, int count, Density density) {
        List<Domain> more = new ArrayList<>(domains);
        more.add(new Domain(Require.positive("length", length), fields, Require.atLeast("count", count, 1), density));
        return new HybridSystem(coordinates, more, discrete, rule);
    }

    /** Sets the number of Gauss points for integrals over a domain. The default of 24 suits up to about six waves. */
    public HybridSystem quadrature(int points) {
        return new HybridSystem(coordinates, domains, discrete, rule(Require.within("points", points, 1, 1000)));
    }

    /** Returns the residuals of a motion: the coordinates as a function of t, and each field as one of (x, t). */
    public Residuals along(Function<Real, Real[]> motion, List<BinaryOperator<Real>> deflections) {
        requireOneEach(deflections);
        return new Residuals(this, motion, List.copyOf(deflections));
    }

    /**
     * Returns the system in which each field is a sum of assumed shapes of x, which must meet its geometric boundary
     * conditions. The coordinates are the discrete ones, followed by each field's amplitudes.
     */
    public Lagrangian discretized(List<List<UnaryOperator<Real>>> shapes) {
        requireOneEach(shapes);
        List<List<UnaryOperator<Real>>> kept = shapes.stream().map(List::copyOf).toList();
        return Lagrangian.of(coordinates + kept.stream().mapToInt(List::size).sum(), (t, q, v) -> {
            BiFunction<Integer, Real, Real[]> field = (index, x) -> superposed(kept, index, x, q, v);
            HybridState now = new HybridState(
                    this, t, state(Arrays.copyOf(q, coordinates), Arrays.copyOf(v, coordinates), field));
            return total(now, field);
        });
    }

    private Real[] superposed(List<List<UnaryOperator<Real>>> shapes, int field, Real x, Real[] q, Real[] v) {
        int at = coordinates + shapes.stream().limit(field).mapToInt(List::size).sum();
        Real[] sum = Real.array(new double[FieldPoint.PARTS]);
        for (UnaryOperator<Real> shape : shapes.get(field)) {
            Taylor local = Taylor.expand(2, s -> shape.apply(s[0]), x);
            for (int part = 0; part < sum.length; part++) {
                sum[part] = sum[part].add(local.derivative(part / 2).multiply(part % 2 == 0 ? q[at] : v[at]));
            }
            at++;
        }
        return sum;
    }

    /** Lists each coordinate, and each field's value and slope at its start and end, with its rate after it. */
    Real[] state(Real[] q, Real[] v, BiFunction<Integer, Real, Real[]> field) {
        if (q.length != coordinates) {
            throw new IllegalArgumentException("The motion has " + q.length + " coordinates, not " + coordinates);
        }
        Real[] state = new Real[endAt(fields, false)];
        for (int i = 0; i < coordinates; i++) {
            state[2 * i] = q[i];
            state[2 * i + 1] = v[i];
        }
        for (int f = 0; f < fields; f++) {
            System.arraycopy(field.apply(f, Real.ZERO), 0, state, endAt(f, false), 4);
            System.arraycopy(field.apply(f, Real.of(domainOf(f).length)), 0, state, endAt(f, true), 4);
        }
        return state;
    }

    int endAt(int field, boolean far) {
        return 2 * coordinates + 8 * field + (far ? 4 : 0);
    }

    /** Returns the whole Lagrangian. */
    Real total(HybridState now, BiFunction<Integer, Real, Real[]> field) {
        Real sum = discrete.apply(now);
        for (Domain domain : domains) {
            sum = sum.add(integral(domain.length, x -> {
                FieldPoint[] local = new FieldPoint[domain.fields];
                Arrays.setAll(local, f -> FieldPoint.from(field.apply(domain.firstField + f, x), 0));
                return domain.density.at(now, x, local);
            }));
        }
        return sum;
    }

    Real integral(double length, UnaryOperator<Real> integrand) {
        Real sum = Real.ZERO;
        for (int k = 0; k < rule.getNumberOfPoints(); k++) {
            sum = sum.add(integrand.apply(Real.of(length * rule.getPoint(k))).multiply(length * rule.getWeight(k)));
        }
        return sum;
    }

    Domain domainOf(int field) {
        Require.within("field", field, 0, fields - 1);
        return domains.stream()
                .filter(domain -> field < domain.firstField + domain.fields)
                .findFirst()
                .orElseThrow();
    }

    private void requireOneEach(List<?> given) {
        if (given.size() != fields) {
            throw new IllegalArgumentException(
                    "The system has " + fields + " fields, but " + given.size() + " were given");
        }
    }

    private static GaussIntegrator rule(int points) {
        return new GaussIntegratorFactory().legendre(points, 0, 1);
    }

    @Override
    public String toString() {
        return "Hybrid system of " + coordinates + " coordinates and " + fields + " fields";
    }
}
