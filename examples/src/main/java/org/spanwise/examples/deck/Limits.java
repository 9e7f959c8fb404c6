package org.spanwise.examples.deck;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.core.study.Outcome;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.StudyResults;
import org.spanwise.core.study.Trial;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** The operating limits of the helicopter: a study of the mission over wave height and wind, in a few seas of each. */
public final class Limits {
    private static final String WAVES = "significant wave height (m)";
    private static final String WIND = "wind (m/s)";
    private static final String SEA = "sea";
    private static final List<String> RESULTS =
            List.of("not held", "landing miss (m)", "peak foot load (N)", "peak clamp load (N)");

    private Limits() {}

    /** Returns the study. Every point of the map meets the same seas, scaled, so that neighbours can be compared. */
    public static Study study(double[] waveHeights, double[] winds, int seas) {
        return Study.of(RESULTS.toArray(String[]::new))
                .sweep(WAVES, waveHeights)
                .sweep(WIND, winds)
                .sweep(SEA, IntStream.rangeClosed(1, seas).asDoubleStream().toArray());
    }

    /** Flies one trial of the study, up to the release of the clamps. */
    public static double[] fly(Trial trial) {
        Ship ship = Ship.inSeaway(trial.value(WAVES), trial.value(WIND), Math.round(trial.value(SEA)));
        Verdict verdict = Landing.secured(Design.STANDARD, ship).verdict(Mission.RELEASE);
        return new double[] {verdict.held() ? 0 : 1, verdict.miss(), verdict.footLoad(), verdict.clampLoad()};
    }

    /** Returns the number of missions in which the helicopter was held. */
    public static long held(StudyResults results) {
        return Arrays.stream(results.values(RESULTS.get(0)))
                .filter(lost -> lost == 0)
                .count();
    }

    /** Returns a map of the worst of each result over the seas. A point at which a trial failed is left blank. */
    public static Report maps(StudyResults results) {
        double[] heights = Arrays.stream(results.values(WAVES)).distinct().toArray();
        double[] winds = Arrays.stream(results.values(WIND)).distinct().toArray();
        int seas = results.outcomes().size() / (heights.length * winds.length);
        Report report = Report.titled("Deck-landing limits")
                .text(
                        "The worst over " + seas
                                + " seas at each point. Sea states 4, 5 and 6 end at wave heights of 2.5, 4"
                                + " and 6 m. \"Not held\" is 1 where the helicopter missed the platform, tipped, or moved in the clamps.");
        for (String name : RESULTS) {
            double[] values = results.values(name);
            double[][] worst = new double[heights.length][winds.length];
            for (int i = 0; i < values.length; i++) {
                double[] row = worst[i / seas / winds.length];
                row[i / seas % winds.length] = Math.max(row[i / seas % winds.length], values[i]);
            }
            report = report.plot(Plot.titled(name).axes(WAVES, WIND).heatMap(name, heights, winds, worst));
        }
        for (Outcome failed : results.failures()) {
            report = report.text(
                    "Trial " + failed.index() + " failed: " + failed.failure().orElseThrow());
        }
        return report;
    }
}
