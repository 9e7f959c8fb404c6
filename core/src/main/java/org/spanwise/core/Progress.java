package org.spanwise.core;

/** Hears how far a long computation has come. It is called often, on the computing thread, so it should be quick. */
@FunctionalInterface
public interface Progress {
    /** Ignores all reports. */
    Progress NONE = fraction -> {};

    /** Receives the fraction done, from 0 to 1. */
    void report(double fraction);
}
