package org.spanwise.beam.internal.floating;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Loading;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.Recovery;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.matrix.Matrices;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * The displacements of second order in the modal amplitudes, ½qᵀΨq, such as the drawing in of a bent beam's tip. A load
 * f works through them as its geometric stiffness stores energy, so f·Ψ = −Kᴳ(f), and one static solution gives each.
 * Any load on the body then stiffens or softens it, whether it comes from spin, weight or a joint.
 */
public final class Foreshortening {
    private final ElasticModes modes;
    private final Structure held;
    private final StressStiffness stiffness;
    private final Map<String, List<double[][]>> atNodes = new HashMap<>();

    public Foreshortening(ElasticModes modes) {
        this.modes = modes;
        if (modes.structure.skeleton.content().rods().isEmpty()) {
            throw new IllegalArgumentException("Geometric stiffness needs members, and this structure has only matrices"
                    + " or modes. Say geometricStiffness(false) to do without it.");
        }
        held = justHeld();
        stiffness = new StressStiffness(modes);
    }

    /** Holds one freedom for each rigid mode. Balanced loads leave these supports idle. */
    private Structure justHeld() {
        Structure structure = modes.structure.unreduced();
        List<double[]> loose =
                new ArrayList<>(modes.rigidModes.stream().map(double[]::clone).toList());
        while (!loose.isEmpty()) {
            double[] shape = loose.remove(loose.size() - 1);
            Node best = modes.structure.skeleton.nodes().get(0);
            Freedom freest = Freedom.X;
            double largest = 0;
            for (Node node : modes.structure.skeleton.nodes()) {
                for (Freedom freedom : Freedom.values()) {
                    double lever = freedom.row() < 3 ? 1 : 0.1 * modes.size;
                    double motion = lever * Math.abs(node.motion(freedom.row()).dot(shape));
                    if (motion > largest) {
                        largest = motion;
                        best = node;
                        freest = freedom;
                    }
                }
            }
            Form support = best.motion(freest.row());
            loose.forEach(other -> Vectors.add(other, -support.dot(other) / support.dot(shape), shape));
            structure = structure.fixed(best.name(), freest);
        }
        return structure;
    }

    /** Returns f·Ψ for a loading, which the inertia of the rigid motions balances. */
    double[][] work(Loading loading) {
        double[] load = modes.structure.nodalLoad(loading);
        Vector3D linear = modes.rigidPart(load, 0);
        Vector3D angular = modes.rigidPart(load, 3);
        // The size of the loading is arbitrary, so a study is not told how far it deflects.
        Recovery stressed = (Recovery) CautionLog.unnoted(() -> held.deflection(
                loading.field(point -> linear.add(angular.crossProduct(point)).negate())));
        double[][] work = stiffness.of(stressed);
        // Supports that turn in the modes are a rigid member too, stressed by their reactions.
        DMatrixRMaj stress = new DMatrixRMaj(3, 3);
        for (Node node : modes.structure.skeleton.nodes()) {
            double[] reaction = stressed.reactionForce(node.name()).toArray();
            double[] place = node.position().toArray();
            for (int entry = 0; entry < 9; entry++) {
                stress.data[entry] +=
                        (reaction[entry / 3] * place[entry % 3] + reaction[entry % 3] * place[entry / 3]) / 2;
            }
        }
        for (int k = 0; k < modes.count; k++) {
            Vector3D turn = modes.shapes.get(k).supportTurn;
            Vector3D moment =
                    new Vector3D(Matrices.times(stress, turn.toArray())).subtract(CommonOps_DDRM.trace(stress), turn);
            for (int l = 0; l < modes.count; l++) {
                work[k][l] = -work[k][l] - moment.dotProduct(modes.shapes.get(l).supportTurn);
            }
        }
        return work;
    }

    /** Returns Ψ for the three translations and three rotations of a node. */
    synchronized List<double[][]> at(Node node) {
        return atNodes.computeIfAbsent(
                node.name(),
                name -> IntStream.range(0, 6)
                        .mapToObj(k -> k < 3
                                ? work(Loading.none().force(name, Invariants.AXES.get(k)))
                                : node.turns()
                                        ? work(Loading.none().moment(name, Invariants.AXES.get(k - 3)))
                                        : new double[modes.count][modes.count])
                        .toList());
    }
}
