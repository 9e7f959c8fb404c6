package org.spanwise.report.internal;

import static org.spanwise.report.internal.Markup.escape;
import static org.spanwise.report.internal.Markup.pixels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Caution;
import org.spanwise.report.internal.Scale.Tick;
import org.spanwise.report.internal.Series.Style;

/** Lays a plot out and draws it as SVG. */
public final class Drawing {
    private static final int WIDTH = 640;
    private static final int TOP = 44;
    private static final int HEIGHT = 300;
    private static final int ROW = 19;
    private static final int MOST_KEYS = 24;
    private static final double CHARACTER = 7.2;

    /** All that a plot shows. */
    public record Content(
            String title,
            Axis x,
            Axis y,
            boolean equalAspect,
            List<Series> series,
            @Nullable HeatMap heat,
            List<Caution> cautions) {}

    private final Content content;
    private final StringBuilder svg = new StringBuilder();
    private final Map<String, Integer> colours = new HashMap<>();
    private Scale across;
    private Scale up;
    private int left;

    private Drawing(Content content) {
        this.content = content;
        List<double[]> xs = new ArrayList<>();
        List<double[]> ys = new ArrayList<>();
        boolean onlyGuides = content.heat == null && content.series.stream().allMatch(s -> s.style == Style.GUIDE);
        for (Series series : content.series) {
            if (series.style != Style.GUIDE || onlyGuides) {
                xs.add(series.x);
                ys.add(series.y);
            }
        }
        if (content.heat != null) {
            xs.add(content.heat.xEdges);
            ys.add(content.heat.yEdges);
        }
        boolean roomy = content.equalAspect || content.series.stream().anyMatch(s -> s.style == Style.MARKERS);
        double margin = content.heat == null ? 0.05 : 0;
        Scale tightX = Scale.covering(content.x, xs, roomy ? margin / 2 : 0, false);
        Scale tightY = Scale.covering(content.y, ys, margin, true).over(HEIGHT);
        across = tightX;
        up = tightY;
        // The labels set the margin, which under equal scales changes the labels; twice round settles it.
        for (int pass = 0; pass < 2; pass++) {
            left = Math.max(64, 36 + labelWidth(up));
            int right = content.heat == null ? 26 : 66 + labelWidth(content.heat.colours.over(HEIGHT));
            across = tightX.over(WIDTH - left - right);
            if (content.equalAspect) {
                double units = Math.max(across.unitsPerPixel(), tightY.unitsPerPixel());
                across = across.at(units);
                up = tightY.at(units);
            }
        }
    }

    /** Returns the svg element. One that stands alone carries its own style sheet. */
    public static String of(Content content, boolean alone) {
        return new Drawing(content).draw(alone);
    }

    private String draw(boolean alone) {
        text(16, 27, "class=\"title\"", content.title);
        svg.append("<g transform=\"translate(" + left + " " + TOP + ")\">");
        axes();
        svg.append("<svg width=\"" + pixels(across.length()) + "\" height=\"" + HEIGHT + "\">");
        if (content.heat != null) {
            content.heat.draw(svg, across, up);
        }
        content.series.forEach(this::series);
        svg.append("</svg><path class=\"frame\" d=\"M0 0H" + pixels(across.length()) + "V" + HEIGHT + "H0z\"/>");
        if (content.heat != null) {
            colourBar(content.heat);
        }
        svg.append("</g>");
        int height = legend(TOP + HEIGHT + 44) + 14;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" role=\"img\" aria-label=\""
                + escape(content.title) + "\" viewBox=\"0 0 " + WIDTH + " " + height + "\""
                + (alone
                        ? " width=\"" + WIDTH + "\" height=\"" + height + "\"><style>" + Styles.PLOT + "</style>"
                        : ">")
                + "<rect class=\"paper\" width=\"100%\" height=\"100%\"/>" + svg + "</svg>\n";
    }

    private void axes() {
        for (Tick tick : across.ticks(Math.max(75, 1.6 * labelWidth(across)))) {
            grid(tick, "M" + pixels(across.pixel(tick.value())) + " 0v" + HEIGHT);
            text(across.pixel(tick.value()), HEIGHT + 18, "text-anchor=\"middle\"", label(tick));
        }
        for (Tick tick : up.ticks(50)) {
            grid(tick, "M0 " + pixels(up.pixel(tick.value())) + "h" + pixels(across.length()));
            text(-7, up.pixel(tick.value()) + 4, "text-anchor=\"end\"", label(tick));
        }
        text(across.length() / 2, HEIGHT + 40, "text-anchor=\"middle\"", content.x.label());
        sideways(22 - left, content.y.label());
    }

    private void grid(Tick tick, String path) {
        svg.append("<path class=\"grid" + (tick.label().isEmpty() ? " minor" : "") + "\" d=\"" + path + "\"/>");
    }

