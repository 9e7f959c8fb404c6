package org.spanwise.report.internal;

/** Text and coordinates as they go into HTML, SVG and XML. */
public final class Markup {
    private Markup() {}

    /** Returns text that stays text in an element or a quoted attribute. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\'' -> escaped.append("&#39;");
                default -> escaped.appendCodePoint(isAllowedInXml(c) ? c : 0xFFFD);
            }
        });
        return escaped.toString();
    }

    /** Returns a coordinate to a tenth of a pixel. */
    static String pixels(double value) {
        long tenths = Math.round(10 * Math.max(-1e7, Math.min(1e7, value)));
        long size = Math.abs(tenths);
        return (tenths < 0 ? "-" : "") + size / 10 + (size % 10 == 0 ? "" : "." + size % 10);
    }

    private static boolean isAllowedInXml(int c) {
        return c == '\t'
                || c == '\n'
                || c == '\r'
                || (c >= ' ' && c < 0xD800)
                || (c > 0xDFFF && c < 0xFFFE)
                || c > 0xFFFF;
    }
}
