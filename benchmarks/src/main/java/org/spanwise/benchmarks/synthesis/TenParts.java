package org.spanwise.benchmarks.synthesis;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.synthesis.Reduction;
import org.spanwise.beam.synthesis.Synthesis;
import org.spanwise.core.linear.SecondOrderSystem;

/** A row of ten parts, of about 20,000 freedoms in all, in which the fifth is given heavier bars. */
public final class TenParts {
    private static final int COUNT = 10;
    private static final int CHANGED = 4;

    private final Synthesis direct;
    private final Synthesis reduced;
    private final Structure heavier;

    private TenParts(BiFunction<Integer, Double, Structure> part, BiFunction<Synthesis, Integer, Synthesis> join) {
        Synthesis row = Synthesis.of("0", part.apply(0, 1e-4));
        for (int index = 1; index < COUNT; index++) {
            row = join.apply(row.part("" + index, part.apply(index, 1e-4)), index);
        }
        direct = row;
        reduced = row.reduce(Reduction.craigBampton().modes(6));
        reduced.structure();
        heavier = part.apply(CHANGED, 2e-4);
    }

    /** Returns bulky modules joined by rigid flanges. */
    public static TenParts modules() {
        int side = 6;
        int bays = 19;
        return new TenParts(
                (index, area) -> {
                    Structure module = Lattice.block(side, index * bays, (index + 1) * bays, area);
                    return flanged(flanged(module, "bottom", side, index * bays), "top", side, (index + 1) * bays);
                },
                (row, index) -> row.join("" + (index - 1), "top", "" + index, "bottom"));
    }

    private static Structure flanged(Structure module, String name, int side, int level) {
        List<String> face = IntStream.range(0, side * side)
                .mapToObj(k -> Lattice.name(k % side, k / side, level))
                .toList();
        return module.rigidInterface(name, new Vector3D(0, 0, level), face);
    }

    /** Returns lengths of a slender boom joined node to node: the hardest case, since its direct solution is so cheap. */
    public static TenParts boom() {
        int bays = 167;
        return new TenParts(
                (index, area) -> Lattice.block(2, index * bays, (index + 1) * bays, area),
                (row, index) -> row.join("" + (index - 1), "" + index));
    }

    /** Returns the changed structure, unreduced. */
    public SecondOrderSystem whole() {
        return direct.replace("" + CHANGED, heavier).structure().system();
    }

    /** Reduces the changed part and assembles it with the others, which are reduced already. */
    public Structure resynthesized() {
        return reduced.replace("" + CHANGED, heavier).structure();
    }
}
