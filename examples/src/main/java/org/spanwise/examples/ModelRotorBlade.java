package org.spanwise.examples;

import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.beam.SectionProfile;
import org.spanwise.core.signal.Signal;

/** The blade of the active-twist model rotor as Cheng (2002) gives it: a passive root, then an active span. */
final class ModelRotorBlade {
    /** The radius of the root and its hinges, m. */
    static final double ROOT_RADIUS = 0.0762;

    /** The nominal rotor speed, rad/s. */
    static final double SPEED = 72.047;

    /** The chord, m. */
    static final double CHORD = 0.1077;

    /** The twisting moment of the actuators at full voltage, N·m. */
    static final double FULL_TWIST = 0.6372067;

    private static final double PASSIVE_LENGTH = 0.301;

    private ModelRotorBlade() {}

    /** Returns the blade with its actuators off. */
    static Beam passive() {
        Section root = Section.rigid()
                .axial(9.78476e6)
                .shear(3.7634e6, 3.7634e6)
                .torsion(504.357)
                .bending(66.339, 1244.99)
                .mass(3.927)
                .rotaryInertia(5.2631e-4, 2.6626e-5, 4.9969e-4);
        Section active = Section.rigid()
                .axial(1.637e6)
                .torsion(36.22)
                .bending(40.23, 1094)
                .mass(0.696)
                .rotaryInertia(3.307e-4, 6.599e-6, 3.241e-4);
        return Beam.straight(SectionProfile.uniform(PASSIVE_LENGTH, root).then(1.02, active));
    }

    /** Returns the blade with a twisting moment, N·m, on its active span. */
    static Beam twistedBy(Signal moment) {
        Beam blade = passive();
        return blade.activeTwist(PASSIVE_LENGTH, blade.length(), moment);
    }
}
