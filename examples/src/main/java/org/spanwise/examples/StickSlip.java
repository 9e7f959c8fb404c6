package org.spanwise.examples;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.contact.Rubbing;
import org.spanwise.contact.law.Friction;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.report.Plot;
import org.spanwise.report.Report;

/** The experiment of Canudas de Wit and others (1995): a 1 kg block with LuGre friction, dragged through a soft spring. */
public final class StickSlip {
    private static final double SLIP_SPEED = 0.01;

    private StickSlip() {}

    public static void main(String[] args) {
        Example.named("StickSlip", "A block that sticks and slips behind a spring")
                .option("speed", 0.1, "speed of the spring's far end, m/s")
                .option("stiffness", 2, "stiffness of the spring, N/m")
                .option("duration", 25, "length of the run, s")
                .run(args, StickSlip::drag);
    }

    private static void drag(Example example) {
        double pace = example.positive("speed");
        Friction luGre = Friction.luGre(1.5, 1)
                .stribeckSpeed(0.001)
                .stiffness(1e5)
                .damping(Math.sqrt(1e5))
                .viscosity(0.4);

        Model.Builder rig = Model.builder();
        RigidBody block = rig.add("block", RigidBody.of(Inertia.box(1, 0.1, 0.1, 0.1)));
        Output lead = rig.output("far end", Signal.ofTime(t -> t.multiply(pace)));
        Output position = rig.output("block", block.position().x());
        Output speed = rig.output("speed", block.velocity().x());
        Output spring = rig.output("spring", lead.subtract(position).multiply(example.positive("stiffness")));
        rig.add("spring", Load.on(block).force(VectorSignal.of(Vector3D.PLUS_I, spring)));
        Rubbing table = rig.add("table", Rubbing.between(block, Frame.GROUND, luGre, 1));
        Output friction = rig.output("friction", table.force().x().multiply(-1));

        // An event stops the integrator exactly at each slip, and at each peak of the spring's force.
        History run = Transient.from(rig.build())
                .method(Method.radau().tolerance(1e-9))
                .when("slip", speed.subtract(Signal.of(SLIP_SPEED)), now -> {})
                .when("peak", speed.subtract(Signal.of(pace)), now -> {})
                .until(example.positive("duration"));

        run.events().stream()
                .filter(event -> event.name().equals("slip"))
                .findFirst()
                .ifPresentOrElse(
                        slip -> example.print("first slip", slip.time(), "s"),
                        () -> example.print("first slip", "none"));
        example.print(
                "peak spring force", Arrays.stream(run.values(spring)).max().orElseThrow(), "N");

        example.heed(run.cautions());

        double[] times = run.times();
        example.write(Report.titled("Stick and slip")
                .plot(Plot.titled("Motion")
                        .axes("time (s)", "position (m)")
                        .line("block", times, run.values(position))
                        .dashed("far end of the spring", times, run.values(lead)))
                .plot(Plot.titled("Forces")
                        .axes("time (s)", "force (N)")
                        .line("friction", times, run.values(friction))
                        .dashed("spring", times, run.values(spring)))
                .plot(Plot.titled("Friction against speed")
                        .axes("speed (m/s)", "force (N)")
                        .line("friction", run.values(speed), run.values(friction)))
                .text(run.statistics().toString()));
    }
}
