package org.spanwise.examples.rotor;

import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.SectionProfile;
import org.spanwise.core.signal.Signal;

/** The blade of the active-twist model rotor as Cheng (2002) gives it: a passive root, then an active span. */
public final class ModelRotorBlade {
    /** The radius of the root and its hinges, m. */
    public static final double ROOT_RADIUS = 0.0762;

    /** The radius of the tip, m. */
    public static final double RADIUS = 1.3972;

    /** The nominal rotor speed, rad/s. */
    public static final double SPEED = 72.047;

    /** The chord, m. */
    public static final double CHORD = 0.1077;

    /** The twisting moment of the actuators at full voltage, N·m. */
    public static final double FULL_TWIST = 0.6372067;

    private static final double PASSIVE_LENGTH = 0.301;

    private ModelRotorBlade() {}

    /** Returns the blade with its actuators off. */
    public static Beam passive() {
        return passive(0);
    }

    private static Beam passive(double damping) {
        Section root = Section.rigid()
                .axial(9.78476e6)
                .shear(3.7634e6, 3.7634e6)
                .torsion(504.357)
                .bending(66.339, 1244.99)
                .mass(3.927)
                .rotaryInertia(5.2631e-4, 2.6626e-5, 4.9969e-4)
                .damping(damping);
        Section active = Section.rigid()
                .axial(1.637e6)
                .torsion(36.22)
                .bending(40.23, 1094)
                .mass(0.696)
                .rotaryInertia(3.307e-4, 6.599e-6, 3.241e-4)
                .damping(damping);
        return Beam.straight(SectionProfile.uniform(PASSIVE_LENGTH, root).then(1.02, active));
    }

    /** Returns the blade with a twisting moment, N·m, on its active span. */
    public static Beam twistedBy(Signal moment) {
        return twistedBy(moment, 0);
    }

    /** Returns the blade with a twisting moment, N·m, and Kelvin-Voigt damping, s, which the source leaves out. */
    public static Beam twistedBy(Signal moment, double damping) {
        Beam blade = passive(damping);
        return blade.activeTwist(PASSIVE_LENGTH, blade.length(), moment);
    }
}
