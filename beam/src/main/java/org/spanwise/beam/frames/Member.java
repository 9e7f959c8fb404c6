package org.spanwise.beam.frames;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.Section;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.member.FrameElement;
import org.spanwise.beam.internal.member.Theory;
import org.spanwise.core.internal.Require;

/**
 * A kind of straight, uniform member for a {@link Framework}. Its x axis runs from its first node to its second. Its z
 * axis leans towards global z, or for a member along global z its y axis is global y, unless {@link #towards} says
 * otherwise. So in a planar frame it bends in lag.
 *
 * <p>Whatever the {@link Section} leaves rigid is exactly rigid. Its couplings, offsets, rotary inertia and damping
 * all count. Mass is consistent with the shapes unless it is {@linkplain #lumped() lumped}. Immutable.
 */
public final class Member {
    final Theory theory;
    final Section section;
    final int elements;
    final @Nullable Vector3D side;
    private final Set<Option> options;

    /** Bits 0 to 5 for the start, and 6 to 11 for the end. */
    private final int releases;

    private enum Option {
        LUMPED,
        UNBENT_END
    }

    private Member(
            Theory theory, Section section, int elements, @Nullable Vector3D side, Set<Option> options, int releases) {
        this.theory = theory;
        this.section = section;
        this.elements = elements;
        this.side = side;
        this.options = options;
        this.releases = releases;
    }

    private static Member of(Theory theory, Section section) {
        return new Member(theory, section, 1, null, Set.of(), 0);
    }

    /** Returns a pin-ended bar, which uses only the axial stiffness, its damping and the mass. */
    public static Member bar(Section section) {
        return of(Theory.BAR, section);
    }

    /** Returns an Euler-Bernoulli beam with cubic shapes. It ignores the shear flexibility. */
    public static Member cubic(Section section) {
        return of(Theory.CUBIC, section);
    }

    /** Returns an Euler-Bernoulli beam with quintic shapes, whose curvature is continuous between its elements. */
    public static Member quintic(Section section) {
        return of(Theory.QUINTIC, section);
    }

    /** Returns a Timoshenko beam whose shapes, and so its stiffness under end loads, are exact. */
    public static Member timoshenko(Section section) {
        return of(Theory.TIMOSHENKO, section);
    }

    /** Returns a Timoshenko beam with linear shapes and shear taken at the middle of each element, as older programs use. */
    public static Member linearTimoshenko(Section section) {
        return of(Theory.LINEAR, section);
    }

    /** Divides a beam into equal elements. Between nodes a and b, the new nodes are named "a-b 1", "a-b 2" and so on. */
    public Member elements(int count) {
        Require.within(
                "the number of elements" + (theory == Theory.BAR ? " of a bar" : ""),
                count,
                1,
                theory == Theory.BAR ? 1 : 100_000);
        return new Member(theory, section, count, side, options, releases);
    }

    /** Turns the section so that its y axis leans towards a global direction. */
    public Member towards(Vector3D direction) {
        return new Member(theory, section, elements, Require.direction("direction", direction), options, releases);
    }

    /** Puts half the mass and rotary inertia of each element on each of its nodes. */
    public Member lumped() {
        return with(Option.LUMPED);
    }

    /** Holds the curvature of a quintic beam at zero at its second node, as it is at a free or pinned end. */
    public Member unbentEnd() {
        if (theory != Theory.QUINTIC) {
            throw new IllegalArgumentException("Only a quintic beam has curvature freedoms to hold");
        }
        return with(Option.UNBENT_END);
    }

    private Member with(Option option) {
        Set<Option> more = EnumSet.of(option);
        more.addAll(options);
        return new Member(theory, section, elements, side, more, releases);
    }

    /** Frees a beam from its first node in these directions of its own axes. */
    public Member releaseStart(Freedom... freedoms) {
        return released(0, freedoms);
    }

    /** Frees a beam from its second node likewise. To free it of tension or torsion, release one end only. */
    public Member releaseEnd(Freedom... freedoms) {
        return released(6, freedoms);
    }

    private Member released(int first, Freedom[] freedoms) {
        if (theory == Theory.BAR) {
            throw new IllegalArgumentException("A bar is pinned at both ends already, and takes no releases");
        }
        int more = releases;
        for (Freedom freedom : freedoms) {
            more |= 1 << (first + freedom.row());
        }
        return new Member(theory, section, elements, side, options, more);
    }

    boolean isReleased() {
        return releases != 0;
    }

    int releases() {
        return releases;
    }

    boolean hasUnbentEnd() {
        return options.contains(Option.UNBENT_END);
    }

    /** Returns whether it puts any moment on its first node (0) or its second (1). */
    boolean turns(int end, boolean planar) {
        int moments = planar && side == null ? 1 << Freedom.RZ.row() : 7 << Freedom.RX.row();
        if (theory == Theory.BAR) {
            return false;
        }
        boolean rotary = section.massCentre().getNorm() > 0 || CommonOps_DDRM.trace(section.rotaryInertia()) > 0;
        return ((releases >> (6 * end)) & moments) != moments || (rotary && options.contains(Option.LUMPED));
    }

    /** Returns the freedoms of an element that are released, as bits. */
    int releasesOf(int element) {
        return releases & ((element == 0 ? 0x3F : 0) | (element == elements - 1 ? 0xFC0 : 0));
    }

    FrameElement element(double length, int released) {
        int[] freedoms =
                IntStream.range(0, 12).filter(k -> ((released >> k) & 1) == 1).toArray();
        return new FrameElement(theory, section, length, freedoms, options.contains(Option.LUMPED));
    }

    DMatrixRMaj axes(Vector3D x) {
        Vector3D upright = Vector3D.PLUS_K.crossProduct(x);
        Vector3D lean = side != null ? side : upright.getNorm() < 1e-9 ? Vector3D.PLUS_J : upright.normalize();
        Vector3D z = x.crossProduct(lean);
        if (z.getNorm() < 1e-6) {
            throw new IllegalArgumentException("its y axis is turned towards a direction that lies along it");
        }
        return Transforms.axes(x, z.normalize().crossProduct(x), z.normalize());
    }

    @Override
    public String toString() {
        return theory.name().toLowerCase(Locale.ROOT) + " member of " + elements + " elements; " + section;
    }
}
