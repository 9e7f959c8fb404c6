package org.spanwise.beam.frames;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.member.PlacedElement;
import org.spanwise.beam.internal.member.Rod;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Dynamics;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Skeleton;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;

/**
 * Builds a linear {@link Structure} from nodes, members, masses and supports. Each method changes this builder and
 * returns it. A node has rotations only if a beam, a rotary inertia or a rotary spring acts on it.
 */
public final class Framework {
    private final boolean planar;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Vector3D> positions = new ArrayList<>();
    private final BitSet turning = new BitSet();
    private final BitSet held = new BitSet();
    private final List<PlacedMember> spans = new ArrayList<>();
    private final List<Lump> masses = new ArrayList<>();
    private final List<Lump> springs = new ArrayList<>();
    private final ElementCatalogue catalogue = new ElementCatalogue();

    private record Lump(int node, DMatrixRMaj matrix) {
        int[] freedoms() {
            return IntStream.range(6 * node, 6 * node + 6).toArray();
        }
    }

    private static final class PlacedMember {
        final Member member;
        final PlacedElement[] elements;
        final int[] nodeStarts;

        PlacedMember(Member member, PlacedElement[] elements, int[] nodeStarts) {
            this.member = member;
            this.elements = elements;
            this.nodeStarts = nodeStarts;
        }
    }

    private Framework(boolean planar) {
        this.planar = planar;
    }

    /** Starts a frame in three dimensions. */
    public static Framework spatial() {
        return new Framework(false);
    }

    /** Starts a frame that moves only in the xy plane. */
    public static Framework planar() {
        return new Framework(true);
    }

    /** Adds a node in the xy plane, m. */
    public Framework node(String name, double x, double y) {
        return node(name, x, y, 0);
    }

    /** Adds a node, m. */
    public Framework node(String name, double x, double y, double z) {
        Vector3D position = Require.finite("the position of node '" + name + "'", new Vector3D(x, y, z));
        if (planar && z != 0) {
            throw new IllegalArgumentException(
                    "Node '" + name + "' of a planar frame must have z = 0, but has " + Numbers.brief(z));
        }
        if (numbers.putIfAbsent(name, names.size()) != null) {
            throw new IllegalArgumentException("There is already a node '" + name + "'");
        }
        names.add(name);
        positions.add(position);
        return this;
    }

    private int number(String node) {
        Integer number = numbers.get(node);
        if (number == null) {
            throw new IllegalArgumentException("There is no node '" + node + "'; add it before what it carries");
        }
        return number;
    }

    /** Adds a member between two nodes. */
    public Framework member(String from, String to, Member member) {
        int[] nodeStarts = new int[member.elements + 1];
        Vector3D start = positions.get(number(from));
        Vector3D line = positions.get(number(to)).subtract(start);
        PlacedElement[] elements;
        try {
            elements = catalogue.elements(member, line);
        } catch (IllegalArgumentException fault) {
            throw new IllegalArgumentException(
                    "The member from '" + from + "' to '" + to + "' is unusable: " + fault.getMessage(), fault);
        }
        nodeStarts[0] = 6 * number(from);
        nodeStarts[member.elements] = 6 * number(to);
        for (int k = 1; k < member.elements; k++) {
            Vector3D position = start.add((double) k / member.elements, line);
            nodeStarts[k] = 6 * names.size();
            turning.set(names.size());
            node(from + "-" + to + " " + k, position.getX(), position.getY(), position.getZ());
        }
        turning.set(number(from), turning.get(number(from)) || member.turns(0, planar));
        turning.set(number(to), turning.get(number(to)) || member.turns(1, planar));
        spans.add(new PlacedMember(member, elements, nodeStarts));
        return this;
    }

    /** Adds a point mass, kg. */
    public Framework mass(String node, double mass) {
        return mass(node, mass, 0, 0, 0);
    }

    /** Adds a mass, kg, with rotary inertias about the global axes, kg·m². */
    public Framework mass(String node, double mass, double aboutX, double aboutY, double aboutZ) {
        return mass(node, mass, CommonOps_DDRM.diag(aboutX, aboutY, aboutZ), Vector3D.ZERO);
    }

    /** Adds a rigid body whose mass centre is offset from a node, with its 3×3 inertia about that centre in global axes. */
    public Framework mass(String node, double mass, DMatrixRMaj inertia, Vector3D offset) {
        String name = "the inertia at node '" + node + "'";
        DMatrixSparseCSC rotary =
                Sparse.symmetric(name, inertia, 3, k -> Freedom.of(3 + k).at(node));
        SymmetricEigensolver.requireSemidefinite(
                name, rotary, k -> Freedom.of(3 + k).at(node));
        Require.nonNegative("the mass at node '" + node + "'", mass);
        DMatrixRMaj central = CommonOps_DDRM.diag(mass, mass, mass, 0, 0, 0);
        CommonOps_DDRM.insert(Sparse.dense(rotary), central, 3, 3);
        masses.add(new Lump(
                number(node), Matrices.congruent(central, Transforms.rigid(Require.finite("offset", offset)))));
        if (rotary.nz_length > 0 || offset.getNorm() > 0) {
            turning.set(number(node));
        }
        return this;
    }

