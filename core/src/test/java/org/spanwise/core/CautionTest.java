package org.spanwise.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.ModeSweep;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.linear.StateSpace;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.stability.Buckling;
import org.spanwise.core.stability.Continuation;
import org.spanwise.core.stability.EquilibriumPath;
import org.spanwise.core.transients.Coupling;
import org.spanwise.core.transients.ExternalLoad;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;
import org.spanwise.testing.Allocation;

class CautionTest {
    private static final double STEP = 1e-3;
    private static final Method FINE = Method.radau().tolerance(1e-9).maxStep(STEP);

    private final LimitedSpring spring = new LimitedSpring();

    private static Caution only(List<Caution> cautions) {
        assertEquals(1, cautions.size(), cautions::toString);
        return cautions.get(0);
    }

    /** The nearest step lies within half a step of the peak, at π/2. */
    private static void assertPeak(double peak, List<Caution> cautions) {
        assertEquals(peak, only(cautions).value(), peak * STEP * STEP);
        assertEquals(Math.PI / 2, only(cautions).time(), STEP);
    }

    private static Model of(Component... parts) {
        Model.Builder builder = Model.builder();
        for (int i = 0; i < parts.length; i++) {
            builder.add("part " + i, parts[i]);
        }
        return builder.build();
    }

    /** Returns a part whose unknown relaxes to a signal. */
    private static Component follower(Unknown value, Signal target, Consumer<Definition> more) {
        return part -> {
            part.unknowns(value);
            part.equations(
                    now -> now.add(value, value.rateAt(now).add(value.at(now)).subtract(target.at(now))));
            more.accept(part);
        };
    }

    @Test
    void aStateNamesThePartThePlaceTheValueAndTheLimit() {
        assertEquals(
                "Caution in 'spring' (coil): stretch (m) is 1.5, beyond the limit of 1, at t = 0 s. Use a longer spring.",
                only(spring.restingAt(1.5).cautions()).toString());
        assertTrue(spring.restingAt(1.5).toString().endsWith("Use a longer spring."));
        assertTrue(only(spring.restingAt(-0.75).cautions()).toString().contains("is -0.75, below the limit of -0.5"));
    }

    @Property(tries = 30, seed = "1")
    void aStateIsCautionedExactlyWhenItIsOutside(@ForAll @DoubleRange(min = -2, max = 2) double stretch) {
        State state = spring.model.initialState().with(spring.stretch, stretch);
        assertEquals(
                stretch < -0.5 || stretch > 1 ? List.of(stretch) : List.of(),
                state.cautions().stream().map(Caution::value).toList());
    }

    @Test
    void anEquilibriumForgetsItsFirstGuess() {
        assertEquals(
                List.of(),
                Steady.solve(spring.restingAt(3).with(spring.weight, 1)).cautions());
    }

    @Test
    void everyMethodSeesAPeakBetweenTheOutputTimes() {
        for (Method method : List.of(
                FINE,
                Method.bdf().tolerance(1e-9).maxStep(STEP),
                Method.generalizedAlpha(STEP / 2, 1),
                Method.midpoint(STEP / 2))) {
            History run = Transient.from(spring.dropped(1.2))
                    .method(method)
                    .outputAt(0, 3)
                    .until(3);
            assertPeak(1.2, run.cautions());
            assertTrue(run.toString().contains("Caution in 'spring'"));
        }
        assertEquals(
                List.of(),
                Transient.from(spring.dropped(0.999)).method(FINE).until(3).cautions());
    }

    @Test
    void aStreamedRunAndAStepperAreWatchedToo() {
        Transient plan = Transient.from(spring.dropped(1.2)).method(FINE);
        assertPeak(1.2, plan.stream((time, outputs) -> {}).until(3).cautions());

        Stepper stepper = plan.start();
        stepper.advanceTo(1);
        assertEquals(List.of(), stepper.state().cautions());
        stepper.advanceTo(3);
        assertPeak(1.2, stepper.state().cautions());
        assertPeak(1.2, stepper.history().cautions());
    }

