package org.spanwise.beam.reduced;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.frames.DeflectedShape;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.Modes;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.multibody.Inertia;
import org.spanwise.core.multibody.Joint;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.transients.Transient;

class ReducedBodyTest {
    private static final Section UNIT = Section.rigid().bending(1, 1).mass(1);
    private static final Section TUBE =
            Section.rigid().axial(4e4).torsion(300).bending(400, 700).mass(2).rotaryInertia(0.03, 0.01, 0.02);
    private static final Method TIGHT = Method.bdf().tolerance(1e-12);
    private final Model.Builder parts = Model.builder();

    private static Framework rod(Member member) {
        return Framework.spatial().node("root", 0, 0, 0).node("tip", 1, 0, 0).member("root", "tip", member);
    }

    private static Structure cantilever(int elements) {
        return rod(Member.cubic(UNIT).elements(elements)).fix("root").build();
    }

    /** A bent frame with an offset lump, which has no symmetry to hide behind. */
    private static Structure crooked() {
        Member member = Member.cubic(TUBE).elements(2);
        return Framework.spatial()
                .node("a", 0, 0, 0)
                .node("b", 2, 0.3, 0)
                .node("c", 2.5, 1.5, 0.8)
                .member("a", "b", member)
                .member("b", "c", member)
                .mass("c", 1.5, CommonOps_DDRM.diag(0.2, 0.3, 0.4), new Vector3D(0.1, -0.2, 0.1))
                .build();
    }

    private static double[] frequencies(Model model, int count) {
        return Modes.about(Steady.solve(model), count).list().stream()
                .mapToDouble(Mode::angularFrequency)
                .toArray();
    }

