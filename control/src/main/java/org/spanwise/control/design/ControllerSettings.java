package org.spanwise.control.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Options;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/** What a {@link Controller} has been told. It changes only between being copied and being handed to a new controller. */
final class ControllerSettings extends Options<ControllerSettings> {
    final ControlLaw design;
    Map<Integer, Signal> setpoints = Map.of();
    double[] least;
    double[] most;
    List<Signal> sensors = List.of();
    List<Input> inputs = List.of();

    @Nullable
    State trim;

    double period;
    double start = Double.NEGATIVE_INFINITY;

    ControllerSettings(ControlLaw design) {
        this.design = design;
        period = design.period();
        least = new double[design.core().c().rows()];
        most = least.clone();
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        Arrays.fill(most, Double.POSITIVE_INFINITY);
    }

    int sensorCount() {
        return design.core().b().columns();
    }

    int commandCount() {
        return least.length;
    }
}
