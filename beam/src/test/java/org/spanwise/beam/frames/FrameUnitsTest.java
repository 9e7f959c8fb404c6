package org.spanwise.beam.frames;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spanwise.beam.Section;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.beam.synthesis.Synthesis;
import org.spanwise.core.linear.NormalModes;

/** A uniform beam, with its length and its period a million times larger and smaller. */
class FrameUnitsTest {
    static Stream<Arguments> units() {
        List<Double> sizes = List.of(1e-6, 1.0, 1e6);
        return sizes.stream().flatMap(length -> sizes.stream().map(time -> Arguments.of(length, time)));
    }

    private static Framework beam(double l, double t, double from, double to) {
        double bending = l * l * l * l / (t * t);
        Section section = Section.rigid().bending(bending, bending).mass(1);
        return Framework.planar()
                .node("a", from * l, 0)
                .node("b", to * l, 0)
                .member("a", "b", Member.quintic(section).elements(8));
    }

    /** The frequencies are the squares of the first roots of cos x·cosh x = ∓1. */
    @ParameterizedTest
    @MethodSource("units")
    void modes(double l, double t) {
        assertEquals(3.5160152685, beam(l, t, 0, 1).fix("a").build().modes(1).angularFrequency(0) * t, 1e-8);
        NormalModes free = beam(l, t, 0, 1).build().modes(4);
        assertEquals(3, free.rigidCount());
        assertEquals(22.3732854481, free.angularFrequency(3) * t, 1e-7);
    }

    @ParameterizedTest
    @MethodSource("units")
    void synthesis(double l, double t) {
        Structure joined = Synthesis.of("inner", beam(l, t, 0, 0.5).fix("a").build())
                .part("outer", beam(l, t, 0.5, 1).build())
                .join("inner", "b", "outer", "a")
                .reduce(Reduction.craigBampton().modes(12))
                .structure();
        assertEquals(3.5160152685, joined.modes(1).angularFrequency(0) * t, 1e-7);
    }

    /** The field is differenced for its curl, which a step longer than the beam would get wrong. */
    @ParameterizedTest
    @MethodSource("units")
    void aFieldOfAcceleration(double l, double t) {
        assertEquals(1, tipDeflection(l, t) / tipDeflection(1, 1), 1e-9);
    }

    private static double tipDeflection(double l, double t) {
        Loading field = Loading.none().field(at -> new Vector3D(0, Math.sin(at.getX() / l) * l / (t * t), 0));
        return beam(l, t, 0, 1)
                        .fix("a")
                        .build()
                        .deflection(field)
                        .translation("b")
                        .getY()
                / l;
    }
}
