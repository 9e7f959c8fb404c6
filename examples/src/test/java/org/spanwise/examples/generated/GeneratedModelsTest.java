package org.spanwise.examples.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spanwise.examples.generated.Agreement.SLIGHT;
import static org.spanwise.examples.generated.Agreement.assertAgree;
import static org.spanwise.examples.generated.Agreement.difference;
import static org.spanwise.examples.generated.Agreement.largest;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.control.system.Discretization;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.generated.Recipe.Springs;

/**
 * Analyses of random models, against the laws of mechanics and against one another. Every bound is in the model's own
 * units, in which lengths and masses are near 1 and deflections near 0.1.
 */
@AddLifecycleHook(Cases.class)
class GeneratedModelsTest {
    private static final Method TIGHT = Method.radau().tolerance(1e-9);

    /** The usual deflection under a unit load. The integrator's absolute tolerance does not shrink with a smaller one. */
    private static final double USUAL = 0.05;

    @Provide
    Arbitrary<Recipe> any() {
        return Recipes.ALL.arbitrary();
    }

    @Provide
    Arbitrary<Recipe> held() {
        return Recipes.HELD.arbitrary();
    }

    /** A mode's shape stretches a beam to second order, and a transient cannot yet start an inextensible one from it. */
    @Provide
    Arbitrary<Recipe> extensible() {
        return Recipes.HELD.without(Part.INEXTENSIBLE_BEAM).arbitrary();
    }

    /** A difference loses the faint, fast ringing that a changed parameter starts, unless that dies away. */
    @Provide
    Arbitrary<Recipe> damped() {
        return Recipes.HELD.with(Springs.DAMPED).arbitrary();
    }

    /** In steady spin the momenta turn with the hub, so their rates are Ω × p and Ω × H. */
    @Property(tries = 12)
    void supportsCarryTheWeight(@ForAll("held") Recipe recipe) {
        Rig rig = recipe.build();
        Units units = rig.units();
        State steady = Steady.solve(rig.start());
        assertEquals(1, steady.value(Overall.MASS) / (rig.mass() * units.mass()), 1e-12, "mass");

        Vector3D force = Vector3D.ZERO;
        Vector3D moment = Vector3D.ZERO;
        for (Rig.Support support : rig.supports()) {
            Vector3D share = steady.vector(support.force()).scalarMultiply(1 / units.force());
            force = force.add(share);
            moment = moment.add(support.position().crossProduct(share))
                    .add(1 / units.energy(), steady.vector(support.moment()));
        }
        Vector3D spin = recipe.setting().spin();
        Vector3D weight = recipe.setting().gravity().scalarMultiply(rig.mass());
        Vector3D centre = centre(steady, units);
        Vector3D centripetal = spin.crossProduct(spin.crossProduct(centre)).scalarMultiply(rig.mass());
        assertAgree("force", weight.subtract(centripetal).toArray(), force.toArray(), 1, 1e-9);
        assertAgree(
                "moment",
                centre.crossProduct(weight)
                        .subtract(spin.crossProduct(angularMomentum(steady, units)))
                        .toArray(),
                moment.toArray(),
                1,
                1e-9);
    }

