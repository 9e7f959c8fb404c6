package org.spanwise.beam.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.member.Rod;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Dynamics;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Triplets;

/** A structure before any reduction: its nodes, and the matrices and constraints of all their freedoms. */
public final class Skeleton {
    /** What does not change when the structure is moved, and is not needed to assemble reduced parts. */
    public record Content(Dynamics dynamics, List<Constraint> constraints, List<Rod> rods) {}

    final int size;
    private final Lazy<List<Node>> nodes;
    private final Function<String, @Nullable Node> finder;
    private final Lazy<Content> content;

    private Skeleton(int size, Lazy<List<Node>> nodes, Function<String, @Nullable Node> finder, Lazy<Content> content) {
        this.size = size;
        this.nodes = nodes;
        this.finder = finder;
        this.content = content;
    }

    public static Skeleton of(List<Node> nodes, Content content) {
        Map<String, Node> byName = new HashMap<>();
        nodes.forEach(node -> byName.put(node.name(), node));
        return new Skeleton(content.dynamics.size(), new Lazy<>(() -> nodes), byName::get, new Lazy<>(() -> content));
    }

    public static Skeleton sideBySide(List<Skeleton> parts, List<String> prefixes) {
        int[] offsets = new int[parts.size() + 1];
        Arrays.setAll(
                offsets,
                k -> parts.stream().limit(k).mapToInt(part -> part.size).sum());
        BiFunction<Integer, Node, Node> adopt = (k, node) -> new Node(
                prefixes.get(k) + node.name(), node.position(), node.axes(), offsets[k] + node.first(), node.turns());
        Function<String, @Nullable Node> finder = name -> {
            for (int k = 0; k < parts.size(); k++) {
                String prefix = prefixes.get(k);
                Node node = name.startsWith(prefix) ? parts.get(k).find(name.substring(prefix.length())) : null;
                if (node != null) {
                    return adopt.apply(k, node);
                }
            }
            return null;
        };
        Lazy<List<Node>> nodes = new Lazy<>(() -> IntStream.range(0, parts.size())
                .boxed()
                .flatMap(k -> parts.get(k).nodes().stream().map(node -> adopt.apply(k, node)))
                .toList());
        return new Skeleton(offsets[parts.size()], nodes, finder, new Lazy<>(() -> joined(parts, prefixes, offsets)));
    }

    /** Returns the greatest distance of a node from the first, or 1 m if all coincide. */
    public double extent() {
        List<Node> all = nodes();
        return all.stream()
                .mapToDouble(node -> node.position().distance(all.get(0).position()))
                .filter(distance -> distance > 0)
                .max()
                .orElse(1);
    }

    private static Content joined(List<Skeleton> parts, List<String> prefixes, int[] offsets) {
        List<Constraint> constraints = new ArrayList<>();
        List<Rod> rods = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            int offset = offsets[k];
            parts.get(k).content().rods.forEach(rod -> rods.add(rod.shifted(offset, constraints.size())));
            parts.get(k).content().constraints.forEach(constraint -> constraints.add(constraint.shifted(offset)));
        }
        return new Content(
                Dynamics.sideBySide(parts.stream().map(Skeleton::dynamics).toList(), prefixes), constraints, rods);
    }

    public List<Node> nodes() {
        return nodes.get();
    }

    public @Nullable Node find(String name) {
        return finder.apply(name);
    }

    public Node node(String name) {
        Node node = find(name);
        if (node == null) {
            throw new IllegalArgumentException("There is no node '" + name + "'. The first are "
                    + nodes().stream().limit(8).map(Node::name).toList());
        }
        return node;
    }

    public Content content() {
        return content.get();
    }

    Dynamics dynamics() {
        return content().dynamics;
    }

    Skeleton constrained(List<Constraint> more) {
        return changed(old -> new Content(old.dynamics, Lists.joined(old.constraints, more), old.rods));
    }

    Skeleton withDynamics(UnaryOperator<Dynamics> change) {
        return changed(old -> new Content(change.apply(old.dynamics), old.constraints, old.rods));
    }

    private Skeleton changed(UnaryOperator<Content> change) {
        return new Skeleton(size, nodes, finder, new Lazy<>(() -> change.apply(content())));
    }

    Skeleton placed(Vector3D origin, DMatrixRMaj axes) {
        UnaryOperator<Node> move = node -> new Node(
                node.name(),
                origin.add(new Vector3D(Matrices.times(axes, node.position().toArray()))),
                Matrices.times(axes, node.axes()),
                node.first(),
                node.turns());
        Function<String, @Nullable Node> moved = name -> {
            Node node = find(name);
            return node == null ? null : move.apply(node);
        };
        return new Skeleton(size, new Lazy<>(() -> nodes().stream().map(move).toList()), moved, content);
    }

    /** Returns the matrix that takes the freedoms to global axes. */
    DMatrixSparseCSC toGlobal() {
        Triplets turn = new Triplets(size, size);
        BitSet nodal = new BitSet();
        for (Node node : nodes()) {
            nodal.set(node.first(), node.first() + 6);
            turn.add(IntStream.range(node.first(), node.first() + 6).toArray(), Transforms.repeated(node.axes(), 2, 6));
        }
        IntStream.range(0, size).filter(k -> !nodal.get(k)).forEach(k -> turn.add(k, k, 1));
        return turn.matrix();
    }

    /** Returns the three translations, and the three rotations about a point. */
    public List<double[]> rigidMotions(Vector3D about) {
        List<double[]> motions =
                Stream.generate(() -> new double[size]).limit(6).toList();
        for (Node node : nodes()) {
            DMatrixRMaj own = Matrices.times(
                    Transforms.repeated(Matrices.transposed(node.axes()), 2, 6),
                    Transforms.rigid(node.position().subtract(about)));
            for (int p = 0; p < 36; p++) {
                motions.get(p % 6)[node.first() + p / 6] = own.data[p];
            }
        }
        return motions;
    }
}
