package org.spanwise.beam.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.DenseEigen;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.linear.NormalModes;

/** The lowest elastic modes of a structure at unit modal mass, seen from its supports or from its mean axes. */
public final class ElasticModes {
    /** The cost of a step grows with the square of the count, and that of a Jacobian faster. */
    public static final int MOST = 200;

    private static final int RIGID_MOTIONS = 6;

    // A shape that keeps less of its mass than this, once its rigid part is gone, has only rounding left.
    private static final double MASSLESS = 1e-10;

    public final Substructure structure;
    public final int count;

    /** The greatest distance of a node from the first, or 1 m if there is only one. */
    public final double size;

    final List<Shape> shapes;

    /** The rigid modes that the supports leave, on the freedoms of the nodes. */
    final List<double[]> rigidModes;

    private final List<double[]> rigidMotions;

    /** The inverse of the rigid-body mass about the origin, or zero if the supports take any load. */
    private final DMatrixRMaj mobility = new DMatrixRMaj(RIGID_MOTIONS, RIGID_MOTIONS);

    /** A mode in the structure's coordinates and on its nodes, and the rotation of the supports in it. */
    static final class Shape {
        final double frequency;
        final double[] coordinates;
        final double[] nodal;
        final Vector3D supportTurn;

        Shape(double frequency, double[] coordinates, double[] nodal, Vector3D supportTurn) {
            this.frequency = frequency;
            this.coordinates = coordinates;
            this.nodal = nodal;
            this.supportTurn = supportTurn;
        }
    }

    private ElasticModes(Substructure structure, List<Shape> shapes, List<double[]> rigidModes, boolean floating) {
        this.structure = structure;
        this.rigidModes = rigidModes;
        size = structure.skeleton.extent();
        rigidMotions = structure.skeleton.rigidMotions(Vector3D.ZERO);
        if (floating) {
            Svd mass = Svd.of(Matrix.of(structure.rigidBodyMass(Vector3D.ZERO)));
            mobility.setTo(mass.pseudoInverse(RIGID_MOTIONS * Math.ulp(1.0)).toEjml());
            rigidModes.forEach(this::requireRigid);
        }
        this.shapes = floating && !shapes.isEmpty() && rigidModes.size() < RIGID_MOTIONS ? freed(shapes) : shapes;
        count = this.shapes.size();
    }

    /** Finds up to this many elastic modes, with the supports at rest. */
    public static ElasticModes of(Substructure structure, int wanted) {
        List<Shape> shapes = new ArrayList<>();
        List<double[]> rigidModes = new ArrayList<>();
        if (structure.basis.size() > 0) {
            NormalModes modes = structure.modes(wanted + RIGID_MOTIONS + 1);
            for (int mode = 0; mode < modes.count() && mode < modes.rigidCount() + wanted; mode++) {
                double[] nodal = structure.basis.expand(modes.shape(mode));
                if (mode < modes.rigidCount()) {
                    rigidModes.add(nodal);
                } else {
                    shapes.add(new Shape(modes.angularFrequency(mode), modes.shape(mode), nodal, Vector3D.ZERO));
                }
            }
        }
        return new ElasticModes(structure, shapes, rigidModes, false);
    }

    /**
     * Returns the same deformations in mean axes, where they carry no momentum. Seen from a support they would nearly
     * repeat the rigid motions, and the terms left out of the mass matrix could then make it indefinite.
     */
    public ElasticModes floating() {
        return new ElasticModes(structure, shapes, rigidModes, true);
    }