    /** On a hub it is Jacobi's integral, E − Ω·H, that is kept. Dampers may only lessen it. */
    @Property(tries = 12)
    void energyAndMomentumAreKept(@ForAll("any") Recipe recipe) {
        Rig rig = recipe.build();
        Units units = rig.units();
        History run = rig.run(rig.struck(rig.start(), 1)
                .method(Method.radau().tolerance(1e-8))
                .keepStates());
        List<State> coasting = run.states().stream()
                .filter(state -> state.time() >= units.clock(1))
                .toList();
        ToDoubleFunction<State> energy = state -> state.value(Overall.ENERGY) / units.energy()
                - recipe.setting().spin().dotProduct(angularMomentum(state, units));
        Function<State, Vector3D> momentum =
                state -> state.vector(Overall.MOMENTUM).scalarMultiply(1 / units.of(1, 1, -1));
        Function<State, Vector3D> aboutCentre = state ->
                angularMomentum(state, units).subtract(centre(state, units).crossProduct(momentum.apply(state)));
        State first = coasting.get(0);
        for (int i = 1; i < coasting.size(); i++) {
            State state = coasting.get(i);
            if (recipe.springs() == Springs.DAMPED) {
                double gain = energy.applyAsDouble(state) - energy.applyAsDouble(coasting.get(i - 1));
                assertEquals(0, Math.max(0, gain), 1e-6, "gain of energy");
            } else {
                assertEquals(energy.applyAsDouble(first), energy.applyAsDouble(state), 1e-6, "energy");
            }
            if (recipe.setting().isFree()) {
                double fallen = (state.time() - first.time()) / units.time();
                Vector3D expected = momentum.apply(first)
                        .add(rig.mass() * fallen, recipe.setting().gravity());
                assertEquals(0, expected.distance(momentum.apply(state)), 1e-6, "momentum");
                assertEquals(0, aboutCentre.apply(first).distance(aboutCentre.apply(state)), 1e-6, "angular momentum");
            }
        }
    }

    @Property(tries = 12)
    void aSteadyStateStaysPut(@ForAll("held") Recipe recipe) {
        Rig rig = recipe.build();
        State steady = Steady.solve(rig.start().with(rig.push(), rig.units().force()));
        for (State later : rig.run(Transient.from(steady).keepStates()).states()) {
            assertAgree("displacement", rig.read(steady), rig.read(later), 1, 1e-9);
        }
    }

    @Property(tries = 12)
    void aModeRingsAtItsEigenvalue(@ForAll("extensible") Recipe recipe) {
        Rig rig = recipe.build();
        Units units = rig.units();
        Modes modes = Modes.about(Steady.solve(rig.start()), 2);
        Assume.that(modes.count() > 0);
        Mode mode = modes.get(modes.count() - 1);
        Complex[] shape = mode.shape(rig.probes());
        double size = largest(Agreement.parts(List.of(shape), units.length()));
        // A mode that no probe sees cannot be measured.
        Assume.that(size > 1e-6);
        // So small that the joints, which a shape keeps only to first order, stay whole.
        double amplitude = 1e-5;
        DoubleFunction<double[]> released =
                sign -> rig.read(rig.run(Transient.from(mode.displaced(sign * amplitude / size, 0))
                        .method(Method.radau().tolerance(1e-10))));
        double[] expected = new double[shape.length * Rig.SAMPLES];
        Arrays.setAll(
                expected,
                i -> mode.eigenvalue()
                                .multiply(Rig.sampleTime(i % Rig.SAMPLES) * units.time())
                                .exp()
                                .multiply(shape[i / Rig.SAMPLES])
                                .getReal()
                        / (size * units.length()));
        assertAgree("motion", expected, difference(released.apply(1), released.apply(-1), 2 * amplitude), 1, 1e-4);
    }

    /** Opposite blows cancel the terms of second order. */
    @Property(tries = 10)
    void aLinearModelMatchesASmallTransient(@ForAll("held") Recipe recipe) {
        Rig rig = recipe.build();
        State steady = Steady.solve(rig.start());
        Linearization linear = Linearization.about(steady);
        StateSpace plant = linear.stateSpace();
        double[] frequencies = Agreement.frequencies(rig.units());
        assertAgree(
                "frequency response",
                Agreement.gains(rig, linear.frequencyResponse(frequencies)),
                Agreement.gains(rig, plant.frequencyResponse(frequencies)),
                SLIGHT,
                1e-7);
        DoubleFunction<double[]> struck =
                height -> rig.read(rig.run(rig.struck(steady, height).method(TIGHT)));
        assertAgree(
                "motion",
                pulseResponse(plant, rig.units()),
                difference(struck.apply(0.005), struck.apply(-0.005), 0.01),
                USUAL,
                1e-5);
    }

