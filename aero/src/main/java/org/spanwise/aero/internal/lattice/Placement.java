package org.spanwise.aero.internal.lattice;

import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Where a {@link Surface} is at one instant, and how it moves. */
final class Placement {
    /** Bound lines have a core this small beside their panels, only so that nothing is ever infinite. */
    private static final double BOUND_CORE = 0.02;

    final Surface surface;
    final int panels;
    final double core;

    /** The corners of the rings, by row from the front and then by edge. */
    final Vector3D[][] corners;

    private final double[] signals;
    private final int first;
    private final Vector3D[] leading;
    private final Vector3D[] chords;

    Placement(Surface surface, int panels, double[] signals, int first) {
        this.surface = surface;
        this.panels = panels;
        this.signals = signals;
        this.first = first;
        int strips = surface.strips();
        leading = new Vector3D[strips + 1];
        chords = new Vector3D[strips + 1];
        corners = new Vector3D[panels + 1][strips + 1];
        double smallest = Double.POSITIVE_INFINITY;
        for (int edge = 0; edge <= strips; edge++) {
            int inner = Math.max(0, edge - 1);
            int outer = Math.min(strips - 1, edge);
            double share =
                    inner == outer ? 0 : (surface.edges[edge] - distance(inner)) / (distance(outer) - distance(inner));
            Vector3D forward = new Vector3D(1 - share, forward(inner, edge), share, forward(outer, edge)).normalize();
            chords[edge] = forward.scalarMultiply(-surface.edgeChords[edge]);
            leading[edge] = new Vector3D(
                    1 - share, onAxis(inner, edge), share, onAxis(outer, edge), -surface.planform.axis(), chords[edge]);
            for (int row = 0; row <= panels; row++) {
                corners[row][edge] = leading[edge].add((row + 0.25) / panels, chords[edge]);
            }
            double chord = (surface.edgeChords[outer] + surface.edgeChords[outer + 1]) / 2;
            smallest = Math.min(
                    smallest,
                    Math.min(chord / panels, surface.stretches.get(outer).width()));
        }
        core = BOUND_CORE * smallest;
    }

    private double distance(int strip) {
        return surface.stretches.get(strip).station().distance();
    }

    private Vector3D signal(int strip, int vector) {
        int at = first + Surface.SIGNALS * strip + 3 * vector;
        return new Vector3D(signals[at], signals[at + 1], signals[at + 2]);
    }

    Vector3D origin(int strip) {
        return signal(strip, 0);
    }

    Vector3D axis(int strip, int axis) {
        return axis < 2 ? signal(strip, 1 + axis) : signal(strip, 1).crossProduct(signal(strip, 2));
    }

    Vector3D velocity(int strip, Vector3D point) {
        return signal(strip, 3).add(signal(strip, 4).crossProduct(point.subtract(origin(strip))));
    }

    private Vector3D onAxis(int strip, int edge) {
        return origin(strip).add(surface.edges[edge] - distance(strip), axis(strip, 0));
    }

    private Vector3D forward(int strip, int edge) {
        double twist = surface.edgeTwists[edge];
        return new Vector3D(Math.cos(twist), axis(strip, 1), Math.sin(twist), axis(strip, 2));
    }

    /** Returns a strip's chord, from the leading edge back. */
    Vector3D chord(int strip) {
        double across = surface.across(strip);
        return new Vector3D(1 - across, chords[strip], across, chords[strip + 1]);
    }

    /** Returns a strip's point at a fraction of the chord. */
    Vector3D point(int strip, double fraction) {
        double across = surface.across(strip);
        return new Vector3D(1 - across, leading[strip], across, leading[strip + 1], fraction, chord(strip));
    }

    /** Returns the upward normal, as long as the strip's area. */
    Vector3D area(int strip) {
        Vector3D span = leading[strip + 1].subtract(leading[strip]).add(0.5, chords[strip + 1].subtract(chords[strip]));
        return chords[strip].add(chords[strip + 1]).scalarMultiply(0.5).crossProduct(span);
    }

    /**
     * Puts the last rings' rear edge where a step's shed vorticity acts. That is a quarter of the way that the air has
     * moved, as in Katz and Plotkin (2001). For steps much shorter than a panel it tends to the middle of the way, from an
     * eighth of a panel ahead of the edge, where a continuous sheet must start to act as it does behind a true airfoil.
     */
    void trail(UnaryOperator<Vector3D> wind, double step) {
        for (int edge = 0; edge < leading.length; edge++) {
            Vector3D trailing = leading[edge].add(chords[edge]);
            Vector3D own = velocity(Math.max(0, edge - 1), trailing)
                    .add(velocity(Math.min(edge, leading.length - 2), trailing));
            Vector3D way = wind.apply(trailing).subtract(0.5, own).scalarMultiply(step);
            Vector3D panel = chords[edge].scalarMultiply(1.0 / panels);
            double size = panel.getNorm() + Double.MIN_NORMAL;
            // In reversed flow the edge must not fold forward over the panels.
            way = way.subtract(Math.min(0, way.dotProduct(panel) / size) / size, panel);
            corners[panels][edge] =
                    new Vector3D(1, trailing, 0.25, way, -Math.exp(-2 * way.getNorm() / size) / 8, panel);
        }
    }

    void addRing(int strip, int row, double circulation, Lines lines) {
        lines.add(corners[row][strip], corners[row][strip + 1], circulation, core);
        lines.add(corners[row][strip + 1], corners[row + 1][strip + 1], circulation, core);
        lines.add(corners[row + 1][strip + 1], corners[row + 1][strip], circulation, core);
        lines.add(corners[row + 1][strip], corners[row][strip], circulation, core);
    }

    /** Adds all rings, with each shared side once. The circulations are by row and then by strip. */
    void addRings(double[][] rings, Lines lines) {
        int strips = surface.strips();
        for (int row = 0; row <= panels; row++) {
            for (int edge = 0; edge <= strips; edge++) {
                if (edge < strips) {
                    double net = (row < panels ? rings[row][edge] : 0) - (row > 0 ? rings[row - 1][edge] : 0);
                    lines.add(corners[row][edge], corners[row][edge + 1], net, core);
                }
                if (row < panels) {
                    lines.add(corners[row][edge], corners[row + 1][edge], Sheet.trailed(rings[row], edge), core);
                }
            }
        }
    }
}
