package org.spanwise.testing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The contract of every file reader. The reader is given as a function from a file to something comparable by deep
 * equality, such as a list or an array of the numbers read. The sample's neighbours are copied with it, so a file
 * that it names, or that names it, is found by {@code resolveSibling}.
 */
public final class ReaderCheck {
    /** All that one read may allocate, garbage included, which bounds what it holds in a heap of any size. */
    private static final long MOST_BYTES = 200_000_000;

    private static final String BILLION = "1000000000";
    private static final String MARK = Character.toString(0xFEFF);
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.]*([eE][-+]?\\d+)?");
    private static final List<String> HOSTILE = List.of(
            "",
            "0",
            "-1",
            BILLION,
            "2147483647",
            "99999999999999999999",
            "1e308",
            "1e999",
            "1e-320",
            "NaN",
            "Infinity",
            "0x10",
            "1f",
            "\"",
            "x",
            "1,5",
            "1 1");

    private final Path copy;
    private final byte[] original;
    private final Function<Path, Object> reader;

    private ReaderCheck(Path copy, Function<Path, Object> reader) throws IOException {
        this.copy = copy;
        this.original = Files.readAllBytes(copy);
        this.reader = reader;
    }

    /** Prepares checks of a sample, which is UTF-8 with LF line ends if it is text, in a temporary folder. */
    public static ReaderCheck of(Path sample, Path temporary, Function<Path, Object> reader) {
        try (Stream<Path> neighbours = Files.list(sample.toAbsolutePath().getParent())) {
            Path folder = Files.createTempDirectory(temporary, "reader");
            for (Path file : neighbours.filter(Files::isRegularFile).toList()) {
                Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
            return new ReaderCheck(folder.resolve(sample.getFileName()), reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Expects the same result in every encoding and line end, and after the edits "tabs", "upper case", "lower case",
     * "blank rows", "trailing blanks", "no final line end", "non-breaking spaces", "Unicode minus" and "D exponents".
     * Name those that the format does not allow.
     */
    public ReaderCheck resaved(String... except) {
        String text = new String(original, UTF_8);
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("UTF-8 with a mark", utf8(MARK + text));
        forms.put("UTF-16LE with a mark", (MARK + text.replace("\n", "\r\n")).getBytes(UTF_16LE));
        forms.put("UTF-16BE with a mark", (MARK + text).getBytes(UTF_16BE));
        forms.put("UTF-16LE", text.getBytes(UTF_16LE));
        forms.put("UTF-16BE", text.getBytes(UTF_16BE));
        forms.put("Windows code page", text.getBytes(Charset.forName("windows-1252")));
        forms.put("CRLF", utf8(text.replace("\n", "\r\n")));
        forms.put("CR", utf8(text.replace('\n', '\r')));
        forms.put("tabs", utf8(text.replaceAll(" {2,}", "\t")));
        forms.put("upper case", utf8(outsideQuotes(text, part -> part.toUpperCase(Locale.ROOT))));
        forms.put("lower case", utf8(outsideQuotes(text, part -> part.toLowerCase(Locale.ROOT))));
        forms.put("blank rows", utf8(text.replace("\n", "\n\n")));
        forms.put("trailing blanks", utf8(text.replace("\n", "  \n")));
        forms.put("no final line end", utf8(text.stripTrailing()));
        forms.put("non-breaking spaces", utf8(text.replace(' ', (char) 0xA0)));
        forms.put("Unicode minus", utf8(text.replaceAll("-(?=\\d)", Character.toString(0x2212))));
        forms.put("D exponents", utf8(text.replaceAll("(?<=\\d)[eE](?=[-+]\\d)", "D")));
        assertTrue(forms.keySet().containsAll(Set.of(except)), "known ways of saving: " + forms.keySet());
        forms.keySet().removeAll(Set.of(except));
        return expectSame(forms);
    }

    /** Expects the same result from a comma-separated sample after it has been through a spreadsheet. */
    public ReaderCheck resavedAsTable() {
        String text = new String(original, UTF_8);
        String rows = text.replaceAll("(?m)^#.*\n", "");
        String comments = text.substring(0, Math.max(0, text.indexOf(rows)));
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("semicolons", utf8(comments + rows.replace(',', ';')));
        forms.put("decimal commas", utf8(comments + rows.replace(',', ';').replaceAll("(?<=\\d)\\.(?=\\d)", ",")));
        forms.put("tab-separated", utf8(comments + rows.replace(',', '\t')));
        forms.put("blanks after commas", utf8(comments + rows.replace(",", ", ")));
        forms.put("quoted cells", utf8(comments + rows.replaceAll("[^,\n]+", "\"$0\"")));
        forms.put("title rows", utf8("Run 12 of 2024,,\n,,\n" + text));
        forms.put("separator line", utf8("sep=,\n" + text));
        forms.put("empty last column", utf8(comments + rows.replace("\n", ",\n")));
        forms.put("empty rows", utf8(text + ",,\n,,\n"));
        return expectSame(forms);
    }

    /**
     * Damages the sample this many times, from a fixed seed. Each gives a result or an InputException, promptly, and
     * allocates less than a 256 MB heap holds.
     */
    public ReaderCheck mutated(int count) {
        Random random = new Random(1);
        int refused = assertTimeoutPreemptively(Duration.ofMinutes(5), () -> {
            int failures = 0;
            for (int i = 0; i < count; i++) {
                failures += refusal("Mutation " + i, damage(random), MOST_BYTES).isEmpty() ? 0 : 1;
            }
            return failures;
        });
        assertTrue(refused > 0, "no damaged file was refused");
        return this;
    }

    /**
     * Makes the count that each pattern first matches a billion. The reader must refuse the file with a message that
     * has that number, and set no memory aside for it.
     */
    public ReaderCheck refusesABillion(String... counts) {
        read(original); // so that loading classes is not counted
        for (String count : counts) {
            String text = new String(original, UTF_8).replaceFirst(count, " " + BILLION + " ");
            String message = refusal("A billion for " + count, utf8(text), MOST_BYTES / 100);
            assertTrue(message.contains(BILLION), "A billion for " + count + " gave \"" + message + '"');
        }
        return this;
    }

    /** Returns the message of the InputException, or an empty string if the file is read. */
    private String refusal(String change, byte[] content, long mostBytes) {
        String what = change + " of " + copy.getFileName();
        StringBuilder message = new StringBuilder();
        long bytes = Allocation.bytes(() -> {
            try {
                read(content);
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                // By name, since core's own tests use this module.
                if (!e.getClass().getName().equals("org.spanwise.core.InputException")) {
                    throw new AssertionError(what + " threw " + e, e);
                }
                message.append(e.getMessage());
            }
        });
        assertTrue(bytes < mostBytes, what + " allocated " + bytes + " bytes");
        return message.toString();
    }

    private ReaderCheck expectSame(Map<String, byte[]> forms) {
        Object[] expected = {read(original)};
        forms.forEach((name, bytes) -> {
            try {
                assertArrayEquals(expected, new Object[] {read(bytes)}, "saved with " + name);
            } catch (RuntimeException e) {
                throw new AssertionError("Saved with " + name + ": " + e.getMessage(), e);
            }
        });
        return this;
    }

    private Object read(byte[] content) {
        try {
            Files.write(copy, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return reader.apply(copy);
    }

    private byte[] damage(Random random) {
        String text = new String(original, UTF_8);
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<MatchResult> numbers = NUMBER.matcher(text).results().toList();
        boolean binary = text.indexOf(0) >= 0 || numbers.isEmpty();
        switch (random.nextInt(binary ? 2 : 7)) {
            case 0 -> {
                return Arrays.copyOf(original, random.nextInt(original.length));
            }
            case 1 -> {
                byte[] bytes = original.clone();
                for (int i = random.nextInt(3); i >= 0; i--) {
                    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
                }
                return bytes;
            }
            case 2 -> lines.remove(random.nextInt(lines.size()));
            case 3 -> lines.add(random.nextInt(lines.size()), lines.get(random.nextInt(lines.size())));
            default -> {
                // Counts and sizes stand near the top, so it is hit more often.
                MatchResult number = numbers.get((int) (Math.pow(random.nextDouble(), 2) * numbers.size()));
                String hostile = HOSTILE.get(random.nextInt(HOSTILE.size()));
                return utf8(text.substring(0, number.start()) + hostile + text.substring(number.end()));
            }
        }
        return utf8(String.join("\n", lines));
    }

    private static String outsideQuotes(String text, Function<String, String> edit) {
        String[] parts = text.split("\"", -1);
        for (int i = 0; i < parts.length; i += 2) {
            parts[i] = edit.apply(parts[i]);
        }
        return String.join("\"", parts);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }
}
