package org.spanwise.beam.internal.structure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Strain;
import org.spanwise.beam.frames.DeflectedShape;
import org.spanwise.beam.internal.member.Rod;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Triplets;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.internal.symmetric.SparseLdl;

/** The nodal displacements of a structure, with the loads that follow from them. */
public final class Recovery implements DeflectedShape {
    private final Skeleton skeleton;
    private final double[] coordinates;
    private final double[] displacements;
    private final double[] accelerations;
    private final boolean sized;
    private final Lazy<double[]> unbalanced;
    private final Lazy<double[]> multipliers;
    private final Lazy<double[]> reactions;
    private final Lazy<Map<List<Integer>, List<Rod>>> rods;

    /** The accelerations are the field that loads the mass. A shape that is not sized may be scaled at will. */
    Recovery(
            Skeleton skeleton,
            double[] coordinates,
            double[] displacements,
            double[] accelerations,
            double[] loads,
            boolean sized) {
        this.sized = sized;
        this.skeleton = skeleton;
        this.coordinates = coordinates;
        this.displacements = displacements;
        this.accelerations = accelerations;
        unbalanced = new Lazy<>(() -> {
            double[] sum = Sparse.times(skeleton.dynamics().mass, accelerations);
            Vectors.add(sum, 1, loads);
            Vectors.add(sum, -1, Sparse.times(skeleton.dynamics().stiffness, displacements));
            return sum;
        });
        multipliers = new Lazy<>(this::solveMultipliers);
        reactions = new Lazy<>(this::sumReactions);
        rods = new Lazy<>(() -> skeleton.content().rods().stream().collect(Collectors.groupingBy(Rod::ends)));
    }

    /** The loads in rigid members come from equilibrium: the least that will serve, where several would. */
    private double[] solveMultipliers() {
        List<Constraint> constraints = skeleton.content().constraints();
        double[] result = new double[constraints.size()];
        if (constraints.stream().allMatch(Constraint::external)) {
            return result;
        }
        DMatrixSparseCSC columns = Form.columns(
                skeleton.size, constraints.stream().map(Constraint::form).toList());
        DMatrixSparseCSC normal = Sparse.product(Sparse.transposed(columns), columns);
        double[] diagonal = Sparse.diagonal(normal);
        Triplets steadying = new Triplets(result.length, result.length);
        IntStream.range(0, result.length).forEach(k -> steadying.add(k, k, diagonal[k] == 0 ? 1 : diagonal[k]));
        SparseLdl factors = new SparseLdl(normal, steadying.matrix());
        factors.factor(1, 1e-13);
        for (int refinement = 0; refinement < 5; refinement++) {
            double[] left = unbalanced.get().clone();
            Vectors.add(left, -1, Sparse.times(columns, result));
            double[] step = Sparse.transposedTimes(columns, left, new double[result.length]);
            factors.solve(step);
            Vectors.add(result, 1, step);
        }
        return result;
    }

    private double[] sumReactions() {
        double[] sum = Vectors.scale(unbalanced.get().clone(), -1);
        List<Constraint> constraints = skeleton.content().constraints();
        for (int k = 0; k < constraints.size(); k++) {
            if (!constraints.get(k).external()) {
                constraints.get(k).form().addTo(sum, multipliers.get()[k]);
            }
        }
        return sum;
    }

    /** Hands over every element of every member, with its loads. */
    public void eachElement(Rod.Loaded use) {
        skeleton.content().rods().forEach(rod -> rod.eachElement(displacements, accelerations, multipliers.get(), use));
    }

    /** Returns the geometric stiffness on the nodal freedoms of a structure with the same nodes. */
    DMatrixSparseCSC geometricStiffness(Skeleton other) {
        if (other.size != skeleton.size
                || other.content().rods().size() != skeleton.content().rods().size()) {
            throw new IllegalArgumentException("The preload is a deflection of a different structure");
        }
        if (skeleton.content().rods().isEmpty()) {
            throw new IllegalArgumentException(
                    "Geometric stiffness needs members, and this structure has only matrices");
        }
        Triplets sum = new Triplets(skeleton.size, skeleton.size);
        skeleton.content()
                .rods()
                .forEach(rod -> rod.addGeometricStiffness(sum, displacements, accelerations, multipliers.get()));
        return sum.matrix();
    }

    @Override
    public double[] coordinates() {
        return coordinates.clone();
    }

    @Override
    public Vector3D translation(String node) {
        return skeleton.node(node).read(displacements, 0);
    }

    @Override
    public Vector3D rotation(String node) {
        return skeleton.node(node).read(displacements, 3);
    }

    @Override
    public Vector3D reactionForce(String node) {
        return skeleton.node(node).read(reactions.get(), 0);
    }

    @Override
    public Vector3D reactionMoment(String node) {
        return skeleton.node(node).read(reactions.get(), 3);
    }

    private Rod rod(String from, String to, double fraction) {
        Require.within("fraction", fraction, 0, 1);
        List<Rod> found = rods.get()
                .getOrDefault(
                        List.of(skeleton.node(from).first(), skeleton.node(to).first()), List.of());
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    "There must be one member from '" + from + "' to '" + to + "', but there are " + found.size());
        }
        return found.get(0);
    }

    @Override
    public Vector3D translation(String from, String to, double fraction) {
        double[] motion = rod(from, to, fraction).motion(fraction, displacements);
        return new Vector3D(Matrices.times(skeleton.node(from).axes(), Arrays.copyOf(motion, 3)));
    }

    @Override
    public double load(String from, String to, double fraction, Strain component) {
        return rod(from, to, fraction)
                .resultant(fraction, displacements, accelerations, multipliers.get())[component.row()];
    }

    @Override
    public List<Caution> cautions() {
        return sized ? SmallDeflection.cautions(skeleton, displacements) : List.of();
    }

    @Override
    public String toString() {
        return skeleton.nodes().stream()
                        .max(Comparator.comparingDouble(
                                node -> node.read(displacements, 0).getNorm()))
                        .map(node -> "Deflection of "
                                + Numbers.brief(node.read(displacements, 0).getNorm()) + " m at most, at node '"
                                + node.name()
                                + "'")
                        .orElse("Deflection of a structure without nodes")
                + Cautions.lines(cautions());
    }
}
