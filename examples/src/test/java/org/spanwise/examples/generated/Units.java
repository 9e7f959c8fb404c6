package org.spanwise.examples.generated;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * The SI sizes of a recipe's units of length, mass and time, as powers of ten, and where and when the model stands.
 *
 * @param far whether the model stands 1e4 of its lengths from the ground's origin
 * @param late whether its clock starts at 1e9 s, or at 1e9 of its own time if doubles could not resolve that
 */
record Units(int lengthPower, int massPower, int timePower, boolean far, boolean late) {
    static final Units PLAIN = new Units(0, 0, 0, false, false);

    /** Returns the SI value of one unit of the dimension lengthᵃ massᵇ timeᶜ. */
    double of(int a, int b, int c) {
        return Math.pow(10, a * lengthPower + b * massPower + c * timePower);
    }

    double length() {
        return of(1, 0, 0);
    }

    double mass() {
        return of(0, 1, 0);
    }

    double time() {
        return of(0, 0, 1);
    }

    double force() {
        return of(1, 1, -2);
    }

    double energy() {
        return of(2, 1, -2);
    }

    Vector3D origin() {
        return far ? new Vector3D(0.48, -0.6, 0.64).scalarMultiply(1e4 * length()) : Vector3D.ZERO;
    }

    /** Returns the clock's reading, s, a number of time units after the start. */
    double clock(double elapsed) {
        return (late ? 1e9 * Math.min(1, time()) : 0) + elapsed * time();
    }

    static Units parse(String text) {
        String[] words = text.split(",", -1);
        int[] powers = new int[3];
        for (int i = 0; i < 3; i++) {
            powers[i] = Integer.parseInt(words[i].replaceAll("^1e|[a-z]+$", ""));
        }
        return new Units(powers[0], powers[1], powers[2], text.contains("far"), text.contains("late"));
    }

    @Override
    public String toString() {
        return "1e" + lengthPower + "m,1e" + massPower + "kg,1e" + timePower + "s" + (far ? ",far" : "")
                + (late ? ",late" : "");
    }
}
