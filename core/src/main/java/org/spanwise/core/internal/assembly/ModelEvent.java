package org.spanwise.core.internal.assembly;

import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;

/**
 * A compiled event. With a guard it happens when that rises through zero. Without one it happens at {@code time} if the
 * period is zero, and otherwise at every multiple of the period.
 */
public record ModelEvent(String name, @Nullable Formula guard, double time, double period, Block reset) {
    /** The period of an update that follows every accepted step. */
    public static final double EVERY_STEP = -1;

    /** The period of a guarded event that also happens if its guard is positive when an analysis starts. */
    static final double STANDING = -2;

    public boolean isStanding() {
        return period == STANDING;
    }
}
