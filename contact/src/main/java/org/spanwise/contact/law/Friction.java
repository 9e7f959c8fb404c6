package org.spanwise.contact.law;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;

/**
 * The usual friction laws, each a vector in the tangent plane and scaled by the normal force N. With sliding velocity v
 * and bristle deflection z they share
 *
 * <pre>
 * μ(v) = μ_d + (μ_s − μ_d) exp(−(|v|/v_s)²)
 * ż    = v − α σ₀ |v| z / μ(v)
 * F    = −N (σ₀ z + σ₁ ż) − σ₂ v
 * </pre>
 *
 * <p>and differ in α. The bristles store ½ N σ₀ |z|². Under a constant N and with σ₁ = 0 every law returns no more than
 * that; where μ_s exceeds μ_d, the damping of the LuGre and elasto-plastic laws can return a little more as they break
 * away. Immutable.
 *
 * <p>Any coefficient may be a {@link Parameter}, so that it can be swept or identified. Only constants and the initial
 * values of parameters are checked.
 */
public final class Friction implements FrictionLaw {
    private static final String STATIC = "static friction";
    private static final String DYNAMIC = "dynamic friction";
    private static final double BREAKAWAY = 0.7;
    private static final double CREEP_OVER_STRIBECK_SPEED = 0.01;
    private static final double USUAL_DEFLECTION = 1e-5;
    // Rounds the corner of |v|, in m/s, so that a body at rest has one linearisation whatever the rounding errors.
    private static final double STILL = 1e-13;

    private enum Variant {
        LUGRE("LuGre"),
        ELASTO_PLASTIC("Elasto-plastic"),
        DAHL("Dahl"),
        SLIDER("Slider"),
        COULOMB("Coulomb");

        private final String title;

        Variant(String title) {
            this.title = title;
        }
    }

    private enum Role {
        STATIC,
        DYNAMIC,
        STRIBECK_SPEED,
        STIFFNESS,
        DAMPING,
        VISCOSITY
    }

    private final Variant kind;
    private final Map<Role, Coefficient> coefficients;

    private Friction(Variant kind, Map<Role, Coefficient> coefficients) {
        this.kind = kind;
        this.coefficients = coefficients;
    }

    private static Friction of(Variant kind, Coefficient atRest, Coefficient sliding) {
        if (atRest.plain() < sliding.plain()) {
            throw new IllegalArgumentException("The " + atRest + " must not be less than the " + sliding);
        }
        return new Friction(kind, new EnumMap<>(Map.of(Role.STATIC, atRest, Role.DYNAMIC, sliding)))
                .stribeckSpeed(0.01)
                .stiffness(1e5)
                .damping(kind == Variant.DAHL ? 0 : 100)
                .viscosity(0);
    }

