package org.spanwise.examples.generated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A valid model, described without dimensions, and the units to build it in. Each piece attaches to what came before it,
 * and draws its dimensions from a seed of its own, so any selection of the pieces is a valid model too. That is what lets
 * a failure shrink.
 */
record Recipe(Setting setting, Springs springs, Units units, List<Piece> pieces) {
    /** What the first piece attaches to. */
    enum Setting {
        GROUNDED,
        /** A hub that turns about the vertical. */
        SPINNING,
        /** The ground, without gravity, so that no load may be there to take scales from. */
        WEIGHTLESS,
        /** A body that falls freely. */
        FALLING,
        /** A free body without gravity. */
        ADRIFT;

        boolean isFree() {
            return this == FALLING || this == ADRIFT;
        }

        Vector3D gravity() {
            return new Vector3D(0, 0, this == WEIGHTLESS || this == ADRIFT ? 0 : -0.4);
        }

        Vector3D spin() {
            return new Vector3D(0, 0, this == SPINNING ? 0.5 : 0);
        }
    }

    /** What resists the freedoms of the joints. Only the last kind has any damping, in any part. */
    enum Springs {
        NONE,
        ELASTIC,
        DAMPED
    }

    /** A part, the joining that holds it if it needs one, and the seed of its dimensions. */
    record Piece(Part part, Joining joining, int seed) {
        static Piece parse(String text) {
            String[] words = text.split("/", -1);
            return new Piece(Part.valueOf(words[0]), Joining.valueOf(words[1]), Integer.parseInt(words[2]));
        }

        @Override
        public String toString() {
            return part + "/" + joining + "/" + seed;
        }
    }

    Recipe {
        pieces = List.copyOf(pieces);
    }

    /** Reads what {@link #toString} writes. */
    static Recipe parse(String text) {
        String[] words = text.strip().split(" +", -1);
        return new Recipe(
                Setting.valueOf(words[0]),
                Springs.valueOf(words[1]),
                Units.parse(words[2]),
                Arrays.stream(words).skip(3).map(Piece::parse).toList());
    }

    Recipe in(Units other) {
        return new Recipe(setting, springs, other, pieces);
    }

    Rig build() {
        Workshop shop = new Workshop(this);
        for (Piece piece : pieces) {
            piece.part().add(shop, piece.joining(), new Dice(piece.seed()));
        }
        return shop.finish();
    }

    @Override
    public String toString() {
        return setting + " " + springs + " " + units + " "
                + pieces.stream().map(Piece::toString).collect(Collectors.joining(" "));
    }
}
