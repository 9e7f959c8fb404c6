package org.spanwise.beam.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.io.NumberTable;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.testing.ReaderCheck;
import org.spanwise.testing.ReferenceData;

class MatrixFilesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/matrices");

    @TempDir
    Path folder;

    private static List<Object> contents(DMatrixSparseCSC matrix) {
        return List.of(
                matrix.numRows,
                matrix.numCols,
                Arrays.toString(Arrays.copyOf(matrix.nz_rows, matrix.nz_length)),
                Arrays.toString(Arrays.copyOf(matrix.nz_values, matrix.nz_length)));
    }

    /** Every sample is one chain of three masses, with frequencies in closed form. */
    @ParameterizedTest
    @CsvSource({
        "mass.mtx, stiffness.mtx",
        "chain.op4, chain.op4",
        "mass.mtx, chain.op4",
        "chain_MASS1.mtx, chain_STIF1.mtx"
    })
    void readsEachFormatByItsContents(String mass, String stiffness) {
        NormalModes modes = NormalModes.of(MatrixFiles.read(SAMPLES.resolve(mass), SAMPLES.resolve(stiffness)), 9);
        assertEquals(3, modes.count());
        for (int k = 0; k < 3; k++) {
            assertEquals(200 * Math.sin((2 * k + 1) * Math.PI / 14), modes.angularFrequency(k), 1e-10);
        }
    }

    @Test
    @Tag("slow")
    void survivesResavingAndDamage() {
        for (String name : List.of("stiffness.mtx", "mass.mtx")) {
            ReaderCheck.of(SAMPLES.resolve(name), folder, path -> contents(MatrixMarket.read(path)))
                    .resaved()
                    .mutated(200);
        }
        Function<Path, Object> op4 = path ->
                Op4.read(path).values().stream().map(MatrixFilesTest::contents).toList();
        ReaderCheck.of(SAMPLES.resolve("chain.op4"), folder, op4).resaved().mutated(300);
        Path binary = folder.resolve("binary").resolve("chain.op4");
        Op4.write(binary, Op4.read(SAMPLES.resolve("chain.op4")), Op4.Layout.SPARSE_BINARY);
        ReaderCheck.of(binary, folder, op4).mutated(300);
        ReaderCheck.of(
                        SAMPLES.resolve("chain_STIF1.mtx"),
                        folder,
                        path -> contents(MatrixFiles.read(path.resolveSibling("chain_MASS1.mtx"), path)
                                .stiffness()))
                .resaved()
                .mutated(200);
    }

    @Test
    void aBillionRowsOrEntriesAreRefused() {
        ReaderCheck.of(SAMPLES.resolve("stiffness.mtx"), folder, MatrixMarket::read)
                .refusesABillion("3(?= 3 5)", "3(?= 5)", "(?<=3 3 )5");
        ReaderCheck.of(SAMPLES.resolve("mass.mtx"), folder, MatrixMarket::read).refusesABillion("3(?= 3)");
        ReaderCheck.of(SAMPLES.resolve("chain.op4"), folder, Op4::read).refusesABillion("3", "3(?= +6)");
    }

    /** Reads files in a process of its own, and prints the freedoms. */
    static final class SmallHeap {
        public static void main(String[] args) {
            System.out.print(
                    MatrixFiles.read(Path.of(args[0]), Path.of(args[1])).freedoms());
        }
    }

    @Test
    void theLargestDeclaredSizeFitsASmallHeap() throws IOException, InterruptedException {
        Path mass = Files.writeString(
                folder.resolve("mass"),
                "%%MatrixMarket matrix coordinate real symmetric\n9999999 9999999 2\n1 1 1\n9999999 9999999 1\n");
        Path stiffness = Files.writeString(
                folder.resolve("stiffness"), "9999999 9999999 6 2KAA\n1 1 1\n1.0E+00\n10000000 1 1\n1.0E+00\n");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        mass.toString(),
                        stiffness.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, java.waitFor(), printed);
        assertTrue(printed.endsWith("[q1, q9999999]"), printed);
    }

    /** The chain's lowest frequency is in closed form. */
    @Test
    void aLumpedMassMayBeOneColumn() throws IOException {
        Path mass = Files.writeString(
                folder.resolve("mass"), "%%MatrixMarket matrix array unsigned-integer general\n3 1\n10\n10\n10\n");
        NormalModes modes = NormalModes.of(MatrixFiles.read(mass, SAMPLES.resolve("stiffness.mtx")), 1);
        assertEquals(20 * Math.sin(Math.PI / 14), modes.angularFrequency(0), 1e-10);
    }

    /** A uniform mesh has few distinct entries, which must not pass as typed and exact. The frequency is in closed form. */
    @Test
    void aUniformFreeBeamPrintedToTwelveDigitsKeepsItsRigidModes() {
        double length = 1.2345678;
        double rigidity = 987.65431;
        int elements = 37;
        double h = length / elements;
        double[][] cubic = {{12, 6, -12, 6}, {6, 4, -6, 2}, {-12, -6, 12, -6}, {6, 2, -6, 4}};
        Triplets stiffness = new Triplets(2 * elements + 2, 2 * elements + 2);
        Triplets mass = new Triplets(2 * elements + 2, 2 * elements + 2);
        for (int first = 0; first < 2 * elements; first += 2) {
            mass.add(first, first, h / 2).add(first + 2, first + 2, h / 2);
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    stiffness.add(first + i, first + j, rigidity * cubic[i][j] * Math.pow(h, i % 2 + j % 2 - 3));
                }
            }
        }
        DMatrixSparseCSC printed = stiffness.matrix();
        Arrays.setAll(printed.nz_values, p -> Double.parseDouble(Numbers.digits(printed.nz_values[p], 12)));
        NormalModes modes = NormalModes.of(SecondOrderSystem.of(mass.matrix(), printed), 3);
        assertEquals(2, modes.rigidCount());
        assertEquals(22.373, modes.angularFrequency(2) * length * length / Math.sqrt(rigidity), 0.1);
    }

    @Test
    void aLoneMatrixIsNotBothMassAndStiffness() {
        Path file = folder.resolve("lone.op4");
        Op4.write(file, Map.of("A", MatrixMarket.read(SAMPLES.resolve("mass.mtx"))), Op4.Layout.DENSE_TEXT);
        assertEquals(3, MatrixFiles.read(file, SAMPLES.resolve("stiffness.mtx")).size());
        assertThrows(InputException.class, () -> MatrixFiles.read(file, file));
    }

    @ParameterizedTest
    @EnumSource(Op4.Layout.class)
    void writtenMatricesReadBackExactly(Op4.Layout layout) {
        Random random = new Random(1);
        for (int rows : new int[] {1, 7, 70_000}) {
            Triplets entries = new Triplets(rows, 7);
            for (int k = 0; k < 20; k++) {
                entries.add(
                        Math.max(0, rows - 1 - random.nextInt(9)),
                        random.nextInt(6),
                        random.nextGaussian() * Math.pow(10, random.nextInt(300) - 150));
            }
            DMatrixSparseCSC matrix = entries.matrix();
            DMatrixSparseCSC square = Sparse.of(Sparse.product(Sparse.transposed(matrix), matrix));
            Path path = folder.resolve("written");
            Op4.write(path, Map.of("A", matrix, "SQUARE_1", square), layout);
            assertEquals(contents(matrix), contents(Op4.read(path, "a")));
            assertEquals(contents(square), contents(Op4.read(path, "square_1")));
            for (DMatrixSparseCSC written : List.of(matrix, square)) {
                MatrixMarket.write(path, written);
                assertEquals(contents(written), contents(MatrixMarket.read(path)));
            }
        }
    }

    @Test
    void readsBigEndianWordsOfEitherSize() throws IOException {
        ByteBuffer single = ByteBuffer.allocate(84);
        IntStream.of(
                        24,
                        1,
                        2,
                        2,
                        1,
                        0x41202020,
                        0x20202020,
                        24,
                        20,
                        1,
                        1,
                        2,
                        Float.floatToIntBits(1.5f),
                        Float.floatToIntBits(-2),
                        20,
                        16,
                        2,
                        1,
                        1,
                        0,
                        16)
                .forEach(single::putInt);
        ByteBuffer wide = ByteBuffer.allocate(144);
        wide.putInt(48)
                .putLong(1)
                .putLong(2)
                .putLong(2)
                .putLong(1)
                .putLong(0x41L << 56)
                .putLong(0)
                .putInt(48);
        wide.putInt(40)
                .putLong(1)
                .putLong(1)
                .putLong(2)
                .putDouble(1.5)
                .putDouble(-2)
                .putInt(40);
        wide.putInt(32).putLong(2).putLong(1).putLong(1).putDouble(1).putInt(32);
        for (byte[] file : List.of(single.array(), wide.array())) {
            assertArrayEquals(
                    new double[] {1.5, -2}, Sparse.dense(Op4.read(Files.write(folder.resolve("a"), file), "A")).data);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "%%MatrixMarket matrix coordinate real general;3 3 2;1 1 1 | line 3: the file ends after 1 of its 2 entries",
                "%%MatrixMarket matrix coordinate real general;3 3 1;4 1 1 | line 3: the row",
                "%%MatrixMarket matrix coordinate complex general;3 3 0 | line 1",
                "%%MatrixMarket matrix coordinate real symmetric;3 3 2;2 1 1;1 2 1 | given in both",
                "%%MatrixMarket matrix coordinate real general;3 3 1;2 1 1 | mass must be symmetric, but between q2 and q1",
                "%%MatrixMarket matrix array real skew-symmetric;3 3;1;2;3 | it is 1 one way and -1 the other",
                "%%MatrixMarket matrix array real general;1 1;5 | the mass is 1×1",
                "3 3 6 4MAA | complex",
                "3 3 6 2MAA;1 3 2; 1.0E+00 1.0E+00 | line 3: column 1",
                "Dear colleague | not a Matrix Market"
            })
    void faultsNameTheFileAndThePlace(String lines, String words) throws IOException {
        Path mass = Files.writeString(folder.resolve("faulty"), lines.replace(';', '\n'));
        String message = String.valueOf(
                assertThrows(InputException.class, () -> MatrixFiles.read(mass, SAMPLES.resolve("stiffness.mtx")))
                        .getMessage());
        assertTrue(message.contains("faulty") && message.contains(words), message);
    }

    /** The first elastic frequency is published with the files; the rest are from SciPy. */
    @Test
    @Tag("slow")
    void theAnsysRotorWholeAndReduced() {
        Path data = ReferenceData.file("matrices/ansys-rotor");
        SecondOrderSystem read = MatrixFiles.read(
                data.resolve("rotorAnsysMassMatrixSparse.txt"), data.resolve("rotorAnsysStiffnessMatrixSparse.txt"));
        NumberTable table = NumberTable.read(data.resolve("rotorAnsysNodalCoordinates.txt"));
        Map<String, Vector3D> nodes = new LinkedHashMap<>();
        for (double node : MatrixMarket.read(data.resolve("rotorAnsysMatrixDofMappingVector.txt")).nz_values) {
            int row = (int) node - 1;
            nodes.put("" + (int) node, new Vector3D(table.column(1)[row], table.column(2)[row], table.column(3)[row]));
        }
        List<String> freedoms = Freedom.names(List.copyOf(nodes.keySet()), Freedom.X, Freedom.Y, Freedom.Z);
        Structure rotor = Structure.of(SecondOrderSystem.of(read.mass(), read.stiffness(), freedoms), nodes);
        NormalModes modes = rotor.modes(14);
        double[] expected = {
            0,
            0,
            0,
            0,
            0,
            0,
            104.637011,
            104.637011,
            187.824087,
            212.329701,
            224.552106,
            238.687912,
            284.204717,
            284.204717
        };
        assertArrayEquals(expected, modes.frequencies(), 1e-6);
        assertEquals(104.63701055, modes.frequency(6), 1e-7);
        assertEquals(77.966047, rotor.rigidBodyMass(Vector3D.ZERO).get(2, 2), 1e-6);

        List<String> face = nodes.keySet().stream()
                .filter(node -> Math.abs(rotor.position(node).getZ()) < 1e-6)
                .toList();
        for (Reduction method : List.of(Reduction.craigBampton(), Reduction.freeInterface())) {
            NormalModes reduced = method.modes(25)
                    .of(rotor.distributingInterface("end", Vector3D.ZERO, face), "end")
                    .modes(7);
            assertEquals(6, reduced.rigidCount());
            assertEquals(1, reduced.frequency(6) / expected[6], 1e-3);
        }
        assertTrue(rotor.rigidInterface("end", Vector3D.ZERO, face).modes(7).frequency(6) > modes.frequency(6));
    }

    /** The frequencies are from SciPy. */
    @Test
    void theNastranSuperelement() {
        Path file = ReferenceData.file("matrices/nastran-superelement/se_test_n11.op4");
        SecondOrderSystem system = MatrixFiles.read(file, file);
        assertEquals(90, system.size());
        double[] expected = {0, 0, 0, 0, 0, 0, 113.1312, 117.0380, 191.4893, 202.4124, 215.8569, 255.3118};
        assertArrayEquals(expected, NormalModes.of(system, 12).frequencies(), 1e-4);
        SecondOrderSystem held = system.fixed(system.freedoms().subList(0, 90 - 39));
        assertEquals(365.2596, NormalModes.of(held, 39).frequency(0), 1e-4);
        assertEquals(1976.2889, NormalModes.of(held, 39).frequency(38), 1e-4);
    }
}
