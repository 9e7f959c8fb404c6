package org.spanwise.core.model;

import org.spanwise.core.internal.Require;

/**
 * A cross-section of something slender, and the stretch of span that it stands for. A load per length, times {@code
 * length} and applied at each station of a list, integrates that load along the span.
 *
 * @param frame the section's frame: x along the span, y towards the leading edge, z up
 * @param distance the undeformed distance from the root along the span, m
 * @param length the quadrature weight, m
 */
public record Station(Frame frame, double distance, double length) {
    /** Checks that the distance is finite and the length positive. */
    public Station {
        Require.finite("distance", distance);
        Require.positive("length", length);
    }
}