    /** Adds a spring from a global freedom to the ground, N/m or N·m/rad. */
    public Framework spring(String node, Freedom freedom, double stiffness) {
        DMatrixRMaj matrix = new DMatrixRMaj(6, 6);
        matrix.set(freedom.row(), freedom.row(), Require.positive("the spring at " + freedom.at(node), stiffness));
        springs.add(new Lump(number(node), matrix));
        if (freedom.row() >= 3) {
            turning.set(number(node));
        }
        return this;
    }

    /** Holds these global freedoms of a node, or all six if none is named. */
    public Framework fix(String node, Freedom... freedoms) {
        for (Freedom freedom : freedoms.length == 0 ? Freedom.values() : freedoms) {
            held.set(6 * number(node) + freedom.row());
        }
        return this;
    }

    /** Holds these global freedoms of every node added so far. */
    public Framework fixAll(Freedom... freedoms) {
        names.forEach(node -> fix(node, freedoms));
        return this;
    }

    /** Returns the structure so far. The builder can go on being used. */
    public Structure build() {
        Require.atLeast("the number of nodes", names.size(), 1);
        List<Node> nodes = IntStream.range(0, names.size())
                .mapToObj(k -> new Node(names.get(k), positions.get(k), 6 * k, turning.get(k)))
                .toList();
        List<Constraint> constraints = new ArrayList<>();
        for (int k = 0; k < 6 * nodes.size(); k++) {
            if (held.get(k) || (planar && k % 6 >= 2 && k % 6 <= 4) || (k % 6 >= 3 && !turning.get(k / 6))) {
                constraints.add(Constraint.support(Form.of(new int[] {k}, new double[] {1})));
            }
        }
        List<String> curvatures = new ArrayList<>();
        List<Rod> rods =
                spans.stream().map(span -> rod(span, curvatures, constraints)).toList();
        int nodal = 6 * nodes.size();
        IntFunction<String> freedoms =
                k -> k < nodal ? Freedom.of(k % 6).at(nodes.get(k / 6).name()) : curvatures.get(k - nodal);
        int size = nodal + curvatures.size();
        Dynamics dynamics = new Dynamics(
                assembled(size, rods, element -> element.mass, masses),
                assembled(size, rods, element -> element.damping, List.of()),
                assembled(size, rods, element -> element.stiffness, springs),
                freedoms);
        return Substructure.of(Skeleton.of(nodes, new Skeleton.Content(dynamics, constraints, rods)));
    }

    /** Places a member, and adds its curvature freedoms and its constraints. */
    private Rod rod(PlacedMember span, List<String> curvatures, List<Constraint> constraints) {
        int count = span.elements.length;
        int first = 6 * names.size() + curvatures.size();
        for (int k = 0; k < (count + 1) * span.member.theory.curvatures(); k++) {
            curvatures.add(names.get(span.nodeStarts[0] / 6) + "-" + names.get(span.nodeStarts[count] / 6) + " " + k / 2
                    + (k % 2 == 0 ? " flap" : " lag") + " curvature");
        }
        for (int k = 0; k < (count + 1) * span.member.theory.curvatures(); k++) {
            boolean outOfPlane = planar && Math.abs(span.elements[0].toElement.get(1 + k % 2, 2)) < 1e-9;
            if (outOfPlane || (span.member.hasUnbentEnd() && k >= 2 * count)) {
                constraints.add(Constraint.support(Form.from(first + k, 1)));
            }
        }
        Rod rod = new Rod(span.elements, span.nodeStarts, first, constraints.size());
        for (int index = 0; index < count; index++) {
            for (double[] measure : span.elements[index].rigidMeasures) {
                constraints.add(new Constraint(Form.of(rod.freedoms(index), measure), -1, false));
            }
        }
        return rod;
    }

    private static DMatrixSparseCSC assembled(
            int size, List<Rod> rods, Function<PlacedElement, DMatrixRMaj> matrix, List<Lump> lumps) {
        Triplets sum = new Triplets(size, size);
        for (Rod rod : rods) {
            for (int index = 0; index < rod.count(); index++) {
                sum.add(rod.freedoms(index), matrix.apply(rod.element(index)));
            }
        }
        lumps.forEach(lump -> sum.add(lump.freedoms(), lump.matrix));
        return sum.matrix();
    }
}
