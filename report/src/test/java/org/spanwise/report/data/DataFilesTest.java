package org.spanwise.report.data;

import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_I;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_J;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_K;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.report.Xml;
import org.w3c.dom.Element;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Sources;

class DataFilesTest {
    @TempDir
    Path folder;

    /** The MAT File Library is the independent reader. */
    @Test
    void matFileReadsBackExactly() throws IOException {
        DMatrixSparseCSC sparse = new DMatrixSparseCSC(3, 4);
        sparse.set(2, 1, -7);
        sparse.set(0, 3, 5);
        MatFile file = MatFile.empty()
                .variable("time", 0, Math.PI, 1e-300)
                .variable("A", new DMatrixRMaj(new double[][] {{1, 2, 3}, {4, 5, 6}}))
                .variable("stiffness_matrix", sparse)
                .variable("zeros", new DMatrixSparseCSC(2, 2))
                .variable("poles", new Complex[] {new Complex(-1, 2)})
                .variable("note", "Flügel θ");
        file.write(folder.resolve("a.mat"));
        Mat5File read = Mat5.newReader(Sources.wrap(Files.readAllBytes(folder.resolve("a.mat"))))
                .readMat();
        assertArrayEquals(new int[] {3, 1}, read.getMatrix("time").getDimensions());
        assertEquals(Math.PI, read.getMatrix("time").getDouble(1));
        assertEquals(3, read.getMatrix("A").getDouble(0, 2));
        assertEquals(4, read.getMatrix("A").getDouble(1, 0));
        assertEquals(-7, read.getSparse("stiffness_matrix").getDouble(2, 1));
        assertEquals(5, read.getSparse("stiffness_matrix").getDouble(0, 3));
        assertEquals(0, read.getSparse("zeros").getDouble(0, 0));
        assertEquals(2, read.getMatrix("poles").getImaginaryDouble(0));
        assertEquals("Flügel θ", read.getChar("note").getString());
        assertThrows(IllegalArgumentException.class, () -> file.variable("tip height", 1));
        assertThrows(IllegalArgumentException.class, () -> file.variable("time", 1));
    }

    @Test
    void seriesReadsBackWithItsCellsAndValues() {
        Geometry beam = Geometry.line(List.of(Vector3D.ZERO, PLUS_I))
                .scalars("strain <1>", new double[] {1, 2})
                .vectors("velocity", List.of(PLUS_I, PLUS_I));
        Geometry skin = Geometry.surface(List.of(List.of(PLUS_I, PLUS_J), List.of(PLUS_K, PLUS_K)));
        Rotation quarter = new Rotation(PLUS_I, PLUS_J);
        Vtk.write(
                folder.resolve("a&b.pvd"),
                new double[] {0, 0.5},
                i -> Geometry.points(List.of(PLUS_K))
                        .and(beam.placed(new Vector3D(i, PLUS_K), quarter))
                        .and(skin));

        Element last = Xml.all(Xml.read(folder.resolve("a&b.pvd")), "DataSet").get(1);
        assertEquals("0.5", last.getAttribute("timestep"));
        Element piece = Xml.all(Xml.read(folder.resolve(last.getAttribute("file"))), "Piece")
                .get(0);
        assertEquals("7", piece.getAttribute("NumberOfPoints"));
        assertArrayEquals(new double[] {0}, array(piece, "Verts", "connectivity"));
        assertArrayEquals(new double[] {1, 2}, array(piece, "Lines", "connectivity"));
        assertArrayEquals(new double[] {3, 5, 6, 4}, array(piece, "Polys", "connectivity"));
        assertArrayEquals(new double[] {4}, array(piece, "Polys", "offsets"));
        assertArrayEquals(
                new double[] {0, 1, 1},
                point(array(piece, "Points", "points"), 2).toArray(),
                1e-15);
        assertArrayEquals(
                PLUS_J.toArray(),
                point(array(piece, "PointData", "velocity"), 1).toArray(),
                1e-15);
        assertArrayEquals(
                new double[] {Double.NaN, 1, 2},
                point(array(piece, "PointData", "strain <1>"), 0).toArray());
    }

    /** By the divergence theorem, outward faces enclose the box's volume. */
    @Test
    void boxFacesPointOutwards() {
        Vtk.write(folder.resolve("box.vtp"), Geometry.box(2, 3, 5));
        Element file = Xml.read(folder.resolve("box.vtp"));
        double[] corners = array(file, "Polys", "connectivity");
        double[] points = array(file, "Points", "points");
        double volume = 0;
        for (int i = 0; i < corners.length; i += 4) {
            Vector3D normal = point(points, (int) corners[i + 1]).crossProduct(point(points, (int) corners[i + 2]));
            volume += point(points, (int) corners[i]).dotProduct(normal) / 3;
        }
        assertEquals(30, volume, 1e-12);
    }

    @Test
    void failedSeriesLeavesTheEarlierOneAndAShorterOneLeavesNoStaleFrames() throws IOException {
        Path file = folder.resolve("run.pvd");
        Path frame = folder.resolve("run-frames/frame-00000.vtp");
        Vtk.write(file, new double[] {0, 1, 2}, i -> Geometry.box(1, 1, 1));
        String before = Files.readString(file) + Files.readString(frame);
        assertThrows(
                IllegalArgumentException.class,
                () -> Vtk.write(file, new double[] {0, 1}, i -> Geometry.box(2 / (1.0 - i), 1, 1)));
        assertEquals(before, Files.readString(file) + Files.readString(frame));
        Vtk.write(file, new double[] {0}, i -> Geometry.points(List.of()));
        try (Stream<Path> frames = Files.list(frame.getParent())) {
            assertEquals(List.of(frame), frames.toList());
        }
    }

    private static Vector3D point(double[] flat, int index) {
        return new Vector3D(flat[3 * index], flat[3 * index + 1], flat[3 * index + 2]);
    }

    /** Decodes an array as the VTK file format specifies: base 64 of a byte count and the values. */
    private static double[] array(Element piece, String section, String name) {
        Element array = Xml.all(Xml.all(piece, section).get(0), "DataArray").stream()
                .filter(element -> element.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow();
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(array.getTextContent()))
                .order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(bytes.remaining() - 8, bytes.getLong());
        DoubleStream.Builder values = DoubleStream.builder();
        while (bytes.hasRemaining()) {
            values.add(array.getAttribute("type").equals("Int32") ? bytes.getInt() : bytes.getDouble());
        }
        return values.build().toArray();
    }
}
