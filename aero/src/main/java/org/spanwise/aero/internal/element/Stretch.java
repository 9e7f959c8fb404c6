package org.spanwise.aero.internal.element;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.aero.Planform;
import org.spanwise.core.model.Station;

/**
 * The part of a station's share of the span that a planform covers, by distance from the root.
 *
 * @param station the station
 * @param from where the stretch starts, m
 * @param to where it ends, m
 */
public record Stretch(Station station, double from, double to) {
    /** A station covered in part carries that part, so a cut-out needs no element boundary. */
    public static List<Stretch> covered(List<Station> stations, Planform planform) {
        List<Stretch> stretches = new ArrayList<>();
        // A quadrature rule has the first moment of the span that it fills, which tells where that starts.
        double span = stations.stream().mapToDouble(Station::length).sum();
        double edge = stations.stream()
                                .mapToDouble(station -> station.length() * station.distance())
                                .sum()
                        / span
                - span / 2;
        boolean contiguous = fills(stations, edge);
        for (Station station : stations) {
            edge = contiguous ? edge : station.distance() - station.length() / 2;
            double from = Math.max(edge, planform.start());
            edge += station.length();
            double to = Math.min(edge, planform.end());
            if (to - from > 1e-9 * station.length() && planform.chordAt(station.distance()) > 0) {
                stretches.add(new Stretch(station, from, to));
            }
        }
        if (stretches.isEmpty()) {
            throw new IllegalArgumentException("None of the " + stations.size() + " stations lies on the " + planform);
        }
        return stretches;
    }

    private static boolean fills(List<Station> stations, double start) {
        double edge = start;
        for (Station station : stations) {
            if (station.distance() < edge || station.distance() > edge + station.length()) {
                return false;
            }
            edge += station.length();
        }
        return true;
    }

    public double width() {
        return to - from;
    }
}
