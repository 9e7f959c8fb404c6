package org.spanwise.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.reduced.ReducedBody;
import org.spanwise.core.Caution;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.Prescribed;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.study.Study;
import org.spanwise.core.study.StudyResults;
import org.spanwise.core.transport.Command;
import org.spanwise.core.transport.MovingMass;
import org.spanwise.core.transport.Rail;

/** Each limit of beams, reduced bodies and linear frames is approached from both sides. */
class BeamCautionsTest {
    // A solid rectangle of unit modulus, 0.02 m thick and 0.1 m wide.
    private static final double AREA = 0.002;
    private static final double FLAP = 0.1 * 0.02 * 0.02 * 0.02 / 12;
    private static final double LAG = 0.02 * 0.1 * 0.1 * 0.1 / 12;
    private static final Section BAR =
            Section.rigid().axial(AREA).shear(AREA, AREA).torsion(FLAP).bending(FLAP, LAG);

    private static final Structure CANTILEVER = Framework.spatial()
            .node("root", 0, 0, 0)
            .node("tip", 2, 0, 0)
            .member(
                    "root",
                    "tip",
                    Member.cubic(Section.rigid()
                                    .axial(1e4)
                                    .torsion(50)
                                    .bending(10, 40)
                                    .mass(1))
                            .elements(8))
            .build()
            .fixed("root");

    /** The function gives the cautions of a case in which the quantity has a given value. */
    private static Caution assertLimit(String subject, double limit, double outward, DoubleFunction<List<Caution>> at) {
        assertEquals(List.of(), about(subject, at.apply(limit - outward)));
        List<Caution> found = about(subject, at.apply(limit + outward));
        assertEquals(1, found.size(), subject);
        assertEquals(limit, found.get(0).limit(), 1e-3 * Math.abs(outward));
        assertEquals(limit + outward, found.get(0).value(), 1e-3 * Math.abs(outward));
        return found.get(0);
    }

    private static List<Caution> about(String subject, List<Caution> cautions) {
        return cautions.stream()
                .filter(caution -> caution.subject().equals(subject))
                .toList();
    }

    private static State loaded(Beam design, Vector3D force, Vector3D moment) {
        Model.Builder builder = Model.builder();
        Beam beam = builder.add("beam", design.clampedTo(Frame.GROUND));
        builder.add("load", Load.on(beam.tip()).force(force).moment(moment));
        return Steady.solve(builder.build());
    }

    private static List<Caution> bent(Beam beam, Vector3D axis, double moment) {
        return loaded(beam, Vector3D.ZERO, axis.scalarMultiply(moment)).cautions();
    }

    @Test
    void stretchAndShear() {
        assertLimit(
                "normal strain",
                0.02,
                1e-4,
                strain -> loaded(Beam.straight(1, BAR), new Vector3D(strain * AREA, 0, 0), Vector3D.ZERO)
                        .cautions());
        Beam web = Beam.straight(1, Section.rigid().shear(3, 5));
        assertLimit(
                "shear strain",
                0.02,
                1e-4,
                strain -> loaded(web, new Vector3D(0, 0, -3 * strain), Vector3D.ZERO)
                        .cautions());
    }

    @Test
    void bendingAndTwistAtTheSurface() {
        Beam bar = Beam.straight(1, BAR);
        assertLimit("normal strain", 0.02, 1e-4, strain -> bent(bar, Vector3D.PLUS_J, strain / 0.01 * FLAP));
        assertLimit("normal strain", 0.02, 1e-4, strain -> bent(bar, Vector3D.MINUS_K, strain / 0.05 * LAG));
        assertLimit("shear strain", 0.02, 1e-4, strain -> bent(bar, Vector3D.PLUS_I, strain / 0.01 * FLAP));
    }

    @Test
    void pretwistAndStiffnessFactorsCount() {
        Beam bar = Beam.straight(1, BAR).pretwist(distance -> 0.6).stiffnessFactor(Strain.FLAP, Signal.of(0.25));
        Vector3D chord = new Vector3D(0, Math.cos(0.6), Math.sin(0.6));
        assertLimit("normal strain", 0.02, 1e-4, strain -> bent(bar, chord, strain / 0.01 * FLAP / 4));
    }

    @Test
    void anInextensibleSectionHasTheDepthOfItsInertiaOrNone() {
        Section bare = Section.rigid().bending(FLAP, LAG).mass(AREA);
        Beam bar = Beam.straight(1, bare.rotaryInertia(FLAP + LAG, FLAP, LAG));
        assertLimit("normal strain", 0.02, 1e-4, strain -> bent(bar, Vector3D.PLUS_J, strain / 0.01 * FLAP));
        assertEquals(List.of(), bent(Beam.straight(1, bare), Vector3D.PLUS_J, 2 * Math.PI * FLAP));
        assertEquals(
                List.of(),
                loaded(Beam.straight(1, Section.rigid()), Vector3D.PLUS_K, Vector3D.PLUS_I)
                        .cautions());
    }

    @Test
    void theElementNamedIsTheMostStrained() {
        Caution caution = loaded(Beam.straight(1, BAR), new Vector3D(0, 0, 6 * FLAP), Vector3D.ZERO)
                .cautions()
                .get(0);
        assertEquals("beam: element 1", caution.part() + ": " + caution.place());
    }

