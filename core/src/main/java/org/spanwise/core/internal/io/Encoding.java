package org.spanwise.core.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Recognises how text was saved, and reduces typographic characters to their plain forms. */
final class Encoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Encoding() {}

    /** Returns the charset of a file that starts so. ISO 8859-1 stands for any 8-bit text: see {@link #eightBit}. */
    static Charset of(byte[] head) {
        if (starts(head, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (starts(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        // Without a mark, Latin text in UTF-16 shows as a zero in most pairs, always on the same side.
        if (starts(head, 0xFF, 0xFE) || (4 * zeros[1] > head.length && 20 * zeros[0] < zeros[1])) {
            return UTF_16LE;
        }
        if (starts(head, 0xFE, 0xFF) || (4 * zeros[0] > head.length && 20 * zeros[1] < zeros[0])) {
            return UTF_16BE;
        }
        return ISO_8859_1;
    }

    static boolean isArchive(byte[] head) {
        return starts(head, 'P', 'K', 3, 4) || starts(head, 0x1F, 0x8B) || starts(head, 0xD0, 0xCF, 0x11, 0xE0);
    }

    /** Decodes one line of raw bytes as UTF-8 if it is that, else as Windows text; digits are the same in all. */
    static String eightBit(String raw) {
        byte[] bytes = raw.getBytes(ISO_8859_1);
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, WINDOWS);
        }
    }

    static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0xFF01 && c <= 0xFF5E) {
                c = (char) (c - 0xFF01 + '!'); // the full-width forms of East Asian keyboards
            }
            switch (c) {
                case 0xFEFF, 0x200B, 0x200E, 0x200F, 0x1A -> {} // invisible marks, and the DOS end of file
                case 0x2212, 0x2010, 0x2011, 0x2012, 0x2013 -> plain.append('-');
                case 0x201C, 0x201D, 0x201E -> plain.append('"');
                case 0x2018, 0x2019 -> plain.append('\'');
                default -> plain.append(Character.isSpaceChar(c) || c == '\f' || c == 0x0B ? ' ' : c);
            }
        }
        return plain.toString();
    }

    private static boolean starts(byte[] head, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= head.length || (head[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
