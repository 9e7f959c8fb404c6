package org.spanwise.benchmarks.synthesis;

import org.spanwise.beam.Section;
import org.spanwise.beam.frames.Framework;
import org.spanwise.beam.frames.Member;
import org.spanwise.beam.frames.Structure;

/** Aluminium trusses of one-metre cubic cells, with a bar along each edge and one across each face. */
public final class Lattice {
    private static final int[][] BARS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {0, 1, 1}, {1, 0, 1}};

    private Lattice() {}

    /** Returns a block of square layers of nodes from one level to another, held at level 0. Bars have this area, m². */
    public static Structure block(int side, int bottom, int top, double area) {
        Member bar =
                Member.bar(Section.rigid().axial(7e10 * area).mass(2700 * area)).lumped();
        Framework frame = Framework.spatial();
        for (int z = bottom; z <= top; z++) {
            for (int cell = 0; cell < side * side; cell++) {
                int x = cell % side;
                int y = cell / side;
                frame.node(name(x, y, z), x, y, z);
                if (z == 0) {
                    frame.fix(name(x, y, z));
                }
                for (int[] step : BARS) {
                    // The bars within the bottom layer belong to the block below.
                    if (x >= step[0] && y >= step[1] && z > bottom) {
                        frame.member(name(x - step[0], y - step[1], z - step[2]), name(x, y, z), bar);
                    }
                }
            }
        }
        return frame.build();
    }

    static String name(int x, int y, int z) {
        return x + " " + y + " " + z;
    }
}