    private List<Shape> freed(List<Shape> held) {
        List<double[]> twists = held.stream()
                .map(shape -> twist(Sparse.times(mass(), shape.nodal)))
                .toList();
        List<double[]> relative = IntStream.range(0, held.size())
                .mapToObj(k -> Vectors.add(held.get(k).nodal.clone(), -1, rigidMotions, twists.get(k)))
                .toList();
        DMatrixRMaj flexibility = new DMatrixRMaj(held.size(), held.size());
        for (int k = 0; k < held.size(); k++) {
            double[] masses = Vectors.dots(relative, Sparse.times(mass(), relative.get(k)));
            for (int l = 0; l < held.size(); l++) {
                flexibility.set(k, l, masses[l] / (held.get(k).frequency * held.get(l).frequency));
            }
        }
        List<double[]> coordinates =
                held.stream().map(shape -> shape.coordinates).toList();
        List<Shape> free = new ArrayList<>();
        for (DenseEigen pair : DenseEigen.of(flexibility)) {
            double[] blend = new double[held.size()];
            Arrays.setAll(blend, k -> pair.vector[k] / held.get(k).frequency);
            if (pair.value > MASSLESS * Vectors.dot(blend, blend)) {
                double frequency = 1 / Math.sqrt(pair.value);
                Vectors.scale(blend, frequency);
                double[] twist = Vectors.add(new double[RIGID_MOTIONS], -1, twists, blend);
                free.add(new Shape(
                        frequency,
                        Vectors.add(new double[structure.basis.size()], 1, coordinates, blend),
                        Vectors.add(new double[mass().numCols], 1, relative, blend),
                        new Vector3D(twist[3], twist[4], twist[5])));
            }
        }
        return free;
    }

    private void requireRigid(double[] mode) {
        double[] momentum = Sparse.times(mass(), mode);
        double[] strain = Vectors.add(mode.clone(), -1, rigidMotions, twist(momentum));
        if (!(Vectors.dot(strain, momentum) < 1e-6)) {
            Node loosest = Collections.max(
                    structure.skeleton.nodes(),
                    Comparator.comparingDouble(node -> node.read(strain, 0).getNorm()));
            throw new IllegalArgumentException("The structure is a mechanism, which moves most at node '"
                    + loosest.name() + "'. Make its pieces separate bodies, and connect them with joints.");
        }
    }

    /** Returns the rigid velocity about the origin that a momentum of the nodes gives, or the acceleration of a load. */
    double[] twist(double[] momentum) {
        return Matrices.times(mobility, Vectors.dots(rigidMotions, momentum));
    }

    DMatrixSparseCSC mass() {
        return structure.skeleton.content().dynamics().mass;
    }

    /** Tells whether the supports leave no rigid motion. */
    public boolean isHeld() {
        return rigidModes.isEmpty();
    }

    /** Returns a natural frequency, rad/s. */
    public double frequency(int mode) {
        return shapes.get(mode).frequency;
    }

    /** Returns a mode on the freedoms of the nodes. */
    double[] nodal(int mode) {
        return shapes.get(mode).nodal;
    }

    /** Returns the amplitude at which a mode turns some node by a radian, or moves one by the structure's size. */
    public double scale(int mode) {
        double[] shape = nodal(mode);
        return 1
                / structure.skeleton.nodes().stream()
                        .mapToDouble(node -> Math.max(
                                node.read(shape, 0).getNorm() / size,
                                node.read(shape, 3).getNorm()))
                        .filter(motion -> motion > 0)
                        .max()
                        .orElse(1);
    }

    /** Returns the structure's damping in the modes. */
    public double[][] damping() {
        DMatrixSparseCSC matrix = structure.dynamics.damping;
        List<double[]> vectors = shapes.stream().map(shape -> shape.coordinates).toList();
        return vectors.stream()
                .map(vector -> Vectors.dots(vectors, Sparse.times(matrix, vector)))
                .toArray(double[][]::new);
    }

    /** Returns the momentum of a motion of the nodes. */
    public double[] momentum(Function<String, Vector3D> translations, Function<String, Vector3D> rotations) {
        double[] motion = new double[mass().numCols];
        for (Node node : structure.skeleton.nodes()) {
            node.add(
                    motion,
                    0,
                    Require.finite("the translation of '" + node.name() + "'", translations.apply(node.name())));
            node.add(motion, 3, Require.finite("the rotation of '" + node.name() + "'", rotations.apply(node.name())));
        }
        return Sparse.times(mass(), motion);
    }

    /** Returns the amplitude of a mode in the motion with this momentum. */
    public double amplitude(int mode, double[] momentum) {
        return Vectors.dot(nodal(mode), momentum);
    }

    /** Returns the rigid translation (part 0) or rotation (part 3) in the motion with this momentum. */
    public Vector3D rigidPart(double[] momentum, int part) {
        return new Vector3D(Arrays.copyOfRange(twist(momentum), part, part + 3));
    }
}
