package org.spanwise.beam.internal.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Dynamics;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;
import org.spanwise.core.linear.SecondOrderSystem;

/** Structures whose matrices or modes were computed elsewhere. */
public final class Imported {
    private Imported() {}

    public static Substructure matrices(SecondOrderSystem system, Map<String, Vector3D> positions) {
        Map<String, Integer> unclaimed = new LinkedHashMap<>();
        system.freedoms().forEach(name -> unclaimed.put(name, unclaimed.size()));
        Set<String> empty = new HashSet<>(system.emptyFreedoms());
        List<Node> nodes = new ArrayList<>();
        List<String> names = new ArrayList<>();
        List<Constraint> absent = new ArrayList<>();
        positions.forEach((name, position) -> {
            int first = names.size();
            int before = unclaimed.size();
            boolean turns = false;
            for (Freedom freedom : Freedom.values()) {
                names.add(freedom.at(name));
                if (unclaimed.remove(freedom.at(name)) == null || empty.contains(freedom.at(name))) {
                    absent.add(Constraint.support(Form.from(first + freedom.row(), 1)));
                } else {
                    turns |= freedom.row() >= 3;
                }
            }
            if (unclaimed.size() == before) {
                throw new IllegalArgumentException(
                        "The system has no freedom of node '" + name + "', such as '" + Freedom.X.at(name)
                                + "'. Its first is '" + system.freedoms().get(0) + "'");
            }
            nodes.add(new Node(name, Require.finite("the position of node '" + name + "'", position), first, turns));
        });
        unclaimed.keySet().stream().filter(name -> !empty.contains(name)).forEach(names::add);
        Set<String> given = new HashSet<>(system.freedoms());
        Triplets spread = new Triplets(names.size(), system.size());
        for (int k = 0; k < names.size(); k++) {
            if (given.contains(names.get(k))) {
                spread.add(k, system.index(names.get(k)), 1);
            }
        }
        Dynamics dynamics = new Dynamics(system.mass(), system.damping(), system.stiffness(), system.freedoms()::get);
        SymmetricEigensolver.requireSemidefinite("mass", dynamics.mass, dynamics.names);
        return Substructure.of(Skeleton.of(
                nodes, new Skeleton.Content(dynamics.mapped(spread.matrix(), names::get), absent, List.of())));
    }

    /** The modes and six rigid motions become freedoms with stiffness alone, and the nodes are tied to them. */
    public static Substructure modes(Substructure masses, double[] frequencies, DMatrixRMaj given) {
        List<Node> nodes = masses.skeleton.nodes().stream()
                .map(node -> new Node(node.name(), node.position(), node.axes(), node.first(), true))
                .toList();
        int nodal = masses.skeleton.size;
        if (nodal != 6 * nodes.size()) {
            throw new IllegalArgumentException("The masses must be on nodes alone, with no other freedoms");
        }
        DMatrixRMaj shapes = Sparse.times(
                Sparse.transposed(masses.skeleton.toGlobal()),
                Matrices.checked("shapes", given, nodal, frequencies.length));
        List<double[]> motions =
                new ArrayList<>(masses.skeleton.rigidMotions(nodes.get(0).position()));
        DMatrixSparseCSC mass = masses.skeleton.dynamics().mass;
        int count = 6 + frequencies.length;
        Triplets stiffness = new Triplets(count, count);
        for (int k = 0; k < frequencies.length; k++) {
            double[] shape = Matrices.column(shapes, k);
            double modalMass =
                    Require.positive("the modal mass of shape " + k, Vectors.dot(shape, Sparse.times(mass, shape)));
            double angular = 2 * Math.PI * Require.positive("the frequency of elastic mode " + k, frequencies[k]);
            stiffness.add(6 + k, 6 + k, angular * angular);
            motions.add(Vectors.scale(shape, 1 / Math.sqrt(modalMass)));
        }
        List<Constraint> ties = new ArrayList<>();
        for (int k = 0; k < nodal; k++) {
            Form.Sum misfit = new Form.Sum().add(k, 1);
            for (int j = 0; j < count; j++) {
                misfit.add(nodal + j, -motions.get(j)[k]);
            }
            ties.add(new Constraint(misfit.form(), k, false));
        }
        Dynamics amplitudes = Dynamics.empty(count, k -> k < 6 ? Freedom.of(k).at("rigid motion") : "mode " + (k - 5))
                .stiffness(stiffness.matrix());
        Dynamics carried =
                Dynamics.empty(nodal, masses.skeleton.dynamics().names).mass(mass);
        return Substructure.of(Skeleton.of(
                nodes,
                new Skeleton.Content(
                        Dynamics.sideBySide(List.of(carried, amplitudes), List.of("", "")), ties, List.of())));
    }
}
