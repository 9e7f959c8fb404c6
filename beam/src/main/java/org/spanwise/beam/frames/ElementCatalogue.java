package org.spanwise.beam.frames;

import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.member.FrameElement;
import org.spanwise.beam.internal.member.PlacedElement;
import org.spanwise.core.internal.Require;

/** The elements of a framework, each derived once however many members use it. */
final class ElementCatalogue {
    private record Kind(Member member, double length, int releases) {}

    private record Placing(Member member, Vector3D line) {}

    private final Map<Kind, FrameElement> kinds = new HashMap<>();
    private final Map<Placing, PlacedElement[]> placings = new HashMap<>();

    /** Returns the elements of a member that runs along this line. */
    PlacedElement[] elements(Member member, Vector3D line) {
        return placings.computeIfAbsent(new Placing(member, line), unused -> place(member, line));
    }

    private PlacedElement[] place(Member member, Vector3D line) {
        DMatrixRMaj axes = member.axes(Require.direction("the line between its nodes", line));
        if (member.isReleased()) {
            // Taken as one element, it shows a mechanism that its two end elements would not.
            member.element(line.getNorm(), member.releases());
        }
        double length = line.getNorm() / member.elements;
        Map<Integer, PlacedElement> placed = new HashMap<>();
        PlacedElement[] elements = new PlacedElement[member.elements];
        for (int k = 0; k < elements.length; k++) {
            FrameElement element = kinds.computeIfAbsent(
                    new Kind(member, length, member.releasesOf(k)), kind -> member.element(length, kind.releases));
            elements[k] = placed.computeIfAbsent(member.releasesOf(k), unused -> new PlacedElement(element, axes));
        }
        return elements;
    }
}
