package org.spanwise.beam;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.core.internal.Ascending;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * Sections along a span. Stiffness and mass vary linearly between the given distances, and jump where a distance is
 * given twice. Elements integrate the profile, so it may be much finer or rougher than the mesh.
 */
public final class SectionProfile {
    private final double[] distances;
    private final List<Section> sections;

    private SectionProfile(double[] distances, List<Section> sections) {
        this.distances = distances;
        this.sections = sections;
    }

    /** Returns the profile with these sections at these distances from the root, in metres, ascending from zero. */
    public static SectionProfile linear(double[] distances, List<Section> sections) {
        Require.atLeast("The number of sections", sections.size(), 2);
        Require.finite("distances", Require.length("distances", distances, sections.size()));
        Require.within("distances[0]", distances[0], 0, 0);
        for (int i = 1; i < distances.length; i++) {
            if (distances[i] < distances[i - 1]) {
                throw new IllegalArgumentException("distances must ascend, but " + Numbers.brief(distances[i])
                        + " follows " + Numbers.brief(distances[i - 1]));
            }
        }
        Require.positive("The last distance", distances[distances.length - 1]);
        return new SectionProfile(distances.clone(), List.copyOf(sections));
    }

    /** Returns one section over a length in metres. */
    public static SectionProfile uniform(double length, Section section) {
        return linear(new double[] {0, Require.positive("length", length)}, List.of(section, section));
    }

    /** Returns this profile followed, after a jump, by one section over a further length in metres. */
    public SectionProfile then(double length, Section section) {
        double[] longer = Arrays.copyOf(distances, distances.length + 2);
        longer[distances.length] = length();
        longer[distances.length + 1] = length() + Require.positive("length", length);
        return linear(
                longer,
                Stream.concat(sections.stream(), Stream.of(section, section)).toList());
    }

    /** Returns the length covered, m. */
    public double length() {
        return distances[distances.length - 1];
    }

    /** Returns the section at a distance from the root, m. At a jump it is the outer one. */
    public Section at(double distance) {
        Require.within("distance", distance, 0, length());
        int inner = Ascending.interval(distances, distance);
        if (distance == distances[inner + 1]) {
            return sections.get(inner + 1);
        }
        Section section = sections.get(inner);
        if (distance == distances[inner] || section.equals(sections.get(inner + 1))) {
            return section;
        }
        return section.towards(
                sections.get(inner + 1), (distance - distances[inner]) / (distances[inner + 1] - distances[inner]));
    }

    /** Returns the mass, kg. */
    double mass() {
        double mass = 0;
        for (int i = 1; i < distances.length; i++) {
            mass += (distances[i] - distances[i - 1])
                    * (sections.get(i).mass() + sections.get(i - 1).mass())
                    / 2;
        }
        return mass;
    }

    double[] distances() {
        return distances.clone();
    }

    double[] jumps() {
        return IntStream.range(1, distances.length)
                .filter(i -> distances[i] == distances[i - 1])
                .mapToDouble(i -> distances[i])
                .toArray();
    }
}
