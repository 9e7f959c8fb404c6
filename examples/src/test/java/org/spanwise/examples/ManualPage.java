package org.spanwise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The Java blocks of one page as one method, with the page's line numbers, so that errors point at the page. */
final class ManualPage {
    private static final String IMPORTS =
            "import java.util.*; import java.util.concurrent.Executors; import java.util.function.*;"
                    + " import java.util.concurrent.ExecutorService; import java.util.concurrent.Executor;"
                    + " import java.nio.file.*; import org.hipparchus.complex.Complex; import org.ejml.data.DMatrixRMaj;"
                    + " import org.ejml.data.DMatrixSparseCSC; import org.hipparchus.geometry.euclidean.threed.Vector3D;"
                    + " import org.hipparchus.geometry.euclidean.threed.Rotation;";

    private static final Pattern PROGRAM = Pattern.compile("class (\\w+) \\{\\s+public static void main");

    private ManualPage() {}

    /**
     * Compiles and runs the blocks. {@code Path.of("name")} is a place in the scratch folder, holding a copy of the
     * sample file of that name if a module has one among its resources.
     */
    static void run(String markdown, List<String> packages, Path root, Path scratch) throws Throwable {
        StringBuilder imports = new StringBuilder(IMPORTS);
        packages.forEach(name -> imports.append(" import ").append(name).append(".*;"));
        StringBuilder body = new StringBuilder();
        boolean inside = false;
        for (String line : markdown.lines().toList()) {
            String code = line.strip();
            if (code.startsWith("```")) {
                inside = code.equals("```java");
            } else if (inside && code.startsWith("import ")) {
                imports.append(code, 0, code.indexOf(';') + 1);
            } else if (inside) {
                // A local type takes no access modifier.
                body.append(line.replaceFirst("^(?:public |static )+(?=(final )?(class|record|enum|interface) )", "")
                        .replace("Path.of(", "files$.apply("));
            }
            body.append('\n');
        }
        // A whole program is run too.
        PROGRAM.matcher(markdown).results().forEach(program -> body.append(program.group(1) + ".main(new String[0]);"));
        Path source = Files.writeString(
                scratch.resolve("Page.java"),
                imports + " public class Page { public interface Places { Path apply(String first, String... more); }"
                        + " static Places files$; public static void run(UnaryOperator<Path> place) throws Exception {"
                        + " files$ = (first, more) -> place.apply(Path.of(first, more));"
                        + body + "}}",
                UTF_8);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] options = {
            "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), source.toString()
        };
        if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options) != 0) {
            throw new AssertionError(messages.toString(UTF_8));
        }
        UnaryOperator<Path> place = path -> locate(path, root, scratch);
        PrintStream console = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {scratch.toUri().toURL()}, ManualPage.class.getClassLoader())) {
            System.setOut(new PrintStream(messages, true, UTF_8));
            loader.loadClass("Page").getMethod("run", UnaryOperator.class).invoke(null, place);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        } finally {
            System.setOut(console);
        }
    }

    /** Files of the project are lent as copies, with their neighbours, so that no sample can write over one. */
    private static Path locate(Path path, Path root, Path scratch) {
        Path place = scratch.resolve(path);
        if (path.isAbsolute() || Files.exists(place)) {
            return place;
        }
        try (Stream<Path> found = Files.find(
                root,
                12,
                (file, attributes) ->
                        attributes.isRegularFile() && file.endsWith(path) && isSample(root.relativize(file)))) {
            Path sample = found.sorted().findFirst().orElse(null);
            if (sample != null) {
                Files.createDirectories(place.getParent());
                try (Stream<Path> neighbours = Files.list(sample.getParent())) {
                    for (Path file : neighbours.filter(Files::isRegularFile).toList()) {
                        Files.write(place.resolveSibling(file.getFileName()), Files.readAllBytes(file));
                    }
                }
            }
            return place;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isSample(Path relative) {
        String name = relative.toString().replace('\\', '/');
        return name.startsWith("samples/") || name.startsWith("docs/") || name.matches("\\w+/src/\\w+/resources/.*");
    }
}
