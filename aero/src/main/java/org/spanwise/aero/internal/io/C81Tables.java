package org.spanwise.aero.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.autodiff.Table;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;

/** The C81 format: lift, drag and moment, each on its own grid of angles and Mach numbers, in fields seven wide. */
final class C81Tables {
    private static final int FIELD = 7;
    private static final int FIELDS_A_LINE = 9;
    private static final int LONGEST_HEADER = 200;
    private static final Pattern PACKED = Pattern.compile("([ \\d]\\d)".repeat(6) + "\\s*+$");
    private static final Pattern SPACED = Pattern.compile("\\s++(\\d{1,3})".repeat(6) + "\\s*+$");
    private static final Pattern IN_PLACE = Pattern.compile("^.{30}" + "([ \\d]\\d)".repeat(6) + "\\s");
    private static final List<String> NAMES = List.of("lift", "drag", "moment");

    private C81Tables() {}

    static boolean matches(List<Line> lines) {
        Line header = lines.get(0);
        return lines.size() > 3
                && counts(header).length > 0
                && lines.get(1).isNumber(0)
                && (header.size() != header.leadingNumbers()
                        || header.size() == 1
                        || header.text().startsWith(" ".repeat(30)));
    }

    private static int[] counts(Line header) {
        if (header.text().length() <= LONGEST_HEADER) {
            for (Pattern pattern : List.of(SPACED, PACKED, IN_PLACE)) {
                Matcher match = pattern.matcher(header.text().replace('\t', ' '));
                if (match.find()) {
                    return IntStream.rangeClosed(1, 6)
                            .map(i -> Integer.parseInt(match.group(i).strip()))
                            .toArray();
                }
            }
        }
        return new int[0];
    }

    static List<Polar> read(List<Line> lines) {
        Line header = lines.get(0);
        int[] counts = counts(header);
        if (Arrays.stream(counts).anyMatch(count -> count < 1 || count > PolarRows.MOST_POLARS)) {
            throw header.error("each count of Mach numbers and angles must be from 1 to " + PolarRows.MOST_POLARS);
        }
        InputDeck deck = new InputDeck(lines, 1);
        TreeSet<Double> allMachs = new TreeSet<>();
        TreeSet<Double> allAngles = new TreeSet<>();
        Table[] tables = new Table[3];
        double least = Double.NEGATIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int t = 0; t < tables.length; t++) {
            String name = "the " + NAMES.get(t) + " table";
            Line start = deck.peek(name);
            double[] machs = row(deck, counts[2 * t], false, "the Mach numbers of " + name);
            for (int i = 0; i < machs.length; i++) {
                if (machs[i] < 0 || machs[i] > 50 || (i > 0 && machs[i] <= machs[i - 1])) {
                    throw start.error("the Mach numbers of " + name + " must increase, from 0 to 50 at most");
                }
                allMachs.add(machs[i] + 0.0);
            }
            double[] angles = new double[counts[2 * t + 1]];
            double[] values = new double[angles.length * machs.length];
            for (int i = 0; i < angles.length; i++) {
                String what = "row " + (i + 1) + " of " + name;
                Line line = deck.peek(what);
                double[] row = row(deck, machs.length, true, what);
                angles[i] = row[0];
                if (Math.abs(row[0]) > 180 || (i > 0 && row[0] <= angles[i - 1])) {
                    throw line.error("the angles of " + name + " must increase, within ±180 degrees");
                }
                if (Arrays.stream(row).skip(1).anyMatch(value -> Math.abs(value) > 30)) {
                    throw line.error("these numbers are too large to be coefficients");
                }
                System.arraycopy(row, 1, values, i * machs.length, machs.length);
                allAngles.add(row[0] + 0.0);
            }
            tables[t] = Table.grid(new double[][] {angles, machs}, values);
            if (t < 2) {
                least = Math.max(least, angles[0]);
                most = Math.min(most, angles[angles.length - 1]);
            }
        }
        List<Polar> polars = new ArrayList<>();
        for (double mach : allMachs) {
            PolarRows rows = new PolarRows(mach, 0, header::error);
            for (double angle : allAngles) {
                if (angle >= least && angle <= most) {
                    rows.add(
                            angle,
                            tables[0].at(angle, mach),
                            tables[1].at(angle, mach),
                            tables[2].at(angle, mach),
                            header::error);
                }
            }
            polars.add(rows.polar(AngleUnit.DEGREES, false));
        }
        return polars;
    }

    /** Reads values that may run over several lines. Blanks part them unless they fill their fields. */
    private static double[] row(InputDeck deck, int values, boolean withAngle, String what) {
        double[] row = new double[values + (withAngle ? 1 : 0)];
        int filled = 0;
        while (filled < row.length) {
            Line line = deck.next(what);
            int lead = withAngle && filled == 0 ? 1 : 0;
            int left = row.length - filled;
            int wanted = line.leadingNumbers() == left ? left : Math.min(left, FIELDS_A_LINE + lead);
            boolean free = line.size() == wanted && line.leadingNumbers() == wanted;
            int offset = (1 - lead) * FIELD;
            if (!free
                    && (!line.columns(0, offset).isBlank()
                            || line.columns(offset + (wanted - 1) * FIELD, offset + wanted * FIELD)
                                    .isBlank())) {
                throw line.error(what + " must have " + wanted + " numbers on this line");
            }
            for (int i = 0; i < wanted; i++) {
                int from = offset + i * FIELD;
                row[filled++] = free
                        ? line.number(i, what)
                        : line.parse(line.columns(from, from + FIELD).text(), what);
            }
        }
        return row;
    }
}
