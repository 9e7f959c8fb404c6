package org.spanwise.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.report.internal.Axis;
import org.spanwise.report.internal.Drawing;
import org.spanwise.report.internal.Drawing.Content;
import org.spanwise.report.internal.HeatMap;
import org.spanwise.report.internal.Series;
import org.spanwise.report.internal.Series.Style;

/**
 * An immutable two-dimensional plot, for a {@link Report} or an SVG file of its own.
 *
 * <p>Series of one name share a colour and a legend entry, and an empty name has no entry. NaN leaves a gap. Points
 * that are infinite, or not positive on a logarithmic axis, are left out and counted under the plot. A long series is
 * thinned to what its pixels show, keeping every peak.
 */
public final class Plot {
    private final Content content;

    private Plot(Content content) {
        if (content.equalAspect() && content.x().log() != content.y().log()) {
            throw new IllegalArgumentException("equal aspect needs both axes linear or both logarithmic");
        }
        this.content = content;
    }

    /** Returns an empty plot. */
    public static Plot titled(String title) {
        return new Plot(new Content(title, Axis.PLAIN, Axis.PLAIN, false, List.of(), null, List.of()));
    }

    /** Returns recorded outputs against time on one pair of axes: those named, or all if none is. It bears the run's cautions. */
    public static Plot of(History run, Output... outputs) {
        List<Output> shown = outputs.length == 0 ? run.outputs() : List.of(outputs);
        String names = shown.stream().map(Output::name).collect(Collectors.joining(", "));
        Plot plot = new Plot(new Content(names, Axis.PLAIN, Axis.PLAIN, false, List.of(), null, run.cautions()))
                .axes("time (s)", shown.size() == 1 ? names : "");
        for (Output output : shown) {
            plot = plot.line(shown.size() == 1 ? "" : output.name(), run.times(), run.values(output));
        }
        return plot;
    }

    /** Labels the axes, as in {@code axes("time (s)", "height (m)")}. */
    public Plot axes(String x, String y) {
        return axes(content.x().labelled(x), content.y().labelled(y));
    }

    private Plot axes(Axis x, Axis y) {
        return new Plot(new Content(
                content.title(), x, y, content.equalAspect(), content.series(), content.heat(), cautions()));
    }

    /** Adds a solid line through the points, in their order. */
    public Plot line(String name, double[] x, double[] y) {
        return add(new Series(name, Style.LINE, x, y));
    }

    /** Adds a dashed line. */
    public Plot dashed(String name, double[] x, double[] y) {
        return add(new Series(name, Style.DASHED, x, y));
    }

    /** Adds a dot at each point. */
    public Plot markers(String name, double[] x, double[] y) {
        return add(new Series(name, Style.MARKERS, x, y));
    }

    /** Adds a faint line that is named in place and does not widen the axes, such as a limit or a per-rev line. */
    public Plot guide(String name, double[] x, double[] y) {
        return add(new Series(name, Style.GUIDE, x, y));
    }

    /** Colours the background by {@code values[i][j]} at {@code x[i]}, {@code y[j]}, which must both increase. */
    public Plot heatMap(String label, double[] x, double[] y, double[][] values) {
        HeatMap heat = new HeatMap(label, x, y, values);
        return new Plot(new Content(
                content.title(), content.x(), content.y(), content.equalAspect(), content.series(), heat, cautions()));
    }

    /** Makes the horizontal axis logarithmic. */
    public Plot logX() {
        return axes(content.x().logarithmic(), content.y());
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logY() {
        return axes(content.x(), content.y().logarithmic());
    }

    /** Fixes the limits of the horizontal axis. */
    public Plot xRange(double least, double most) {
        return axes(content.x().between(least, most), content.y());
    }

    /** Fixes the limits of the vertical axis. */
    public Plot yRange(double least, double most) {
        return axes(content.x(), content.y().between(least, most));
    }

    /** Widens one axis until both have the same scale, so that shapes are true. */
    public Plot equalAspect() {
        return new Plot(new Content(
                content.title(), content.x(), content.y(), true, content.series(), content.heat(), cautions()));
    }

    /** Writes the plot as an SVG file, creating folders as needed. A failure leaves any earlier file whole. */
    public void write(Path file) {
        AtomicFile.writeText(file, out -> out.write(Drawing.of(content, true)));
    }

    @Override
    public String toString() {
        return "Plot \"" + content.title() + "\" of " + content.series().size() + " series";
    }

    List<Caution> cautions() {
        return content.cautions();
    }

    String html() {
        return "<figure>" + Drawing.of(content, false) + "</figure>\n";
    }

    private Plot add(Series series) {
        List<Series> all = new ArrayList<>(content.series());
        all.add(series);
        return new Plot(new Content(
                content.title(), content.x(), content.y(), content.equalAspect(), all, content.heat(), cautions()));
    }
}
