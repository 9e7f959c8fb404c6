package org.spanwise.beam.internal.exchange;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.Line;
import org.spanwise.core.internal.io.TextFile;

/** Numbers are told apart by their form and not by their width, since they may touch and the stated width may be wrong. */
final class Op4Text implements Op4Source {
    private static final Pattern HEADER =
            Pattern.compile("\\s*(\\d{1,9})(\\s+-?\\d{1,9}|-\\d{1,9})\\s+(\\d{1,2})\\s+([1-4])\\s*(\\S{1,8}).*");
    private static final Pattern REAL =
            Pattern.compile("\\s*+([-+]?\\d*+\\.\\d*+(?:[EeDd][-+]?\\d{1,3}?|[-+]\\d{3})?)(?=$|[\\s+-]|\\d\\.)");

    private final TextFile file;

    Op4Text(Path path) {
        file = TextFile.open(path, Stored.MOST_BYTES);
    }

    @Override
    public @Nullable Header header() {
        Line line = file.nextContent();
        if (line == null) {
            return null;
        }
        Matcher parts = HEADER.matcher(line.text());
        if (!parts.matches()) {
            throw line.error("expected an OUTPUT4 header (columns, rows, form, type, name), but found "
                    + Line.quote(line.text()));
        }
        int[] numbers = IntStream.rangeClosed(1, 4)
                .map(k -> Integer.parseInt(parts.group(k).strip()))
                .toArray();
        return new Header(parts.group(5), numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    @Override
    public int[] column() {
        return integers(3);
    }

    @Override
    public int[] integers(int count) {
        String what = count == 3 ? "the header of a column" : "the header of a string";
        Line line = file.expect(what);
        if (line.size() != count || line.text().contains(".")) {
            throw line.error(
                    "expected " + what + ", of " + count + " whole numbers, but found " + Line.quote(line.text()));
        }
        return IntStream.range(0, count)
                .map(k -> line.integer(k, what, 0, Integer.MAX_VALUE))
                .toArray();
    }

    @Override
    public double[] values(int words, int type, boolean dense) {
        int expected = dense || type % 2 == 1 ? words : words / 2;
        DoubleStream.Builder values = DoubleStream.builder();
        for (int count = 0; count < expected; ) {
            Line line = file.expect("the " + expected + " values of a column");
            String text = line.text().stripTrailing();
            Matcher number = REAL.matcher(text);
            for (int at = 0; at < text.length(); at = number.end()) {
                if (++count > expected || !number.region(at, text.length()).lookingAt()) {
                    throw line.error("expected " + expected + " values in a row, but as value " + count + " found "
                            + Line.quote(text.substring(at).strip()));
                }
                values.add(line.parse(number.group(1), "a value"));
            }
        }
        return values.build().toArray();
    }

    @Override
    public void endMatrix() {
        file.expect("the value that ends a matrix");
    }

    @Override
    public InputException error(String problem) {
        return file.error(problem);
    }

    @Override
    public void close() {
        file.close();
    }
}
