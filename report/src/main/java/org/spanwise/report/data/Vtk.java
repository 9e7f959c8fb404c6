package org.spanwise.report.data;

import static org.spanwise.report.internal.Markup.escape;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spanwise.core.SolverException;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.io.AtomicFile;
import org.spanwise.core.model.State;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.data.Geometry.Cell;
import org.spanwise.report.data.Geometry.Kind;

/** Writes {@link Geometry} as VTK XML poly data in double precision, for ParaView. Folders are created as needed. */
public final class Vtk {
    private static final String DRAFT = ".part";

    private static final int PHASES = 24;

    private Vtk() {}

    /** Writes one scene as a .vtp file. A failure leaves any earlier file whole. */
    public static void write(Path file, Geometry scene) {
        stem(file, ".vtp");
        AtomicFile.writeText(file, out -> polyData(out, scene));
    }

    /**
     * Writes a time series: {@code run.pvd}, which ParaView opens, and a .vtp file for each time in the folder {@code
     * run-frames} beside it. Scenes are asked for by index, in order, and only one is held at a time. An earlier
     * series is replaced only once every scene has been written.
     */
    public static void write(Path file, double[] times, IntFunction<Geometry> scenes) {
        String folderName = stem(file, ".pvd") + "-frames";
        Require.atLeast("the number of times", Require.finite("times", times).length, 1);
        for (int i = 1; i < times.length; i++) {
            Require.positive("the step to times[" + i + "]", times[i] - times[i - 1]);
        }
        Path folder = file.resolveSibling(folderName);
        AtomicFile.writeText(file, out -> {
            out.write(opening("Collection"));
            writeFrames(folder, times.length, scenes);
            for (int i = 0; i < times.length; i++) {
                out.write("<DataSet timestep=\"" + times[i] + "\" part=\"0\" file=\""
                        + escape(folderName + "/" + frame(i)) + "\"/>\n");
            }
            out.write("</Collection></VTKFile>\n");
        });
    }

    /** Writes a scene for each state that a run {@linkplain Transient#keepStates kept}; at an event, the later one. */
    public static void write(Path file, History run, Function<State, Geometry> scene) {
        List<State> states = run.states();
        double[] times = run.times();
        int[] kept = IntStream.range(0, times.length)
                .filter(i -> i + 1 == times.length || times[i + 1] > times[i])
                .toArray();
        write(file, Arrays.stream(kept).mapToDouble(i -> times[i]).toArray(), i -> scene.apply(states.get(kept[i])));
    }

    /** Writes one cycle of a mode at an {@linkplain Mode#displaced amplitude}, with the fraction of the cycle as time. */
    public static void write(Path file, Mode mode, double amplitude, Function<State, Geometry> scene) {
        double[] fractions =
                IntStream.range(0, PHASES).mapToDouble(i -> i / (double) PHASES).toArray();
        write(file, fractions, i -> scene.apply(mode.displaced(amplitude, 2 * Math.PI * fractions[i])));
    }

    private static void writeFrames(Path folder, int count, IntFunction<Geometry> scenes) throws IOException {
        int written = 0;
        try {
            for (; written < count; written++) {
                if (Interruption.isRequested()) {
                    throw new SolverException("Writing " + folder + " was interrupted at scene " + written);
                }
                Geometry scene = scenes.apply(written);
                AtomicFile.writeText(folder.resolve(frame(written) + DRAFT), out -> polyData(out, scene));
            }
            for (int i = 0; i < count; i++) {
                Files.move(
                        folder.resolve(frame(i) + DRAFT),
                        folder.resolve(frame(i)),
                        StandardCopyOption.REPLACE_EXISTING);
            }
            int stale = count;
            while (Files.deleteIfExists(folder.resolve(frame(stale)))) {
                stale++;
            }
        } finally {
            for (int i = 0; i < written; i++) {
                Files.deleteIfExists(folder.resolve(frame(i) + DRAFT));
            }
        }
    }

    private static String frame(int index) {
        return String.format(Locale.ROOT, "frame-%05d.vtp", index);
    }

    private static String stem(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        if (!name.toLowerCase(Locale.ROOT).endsWith(extension)) {
            throw new IllegalArgumentException(file + " must end in " + extension + " for ParaView to open it");
        }
        return name.substring(0, name.length() - extension.length());
    }

    private static String opening(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type + "\" version=\"1.0\" byte_order=\"LittleEndian\""
                + " header_type=\"UInt64\"><"
                + type + ">\n";
    }

    private static void polyData(Writer out, Geometry scene) throws IOException {
        List<String> elements = List.of("Verts", "Lines", "Polys");
        List<List<Cell>> groups = List.of(Kind.POINTS, Kind.LINE, Kind.POLYGON).stream()
                .map(kind ->
                        scene.cells.stream().filter(cell -> cell.kind == kind).toList())
                .toList();
        out.write(opening("PolyData") + "<Piece NumberOfPoints=\"" + scene.size() + '"');
        for (int i = 0; i < groups.size(); i++) {
            out.write(" NumberOf" + elements.get(i) + "=\"" + groups.get(i).size() + '"');
        }
        out.write(">\n<PointData>\n");
        for (Map.Entry<String, double[]> field : scene.scalars.entrySet()) {
            doubles(out, field.getKey(), 1, field.getValue());
        }
        for (Map.Entry<String, double[]> field : scene.vectors.entrySet()) {
            doubles(out, field.getKey(), 3, field.getValue());
        }
        out.write("</PointData>\n<Points>\n");
        doubles(out, "points", 3, scene.coordinates);
        out.write("</Points>\n");
        for (int i = 0; i < groups.size(); i++) {
            List<Cell> cells = groups.get(i);
            int[] ends = cells.stream().mapToInt(cell -> cell.points.length).toArray();
            for (int j = 1; j < ends.length; j++) {
                ends[j] += ends[j - 1];
            }
            out.write("<" + elements.get(i) + ">\n");
            integers(
                    out,
                    "connectivity",
                    cells.stream()
                            .flatMapToInt(cell -> Arrays.stream(cell.points))
                            .toArray());
            integers(out, "offsets", ends);
            out.write("</" + elements.get(i) + ">\n");
        }
        out.write("</Piece></PolyData></VTKFile>\n");
    }

    private static void doubles(Writer out, String name, int components, double[] values) throws IOException {
        ByteBuffer block = block(Math.multiplyExact(8, values.length));
        block.asDoubleBuffer().put(values);
        array(out, "Float64", name, components, block);
    }

    private static void integers(Writer out, String name, int[] values) throws IOException {
        ByteBuffer block = block(Math.multiplyExact(4, values.length));
        block.asIntBuffer().put(values);
        array(out, "Int32", name, 1, block);
    }

    /** The length takes eight bytes, because some readers need the doubles after it aligned. */
    private static ByteBuffer block(int bytes) {
        return ByteBuffer.allocate(8 + bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(bytes);
    }

    @SuppressWarnings("ByteBufferBackingArray") // the block is allocated whole
    private static void array(Writer out, String type, String name, int components, ByteBuffer block)
            throws IOException {
        out.write("<DataArray type=\"" + type + "\" Name=\"" + escape(name) + "\" NumberOfComponents=\"" + components
                + "\" format=\"binary\">");
        out.write(Base64.getEncoder().encodeToString(block.array()));
        out.write("</DataArray>\n");
    }
}
