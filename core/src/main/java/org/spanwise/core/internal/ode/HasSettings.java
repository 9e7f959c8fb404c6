package org.spanwise.core.internal.ode;

/** Lets {@code Method} show its content to the library without showing it to users, who cannot name this class. */
public abstract class HasSettings {
    final Settings settings;

    protected HasSettings(Settings settings) {
        this.settings = settings;
    }
}
