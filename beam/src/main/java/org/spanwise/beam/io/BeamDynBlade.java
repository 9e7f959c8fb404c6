package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.beam.Section;
import org.spanwise.beam.SectionProfile;
import org.spanwise.beam.Strain;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.matrix.Symmetry;

/** The sections in a BeamDyn blade file, turned to our axes. */
final class BeamDynBlade {
    private static final int MOST_STATIONS = 10_000;
    private static final int MODAL = 2;
    private static final Set<String> KNOWN = Set.of("station_total", "damp_type", "damp_flag", "n_modes", "zeta");

    /** For each of our rows, the file's row and its sign: our x, y and z are its z, minus its y, and its x. */
    private static final int[] SOURCE = {2, 1, 0, 5, 4, 3};

    private static final int[] SIGN = {1, -1, 1, 1, -1, 1};

    private final InputDeck lines;
    private final double[] fractions;
    private final List<Section> sections = new ArrayList<>();
    private int next;

    BeamDynBlade(Path file) {
        lines = InputDeck.read(file);
        int declared = lines.require("station_total");
        fractions = new double[lines.integer(declared, 2, MOST_STATIONS)];
        Section damped = readDamping();
        lines.refuseUnknown(declared, next, KNOWN);
        for (int i = 0; i < fractions.length; i++) {
            String station = "station " + (i + 1) + " of " + fractions.length;
            readFraction(i, station);
            Section elastic = readMatrix("the stiffness matrix of " + station, true, damped::stiffness);
            sections.add(readMatrix("the mass matrix of " + station, false, elastic::massMatrix));
        }
        if (next < lines.size() && lines.get(next, "more").isNumber(0)) {
            throw lines.get(next, "more").error("there are more stations than station_total = " + fractions.length);
        }
    }

    SectionProfile over(double length) {
        return SectionProfile.linear(
                Arrays.stream(fractions).map(eta -> eta * length).toArray(), sections);
    }

    /** Returns how many span fractions are given twice. */
    int jumps() {
        return fractions.length - (int) Arrays.stream(fractions).distinct().count();
    }

    private Section readDamping() {
        int entry = lines.require("damp_type", "damp_flag");
        int type = lines.integer(entry, 0, MODAL);
        if (type == MODAL) {
            throw lines.get(entry, "damp_type")
                    .error("modal damping (damp_type = 2) is not supported; use stiffness-proportional damping (1)"
                            + " or none (0)");
        }
        String what = "the damping coefficients mu1 to mu6";
        next = lines.nextNumbers(entry + 1, what);
        Line line = lines.get(next++, what);
        double[] mu = line.numbers(6, what);
        Section section = Section.rigid();
        for (Strain strain : type == 0 ? new Strain[0] : Strain.values()) {
            int column = SOURCE[strain.row()];
            if (mu[column] < 0) {
                throw line.error("mu" + (column + 1) + " must not be negative, but is " + Numbers.brief(mu[column]));
            }
            section = section.damping(strain, mu[column]);
        }
        // The modal block of version 5 is a count and one line of ratios, which may lack its label.
        int modes = lines.find("n_modes");
        if (modes >= 0) {
            next = lines.get(modes + 1, "the stations").startsWith("--") ? modes + 1 : modes + 2;
        }
        next = lines.nextNumbers(next, "the stations");
        return section;
    }

    private void readFraction(int index, String station) {
        Line line = lines.get(next++, station);
        double eta = line.numbers(1, "the span fraction of " + station)[0];
        boolean last = index == fractions.length - 1;
        if (index == 0 ? eta != 0 : last ? Math.abs(eta - 1) > 1e-6 : (eta < fractions[index - 1] || eta > 1)) {
            throw line.error(
                    "span fractions must rise from 0 to 1, but that of " + station + " is " + Numbers.brief(eta));
        }
        fractions[index] = last ? 1 : eta;
    }

    private Section readMatrix(String what, boolean definite, Function<DMatrixRMaj, Section> apply) {
        int first = next;
        DMatrixRMaj matrix = new DMatrixRMaj(6, 6);
        double[][] rows = new double[6][];
        for (int i = 0; i < 6; i++) {
            String row = "row " + (i + 1) + " of " + what;
            Line line = lines.get(next++, row);
            rows[i] = line.numbers(6, row);
            if (rows[i][i] < 0 || (definite && rows[i][i] == 0)) {
                throw line.error(what + (definite ? " is not positive definite" : " has a negative mass or inertia")
                        + ": its diagonal entry in row " + (i + 1) + " is " + Numbers.brief(rows[i][i]));
            }
            for (int j = 0; j < i; j++) {
                if (Symmetry.differ(rows[i][j], rows[j][i], rows[i][i], rows[j][j], 1e-4)) {
                    throw line.error(what + " is not symmetric: row " + (i + 1) + ", column " + (j + 1) + " has "
                            + Numbers.brief(rows[i][j]) + " but its mirror has " + Numbers.brief(rows[j][i]));
                }
            }
        }
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                matrix.set(i, j, SIGN[i] * SIGN[j] * (rows[SOURCE[i]][SOURCE[j]] + rows[SOURCE[j]][SOURCE[i]]) / 2);
            }
        }
        try {
            return apply.apply(matrix);
        } catch (IllegalArgumentException e) {
            throw lines.get(first, what).error(what + " is impossible. " + e.getMessage());
        }
    }
}
