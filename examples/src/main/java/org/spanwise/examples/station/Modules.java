package org.spanwise.examples.station;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Section;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.beam.synthesis.Synthesis;
import org.spanwise.core.transport.Boom;

/**
 * The laboratory and the counterweight, synthesised from modules. Each has its origin at its mass centre, the spin axis
 * along x and the boom along z. The totals and the hulls are those of Austin et al. (1973); the layout is our own.
 */
final class Modules {
    static final Body LABORATORY = new Body(43_639.25, new Vector3D(4_365_563, 2_365_321, 2_068_901), 15.8562);
    static final Body COUNTERWEIGHT = new Body(34_023.71, new Vector3D(1_951_484, 265_201, 1_751_259), 8.1338);

    static final String DOCK = "core/dock";
    static final String LOWER = "core/lower";
    static final String CENTRE = "core/centre";
    static final String HUB = "core/hub";
    static final double HUB_HEIGHT = 4.654;
    static final double JET_SPACING = 9.144;

    /** Mass in kg, principal inertias in kg·m², and the distance from the mass centre to the boom in m. */
    record Body(double mass, Vector3D inertias, double overhang) {
        Boom.End end() {
            return new Boom.End(mass, inertias.getX(), inertias.getZ(), overhang);
        }
    }

    private final Member hull;
    private final Member cabin;
    private final Member mast;

    /** Takes a factor on every stiffness. */
    Modules(double stiffness) {
        hull = tube(2.210e9 * stiffness, 1.062e9 * stiffness, 3.22e8 * stiffness, 1.330e9 * stiffness);
        cabin = tube(7.749e9 * stiffness, 6.199e9 * stiffness, 1.361e9 * stiffness, 3.403e9 * stiffness);
        mast = Member.cubic(Section.rigid()
                .bending(8e6 * stiffness, 2.5e6 * stiffness)
                .torsion(1e6 * stiffness)
                .axial(1e8 * stiffness));
    }

    /** Returns a core with two cabins at its hub and two solar arrays at its dock. */
    Structure laboratory() {
        Framework core = Framework.spatial()
                .node("dock", 0, 0, -LABORATORY.overhang)
                .node("power", 0, 0, -10)
                .node("lower", 0, 0, HUB_HEIGHT - JET_SPACING)
                .node("centre", 0, 0, 0)
                .node("hub", 0, 0, HUB_HEIGHT);
        chain(core, hull, List.of("dock", "power", "lower", "centre", "hub"));
        List.of("dock", "power", "lower", "hub").forEach(node -> core.mass(node, 2900, 2000, 2000, 2000));
        Synthesis parts =
                pair(Synthesis.of("core", core.build()), "cabin", core, "hub", arm(cabin, 4, 3.1, 2600, 2000));
        return trimmed(pair(parts, "array", core, "dock", arm(mast, 3, 5, 300, 100)), core, LABORATORY);
    }

    /** Returns a short core with two cabins. */
    Structure counterweight() {
        Framework core = Framework.spatial()
                .node("hub", 0, 0, -1)
                .node("centre", 0, 0, 0)
                .node("dock", 0, 0, COUNTERWEIGHT.overhang);
        chain(core, hull, List.of("hub", "centre", "dock"));
        List.of("dock", "hub").forEach(node -> core.mass(node, 2500, 2000, 2000, 2000));
        Synthesis parts =
                pair(Synthesis.of("core", core.build()), "cabin", core, "hub", arm(cabin, 4, 3.1, 2600, 2000));
        return trimmed(parts, core, COUNTERWEIGHT);
    }

    private static Member tube(double bending, double torsion, double shear, double axial) {
        return Member.timoshenko(Section.rigid()
                .bending(bending, bending)
                .torsion(torsion)
                .shear(shear, shear)
                .axial(axial));
    }

    private static void chain(Framework frame, Member member, List<String> nodes) {
        for (int k = 1; k < nodes.size(); k++) {
            frame.member(nodes.get(k - 1), nodes.get(k), member);
        }
    }

    private static Structure arm(Member member, int masses, double spacing, double mass, double inertia) {
        Framework arm = Framework.spatial().node("0", 0, 0, 0);
        for (int k = 1; k <= masses; k++) {
            arm.node("" + k, 0, 0, spacing * k)
                    .member("" + (k - 1), "" + k, member)
                    .mass("" + k, mass, inertia, inertia, inertia);
        }
        return arm.build();
    }

    /** Adds an arm to either side of a node, along y. */
    private static Synthesis pair(Synthesis parts, String name, Framework core, String node, Structure arm) {
        Vector3D root = core.build().position(node);
        Synthesis more = parts;
        for (Vector3D side : List.of(Vector3D.PLUS_J, Vector3D.MINUS_J)) {
            String part = (side.getY() > 0 ? "left " : "right ") + name;
            more = more.part(part, arm.placed(root, root.add(side), root.add(Vector3D.PLUS_K)))
                    .join("core", node, part, "0");
        }
        return more;
    }

    /** Fixes to the centre the equipment that brings mass, mass centre and inertias to their totals, and reduces. */
    private static Structure trimmed(Synthesis parts, Framework core, Body whole) {
        DMatrixRMaj bare = parts.structure().rigidBodyMass(Vector3D.ZERO);
        double mass = whole.mass - bare.get(0, 0);
        double height = -bare.get(0, 4) / mass;
        DMatrixRMaj inertia = CommonOps_DDRM.diag(
                whole.inertias.getX() - bare.get(3, 3) - mass * height * height,
                whole.inertias.getY() - bare.get(4, 4) - mass * height * height,
                whole.inertias.getZ() - bare.get(5, 5));
        core.mass("centre", mass, inertia, new Vector3D(0, 0, height));
        return parts.replace("core", core.build())
                .reduce(Reduction.loadedBranchModes().modes(10))
                .reduce("core", Reduction.loadedBranchModes().modes(20))
                .structure();
    }
}
