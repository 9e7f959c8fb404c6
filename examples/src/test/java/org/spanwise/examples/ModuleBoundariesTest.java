package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The architecture, read from the compiled module descriptors and from the sources. */
class ModuleBoundariesTest {
    private static final String PREFIX = "org.spanwise.";

    private static ModuleDescriptor descriptor(String module) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(entry -> entry.toString().contains(module)
                        && (Files.exists(entry.resolve("module-info.class"))
                                || entry.getFileName().toString().startsWith("spanwise-")))
                .flatMap(entry -> ModuleFinder.of(entry).find(PREFIX + module).stream())
                .findFirst()
                .orElseThrow()
                .descriptor();
    }

    private static List<Path> sources(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "autodiff,",
        "core, autodiff",
        "aero, core",
        "beam, core",
        "contact, core",
        "control, core",
        "report, core"
    })
    void aModuleStandsOnlyOnTheOneBelowAndKeepsItsMachineryAndItsSilence(String module, String below)
            throws IOException {
        ModuleDescriptor descriptor = descriptor(module);
        assertEquals(
                below == null ? List.of() : List.of(PREFIX + below),
                descriptor.requires().stream()
                        .map(ModuleDescriptor.Requires::name)
                        .filter(name -> name.startsWith(PREFIX))
                        .toList());
        Set<String> exported = descriptor.exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
        for (String name : descriptor.packages()) {
            assertTrue((name + ".").startsWith(PREFIX + module + "."), name);
            assertEquals(!name.contains(".internal"), exported.contains(name), name + " is exported");
        }
        for (Path file : sources(module)) {
            String text = Files.readString(file);
            assertFalse(
                    text.contains("System.exit") || text.contains("System.out") || text.contains("printStackTrace"),
                    file + " prints or exits");
            assertTrue(
                    file.endsWith("module-info.java")
                            || Files.readString(file.resolveSibling("package-info.java"))
                                    .contains("@NullMarked"),
                    file.toString());
        }
    }

    /** Otherwise wildcard imports of two packages would not compile. */
    @Test
    void noTwoExportedTypesShareAName() throws IOException {
        Map<Path, Path> seen = new HashMap<>();
        for (String module : List.of("autodiff", "core", "aero", "beam", "contact", "control", "report")) {
            for (Path file : sources(module)) {
                if (!file.toString().contains("internal")
                        && Files.readString(file).contains("\npublic ")) {
                    assertEquals(file, seen.computeIfAbsent(file.getFileName(), name -> file));
                }
            }
        }
    }

    @Test
    void theExamplesUseThePublicApiAlone() throws IOException {
        for (Path file : sources("examples")) {
            // The command-line helper is no part of what a researcher copies.
            assertTrue(
                    file.endsWith("Example.java") || !Files.readString(file).contains(".internal."), file.toString());
        }
    }
}
