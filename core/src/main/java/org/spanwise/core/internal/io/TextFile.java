package org.spanwise.core.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Numbers;

/**
 * A text file read one numbered line at a time, in constant memory, whatever its encoding and line ends. Non-breaking
 * spaces, typographic quotes and the Unicode minus arrive in their plain forms. Every failure is an {@link
 * InputException}.
 */
public final class TextFile implements AutoCloseable {
    /** The size limit for files that people edit, and of {@link #lines}. */
    public static final long SMALL = 16L << 20;

    private static final int MOST_LINES_HELD = 500_000;
    private static final int LONGEST_LINE = 2 << 20;

    private final Path path;
    private final Reader reader;
    private final boolean eightBit;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int filled;
    private int lineNumber;
    private @Nullable Line peeked;

    private TextFile(Path path, Charset charset) throws IOException {
        this.path = path;
        this.reader = new InputStreamReader(Files.newInputStream(path), charset);
        this.eightBit = charset.equals(StandardCharsets.ISO_8859_1);
    }

    /** Opens a file of at most this many bytes. */
    public static TextFile open(Path path, long limit) {
        checkedSize(path, limit);
        try (InputStream in = Files.newInputStream(path)) {
            byte[] head = in.readNBytes(4096);
            if (Encoding.isArchive(head)) {
                throw new InputException(path, 0, "this is an archive or a workbook; unpack it or save it as text");
            }
            return new TextFile(path, Encoding.of(head));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Returns every line of a {@linkplain #SMALL small} file, blank ones included. */
    public static List<Line> lines(Path path) {
        List<Line> lines = new ArrayList<>();
        try (TextFile file = open(path, SMALL)) {
            for (Line line = file.next(); line != null; line = file.next()) {
                if (lines.size() == MOST_LINES_HELD) {
                    throw line.error("the file has more than the limit of " + MOST_LINES_HELD + " lines");
                }
                lines.add(line);
            }
        }
        return lines;
    }

    /** Returns the size of an ordinary, non-empty file within the limit. Readers of binary formats call this too. */
    public static long checkedSize(Path path, long limit) {
        if (!Files.isRegularFile(path)) {
            String problem = Files.exists(path) ? "this is not an ordinary file" : "there is no such file";
            throw new InputException(path, 0, Files.isDirectory(path) ? "this is a folder, not a file" : problem);
        }
        long size;
        try {
            size = Files.size(path);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
        if (size == 0) {
            throw new InputException(path, 0, "the file is empty");
        }
        if (size > limit) {
            throw new InputException(
                    path, 0, "the file's " + megabytes(size) + " are more than the limit of " + megabytes(limit));
        }
        return size;
    }

    /** Returns the exception for a file that the system would not let us read. */
    public static InputException unreadable(Path path, IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new InputException(path, 0, "the file cannot be read: " + reason, cause);
    }

    public Path path() {
        return path;
    }

    /** Returns the next line, blank or not, or null at the end. */
    public @Nullable Line next() {
        Line line = peek();
        peeked = null;
        return line;
    }

    /** Returns what {@link #next} will return, without consuming it. */
    public @Nullable Line peek() {
        if (peeked == null) {
            try {
                peeked = read();
            } catch (IOException e) {
                throw unreadable(path, e);
            }
        }
        return peeked;
    }

    /** Returns the next line that holds anything before these comment markers, cut at the marker; or null. */
    public @Nullable Line nextContent(String... commentMarkers) {
        for (Line line = next(); line != null; line = next()) {
            Line content = line.before(commentMarkers);
            if (!content.isBlank()) {
                return content;
            }
        }
        return null;
    }

    /** Returns {@link #nextContent}, or fails with "the file ends before" what was expected. */
    public Line expect(String what, String... commentMarkers) {
        Line line = nextContent(commentMarkers);
        if (line == null) {
            throw error("the file ends before " + what);
        }
        return line;
    }

    /** Returns an exception that names the line last read. */
    public InputException error(String problem) {
        return new InputException(path, lineNumber, problem);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private @Nullable Line read() throws IOException {
        if (ahead(0) < 0) {
            return null;
        }
        lineNumber++;
        text.setLength(0);
        boolean plain = true;
        for (int c = ahead(0); c >= 0 && c != '\n' && c != '\r'; c = ahead(0)) {
            int start = position;
            while (position < filled && buffer[position] >= ' ' && buffer[position] < 0x7F) {
                position++;
            }
            if (position == start) {
                if (c < ' ' && c != '\t' && c != '\f' && c != 0x0B && c != 0x1A) {
                    throw error("the file holds binary data, not text");
                }
                plain &= c == '\t';
                position++;
            }
            text.append(buffer, start, position - start);
            if (text.length() > LONGEST_LINE) {
                throw error("the line is longer than the limit of " + LONGEST_LINE + " characters");
            }
        }
        skipLineEnd();
        String raw = text.toString();
        return new Line(path, lineNumber, plain ? raw : Encoding.plain(eightBit ? Encoding.eightBit(raw) : raw));
    }

    private void skipLineEnd() throws IOException {
        int first = ahead(0);
        int length = first < 0 ? 0 : 1;
        if (first == '\r' && ahead(1) == '\n') {
            length = 2;
        } else if (first == '\r' && ahead(1) == '\r' && ahead(2) == '\n') {
            length = 3; // Windows text that was converted to Windows text once more
        }
        position += length;
    }

    private int ahead(int offset) throws IOException {
        while (position + offset >= filled) {
            System.arraycopy(buffer, position, buffer, 0, filled - position);
            filled -= position;
            position = 0;
            int count = reader.read(buffer, filled, buffer.length - filled);
            if (count < 0) {
                return -1;
            }
            filled += count;
        }
        return buffer[position + offset];
    }

    private static String megabytes(long bytes) {
        return Numbers.digits(bytes / (double) (1 << 20), 4) + " MB";
    }
}
