package org.spanwise.aero.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.aero.Planform;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/** The blade table of AeroDyn 15, or the element table in the primary file of AeroDyn 13. */
public final class AeroDynBlade {
    private static final int MOST_ROWS = 10_000;
    private static final double LONGEST = 1e4;

    private final List<Airfoil> airfoils;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Airfoil> sections = new ArrayList<>();

    private AeroDynBlade(List<Airfoil> airfoils) {
        this.airfoils = airfoils;
    }

    public static Planform read(Path file, List<Airfoil> airfoils) {
        List<Line> lines = TextFile.lines(file);
        boolean old = lines.stream().anyMatch(line -> InputDeck.isEntry(line, "BldNodes"));
        if (!old && lines.stream().noneMatch(line -> InputDeck.isEntry(line, "NumBlNds"))) {
            throw new InputException(file, 0, "this is not an AeroDyn blade: it has neither NumBlNds nor BldNodes");
        }
        AeroDynBlade blade = new AeroDynBlade(airfoils);
        InputDeck deck = InputDeck.withoutComments(file, lines);
        return old ? blade.version13(deck) : blade.version15(deck);
    }

    private Planform version15(InputDeck deck) {
        int count = deck.nextEntry("NumBlNds").integer(0, "NumBlNds", 2, MOST_ROWS);
        int[] columns = {0, 4, 5, 6};
        List<String> names = List.of("BlSpn", "BlTwist", "BlChord", "BlAFID");
        while (!deck.peek("the table").isNumber(0)) {
            Line header = deck.next("the table");
            if (header.indexOf("BlSpn") >= 0) {
                Arrays.setAll(columns, i -> header.indexOf(names.get(i)));
                if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
                    throw header.error("the header must name " + String.join(", ", names));
                }
            } else if (!header.startsWith("(") && !header.startsWith("[") && !header.startsWith("m")) {
                throw header.error("expected the header BlSpn..., its units, or a row of numbers");
            }
        }
        int width = deck.peek("the table").leadingNumbers();
        for (int row = 1; row <= count; row++) {
            Line line = deck.next("row " + row + " of " + count);
            line.numbers(width, "a row of the blade table");
            add(
                    line,
                    line.number(columns[0], "BlSpn"),
                    line.number(columns[1], "BlTwist"),
                    line.number(columns[2], "BlChord"),
                    columns[3]);
        }
        return planform();
    }

    /** Its rows are the middles of elements, by radius; the root is where the first element starts. */
    private Planform version13(InputDeck deck) {
        int count = deck.nextEntry("BldNodes").integer(0, "BldNodes", 2, MOST_ROWS);
        if (!deck.peek("the table").isNumber(0)) {
            deck.next("the header");
        }
        Line line = deck.peek("the table");
        double root = line.number(0, "RNodes") - line.number(2, "DRNodes") / 2;
        for (int row = 1; row <= count; row++) {
            line = deck.next("row " + row + " of " + count);
            add(line, line.number(0, "RNodes") - root, line.number(1, "AeroTwst"), line.number(3, "Chord"), 4);
        }
        double tip = rows.get(count - 1)[0] + line.number(2, "DRNodes") / 2;
        if (!(tip > rows.get(count - 1)[0] && tip <= LONGEST)) {
            throw line.error("DRNodes must be a positive length");
        }
        return planform().between(0, tip);
    }

    private void add(Line line, double distance, double twist, double chord, int airfoilColumn) {
        if (distance < 0 || distance > LONGEST || (!rows.isEmpty() && distance <= rows.get(rows.size() - 1)[0])) {
            throw line.error("the distance along the blade must increase from row to row, within 0 to 10 km, but is "
                    + Numbers.brief(distance));
        }
        if (chord < 0 || chord > LONGEST || Math.abs(twist) > 180) {
            throw line.error("a chord of " + Numbers.brief(chord) + " m at a twist of " + Numbers.brief(twist)
                    + " degrees is not possible");
        }
        String what = "the airfoil number (" + airfoils.size() + " airfoils were given)";
        sections.add(airfoils.get(line.integer(airfoilColumn, what, 1, airfoils.size()) - 1));
        rows.add(new double[] {distance, chord, -Math.toRadians(twist)});
    }

    private Planform planform() {
        return Planform.table(column(0), column(1), column(2), sections);
    }

    private double[] column(int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }
}
