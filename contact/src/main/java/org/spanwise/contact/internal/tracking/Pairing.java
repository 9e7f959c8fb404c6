package org.spanwise.contact.internal.tracking;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.contact.internal.geometry.Convex;

/**
 * One convex piece, the mover, against all pieces of a surface, with the lengths that decide between their features.
 *
 * @param mover in its own frame
 * @param surface in its own frame, in which all searching is done
 * @param capacity the most points that may touch at once
 * @param scale the least width of any piece that has one
 */
public record Pairing(Convex mover, List<Convex> surface, int capacity, double scale) {
    private static final int POINTS_OF_TWO_FACES = 8;

    /** Takes a capacity of zero to mean as many points as such shapes usually need. */
    public static Pairing of(Convex mover, List<Convex> surface, int capacity) {
        double scale = Stream.concat(Stream.of(mover), surface.stream())
                .mapToDouble(Convex::width)
                .filter(width -> width > 0)
                .min()
                .orElseThrow(() -> new IllegalArgumentException("Two points cannot touch. Give one of them a radius."));
        int perPiece = mover.isPoint() ? 1 : mover.hasFaces() ? POINTS_OF_TWO_FACES : 2;
        int usual = Math.min(perPiece * surface.size(), perPiece + (mover.isPoint() ? 2 : 4));
        return new Pairing(mover, surface, capacity > 0 ? capacity : usual, scale);
    }

    boolean isSharpPoint() {
        return mover.isPoint() && mover.radius == 0;
    }

    /** Tells whether any piece has a radius, so that edges and vertices bear against points. */
    boolean isRounded() {
        return mover.radius > 0 || surface.stream().anyMatch(piece -> piece.radius > 0);
    }

    /** Gaps below this count as touching, and twice it as parted, so that the two never chatter. */
    double hysteresis() {
        return 1e-9 * scale;
    }

    /** Surfaces closer than this are flush. */
    double flush() {
        return 1e-6 * scale;
    }

    /** How far a point may slide off its feature before it is given another. */
    double slack() {
        return (isSharpPoint() ? 1e-5 : mover.isPoint() ? 1e-4 : 2e-3) * scale;
    }

    /** How far a point must lie outside the patch that others span before it adds anything. */
    double spacing() {
        return isSharpPoint() ? 2 * slack() : 0.1 * scale;
    }

    /** How far the mover may go past a piece before its way there is recorded anew. */
    double passage() {
        return isSharpPoint() ? slack() : 0.25 * scale;
    }
}