    @Test
    void aFailedRunKeepsWhatItSaw() {
        Transient plan =
                Transient.from(spring.dropped(1.2)).method(FINE).drive(spring.push, t -> t < 2.5 ? 0 : Double.NaN);
        SolverException failure = assertThrows(SolverException.class, () -> plan.until(3));
        assertPeak(1.2, failure.partial(History.class).orElseThrow().cautions());
    }

    @Test
    void aRunInLegsKeepsTheWorstOfAll() {
        State halfway =
                Transient.from(spring.dropped(1.2)).method(FINE).until(Math.PI).finalState();
        assertPeak(
                1.2,
                Transient.from(halfway.with(spring.weight, 2.2))
                        .method(FINE)
                        .until(6)
                        .cautions());
        Caution worse = only(Transient.from(halfway.with(spring.weight, 3))
                .method(FINE)
                .until(6)
                .cautions());
        assertEquals(1.5, worse.value(), 1e-6);
        assertEquals(1.5 * Math.PI, worse.time(), STEP);
    }

    @Test
    void theStartCountsAndSoDoesAJump() {
        State outside = spring.model.initialState().with(spring.stretch, 1.1);
        assertEquals(0, only(Transient.from(outside).until(0.5).cautions()).time());

        Caution jump = only(Transient.from(spring.model)
                .method(Method.generalizedAlpha(0.1, 1))
                .at("kick", 1, now -> now.set(spring.stretch, Real.of(1.001)))
                .until(1.5)
                .cautions());
        assertEquals(1.001, jump.value(), 1e-8);
        assertEquals(1, jump.time(), 1e-12);
    }

    @Test
    void aStepThatOvershootsAStopDoesNotCount() {
        History run = Transient.from(spring.dropped(3))
                .method(Method.generalizedAlpha(0.2, 1))
                .stopWhen("near the end", spring.stretch.subtract(Signal.of(0.99)))
                .until(3);
        assertEquals(0.99, run.finalState().value(spring.stretch), 1e-6);
        assertEquals(List.of(), run.cautions());
    }

    @Test
    void theTrialStepsOfACouplingDoNotCount() {
        // A stiff support takes all but 0.04 m of the weight, but the first try of a step does not feel it yet.
        double[] furthest = {0};
        ExternalLoad support = (time, step, signals, loads) -> {
            furthest[0] = Math.max(furthest[0], signals[0]);
            loads[0] = -1000 * signals[0];
        };
        History run = Transient.from(spring.model.initialState().with(spring.weight, 40))
                .couple(Coupling.of("support", List.of(spring.stretch), List.of(spring.push), support)
                        .step(0.5))
                .until(0.5);
        assertTrue(furthest[0] > 1, "a trial step leaves the range");
        assertEquals(List.of(), run.cautions());
    }

    @Test
    void aStepAllocatesNothingThoughItIsEverWorse() {
        Stepper stepper =
                Transient.from(spring.restingAt(2).with(spring.weight, 12))
                        .method(Method.generalizedAlpha(1e-6, 1))
                        .stream((time, outputs) -> {})
                        .start();
        stepper.advanceTo(0.3);
        long bytes = Allocation.bytes(() -> stepper.advanceTo(0.35));
        assertTrue(bytes < 50_000, bytes + " bytes in 50,000 steps");
        assertEquals(3 - Math.cos(0.7), only(stepper.state().cautions()).value(), 1e-8);
    }

    @Test
    void theWorstPlaceIsNamedAndANumberThatIsLostIsWorstOfAll() {
        Unknown x = Unknown.of("x", 1);
        State state = of(follower(x, Signal.of(0), part -> {
                    for (int k : new int[] {2, 5, 3}) {
                        part.include(
                                "cell " + k,
                                cell -> cell.validUpTo("size", x.map(Real::sqrt).multiply(k), 1, ""));
                    }
                }))
                .initialState();
        assertEquals(
                Caution.of("part 0", "size", 10, 1, "").at("cell 5", 0),
                only(state.with(x, 4).cautions()));
        assertEquals(Double.NaN, only(state.with(x, -1).cautions()).value());
    }

