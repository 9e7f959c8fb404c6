package org.spanwise.beam.synthesis;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.internal.reduction.Projection;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.SolverException;

/**
 * A part of a synthesis, which remembers its latest reduction.
 *
 * @param reduction null to follow the rest of the synthesis
 * @param kept nodes that belong to the interface though nothing is joined to them
 */
record Part(
        String name,
        Substructure structure,
        @Nullable Reduction reduction,
        List<String> kept,
        AtomicReference<@Nullable Reduced> latest) {
    record Reduced(Reduction method, Boundary boundary, Projection projection) {}

    Part(String name, Substructure structure, @Nullable Reduction reduction, List<String> kept) {
        this(name, structure, reduction, kept, new AtomicReference<>());
    }

    /** Reduces the part, unless it or a copy of it placed elsewhere has been reduced in this way before. */
    Substructure reduced(Reduction method, Boundary boundary, List<Part> parts) {
        Reduced result = parts.stream()
                .filter(part -> part.structure.dynamics.equals(structure.dynamics))
                .map(part -> part.latest.get())
                .filter(known -> known != null && known.method.equals(method) && known.boundary.equals(boundary))
                .findFirst()
                .orElseGet(() -> new Reduced(method, boundary, naming(() -> method.project(structure, boundary))));
        latest.set(result);
        return structure.projected(result.projection);
    }

    Node node(String node) {
        return naming(() -> structure.skeleton.node(node));
    }

    <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException fault) {
            throw new IllegalArgumentException("Part '" + name + "': " + fault.getMessage(), fault);
        } catch (SolverException failure) {
            throw new SolverException("Part '" + name + "': " + failure.getMessage(), null, failure);
        }
    }
}