    private void series(Series series) {
        String path = series.path(across, up);
        boolean dense = series.style == Style.MARKERS ? series.x.length > 400 : path.length() > 20_000;
        svg.append("<path class=\"" + css(series) + (dense ? " dense" : "") + "\" d=\"" + path + "\"><title>"
                + escape(series.name) + "</title></path>");
        for (int i = series.x.length - 1; series.style == Style.GUIDE && i >= 0; i--) {
            if (nameGuide(series, i)) {
                break;
            }
        }
    }

    /** Names a guide where the segment that ends at this point is last inside the frame, if it ever is. */
    private boolean nameGuide(Series guide, int end) {
        int start = Math.max(0, end - 1);
        int steps = guide.x.length > 100 ? 1 : 1000;
        for (int step = 0; step <= steps; step++) {
            double t = step / (double) steps;
            double x = (1 - t) * across.pixel(guide.x[end]) + t * across.pixel(guide.x[start]);
            double y = (1 - t) * up.pixel(guide.y[end]) + t * up.pixel(guide.y[start]);
            if (x >= 0 && x <= across.length() + 0.5 && y >= 0 && y <= HEIGHT + 0.5) {
                double anchor = Math.max(x - 5, CHARACTER * guide.name.length());
                text(anchor, Math.max(12, y - 4), "class=\"note\" text-anchor=\"end\"", guide.name);
                return true;
            }
        }
        return false;
    }

    private String css(Series series) {
        if (series.style == Style.GUIDE) {
            return "series guide";
        }
        colours.putIfAbsent(series.name, colours.size());
        return "series c" + colours.getOrDefault(series.name, 0) % Styles.COLOURS + series.style.css;
    }

    private void colourBar(HeatMap heat) {
        double x = across.length() + 14;
        for (int level = 0; level < HeatMap.LEVELS; level++) {
            svg.append("<path shape-rendering=\"crispEdges\" fill=\"" + HeatMap.colour(level) + "\" d=\"M" + pixels(x)
                    + " 0h14V" + pixels(HEIGHT * (1 - level / (double) HeatMap.LEVELS)) + "h-14z\"/>");
        }
        Scale bar = heat.colours.over(HEIGHT);
        for (Tick tick : bar.ticks(50)) {
            text(x + 19, HEIGHT - bar.pixel(tick.value()) + 4, "", label(tick));
        }
        sideways(WIDTH - left - 12, heat.label);
    }

    /** Draws the keys and notes in rows below this baseline, and returns the last baseline used. */
    private int legend(int baseline) {
        Map<String, Double> placed = new HashMap<>();
        Map<String, Integer> rows = new HashMap<>();
        int y = baseline;
        double x = WIDTH;
        for (Series series : content.series) {
            if (series.style == Style.GUIDE || series.name.isEmpty()) {
                continue;
            }
            if (!placed.containsKey(series.name)) {
                if (placed.size() == MOST_KEYS) {
                    continue;
                }
                double width = 44 + CHARACTER * series.name.length();
                if (x + width > WIDTH) {
                    x = left;
                    y += ROW;
                }
                placed.put(series.name, x);
                rows.put(series.name, y);
                text(x + 30, y, "", series.name);
                x += width;
            }
            boolean dot = series.style == Style.MARKERS;
            svg.append("<path class=\"" + css(series) + "\" d=\"M"
                    + pixels(placed.getOrDefault(series.name, x) + (dot ? 12 : 0)) + " "
                    + (rows.getOrDefault(series.name, y) - 4) + (dot ? "h0" : "h24") + "\"/>");
        }
        int lost =
                content.series.stream().mapToInt(s -> s.undrawable(across, up)).sum();
        if (lost > 0) {
            y += ROW;
            text(left, y, "class=\"note\"", "Points not drawn (infinite, or not positive on a log axis): " + lost);
        }
        for (Caution caution : content.cautions) {
            y += ROW;
            String note = "Caution in '" + caution.part() + "': " + caution.subject();
            text(left, y, "class=\"caution\"", note);
        }
        return y;
    }

    private void sideways(double x, String label) {
        text(-HEIGHT / 2.0, x, "transform=\"rotate(-90)\" text-anchor=\"middle\"", label);
    }

    private void text(double x, double y, String attributes, String text) {
        if (!text.isEmpty()) {
            svg.append("<text x=\"" + pixels(x) + "\" y=\"" + pixels(y) + "\" " + attributes + ">" + escape(text)
                    + "</text>");
        }
    }

    private static String label(Tick tick) {
        return tick.label().replace('-', '−');
    }

    private static int labelWidth(Scale scale) {
        return (int) (CHARACTER
                * scale.ticks(50).stream()
                        .mapToInt(tick -> tick.label().length())
                        .max()
                        .orElse(0));
    }
}
