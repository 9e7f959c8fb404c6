package org.spanwise.beam.internal.floating;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.internal.structure.Node;
import org.spanwise.core.model.Context;

/** The translation and rotation of one node, each as a form ½zᵀNz in the modal amplitudes. */
public final class NodeMotion {
    public final Node node;
    private final double[][][] forms;

    public NodeMotion(ElasticModes modes, Node node, @Nullable Foreshortening foreshortening) {
        this.node = node;
        int terms = modes.count + 1;
        forms = new double[6][terms][terms];
        for (int component = 0; component < 6; component++) {
            for (int k = 1; k < terms; k++) {
                forms[component][0][k] = node.motion(component).dot(modes.nodal(k - 1));
                forms[component][k][0] = forms[component][0][k];
                if (foreshortening != null) {
                    System.arraycopy(
                            foreshortening.at(node).get(component)[k - 1], 0, forms[component][k], 1, modes.count);
                }
            }
        }
        double[] scales = new double[terms];
        Arrays.setAll(scales, k -> k == 0 ? 1 : modes.scale(k - 1));
        Forms.clean(Arrays.asList(forms).subList(0, 3), scales, modes.size);
        Forms.clean(Arrays.asList(forms).subList(3, 6), scales, 1);
    }

    /** Returns the six components, and then their rates from the velocity unknowns. */
    public Real[] at(Context now, Amplitudes amplitudes) {
        Real[] z = amplitudes.at(now);
        Real[] rate = amplitudes.rateAt(now);
        Real[] motion = new Real[12];
        for (int component = 0; component < 6; component++) {
            Real[] slope = Forms.times(forms[component], z);
            motion[component] = Forms.dot(slope, z).multiply(0.5);
            motion[6 + component] = Forms.dot(slope, rate);
        }
        return motion;
    }
}
