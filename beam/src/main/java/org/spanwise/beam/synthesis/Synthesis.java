package org.spanwise.beam.synthesis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Skeleton;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;

/**
 * A structure assembled from named parts, each of which may be reduced first. Parts are joined at nodes, in a tree or
 * with loops, and the joined nodes are their interfaces. In the result, node "tip" of part "arm" is "arm/tip".
 *
 * <p>Each method returns a changed copy. Copies share the reductions already made, so after {@link #replace} only that
 * part is reduced again, and one structure {@linkplain Structure#placed placed} several times is reduced once.
 */
public final class Synthesis {
    private final List<Part> parts;
    private final List<Tie> ties;
    private final Reduction reduction;

    private Synthesis(List<Part> parts, List<Tie> ties, Reduction reduction) {
        this.parts = parts;
        this.ties = ties;
        this.reduction = reduction;
    }

    /** Starts with one part, which is the root for branch modes. */
    public static Synthesis of(String name, Structure part) {
        return new Synthesis(List.of(), List.of(), Reduction.none()).part(name, part);
    }

    /** Adds a part, in global axes. Its name may not contain a slash. */
    public Synthesis part(String name, Structure part) {
        if (name.contains("/") || parts.stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException("The part name '" + name + "' is in use or contains a slash");
        }
        return new Synthesis(
                Lists.joined(parts, List.of(new Part(name, (Substructure) part, null, List.of()))), ties, reduction);
    }

    /** Changes a part, keeping its joints and its reduction. */
    public Synthesis replace(String name, Structure part) {
        return changed(name, old -> new Part(name, (Substructure) part, old.reduction(), old.kept()));
    }

    /**
     * Joins a node of one part to a node of another at the same place, in these global freedoms or else in all. A
     * freedom that is held on one side, such as any out of the plane of a planar part, is then held on both.
     */
    public Synthesis join(String part, String node, String otherPart, String otherNode, Freedom... freedoms) {
        find(part).node(node);
        find(otherPart).node(otherNode);
        return joined(List.of(new Tie(part, node, otherPart, otherNode, List.of(freedoms))));
    }

    /** Joins every node that two parts have under the same name, as pieces cut from one mesh do. */
    public Synthesis join(String part, String otherPart) {
        Skeleton other = find(otherPart).structure().skeleton;
        List<Tie> shared = find(part).structure().nodes().stream()
                .filter(node -> other.find(node) != null)
                .map(node -> new Tie(part, node, otherPart, node, List.of()))
                .toList();
        if (shared.isEmpty()) {
            throw new IllegalArgumentException(
                    "Parts '" + part + "' and '" + otherPart + "' have no node name in common");
        }
        return joined(shared);
    }

    private Synthesis joined(List<Tie> more) {
        if (more.get(0).part().equals(more.get(0).otherPart())) {
            throw new IllegalArgumentException("Part '" + more.get(0).part() + "' cannot be joined to itself");
        }
        return new Synthesis(parts, Lists.joined(ties, more), reduction);
    }

    /** Adds nodes to a part's interface, because they will be loaded, held or joined later. Branch modes ignore them. */
    public Synthesis keep(String part, String... nodes) {
        Arrays.stream(nodes).forEach(find(part)::node);
        return changed(
                part,
                old -> new Part(part, old.structure(), old.reduction(), Lists.joined(old.kept(), List.of(nodes))));
    }

    /** Sets the reduction of every part that has none of its own. At first there is none, which is the direct solution. */
    public Synthesis reduce(Reduction method) {
        return new Synthesis(parts, ties, method);
    }

    /** Sets the reduction of one part. */
    public Synthesis reduce(String part, Reduction method) {
        return changed(part, old -> new Part(part, old.structure(), method, old.kept()));
    }

    private Synthesis changed(String name, UnaryOperator<Part> change) {
        List<Part> changed = new ArrayList<>(parts);
        changed.set(indexOf(name), change.apply(find(name)));
        return new Synthesis(List.copyOf(changed), ties, reduction);
    }

    private Part find(String name) {
        return parts.get(indexOf(name));
    }

