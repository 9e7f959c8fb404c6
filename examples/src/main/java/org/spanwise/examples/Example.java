package org.spanwise.examples;

import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.InputException;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.Decimal;
import org.spanwise.report.Report;

/**
 * The command line that all examples share: options, help, result lines and failures.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *     Example.named("Spin", "A spinning rod")
 *             .option("rpm", 300, "rotor speed, rev/min")
 *             .run(args, example -> example.print("speed", example.number("rpm") * Math.PI / 30, "rad/s"));
 * }
 * }</pre>
 */
final class Example {
    /** Where output goes and how a failure ends the program. Tests put their own here. */
    static final ThreadLocal<Terminal> TERMINAL =
            ThreadLocal.withInitial(() -> new Terminal(System.out, System.err, System::exit));

    record Terminal(PrintStream out, PrintStream err, IntConsumer exit) {}

    /** An option with no placeholder is a flag; one with no default may be left out. */
    private record Option(String placeholder, String fallback, String meaning) {}

    private final String name;
    private final String title;
    private final Terminal terminal = TERMINAL.get();
    private final Map<String, Option> options = new LinkedHashMap<>();
    private final Map<String, String> given = new HashMap<>();

    private final Set<Caution> cautions = new LinkedHashSet<>();

    private Example(String name, String title) {
        this.name = name;
        this.title = title;
    }

    /** Starts the example of this class name. */
    static Example named(String name, String title) {
        return new Example(name, title);
    }

    /** Declares a numeric option, read by {@link #number} or {@link #integer}. */
    Example option(String option, double fallback, String meaning) {
        return declare(option, "N", Numbers.digits(fallback, 15), meaning);
    }

    /** Declares an option that takes one of these words, the first by default, read by {@link #word}. */
    Example choice(String option, List<String> words, String meaning) {
        return declare(option, String.join("|", words), words.get(0), meaning);
    }

    /** Declares an option without a default, such as a file, shown in the help with this placeholder. */
    Example optional(String option, String placeholder, String meaning) {
        return declare(option, placeholder, "", meaning);
    }

    /** Declares an option that takes no value, read by {@link #has}. */
    Example flag(String option, String meaning) {
        return declare(option, "", "", meaning);
    }

    /** Reads the arguments and runs the body. A failure prints one message and ends with a non-zero status. */
    void run(String[] args, Consumer<Example> body) {
        declare("output", "FOLDER", "target", "where the report is written");
        flag("help", "show this text");
        try {
            if (List.of(args).contains("--help") || List.of(args).contains("-h")) {
                help();
                return;
            }
            parse(args);
            terminal.out.println(name + " - " + title);
            body.accept(this);
        } catch (IllegalArgumentException | InputException | SolverException | UncheckedIOException e) {
            terminal.out.flush();
            terminal.err.println(name + ": " + e.getMessage());
            terminal.exit.accept(e instanceof SolverException ? 1 : 2);
        }
    }

    /** Returns whether the option is on the command line. */
    boolean has(String option) {
        declared(option);
        return given.containsKey(option);
    }

    double number(String option) {
        double value = Decimal.parse(text(option));
        if (Double.isNaN(value)) {
            throw invalid(option, "a finite number, written with a decimal point");
        }
        return value;
    }

    /** Returns the number if it is given, and otherwise a default that depends on other options. */
    double number(String option, double fallback) {
        return has(option) ? number(option) : fallback;
    }

    double positive(String option) {
        if (number(option) <= 0) {
            throw invalid(option, "positive");
        }
        return number(option);
    }

    int integer(String option, int least, int most) {
        double value = Decimal.parse(text(option));
        if (value != Math.rint(value) || value < least || value > most) {
            throw invalid(option, "a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    String word(String option) {
        List<String> words = List.of(declared(option).placeholder.split("\\|"));
        return words.stream()
                .filter(text(option)::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> invalid(option, "one of " + String.join(", ", words)));
    }

    /** Returns the file named, relative to where the command was typed. */
    Optional<Path> file(String option) {
        return has(option) ? Optional.of(Path.of(text(option))) : Optional.empty();
    }

    /** Returns the files named in a list parted by commas. */
    List<Path> files(String option) {
        return Stream.of(text(option).split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** Prints a headline result to seven significant digits. The unit may be empty. */
    void print(String label, double value, String unit) {
        if (!Double.isFinite(value)) {
            throw new SolverException("The result \"" + label + "\" is " + value);
        }
        print(label, String.format(Locale.ROOT, "%.7g %s", value + 0.0, unit).strip());
    }

    /** Prints a result that is a count or a word. */
    void print(String label, String text) {
        terminal.out.println(label + ": " + text);
    }

    /** Prints those of a result's cautions that are new. The report will show them too. */
    void heed(List<Caution> found) {
        found.stream().filter(cautions::add).forEach(terminal.out::println);
    }

    /** Returns the place for a further output file, named after the example: ".csv" gives target/Name.csv. */
    Path output(String suffix) {
        return Path.of(text("output"), name + suffix);
    }

    /** Writes the report, with the cautions that were heeded, and says where it is. */
    void write(Report report) {
        write(report.cautions(List.copyOf(cautions))::write);
    }

    /** Has a page written, and says where it is. */
    void write(Consumer<Path> report) {
        report.accept(output(".html"));
        print("report", output(".html").toAbsolutePath().toString());
    }

    private Example declare(String option, String placeholder, String fallback, String meaning) {
        options.put(option, new Option(placeholder, fallback, meaning));
        return this;
    }

    private Option declared(String option) {
        return Objects.requireNonNull(options.get(option), () -> "--" + option + " is not declared");
    }

    private String text(String option) {
        return given.getOrDefault(option, declared(option).fallback);
    }

    private IllegalArgumentException invalid(String option, String rule) {
        return new IllegalArgumentException("--" + option + " must be " + rule + ", but is \"" + text(option) + '"');
    }

    private void parse(String[] args) {
        int next = 0;
        while (next < args.length) {
            String argument = args[next++];
            if (argument.isBlank()) {
                continue;
            }
            String[] parts = argument.split("=", 2);
            String key = parts[0].startsWith("--") ? parts[0].substring(2) : "";
            Option option = options.get(key);
            if (option == null) {
                throw new IllegalArgumentException(
                        "unknown option " + parts[0] + "; the options are --" + String.join(", --", options.keySet()));
            }
            boolean flag = option.placeholder.isEmpty();
            String value = parts.length == 2 ? parts[1] : "";
            if (!flag && parts.length == 1 && next < args.length && !args[next].startsWith("--")) {
                value = args[next++];
            }
            if (flag != value.isEmpty()) {
                throw new IllegalArgumentException("--" + key + (flag ? " takes no value" : " needs a value"));
            }
            if (given.put(key, value) != null) {
                throw new IllegalArgumentException("--" + key + " is given twice");
            }
            // Checked now, so that a typing slip does not wait for a long run to end.
            if (option.placeholder.equals("N")) {
                number(key);
            } else if (option.placeholder.contains("|")) {
                word(key);
            }
        }
    }

    private void help() {
        terminal.out.println(name + " - " + title);
        terminal.out.println("Usage: mvn -q compile -Dexample=" + name + " -Dargs=\"[options]\"");
        options.forEach((key, option) -> terminal.out.printf(
                Locale.ROOT,
                "  %-28s %s%s%n",
                "--" + key + " " + option.placeholder,
                option.meaning,
                option.fallback.isEmpty() ? "" : " (default " + option.fallback + ")"));
    }
}
