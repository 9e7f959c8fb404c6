package org.spanwise.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.spanwise.core.internal.Require;

/** Values on a rectangular grid, drawn as coloured cells around the grid's points. */
public final class HeatMap {
    static final int LEVELS = 64;

    /** From dark to light, so that the order survives grey printing. */
    private static final int[][] RAMP = {{48, 24, 100}, {44, 96, 158}, {30, 156, 146}, {128, 204, 88}, {252, 232, 76}};

    final String label;
    final double[] xEdges;
    final double[] yEdges;
    final Scale colours;
    private final double[][] values;

    public HeatMap(String label, double[] x, double[] y, double[][] values) {
        if (values.length != x.length) {
            throw new IllegalArgumentException(
                    "values must have a row for each of " + x.length + " x values, but has " + values.length);
        }
        this.label = label;
        this.xEdges = edges("x", x);
        this.yEdges = edges("y", y);
        this.values = new double[x.length][];
        Arrays.setAll(
                this.values,
                i -> Require.length("values[" + i + "]", values[i], y.length).clone());
        this.colours =
                Scale.covering(Axis.PLAIN, List.of(this.values), 0, false).over(LEVELS);
    }

    static String colour(int level) {
        double place = (level + 0.5) / LEVELS * (RAMP.length - 1);
        int below = (int) place;
        int rgb = 0;
        for (int i = 0; i < 3; i++) {
            rgb = rgb << 8 | (int) (RAMP[below][i] + (place - below) * (RAMP[below + 1][i] - RAMP[below][i]));
        }
        return String.format(Locale.ROOT, "#%06x", rgb);
    }

    /** Draws one path a colour. Cells narrower than a pixel drop out, and equal neighbours merge. */
    void draw(StringBuilder svg, Scale across, Scale up) {
        Map<Integer, StringBuilder> paths = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            int left = snap(across, xEdges[i]);
            int width = snap(across, xEdges[i + 1]) - left;
            int j = 0;
            while (width > 0 && j < values[i].length) {
                int level = level(values[i][j]);
                int bottom = snap(up, yEdges[j]);
                while (j < values[i].length && level(values[i][j]) == level) {
                    j++;
                }
                int height = snap(up, yEdges[j]) - bottom;
                if (level >= 0 && height != 0) {
                    paths.computeIfAbsent(level, key -> new StringBuilder())
                            .append("M" + left + " " + bottom + "h" + width + "v" + height + "h-" + width + "z");
                }
            }
        }
        paths.forEach((level, path) ->
                svg.append("<path shape-rendering=\"crispEdges\" fill=\"" + colour(level) + "\" d=\"" + path + "\"/>"));
    }

    private int level(double value) {
        return colours.admits(value) ? Math.min(LEVELS - 1, (int) colours.pixel(value)) : -1;
    }

    private static int snap(Scale scale, double edge) {
        double pixel = scale.admits(edge) ? scale.pixel(edge) : scale.upward() ? scale.length() : 0;
        return (int) Math.round(Math.max(0, Math.min(scale.length(), pixel)));
    }

    private static double[] edges(String name, double[] centres) {
        int count = Require.atLeast("the number of " + name + " values", Require.finite(name, centres).length, 1);
        double[] edges = new double[count + 1];
        for (int i = 1; i < count; i++) {
            Require.positive("the step to " + name + "[" + i + "]", centres[i] - centres[i - 1]);
            edges[i] = (centres[i - 1] + centres[i]) / 2;
        }
        edges[0] = count == 1 ? centres[0] - 0.5 : 2 * centres[0] - edges[1];
        edges[count] = 2 * centres[count - 1] - edges[count - 1];
        return edges;
    }
}
