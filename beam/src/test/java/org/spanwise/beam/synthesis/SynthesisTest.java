package org.spanwise.beam.synthesis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spanwise.beam.Section;
import org.spanwise.beam.Strain;
import org.spanwise.beam.frames.DeflectedShape;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.core.linear.NormalModes;

/** Tabulated frequencies, in rad/s, are from independent NumPy models of the same structures. */
class SynthesisTest {
    private static final Section TUBE = Section.rigid()
            .axial(900)
            .shear(300, 200)
            .torsion(5)
            .bending(7, 11)
            .mass(2)
            .rotaryInertia(0.03, 0.01, 0.02);

    private static Reduction method(String name) {
        return switch (name) {
            case "plain" -> Reduction.branchModes();
            case "loaded" -> Reduction.loadedBranchModes();
            case "fixed" -> Reduction.craigBampton();
            case "free" -> Reduction.freeInterface();
            default -> Reduction.none();
        };
    }

    private static Synthesis halves() {
        Structure half = Framework.planar()
                .node("a", 0, 0)
                .node("b", 0.5, 0)
                .member(
                        "a",
                        "b",
                        Member.cubic(Section.rigid().bending(1, 1).mass(1)).elements(10))
                .fixAll(Freedom.X)
                .build();
        return Synthesis.of("inner", half.fixed("a"))
                .part("outer", half.placed(new Vector3D(0.5, 0, 0), Rotation.IDENTITY))
                .join("inner", "b", "outer", "a");
    }

    @ParameterizedTest
    @CsvSource({
        "plain, 1, 3.786081, 29.09986", "plain, 2, 3.623658, 24.67860", "plain, 4, 3.563375, 23.25605",
                "plain, 8, 3.537684, 22.61318",
        "loaded, 1, 3.516262, 31.43989", "loaded, 2, 3.516025, 22.05514", "loaded, 4, 3.516016, 22.03492",
                "loaded, 8, 3.516016, 22.03455",
        "fixed, 1, 3.516253, 22.17471", "fixed, 2, 3.516025, 22.04197", "fixed, 4, 3.516016, 22.03487",
                "fixed, 8, 3.516016, 22.03455",
        "plain, 99, 3.516016, 22.03454", "free, 99, 3.516016, 22.03454", "none, 0, 3.516016, 22.03454"
    })
    void aCantileverCutInTwo(String method, int modes, double first, double second) {
        NormalModes found =
                halves().reduce(method(method).modes(modes)).structure().modes(2);
        assertEquals(1, found.angularFrequency(0) / first, 1e-6);
        assertEquals(1, found.angularFrequency(1) / second, 1e-6);
    }

    /** Closed forms for a tip load: deflection PL³/3EI, and shear P with moment PL/2 at the cut. */
    @ParameterizedTest
    @ValueSource(strings = {"fixed", "free"})
    void interfacesAreStaticallyExact(String method) {
        Structure beam =
                halves().keep("outer", "b").reduce(method(method).modes(2)).structure();
        DeflectedShape bent = beam.deflection(Loading.none().force("outer/b", Vector3D.PLUS_J));
        assertEquals(1 / 3.0, bent.translation("outer/b").getY(), 1e-9);
        assertEquals(1, bent.reactionForce("inner/b").getY(), 1e-6);
        assertEquals(0.5, bent.reactionMoment("inner/b").getZ(), 1e-6);
        assertEquals(0.75, bent.load("inner/a", "inner/b", 0.5, Strain.LAG), 1e-6);
    }

    /** The first mode of unit modal mass has tip deflection 2 and root moment 2ω. */
    @Test
    void recoversTheLoadsOfAMode() {
        Structure beam = halves().reduce(Reduction.craigBampton().modes(8)).structure();
        DeflectedShape mode = beam.shape(beam.modes(1), 0);
        assertEquals(2, Math.abs(mode.translation("outer/b").getY()), 1e-5);
        assertEquals(2 * 3.516015, Math.abs(mode.reactionMoment("inner/a").getZ()), 1e-3);
    }

