package org.spanwise.beam.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.beam.Beam;
import org.spanwise.beam.LineLoad;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.core.InputException;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.testing.ReaderCheck;
import org.spanwise.testing.ReferenceData;

class BeamDynTest {
    private static final Path SAMPLE = Path.of("src/test/resources/beamdyn/primary.dat");
    private static final Path SECTIONS = SAMPLE.resolveSibling("sections.dat");
    private static final String NREL = "beam/nrel5mw/NRELOffshrBsline5MW_BeamDyn.dat";

    @TempDir
    Path folder;

    private static Object summary(Path anyFile) {
        Beam beam = BeamDyn.read(anyFile.resolveSibling("primary.dat"));
        Section section = beam.section(0.4 * beam.length());
        return new Object[] {
            beam.length(), section.flexibility().data, section.massMatrix().data, section.damping(Strain.LAG)
        };
    }

    private static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    private static State loaded(Beam clamped, Component load) {
        Model.Builder builder = Model.builder();
        builder.add("blade", clamped);
        builder.add("load", load);
        return Steady.solve(builder.build());
    }

    private Path edited(String pattern, String replacement) throws IOException {
        for (Path file : List.of(SAMPLE, SECTIONS)) {
            Files.writeString(
                    folder.resolve(file.getFileName()), Files.readString(file).replaceFirst(pattern, replacement));
        }
        return folder.resolve("primary.dat");
    }

    /** A linear Timoshenko model of 500 elements, computed independently; the 5 MW mass is also BeamDyn's own. */
    @ParameterizedTest
    @CsvSource({
        NREL + ", 16844.752, 0.686 1.080 1.947 3.739 4.385 5.576",
        "beam/nrel5mw-v5/bd_primary_nrel_5mw.inp, 16844.752, 0.686 1.080 1.947 3.739 4.385 5.576",
        "beam/iea15mw/IEA-15-240-RWT_BeamDyn.dat, 66996.9, 0.507 0.693 1.480 2.139 2.931 4.086"
    })
    void referenceBladesHaveTheirMassAndFrequencies(String file, double mass, String frequencies) {
        Model.Builder builder = Model.builder();
        Beam blade = builder.add("blade", BeamDyn.read(ReferenceData.file(file)).clampedTo(Frame.GROUND));
        assertRelative(mass, blade.mass(), 1e-5);
        double[] found = Modes.about(Steady.solve(builder.build()), 6).frequencies();
        for (int i = 0; i < 6; i++) {
            assertRelative(Double.parseDouble(frequencies.split(" ", -1)[i]), found[i], 2e-3);
        }
    }

    /** BeamDyn with an element of order 24. */
    @Test
    void nrelBladeBendsAsInBeamDyn() {
        Beam blade = BeamDyn.read(ReferenceData.file(NREL)).clampedTo(Frame.GROUND);
        State state = loaded(blade, LineLoad.on(blade).force(new Vector3D(0, 0, 1e4)));
        Vector3D tip = state.vector(blade.displacement(blade.length()));
        assertRelative(9.6848, tip.getZ(), 5e-4);
        assertRelative(0.6502, tip.getY(), 3e-3);
        assertRelative(-1.3163, tip.getX(), 5e-4);
        assertRelative(-1.87611e7, state.vector(blade.rootMoment()).getY(), 1e-5);
    }

    /**
     * BeamDyn on the same files, which exercise every sign: sweep, prebend, twist and six couplings. The load is light,
     * so that BeamDyn's trapeze term plays no part.
     */
    @Test
    void coupledCurvedSampleBendsAsInBeamDyn() {
        Beam blade = BeamDyn.read(SAMPLE).clampedTo(Frame.GROUND);
        State state = loaded(
                blade,
                Load.on(blade.tip())
                        .force(new Vector3D(0, -20, 10))
                        .moment(new Vector3D(5, 0, 0))
                        .in(Frame.GROUND));
        Vector3D tip = state.vector(blade.displacement(blade.length()));
        Vector3D turn = state.vector(blade.rotation(blade.length()));
        assertArrayEquals(new double[] {1.113286e-4, -8.470391e-4, 1.635018e-3}, tip.toArray(), 3e-8);
        assertArrayEquals(new double[] {-2.194275e-4, -2.015959e-4, -8.686269e-5}, turn.toArray(), 3e-9);
    }

    /** The manual's mass matrix has −mY at (1, 6) and mX at (2, 6). */
    @Test
    void massCentreAndDampingFollowTheAxes() throws IOException {
        Section root = BeamDyn.read(SAMPLE).section(0);
        assertArrayEquals(new double[] {0, 0.05, 0.01}, root.massCentre().toArray(), 1e-15);
        assertArrayEquals(
                new double[] {0.003, 0.002, 0.001, 0.006, 0.005, 0.004},
                Arrays.stream(Strain.values()).mapToDouble(root::damping).toArray());
        assertEquals(
                0,
                BeamDyn.read(edited("1 +damp_type", "0 damp_flag")).section(0).damping(Strain.FLAP));
    }

