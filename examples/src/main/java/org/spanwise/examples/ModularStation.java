package org.spanwise.examples;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Section;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.beam.synthesis.Synthesis;

/** A core with four appendages. The sections and masses are those of Austin et al. (1973), in a layout of our own. */
final class ModularStation {
    private ModularStation() {}

    /** Returns the station with this many modes of the core and ten of each appendage. */
    static Structure assembled(Reduction method, int coreModes) {
        Structure core = core();
        Structure appendage = appendage();
        Synthesis station = Synthesis.of("core", core).reduce(method.modes(10)).reduce("core", method.modes(coreModes));
        for (String node : List.of("2", "5")) {
            for (Vector3D side : List.of(Vector3D.PLUS_K, Vector3D.MINUS_K)) {
                String name = (side.getZ() > 0 ? "upper " : "lower ") + node;
                Vector3D root = core.position(node);
                station = station.part(name, appendage.placed(root, root.add(side), root.add(Vector3D.PLUS_I)))
                        .join("core", node, name, "0");
            }
        }
        return station.structure();
    }

    private static Member beam(double bending, double torsion, double shear, double axial) {
        return Member.timoshenko(Section.rigid()
                .bending(bending, bending)
                .torsion(torsion)
                .shear(shear, shear)
                .axial(axial));
    }

    private static Structure core() {
        Member hull = beam(2.210e9, 1.062e9, 3.22e8, 1.330e9);
        Member powerBoom = beam(4.13e8, 2.31e8, 2.24e8, Double.POSITIVE_INFINITY);
        double[] stations = {0, 1.524, 3.048, 6.096, 7.62, 9.144, 10.668, 16.256, 21.844};
        Framework core = Framework.spatial().node("1", 0, 0, 0);
        for (int k = 1; k < stations.length; k++) {
            core.node("" + (k + 1), stations[k], 0, 0).member("" + k, "" + (k + 1), k < 7 ? hull : powerBoom);
        }
        List.of("1", "3", "4", "6").forEach(node -> core.mass(node, 2833, 4942, 4561, 4503));
        return core.mass("7", 1530, 921, 1442, 1427)
                .mass("8", 3059, 1843, 8919, 8831)
                .mass("9", 2889, 921, 1442, 1427)
                .build();
    }

    private static Structure appendage() {
        Member hull = beam(7.749e9, 6.199e9, 1.361e9, 3.403e9);
        Framework appendage = Framework.spatial().node("0", 0, 0, 0);
        for (int k = 1; k <= 4; k++) {
            appendage
                    .node("" + k, 0, 0, 0.3048 + 3.048 * k)
                    .member("" + (k - 1), "" + k, hull)
                    .mass("" + k, 2833, 5439, 5498, 5643);
        }
        return appendage.build();
    }
}
