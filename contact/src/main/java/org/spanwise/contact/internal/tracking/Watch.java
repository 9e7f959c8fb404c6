package org.spanwise.contact.internal.tracking;

import java.util.Arrays;
import org.spanwise.contact.internal.geometry.Margin;
import org.spanwise.contact.internal.geometry.Motion;
import org.spanwise.contact.internal.geometry.Vec;
import org.spanwise.core.internal.tracing.Search;

/** Gives the guard for a touch and then that for a shift, each in a form that traced code can differentiate. */
final class Watch implements Search {
    private final Survey survey;
    private final double[] arguments;
    private final double[] surveyed;
    private final double[] results = new double[2 * Fields.GUARD_SIZE];
    private final Vec none = new Vec();
    private final Vec local = new Vec();

    Watch(Pairing pairing) {
        survey = new Survey(pairing);
        arguments = new double[Motion.SIZE + Fields.memorySize(pairing.capacity())];
        surveyed = new double[arguments.length];
        surveyed[0] = Double.NaN;
    }

    @Override
    public double[] arguments() {
        return arguments;
    }

    @Override
    public double[] run() {
        // The two guards ask in turn about the same instant.
        if (!Arrays.equals(arguments, surveyed)) {
            System.arraycopy(arguments, 0, surveyed, 0, arguments.length);
            survey.read(arguments);
            survey.run(none);
            write(survey.touch, Fields.TOUCH_ALLOWANCE, Fields.TOUCH_GUARD);
            write(survey.shift, Fields.SHIFT_ALLOWANCE, Fields.SHIFT_GUARD);
        }
        return results;
    }

    private void write(Margin margin, int allowance, int at) {
        results[at + Fields.GUARD_CONSTANT] =
                margin.value - arguments[Motion.SIZE + allowance] - margin.direction.dot(margin.point);
        margin.direction.write(results, at + Fields.GUARD_DIRECTION);
        survey.pose.localize(margin.point, local).write(results, at + Fields.GUARD_POINT);
    }
}
