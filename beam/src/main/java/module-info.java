import org.jspecify.annotations.NullMarked;

/** Geometrically exact beams, linear frames and modal synthesis. */
@NullMarked
module org.spanwise.beam {
    requires transitive org.spanwise.core;
    requires ejml.ddense;

    exports org.spanwise.beam;
    exports org.spanwise.beam.frames;
    exports org.spanwise.beam.synthesis;
    exports org.spanwise.beam.io;
    exports org.spanwise.beam.reduced;
    exports org.spanwise.beam.rotor;
}
