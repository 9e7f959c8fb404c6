package org.spanwise.aero.internal.io;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;

/** The polar that XFOIL and XFLR5 save. */
final class XfoilPolar {
    private static final int LONGEST_HEADER = 20;
    private static final Pattern FLOW = Pattern.compile(
            "mach\\s*+=\\s*+(\\S++)\\s++re\\s*+=\\s*+([\\d.]++)\\s*+[ed]\\s*+([+-]?\\d++)", Pattern.CASE_INSENSITIVE);

    private XfoilPolar() {}

    static boolean matches(List<Line> lines) {
        return lines.stream()
                .limit(LONGEST_HEADER)
                .anyMatch(line -> FLOW.matcher(line.text()).find());
    }

    static Polar read(List<Line> lines) {
        InputDeck deck = new InputDeck(lines, 0);
        Line line = deck.next("the Mach number");
        Matcher flow = FLOW.matcher(line.text());
        while (!flow.find()) {
            line = deck.next("the Mach number");
            flow = FLOW.matcher(line.text());
        }
        PolarRows rows = new PolarRows(
                line.parse(flow.group(1), "the Mach number"),
                line.parse(flow.group(2) + "e" + flow.group(3), "the Reynolds number"),
                line::error);
        Line header = deck.next("the header row");
        while (header.indexOf("alpha") != 0) {
            header = deck.next("the header row");
        }
        int lift = header.indexOf("CL");
        int drag = header.indexOf("CD");
        int moment = header.indexOf("CM");
        if (lift < 0 || drag < 0) {
            throw header.error("the header must name CL and CD");
        }
        int width = 0;
        while (deck.hasNext()) {
            Line row = deck.next("a row");
            if (!row.startsWith("--")) {
                width = width == 0 ? row.size() : width;
                if (row.size() != width) {
                    throw row.error("the row has " + row.size() + " cells, but the first has " + width);
                }
                rows.add(
                        row.number(0, "alpha"),
                        row.number(lift, "CL"),
                        row.number(drag, "CD"),
                        moment < 0 ? 0 : row.number(moment, "CM"),
                        row::error);
            }
        }
        return rows.polar(AngleUnit.DEGREES, true);
    }
}
