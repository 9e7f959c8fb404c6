package org.spanwise.beam.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.signal.Unknown;

/** The modal unknowns of one body, as the vector z = (1, q) and its rates. */
public final class Amplitudes {
    // Linear deformation is small, so errors are measured against a fraction of a large one.
    private static final double TYPICAL = 0.01;

    public final List<Unknown> values = new ArrayList<>();
    public final List<Unknown> rates = new ArrayList<>();

    public Amplitudes(ElasticModes modes) {
        for (int mode = 0; mode < modes.count; mode++) {
            double scale = modes.scale(mode);
            values.add(Unknown.position("mode " + (mode + 1), 10 * TYPICAL * scale));
            rates.add(Unknown.velocity("rate of mode " + (mode + 1), TYPICAL * scale * modes.frequency(mode)));
        }
    }

    Real[] at(Context now) {
        return after(Real.ONE, mode -> values.get(mode).at(now));
    }

    Real[] rateAt(Context now) {
        return after(Real.ZERO, mode -> rates.get(mode).at(now));
    }

    Real[] accelerationAt(Context now) {
        return after(Real.ZERO, mode -> rates.get(mode).rateAt(now));
    }

    private Real[] after(Real first, IntFunction<Real> modal) {
        Real[] vector = new Real[values.size() + 1];
        Arrays.setAll(vector, k -> k == 0 ? first : modal.apply(k - 1));
        return vector;
    }
}
