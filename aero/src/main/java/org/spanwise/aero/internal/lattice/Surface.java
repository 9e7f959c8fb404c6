package org.spanwise.aero.internal.lattice;

import java.util.Arrays;
import java.util.List;
import org.spanwise.aero.Planform;
import org.spanwise.aero.internal.element.Stretch;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.model.Station;

/**
 * A flat lifting surface cut into strips, one for each station, and each strip into equal panels. A panel bears a vortex
 * ring from its quarter point to the next panel's, and lets no flow through its three-quarter point. Immutable.
 */
public final class Surface {
    /** The signals of a station: its position, x and y axes, velocity and angular velocity, all in ground axes. */
    public static final int SIGNALS = 15;

    final List<Stretch> stretches;
    final Planform planform;
    final double[] edges;
    final double[] edgeChords;
    final double[] edgeTwists;

    public Surface(List<Stretch> stretches, Planform planform) {
        this.stretches = List.copyOf(stretches);
        this.planform = planform;
        edges = new double[stretches.size() + 1];
        edges[0] = stretches.get(0).from();
        for (int i = 0; i < stretches.size(); i++) {
            Stretch stretch = stretches.get(i);
            if (Math.abs(stretch.from() - edges[i]) > 1e-6 * stretch.width()) {
                throw new IllegalArgumentException(
                        "The stations of a lifting surface must fill its span in order, but there is a gap or overlap at "
                                + Numbers.brief(edges[i]) + " m");
            }
            edges[i + 1] = stretch.to();
        }
        // Just inside, where rounding cannot take a chord that ends in a square root below zero.
        double middle = (edges[0] + edges[edges.length - 1]) / 2;
        edgeChords = Arrays.stream(edges)
                .map(s -> planform.chordAt(s + 1e-12 * (middle - s)))
                .toArray();
        edgeTwists = Arrays.stream(edges)
                .map(s -> planform.twistAt(s + 1e-12 * (middle - s)))
                .toArray();
    }

    public List<Station> stations() {
        return stretches.stream().map(Stretch::station).toList();
    }

    public double widestChord() {
        return Arrays.stream(edgeChords).max().orElseThrow();
    }

    int strips() {
        return stretches.size();
    }

    /** Returns how far across a strip its conditions are met: at the station, unless a cut-out has moved the edge. */
    double across(int strip) {
        Stretch stretch = stretches.get(strip);
        boolean whole = stretch.width() > (1 - 1e-6) * stretch.station().length();
        return whole ? (stretch.station().distance() - stretch.from()) / stretch.width() : 0.5;
    }
}
