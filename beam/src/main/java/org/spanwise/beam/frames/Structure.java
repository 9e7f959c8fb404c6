package org.spanwise.beam.frames;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.internal.structure.Imported;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Require;
import org.spanwise.core.linear.NormalModes;
import org.spanwise.core.linear.SecondOrderSystem;

/**
 * A linear structure with named nodes in space: a {@link Framework}, matrices or modes from elsewhere, or the reduction
 * or assembly of others. Its {@linkplain #system() coordinates} may be nodal freedoms or modal amplitudes, but it always
 * keeps its original nodes, so that it can be loaded, held, joined and measured at any of them. Immutable.
 */
public sealed interface Structure permits Substructure {
    /**
     * Returns a structure from matrices. Freedoms named as by {@link Freedom#at} belong to these nodes, and a node's
     * other freedoms are held at zero. Freedoms with other names, such as modal amplitudes, are internal. Those with
     * neither mass nor stiffness are dropped.
     */
    static Structure of(SecondOrderSystem system, Map<String, Vector3D> nodes) {
        return Imported.matrices(system, nodes);
    }

    /**
     * Returns a free structure from its masses and elastic modes alone, with six rigid motions added. The modes may be
     * free, or clamped at one node, and need no normalising.
     *
     * @param masses supplies the nodes and the mass; its stiffness and supports are ignored
     * @param frequencies in Hz
     * @param shapes a column for each mode, with six rows for each of the {@link #nodes()}
     */
    static Structure ofModes(Structure masses, double[] frequencies, DMatrixRMaj shapes) {
        return Imported.modes((Substructure) masses, frequencies, shapes);
    }

    /** Returns M, C and K in the structure's coordinates. A nodal coordinate is in the axes of the part as built. */
    SecondOrderSystem system();

    /** Returns the names of the nodes. */
    List<String> nodes();

    /** Returns the position of a node, m. */
    Vector3D position(String node);

    /**
     * Returns the six rows that give a node's global translation and rotation from the coordinates. Its transpose takes
     * a force and moment there to the coordinates, so it describes both a sensor and an actuator.
     */
    DMatrixRMaj motion(String node);

    /** Returns the lowest modes, rigid ones included. */
    default NormalModes modes(int count) {
        return NormalModes.of(system(), count);
    }

    /** Returns a mode at unit amplitude, with its loads. */
    default DeflectedShape shape(NormalModes modes, int mode) {
        return ((Substructure) this).modeShape(modes, mode);
    }

    /**
     * Returns the static deflection.
     *
     * @throws SolverException naming a loose freedom, if the structure is free or a mechanism
     */
    DeflectedShape deflection(Loading loading);

    /** Returns the state at an instant of a motion. Loads applied at a node then show in its reaction. */
    DeflectedShape deflection(double[] coordinates, double[] accelerations);

    /** Returns the generalised force of a loading on each coordinate. */
    double[] load(Loading loading);

    /** Returns a copy with these global freedoms of a node held, or all six if none is named. */
    Structure fixed(String node, Freedom... freedoms);

    /** Returns a copy that is turned about its origin by {@code orientation.applyTo}, and then moved to a new origin. */
    Structure placed(Vector3D origin, Rotation orientation);

    /** Returns a copy at a new origin, with its z axis through one point and another in its xz plane, at positive x. */
    default Structure placed(Vector3D origin, Vector3D onZ, Vector3D inXz) {
        Vector3D z = Require.direction("the line from the origin to onZ", onZ.subtract(origin));
        Vector3D side = Require.direction("the line from the origin to inXz", inXz.subtract(origin));
        if (z.crossProduct(side).getNorm() < 1e-6) {
            throw new IllegalArgumentException("The point inXz lies on the z axis, so it fixes no plane");
        }
        return placed(origin, new Rotation(Vector3D.PLUS_K, Vector3D.PLUS_I, z, side));
    }

    /** Returns a copy with a new node that carries these rigidly. It stiffens the patch, as a bolted flange would. */
    Structure rigidInterface(String name, Vector3D position, List<String> nodes);

    /** Returns a copy with a new node that follows the mean motion of these and shares loads among them, adding no stiffness. */
    Structure distributingInterface(String name, Vector3D position, List<String> nodes);

    /** Returns a copy whose damping is C = αM + βK. */
    Structure rayleighDamping(double alpha, double beta);

    /** Returns a copy whose damping is {@link NormalModes#modalDamping} of its lowest modes. */
    Structure modalDamping(int count, double... ratios);

    /**
     * Returns the stiffness that the axial forces in the members add, in the structure's coordinates. Parts given as
     * matrices or modes add none. The preload may be a deflection of this structure, or of it unreduced or supported.
     */
    DMatrixSparseCSC geometricStiffness(DeflectedShape preload);

    /** Returns a copy with the {@linkplain #geometricStiffness geometric stiffness} of a preload added. */
    Structure preloaded(DeflectedShape preload);

    /** Returns the structure with the same parts, joints and supports, but no reduction and no modal damping. */
    Structure unreduced();

    /** Returns the 6×6 mass matrix of the whole as a rigid body about a point, supported mass included. */
    DMatrixRMaj rigidBodyMass(Vector3D about);

    /**
     * Returns a row for each mode with its effective mass in three translations and three rotations about a point. As
     * modes are added, the sums approach the diagonal of the {@linkplain #rigidBodyMass rigid-body mass}.
     */
    DMatrixRMaj effectiveMasses(NormalModes modes, Vector3D about);

    /** Returns the first of a node's six rows in {@link #nodalMass()} and {@link #nodalMotion()}. */
    int nodalIndex(String node);

    /** Returns the mass on the global freedoms of every node, held or not, and on any internal freedoms between them. */
    DMatrixSparseCSC nodalMass();

    /** Returns the motion of those freedoms, with a column for each coordinate. */
    DMatrixRMaj nodalMotion();
}
