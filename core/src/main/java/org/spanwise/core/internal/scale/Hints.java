package org.spanwise.core.internal.scale;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.signal.Unknown;

/** What the author of some equations has said about their unknowns. It is filled in once, before it is shared. */
public final class Hints {
    /** A unit, as powers of the kilogram, the metre and the second. */
    public record Unit(int kilograms, int metres, int seconds) {
        static final Unit METRE = new Unit(0, 1, 0);
    }

    final Unknown.Kind[] kinds;

    /** The scale of each unknown, or zero where it is to be derived. */
    final double[] declared;

    final @Nullable Unit[] units;
    final boolean[] turns;

    /** Whether each equation belongs to the unknown in its place, as in a model. */
    final boolean ownsEquations;

    /** The size of the largest part, or zero. */
    double length;

    private final double[] nominal;

    /** The size of the moving part that owns each unknown, or zero; and the least of those. */
    private final double[] partLengths;

    private double leastPart;

    private Hints(Unknown.Kind[] kinds, double[] declared, boolean ownsEquations) {
        this.kinds = kinds;
        this.declared = declared;
        this.ownsEquations = ownsEquations;
        nominal = declared.clone();
        units = new Unit[kinds.length];
        turns = new boolean[kinds.length];
        partLengths = new double[kinds.length];
    }

    /** Starts from the kinds and the scales that the unknowns of a model were made with. */
    public static Hints ofModel(List<Unknown> unknowns) {
        return new Hints(
                unknowns.stream().map(Unknown::kind).toArray(Unknown.Kind[]::new),
                unknowns.stream().mapToDouble(Unknown::scale).toArray(),
                true);
    }

    /** Describes equations without a model. A scale of zero is to be derived. */
    public static Hints ofEquations(Unknown.Kind[] kinds, double[] scales) {
        return new Hints(kinds, scales, false);
    }

    /** Sets aside the scale of an unknown, for one derived from its unit or, without that, from its equations. */
    public void derive(int unknown, @Nullable Unit unit) {
        declared[unknown] = 0;
        units[unknown] = unit;
    }

    /** Marks an angle, or a component of a quaternion. */
    public void turns(int unknown) {
        turns[unknown] = true;
    }

    /** Hears of the size of a part, m, and of its unknowns. */
    public void typicalLength(double size, List<Integer> unknowns) {
        length = Math.max(length, size);
        // The size of a joint or a strut is that of its levers, and says nothing about its travel.
        if (size > 0 && unknowns.stream().anyMatch(unknown -> kinds[unknown] == Unknown.Kind.VELOCITY)) {
            leastPart = leastPart == 0 ? size : Math.min(leastPart, size);
            for (int unknown : unknowns) {
                partLengths[unknown] = Math.max(partLengths[unknown], size);
            }
        }
    }

    /** Returns the size of the moving part that owns an unknown, or else of the smallest, or zero. */
    double partLength(int unknown) {
        return partLengths[unknown] > 0 ? partLengths[unknown] : leastPart;
    }

    /** Returns the scale that an unknown's author insists on, or zero. */
    public double declared(int unknown) {
        return declared[unknown];
    }

    /** Returns the scale that an unknown of a model was made with. Shapes are reported in it; no solver uses it. */
    public double nominal(int unknown) {
        return nominal[unknown];
    }

    /** Tells whether an unknown takes the size of the model as its scale. */
    boolean isLength(int unknown) {
        return declared[unknown] == 0
                && (units[unknown] == null
                        ? kinds[unknown] == Unknown.Kind.POSITION
                        : Unit.METRE.equals(units[unknown]));
    }
}
