package org.spanwise.beam.internal.exchange;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.io.TextFile;

/** Fortran's unformatted records, in either byte order, with words of four or eight bytes. */
final class Op4Binary implements Op4Source {
    private static final int HEADER_WORDS = 6;

    private final Path path;
    private final long size;
    private final ByteOrder order;
    private final int word;
    private final InputStream input;
    private ByteBuffer record = ByteBuffer.allocate(0);
    private long recordStart;
    private long position;

    private Op4Binary(Path path, long size, ByteOrder order, int word) throws IOException {
        this.path = path;
        this.size = size;
        this.order = order;
        this.word = word;
        input = new BufferedInputStream(Files.newInputStream(path));
    }

    /** Returns null unless the file begins with the length of a header. */
    static @Nullable Op4Binary open(Path path) {
        long size = TextFile.checkedSize(path, Stored.MOST_BYTES);
        try (InputStream probe = Files.newInputStream(path)) {
            byte[] start = Arrays.copyOf(probe.readNBytes(4), 4);
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                int length = ByteBuffer.wrap(start).order(order).getInt();
                if (length == 4 * HEADER_WORDS || length == 8 * HEADER_WORDS) {
                    return new Op4Binary(path, size, order, length / HEADER_WORDS);
                }
            }
            return null;
        } catch (IOException cause) {
            throw TextFile.unreadable(path, cause);
        }
    }

    private ByteBuffer read(int bytes) {
        if (bytes < 0 || bytes > size - position) {
            throw error("the file ends within a record");
        }
        try {
            position += bytes;
            return ByteBuffer.wrap(Arrays.copyOf(input.readNBytes(bytes), bytes))
                    .order(order);
        } catch (IOException cause) {
            throw TextFile.unreadable(path, cause);
        }
    }

    private void nextRecord() {
        if (record.hasRemaining()) {
            throw error("the record is longer than its contents");
        }
        recordStart = position;
        int length = read(4).getInt();
        record = read(length);
        if (read(4).getInt() != length) {
            throw error("the lengths before and after the record differ");
        }
    }

    private void require(long bytes) {
        if (bytes < 0 || bytes > record.remaining()) {
            throw error("the record is shorter than its contents");
        }
    }

    @Override
    public @Nullable Header header() {
        if (position == size) {
            return null;
        }
        nextRecord();
        int[] numbers = integers(4);
        byte[] name = new byte[2 * word];
        require(name.length);
        record.get(name);
        String text = new String(name, StandardCharsets.ISO_8859_1).replaceAll("[\\s\\x00]", "");
        return new Header(text, numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    @Override
    public int[] column() {
        nextRecord();
        return integers(3);
    }

    @Override
    public int[] integers(int count) {
        require((long) count * word);
        int[] numbers = new int[count];
        for (int k = 0; k < count; k++) {
            long number = word == 4 ? record.getInt() : record.getLong();
            if (Math.abs((double) number) > Integer.MAX_VALUE) {
                throw error("the count " + number + " is too large");
            }
            numbers[k] = (int) number;
        }
        return numbers;
    }

    @Override
    public double[] values(int words, int type, boolean dense) {
        require((long) words * word);
        boolean single = word == 4 && type % 2 == 1;
        double[] values = new double[single || word == 8 ? words : words / 2];
        for (int k = 0; k < values.length; k++) {
            values[k] = single ? record.getFloat() : record.getDouble();
            if (!Double.isFinite(values[k])) {
                throw error("a value is " + values[k]);
            }
        }
        return values;
    }

    @Override
    public void endMatrix() {
        record.position(record.limit());
    }

    @Override
    public InputException error(String problem) {
        return new InputException(path, 0, "in the record at byte " + recordStart + ", " + problem);
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException cause) {
            throw TextFile.unreadable(path, cause);
        }
    }
}
