import org.jspecify.annotations.NullMarked;

/** Airfoils, rotors, unsteady airloads and vortex wakes. */
@NullMarked
module org.spanwise.aero {
    requires transitive org.spanwise.core;

    exports org.spanwise.aero;
    exports org.spanwise.aero.airfoil;
    exports org.spanwise.aero.rotor;
    exports org.spanwise.aero.strip;
    exports org.spanwise.aero.wake;
}
