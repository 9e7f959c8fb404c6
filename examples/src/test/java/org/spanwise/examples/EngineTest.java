package org.spanwise.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.contact.Contact;
import org.spanwise.contact.law.NormalLaw;
import org.spanwise.contact.shape.Shape;
import org.spanwise.core.internal.assembly.Assembly;
import org.spanwise.core.internal.assembly.Trait;
import org.spanwise.core.internal.dae.Description;
import org.spanwise.core.internal.dae.PlainPlant;
import org.spanwise.core.internal.dae.SystemPlant;
import org.spanwise.core.internal.dae.TracedForm;
import org.spanwise.core.internal.march.Plant;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.RigidBody;
import org.spanwise.core.ode.Dae;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.transients.Transient;

/** What an analysis may ask of the engine, on parts from several modules. */
class EngineTest {
    private final Model.Builder builder = Model.builder().gravity(new Vector3D(0, 0, -9.81));
    private final SpinningFrame hub = builder.spinningFrame(Vector3D.PLUS_K, builder.parameter("speed", 2));
    private final Section section =
            Section.rigid().axial(1e5).torsion(50).bending(60, 90).mass(1).damping(1e-3);
    private final Beam beam =
            builder.add("beam", Beam.straight(1, section).elements(2).in(hub));
    private final Joint flap = builder.add("flap", Joint.hinge(hub, beam.root(), Vector3D.PLUS_J));
    private final Contact foot = builder.add(
            "foot",
            Contact.between(
                            beam.tip(),
                            Shape.sphere(0.05),
                            Frame.GROUND,
                            Shape.box(4, 4, 1).offset(0, 0, -0.56),
                            NormalLaw.linear(1e4, 100))
                    .friction(0.4, 0.3));

    /** Checks ⟨w, J v⟩ = ⟨Jᵀ w, v⟩ against the sizes of the terms. */
    private static void assertAdjoint(
            int outputs,
            int slots,
            BiConsumer<double[], double[]> tangent,
            BiConsumer<double[], double[]> cotangent,
            double tolerance) {
        Random random = new Random(1);
        double[] weights = random.doubles(outputs, -1, 1).toArray();
        double[] direction = random.doubles(slots, -1, 1).toArray();
        double[] forward = new double[outputs];
        double[] backward = new double[slots];
        tangent.accept(direction, forward);
        cotangent.accept(weights, backward);
        assertTrue(Vectors.norm(forward) > 0);
        assertEquals(
                Vectors.dot(weights, forward), Vectors.dot(backward, direction), tolerance * Vectors.norm(forward));
    }

    private static void assertAdjoint(Plant plant, double tolerance) {
        double[] slots = plant.slots().clone();
        plant.prepareTangents(
                slots[plant.timeSlot()], slots, Arrays.copyOfRange(slots, plant.size(), plant.timeSlot()));
        assertAdjoint(plant.size(), slots.length, plant::tangent, plant::cotangent, tolerance);
    }

    @Test
    void cotangentsAreTheTransposesOfTangentsOnABeamInContact() {
        State sliding = Transient.from(builder.build()).until(0.3).finalState();
        assertTrue(sliding.value(foot.normalForce()) > 0);
        ModelPlant plant = new ModelPlant(sliding);
        assertAdjoint(plant, 1e-12);
        KernelFunction signals = plant.compile(
                        List.of(foot.normalForce(), beam.tip().position().y(), Overall.ENERGY))
                .linearize(plant.slots());
        assertAdjoint(3, plant.slots().length, signals::tangent, signals::cotangent, 1e-12);
        DaeSystem system = sliding.system();
        Description own = new Description(system.size(), (all, slots) -> new SystemPlant(all, slots, system));
        own.ordinary = true;
        assertAdjoint(own.plant(0.3, plant.slots(), new double[system.size()]), 1e-12);
    }

    /** On plain doubles both sides are central differences, and agree only as well as those. */
    @Test
    void cotangentsAreTheTransposesOfTangentsWithoutAModel() {
        Dae.PlainResidual plain = (t, y, rates, p, out) -> {
            out[0] = rates[0] * y[1] + Math.sin(t * y[0]);
            out[1] = p[0] * rates[1] + y[0] * y[1];
        };
        Dae.Residual traced = (t, y, rates, p) -> new Real[] {
            rates[0].multiply(y[1]).add(t.multiply(y[0]).sin()),
            p[0].multiply(rates[1]).add(y[0].multiply(y[1]))
        };
        DMatrixSparseCSC mass =
                new Triplets(2, 2).add(0, 0, 2).add(0, 1, 1).add(1, 1, 3).matrix();
        Dae.PlainResidual forces = (t, y, rates, p, out) -> plain.write(t, y, new double[] {1, 2}, p, out);
        assertAdjoint(plant(new TracedForm(traced)), 1e-12);
        assertAdjoint(plant((all, slots) -> new PlainPlant(all, slots, null, plain)), 1e-9);
        assertAdjoint(plant((all, slots) -> new PlainPlant(all, slots, mass, forces)), 1e-9);
    }

    private static Plant plant(Description.Form form) {
        Description description = new Description(2, form);
        description.parameters = new double[] {1.5};
        return description.plant(0.7, new double[] {0.4, 1.1}, new double[] {-0.3, 0.8});
    }

    @Test
    void unknownsKnowWhetherTheyWrapOrMerelyAccumulate() {
        RigidBody tab = builder.add("tab", RigidBody.of(1, 1, 1, 1));
        Joint sprung = builder.add(
                "sprung", Joint.hinge(Frame.GROUND, tab, Vector3D.PLUS_I).spring(1));
        Assembly model = (Assembly) builder.build();
        Function<Signal, Trait> trait = signal -> model.trait(model.unknowns().indexOf(signal));
        assertEquals(Trait.ANGLE, trait.apply(hub.azimuth()));
        assertEquals(Trait.ANGLE, trait.apply(flap.angle()));
        assertEquals(Trait.PLAIN, trait.apply(sprung.angle()));
        assertEquals(Trait.PLAIN, trait.apply(tab.displacement().x()));
        assertEquals(Trait.ACCUMULATOR, trait.apply(foot.dissipatedEnergy()));
        for (Unknown unknown : model.unknowns()) {
            assertEquals(
                    unknown.name().startsWith("quaternion"), trait.apply(unknown) == Trait.QUATERNION, unknown.name());
        }
    }
}
