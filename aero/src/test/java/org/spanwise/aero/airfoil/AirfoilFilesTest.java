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
        ReaderCheck.of(sample(name), folder, reader).resaved().mutated(80);
    }

    @Test
    void tablesAreInterpolatedInReynoldsAndMachNumber() throws URISyntaxException {
        assertEquals(0.25, at(Airfoil.read(sample("section-aerodyn15.dat")), 0, 0, 2e6)[0], 1e-14);
        assertArrayEquals(new double[] {0.26, 0.013, -0.05}, at(Airfoil.read(sample("section.c81")), 0, 0.3, 0), 1e-14);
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
