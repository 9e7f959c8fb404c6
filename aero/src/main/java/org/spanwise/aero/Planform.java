package org.spanwise.aero;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.internal.io.AeroDynBlade;
import org.spanwise.autodiff.Table;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * The aerodynamic shape of a wing or blade, by distance from its root in metres: chord, twist and airfoil.
 *
 * <p>Twist is positive nose up, that is, towards more lift, on every kind of rotor. Wind-turbine tables count it towards
 * feather: {@link #readAeroDyn} changes the sign, and so must anyone who types one in. Immutable.
 */
public final class Planform {
    private final DoubleUnaryOperator chord;
    private final DoubleUnaryOperator twist;
    private final DoubleFunction<Airfoil> airfoil;
    private final double axis;
    private final double start;
    private final double end;
    private final double[] rows;

    private Planform(
            DoubleUnaryOperator chord,
            DoubleUnaryOperator twist,
            DoubleFunction<Airfoil> airfoil,
            double axis,
            double start,
            double end,
            double[] rows) {
        this.chord = chord;
        this.twist = twist;
        this.airfoil = airfoil;
        this.axis = axis;
        this.start = start;
        this.end = end;
        this.rows = rows;
    }

    /** Returns an untwisted surface of constant chord, m, which covers whatever span it is put on. */
    public static Planform of(double chord, Airfoil airfoil) {
        Require.positive("chord", chord);
        return new Planform(s -> chord, s -> 0, s -> airfoil, 0.25, 0, Double.POSITIVE_INFINITY, new double[0]);
    }

    /** Returns a tabulated surface with one airfoil. */
    public static Planform table(double[] distances, double[] chords, double[] twists, Airfoil airfoil) {
        return table(distances, chords, twists, Collections.nCopies(distances.length, airfoil));
    }

    /**
     * Returns a surface that runs from the first row to the last, with chord (m), twist (rad) and coefficients linear in
     * between. The distances must increase.
     */
    public static Planform table(
            double[] distances, double[] chords, double[] twists, List<? extends Airfoil> airfoils) {
        double[] rows = distances.clone();
        int count = Require.atLeast("the number of distances", rows.length, 2);
        Require.length("chords", chords, count);
        Require.length("twists", twists, count);
        Require.within("the number of airfoils", airfoils.size(), count, count);
        for (int i = 0; i < count; i++) {
            Require.nonNegative("distances[" + i + "]", rows[i]);
            Require.nonNegative("chords[" + i + "]", chords[i]);
            Require.within("twists[" + i + "], in radians,", twists[i], -Math.PI, Math.PI);
        }
        List<Airfoil> sections = List.copyOf(airfoils);
        DoubleFunction<Airfoil> airfoil = s -> {
            int row = Ascending.interval(rows, s);
            double fraction = (s - rows[row]) / (rows[row + 1] - rows[row]);
            return sections.get(row).blend(sections.get(row + 1), Math.max(0, Math.min(1, fraction)));
        };
        return new Planform(
                Table.linear(rows, chords)::at,
                Table.linear(rows, twists)::at,
                airfoil,
                0.25,
                rows[0],
                rows[count - 1],
                rows);
    }

    /**
     * Reads an AeroDyn 15 blade file, or the blade in an AeroDyn 13 primary file. Curvature and sweep are left out.
     *
     * @param airfoils the airfoils that the file numbers from 1
     * @throws InputException if the file is faulty
     */
    public static Planform readAeroDyn(Path file, List<? extends Airfoil> airfoils) {
        Require.atLeast("the number of airfoils", airfoils.size(), 1);
        return AeroDynBlade.read(file, List.copyOf(airfoils));
    }

    /** Sets the chord by distance, m. */
    public Planform chord(DoubleUnaryOperator chord) {
        return new Planform(chord, twist, airfoil, axis, start, end, rows);
    }

    /** Sets the twist by distance, rad. On a beam it adds to whatever twist the stations' own frames have. */
    public Planform twist(DoubleUnaryOperator twist) {
        return new Planform(chord, twist, airfoil, axis, start, end, rows);
    }

    /** Sets the airfoil by distance. */
    public Planform airfoil(DoubleFunction<Airfoil> airfoil) {
        return new Planform(chord, twist, airfoil, axis, start, end, rows);
    }

    /** Sets how far behind the leading edge the structure's reference line runs, in chords. The default is 0.25. */
    public Planform axis(double fraction) {
        return new Planform(chord, twist, airfoil, Require.within("fraction", fraction, -5, 5), start, end, rows);
    }

    /** Returns how far behind the leading edge the reference line runs, in chords. */
    public double axis() {
        return axis;
    }

    /** Sets the stretch that carries load, m, as for a root cut-out. */
    public Planform between(double start, double end) {
        Require.nonNegative("start", start);
        if (!(end > start)) {
            throw new IllegalArgumentException(
                    "end must be beyond the start at " + Numbers.brief(start) + ", but is " + Numbers.brief(end));
        }
        return new Planform(chord, twist, airfoil, axis, start, end, rows);
    }

    /** Returns the distance at which the surface starts, m. */
    public double start() {
        return start;
    }

    /** Returns the distance at which the surface ends, m, which is infinite until a table or {@link #between} sets it. */
    public double end() {
        return end;
    }

    /** Returns the distances of a table's rows, m, or none. */
    public double[] rows() {
        return rows.clone();
    }

    /** Returns the chord at a distance, m. */
    public double chordAt(double distance) {
        return Require.nonNegative("the chord at " + Numbers.brief(distance) + " m", chord.applyAsDouble(distance));
    }

    /** Returns the twist at a distance, rad. */
    public double twistAt(double distance) {
        return Require.within(
                "the twist in radians at " + Numbers.brief(distance) + " m",
                twist.applyAsDouble(distance),
                -Math.PI,
                Math.PI);
    }

    /** Returns the airfoil at a distance. */
    public Airfoil airfoilAt(double distance) {
        return airfoil.apply(distance);
    }

    @Override
    public String toString() {
        return "Planform from " + Numbers.brief(start) + " m to "
                + (Double.isFinite(end) ? Numbers.brief(end) + " m" : "the tip");
    }
}
