import org.jspecify.annotations.NullMarked;

/** Automatic differentiation to any order, eager or compiled to bytecode. */
@NullMarked
module org.spanwise.autodiff {
    requires transitive ejml.core;
    requires transitive hipparchus.core;
    requires transitive org.jspecify;
    requires org.objectweb.asm;

    exports org.spanwise.autodiff;
}