    /**
     * Returns the LuGre law of Canudas de Wit, Olsson, Åström and Lischinsky (1995): α = 1. It is smooth, but creeps under
     * a load that varies below the limit.
     */
    public static Friction luGre(double staticFriction, double dynamicFriction) {
        return of(
                Variant.LUGRE,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /** Returns the {@linkplain #luGre(double, double) same law} with coefficients that may be parameters. */
    public static Friction luGre(Signal staticFriction, Signal dynamicFriction) {
        return of(
                Variant.LUGRE,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /**
     * Returns the elasto-plastic law of Dupont, Hayward, Armstrong and Altpeter (2002), the choice for anything parked.
     * It is purely elastic, α = 0, while |z| &lt; 0.7 μ_d/σ₀ or the bristles unload, and α rises along a half sine to 1 at
     * |z| = μ(v)/σ₀.
     */
    public static Friction elastoPlastic(double staticFriction, double dynamicFriction) {
        return of(
                Variant.ELASTO_PLASTIC,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /** Returns the {@linkplain #elastoPlastic(double, double) same law} with coefficients that may be parameters. */
    public static Friction elastoPlastic(Signal staticFriction, Signal dynamicFriction) {
        return of(
                Variant.ELASTO_PLASTIC,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /**
     * Returns a spring and damper in series with a slider, whose anchor moves only when σ₀ z + σ₁ v would exceed μ(v). The
     * force never leaves the friction cone, and the slider never gives energy back.
     */
    public static Friction slider(double staticFriction, double dynamicFriction) {
        return of(
                Variant.SLIDER,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /** Returns the {@linkplain #slider(double, double) same law} with coefficients that may be parameters. */
    public static Friction slider(Signal staticFriction, Signal dynamicFriction) {
        return of(
                Variant.SLIDER,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /**
     * Returns regularised Coulomb friction, F = −N μ(v) v/√(v² + ε²) − σ₂ v, with ε a hundredth of the Stribeck speed. It has
     * no state and cannot stick: below the limit it creeps at about ε.
     */
    public static Friction coulomb(double staticFriction, double dynamicFriction) {
        return of(
                Variant.COULOMB,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /** Returns the {@linkplain #coulomb(double, double) same law} with coefficients that may be parameters. */
    public static Friction coulomb(Signal staticFriction, Signal dynamicFriction) {
        return of(
                Variant.COULOMB,
                Coefficient.positive(STATIC, staticFriction),
                Coefficient.positive(DYNAMIC, dynamicFriction));
    }

    /** Returns the law of Dahl (1968): LuGre with one coefficient of friction and no damping. */
    public static Friction dahl(double friction) {
        Coefficient only = Coefficient.positive("friction", friction);
        return of(Variant.DAHL, only, only);
    }

    /** Returns {@linkplain #dahl(double) Dahl's law} with a coefficient that may be a parameter. */
    public static Friction dahl(Signal friction) {
        Coefficient only = Coefficient.positive("friction", friction);
        return of(Variant.DAHL, only, only);
    }

    /** Sets σ₀ per unit of normal force, 1/m. The default, 1e5, lets a surface give some micrometres before it slips. */
    public Friction stiffness(double stiffness) {
        return changed(Role.STIFFNESS, Coefficient.positive("bristle stiffness", stiffness));
    }

    /** Sets the {@linkplain #stiffness(double) bristle stiffness} to a parameter or another signal. */
    public Friction stiffness(Signal stiffness) {
        return changed(Role.STIFFNESS, Coefficient.positive("bristle stiffness", stiffness));
    }

    /** Sets σ₁ per unit of normal force, s/m. The default is 100, or 0 for Dahl's law; the slider needs some. */
    public Friction damping(double damping) {
        return changed(
                Role.DAMPING,
                kind == Variant.SLIDER
                        ? Coefficient.positive("damping of a slider", damping)
                        : Coefficient.nonNegative("bristle damping", damping));
    }

    /** Sets the {@linkplain #damping(double) bristle damping} to a parameter or another signal. */
    public Friction damping(Signal damping) {
        return changed(
                Role.DAMPING,
                kind == Variant.SLIDER
                        ? Coefficient.positive("damping of a slider", damping)
                        : Coefficient.nonNegative("bristle damping", damping));
    }

    /** Sets v_s, the speed over which friction falls from static to dynamic, m/s. The default is 0.01. */
    public Friction stribeckSpeed(double stribeckSpeed) {
        return changed(Role.STRIBECK_SPEED, Coefficient.positive("Stribeck speed", stribeckSpeed));
    }

    /** Sets the {@linkplain #stribeckSpeed(double) Stribeck speed} to a parameter or another signal. */
    public Friction stribeckSpeed(Signal stribeckSpeed) {
        return changed(Role.STRIBECK_SPEED, Coefficient.positive("Stribeck speed", stribeckSpeed));
    }

    /** Sets σ₂, N·s/m, which the normal force does not scale. The default is 0. */
    public Friction viscosity(double viscosity) {
        return changed(Role.VISCOSITY, Coefficient.nonNegative("viscosity", viscosity));
    }

    /** Sets the {@linkplain #viscosity(double) viscosity} to a parameter or another signal. */
    public Friction viscosity(Signal viscosity) {
        return changed(Role.VISCOSITY, Coefficient.nonNegative("viscosity", viscosity));
    }

    /** Returns this law with a number in place of a parameter: the way to differentiate by it outside a model. */
    public Friction with(Parameter parameter, Real value) {
        if (coefficients.values().stream().noneMatch(each -> parameter.equals(each.signal()))) {
            throw new IllegalArgumentException("No coefficient of this law is the parameter '" + parameter + "'");
        }
        return mapped(each -> each.with(parameter, value));
    }

    @Override
    public Friction at(Context now) {
        return mapped(each -> each.at(now));
    }

    /** Returns μ(v), the coefficient of friction in steady sliding at a speed in m/s, without the viscous part. */
    public double coefficient(double speed) {
        return stribeck(Real.of(Require.finite("speed", speed)).square()).value();
    }

    @Override
    public Response respond(Vector3 velocity, Vector3 deflection, Real load) {
        Real speedSquared = velocity.dot(velocity);
        Real limit = stribeck(speedSquared);
        Vector3 spring = deflection.multiply(value(Role.STIFFNESS));
        Vector3 rate = Vector3.ZERO;
        Vector3 grip;
        switch (kind) {
            case COULOMB -> {
                Real creep = value(Role.STRIBECK_SPEED).multiply(CREEP_OVER_STRIBECK_SPEED);
                grip = velocity.multiply(
                        limit.divide(speedSquared.add(creep.square()).sqrt()));
            }
            case SLIDER -> {
                Vector3 trial = spring.add(velocity.multiply(value(Role.DAMPING)));
                Real size = trial.dot(trial).max(limit.square()).sqrt();
                grip = trial.multiply(limit.divide(size));
                rate = grip.subtract(spring).multiply(value(Role.DAMPING).reciprocal());
            }
            default -> {
                Real speed = speedSquared.add(STILL * STILL).sqrt().subtract(STILL);
                Real yielding = kind == Variant.ELASTO_PLASTIC ? plasticity(velocity, spring, limit) : Real.ONE;
                // No motion bends the bristles past the static limit. Yielding there denies a steady solve a false
                // rest.
                Real excess = spring.dot(spring)
                        .divide(value(Role.STATIC).square())
                        .subtract(1)
                        .max(0);
                rate = velocity.subtract(
                                spring.multiply(yielding.multiply(speed).divide(limit)))
                        .subtract(deflection.multiply(excess));
                grip = spring.add(rate.multiply(value(Role.DAMPING)));
            }
        }
        return new Response(
                grip.multiply(load)
                        .add(velocity.multiply(value(Role.VISCOSITY)))
                        .negate(),
                rate);
    }

    private Real plasticity(Vector3 velocity, Vector3 spring, Real limit) {
        Real breakaway = value(Role.DYNAMIC).multiply(BREAKAWAY);
        Real size = spring.dot(spring).max(breakaway.square()).sqrt();
        Real progress =
                size.subtract(breakaway).divide(limit.subtract(breakaway)).min(1);
        return Real.select(
                velocity.dot(spring), progress.multiply(Math.PI / 2).sin().square(), Real.ZERO);
    }

    private Real stribeck(Real speedSquared) {
        Real fall = speedSquared
                .divide(value(Role.STRIBECK_SPEED).square())
                .negate()
                .exp();
        return value(Role.STATIC).subtract(value(Role.DYNAMIC)).multiply(fall).add(value(Role.DYNAMIC));
    }

    @Override
    public double deflectionScale() {
        double saturated = get(Role.STATIC).plain() / get(Role.STIFFNESS).plain();
        return kind == Variant.COULOMB ? 0 : Double.isNaN(saturated) ? USUAL_DEFLECTION : saturated;
    }

    @Override
    public Real energy(Vector3 deflection, Real load) {
        return deflection
                .dot(deflection)
                .multiply(value(Role.STIFFNESS))
                .multiply(load)
                .multiply(0.5);
    }

    private Coefficient get(Role role) {
        return Objects.requireNonNull(coefficients.get(role));
    }

    private Real value(Role role) {
        return get(role).value();
    }

    private Friction changed(Role role, Coefficient coefficient) {
        Map<Role, Coefficient> copy = new EnumMap<>(coefficients);
        copy.put(role, coefficient);
        return new Friction(kind, copy);
    }

    private Friction mapped(UnaryOperator<Coefficient> change) {
        Map<Role, Coefficient> copy = new EnumMap<>(coefficients);
        copy.replaceAll((role, each) -> change.apply(each));
        return new Friction(kind, copy);
    }

    @Override
    public String toString() {
        return kind.title + " friction " + coefficients.values();
    }
}
