package consumer.everything;

import java.nio.file.Path;
import org.spanwise.aero.Atmosphere;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.contact.law.Friction;
import org.spanwise.control.design.Weights;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.spectra.Spectra;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.Report;

/** Touches every module and every library behind them, and runs long enough for kernels to become bytecode. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Model.Builder builder = Model.builder();
        Beam beam = builder.add(
                "beam",
                Beam.straight(1, Section.rigid().bending(1, 4).mass(1))
                        .elements(2)
                        .clampedTo(Frame.GROUND));
        Output tip = builder.output("tip", beam.displacement(1).z());
        Mode mode = Modes.about(Steady.solve(builder.build()), 1).get(0);
        History run = Transient.from(mode.displaced(1e-3, 0))
                .method(Method.generalizedAlpha(0.005, 0.6))
                .until(200);
        double frequency = 2 * Math.PI * Spectra.of(run).spectrum(tip).peak();
        if (!(Math.abs(frequency - 3.516) < 0.005)) {
            throw new AssertionError("The beam vibrates at " + frequency + " rad/s");
        }
        Report.titled("Consumer")
                .text(Atmosphere.SEA_LEVEL + ", " + Friction.coulomb(0.4, 0.2) + ", "
                        + Weights.diagonal(1).get(0))
                .plot(run)
                .write(Path.of("everything", "target", "run.html"));
        System.out.println(
                "all modules work " + (Main.class.getModule().isNamed() ? "as modules" : "on the class path"));
    }
}
