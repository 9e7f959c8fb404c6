package org.spanwise.contact.sea;

import org.spanwise.autodiff.Real;

/** The term amplitude × cos(frequency × t + phase). */
record Harmonic(double amplitude, double frequency, double phase) {
    Real at(Real time) {
        return time.multiply(frequency).add(phase).cos().multiply(amplitude);
    }
}
