package org.spanwise.beam.internal.structure;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.DeflectedShape;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.internal.element.Transforms;
import org.spanwise.beam.internal.reduction.Basis;
import org.spanwise.beam.internal.reduction.Constraint;
import org.spanwise.beam.internal.reduction.Dynamics;
import org.spanwise.beam.internal.reduction.Elimination;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.beam.internal.reduction.Projection;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

/** A skeleton, the coordinates that its freedoms depend on, and the matrices in those coordinates. */
public final class Substructure implements Structure {
    private static final long MOST_DENSE_ENTRIES = 200_000_000;

    public final Skeleton skeleton;
    public final Basis basis;
    public final Dynamics dynamics;
    private final Lazy<SecondOrderSystem> system;

    private Substructure(Skeleton skeleton, Basis basis, Dynamics dynamics) {
        this.skeleton = skeleton;
        this.basis = basis;
        this.dynamics = dynamics;
        system = new Lazy<>(dynamics::system);
    }

    /** Returns the structure whose coordinates are the freedoms that the constraints leave. */
    public static Substructure of(Skeleton skeleton) {
        Elimination elimination = new Elimination(skeleton.size, 0);
        skeleton.content()
                .constraints()
                .forEach(constraint -> elimination.add(constraint.form(), constraint.dependent()));
        DMatrixSparseCSC map = elimination.map(0);
        return new Substructure(
                skeleton, new Basis(List.of(), map), skeleton.dynamics().mapped(map, elimination.kept()));
    }

    /** Returns unjoined parts as one structure, each with a prefix to its names. */
    public static Substructure sideBySide(List<Substructure> parts, List<String> prefixes) {
        return new Substructure(
                Skeleton.sideBySide(parts.stream().map(part -> part.skeleton).toList(), prefixes),
                Basis.sideBySide(parts.stream().map(part -> part.basis).toList()),
                Dynamics.sideBySide(parts.stream().map(part -> part.dynamics).toList(), prefixes));
    }

    public Substructure constrained(List<Constraint> constraints) {
        Elimination elimination = new Elimination(basis.size(), 0);
        for (Constraint constraint : constraints) {
            int[] dependent = constraint.dependent() < 0
                    ? new int[0]
                    : basis.restate(Form.from(constraint.dependent(), 1)).indices;
            elimination.add(basis.restate(constraint.form()), dependent.length == 1 ? dependent[0] : -1);
        }
        DMatrixSparseCSC map = elimination.map(0);
        return new Substructure(
                skeleton.constrained(constraints),
                new Basis(List.of(basis), map),
                dynamics.mapped(map, elimination.kept()));
    }

    public Substructure projected(Projection projection) {
        return new Substructure(skeleton, new Basis(List.of(basis), projection.map()), projection.dynamics());
    }

    @Override
    public SecondOrderSystem system() {
        return system.get();
    }

    @Override
    public List<String> nodes() {
        return skeleton.nodes().stream().map(Node::name).toList();
    }

    @Override
    public Vector3D position(String node) {
        return skeleton.node(node).position();
    }

    @Override
    public DMatrixRMaj motion(String name) {
        Node node = skeleton.node(name);
        List<Form> rows = IntStream.range(0, 6)
                .mapToObj(k -> basis.restate(node.motion(k)))
                .toList();
        return Matrices.transposed(Sparse.dense(Form.columns(basis.size(), rows)));
    }

    @Override
    public Structure fixed(String name, Freedom... freedoms) {
        Node node = skeleton.node(name);
        return constrained(Arrays.stream(freedoms.length == 0 ? Freedom.values() : freedoms)
                .map(freedom -> Constraint.support(node.motion(freedom.row())))
                .toList());
    }

    @Override
    public Structure placed(Vector3D origin, Rotation orientation) {
        DMatrixRMaj axes = Transforms.axes(
                Require.direction("orientation", orientation.applyTo(Vector3D.PLUS_I)),
                orientation.applyTo(Vector3D.PLUS_J).normalize(),
                orientation.applyTo(Vector3D.PLUS_K).normalize());
        return new Substructure(skeleton.placed(Require.finite("origin", origin), axes), basis, dynamics);
    }

    @Override
    public Structure rigidInterface(String name, Vector3D position, List<String> nodes) {
        return Attachments.rigid(this, name, position, nodes);
    }

    @Override
    public Structure distributingInterface(String name, Vector3D position, List<String> nodes) {
        return Attachments.distributing(this, name, position, nodes);
    }

    @Override
    public Structure rayleighDamping(double alpha, double beta) {
        Require.nonNegative("alpha", alpha);
        Require.nonNegative("beta", beta);
        UnaryOperator<Dynamics> damp = old -> old.damping(Sparse.sum(alpha, old.mass, beta, old.stiffness));
        return new Substructure(skeleton.withDynamics(damp), basis, damp.apply(dynamics));
    }

