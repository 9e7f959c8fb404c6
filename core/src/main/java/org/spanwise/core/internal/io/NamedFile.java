package org.spanwise.core.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds a file that another names, relative to the one that names it. */
public final class NamedFile {
    private NamedFile() {}

    /** Returns the file that starts a line. Files made on Windows use backslashes and are careless of letter case. */
    public static Path beside(Path naming, Line entry, String what) {
        String name = entry.token(0, what).strip().replace('\\', '/');
        try {
            Path file = naming.resolveSibling(name);
            Path folder = file.toAbsolutePath().getParent();
            if (Files.exists(file)) {
                return file;
            }
            if (folder != null && Files.isDirectory(folder)) {
                try (Stream<Path> neighbours = Files.list(folder)) {
                    String wanted = String.valueOf(file.getFileName());
                    List<Path> alike = neighbours
                            .filter(other -> wanted.equalsIgnoreCase(String.valueOf(other.getFileName())))
                            .toList();
                    if (alike.size() == 1) {
                        return alike.get(0);
                    }
                }
            }
            throw entry.error(what + " names " + file + ", but there is no such file");
        } catch (InvalidPathException | IOException e) {
            throw entry.error(what + " names " + Line.quote(name) + ", which cannot be opened");
        }
    }
}
