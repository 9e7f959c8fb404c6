package org.spanwise.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Public reference files that others wrote, found through the {@code spanwise.data} setting. */
public final class ReferenceData {
    private ReferenceData() {}

    /** Returns a file or folder. Where it is missing the calling test is skipped, or fails if {@code CI=true}. */
    public static Path file(String relative) {
        Path file = Path.of(System.getProperty("spanwise.data", "")).resolve(relative);
        if (Files.exists(file)) {
            return file;
        }
        String message = "Reference data " + file + " is missing; name its folder with -Dspanwise.data";
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        return Assumptions.abort(message);
    }
}
