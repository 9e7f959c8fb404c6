package org.spanwise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class PlotTest {
    private static final Plot PLOT = Plot.titled("Plot");

    @TempDir
    Path folder;

    private Element drawn(Plot plot) {
        plot.write(folder.resolve("plot.svg"));
        return Xml.read(folder.resolve("plot.svg"));
    }

    private static String curve(Element svg) {
        return Xml.all(svg, "path").stream()
                .filter(path -> path.getAttribute("class").startsWith("series"))
                .findFirst()
                .orElseThrow()
                .getAttribute("d");
    }

    private static double[] pixels(Element svg, int axis) {
        return Arrays.stream(curve(svg).substring(1).split("[ML]"))
                .mapToDouble(point -> Double.parseDouble(point.split(" ", 2)[axis]))
                .toArray();
    }

    private static double[] of(double... values) {
        return values;
    }

    @Test
    void pointsLieOnTheTicksThatNameThem() {
        Element svg =
                drawn(PLOT.line("", of(0.1, 0.3, 0.7), of(1e-6, 1e-4, 0.01)).logY());
        List<Element> labels = Xml.all(svg, "text");
        List<String> texts = Xml.texts(svg, "text");
        assertEquals(Double.parseDouble(labels.get(texts.indexOf("0.3")).getAttribute("x")), pixels(svg, 0)[1]);
        assertEquals(Double.parseDouble(labels.get(texts.indexOf("0.0001")).getAttribute("y")) - 4, pixels(svg, 1)[1]);
        assertTrue(pixels(svg, 1)[0] > pixels(svg, 1)[2], "larger values are higher");
    }

    @Test
    void thinningKeepsSingleSamplePeaks() {
        double[] time = IntStream.range(0, 300_000).asDoubleStream().toArray();
        double[] signal = Arrays.stream(time).map(Math::sin).toArray();
        signal[123_457] = 5;
        signal[123_458] = -4;
        double[] heights = pixels(drawn(PLOT.line("", time, signal).yRange(-5, 5)), 1);
        DoubleSummaryStatistics range = Arrays.stream(heights).summaryStatistics();
        assertTrue(heights.length < 2600);
        assertEquals(0, range.getMin());
        assertEquals(0.9 * 300, range.getMax());
    }

    @Test
    void equalAspectKeepsASquareSquare() {
        Element svg = drawn(PLOT.line("", of(0, 2, 2), of(5, 5, 7)).equalAspect());
        assertEquals(pixels(svg, 0)[1] - pixels(svg, 0)[0], pixels(svg, 1)[1] - pixels(svg, 1)[2], 0.2);
    }

    @Test
    void gapsBreakTheLineAndLostPointsAreCounted() {
        Element svg = drawn(PLOT.line("", of(0, 1, 2, 3, 4, 5), of(1, 2, Double.NaN, 3, 4, 0))
                .logY());
        assertEquals(2, curve(svg).chars().filter(c -> c == 'M').count());
        assertTrue(svg.getTextContent().contains("log axis): 1"));
    }

    @Test
    void heatMapPutsItsFirstIndexAcross() {
        double[][] values = {{Double.NaN, Double.NaN}, {1, Double.NaN}};
        Element cell = Xml.all(
                        Xml.all(drawn(PLOT.heatMap("z", of(0, 1), of(0, 1), values)), "svg")
                                .get(0),
                        "path")
                .get(0);
        assertTrue(cell.getAttribute("d").matches("M2\\d\\d 300h2\\d\\dv-150h-2\\d\\dz"), cell.getAttribute("d"));
    }

    @Property(seed = "1", tries = 300)
    void anyRangeGetsFiniteCoordinatesAndTicks(
            @ForAll @IntRange(min = -320, max = 300) int size,
            @ForAll @IntRange(max = 18) int flatness,
            @ForAll boolean log) {
        double base = Math.pow(10, size);
        double[] values = of(base, base * (1 + Math.pow(10, 2 - flatness)));
        Plot plot = PLOT.line("a", values, values).markers("b", values, values);
        String html = (log ? plot.logX().logY() : plot).html();
        assertFalse(html.contains("NaN") || html.contains("Infinity"), html);
        assertTrue(html.split("text-anchor=\"end\"", -1).length > 2, html);
    }

    @Test
    void mistakesAreNamed() {
        assertEquals(
                "series \"a\" has 2 x values but 1 y values",
                assertThrows(IllegalArgumentException.class, () -> PLOT.line("a", of(1, 2), of(1)))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> PLOT.xRange(0, 1).logX());
        assertThrows(IllegalArgumentException.class, () -> PLOT.yRange(1, 1));
        assertThrows(IllegalArgumentException.class, () -> PLOT.heatMap("z", of(1, 0), of(0), new double[2][1]));
    }
}
