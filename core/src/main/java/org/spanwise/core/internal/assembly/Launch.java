package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.signal.Unknown;

/** Meets conditions on the initial velocities by an impulse. */
final class Launch {
    private final List<Layout.Owned<Formula>> conditions = new ArrayList<>();

    void add(String owner, Formula condition) {
        conditions.add(new Layout.Owned<>(owner, condition));
    }

    /** Changes the velocities in the slots. */
    void apply(Assembly model, double[] slots) {
        if (conditions.isEmpty()) {
            return;
        }
        Layout layout = model.layout();
        int size = layout.size();
        ModelSystem system = new ModelSystem(model, slots.clone());
        Mechanism mechanism = new Mechanism(
                system, system.linearized(), slots[layout.timeSlot()], Arrays.copyOf(slots, size), conditions.size());
        double[] solution = mechanism.velocityMisfit();
        for (int c = 0; c < conditions.size(); c++) {
            Formula condition = conditions.get(c).item();
            int row = size + c;
            condition.function().linearize(slots).forEachDerivative((output, slot, slope) -> {
                if (slot < size && layout.unknown(slot).kind() == Unknown.Kind.VELOCITY) {
                    mechanism.entries.add(row, slot, slope);
                    mechanism.entries.add(slot, row, slope);
                }
            });
            solution[size + c] = -condition.evaluate(slots)[0];
        }
        int singular = mechanism.factor();
        if (singular >= 0) {
            String place = singular < size
                    ? layout.name(singular)
                    : conditions.get(singular - size).owner();
            throw new IllegalArgumentException(
                    "The initial rates cannot be met: the equations are singular at '" + place
                            + "'. Look for a motion restrained twice, or more initial rates than the mechanism has freedoms.");
        }
        mechanism.solve(solution);
        for (int i = 0; i < size; i++) {
            if (layout.unknown(i).kind() == Unknown.Kind.VELOCITY) {
                slots[i] += solution[i];
            }
        }
    }
}