    @Test
    void anElementIsTrustedWhileItsEndIsWithinAPercentOfTheArc() {
        for (int order = 1; order <= 4; order++) {
            double limit = order == 1 ? 0.4 : order;
            Beam design =
                    Beam.straight(1, Section.rigid().bending(1, 1)).elements(1).order(order);
            // So coarse an element reads its own bend up to 2% short.
            assertEquals(List.of(), bent(design, Vector3D.PLUS_K, 0.99 * limit));
            assertEquals(
                    limit, bent(design, Vector3D.PLUS_K, 1.03 * limit).get(0).limit(), 1e-12);

            Model.Builder builder = Model.builder();
            Beam beam = builder.add("beam", design.clampedTo(Frame.GROUND));
            builder.add("load", Load.on(beam.tip()).moment(new Vector3D(0, 0, limit)));
            Vector3D arc = new Vector3D(Math.sin(limit) / limit, (1 - Math.cos(limit)) / limit, 0);
            double error =
                    Steady.solve(builder.build()).vector(beam.tip().position()).distance(arc);
            assertTrue(error < 0.01, "order " + order + " errs by " + error);
        }
    }

    @Test
    void aLinearFrameThatTurnsOrStretchesTooFar() {
        Caution turned = assertLimit(
                "elastic rotation (rad)",
                0.1,
                1e-3,
                angle -> CANTILEVER
                        .deflection(Loading.none().moment("tip", new Vector3D(0, angle * 10 / 2, 0)))
                        .cautions());
        assertEquals("node 'tip'", turned.place());
        assertLimit(
                "elastic displacement over size",
                0.1,
                1e-3,
                strain -> CANTILEVER
                        .deflection(Loading.none().force("tip", new Vector3D(1e4 * strain, 0, 0)))
                        .cautions());
        assertTrue(CANTILEVER
                .deflection(Loading.none().force("tip", Vector3D.PLUS_K))
                .toString()
                .contains("Caution"));
        assertEquals(List.of(), CANTILEVER.shape(CANTILEVER.modes(1), 0).cautions());
    }

    private static State alone(Component... parts) {
        Model.Builder builder = Model.builder();
        Arrays.stream(parts).forEach(part -> builder.add(part.getClass().getSimpleName(), part));
        return builder.build().initialState();
    }

    @Test
    void aReducedBodyThatTurnsOrStretchesTooFar() {
        // The first mode of a cantilever, at unit modal mass, has a tip slope of 1.3765 × 2/√m over its length.
        ReducedBody body = ReducedBody.of(CANTILEVER, 3).clampedTo(Frame.GROUND);
        State rest = alone(body);
        double slope = 1.376505 * 2 / Math.sqrt(2) / 2;
        assertLimit(
                "elastic rotation (rad)",
                0.1,
                0.005,
                angle -> rest.with(body.amplitude(0), angle / slope).cautions());

        Structure rod = Framework.spatial()
                .node("root", 0, 0, 0)
                .node("tip", 2, 0, 0)
                .member(
                        "root",
                        "tip",
                        Member.cubic(Section.rigid().axial(1).torsion(1e6).bending(1e6, 1e6)))
                .mass("tip", 4, 1, 1, 1)
                .build()
                .fixed("root");
        ReducedBody spring = ReducedBody.of(rod, 1).clampedTo(Frame.GROUND);
        assertLimit(
                "elastic displacement over size",
                0.1,
                0.005,
                strain -> alone(spring).with(spring.amplitude(0), 4 * strain).cautions());
    }

    @Test
    void aReducedBodyThatSpinsTooFastForItsModes() {
        double first = 3.516015 * Math.sqrt(10.0 / 16);
        DoubleFunction<Frame> hub =
                rate -> Prescribed.turning(Frame.GROUND, Vector3D.PLUS_K, Signal.ofTime(t -> t.multiply(rate)));
        ReducedBody body = ReducedBody.of(CANTILEVER, 2);
        assertLimit(
                "spin over the highest frequency kept",
                1,
                0.01,
                ratio -> alone(body.clampedTo(hub.apply(ratio * 2 * first))).cautions());
        assertLimit(
                "spin over the lowest frequency",
                0.3,
                0.01,
                ratio -> alone(body.geometricStiffness(false).clampedTo(hub.apply(ratio * first)))
                        .cautions());
    }

    @Test
    void aCarriageThatLeavesItsRail() {
        ReducedBody body = ReducedBody.of(CANTILEVER, 2).clampedTo(Frame.GROUND);
        Rail rail = body.rail(new Vector3D(0.5, 0, 0), Vector3D.PLUS_I, List.of("tip", "root"));
        DoubleFunction<List<Caution>> at =
                fraction -> alone(body, MovingMass.on(rail, 1, Command.holding(2 * fraction - 0.5)))
                        .cautions();
        assertLimit("travel as a fraction of the rail", 1.1, 0.01, at);
        assertLimit("travel as a fraction of the rail", -0.1, -0.01, at);
        Rail across = body.rail(Vector3D.ZERO, Vector3D.PLUS_J, List.of("tip", "root"));
        assertEquals(
                List.of(),
                alone(body, MovingMass.on(across, 1, Command.holding(1))).cautions());
    }

    @Test
    void aStudyHearsOfADeflectionButNotOfTheLoadsThatBuildABody() {
        StudyResults results = Study.of("y").sweep("force", 0.1, 1).run(trial -> {
            ReducedBody body = ReducedBody.of(CANTILEVER, 2).clampedTo(Frame.GROUND);
            alone(body, Load.on(body.node("tip")).force(Vector3D.PLUS_K));
            Loading load = Loading.none().force("tip", new Vector3D(0, 0, trial.value("force")));
            return new double[] {CANTILEVER.deflection(load).translation("tip").getZ()};
        });
        assertEquals(List.of(), results.outcomes().get(0).cautions());
        assertEquals(
                0.2,
                about("elastic rotation (rad)", results.outcomes().get(1).cautions())
                        .get(0)
                        .value(),
                1e-9);
    }
}
