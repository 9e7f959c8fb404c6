package org.spanwise.core.signal;

import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;

/** A named signal, which transients record and reports label. It is known by its identity. */
public final class Output implements Signal {
    private final String name;
    private final Signal signal;

    private Output(String name, Signal signal) {
        this.name = name;
        this.signal = signal;
    }

    /** Names a signal. Put the unit in the name to see it on plots. */
    public static Output of(String name, Signal signal) {
        return new Output(name, signal);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    @Override
    public Real at(Context now) {
        return signal.at(now);
    }

    @Override
    public String toString() {
        return name;
    }
}
