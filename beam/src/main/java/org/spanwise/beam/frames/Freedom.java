package org.spanwise.beam.frames;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.spanwise.core.internal.Require;
import org.spanwise.core.linear.SecondOrderSystem;

/** The translations and small rotations of a node. */
public enum Freedom {
    /** Translation along x. */
    X(0),
    /** Translation along y. */
    Y(1),
    /** Translation along z. */
    Z(2),
    /** Rotation about x. */
    RX(3),
    /** Rotation about y. */
    RY(4),
    /** Rotation about z. */
    RZ(5);

    private final int row;

    Freedom(int row) {
        this.row = row;
    }

    /** Returns the freedom at a place among the six of a node. */
    public static Freedom of(int row) {
        return List.of(values()).get(Require.within("row", row, 0, 5));
    }

    /** Returns its place among the six freedoms of a node. */
    public int row() {
        return row;
    }

    /** Returns its name at a node in a {@link SecondOrderSystem}, such as "tip rz". */
    public String at(String node) {
        return node + " " + name().toLowerCase(Locale.ROOT);
    }

    /** Returns the names of these freedoms at each node in turn, as the rows of a matrix usually run. */
    public static List<String> names(List<String> nodes, Freedom... freedoms) {
        return nodes.stream()
                .flatMap(node -> Arrays.stream(freedoms).map(freedom -> freedom.at(node)))
                .toList();
    }
}