    @Test
    void aShareIsSummedOverThePlaces() {
        Unknown x = Unknown.of("x", 1);
        // Cell k weighs k, and is affected once x passes k.
        State state = of(follower(x, Signal.of(0), part -> {
                    for (int k : new int[] {1, 2, 3, 4}) {
                        Signal affected = x.map(value -> Real.select(value.subtract(k), Real.of(k), Real.ZERO));
                        part.include(
                                "cell " + k, cell -> cell.validUpToShare("share", affected, Signal.of(k), 0.35, ""));
                    }
                }))
                .initialState();
        assertEquals(List.of(), state.with(x, 2.5).cautions());
        assertEquals(
                Caution.of("part 0", "share", 0.6, 0.35, "").at("cell 3", 0),
                only(state.with(x, 3.5).cautions()));
        assertEquals(
                0.6,
                only(Transient.from(state.with(x, 3.5)).until(2).cautions()).value());
    }

    @Test
    void aRangeMustAscendAndEnd() {
        Unknown x = Unknown.of("x", 1);
        for (double[] range :
                new double[][] {{1, 0}, {0, Double.NaN}, {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}}) {
            Component part = follower(x, Signal.of(0), own -> own.validBetween("size", x, range[0], range[1], ""));
            assertTrue(assertThrows(IllegalArgumentException.class, () -> of(part))
                    .getMessage()
                    .contains("'part 0': The range of 'size'"));
        }
    }

    @Test
    void aNeedRefusesARunAndCautionsAnEquilibriumUntilItIsMet() {
        Input feed = Input.of("feed", 0);
        Model model = of(follower(Unknown.of("x", 1), feed, part -> part.needs(List.of(feed), "Couple the pump.")));
        String refusal = assertThrows(
                        IllegalArgumentException.class,
                        () -> Transient.from(model).until(1))
                .getMessage();
        assertTrue(
                refusal.contains("'part 0' needs its input 'feed'") && refusal.endsWith("Couple the pump."), refusal);

        State idle = Steady.solve(model);
        assertEquals("Couple the pump.", only(idle.cautions()).advice());
        assertEquals(idle.cautions(), Modes.about(idle, 1).cautions());

        assertEquals(List.of(), idle.with(feed, 2).cautions());
        assertEquals(List.of(), Steady.solve(idle.with(feed, 2)).cautions());
        assertEquals(
                List.of(), Transient.from(idle).drive(feed, t -> 0).until(1).cautions());
        Model.Builder connected = model.toBuilder();
        connected.connect(feed, Signal.of(0));
        assertEquals(
                List.of(),
                Transient.from(Steady.solve(connected.build())).until(1).cautions());
    }

    @Test
    void aStepperMayMeetANeedUntilItFirstAdvances() {
        Input feed = Input.of("feed", 0);
        Unknown x = Unknown.of("x", 1);
        Model model = of(follower(x, feed, part -> part.needs(List.of(feed), "Couple the pump.")));
        Stepper loop = Transient.from(model.initialState().with(feed, 1)).start();
        assertThrows(IllegalArgumentException.class, () -> loop.advanceTo(1));
        assertThrows(IllegalArgumentException.class, () -> loop.stepTowards(1));
        assertEquals(0, loop.time());

        loop.set(feed, 2);
        loop.advanceTo(1);
        assertEquals(2 * (1 - Math.exp(-1)), loop.value(x), 1e-5);
        assertEquals(List.of(), loop.history().cautions());
    }

    @Test
    void aLinearizationMeetsTheNeedsWhoseInputsItNames() {
        Input feed = Input.of("feed", 0);
        Input drain = Input.of("drain", 0);
        Unknown x = Unknown.of("x", 1);
        State idle = Steady.solve(of(
                follower(x, feed, part -> part.needs(List.of(feed), "Feed it.")),
                follower(Unknown.of("y", 1), drain, part -> part.needs(List.of(drain), "Drain it."))));
        Linearization plant = Linearization.about(idle).to(Output.of("x", x));
        assertEquals(idle.cautions(), plant.cautions());
        assertEquals("Drain it.", only(plant.from(feed).stateSpace().cautions()).advice());
        assertEquals(List.of(), plant.from(feed, drain).frequencyResponse(1).cautions());
    }