    /** A free triangle of three bent members, with the given turn of the whole and order of parts. */
    private static Synthesis loop(long seed, Rotation turn, int firstPart) {
        Random random = new Random(seed);
        List<Vector3D> corners = Stream.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K)
                .map(axis -> axis.scalarMultiply(1 + random.nextDouble()))
                .toList();
        List<Structure> sides = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Vector3D end = corners.get((k + 1) % 3).subtract(corners.get(k));
            Member member = Member.timoshenko(TUBE).elements(2);
            sides.add(Framework.spatial()
                    .node("a", 0, 0, 0)
                    .node("b", end.getX(), end.getY(), end.getZ())
                    .node("knee", random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                    .member("a", "knee", member)
                    .member("knee", "b", member)
                    .build()
                    .placed(turn.applyTo(corners.get(k)), turn));
        }
        Synthesis loop = Synthesis.of("" + firstPart, sides.get(firstPart));
        for (int k = 1; k < 3; k++) {
            loop = loop.part("" + (firstPart + k) % 3, sides.get((firstPart + k) % 3));
        }
        return loop.join("0", "b", "1", "a").join("1", "b", "2", "a").join("2", "b", "0", "a");
    }

    private static double[] frequencies(Synthesis synthesis) {
        NormalModes modes = synthesis.structure().modes(10);
        assertEquals(6, modes.rigidCount());
        return modes.angularFrequencies();
    }

    @Property(seed = "1", tries = 4)
    void frequenciesFallToTheDirectSolution(@ForAll long seed) {
        Synthesis loop = loop(seed, Rotation.IDENTITY, 0);
        double[] direct = frequencies(loop);
        for (String name : List.of("plain", "loaded", "fixed", "free")) {
            double[] above = frequencies(loop.reduce(method(name).modes(8)));
            for (int count : new int[] {11, 16, 30}) {
                double[] lower = frequencies(loop.reduce(method(name).modes(count)));
                for (int k = 6; k < 10; k++) {
                    assertTrue(lower[k] <= above[k] * (1 + 1e-9), name + " with " + count + " modes");
                }
                above = lower;
            }
            assertArrayEquals(direct, above, 1e-8, name);
        }
    }

    @Property(seed = "1", tries = 6)
    void theOrderAndOrientationOfPartsChangeNothing(@ForAll long seed, @ForAll @IntRange(max = 2) int firstPart) {
        Rotation turn = new Rotation(new Vector3D(1, 2, 3), (double) (seed % 7), RotationConvention.VECTOR_OPERATOR);
        for (String name : List.of("plain", "loaded", "fixed", "free")) {
            Reduction method = method(name).modes(9);
            // Branch modes are defined by their root, so that stays first.
            int first = name.startsWith("f") ? firstPart : 0;
            assertArrayEquals(
                    frequencies(loop(seed, Rotation.IDENTITY, 0).reduce(method)),
                    frequencies(loop(seed, turn, first).reduce(method)),
                    1e-8,
                    name);
        }
    }

    @Test
    void aReducedAssemblyIsReducedAgainAndAPartIsReplaced() {
        Structure once = halves().keep("outer", "b")
                .reduce(Reduction.craigBampton().modes(6))
                .structure();
        Structure twice = Reduction.craigBampton().modes(4).of(once, "outer/b");
        assertEquals(6, twice.system().size());
        assertTrue(twice.modes(1).angularFrequency(0) > once.modes(1).angularFrequency(0));
        assertEquals(3.5160, twice.modes(1).angularFrequency(0), 1e-4);
        assertEquals(40, twice.unreduced().system().size());
        assertEquals(1, twice.rigidBodyMass(Vector3D.ZERO).get(1, 1), 1e-12);

        Synthesis synthesis = halves().reduce(Reduction.craigBampton().modes(4));
        assertEquals(3.516016, synthesis.structure().modes(1).angularFrequency(0), 1e-6);
        Structure weight =
                Framework.planar().node("a", 0.5, 0).mass("a", 1e9, 0, 0, 1e-9).build();
        // A great mass on the inner half has the frequency √(3EI/mL³).
        assertEquals(
                Math.sqrt(24e-9),
                synthesis.replace("outer", weight).structure().modes(1).angularFrequency(0),
                1e-12);
    }

    /**
     * Mode 5 of the laboratory of Austin et al. (1973), at 0.381114 Hz: two solar panels, each known by one clamped
     * mode, translate against a rigid remainder. Two masses stand for a panel with its modal mass and participation.
     */
    @Test
    void partsKnownByTheirModesAlone() {
        double participation = -239.5392;
        double[] shape = new double[18];
        shape[7] = participation / 400 + Math.sqrt(186.1905 / 400 - Math.pow(participation / 400, 2));
        shape[13] = participation / 200 - shape[7];
        Structure masses = Framework.spatial()
                .node("root", 0, 0, 0)
                .node("inner", 0, 0, 5)
                .node("outer", 0, 0, 10)
                .mass("inner", 200)
                .mass("outer", 200)
                .build();
        Structure panel = Structure.ofModes(masses, new double[] {0.3784189}, DMatrixRMaj.wrap(18, 1, shape));
        Structure remainder = Framework.spatial()
                .node("hub", 0, 0, 0)
                .mass("hub", 43_603.06 - 800, 1, 1, 1)
                .fix("hub", Freedom.X, Freedom.Z, Freedom.RX, Freedom.RY, Freedom.RZ)
                .build();
        NormalModes modes = Synthesis.of("core", remainder)
                .part("upper", panel)
                .part("lower", panel.placed(Vector3D.ZERO, Vector3D.MINUS_K, Vector3D.PLUS_I))
                .join("core", "hub", "upper", "root")
                .join("core", "hub", "lower", "root")
                .structure()
                .modes(3);
        assertEquals(1, modes.rigidCount());
        assertEquals(0.381122, modes.frequency(2), 1e-6);
        assertEquals(1, modes.frequency(2) / 0.381114, 1e-4);
    }

    /** Four bars of stiffness k at radius r: a flange on them has axial stiffness 4k and bending stiffness 2kr². */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anInterfaceSpreadsLoadsOverAPatch(boolean rigid) {
        Framework frame = Framework.spatial();
        List<String> patch = List.of("0", "1", "2", "3");
        for (int k = 0; k < 4; k++) {
            double x = 2 * Math.cos(k * Math.PI / 2);
            double y = 2 * Math.sin(k * Math.PI / 2);
            frame.node("foot " + k, x, y, 0)
                    .node("" + k, x, y, 1)
                    .fix("foot " + k)
                    .spring("" + k, Freedom.X, 1)
                    .spring("" + k, Freedom.Y, 1)
                    .member("foot " + k, "" + k, Member.bar(Section.rigid().axial(5)));
        }
        Structure legs = frame.build();
        Structure flanged = rigid
                ? legs.rigidInterface("flange", Vector3D.PLUS_K, patch)
                : legs.distributingInterface("flange", Vector3D.PLUS_K, patch);
        assertEquals(rigid ? 6 : 12, flanged.system().size());
        DeflectedShape moved = Reduction.craigBampton()
                .of(flanged, "flange")
                .deflection(Loading.none().force("flange", Vector3D.PLUS_K).moment("flange", Vector3D.PLUS_I));
        assertEquals(1 / 20.0, moved.translation("flange").getZ(), 1e-14);
        assertEquals(1 / 40.0, moved.rotation("flange").getX(), 1e-14);
        assertEquals(0.5, moved.load("foot 1", "1", 0.5, Strain.AXIAL), 1e-13);
    }

    @Test
    void faultsNameThePartAndTheNode() {
        Structure truss = Framework.planar()
                .node("a", 1, 0)
                .node("b", 2, 0)
                .node("c", 3, 0)
                .member("a", "b", Member.bar(TUBE))
                .member("b", "c", Member.bar(TUBE))
                .build();
        Synthesis three = halves().part("truss", truss);
        assertFault("Part 'truss' is not joined", three::structure);
        assertFault("Part 'truss': There is no node 'z'", () -> three.join("outer", "b", "truss", "z"));
        assertFault("'truss/a' has no rotations", three.join("outer", "b", "truss", "a")::structure);
        assertFault("node 'b' of part 'truss': they are 1 m apart", three.join("outer", "b", "truss", "b")::structure);
        assertFault(
                "Part 'truss': With its interface held it is still a mechanism: nothing resists a motion of b y",
                three.join("outer", "b", "truss", "a", Freedom.X, Freedom.Y).reduce(Reduction.craigBampton())
                        ::structure);
    }

    private static void assertFault(String words, Runnable work) {
        String message =
                String.valueOf(assertThrows(RuntimeException.class, work::run).getMessage());
        assertTrue(message.contains(words), message);
    }
}
