package org.spanwise.core.internal.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spanwise.core.internal.io.TextFileTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.InputException;
import org.spanwise.testing.ReaderCheck;

class NumberTableTest {
    @TempDir
    Path folder;

    private NumberTable table(String text) throws IOException {
        return NumberTable.read(Files.writeString(folder.resolve("table.csv"), text));
    }

    @Test
    void aSpreadsheetErrorIsNotAComment() throws IOException {
        NumberTable table = table("x,y\n#DIV/0!,1\n2,3\n#N/A,5\n6,7\n");
        assertEquals(4, table.rows());
        assertEquals(
                2, assertThrows(InputException.class, () -> table.column(0)).line());
    }

    @Test
    void spreadsheetFormsReadAlike() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "# trial\ntime (s),roll [deg],heave\n0,1.5,-2.25e-1\n0.5,2,3\n1,2.5,4\n");
        ReaderCheck.of(file, folder, path -> {
                    NumberTable table = NumberTable.read(path);
                    int roll = table.require("roll");
                    return new Object[] {table.column(0), table.column(roll), table.unit(roll), table.column(2)};
                })
                .resaved()
                .resavedAsTable()
                .mutated(400);
    }

    @Test
    void headersAndUnitsAreFoundInEachLayout() throws IOException {
        for (String text : List.of(
                "Trial 3 at sea\nTime  Roll\n(s) (deg)\n-----\n0 1.5\n1 2.5\n",
                "# time (s) roll (deg)\n0 1.5\n1 2.5\n",
                "Sea state,5\ntime,roll_deg,note\n0,1.5,\n1,2.5,calm\n",
                "time\troll\ns\tdeg\n0\t1,5\n1\t2,5\n",
                "time,roll （deg）\ns,-\n0,１．５\n1,2.5\n",
                "time roll[deg]\n0 1,5\n1 2,5\n",
                "time\troll (deg)\n0,\t15,e-001\n1,\t2,5\n",
                "name,roll (deg)\nfirst,1.5\nsecond,2.5 # checked\n")) {
            NumberTable table = table(text);
            assertEquals(1, table.find("phi", "roll"), text);
            assertEquals("deg", table.unit(1), text);
            assertArrayEquals(new double[] {1.5, 2.5}, table.column(1), text);
        }
        assertEquals("deg or rad", table("time,roll (deg)\ns,rad\n0,1\n").unit(1));
        assertArrayEquals(new double[] {5, 6}, table("1,5\n2,6\n").column(1));
    }

    @Test
    void damageIsNeverTakenForATitle() {
        assertRefused(
                "line 2: column 2 (y)", () -> table("x,y\n0,1.o\n1,2\n2,3\n").column(1));
        assertRefused(
                "line 2: column 1 (x)", () -> table("x,y\no.5,1\n1,2\n2,3\n").column(0));
        assertRefused(
                "line 3: column 2 (y) must be a finite number, but is empty",
                () -> table("x,y\n0,1\n1,\n2,3\n").column(1));
        assertRefused("line 3: the row has 3 cells", () -> table("x,y\n0,1\n1,2,5\n2,3\n"));
        assertRefused("one decimal mark", () -> table("x;y\n0;1,5\n1;1.234\n"));
        assertRefused("decimals or thousands", () -> table("x\ty\n0\t1,500\n1\t2,250\n"));
        assertRefused("both called x", () -> table("x,X\n0,1\n").find("x"));
        assertRefused("no rows", () -> table("x,y\n"));
    }
}
