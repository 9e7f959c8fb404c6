package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the samples in the manual. {@code -Dpage=report} picks the pages whose path holds that word. */
class ManualTest {
    private static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    private static final Path CHECKS = ROOT.resolve("examples/src/test/resources/manual-checks");
    private static final Pattern EXPORT = Pattern.compile("exports\\s+([\\w.]+);");

    @TempDir
    Path scratch;

    @TestFactory
    List<DynamicTest> samplesRun() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
        if (Files.isDirectory(ROOT.resolve("docs"))) {
            try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
                files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
            }
        }
        List<String> packages = exportedPackages();
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages) {
            String name = ROOT.relativize(page).toString();
            String text = Files.exists(page) ? Files.readString(page) : "";
            if (text.contains("```java") && name.contains(System.getProperty("page", ""))) {
                tests.add(DynamicTest.dynamicTest(
                        name,
                        () -> ManualPage.run(
                                text + checks(name), packages, ROOT, Files.createTempDirectory(scratch, "page"))));
            }
        }
        return tests;
    }

    @Test
    void everyCheckHasItsPage() throws IOException {
        try (Stream<Path> files = Files.walk(CHECKS)) {
            files.filter(Files::isRegularFile)
                    .map(file -> ROOT.resolve(CHECKS.relativize(file)))
                    .forEach(page -> assertTrue(Files.exists(page), page + " is gone"));
        }
    }

    @Test
    void blocksShareAScopeAndWriteToTheScratchFolder() throws Throwable {
        String page = """
                ```java
                public record Note(String text) {}
                ```
                Prose.
                ```java
                Files.writeString(Path.of("note.txt"), new Note("written").text());
                ```
                """;
        ManualPage.run(page, exportedPackages(), ROOT, scratch);
        assertEquals("written", Files.readString(scratch.resolve("note.txt")));
    }

    @Test
    void aBrokenSampleFailsAtItsLine() {
        AssertionError error = assertThrows(
                AssertionError.class,
                () -> ManualPage.run("Prose.\n```java\nint i = j;\n```", List.of(), ROOT, scratch));
        assertTrue(error.getMessage().contains("Page.java:3:"), error.getMessage());
    }

    /** Returns the checks of a page's results: a last block, kept under the page's own path in the resources. */
    private static String checks(String page) throws IOException {
        Path file = CHECKS.resolve(page);
        return Files.exists(file) ? "\n" + Files.readString(file) : "";
    }

    private static List<String> exportedPackages() throws IOException {
        List<String> packages = new ArrayList<>();
        try (Stream<Path> modules = Files.list(ROOT)) {
            for (Path module : modules.sorted().toList()) {
                Path descriptor = module.resolve("src/main/java/module-info.java");
                if (Files.exists(descriptor)) {
                    EXPORT.matcher(Files.readString(descriptor)).results().forEach(m -> packages.add(m.group(1)));
                }
            }
        }
        return packages;
    }
}
