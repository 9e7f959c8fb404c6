package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.InputDeck;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.NamedFile;

/** What a BeamDyn primary file says of the blade: its key points, and where its sections are. */
final class BeamDynPrimary {
    private static final int MOST_KEY_POINTS = 10_000;

    /** Besides those read here, these set BeamDyn's own numerics, start-up and output. */
    private static final Set<String> KNOWN =
            Set.of(("echo analysis_type quasistaticinit rhoinf quadrature refine n_fact"
                            + " dtbeam load_retries nrmax stop_tol tngt_stf_fd tngt_stf_comp tngt_stf_pert tngt_stf_difftol"
                            + " rotstates relstates member_total kp_total order_elem bldfile usepitchact pitchj pitchk pitchc")
                    .split(" "));

    /** A point of the reference line in the file's axes, with its twist in degrees. */
    record KeyPoint(Line line, double x, double y, double z, double twist) {}

    /** The key points of each member. Neighbours share an end. */
    final List<List<KeyPoint>> members = new ArrayList<>();

    final Path bladeFile;

    BeamDynPrimary(Path file) {
        InputDeck lines = InputDeck.read(file);
        if (lines.find("member_total") < 0 && lines.find("station_total") >= 0) {
            throw new InputException(file, 0, "this is a blade file; give the primary file, which names it as BldFile");
        }
        if (lines.find("member_total") < 0 && lines.find("InputFile") >= 0) {
            throw new InputException(
                    file, 0, "this is a driver file; give the primary file that it names as InputFile");
        }
        readKeyPoints(lines);
        int actuator = lines.find("UsePitchAct");
        if (actuator >= 0 && lines.flag(actuator)) {
            throw lines.get(actuator, "UsePitchAct")
                    .error("UsePitchAct (the pitch actuator) is not supported; set it to False and mount the blade"
                            + " on a hinge with that inertia, stiffness and damping");
        }
        int named = lines.require("BldFile");
        int outputs = lines.find("SumPrint");
        lines.refuseUnknown(lines.find("Echo") + 1, outputs < 0 ? named : outputs, KNOWN);
        bladeFile = NamedFile.beside(file, lines.get(named, "BldFile"), "BldFile");
    }

    private void readKeyPoints(InputDeck lines) {
        int[] counts = new int[lines.integer(lines.require("member_total"), 1, MOST_KEY_POINTS)];
        int declared = lines.require("kp_total");
        int total = lines.integer(declared, 2, MOST_KEY_POINTS);
        int next = declared + 1;
        int sum = 1;
        for (int i = 0; i < counts.length; i++) {
            String what = "the line of member " + (i + 1);
            Line line = lines.get(next++, what);
            double[] pair = line.numbers(2, what);
            if (pair[0] != i + 1 || pair[1] != (int) pair[1] || pair[1] < 2 || pair[1] > total) {
                throw line.error(what + " must give " + (i + 1) + " and from 2 to kp_total = " + total + " key points");
            }
            counts[i] = (int) pair[1];
            sum += counts[i] - 1;
        }
        if (sum != total) {
            throw lines.get(declared, "kp_total")
                    .error("kp_total is " + total + ", but the members have " + sum + " distinct key points");
        }
        next = lines.nextNumbers(next, "the key points");
        List<KeyPoint> points = new ArrayList<>();
        for (int i = 0; i < total; i++) {
            String what = "key point " + (i + 1) + " of " + total;
            Line line = lines.get(next++, what);
            double[] row = line.numbers(4, what);
            if (i == 0 && Math.abs(row[0]) + Math.abs(row[1]) + Math.abs(row[2]) > 1e-9) {
                throw line.error("the first key point must be at the origin");
            }
            if (i > 0 && !(row[2] > points.get(i - 1).z)) {
                throw line.error("kp_zr must increase from one key point to the next");
            }
            points.add(new KeyPoint(line, row[0], row[1], row[2], row[3]));
        }
        Line after = lines.get(next, "giving BldFile");
        if (after.leadingNumbers() > 1) {
            throw after.error("there are more key points than kp_total = " + total);
        }
        int first = 0;
        for (int count : counts) {
            members.add(points.subList(first, first + count));
            first += count - 1;
        }
    }
}
