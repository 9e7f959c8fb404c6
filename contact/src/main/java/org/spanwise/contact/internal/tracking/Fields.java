package org.spanwise.contact.internal.tracking;

import org.spanwise.contact.internal.geometry.Motion;

/**
 * Where things lie in the arrays that pass between a tracker's traced side and its searches. The arguments are the
 * mover's pose and then the memory, which is a header and a record for each point.
 */
final class Fields {
    // The header: the pose at the last event, if there was one, and what that event left of each guard.
    static final int HAS_LAST_POSE = 0;
    static final int LAST_POSE = 1;
    static final int TOUCH_ALLOWANCE = LAST_POSE + Motion.SIZE;
    static final int SHIFT_ALLOWANCE = TOUCH_ALLOWANCE + 1;
    static final int HEADER_SIZE = SHIFT_ALLOWANCE + 1;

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
    static final int FEATURE_SIZE = 9;

    static final int SURFACE = MOVER + FEATURE_SIZE;
    static final int RECORD_SIZE = SURFACE + FEATURE_SIZE;

    // A guard: its value is the constant plus the direction times where the mover's point now is.
    static final int GUARD_CONSTANT = 0;
    static final int GUARD_DIRECTION = 1;
    static final int GUARD_POINT = 4;
    static final int GUARD_SIZE = 7;

    // The guards, in the results of a watch.
    static final int TOUCH_GUARD = 0;
    static final int SHIFT_GUARD = GUARD_SIZE;

    private Fields() {}

    static int memorySize(int capacity) {
        return record(capacity);
    }

    /** Returns an entry of a fresh memory. An idle point starts on a face with its normal along z, so its geometry is finite. */
    static double initialValue(int index) {
        int ofSurfaceFeature = (index - HEADER_SIZE) % RECORD_SIZE - SURFACE;
        boolean isFaceFlag = ofSurfaceFeature == IS_FACE;
        boolean isNormalZ = ofSurfaceFeature == DIRECTION + 2;
        return isFaceFlag || isNormalZ ? 1 : 0;
    }

    static int record(int point) {
        return HEADER_SIZE + point * RECORD_SIZE;
    }
}