    @Override
    public Structure modalDamping(int count, double... ratios) {
        return new Substructure(
                skeleton,
                basis,
                dynamics.damping(modes(count).modalDamping(ratios).damping()));
    }

    @Override
    public Structure preloaded(DeflectedShape preload) {
        DMatrixSparseCSC nodal = ((Recovery) preload).geometricStiffness(skeleton);
        return new Substructure(
                skeleton.withDynamics(old -> old.stiffness(Sparse.sum(1, old.stiffness, 1, nodal))),
                basis,
                dynamics.stiffness(Sparse.sum(1, dynamics.stiffness, 1, Sparse.congruent(basis.transposed(), nodal))));
    }

    @Override
    public DMatrixSparseCSC geometricStiffness(DeflectedShape preload) {
        return Sparse.congruent(basis.transposed(), ((Recovery) preload).geometricStiffness(skeleton));
    }

    @Override
    public Structure unreduced() {
        return of(skeleton);
    }

    @Override
    public double[] load(Loading loading) {
        return basis.project(nodalLoad(loading));
    }

    /** Returns a loading on the freedoms of the nodes, held or not. */
    public double[] nodalLoad(Loading loading) {
        LoadCase loads = (LoadCase) loading;
        double[] nodal = loads.nodalLoads(skeleton);
        if (!loads.fields().isEmpty()) {
            Vectors.add(nodal, 1, Sparse.times(skeleton.dynamics().mass, loads.accelerations(skeleton)));
        }
        return nodal;
    }

    @Override
    public DeflectedShape deflection(Loading loading) {
        LoadCase loads = (LoadCase) loading;
        double[] coordinates = basis.size() == 0 ? new double[0] : system().deflection(load(loading));
        return noted(new Recovery(
                skeleton,
                coordinates,
                basis.expand(coordinates),
                loads.accelerations(skeleton),
                loads.nodalLoads(skeleton),
                true));
    }

    private static Recovery noted(Recovery deflection) {
        CautionLog.note(deflection::cautions);
        return deflection;
    }

    public DeflectedShape modeShape(NormalModes modes, int mode) {
        double square = Math.pow(modes.angularFrequency(mode), 2);
        return moving(modes.shape(mode), Vectors.scale(modes.shape(mode), -square), false);
    }

    @Override
    public DeflectedShape deflection(double[] coordinates, double[] accelerations) {
        return noted(moving(coordinates, accelerations, true));
    }

    private Recovery moving(double[] coordinates, double[] accelerations, boolean sized) {
        return new Recovery(
                skeleton,
                coordinates.clone(),
                expanded("coordinates", coordinates),
                Vectors.scale(expanded("accelerations", accelerations), -1),
                new double[skeleton.size],
                sized);
    }

    private double[] expanded(String name, double[] coordinates) {
        return basis.expand(Require.finite(name, Require.length(name, coordinates, basis.size())));
    }

    @Override
    public DMatrixRMaj rigidBodyMass(Vector3D about) {
        DMatrixRMaj motions = Matrices.ofColumns(skeleton.size, skeleton.rigidMotions(Require.finite("about", about)));
        return CommonOps_DDRM.multTransA(motions, Sparse.times(skeleton.dynamics().mass, motions), null);
    }

    @Override
    public DMatrixRMaj effectiveMasses(NormalModes modes, Vector3D about) {
        Require.length("each mode shape", new double[modes.system().size()], basis.size());
        List<double[]> momenta = skeleton.rigidMotions(Require.finite("about", about)).stream()
                .map(motion -> basis.project(Sparse.times(skeleton.dynamics().mass, motion)))
                .toList();
        DMatrixRMaj factors =
                CommonOps_DDRM.multTransA(modes.shapes(), Matrices.ofColumns(basis.size(), momenta), null);
        CommonOps_DDRM.elementMult(factors, factors);
        return factors;
    }

    @Override
    public int nodalIndex(String node) {
        return skeleton.node(node).first();
    }

    @Override
    public DMatrixSparseCSC nodalMass() {
        return Sparse.congruent(skeleton.toGlobal(), skeleton.dynamics().mass);
    }

    @Override
    public DMatrixRMaj nodalMotion() {
        if ((long) skeleton.size * basis.size() > MOST_DENSE_ENTRIES) {
            throw new IllegalArgumentException("The motion of " + skeleton.size + " freedoms in " + basis.size()
                    + " coordinates exceeds the limit of 2e8 entries; reduce the structure first");
        }
        return Sparse.times(skeleton.toGlobal(), Matrices.transposed(Sparse.dense(basis.transposed())));
    }

    @Override
    public String toString() {
        return "Structure of " + skeleton.nodes().size() + " nodes in " + basis.size() + " coordinates";
    }
}
