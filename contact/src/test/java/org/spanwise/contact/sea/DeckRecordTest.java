package org.spanwise.contact.sea;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.core.InputException;
import org.spanwise.core.SolverException;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.multibody.Strut;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.testing.ReaderCheck;

/** The sample file holds sinusoids, whose formulas are in its first line. */
class DeckRecordTest {
    @TempDir
    Path folder;

    private Path sample() throws IOException {
        try (var stream = Objects.requireNonNull(getClass().getResourceAsStream("/deck-motion.csv"))) {
            return Files.write(folder.resolve("sample.csv"), stream.readAllBytes());
        }
    }

    private DeckMotion read(String text) throws IOException {
        return DeckMotion.read(Files.writeString(folder.resolve("deck.csv"), text.replace('/', '\n')));
    }

    @Test
    void aRecordIsFollowedBetweenItsSamplesWithAContinuousRate() throws IOException {
        DeckMotion deck = DeckMotion.read(sample());
        assertEquals(Math.toRadians(6) * Math.sin(0.2 * Math.PI * 7.3), deck.displacement(DeckFreedom.ROLL, 7.3), 1e-5);
        assertEquals(0.3 * Math.PI * Math.cos(Math.PI * 7.3 / 4), deck.rate(DeckFreedom.HEAVE, 7.3), 1e-3);
        assertEquals(deck.rate(DeckFreedom.HEAVE, 7 - 1e-9), deck.rate(DeckFreedom.HEAVE, 7 + 1e-9), 1e-8);
        assertEquals(0, deck.displacement(DeckFreedom.YAW, 7.3));
    }

    @Test
    void theSampleReadsAlikeHoweverItIsSaved() throws IOException {
        ReaderCheck.of(sample(), folder, path -> {
                    DeckMotion deck = DeckMotion.read(path);
                    return Stream.of(DeckFreedom.values())
                            .map(freedom -> deck.rate(freedom, 0))
                            .toList();
                })
                .resaved()
                .resavedAsTable()
                .mutated(300);
    }

    @Test
    void unitsClocksAndWrappedHeadingsAreUnderstood() throws IOException {
        DeckMotion deck = read("Yaw [deg];note;Time_ms;Sway (ft)/358;a;5000;0/359;b;6000;1/0;c;7000;2/1;d;8000;3");
        assertEquals(Math.toRadians(1), deck.rate(DeckFreedom.YAW, 1.5), 1e-12);
        assertEquals(0.3048 * 1.5, deck.displacement(DeckFreedom.SWAY, 1.5), 1e-12);
        assertEquals(0.25, read("0,0,0,0,0,0,0/1,.1,.2,.3,.4,.5,.6").displacement(DeckFreedom.PITCH, 0.5), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,heave/0,1/1,2/1,3 | 4 | must increase",
                "time,roll/0,0/1,5 | 3 | not credible",
                "time,heave (kg)/0,1/1,2 | 1 | unit of heave",
                "time,speed/0,1/1,2 | 1 | no column is called surge",
                "heave,roll/0,1/1,1 | 1 | no column is called time",
                "time,heave/0,1/1,/2,1/3,1 | 3 | empty",
                "time,heave/0,1 | 2 | two rows"
            })
    void aBadFileIsRefusedWithItsLineAndCause(String text, int line, String cause) {
        InputException fault = assertThrows(InputException.class, () -> read(text));
        assertTrue(fault.getMessage().contains(cause), fault.getMessage());
        assertEquals(line, fault.line());
    }

    /** The gain of a smoothing spline is 1/(1 + λω⁴), whatever the spacing of the samples. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 8})
    void smoothingPassesSlowMotionAndStopsFastMotion(double period) {
        double[] times = IntStream.range(0, 4000)
                .mapToDouble(i -> 0.01 * i + 0.003 * Math.sin(i))
                .toArray();
        double[] values = Arrays.stream(times)
                .map(t -> Math.cos(2 * Math.PI * (t - 20) / period))
                .toArray();
        DeckMotion deck =
                DeckMotion.still().recorded(DeckFreedom.HEAVE, times, values).smoothed(2);
        assertEquals(1 / (1 + Math.pow(2 / period, 4)), deck.displacement(DeckFreedom.HEAVE, 20), 2e-7);
    }

    @Test
    void aRunPastTheEndOfARecordFailsAndKeepsItsHistory() throws IOException {
        Frame deck = DeckMotion.read(sample()).frame();
        Model.Builder builder = Model.builder();
        builder.add(
                "strut",
                Strut.between(deck, builder.add("body", RigidBody.of(1, 1, 1, 1).at(0, 0, 5)), 10, 1));
        SolverException failure = assertThrows(
                SolverException.class, () -> Transient.from(builder.build()).until(30));
        assertTrue(failure.getMessage().contains("runs from 0 to 20 s"), failure.getMessage());
        assertEquals(
                20, failure.partial(History.class).orElseThrow().finalState().time(), 0.5);
    }
}
