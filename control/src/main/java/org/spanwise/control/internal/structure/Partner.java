package org.spanwise.control.internal.structure;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Begins the steps of plant and estimator, in turn or side by side. The arithmetic is the same either way. */
public final class Partner implements AutoCloseable {
    /** A step is often shorter than waking a thread, so each side spins this often before it sleeps. */
    private static final int SPINS = 2000;

    private final Thread owner = Thread.currentThread();
    private final @Nullable Thread helper;
    private volatile @Nullable Motion waiting;
    private volatile boolean closed;

    public Partner(boolean concurrent) {
        helper = concurrent ? new Thread(this::serve, "spanwise-estimator") : null;
        if (helper != null) {
            helper.setDaemon(true);
            helper.start();
        }
    }

    void begin(Motion plant, Motion estimate) {
        if (helper == null) {
            plant.begin();
            estimate.begin();
            return;
        }
        waiting = estimate;
        LockSupport.unpark(helper);
        plant.begin();
        for (int spins = 0; waiting != null; spins++) {
            if (closed) {
                throw new IllegalStateException("The estimator's thread has stopped");
            }
            pause(spins);
        }
    }

    private void serve() {
        try {
            for (int spins = 0; !closed; spins++) {
                Motion motion = waiting;
                if (motion == null) {
                    pause(spins);
                } else {
                    motion.begin();
                    waiting = null;
                    LockSupport.unpark(owner);
                    spins = 0;
                }
            }
        } finally {
            closed = true;
            LockSupport.unpark(owner);
        }
    }

    private static void pause(int spins) {
        if (spins < SPINS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        closed = true;
        if (helper != null) {
            LockSupport.unpark(helper);
        }
    }
}
