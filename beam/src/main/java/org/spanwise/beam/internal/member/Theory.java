package org.spanwise.beam.internal.member;

/** How a member deforms between its nodes. */
public enum Theory {
    BAR,
    CUBIC,
    QUINTIC,
    TIMOSHENKO,
    LINEAR;

    /** Returns the number of curvature freedoms at each node. */
    public int curvatures() {
        return this == QUINTIC ? 2 : 0;
    }

    boolean hasStraightShape() {
        return this == BAR || this == LINEAR;
    }
}
