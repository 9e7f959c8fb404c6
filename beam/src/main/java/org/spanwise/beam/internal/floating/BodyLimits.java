package org.spanwise.beam.internal.floating;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.beam.internal.structure.SmallDeflection;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;

/**
 * Where a reduced body's theory holds. So that watching costs the same however fine the mesh, the deformation is read only
 * at the nodes where the lowest modes peak.
 */
public final class BodyLimits {
    private static final int MOST_NODES = 4;

    // A motion below this fraction of its mode's largest is rounding.
    private static final double ROUNDING = 1e-8;

    // Without geometric stiffness, the square of a frequency errs by about that of the spin.
    private static final double SPIN_WITHOUT_STIFFENING = 0.3;

    private final ElasticModes modes;
    private final Amplitudes amplitudes;
    private final double[] scales;

    public BodyLimits(ElasticModes modes, Amplitudes amplitudes) {
        this.modes = modes;
        this.amplitudes = amplitudes;
        scales = IntStream.range(0, modes.count).mapToDouble(modes::scale).toArray();
    }

    public void declare(Definition part, Frame body, boolean stiffened) {
        if (modes.count == 0) {
            return;
        }
        declareSmall(part, SmallDeflection.DISPLACEMENT, 0, modes.size);
        declareSmall(part, SmallDeflection.ROTATION, 3, 1);
        Signal spin = now -> now.velocity(body).angular().norm();
        DoubleSummaryStatistics frequencies =
                IntStream.range(0, modes.count).mapToDouble(modes::frequency).summaryStatistics();
        if (stiffened) {
            part.validUpTo(
                    "spin over the highest frequency kept",
                    spin.multiply(1 / frequencies.getMax()),
                    1,
                    "Spin then reshapes the modes, and those kept cannot follow. Keep more.");
        } else {
            part.validUpTo(
                    "spin over the lowest frequency",
                    spin.multiply(1 / frequencies.getMin()),
                    SPIN_WITHOUT_STIFFENING,
                    "Without geometric stiffness a spinning body is too soft. Build it from members, and leave that on.");
        }
    }

    /** Limits the translation (from component 0) or the rotation (from 3), where modes that consist mostly of it peak. */
    private void declareSmall(Definition part, String quantity, int first, double unit) {
        List<Node> peaks = IntStream.range(0, modes.count)
                .filter(mode -> first == (turnsMost(mode) ? 3 : 0))
                .mapToObj(mode -> peak(mode, first))
                .distinct()
                .limit(MOST_NODES)
                .toList();
        if (peaks.isEmpty()) {
            return;
        }
        Signal largest = now -> peaks.stream()
                .map(node -> motion(now, node, first, unit))
                .map(motion -> motion.dot(motion))
                .reduce(Real.ZERO, Real::max)
                .sqrt()
                .multiply(1 / unit);
        part.validUpTo(quantity, largest, SmallDeflection.LIMIT, SmallDeflection.ADVICE);
    }

    private boolean turnsMost(int mode) {
        double[] shape = modes.nodal(mode);
        return modes.structure.skeleton.nodes().size() == 1
                || peak(mode, 3).read(shape, 3).getNorm()
                        > peak(mode, 0).read(shape, 0).getNorm() / modes.size;
    }

    private Node peak(int mode, int first) {
        return Collections.max(
                modes.structure.skeleton.nodes(),
                Comparator.comparingDouble(
                        node -> node.read(modes.nodal(mode), first).getNormSq()));
    }

    private Vector3 motion(Context now, Node node, int first, double unit) {
        Vector3 sum = Vector3.ZERO;
        for (int mode = 0; mode < modes.count; mode++) {
            double[] shape = node.read(modes.nodal(mode), first).toArray();
            double least = ROUNDING * unit / scales[mode];
            sum = sum.add(Vector3.of(axis -> Real.of(Math.abs(shape[axis]) > least ? shape[axis] : 0))
                    .multiply(amplitudes.values.get(mode).at(now)));
        }
        return sum;
    }
}
