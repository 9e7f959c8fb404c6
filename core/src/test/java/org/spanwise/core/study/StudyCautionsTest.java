package org.spanwise.core.study;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spanwise.core.Caution;
import org.spanwise.core.InputException;
import org.spanwise.core.LimitedSpring;
import org.spanwise.core.analysis.Linearization;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.analysis.SteadySensitivity;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.stability.Continuation;
import org.spanwise.core.transients.Stepper;
import org.spanwise.core.transients.Transient;

class StudyCautionsTest {
    private static final Study STUDY = Study.of("y").sweep("x", 0.5, 0.75, 1.5, 2, 0.25);

    private final LimitedSpring spring = new LimitedSpring();

    @TempDir
    Path folder;

    private double[] rest(Trial trial) {
        return new double[] {spring.restingAt(trial.value("x")).value(spring.stretch)};
    }

    private static double[] never(Trial trial) {
        throw new AssertionError(trial + " was saved");
    }

    private static List<List<Caution>> cautions(StudyResults results) {
        return results.outcomes().stream().map(Outcome::cautions).toList();
    }

    private static List<Caution> during(Runnable work) {
        return STUDY.runTrial(0, trial -> {
                    work.run();
                    return new double[] {0};
                })
                .cautions();
    }

    @Test
    void eachOutcomeHasItsOwnOnAnyThread() {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            StudyResults results = STUDY.on(pool).run(this::rest);
            assertEquals(
                    List.of(0, 0, 1, 1, 0),
                    cautions(results).stream().map(List::size).toList());
            assertEquals(1.5, results.outcomes().get(2).cautions().get(0).value(), 1e-12);
            assertEquals("coil; trial 3", results.cautions().get(0).place());
            assertTrue(
                    results.toString().contains("2 with cautions\nCaution in 'spring' (coil; trial 3)"),
                    results::toString);
            assertTrue(results.outcomes().get(2).toString().contains("\nCaution in 'spring'"));
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void everyAnalysisOfAStateFromOutsideTheTrialIsHeard() {
        State state = spring.restingAt(1.5);
        assertEquals(state.cautions(), during(() -> Modes.about(state, 1)));
        assertEquals(
                state.cautions(),
                during(() -> Linearization.about(state)
                        .from(spring.push)
                        .to(spring.reading)
                        .stateSpace()));
        assertEquals(state.cautions(), during(() -> SteadySensitivity.about(state, spring.weight)));
        assertEquals(
                1.5,
                during(() -> Continuation.from(state, spring.weight).to(0))
                        .get(0)
                        .value(),
                1e-12);
        assertEquals(2, during(() -> STUDY.run(this::rest)).get(0).value(), 1e-12);
        assertEquals(List.of(), during(state::cautions));
    }

    @Test
    void aStepperIsHeardToItsEndAmongManyOtherRuns() {
        List<Caution> heard = during(() -> {
            Stepper stepper = Transient.from(spring.dropped(2))
                    .method(Method.radau().maxStep(1e-3))
                    .start();
            stepper.advanceTo(1);
            for (int run = 0; run < 40; run++) {
                Transient.from(spring.dropped(1.1)).until(2);
            }
            stepper.advanceTo(2);
        });
        assertEquals(1, heard.size());
        assertEquals(2, heard.get(0).value(), 2e-6);
    }

    @Test
    void aTrialKeepsABoundedNumber() {
        assertEquals(
                64,
                during(() -> IntStream.range(0, 100).forEach(k -> cautioned("part " + k, "", "")))
                        .size());
    }

    private static State cautioned(String part, String place, String text) {
        Unknown x = Unknown.of("x", 1);
        Model.Builder builder = Model.builder();
        builder.add(part, own -> {
            own.unknowns(x);
            own.equations(now -> now.add(x, x.at(now).subtract(1.0 / 3)));
            own.include(place, piece -> piece.validUpTo(text, x, 1e-20, text));
            own.needsReader(List.of(x), text);
        });
        return Steady.solve(builder.build());
    }

    @Test
    void aFileStaysInFormatOneUntilATrialHasCautions() throws IOException {
        Path file = folder.resolve("study.csv");
        List<String> headings = new ArrayList<>();
        StudyResults first = STUDY.savedIn(file).run(trial -> {
            headings.add(assertDoesNotThrow(() -> Files.readAllLines(file)).get(0));
            return rest(trial);
        });
        assertEquals("trial (format 1),seed,x,y,status", headings.get(2));
        assertEquals("trial (format 2),seed,x,y,cautions,status", headings.get(3));
        assertEquals(
                5,
                Files.readAllLines(file).stream()
                        .filter(row -> row.endsWith(",ok"))
                        .count());
        assertEquals(cautions(first), cautions(STUDY.savedIn(file).run(StudyCautionsTest::never)));
    }

    @Test
    void aReleasedFileMigratesWithEveryRow() throws IOException {
        Path released = Path.of("src/test/resources/released/study-format-1.csv");
        Path file = Files.copy(released, folder.resolve("study.csv"));
        Study study = Study.of("Δp, \"peak\" (N/m²)", "=ratio; 1")
                .sweep("load, kN", -0.1, 1e-300, 2.5e21)
                .draw(" naïve draw", random -> random.nextGaussian())
                .repeats(3, 2026)
                .savedIn(file);
        study.run(trial -> new double[] {spring.restingAt(2).value(spring.stretch), 0});

        List<String> rows = Files.readAllLines(file);
        for (String row : Files.readAllLines(released).subList(1, 7)) {
            assertTrue(rows.contains(row.replaceFirst(",(ok$|\"failed)", ",,$1")), row);
        }
        StudyResults reopened = study.run(StudyCautionsTest::never);
        assertEquals(
                List.of(0, 0, 0, 1, 0, 0, 1, 0, 1),
                cautions(reopened).stream().map(List::size).toList());
        assertEquals(2, reopened.failures().size());
    }

    @Test
    void anyTextSurvivesTheFileAndNoneBecomesAFormula() throws IOException {
        List<String> texts = List.of(
                "=1+1", " a|b %0041 $1 \\ ", "line\r\nbreak\t\u0085\u2028", "\"q\", ; # ! 'θ' 🚁", "'", "\ud800");
        Study study = Study.of("y").repeats(texts.size(), 0).savedIn(folder.resolve("study.csv"));
        StudyResults first = study.run(trial -> {
            String text = texts.get(trial.index());
            cautioned(text, text, text);
            return new double[] {trial.index() == 1 ? Double.NaN : 0};
        });
        assertEquals(2, first.failures().get(0).cautions().size());
        assertEquals(cautions(first), cautions(study.run(StudyCautionsTest::never)));
        assertTrue(Files.readString(folder.resolve("study.csv")).contains("%003D1+1|"));
    }

    @Test
    void aRowCutAnywhereIsRunAgainAndADamagedCellIsNamed() throws IOException {
        Path file = folder.resolve("study.csv");
        Study study = Study.of("y").sweep("x", 1.5, 2).savedIn(file);
        study.run(this::rest);
        String whole = Files.readString(file);
        for (int end = whole.lastIndexOf("\n1,") + 1; end < whole.length(); end += 3) {
            Files.writeString(file, whole.substring(0, end));
            study.run(this::rest);
            assertEquals(whole, Files.readString(file));
        }
        Files.writeString(file, whole.replaceFirst("\\|coil", ""));
        String message =
                assertThrows(InputException.class, () -> study.run(this::rest)).getMessage();
        assertTrue(message.contains("7 fields"), message);
    }

    @Test
    void anOutcomeTravelsWithItsCautionsAndAReleasedOneStillReads() throws IOException, ClassNotFoundException {
        Outcome sent = STUDY.runTrial(3, this::rest);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(sent);
        }
        assertEquals(1, sent.cautions().size());
        assertEquals(sent.cautions(), read(bytes.toByteArray()).cautions());

        // Written by release 0.1.0.
        Outcome released = read(Base64.getDecoder()
                .decode("rO0ABXNyAB9vcmcuc3Bhbndpc2UuY29yZS5zdHVkeS5PdXRjb21lAAAAAAAAAAECAANJAAVpbmRleEwAB2ZhaWx1cm"
                        + "V0ABJMamF2YS9sYW5nL1N0cmluZztbAAdyZXN1bHRzdAACW0R4cAAAAAFwdXIAAltEPqaMFKtjWh4CAAB4cAAAAAE/"
                        + "0AAAAAAAAA=="));
        assertEquals("trial 1: [0.25]", released.toString());
        assertEquals(List.of(), released.cautions());
    }

    private static Outcome read(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (Outcome) in.readObject();
        }
    }
}
