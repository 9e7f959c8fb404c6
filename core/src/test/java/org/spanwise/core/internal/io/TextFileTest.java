package org.spanwise.core.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.InputException;
import org.spanwise.testing.ReaderCheck;

class TextFileTest {
    @TempDir
    Path folder;

    static void assertRefused(String part, Executable reading) {
        String message = assertThrows(InputException.class, reading).getMessage();
        assertTrue(message.contains(part), message);
    }

    private static Line line(String text) {
        return new Line(Path.of("file"), 7, text);
    }

    @Test
    void textSurvivesEveryEncoding() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "Flügel  30°\n-1.5e+3  \"a b\"\n");
        ReaderCheck.of(
                        file,
                        folder,
                        path -> TextFile.lines(path).stream()
                                .flatMap(line -> line.tokens().stream())
                                .map(token -> Decimal.isNumber(token)
                                        ? "" + Decimal.parse(token)
                                        : token.toLowerCase(Locale.ROOT))
                                .toList())
                .resaved();
    }

    @Test
    void linesAreCountedAcrossBuffersAndMixedLineEnds() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "a\r\nb\rc\n\r\r\n".repeat(20_000) + "end");
        List<Line> lines = TextFile.lines(file);
        assertEquals(80_001, lines.size());
        assertEquals("end", lines.get(80_000).text());
        assertEquals(80_001, lines.get(80_000).lineNumber());
    }

    @Test
    void whatIsNotTextIsRefusedByName() throws IOException {
        Path file = folder.resolve("a.txt");
        assertRefused("no such file", () -> TextFile.lines(file));
        assertRefused("folder", () -> TextFile.lines(folder));
        Files.write(file, new byte[0]);
        assertRefused("empty", () -> TextFile.lines(file));
        Files.write(file, new byte[] {'a', '\n', 'b', 1, 2});
        assertRefused("line 2: the file holds binary", () -> TextFile.lines(file));
        assertRefused("limit", () -> TextFile.open(file, 4));
        Files.write(file, new byte[] {'P', 'K', 3, 4});
        assertRefused("workbook", () -> TextFile.lines(file));
        Files.writeString(file, "1\n! note\n");
        try (TextFile text = TextFile.open(file, 100)) {
            assertEquals(1, text.expect("the count", "!").integer(0, "the count", 1, 9));
            assertRefused("line 2: the file ends before row 1", () -> text.expect("row 1", "!"));
        }
    }

    @Test
    void numbersAreDecimalAndFinite() {
        assertArrayEquals(
                new double[] {1500, 1.5e-100, 0.5, -2, 2e3},
                line("1.5D+03 1.5-100 .5, -2. +2E3 words").numbers(5, "row"));
        for (String text :
                List.of("NaN", "Infinity", "0x10", "1f", "1d", "1e999", "10-20", "", ".", "-", "1e", "1.2.3")) {
            assertFalse(Decimal.isNumber(text), text);
        }
        assertRefused("line 7: rows must be a whole number", () -> line("1e9").integer(0, "rows", 1, 1000));
        assertRefused("has 2 and then \"x\"", () -> line("1 2 x").numbers(3, "row"));
    }

    @Test
    void commasAreDecimalOnlyWhereTheLineLeavesNoDoubt() {
        assertEquals(List.of("1.5", "2", "-3.25e2"), line("1,5;2;-3,25e2").tokens());
        assertEquals(List.of("1", "5", "2", "3"), line("1,5, 2,3").tokens());
        assertEquals(List.of("1", "5", "2.5"), line("1,5 2.5").tokens());
        assertEquals(List.of("1", "5"), line("1,5").tokens());
        assertArrayEquals(new double[] {1.5}, line("1,5").numbers(1, "value"));
        assertArrayEquals(new double[] {1, 49}, line("1,49 - member; points").numbers(2, "member"));
    }

    /** The JDK's parser is the reference. */
    @Property(seed = "1", tries = 2000)
    void parsingRoundsCorrectly(
            @ForAll long digits,
            @ForAll @IntRange(max = 60) int shift,
            @ForAll @IntRange(min = -40, max = 40) int power) {
        String text = (digits >> shift) + "." + shift + "e" + power;
        assertEquals(Double.parseDouble(text), Decimal.parse(text), text);
    }

    @Test
    void failedWriteLeavesTheEarlierFileWhole() throws IOException {
        Path file = folder.resolve("new/folder/a.txt");
        AtomicFile.writeText(file, out -> out.write("first"));
        UncheckedIOException failure = assertThrows(
                UncheckedIOException.class,
                () -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("disk full");
                }));
        assertEquals("Cannot write " + file + ": disk full", failure.getMessage());
        assertEquals("first", Files.readString(file));
        try (Stream<Path> files = Files.list(file.getParent())) {
            assertEquals(List.of(file), files.toList());
        }
        assertThrows(UncheckedIOException.class, () -> AtomicFile.write(folder, out -> out.write(1)));
    }
}
