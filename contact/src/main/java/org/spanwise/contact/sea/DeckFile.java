package org.spanwise.contact.sea;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.NumberTable;

/** Reads the columns of a recorded deck motion into SI units. */
final class DeckFile {
    private static final double DEGREE = Math.PI / 180;
    private static final Map<String, Double> TIMES =
            Map.of("", 1.0, "s", 1.0, "sec", 1.0, "second", 1.0, "seconds", 1.0, "ms", 1e-3, "min", 60.0);
    private static final Map<String, Double> LENGTHS =
            Map.of("", 1.0, "m", 1.0, "cm", 0.01, "mm", 1e-3, "ft", 0.3048, "in", 0.0254);
    private static final Map<String, Double> ANGLES = Map.of(
            "", 1.0, "rad", 1.0, "radian", 1.0, "radians", 1.0, "deg", DEGREE, "degs", DEGREE, "degree", DEGREE,
            "degrees", DEGREE, "°", DEGREE);
    private static final Map<DeckFreedom, String> SYMBOLS = Map.of(
            DeckFreedom.SURGE,
            "x",
            DeckFreedom.SWAY,
            "y",
            DeckFreedom.HEAVE,
            "z",
            DeckFreedom.ROLL,
            "phi",
            DeckFreedom.PITCH,
            "theta",
            DeckFreedom.YAW,
            "psi");

    private DeckFile() {}

    static List<Track> read(Path file) {
        NumberTable table = NumberTable.read(file);
        boolean positional = !table.hasHeader() && table.columns() == 7;
        double[] times = times(table, positional ? 0 : table.require("time", "t", "elapsed time", "timestamp"));
        List<Track> tracks = new ArrayList<>();
        int column = 0;
        for (DeckFreedom freedom : DeckFreedom.values()) {
            column = positional
                    ? column + 1
                    : table.find(
                            freedom.word(), freedom.word() + " angle", Objects.requireNonNull(SYMBOLS.get(freedom)));
            if (column >= 0) {
                double[] values = freedom.isTurn() ? angles(table, column, freedom) : scaled(table, column, LENGTHS);
                try {
                    tracks.add(new Track(freedom, times, values));
                } catch (IllegalArgumentException e) {
                    throw table.headerError("the " + freedom.word() + " has no finite spline: " + e.getMessage());
                }
            }
        }
        if (tracks.isEmpty()) {
            throw table.headerError("no column is called surge, sway, heave, roll, pitch or yaw");
        }
        return tracks;
    }

    private static double[] times(NumberTable table, int column) {
        double[] times = scaled(table, column, TIMES);
        if (times.length < 2) {
            throw table.error(0, "a record needs at least two rows");
        }
        double start = times[0];
        for (int row = 0; row < times.length; row++) {
            times[row] -= start;
            if (row > 0 && times[row] <= times[row - 1]) {
                throw table.error(
                        row,
                        "the time must increase, but " + Numbers.brief(times[row] + start) + " s follows "
                                + Numbers.brief(times[row - 1] + start) + " s");
            }
        }
        return times;
    }

    private static double[] angles(NumberTable table, int column, DeckFreedom freedom) {
        double[] angles = scaled(table, column, ANGLES);
        double limit = freedom == DeckFreedom.YAW ? 2 * Math.PI + 1e-3 : Math.PI / 2;
        for (int row = 0; row < angles.length && table.unit(column).isEmpty(); row++) {
            if (Math.abs(angles[row]) > limit) {
                throw table.error(
                        row,
                        "a " + freedom.word() + " of " + Numbers.brief(angles[row]) + " rad is not credible."
                                + " Give the unit in the header, as in \"" + freedom.word() + " (deg)\"");
            }
        }
        return Track.unwrapped(angles);
    }

    private static double[] scaled(NumberTable table, int column, Map<String, Double> units) {
        Double factor = units.get(table.unit(column));
        if (factor == null) {
            throw table.headerError(
                    "the unit of " + table.name(column) + " is \"" + table.unit(column) + "\", not one of "
                            + units.keySet().stream()
                                    .filter(unit -> !unit.isEmpty())
                                    .sorted()
                                    .collect(Collectors.joining(", ")));
        }
        return Arrays.stream(table.column(column)).map(value -> value * factor).toArray();
    }
}
