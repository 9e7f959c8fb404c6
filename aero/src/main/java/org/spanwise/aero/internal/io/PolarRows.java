package org.spanwise.aero.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.Line;

/** The rows of one polar as a file gives them, each with the means to blame its line. */
final class PolarRows {
    static final int MOST_ROWS = 20_000;
    static final int MOST_POLARS = 400;

    private static final double LARGEST_COEFFICIENT = 100;
    private static final double HALF_CIRCLE = 1.003;

    private final List<Entry> rows = new ArrayList<>();
    private final double mach;
    private final double reynolds;
    private final Function<String, InputException> blame;

    private record Entry(
            double angle, double lift, double drag, double moment, Function<String, InputException> blame) {}

    PolarRows(double mach, double reynolds, Function<String, InputException> blame) {
        if (!(mach >= 0 && mach <= 50 && reynolds >= 0 && reynolds <= 1e12)) {
            throw blame.apply("Mach " + Numbers.brief(mach) + " at Reynolds number " + Numbers.brief(reynolds)
                    + " is not a possible flow");
        }
        this.mach = mach + 0.0;
        this.reynolds = reynolds + 0.0;
        this.blame = blame;
    }

    void add(double angle, double lift, double drag, double moment, Function<String, InputException> line) {
        if (rows.size() == MOST_ROWS) {
            throw line.apply("the polar has more than the limit of " + MOST_ROWS + " rows");
        }
        if (Math.abs(lift) + Math.abs(drag) + Math.abs(moment) > LARGEST_COEFFICIENT) {
            throw line.apply("these numbers are too large to be lift, drag and moment coefficients");
        }
        rows.add(new Entry(angle + 0.0, lift, drag, moment, line));
    }

    /** Adds a line of angle, lift, drag and perhaps moment, which must be as wide as the first of its table. */
    void add(Line line, Line first) {
        double[] row = line.numbers(Math.max(3, first.leadingNumbers()), "a row of angle, lift and drag");
        add(row[0], row[1], row[2], row.length > 3 ? row[3] : 0, line::error);
    }

    double widestAngle() {
        return rows.stream().mapToDouble(row -> Math.abs(row.angle)).max().orElse(0);
    }

    /** Sorts the rows. Where reruns are allowed, the last row at an angle stands; otherwise repeats must agree. */
    Polar polar(AngleUnit unit, boolean reruns) {
        TreeMap<Double, Entry> byAngle = new TreeMap<>();
        for (Entry row : rows) {
            double angle = unit == AngleUnit.DEGREES ? Math.toRadians(row.angle) : row.angle;
            if (Math.abs(angle) > HALF_CIRCLE * Math.PI) {
                throw row.blame.apply("the angle " + Numbers.brief(row.angle) + " is beyond "
                        + (unit == AngleUnit.DEGREES ? "±180 degrees" : "±π radians"));
            }
            Entry earlier = byAngle.put(angle + 0.0, row);
            if (earlier != null && !reruns && (earlier.lift != row.lift || earlier.drag != row.drag)) {
                throw row.blame.apply("the angle " + Numbers.brief(row.angle) + " occurs twice, with different data");
            }
        }
        if (byAngle.size() < 2) {
            throw blame.apply("a polar needs at least two angles, but this has " + byAngle.size());
        }
        return Polar.of(
                        byAngle.keySet().stream().mapToDouble(angle -> angle).toArray(),
                        byAngle.values().stream().mapToDouble(Entry::lift).toArray(),
                        byAngle.values().stream().mapToDouble(Entry::drag).toArray(),
                        byAngle.values().stream().mapToDouble(Entry::moment).toArray())
                .mach(mach)
                .reynolds(reynolds);
    }
}