    /** Castigliano's theorem for two straight members, of 8 m and 2.5 m, with the outer swept by atan(3/4). */
    @Test
    void membersMayMeetAtACorner() throws IOException {
        Path primary = edited(
                "(?s)1 +member_total.*(?=\n-+ Mesh)",
                "2 member_total\n5 kp_total\n1 3\n2 3\n0 0 0 0\n0 0 4 0\n0 0 8 0\n0 0.75 9 0\n0 1.5 10 0");
        StringBuilder station = new StringBuilder();
        double[] diagonal = {1e12, 1e12, 1e12, 9e6, 2e6, 8e5, 1, 1, 1, 1, 1, 2};
        for (int i = 0; i < 12; i++) {
            station.append("0 ".repeat(i % 6) + diagonal[i] + " 0".repeat(5 - i % 6) + "\n");
        }
        Files.writeString(
                folder.resolve("sections.dat"),
                "2 station_total\n0 damp_type\n0 0 0 0 0 0\n0\n" + station + "1\n" + station);
        Beam blade = BeamDyn.read(primary).clampedTo(Frame.GROUND);
        State state = loaded(blade, Load.on(blade.tip()).force(Vector3D.PLUS_K).in(Frame.GROUND));
        double expected = (Math.pow(10, 3) - Math.pow(2, 3) + Math.pow(2.5, 3)) / (3 * 2e6) + 1.5 * 1.5 * 8 / 8e5;
        assertRelative(10.5, blade.mass(), 1e-4);
        assertRelative(
                expected, state.vector(blade.displacement(blade.length())).getZ(), 1e-3);
    }

    @Test
    void everyOrdinaryWayOfSavingReadsAlike() throws IOException {
        for (Path file : List.of(SAMPLE, SECTIONS)) {
            ReaderCheck.of(file, folder, BeamDynTest::summary).resaved().mutated(300);
        }
        ReaderCheck.of(SAMPLE, folder, BeamDynTest::summary).refusesABillion("1(?= +member_total)", "9(?= +kp_total)");
        ReaderCheck.of(SECTIONS, folder, BeamDynTest::summary).refusesABillion("2(?= +station_total)");
        for (String[] edit : new String[][] {
            {"\"sections.dat\"", ".\\\\SECTIONS.DAT"},
            {"(?s)-+ Modal.*zeta", "----"},
            {"zeta +- unused", ""},
            {"True +RotStates", "2 analysis_type"}
        }) {
            assertArrayEquals((Object[]) summary(SAMPLE), (Object[]) summary(edited(edit[0], edit[1])), edit[0]);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sections.dat       | absent.dat              | primary.dat, line 37: BldFile names
            (?s)-0.37500.*     | ''                      | primary.dat, line 28: the file ends before key point 5 of 9
            (?s)\\n1.0\\n.*    | ''                      | sections.dat, line 27: the file ends before station 2 of 2
            3.0000E.01         | -30                     | sections.dat, line 22: the mass matrix of station 1 of 2 has a negative mass
            8.0000E.05         | 1e3                     | sections.dat, line 15: the stiffness matrix of station 1 of 2 is impossible. The stiffness is not positive definite
            1.0000E.06         | 2e6                     | sections.dat, line 20: the stiffness matrix of station 1 of 2 is not symmetric
            1 +damp_type       | 2 damp_type             | sections.dat, line 5: modal damping (damp_type = 2) is not supported
            True +RotStates    | True UsePitchAct        | primary.dat, line 18: UsePitchAct
            True +RotStates    | True Warping            | primary.dat, line 18: the option Warping is not supported
            2 +station_total   | 1000000000 station_total | sections.dat, line 4: station_total must be a whole number
            9 +kp_total        | 8 kp_total              | primary.dat, line 22: the line of member 1
            1.25000            | 2.6                     | primary.dat, line 27: kp_zr must increase
            """)
    void faultsAreNamedWithFileAndLine(String pattern, String replacement, String message) throws IOException {
        Path primary = edited(pattern, replacement);
        String found =
                assertThrows(InputException.class, () -> BeamDyn.read(primary)).getMessage();
        assertTrue(found.contains(message), found);
    }

    @Test
    void theWrongKindOfFileIsRecognised() {
        assertTrue(assertThrows(InputException.class, () -> BeamDyn.read(SECTIONS))
                .getMessage()
                .contains("is a blade file"));
    }
}
