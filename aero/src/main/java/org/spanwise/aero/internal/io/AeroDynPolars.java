package org.spanwise.aero.internal.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.NamedFile;
import org.spanwise.core.internal.io.TextFile;

/** The airfoil files of AeroDyn. Only the static tables are read. */
final class AeroDynPolars {
    private static final int LONGEST_TITLE = 6;
    private static final int FEWEST_PARAMETERS = 9;
    private static final double MILLION = 1e6;
    private static final int MOST_INCLUDED_BYTES = 1 << 20;

    private AeroDynPolars() {}

    static boolean isVersion15(List<Line> lines) {
        return lines.stream()
                .anyMatch(line -> line.mentions("numtabs") && InputDeck.isEntry(line.before("!"), "NumTabs"));
    }

    /** Where tables differ in a control setting, such as a flap angle, those at a setting of zero are the section's. */
    static List<Polar> version15(Path file, List<Line> lines) {
        InputDeck deck = InputDeck.withoutComments(file, withIncludes(file, lines));
        Line declared = deck.nextEntry("NumTabs");
        int count = declared.integer(0, "NumTabs", 1, PolarRows.MOST_POLARS);
        List<Polar> polars = new ArrayList<>();
        List<Polar> neutral = new ArrayList<>();
        for (int table = 0; table < count; table++) {
            Line reynolds = deck.nextEntry("Re");
            Line control = deck.peek("NumAlf");
            polars.add(table15(deck, reynolds));
            boolean named = InputDeck.isEntry(control, "UserProp") || InputDeck.isEntry(control, "Ctrl");
            if (!named || control.number(0, "the control setting") == 0) {
                neutral.add(polars.get(table));
            }
        }
        for (List<Polar> chosen : List.of(polars, neutral)) {
            long flows = chosen.stream().mapToDouble(Polar::reynolds).distinct().count();
            if (flows > 0 && flows == chosen.size()) {
                return chosen;
            }
        }
        throw declared.error("tables share a Reynolds number, and a UserProp of 0 does not single one out");
    }

    private static Polar table15(InputDeck deck, Line reynolds) {
        PolarRows rows = new PolarRows(0, MILLION * reynolds.number(0, "Re"), reynolds::error);
        int length = deck.nextEntry("NumAlf").integer(0, "NumAlf", 1, PolarRows.MOST_ROWS);
        Line first = deck.peek("the table");
        for (int row = 1; row <= length; row++) {
            rows.add(deck.next("row " + row + " of " + length), first);
        }
        if (length == 1) {
            // One row stands for every angle, as for a cylinder.
            double moment = first.isNumber(3) ? first.number(3, "moment") : 0;
            for (double angle : new double[] {-180, 180}) {
                rows.add(angle, first.number(1, "lift"), first.number(2, "drag"), moment, first::error);
            }
        }
        return rows.polar(AngleUnit.DEGREES, false);
    }

    /** Puts in the files that lines such as @"rows.dat" name. The outline, above NumTabs, is not needed. */
    private static List<Line> withIncludes(Path file, List<Line> lines) {
        List<Line> all = new ArrayList<>();
        boolean inTables = false;
        long bytes = 0;
        for (Line line : lines) {
            inTables |= InputDeck.isEntry(line.before("!"), "NumTabs");
            if (!inTables || !line.startsWith("@")) {
                all.add(line);
                continue;
            }
            Line name = line.columns(line.text().indexOf('@') + 1, line.text().length());
            Path included = NamedFile.beside(file, name, "the include");
            bytes += TextFile.checkedSize(included, TextFile.SMALL);
            if (bytes > MOST_INCLUDED_BYTES) {
                throw line.error("the included files hold more than the limit of 1 MB");
            }
            for (Line inner : TextFile.lines(included)) {
                if (inner.startsWith("@")) {
                    throw inner.error("an included file may not include another");
                }
                all.add(inner);
            }
        }
        return all;
    }

    static boolean isVersion13(List<Line> lines) {
        return countLine(lines) >= 0;
    }

    /** Finds the number of tables: a lone whole number below the titles, above a run of parameters. */
    private static int countLine(List<Line> lines) {
        for (int i = 0; i < LONGEST_TITLE && i + FEWEST_PARAMETERS < lines.size(); i++) {
            Line line = lines.get(i);
            if (line.leadingNumbers() == 1
                    && line.tokens().get(0).chars().allMatch(Character::isDigit)
                    && lines.subList(i + 1, i + 1 + FEWEST_PARAMETERS).stream().allMatch(AeroDynPolars::isParameter)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isParameter(Line line) {
        Line content = line.before("!", "#");
        int numbers = content.leadingNumbers();
        return numbers > 0 && (numbers < 3 || numbers < content.size());
    }

    /** Tables follow one another, each ending in EOT, or stand side by side under one set of parameters. */
    static List<Polar> version13(List<Line> lines) {
        InputDeck deck = new InputDeck(lines, countLine(lines));
        int count = deck.next("the tables").integer(0, "the number of tables", 1, PolarRows.MOST_POLARS);
        List<Polar> polars = new ArrayList<>();
        while (polars.size() < count) {
            Line label = deck.next("table " + (polars.size() + 1));
            while (isParameter(deck.peek("the rows of the table"))) {
                deck.next("a parameter");
            }
            boolean byReynolds = label.mentions("reynolds") || label.indexOf("Re") >= 0;
            if (count > 1 && !byReynolds) {
                throw label.error("several tables can be read only if this line labels them as Reynolds numbers");
            }
            int abreast = count > 1 && label.leadingNumbers() == count ? count : 1;
            List<PolarRows> tables = new ArrayList<>();
            for (int i = 0; i < abreast; i++) {
                tables.add(new PolarRows(0, byReynolds ? MILLION * label.number(i, "Re") : 0, label::error));
            }
            readRows(deck, tables);
            tables.forEach(rows -> polars.add(rows.polar(AngleUnit.DEGREES, false)));
        }
        return polars;
    }

    private static void readRows(InputDeck deck, List<PolarRows> tables) {
        int width = deck.peek("the rows").leadingNumbers();
        int each = (width - 1) / tables.size();
        if (each < 2 || width != 1 + each * tables.size()) {
            throw deck.peek("the rows")
                    .error("a row needs an angle, then lift, drag and perhaps moment for each table");
        }
        while (deck.hasNext()) {
            Line line = deck.next("a row").before("!", "#");
            if (line.startsWith("EOT")) {
                return;
            }
            if (!line.isBlank()) {
                double[] row = line.numbers(width, "a row of the table");
                for (int i = 0; i < tables.size(); i++) {
                    int at = 1 + i * each;
                    tables.get(i).add(row[0], row[at], row[at + 1], each > 2 ? row[at + 2] : 0, line::error);
                }
            }
        }
    }
}
