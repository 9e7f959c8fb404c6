package org.spanwise.examples.generated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spanwise.examples.generated.Agreement.SLIGHT;
import static org.spanwise.examples.generated.Agreement.assertAgree;

import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.ode.Method;
import org.spanwise.core.transients.History;

/**
 * A model in other units, far from the origin and late on the clock, is the same model. With default settings each
 * analysis must give the same dimensionless answer, for about the same work.
 */
@AddLifecycleHook(Cases.class)
class SimilarityTest {
    @Provide
    Arbitrary<Recipe> any() {
        return Recipes.ALL.in(Recipes.EXTREME).arbitrary();
    }

    @Provide
    Arbitrary<Recipe> held() {
        return Recipes.HELD.in(Recipes.EXTREME).arbitrary();
    }

    @Provide
    Arbitrary<Recipe> damped() {
        return Recipes.ALL.with(Recipe.Springs.DAMPED).in(Recipes.EXTREME).arbitrary();
    }

    private static void assertLikeWork(String what, long plain, long scaled) {
        assertTrue(scaled <= 2 * plain && plain <= 2 * scaled, scaled + " " + what + " against " + plain);
    }

    @Property(tries = 8)
    void steadyStatesAreSimilar(@ForAll("held") Recipe recipe) {
        Rig plain = recipe.in(Units.PLAIN).build();
        Rig scaled = recipe.build();
        Steady.Solution expected = Steady.from(plain.start()).run();
        Steady.Solution found = Steady.from(scaled.start()).run();
        assertAgree("displacement", plain.read(expected.state()), scaled.read(found.state()), 1, 1e-9);
        assertLikeWork("iterations", expected.iterations(), found.iterations());
    }

    @Property(tries = 8)
    void modesAreSimilar(@ForAll("held") Recipe recipe) {
        Function<Rig, List<Mode>> modes =
                rig -> Modes.about(Steady.solve(rig.start()), 4).list();
        List<Mode> expected = modes.apply(recipe.in(Units.PLAIN).build());
        List<Mode> found = modes.apply(recipe.build());
        assertEquals(expected.size(), found.size(), "modes");
        for (int i = 0; i < found.size(); i++) {
            // A root that diverges has a twin of the same size that decays, and either may come first.
            double time = recipe.units().time();
            Mode mode = expected.get(i);
            assertEquals(1, found.get(i).angularFrequency() * time / mode.angularFrequency(), 1e-8, "frequency " + i);
            assertEquals(Math.abs(mode.dampingRatio()), Math.abs(found.get(i).dampingRatio()), 1e-8, "damping " + i);
        }
    }

    @Property(tries = 8)
    void linearModelsAreSimilar(@ForAll("held") Recipe recipe) {
        Function<Rig, double[]> gains = rig -> Agreement.gains(
                rig,
                Linearization.about(Steady.solve(rig.start()))
                        .stateSpace()
                        .frequencyResponse(Agreement.frequencies(rig.units())));
        assertAgree("gain", gains.apply(recipe.in(Units.PLAIN).build()), gains.apply(recipe.build()), SLIGHT, 1e-7);
    }

    @Property(tries = 10)
    void transientsAreSimilar(@ForAll("any") Recipe recipe) {
        assertSimilarRuns(recipe, units -> Method.radau());
    }

    @Property(tries = 4)
    void fixedStepsAreSimilar(@ForAll("any") Recipe recipe) {
        assertSimilarRuns(recipe, units -> Method.generalizedAlpha(units.time() / 128, 0.6));
    }

    @Property(tries = 4)
    void backwardDifferencesAreSimilar(@ForAll("damped") Recipe recipe) {
        assertSimilarRuns(recipe, units -> Method.bdf());
    }

    private static void assertSimilarRuns(Recipe recipe, Function<Units, Method> method) {
        Function<Rig, History> run = rig -> rig.run(rig.struck(rig.start(), 1).method(method.apply(rig.units())));
        Rig plain = recipe.in(Units.PLAIN).build();
        Rig scaled = recipe.build();
        History expected = run.apply(plain);
        History found = run.apply(scaled);
        assertAgree("motion", plain.read(expected), scaled.read(found), 1, 1e-5);
        assertLikeWork(
                "steps", expected.statistics().steps(), found.statistics().steps());
    }
}
