package org.spanwise.aero.airfoil;

/** The unit of the angles in a file that does not state it. */
public enum AngleUnit {
    /** 360 to the circle. */
    DEGREES,
    /** 2π to the circle. */
    RADIANS
}
