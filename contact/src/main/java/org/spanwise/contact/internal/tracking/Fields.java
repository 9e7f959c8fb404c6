package org.spanwise.contact.internal.tracking;

import org.spanwise.contact.internal.geometry.Motion;

/**
 * Where things lie in the arrays that pass between a tracker's traced side and its searches. The arguments are the
 * mover's pose and then the memory, which is a header and a record for each point.
 */
final class Fields {
    // The header: the pose at the last event, if there was one, and what that event left of each guard.
    static final int REMEMBERS = 0;
    static final int LAST_POSE = 1;
    static final int TOUCH_ALLOWANCE = LAST_POSE + Motion.SIZE;
    static final int SHIFT_ALLOWANCE = TOUCH_ALLOWANCE + 1;
    static final int HEADER = SHIFT_ALLOWANCE + 1;

    // A point. The mover's feature is in the mover's frame, and the surface's in the surface's.
    static final int ACTIVE = 0;
    static final int PIECE = 1;
    static final int RADIUS = 2;
    static final int MOVER = 3;

    // A feature, counted from MOVER or SURFACE.
    static final int IS_EDGE = 0;
    static final int IS_FACE = 1;
    static final int INDEX = 2;
    static final int POINT = 3;
    static final int DIRECTION = 6;
    static final int FEATURE = 9;

    static final int SURFACE = MOVER + FEATURE;
    static final int RECORD = SURFACE + FEATURE;

    // A guard: its value is the constant plus the direction times where the mover's point now is.
    static final int GUARD_CONSTANT = 0;
    static final int GUARD_DIRECTION = 1;
    static final int GUARD_POINT = 4;
    static final int GUARD = 7;

    private Fields() {}

    static int memorySize(int capacity) {
        return record(capacity);
    }

    static int record(int point) {
        return HEADER + point * RECORD;
    }
}