    private static void assertRelative(double[] expected, double[] actual, double tolerance) {
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], actual[k], tolerance * expected[k], "entry " + k);
        }
    }

    /** Expected: forty cubic elements under the tension Ω²(1 − x²)/2, computed independently. */
    @ParameterizedTest
    @CsvSource({
        "3, 3.74351, 4.79728, 23.1265, 23.3203",
        "6, 4.26323, 7.36037, 26.1290, 26.8091",
        "12, 5.42705, 13.1702, 35.6370, 37.6031"
    })
    void spinStiffensACantilever(double spin, double lag, double flap, double secondLag, double secondFlap) {
        parts.add("beam", ReducedBody.of(cantilever(40), 24).clampedTo(parts.spinningFrame(Vector3D.PLUS_K, spin)));
        assertRelative(new double[] {lag, flap, secondLag, secondFlap}, frequencies(parts.build(), 4), 1e-4);
    }

    /** Expected: spin softening alone gives λ² = Ω² − 3.516015². */
    @Test
    void withoutGeometricStiffnessTheLagModeDiverges() {
        parts.add(
                "beam",
                ReducedBody.of(cantilever(20), 2)
                        .geometricStiffness(false)
                        .clampedTo(parts.spinningFrame(Vector3D.PLUS_K, 4)));
        Mode lag = Modes.about(Steady.solve(parts.build()), 1).get(0);
        assertEquals(
                Math.sqrt(16 - 3.516015 * 3.516015), Math.abs(lag.eigenvalue().getReal()), 1e-5);
    }

    /** Expected: the geometrically exact beam, with a hub offset, rotary inertia, a tip body, Coriolis coupling and weight. */
    @Tag("slow")
    @Test
    void spinningReducedBeamAgreesWithTheIntrinsicBeam() {
        Section section = Section.rigid()
                .axial(1e6)
                .torsion(50)
                .bending(50, 1000)
                .mass(0.2)
                .rotaryInertia(1e-4, 1e-6, 1e-4);
        List<double[]> results = new ArrayList<>();
        for (boolean reduced : new boolean[] {false, true}) {
            Model.Builder rotor = Model.builder().gravity(new Vector3D(0, 0, -9.81));
            Frame root = rotor.spinningFrame(Vector3D.PLUS_K, 40).offset(0.2, 0, 0);
            Structure linear =
                    rod(Member.cubic(section).elements(30)).fix("root").build();
            Frame tip = reduced
                    ? rotor.add("blade", ReducedBody.of(linear, 24).clampedTo(root))
                            .node("tip")
                    : rotor.add(
                                    "blade",
                                    Beam.straight(1, section)
                                            .elements(4)
                                            .order(4)
                                            .clampedTo(root))
                            .tip();
            rotor.add("weight", Inertia.point(0.02).on(tip));
            Model model = rotor.build();
            double[] result = Arrays.copyOf(frequencies(model, 3), 4);
            result[3] = -Steady.solve(model).value(tip.position().z());
            results.add(result);
        }
        assertRelative(results.get(0), results.get(1), 3e-4);
    }

    /** Expected: a free-free beam pinned on the spin axis flaps at once per revolution, and bends as the exact beam does. */
    @Tag("slow")
    @Test
    void reactionOfAJointStiffensAFreeStructure() {
        Frame hub = parts.spinningFrame(Vector3D.PLUS_K, 6);
        Structure free =
                rod(Member.cubic(UNIT.rotaryInertia(1e-9, 0, 0)).elements(20)).build();
        ReducedBody blade = parts.add("blade", ReducedBody.of(free, 16).in(hub));
        parts.add("hinge", Joint.hinge(hub, blade.node("root"), Vector3D.PLUS_J));
        double[] flapping = Modes.about(Steady.solve(parts.build()), 5).list().stream()
                .filter(mode -> mode.shape(blade.node("tip").position().z()).norm() > 1e-4)
                .mapToDouble(Mode::angularFrequency)
                .toArray();
        assertEquals(6, flapping[0], 1e-6);
        Model.Builder exact = Model.builder();
        Frame otherHub = exact.spinningFrame(Vector3D.PLUS_K, 6);
        Beam beam = exact.add(
                "blade",
                Beam.straight(1, UNIT.bending(1, Double.POSITIVE_INFINITY))
                        .order(4)
                        .in(otherHub));
        exact.add("hinge", Joint.hinge(otherHub, beam.root(), Vector3D.PLUS_J));
        assertEquals(frequencies(exact.build(), 2)[1], flapping[1], 1e-3 * flapping[1]);
    }

    /** Returns how a point has moved in a hub at a speed, beyond what grows as the square of the speed. */
    private static Vector3D secondOrderShift(double speed, BiFunction<Model.Builder, Frame, Frame> point) {
        Model.Builder rotor = Model.builder();
        Parameter spin = rotor.parameter("speed", 0);
        Frame hub = rotor.spinningFrame(Vector3D.PLUS_K, spin);
        VectorSignal position = point.apply(rotor, hub).positionIn(hub);
        State rest = rotor.build().initialState();
        return Steady.solve(rest.with(spin, speed))
                .vector(position)
                .subtract(4, Steady.solve(rest.with(spin, speed / 2)).vector(position))
                .add(3, rest.vector(position));
    }

    /** Expected: the geometrically exact beam, for an arm that spin bends and twists, with an offset body on its end. */
    @Tag("slow")
    @Test
    void sweptArmDeflectsAsTheIntrinsicBeamDoesToSecondOrder() {
        Pose sweep =
                Pose.of(Vector3D.PLUS_J, new Rotation(new Vector3D(0, 1, 2), 0.7, RotationConvention.VECTOR_OPERATOR));
        DMatrixRMaj inertia = CommonOps_DDRM.diag(0.2, 0.3, 0.4);
        Structure arm = rod(Member.cubic(TUBE).elements(4))
                .mass("tip", 1.5, inertia, new Vector3D(0.1, -0.2, 0.1))
                .fix("root")
                .build();
        Vector3D exact = secondOrderShift(0.5, (rotor, hub) -> {
            Beam beam =
                    rotor.add("arm", Beam.straight(1, TUBE).elements(2).order(4).clampedTo(hub.carrying(now -> sweep)));
            rotor.add("body", Inertia.of(1.5, inertia).at(0.1, -0.2, 0.1).on(beam.tip()));
            return beam.tip();
        });
        Vector3D reduced = secondOrderShift(
                0.5,
                (rotor, hub) -> rotor.add("arm", ReducedBody.of(arm).clampedTo(hub.carrying(now -> sweep)))
                        .node("tip"));
        assertEquals(0, reduced.distance(exact), 1e-3 * exact.getNorm());
    }

    /** Expected: the same body clamped, though its frame and modes are then quite different. */
    @Tag("slow")
    @Test
    void weldingASupportedBodyIsClampingIt() {
        ReducedBody bridge = ReducedBody.of(crooked().fixed("a").fixed("b", Freedom.X, Freedom.Y, Freedom.Z));
        Vector3D clamped = secondOrderShift(
                0.1, (rotor, hub) -> rotor.add("body", bridge.clampedTo(hub)).node("c"));
        Vector3D welded = secondOrderShift(0.1, (rotor, hub) -> {
            ReducedBody body = rotor.add("body", bridge.in(hub));
            rotor.add("weld", Joint.weld(hub, body.node("a")));
            return body.node("c");
        });
        assertEquals(0, welded.distance(clamped), 1e-3 * clamped.getNorm());
    }

    /** Expected: Prandtl's load for a deep cantilever to tip sideways, 4.0126 √(EI·GJ)/L². */
    @Test
    void transverseLoadTipsADeepBeam() {
        Section deep = Section.rigid()
                .bending(Double.POSITIVE_INFINITY, 1)
                .torsion(1)
                .mass(1)
                .rotaryInertia(0.01, 0, 0);
        Parameter load = parts.parameter("load", 0);
        ReducedBody beam = parts.add(
                "beam",
                ReducedBody.of(rod(Member.cubic(deep).elements(24)).fix("root").build(), 12)
                        .clampedTo(Frame.GROUND));
        parts.add("load", Load.on(beam.node("tip")).force(VectorSignal.of(Vector3D.MINUS_K, load)));
        assertBucklesAt(4.0126, load, 2e-3);
    }

    private void assertBucklesAt(double expected, Parameter load, double tolerance) {
        State rest = parts.build().initialState();
        DoubleFunction<Complex> root = factor -> Modes.about(Steady.solve(rest.with(load, factor * expected)), 1)
                .get(0)
                .eigenvalue();
        assertTrue(root.apply(1 - tolerance).getImaginary() > 0);
        assertEquals(0, root.apply(1 + tolerance).getImaginary());
    }

    /** Expected: Euler's load π²EI/4L². */
    @Test
    void loadOnANodeBucklesAColumn() {
        Parameter load = parts.parameter("load", 0);
        ReducedBody column =
                parts.add("column", ReducedBody.of(cantilever(20), 12).clampedTo(Frame.GROUND));
        parts.add("load", Load.on(column.node("tip")).force(VectorSignal.of(Vector3D.MINUS_I, load)));
        assertBucklesAt(Math.PI * Math.PI / 4, load, 1e-3);
    }

    private static void assertConserved(Model model, State end, boolean energy) {
        State start = model.initialState();
        for (VectorSignal total : List.of(Overall.MOMENTUM, Overall.ANGULAR_MOMENTUM)) {
            assertEquals(
                    0,
                    end.vector(total).distance(start.vector(total)),
                    1e-9 * start.vector(total).getNorm());
        }
        if (energy) {
            assertEquals(1, end.value(Overall.ENERGY) / start.value(Overall.ENERGY), 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"members", "matrices", "supported"})
    void tumblingBodyKeepsMomentumAndEnergy(String kind) {
        Structure frame = kind.equals("supported") ? crooked().fixed("a") : crooked();
        Structure structure = kind.equals("matrices") ? asMatrices(frame) : frame;
        ReducedBody body = parts.add(
                "body",
                ReducedBody.of(structure, 4)
                        .geometricStiffness(!kind.equals("matrices"))
                        .moving(new Vector3D(1, 0, -1))
                        .spinning(new Vector3D(1, 2, -1.5)));
        parts.add("payload", Inertia.box(0.7, 0.2, 0.3, 0.4).at(0, 0.1, 0).on(body.node("b")));
        Model model = parts.build();
        State end = Transient.from(model).method(TIGHT).until(0.5).finalState();
        assertTrue(end.vector(body.displacement("c")).getNorm() > 1e-4);
        assertConserved(model, end, true);
        Method radau = Method.radau().tolerance(1e-11);
        assertConserved(model, Transient.from(model).method(radau).until(0.5).finalState(), true);
    }

    /** Expected: the same truss from its members, whose mass is summed in quite another way. */
    @Test
    void importedTrussTumblesAsItsMembersDo() {
        Framework truss = Framework.spatial()
                .node("a", 0, 0, 0)
                .node("b", 2, 0, 0)
                .node("c", 0.5, 1, 0)
                .node("d", 1, 0.3, 1.5);
        for (String ends : List.of("ab", "ac", "ad", "bc", "bd", "cd")) {
            truss.member(
                    ends.substring(0, 1),
                    ends.substring(1),
                    Member.bar(Section.rigid().axial(500).mass(1)));
        }
        List<Vector3D> places = new ArrayList<>();
        for (Structure structure : List.of(truss.build(), asMatrices(truss.build()))) {
            Model.Builder builder = Model.builder();
            ReducedBody body = builder.add(
                    "body", ReducedBody.of(structure).geometricStiffness(false).spinning(new Vector3D(1, 2, 3)));
            places.add(Transient.from(builder.build())
                    .method(TIGHT)
                    .until(0.3)
                    .finalState()
                    .vector(body.node("d").position()));
        }
        assertEquals(0, places.get(0).distance(places.get(1)), 1e-8);
    }

    private static Structure asMatrices(Structure frame) {
        Map<String, Vector3D> nodes = new LinkedHashMap<>();
        frame.nodes().forEach(node -> nodes.put(node, frame.position(node)));
        return Structure.of(frame.system(), nodes);
    }

    @Test
    void travellingMassKeepsMomentum() {
        ReducedBody body = parts.add(
                "body",
                ReducedBody.of(crooked(), 4)
                        .damping(0.02)
                        .moving(Vector3D.PLUS_J)
                        .spinning(new Vector3D(0.5, 1, -1)));
        VectorSignal path = VectorSignal.of(
                new Vector3D(2, 0.3, 0), Signal.ofTime(t -> t.square().multiply(1.2)));
        parts.add("lift", Inertia.sphere(2, 0.3).on(body.riding(path, List.of("a", "a-b 1", "b"))));
        Model model = parts.build();
        assertConserved(model, Transient.from(model).method(TIGHT).until(1).finalState(), false);
    }

    /** Expected: a bead on a rigid spinning rod leaves as cosh Ωt. */
    @Test
    void pathInUnknownsLetsAMassSlide() {
        ReducedBody body =
                parts.add("rod", ReducedBody.of(cantilever(2), 0).clampedTo(parts.spinningFrame(Vector3D.PLUS_K, 2)));
        Unknown travel = Unknown.position("travel", 1);
        Unknown speed = Unknown.velocity("speed", 1);
        Frame bead = body.riding(
                VectorSignal.of(Vector3D.PLUS_I, travel),
                VectorSignal.of(Vector3D.PLUS_I, speed),
                List.of("root", "tip"));
        parts.add("bead", part -> {
            part.unknowns(travel, speed);
            part.initially(now -> now.set(travel, Real.of(0.1)));
            part.equations(now -> now.add(travel, travel.rateAt(now).subtract(speed.at(now))));
            part.include("mass", Inertia.point(1).on(bead));
        });
        assertEquals(
                0.1 * Math.cosh(2),
                Transient.from(parts.build()).until(1).finalState().value(travel),
                1e-5);
    }

    /** Expected: distances of 1, 2 and 4 give the weights 16/21, 4/21 and 1/21. */
    @Test
    void ridingFrameWeighsNodesByInverseSquareDistance() {
        Member bar = Member.bar(Section.rigid().axial(100));
        Framework line = Framework.spatial().node("0", 0, 0, 0);
        double[] places = {2, 3, 5};
        for (int k = 1; k <= 3; k++) {
            line.node("" + k, places[k - 1], 0, 0).mass("" + k, 1).member("" + (k - 1), "" + k, bar);
        }
        ReducedBody body = parts.add(
                "body",
                ReducedBody.of(line.fixAll(Freedom.Y, Freedom.Z).fix("0").build())
                        .clampedTo(Frame.GROUND));
        parts.add("pull", Load.on(body.node("3")).force(Vector3D.PLUS_I));
        Frame point = body.riding(VectorSignal.of(Vector3D.PLUS_I), List.of("1", "2", "3"));
        assertEquals(
                1 + (16 * 0.02 + 4 * 0.03 + 0.05) / 21,
                Steady.solve(parts.build()).value(point.position().x()),
                1e-12);
    }

    /** Expected: statics, with only one mode in each direction to describe the deflection. */
    @Test
    void cutSumsWeightSpinAndAppliedLoads() {
        parts.gravity(new Vector3D(0, 0, -1e-4));
        Structure beam = cantilever(4);
        ReducedBody body = parts.add(
                "beam",
                ReducedBody.of(beam, 2)
                        .cut("root-tip 2", node -> beam.position(node).getX() >= 0.5)
                        .clampedTo(parts.spinningFrame(Vector3D.PLUS_K, 1e-2)));
        parts.add("weight", Inertia.point(2).on(body.node("tip")));
        parts.add("inboard", Load.on(body.node("root-tip 1")).force(new Vector3D(0, 0, 1e-4)));
        State steady = Steady.solve(parts.build());
        assertArrayEquals(
                new double[] {2.375e-4, 0, -2.5e-4},
                steady.vector(body.force("root-tip 2")).toArray(),
                1e-11);
        assertEquals(1.125e-4, steady.value(body.moment("root-tip 2").y()), 1e-7);
    }

    /** Expected: all that lies beyond a joint loads the joint. */
    @Test
    void cutAgreesWithAReactionDuringMotion() {
        parts.gravity(new Vector3D(0, 0, -1));
        Structure stalked = Framework.spatial()
                .node("foot", 0, 0, 0)
                .node("a", 0, 0, 1)
                .node("c", 1, 0.5, 1)
                .member(
                        "foot",
                        "a",
                        Member.cubic(Section.rigid().bending(500, 600).torsion(400)))
                .member("a", "c", Member.cubic(TUBE).elements(2))
                .fix("foot")
                .build();
        ReducedBody body = parts.add(
                "body", ReducedBody.of(stalked, 4).geometricStiffness(false).cut("a", node -> !node.equals("foot")));
        Joint pivot = parts.add(
                "pivot",
                Joint.hinge(Frame.GROUND, body.node("foot"), Vector3D.PLUS_K)
                        .spring(50)
                        .initialRate(1));
        parts.add("payload", Inertia.point(1).on(body.node("c")));
        State end = Transient.from(parts.build()).until(0.3).finalState();
        Rotation turn = end.orientation(body, Frame.GROUND);
        assertEquals(0, turn.applyTo(end.vector(body.force("a"))).distance(end.vector(pivot.force())), 1e-6);
        assertEquals(
                0,
                turn.applyTo(end.vector(body.moment("a")))
                        .add(end.vector(body.node("a").position()).crossProduct(end.vector(pivot.force())))
                        .distance(end.vector(pivot.moment())),
                1e-6);
    }

    /** Expected: the structure's own rigid-body mass. */
    @Property(seed = "1", tries = 4)
    void rigidOptionHasTheStructuresInertiaWhereverItIsPlaced(@ForAll @DoubleRange(min = -3, max = 3) double angle) {
        Structure placed = crooked()
                .placed(
                        new Vector3D(1, angle, 2),
                        new Rotation(new Vector3D(1, 2, 3), angle, RotationConvention.VECTOR_OPERATOR));
        for (Structure structure : List.of(placed, asMatrices(crooked()))) {
            Model.Builder builder = Model.builder();
            builder.add(
                    "body",
                    ReducedBody.of(structure, 0).moving(new Vector3D(1, 2, 3)).spinning(new Vector3D(4, 5, 6)));
            State start = builder.build().initialState();
            double[] expected = CommonOps_DDRM.mult(
                            structure.rigidBodyMass(Vector3D.ZERO),
                            new DMatrixRMaj(new double[] {1, 2, 3, 4, 5, 6}),
                            null)
                    .data;
            assertArrayEquals(
                    Arrays.copyOf(expected, 3), start.vector(Overall.MOMENTUM).toArray(), 1e-9);
            assertArrayEquals(
                    Arrays.copyOfRange(expected, 3, 6),
                    start.vector(Overall.ANGULAR_MOMENTUM).toArray(),
                    1e-9);
        }
    }

    /** Expected: with every mode kept, each node is where it was put, to first order. */
    @Test
    void initialDeflectionIsSplitIntoRigidAndElasticParts() {
        DeflectedShape bent = crooked().fixed("a").deflection(Loading.none().force("c", new Vector3D(1e-3, 0, 2e-3)));
        ReducedBody body = parts.add(
                "body",
                ReducedBody.of(crooked())
                        .geometricStiffness(false)
                        .deflected(bent::translation, bent::rotation)
                        .vibrating(bent::translation, bent::rotation));
        State start = parts.build().initialState();
        assertTrue(start.vector(body.rotationIn(Frame.GROUND)).getNorm() > 1e-6);
        for (String node : List.of("a", "c")) {
            assertEquals(
                    0,
                    start.vector(body.node(node).position())
                            .distance(crooked().position(node).add(bent.translation(node))),
                    1e-8);
            assertEquals(
                    0,
                    start.vector(Sensor.velocity(body.node(node), Frame.GROUND)).distance(bent.translation(node)),
                    1e-8);
        }
    }

    /** Expected: the structure's own modes, through a synthesis, with the damping asked for. */
    @Test
    void freeBodyHasTheModesOfItsReducedStructure() {
        Structure reduced = Reduction.craigBampton().modes(2).of(crooked(), "a");
        parts.add("body", ReducedBody.of(reduced).damping(0.01, 0.05));
        Modes modes = Modes.about(Steady.solve(parts.build()), 8);
        assertEquals(reduced.modes(8).angularFrequency(6), modes.get(6).angularFrequency(), 1e-7);
        assertEquals(0.05, modes.get(7).dampingRatio(), 1e-9);
    }

    /** Expected: a spinning dumbbell stretches by mΩ²L/(2k − mΩ²). */
    @Test
    void freeBodyFindsItsSteadySpin() {
        Structure dumbbell = Framework.spatial()
                .node("a", -1, 0, 0)
                .node("b", 1, 0, 0)
                .member("a", "b", Member.cubic(Section.rigid().axial(2000)))
                .mass("a", 3, 1, 1, 1)
                .mass("b", 3, 1, 1, 1)
                .build();
        Frame hub = parts.spinningFrame(Vector3D.PLUS_K, 2);
        ReducedBody body =
                parts.add("body", ReducedBody.of(dumbbell).cut("b", "b"::equals).in(hub));
        Joint idle = parts.add("mean axes", Joint.weld(hub, body));
        State steady = Steady.solve(parts.build());
        double stretch = 3 * 4 * 2 / (2000 - 3.0 * 4);
        assertEquals(0, steady.vector(idle.force()).getNorm(), 1e-10);
        assertEquals(stretch / 2, steady.value(body.displacement("b").x()), 1e-10);
        assertEquals(1000 * stretch, steady.value(body.force("b").x()), 1e-7);
    }

    @Test
    void mistakesAreNamed() {
        Structure hinged = Framework.planar()
                .node("a", 0, 0)
                .node("b", 1, 0)
                .node("c", 1, 1)
                .member("a", "b", Member.bar(TUBE))
                .member("b", "c", Member.bar(TUBE))
                .build();
        assertTrue(assertThrows(IllegalArgumentException.class, () -> ReducedBody.of(hinged))
                .getMessage()
                .contains("mechanism"));
        assertThrows(
                IllegalArgumentException.class,
                () -> ReducedBody.of(crooked(), 2).clampedTo(Frame.GROUND));
        parts.add("import", ReducedBody.of(asMatrices(crooked()), 2));
        String message =
                assertThrows(IllegalArgumentException.class, parts::build).getMessage();
        assertTrue(message.contains("'import'") && message.contains("geometricStiffness(false)"), message);
    }
}
