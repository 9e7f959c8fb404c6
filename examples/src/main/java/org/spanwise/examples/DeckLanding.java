package org.spanwise.examples;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.spanwise.contact.sea.DeckFreedom;
import org.spanwise.core.signal.Output;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.deck.Design;
import org.spanwise.examples.deck.Landing;
import org.spanwise.examples.deck.Ledger;
import org.spanwise.examples.deck.Mission;
import org.spanwise.examples.deck.Ship;
import org.spanwise.examples.deck.Verdict;
import org.spanwise.report.ProgressBar;
import org.spanwise.report.Report;
import org.spanwise.report.data.Vtk;

/**
 * A helicopter on flexible skids lands on a ship in a seaway, is secured by wedge clamps, traversed and released, and takes
 * off. The scenario is that of Schock (2020). Its published geometry is lost, so this one is ours.
 */
public final class DeckLanding {
    private DeckLanding() {}

    public static void main(String[] args) {
        Example.named("DeckLanding", "A helicopter lands on a ship, is secured and traversed, and takes off")
                .option("waves", 3, "significant wave height, m")
                .option("wind", 10, "wind over the deck, m/s")
                .option("seed", 1, "which sea of that height")
                .choice("gear", List.of("clamped", "hinged"), "how the legs are attached; hinged legs have struts")
                .flag("planar", "only sway, heave and roll, in a beam sea")
                .flag("unsecured", "leave the clamps open")
                .option("elements", Design.STANDARD.legElements(), "beam elements in each leg")
                .option("modes", Design.STANDARD.skidModes(), "elastic modes of each skid")
                .option("blade-elements", Design.STANDARD.bladeElements(), "points along a blade and round the disc")
                .run(args, DeckLanding::fly);
    }

    private static void fly(Example example) {
        Design design = new Design(
                example.has("planar"),
                example.word("gear").equals("hinged"),
                example.integer("elements", 2, 64),
                example.integer("modes", 1, 40),
                example.integer("blade-elements", 3, 40));
        double waves = example.positive("waves");
        int seed = example.integer("seed", 0, Integer.MAX_VALUE);
        Ship ship = design.planar()
                ? Ship.inBeamSea(waves, example.number("wind"), seed)
                : Ship.inSeaway(waves, example.number("wind"), seed);
        Landing landing = example.has("unsecured") ? Landing.unsecured(design, ship) : Landing.secured(design, ship);

        Ledger ledger = landing.ledger();
        Output roll = Output.of("ship's roll (rad)", ship.motion().displacement(DeckFreedom.ROLL));
        Output heave =
                Output.of("deck's height (m)", landing.platform().position().z());
        Output dissipated = Output.of("dissipated energy (J)", ledger.dissipated());
        Output balance = Output.of("energy held and lost, less work done (J)", ledger.balance());
        Transient flight = landing.flight(ledger).record(landing.traces().and(roll, heave, dissipated, balance));

        try (ProgressBar bar = ProgressBar.titled("Flying")) {
            double started = processorTime();
            History run = flight.progress(bar).until(Mission.END);
            double speed = run.finalState().time() / (processorTime() - started);

            Verdict verdict = Verdict.of(run, landing.traces());
            String outcome = verdict.lost() ? "lost" : verdict.held() ? "held" : "moved on deck";
            double misfit = 100 * Ledger.misfit(run.values(balance), run.values(dissipated));
            example.print("outcome", outcome);
            example.print("time flown", run.finalState().time(), "s");
            example.print("landing miss", verdict.miss(), "m");
            example.print("movement on deck", verdict.movement(), "m");
            example.print("peak foot load", verdict.footLoad(), "N");
            example.print("peak clamp load", verdict.clampLoad(), "N");
            example.print("energy misfit", misfit, "%");
            example.print("real-time factor", speed, "");
            example.heed(run.cautions());

            History frames = flight.progress(bar).outputEvery(0.1).keepStates().until(Mission.END);
            Vtk.write(example.output(".pvd"), frames, landing::scene);
            example.print("animation", example.output(".pvd").toString());
            example.write(Report.titled("Deck landing")
                    .text("Outcome: " + outcome + ". Touchdown is due at 6 s, the clamps close from 7 s, the platform"
                            + " traverses from 10 to 18 s, the clamps open from 20 s and take-off is at 22 s."
                            + " The scenario follows Schock (2020); the geometry is ours.")
                    .figure("peak foot load", verdict.footLoad(), "N")
                    .figure("peak clamp load", verdict.clampLoad(), "N")
                    .figure("movement on deck", verdict.movement(), "m")
                    .figure("energy misfit", misfit, "%")
                    .plot(run)
                    .text(run.statistics().toString()));
        }
    }

    private static double processorTime() {
        return 1e-9 * ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