    @Test
    void aLateClockKeepsItsMilliseconds() {
        Caution caution = Caution.of("rod", "it is bent", "");
        assertTrue(caution.at("", 1.8e9 + 3.186).toString().endsWith("at t = 1800000003.186 s."));
        assertTrue(caution.at("", Math.PI).toString().endsWith("at t = 3.14159 s."));
        assertTrue(caution.at("", 0).toString().endsWith("at t = 0 s."));
    }

    @Test
    void aPartThatNothingReadsIsPointedOut() {
        Unknown command = Unknown.of("command", 1);
        Component source = follower(command, Signal.of(1), part -> part.needsReader(List.of(command), "Connect it."));
        assertEquals(
                "Caution in 'part 0': no other part uses it. Connect it.",
                only(Transient.from(of(source)).until(1).cautions()).toString());
        assertEquals(
                List.of(),
                Steady.solve(of(source, follower(Unknown.of("x", 1), command, part -> {})))
                        .cautions());
    }

    @Test
    void whateverIsDerivedFromAStateCarriesAndPrintsItsCautions() {
        for (double stretch : new double[] {0.9, 1.5}) {
            State state = spring.restingAt(stretch);
            Modes modes = Modes.about(state, 1);
            Linearization linear = Linearization.about(state).from(spring.push).to(spring.reading);
            StateSpace plant = linear.stateSpace()
                    .from("push")
                    .to("reading")
                    .states(List.of("a", "b"))
                    .sampleTime(1);
            SteadySensitivity slope = SteadySensitivity.about(state, spring.weight);
            Map<Object, List<Caution>> results = Map.of(
                    modes,
                    modes.cautions(),
                    modes.get(0),
                    modes.get(0).cautions(),
                    linear,
                    linear.cautions(),
                    plant,
                    plant.cautions(),
                    linear.lowestModes(1),
                    linear.lowestModes(1).cautions(),
                    linear.frequencyResponse(1),
                    linear.frequencyResponse(1).cautions(),
                    plant.frequencyResponse(1),
                    plant.frequencyResponse(1).cautions(),
                    slope,
                    slope.cautions());
            results.forEach((result, cautions) -> {
                assertEquals(state.cautions(), cautions, result::toString);
                assertEquals(
                        stretch > 1 ? 1 : 0,
                        result.toString()
                                .lines()
                                .filter(line -> line.startsWith("Caution"))
                                .count());
            });
        }
    }

    @Test
    void aSweepAndAPathSayAtWhichValueItIsWorst() {
        ModeSweep sweep = ModeSweep.over(spring.model, 1, spring.weight, 2, 8, 6);
        EquilibriumPath path =
                Continuation.from(spring.restingAt(0), spring.weight).to(8);
        for (List<Caution> cautions : List.of(sweep.cautions(), path.cautions())) {
            assertEquals("coil; weight = 8", only(cautions).place());
            assertEquals(2, only(cautions).value(), 1e-9);
        }
        assertTrue(sweep.toString().contains("(coil; weight = 8)")
                && path.toString().contains("(coil; weight = 8)"));
        assertEquals(
                List.of(), ModeSweep.over(spring.model, 1, spring.weight, 1, 3).cautions());
    }

    @Test
    void bucklingLoadsCarryThoseOfTheirState() {
        Unknown x = Unknown.position("x", 1);
        Parameter load = Parameter.of("load", 2);
        Model column = of(part -> {
            part.unknowns(x);
            part.equations(
                    now -> now.add(x, x.at(now).multiply(load.at(now).negate().add(5))));
            part.validUpTo("load", load, 1, "");
        });
        Buckling buckling = Buckling.about(Steady.solve(column), load, 1);
        assertEquals(2, only(buckling.cautions()).value());
        assertTrue(buckling.toString().contains("Caution"));
    }
}
