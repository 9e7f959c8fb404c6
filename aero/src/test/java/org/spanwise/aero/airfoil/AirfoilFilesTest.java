package org.spanwise.aero.airfoil;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.aero.Planform;
import org.spanwise.autodiff.Real;
import org.spanwise.core.InputException;
import org.spanwise.testing.ReaderCheck;
import org.spanwise.testing.ReferenceData;

/** Expected values are the contents of the files, interpolated by hand. */
class AirfoilFilesTest {
    @TempDir
    Path folder;

    private static Path sample(String name) throws URISyntaxException {
        return Path.of(AirfoilFilesTest.class.getResource("/" + name).toURI());
    }

    private static double[] at(Airfoil airfoil, double degrees, double mach, double reynolds) {
        Coefficients c = airfoil.at(Math.toRadians(degrees), mach, reynolds);
        return Real.values(c.lift(), c.drag(), c.moment());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("polar.txt"), text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "section-aerodyn15.dat",
                "section-aerodyn13.dat",
                "section-xfoil.txt",
                "section.c81",
                "section.csv"
            })
    void everyFormatGivesTheSameSectionHoweverItIsSaved(String name) throws URISyntaxException {
        assertArrayEquals(new double[] {0.7, 0.015, -0.055}, at(Airfoil.read(sample(name)), 5, 0, 1e6), 1e-14);
        ReaderCheck check = ReaderCheck.of(sample(name), folder, path -> at(Airfoil.read(path), -4, 0.2, 2e6));
        // Fields that touch are known only by their columns.
        (name.endsWith("c81") ? check.resaved("tabs") : check.resaved()).mutated(80);
        if (name.endsWith("csv")) {
            check.resavedAsTable();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"blade-aerodyn15.dat", "blade-aerodyn13.ipt"})
    void bladesAreReadWithTheirTwistNoseUp(String name) throws URISyntaxException {
        Function<Path, Object> reader = path -> {
            Planform blade = Planform.readAeroDyn(path, List.of(Airfoil.thin()));
            double second = blade.rows()[1];
            return List.of(blade.end(), blade.chordAt(second), blade.twistAt(second));
        };
        assertEquals(List.of(10.0, 0.9, -Math.toRadians(10)), reader.apply(sample(name)));
        ReaderCheck.of(sample(name), folder, reader)
                .resaved()
                .mutated(80)
                .refusesABillion("\\d+(?= +(NumBlNds|BldNodes))");
    }

    @Test
    void tablesAreInterpolatedInReynoldsAndMachNumber() throws URISyntaxException {
        assertEquals(0.25, at(Airfoil.read(sample("section-aerodyn15.dat")), 0, 0, 2e6)[0], 1e-14);
        assertArrayEquals(new double[] {0.26, 0.013, -0.05}, at(Airfoil.read(sample("section.c81")), 0, 0.3, 0), 1e-14);
    }

    @Test
    void aBillionTablesOrRowsAreRefused() throws URISyntaxException {
        ReaderCheck.of(sample("section-aerodyn15.dat"), folder, Airfoil::read)
                .refusesABillion("2(?= +NumTabs)", "5(?= +NumAlf)");
        ReaderCheck.of(sample("section-aerodyn13.dat"), folder, Airfoil::read).refusesABillion("1(?= +Number of)");
    }

    @Test
    void tablesSideBySideMayBeLabelledRe() throws IOException {
        Path tables = file("Two\ntables\n2 Number of tables\n1 3 Table ID parameter, Re in millions\n"
                + "0 0 Not used\n".repeat(10) + "0 0.1 0.01 0.3 0.03\n10 1 0.02 1 0.02\n");
        assertArrayEquals(new double[] {0.2, 0.02, 0}, at(Airfoil.read(tables), 0, 0, 2e6), 1e-14);
    }

    @Test
    void ofTablesByFlapAngleTheNeutralOneIsTaken() throws IOException, URISyntaxException {
        String twice = Files.readString(sample("section-aerodyn15.dat")).replace("3.0        Re", "1.0 Re");
        Path flapped = file(twice.replaceFirst("0 +UserProp", "-10 UserProp"));
        assertEquals(0.3, at(Airfoil.read(flapped), 0, 0, 1e6)[0], 1e-14);
        Path unclear = file(twice);
        assertEquals(
                5,
                assertThrows(InputException.class, () -> Airfoil.read(unclear)).line());
    }

    @Test
    void tablesMayBeIncludedAndTheOutlineMayBeMissing() throws IOException {
        Path main = file("@\"absent.txt\" NumCoords\n1 NumTabs\n@\"table one.dat\" ! at rest\n");
        assertEquals(
                3, assertThrows(InputException.class, () -> Airfoil.read(main)).line());
        Path table = Files.writeString(folder.resolve("Table One.dat"), "1 Re\n2 NumAlf\n0 0 0.01\n10 1 0.03\n");
        assertArrayEquals(new double[] {0.5, 0.02, 0}, at(Airfoil.read(main), 5, 0, 0), 1e-14);
        Files.writeString(table, "@polar.txt\n");
        assertEquals(
                1, assertThrows(InputException.class, () -> Airfoil.read(main)).line());
    }

    @Test
    void aHeaderSettlesTheUnitBelowATitleAndItsFlow() throws IOException {
        Path headed = file("A section\n1e6\n0\nalpha (rad) cl cd\n0 0 0.01\n0.2 1 0.01\n");
        assertEquals(0.5, at(Airfoil.read(headed), Math.toDegrees(0.1), 0, 0)[0], 1e-14);
    }

    @Test
    void aRemarkMayFollowTheCountsOfAC81File() throws IOException, URISyntaxException {
        Path remarked = file(Files.readString(sample("section.c81")).replaceFirst("\n", "  second issue\n"));
        assertEquals(0.3, at(Airfoil.read(remarked), 0, 0.5, 0)[0], 1e-14);
    }

    @Test
    void aCsvFileMayHoldAGrid() throws IOException {
        Airfoil grid = Airfoil.read(
                file("Re,alpha_rad,cl,cd\n1e5,0,0,0.02\n1e5,0.1,0.5,0.02\n3e5,0,0,0.01\n3e5,0.1,0.7,0.01\n"));
        assertArrayEquals(new double[] {0.3, 0.015, 0}, at(grid, Math.toDegrees(0.05), 0, 2e5), 1e-14);
    }

    @Test
    void anOpenUnitIsRefusedAndNotGuessed() throws IOException, URISyntaxException {
        Path small = file("alpha,cl,cd\n-2,-0.2,0.01\n0,0,0.01\n3,0.3,0.01\n");
        assertTrue(assertThrows(InputException.class, () -> Airfoil.read(small))
                .getMessage()
                .contains("degrees or radians"));
        assertEquals(0.1, at(Airfoil.read(small, AngleUnit.DEGREES), 1, 0, 0)[0], 1e-14);
        Path stated = sample("section.csv");
        assertThrows(InputException.class, () -> Airfoil.read(stated, AngleUnit.RADIANS));
    }

    @Test
    void faultsNameTheirLine() throws IOException, URISyntaxException {
        Path clash = file("alpha (deg),cl,cd\n0,0,0.01\n5,0.5,0.01\n5,0.6,0.01\n");
        assertEquals(
                4, assertThrows(InputException.class, () -> Airfoil.read(clash)).line());
        Path blade = file(Files.readString(sample("blade-aerodyn15.dat")).replace("0.6      1", "0.6      2"));
        assertEquals(
                9,
                assertThrows(InputException.class, () -> Planform.readAeroDyn(blade, List.of(Airfoil.thin())))
                        .line());
    }

    @Test
    void filesThatOthersWroteAreRead() {
        Path polars = ReferenceData.file("rotor/polars");
        assertEquals(0.4295, at(Airfoil.read(polars.resolve("sample1.C81")), 4.25, 0.425, 0)[0], 1e-12);
        assertEquals(0.47, at(Airfoil.read(polars.resolve("CLARK-Y.C81")), 0, 0.3, 0)[0], 1e-12);
        for (String name : List.of("xf-n0012-il-500000-n5.txt", "xf-n0012-il-500000-n5.csv")) {
            Polar polar = Polar.read(polars.resolve(name));
            assertEquals(0.5512, at(polar, 5, 0, 0)[0], 1e-12);
            assertEquals(0.01046, at(polar, 5, 0, 0)[1], 1e-12);
            assertEquals(5e5, polar.reynolds(), 1e-12);
        }
        for (String name : List.of("DU21_A17.csv", "DU21_A17_aerodyn13.dat", "../nrel5mw/Airfoils/DU21_A17.dat")) {
            assertArrayEquals(
                    new double[] {0.67, 0.2809, 0.2738}, at(Airfoil.read(polars.resolve(name)), -160, 0, 0), 1e-12);
        }
        assertThrows(InputException.class, () -> Airfoil.read(polars.resolve("naca4412.dat")));
    }
}
