package org.spanwise.core.internal.march;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.core.Progress;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.internal.transients.StartUp;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Method;

/** A run of a model with neither of the public owners, as a shooting method would make it. */
class RunTest {
    private final Model.Builder builder = Model.builder();
    private final RigidBody body =
            builder.add("body", RigidBody.of(Inertia.sphere(1, 1)).moving(Vector3D.PLUS_I));
    private final Joint slide = builder.add(
            "slide", Joint.slider(Frame.GROUND, body, Vector3D.PLUS_I).spring(4));
    private final State start = builder.build().initialState();
    private final ModelPlant plant = new ModelPlant(start);
    private final DenseOutput steps = new DenseOutput();

    private final Run run = new Run(
            plant, new Run.Plan(Settings.of(Method.radau()), List.of(), null, null, List.of(steps)), new Run.Owner() {
                @Override
                public void start(Marcher marcher) {
                    StartUp.perform(plant, marcher);
                }

                @Override
                public Object result() {
                    return steps;
                }

                @Override
                public void sample(double time, double[] values, double[] rates) {}
            });

    private double travelAt(double time) {
        double[] values = new double[plant.size()];
        steps.evaluate(time, values, new double[values.length]);
        return values[start.model().unknowns().indexOf(slide.travel())];
    }

    @Test
    void keepsThePolynomialsOfAModel() {
        run.complete(3, Progress.NONE, true);
        for (double time = 0; time < 3; time += 0.0173) {
            assertEquals(Math.sin(2 * time) / 2, travelAt(time), 1e-6);
        }
    }

    @Test
    void restartsFromOtherSlotsWithThePivotsThatItHas() {
        run.complete(3, Progress.NONE, true);
        int analyses = run.marcher.problem.analyses();
        run.restart(((Snapshot) start.with(body.velocity().x(), 1.2).at(10)).slots());
        run.complete(13, Progress.NONE, true);
        assertEquals(0.6 * Math.sin(5), travelAt(12.5), 1e-6);
        assertEquals(analyses, run.marcher.problem.analyses());
    }
}
