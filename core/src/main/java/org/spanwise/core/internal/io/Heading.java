package org.spanwise.core.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name and its unit in lower case; either may be empty. */
record Heading(String name, String unit) {
    private static final String UNITS = "-|%|°|s|ms|sec|seconds?|min|m|mm|cm|km|ft|in|deg|degs|degrees?|rad|radians?"
            + "|(?:m|ft|deg|rad)/s|rpm|hz|kg|kn";
    private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]|n|" + UNITS + "|", Pattern.CASE_INSENSITIVE);
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[ _]*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern SUFFIXED =
            Pattern.compile("(.+?)(?:,? in |, |[ _/])(" + UNITS + ")", Pattern.CASE_INSENSITIVE);
    private static final int LONGEST = 200;

    /** Finds the header row, and any unit row under it, among the lines above the numbers. */
    static List<Heading> find(List<Line> above, Separator separator, int width) {
        List<String> names = List.of();
        List<String> units = List.of();
        // A header inside a comment counts only where there is no other.
        for (int pass = 0; pass < 2 && names.isEmpty(); pass++) {
            for (int i = above.size() - 1; i >= 0 && names.isEmpty(); i--) {
                Line line = above.get(i);
                if (pass == 0 && line.before(NumberTable.COMMENTS).isBlank()) {
                    continue;
                }
                String text = line.text().replaceFirst("^\\s*+(#++|!++|%++|//)", "");
                List<String> cells = separator.split(text);
                boolean allUnits = !cells.isEmpty() && cells.stream().allMatch(UNIT.asMatchPredicate());
                if (allUnits && units.isEmpty() && (cells.size() == width || cells.size() > 1)) {
                    units = cells;
                    continue;
                }
                cells = separator == Separator.BLANKS ? joinUnits(cells) : cells;
                boolean rule = text.chars().noneMatch(Character::isLetter);
                if (cells.size() >= width && Separator.numbersIn(cells) == 0 && !rule) {
                    names = separator == Separator.BLANKS && cells.size() > width ? names : cells;
                }
            }
        }
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < Math.max(width, names.size()); i++) {
            Heading heading = parse(i < names.size() ? names.get(i) : "");
            String unit = i < units.size() ? units.get(i).replaceAll("[()\\[\\]]", "") : "";
            headings.add(heading.alsoIn(of("", unit).unit));
        }
        return headings;
    }

    /** Units that contradict one another are both kept, so that no reader accepts them. */
    private Heading alsoIn(String other) {
        if (unit.isEmpty()) {
            return new Heading(name, other);
        }
        boolean agrees = other.isEmpty() || other.equals("-") || other.equals(unit);
        return agrees ? this : new Heading(name, unit + " or " + other);
    }

    boolean isCalled(String alias) {
        return !name.isEmpty()
                && (key(name).equals(key(alias)) || key(name + unit).equals(key(alias)));
    }

    private static Heading parse(String cell) {
        if (cell.length() <= LONGEST) {
            for (Pattern pattern : List.of(BRACKETED, SUFFIXED)) {
                Matcher match = pattern.matcher(cell);
                if (match.matches()) {
                    return of(match.group(1), match.group(2));
                }
            }
        }
        return of(cell, "");
    }

    private static Heading of(String name, String unit) {
        return new Heading(name.strip(), unit.strip().toLowerCase(Locale.ROOT));
    }

    private static List<String> joinUnits(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            if (!cells.isEmpty() && (word.startsWith("(") || word.startsWith("["))) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + word);
            } else {
                cells.add(word);
            }
        }
        return cells;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.\\-/]", "");
    }
}
