package org.spanwise.aero.internal.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.NumberTable;

/** Polars as CSV or plain columns, which alone may leave their unit of angle open. */
final class PlainPolars {
    private static final double BEYOND_RADIANS = 2 * Math.PI + 0.1;
    private static final Pattern HEADED_UNIT = Pattern.compile("(?i)\\W*+alpha[\\W_]*+(deg|rad)");

    private PlainPolars() {}

    static List<Polar> read(Path file, List<Line> lines, @Nullable AngleUnit asked) {
        if (lines.size() > 3 && isLoneNumber(lines.get(1)) && isLoneNumber(lines.get(2))) {
            // A title, the Reynolds number and the Mach number, as CCBlade.jl writes them.
            PolarRows rows =
                    new PolarRows(lines.get(2).number(0, "Mach"), lines.get(1).number(0, "Re"), lines.get(2)::error);
            Matcher unit = HEADED_UNIT.matcher(lines.get(3).text());
            boolean headed = lines.size() > 4 && unit.lookingAt();
            int first = headed ? 4 : 3;
            lines.subList(first, lines.size()).forEach(line -> rows.add(line, lines.get(first)));
            AngleUnit stated =
                    !headed ? null : unit.group(1).equalsIgnoreCase("rad") ? AngleUnit.RADIANS : AngleUnit.DEGREES;
            return polars(List.of(rows), stated, asked, lines.get(3)::error);
        }
        NumberTable table = NumberTable.read(file);
        // A comment with as many words as there are columns need not be a header.
        boolean onlyComments = table.preamble().stream()
                .allMatch(line -> line.before("!", "#", "%", "//").isBlank());
        boolean named = table.hasHeader() && (!onlyComments || table.find("cl", "cd", "lift", "drag") >= 0);
        int angle = named ? table.require("alpha", "aoa", "angle", "angle of attack", "alfa", "α") : 0;
        if (!named && table.columns() > 4) {
            throw table.headerError("a table of more than four columns needs a header that names alpha, cl and cd");
        }
        double[] angles = table.column(angle);
        double[] lift = table.column(named ? table.require("cl", "lift", "lift coefficient") : 1);
        double[] drag = table.column(named ? table.require("cd", "drag", "drag coefficient") : 2);
        int momentColumn =
                named ? table.find("cm", "moment", "moment coefficient", "cm25") : table.columns() > 3 ? 3 : -1;
        double[] moment = momentColumn < 0 ? new double[table.rows()] : table.column(momentColumn);
        double[] mach = flow(table, "mach", "mach number", "ma");
        double[] reynolds = flow(table, "re", "reynolds", "reynolds number");
        Map<List<Double>, PolarRows> groups = new LinkedHashMap<>();
        for (int i = 0; i < angles.length; i++) {
            int row = i;
            Function<String, InputException> blame = problem -> table.error(row, problem);
            groups.computeIfAbsent(List.of(mach[i], reynolds[i]), key -> new PolarRows(mach[row], reynolds[row], blame))
                    .add(angles[i], lift[i], drag[i], moment[i], blame);
            if (groups.size() > PolarRows.MOST_POLARS) {
                throw blame.apply("the file has more than the limit of " + PolarRows.MOST_POLARS + " polars");
            }
        }
        return polars(groups.values(), stated(table, angle), asked, table::headerError);
    }

    private static boolean isLoneNumber(Line line) {
        return line.size() == 1 && line.isNumber(0);
    }

    /** Takes a Mach or Reynolds number from its column, or from a "name, value" line above the table. */
    private static double[] flow(NumberTable table, String... names) {
        int column = table.find(names);
        if (column >= 0) {
            return table.column(column);
        }
        double[] values = new double[table.rows()];
        for (Line line : table.preamble()) {
            int last = line.size() - 1;
            if (last > 0 && line.isNumber(last)) {
                String name = String.join(" ", line.tokens().subList(0, last)).toLowerCase(Locale.ROOT);
                if (Arrays.asList(names).contains(name.replaceAll("[#!:=]", "").strip())) {
                    Arrays.fill(values, line.number(last, names[0]));
                }
            }
        }
        return values;
    }

    private static @Nullable AngleUnit stated(NumberTable table, int column) {
        String unit = table.unit(column);
        if (unit.startsWith("rad")) {
            return AngleUnit.RADIANS;
        }
        boolean xfoil = table.preamble().stream().anyMatch(line -> line.mentions("xfoil polar"));
        return unit.startsWith("deg") || unit.equals("°") || xfoil ? AngleUnit.DEGREES : null;
    }

    private static List<Polar> polars(
            Collection<PolarRows> tables,
            @Nullable AngleUnit stated,
            @Nullable AngleUnit asked,
            Function<String, InputException> blame) {
        if (stated != null && asked != null && stated != asked) {
            throw blame.apply("the file says that its angles are in " + stated + ", but " + asked + " were asked for");
        }
        AngleUnit known = stated != null ? stated : asked;
        if (known == null && tables.stream().noneMatch(rows -> rows.widestAngle() > BEYOND_RADIANS)) {
            throw blame.apply("the angles could be degrees or radians; head their column \"alpha (deg)\" or"
                    + " \"alpha (rad)\", or pass an AngleUnit");
        }
        AngleUnit unit = known == null ? AngleUnit.DEGREES : known;
        return tables.stream().map(rows -> rows.polar(unit, false)).toList();
    }
}
