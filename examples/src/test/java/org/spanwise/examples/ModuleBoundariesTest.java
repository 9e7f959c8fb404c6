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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The architecture, read from the compiled module descriptors and from the sources. */
class ModuleBoundariesTest {
    private static final String PREFIX = "org.spanwise.";
    private static final List<String> MODULES =
            List.of("autodiff", "core", "aero", "beam", "contact", "control", "report");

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
        for (String module : MODULES) {
            for (Path file : sources(module)) {
                if (!file.toString().contains("internal")
                        && Files.readString(file).contains("\npublic ")) {
                    assertEquals(file, seen.computeIfAbsent(file.getFileName(), name -> file));
                }
            }
        }
    }

    /** Returns the library's sources in which a pattern occurs, as paths below org/spanwise. */
    private static List<String> sourcesWith(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        List<String> found = new ArrayList<>();
        for (String module : MODULES) {
            for (Path file : sources(module)) {
                if (pattern.matcher(Files.readString(file)).find()) {
                    found.add(file.toString().replace(File.separatorChar, '/').replaceFirst(".*/org/spanwise/", ""));
                }
            }
        }
        return found;
    }

    private static Set<String> packagesWith(String regex) throws IOException {
        return sourcesWith(regex).stream()
                .map(path -> path.replaceFirst("/[^/]*$", ""))
                .collect(Collectors.toSet());
    }

    /** The solvers among EJML's common operations report failure by a flag, which is easily dropped. */
    @Test
    void onlyTheDenseKitFactorsDenseMatrices() throws IOException {
        assertEquals(List.of("core/internal/dense/Lapack.java"), sourcesWith("org[.]netlib"));
        assertEquals(
                Set.of("core/internal/dense"),
                packagesWith("org[.]ejml[.][\\w.]*(decomposition|linsol|factory|simple|SingularOps|NormOps)"));
        assertEquals(List.of(), sourcesWith("CommonOps_DDRM([.]|::)(solve|invert|pinv|det|rref)"));
        assertEquals(List.of(), sourcesWith("org[.]hipparchus[.]linear"));
        assertEquals(List.of("../core/src/main/java/module-info.java"), sourcesWith("requires arpack"));
    }

    @Test
    void eachMechanismHasOneOwner() throws IOException {
        assertEquals(List.of("core/internal/Interruption.java"), sourcesWith("isInterrupted"));
        assertEquals(
                List.of("core/internal/scale/Hints.java"),
                sourcesWith("Unknown::scale|unknown(\\(\\w+\\))?[.]scale\\(\\)"));
        assertEquals(Set.of("core/internal/linear"), packagesWith("new ComplexSparseLu|new LuPattern"));
    }

    @Test
    void theElementsOfABeamDoNotDependOnTheMembersOfAFrame() throws IOException {
        Set<String> users = packagesWith("import org[.]spanwise[.]beam[.]internal[.]member[.]");
        assertTrue(users.contains("beam/frames"));
        assertFalse(users.contains("beam/internal/element"));
    }

    @Test
    void noTwoSourcesOfAModuleShareAName() throws IOException {
        Set<String> shared = new TreeSet<>();
        for (String module : MODULES) {
            Set<String> seen = new HashSet<>();
            sources(module).stream()
                    .map(file -> module + "/" + file.getFileName())
                    .filter(name -> !name.endsWith("package-info.java") && !seen.add(name))
                    .forEach(shared::add);
        }

        assertEquals(Set.of(), shared);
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
