package org.spanwise.aero.internal.io;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.airfoil.AngleUnit;
import org.spanwise.aero.airfoil.Polar;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/** Tells the airfoil formats apart by their content. */
public final class AirfoilReader {
    private AirfoilReader() {}

    public static Airfoil read(Path file, @Nullable AngleUnit unit) {
        List<Line> lines =
                TextFile.lines(file).stream().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty()) {
            throw new InputException(file, 0, "the file is blank");
        }
        List<Polar> polars = inDegrees(file, lines);
        if (polars.isEmpty()) {
            polars = PlainPolars.read(file, lines, unit);
        } else if (unit == AngleUnit.RADIANS) {
            throw new InputException(file, 0, "radians were asked for, but this format is in degrees");
        }
        try {
            return polars.size() == 1 ? polars.get(0) : Airfoil.tabulated(polars);
        } catch (IllegalArgumentException e) {
            throw new InputException(file, 0, String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns no polars if the file is of none of the formats that fix the unit. */
    private static List<Polar> inDegrees(Path file, List<Line> lines) {
        if (AeroDynPolars.isVersion15(lines)) {
            return AeroDynPolars.version15(file, lines);
        }
        if (AeroDynPolars.isVersion13(lines)) {
            return AeroDynPolars.version13(lines);
        }
        if (C81Tables.matches(lines)) {
            return C81Tables.read(lines);
        }
        return XfoilPolar.matches(lines) ? List.of(XfoilPolar.read(lines)) : List.of();
    }
}
