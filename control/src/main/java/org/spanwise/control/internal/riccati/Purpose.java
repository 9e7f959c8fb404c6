package org.spanwise.control.internal.riccati;

/** What a Riccati equation is solved for, which decides how a failure is put to the user. */
public enum Purpose {
    REGULATOR(
            "The plant is not stabilisable: no input reaches the mode at %s. Add an actuator that moves it.",
            "No stabilising solution exists: the cost does not weight the undamped mode at %s. Give it some weight in Q."),
    ESTIMATOR(
            "The plant is not detectable: no sensor sees the mode at %s. Add a sensor that does.",
            "No stable filter is optimal: no process noise excites the undamped mode at %s. Give it some noise.");

    private final String unreached;
    private final String unweighted;

    Purpose(String unreached, String unweighted) {
        this.unreached = unreached;
        this.unweighted = unweighted;
    }

    String unreached(HiddenMode mode) {
        return unreached.replace("%s", mode.toString());
    }

    String unweighted(HiddenMode mode) {
        return unweighted.replace("%s", mode.toString());
    }
}