    private int indexOf(String name) {
        List<String> names = parts.stream().map(Part::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("There is no part '" + name + "' among " + names);
        }
        return names.indexOf(name);
    }

    /**
     * Reduces the parts and joins them.
     *
     * @throws IllegalArgumentException if joined nodes do not match, a part is not joined, or its mass is indefinite
     * @throws SolverException if a part is a mechanism
     */
    public Structure structure() {
        Map<String, List<Tie>> tiesOf = Stream.concat(
                        ties.stream(), ties.stream().map(Tie::reversed))
                .collect(Collectors.groupingBy(Tie::part));
        Map<String, String> parents = parents(tiesOf);
        List<String> prefixes = parts.stream().map(part -> part.name() + "/").toList();
        Skeleton unjoined = Skeleton.sideBySide(
                parts.stream().map(part -> part.structure().skeleton).toList(), prefixes);
        Map<String, Double> sizes = new HashMap<>();
        List<Constraint> constraints = ties.stream()
                .flatMap(tie -> tie
                        .constraints(
                                unjoined,
                                () -> sizes.computeIfAbsent(
                                        tie.part(),
                                        name -> find(name).structure().skeleton.extent()))
                        .stream())
                .toList();
        List<Substructure> reduced = new ArrayList<>();
        for (Part part : parts) {
            Reduction method = Objects.requireNonNullElse(part.reduction(), reduction);
            List<Tie> own = tiesOf.getOrDefault(part.name(), List.of());
            reduced.add(
                    method.keepsAll()
                            ? part.structure()
                            : part.reduced(method, boundary(part, own, parents, method), parts));
        }
        return Substructure.sideBySide(reduced, prefixes).constrained(constraints);
    }

    /** Returns the parent of each part in a breadth-first tree. The root is its own. */
    private Map<String, String> parents(Map<String, List<Tie>> tiesOf) {
        String root = parts.get(0).name();
        Map<String, String> parents = new HashMap<>(Map.of(root, root));
        for (Deque<String> queue = new ArrayDeque<>(List.of(root)); !queue.isEmpty(); ) {
            for (Tie tie : tiesOf.getOrDefault(queue.remove(), List.of())) {
                if (parents.putIfAbsent(tie.otherPart(), tie.part()) == null) {
                    queue.add(tie.otherPart());
                }
            }
        }
        for (Part part : parts) {
            if (!parents.containsKey(part.name())) {
                throw new IllegalArgumentException(
                        "Part '" + part.name() + "' is not joined to part '" + root + "' by any path");
            }
        }
        return parents;
    }

    private Boundary boundary(Part part, List<Tie> own, Map<String, String> parents, Reduction method) {
        List<Boundary.Carried> carried = new ArrayList<>();
        for (Tie tie : own) {
            if (method.needsLoading() && part.name().equals(parents.get(tie.otherPart()))) {
                Node node = part.node(tie.node());
                DMatrixRMaj mass = branchMass(tie.otherPart(), node.position(), parents);
                CommonOps_DDRM.divide(mass, (double) own.stream()
                        .filter(other -> other.otherPart().equals(tie.otherPart()))
                        .count());
                carried.add(Boundary.Carried.on(node, mass));
            }
        }
        return new Boundary(
                Lists.joined(own.stream().map(Tie::node).toList(), part.kept()),
                own.stream()
                        .filter(tie -> tie.otherPart().equals(parents.get(part.name())))
                        .map(Tie::node)
                        .toList(),
                carried);
    }

    private DMatrixRMaj branchMass(String name, Vector3D about, Map<String, String> parents) {
        DMatrixRMaj mass = find(name).structure().rigidBodyMass(about);
        for (Part part : parts) {
            if (name.equals(parents.get(part.name()))) {
                CommonOps_DDRM.addEquals(mass, branchMass(part.name(), about, parents));
            }
        }
        return mass;
    }

    @Override
    public String toString() {
        return "Synthesis of " + parts.stream().map(Part::name).toList() + " with " + ties.size()
                + " pairs of joined nodes";
    }
}
