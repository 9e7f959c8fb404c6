package org.spanwise.examples.generated;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import org.spanwise.examples.generated.Recipe.Piece;
import org.spanwise.examples.generated.Recipe.Setting;
import org.spanwise.examples.generated.Recipe.Springs;

/** A family of recipes, which a property narrows to those that it applies to. */
record Recipes(Set<Setting> settings, Set<Springs> springs, Set<Part> parts, Arbitrary<Units> units) {
    /** Millimetres to kilometres, of 1 to 1000 kg/m³, and from about as slow as a pendulum to a hundred times faster. */
    static final Arbitrary<Units> NATURAL = Combinators.combine(uniform(-3, 3), uniform(0, 3), uniform(-2, 0))
            .as((length, density, haste) -> new Units(length, 3 * length + density, length / 2 + haste, false, false));

    /** Each unit by itself up to a million times either way, wherever and whenever. */
    static final Arbitrary<Units> EXTREME = Combinators.combine(
                    uniform(-6, 6),
                    uniform(-6, 6),
                    uniform(-6, 6),
                    Arbitraries.of(false, true),
                    Arbitraries.of(false, true))
            .as(Units::new);

    static final Recipes ALL =
            new Recipes(EnumSet.allOf(Setting.class), EnumSet.allOf(Springs.class), EnumSet.allOf(Part.class), NATURAL);

    /** Those with an isolated equilibrium. {@code Steady} does not yet solve every model that has a neutral freedom. */
    static final Recipes HELD = new Recipes(
            EnumSet.of(Setting.GROUNDED, Setting.SPINNING, Setting.WEIGHTLESS),
            EnumSet.of(Springs.ELASTIC, Springs.DAMPED),
            ALL.parts,
            NATURAL);

    private static final Set<Part> WITH_MASS =
            EnumSet.of(Part.BODY, Part.BEAM, Part.INEXTENSIBLE_BEAM, Part.BRACE, Part.FOUR_BAR);

    private static Arbitrary<Integer> uniform(int least, int most) {
        return Arbitraries.integers().between(least, most).withDistribution(RandomDistribution.uniform());
    }

    Recipes without(Part part) {
        Set<Part> fewer = EnumSet.copyOf(parts);
        fewer.remove(part);
        return new Recipes(settings, springs, fewer, units);
    }

    Recipes with(Springs only) {
        return new Recipes(settings, EnumSet.of(only), parts, units);
    }

    Recipes in(Arbitrary<Units> others) {
        return new Recipes(settings, springs, parts, others);
    }

    /** Returns recipes of one to five pieces, or the one that {@link Cases} was given. */
    Arbitrary<Recipe> arbitrary() {
        // Bodies come more often, since they are cheap and it is they that try the joints.
        Arbitrary<Piece> piece = Combinators.combine(
                        Arbitraries.frequencyOf(
                                Tuple.of(1, Arbitraries.just(Part.BODY)), Tuple.of(4, Arbitraries.of(parts))),
                        Arbitraries.of(Joining.class),
                        uniform(0, 9999))
                .as(Piece::new);
        Arbitrary<List<Piece>> pieces = piece.list()
                .ofMinSize(1)
                .ofMaxSize(5)
                .withSizeDistribution(RandomDistribution.uniform())
                .filter(list -> list.stream().map(Piece::part).anyMatch(WITH_MASS::contains));
        return Cases.given()
                .map(Arbitraries::just)
                .orElse(Combinators.combine(Arbitraries.of(settings), Arbitraries.of(springs), units, pieces)
                        .as(Recipe::new));
    }
}
