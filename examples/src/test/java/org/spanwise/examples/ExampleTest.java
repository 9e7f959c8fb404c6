package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.internal.io.TextFile;

class ExampleTest {
    private static void spin(String[] args) {
        Example.named("Spin", "A spinning rod")
                .option("rpm", 300, "rotor speed")
                .choice("root", List.of("clamped", "hinged"), "support")
                .optional("data", "FILE", "sections")
                .flag("save", "write a report")
                .run(args, example -> {
                    example.file("data").ifPresent(TextFile::lines);
                    example.print("period", 60 / example.number("rpm"), "s");
                    example.print("root", example.word("root"));
                    if (example.has("save")) {
                        example.write(path -> AtomicFile.writeText(path, out -> out.write("page")));
                    }
                });
    }

    private static ExampleRun run(String... args) {
        return ExampleRun.of(ExampleTest::spin, args);
    }

    @Test
    void printsATitleThenSevenDigitsInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertEquals(
                    List.of("Spin - A spinning rod", "period: 0.2000000 s", "root: clamped"),
                    run().out().lines().toList());
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void takesOptionsInBothForms(@TempDir Path folder) {
        assertEquals(-5, run("--rpm", "-12").number("period"));
        assertEquals("hinged", run("--rpm=12", "--root=Hinged").text("root"));
        assertEquals("page", run("--save", "--output", folder.toString()).report());
        assertTrue(run("--rpm", "x", "--help").out().contains("rotor speed (default 300)"));
    }

    @Test
    void eachFailureIsOneLine() {
        assertTrue(run("--rmp", "3").failure().contains("unknown option --rmp; the options are --rpm"));
        assertEquals("Spin: --rpm needs a value", run("--rpm", "--save").failure());
        assertEquals("Spin: --rpm is given twice", run("--rpm=1", "--rpm=2").failure());
        assertEquals("Spin: --save takes no value", run("--save=no").failure());
        assertTrue(run("--rpm", "NaN").failure().contains("finite number"));
        assertTrue(run("--root", "free").failure().contains("one of clamped, hinged"));
        assertEquals(
                "Spin: absent.dat: there is no such file",
                run("--data", "absent.dat").failure());
        assertTrue(run("--rpm", "0").failure().contains("Infinity"));
        assertTrue(run("--save", "--output", "pom.xml").failure().contains("Cannot write"));
    }
}