    @Property(tries = 12)
    void aSteadySensitivityMatchesADifference(@ForAll("held") Recipe recipe) {
        Rig rig = recipe.build();
        State steady = Steady.solve(rig.start());
        List<Mode> modes = Modes.about(steady, 2).list();
        double step = 1e-4;
        for (Parameter factor : rig.factors()) {
            SteadySensitivity exact = SteadySensitivity.about(steady, factor);
            State above = Steady.solve(steady.with(factor, 1 + step));
            State below = Steady.solve(steady.with(factor, 1 - step));
            assertAgree(
                    "displacement by " + factor.name(),
                    difference(rig.read(above), rig.read(below), 2 * step),
                    rig.probes().stream()
                            .mapToDouble(
                                    probe -> exact.value(probe) / rig.units().length())
                            .toArray(),
                    SLIGHT,
                    1e-6);
            // A difference cannot follow an eigenvalue that is about to veer from its neighbour.
            if (modes.size() == 1
                    || (modes.size() == 2
                            && modes.get(1).angularFrequency()
                                    > 1.05 * modes.get(0).angularFrequency())) {
                Mode mode = modes.get(0);
                Function<State, Complex> eigenvalue =
                        state -> Modes.near(state, mode.eigenvalue(), 1).get(0).eigenvalue();
                Complex slope = eigenvalue
                        .apply(above)
                        .subtract(eigenvalue.apply(below))
                        .divide(2 * step);
                assertEquals(
                        0,
                        slope.subtract(exact.eigenvalue(mode)).norm() / mode.angularFrequency(),
                        1e-6,
                        "eigenvalue by " + factor.name());
            }
        }
    }

    @Property(tries = 6)
    void aTransientSensitivityMatchesADifference(@ForAll("damped") Recipe recipe) {
        Rig rig = recipe.build();
        State steady = Steady.solve(rig.start());
        Parameter factor = rig.factors().get(recipe.pieces().get(0).seed() % 2);
        double step = 2e-4;
        DoubleFunction<double[]> at = value ->
                rig.read(rig.run(rig.struck(steady.with(factor, value), 1).method(TIGHT)));
        History run = rig.run(
                rig.struck(steady, 1).method(Method.radau().tolerance(1e-8)).sensitivities(factor));
        assertAgree(
                "motion by " + factor.name(),
                difference(at.apply(1 + step), at.apply(1 - step), 2 * step),
                rig.probes().stream()
                        .flatMapToDouble(probe -> Arrays.stream(run.sensitivities(probe, factor)))
                        .map(slope -> slope / rig.units().length())
                        .toArray(),
                USUAL,
                1e-4);
    }

    private static Vector3D centre(State state, Units units) {
        return state.vector(Overall.MASS_CENTRE).scalarMultiply(1 / units.length());
    }

    private static Vector3D angularMomentum(State state, Units units) {
        return state.vector(Overall.ANGULAR_MOMENTUM).scalarMultiply(1 / units.of(2, 1, -1));
    }

    /** Steps a linear model by its matrix exponential through a unit pulse, which is held for 1/4000 of its length. */
    private static double[] pulseResponse(StateSpace plant, Units units) {
        double step = 1.0 / 4000;
        StateSpace sampled = Discretization.zeroOrderHold(plant, step * units.time());
        DMatrixRMaj a = sampled.a();
        DMatrixRMaj b = sampled.b();
        double[] response = new double[plant.outputs().size() * Rig.SAMPLES];
        double[] state = new double[plant.order()];
        int taken = 0;
        for (int sample = 0; sample < Rig.SAMPLES; sample++) {
            double time = Rig.sampleTime(sample);
            for (; taken < Math.round(time / step); taken++) {
                state = affine(a, state, b, units.force() * Rig.pulse((taken + 0.5) * step));
            }
            double[] outputs = affine(plant.c(), state, plant.d(), units.force() * Rig.pulse(time));
            for (int probe = 0; probe < outputs.length; probe++) {
                response[probe * Rig.SAMPLES + sample] = outputs[probe] / units.length();
            }
        }
        return response;
    }

    private static double[] affine(DMatrixRMaj byState, double[] state, DMatrixRMaj byInput, double input) {
        double[] sum = new double[byState.numRows];
        for (int row = 0; row < sum.length; row++) {
            sum[row] = byInput.get(row, 0) * input;
            for (int column = 0; column < state.length; column++) {
                sum[row] += byState.unsafe_get(row, column) * state[column];
            }
        }
        return sum;
    }
}
