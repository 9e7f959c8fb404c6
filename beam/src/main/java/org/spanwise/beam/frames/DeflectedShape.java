package org.spanwise.beam.frames;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Strain;
import org.spanwise.beam.internal.structure.Recovery;
import org.spanwise.core.Caution;

/**
 * A {@link Structure} displaced, with the loads within it. Vectors are in global axes. For a reduced structure, motions
 * and loads are recovered on the original nodes and members; loads converge more slowly than frequencies do.
 */
public sealed interface DeflectedShape permits Recovery {
    /** Returns the coordinates, in the order of {@link Structure#system()}. */
    double[] coordinates();

    /** Returns the translation of a node, m. */
    Vector3D translation(String node);

    /** Returns the translation at a fraction of the way along a member, m. */
    Vector3D translation(String from, String to, double fraction);

    /** Returns the small rotation of a node, rad. */
    Vector3D rotation(String node);

    /** Returns the force that supports and other parts put on a node, N. */
    Vector3D reactionForce(String node);

    /** Returns the moment that supports and other parts put on a node, N·m. */
    Vector3D reactionMoment(String node);

    /**
     * Returns a force or moment at a fraction of the way along a member, in the member's axes. It is what the part
     * towards {@code to} puts on the part towards {@code from}, so tension is positive. Damping is not included.
     */
    double load(String from, String to, double fraction, Strain component);

    /** Returns a caution if it is too large for linear theory. The shape of a mode has no size, and so never has one. */
    default List<Caution> cautions() {
        return List.of();
    }
}
