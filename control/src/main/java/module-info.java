import org.jspecify.annotations.NullMarked;

/** Regulators, filters, estimation and controlled structures. */
@NullMarked
module org.spanwise.control {
    requires transitive org.spanwise.core;
    requires ejml.ddense;

    exports org.spanwise.control.design;
    exports org.spanwise.control.estimation;
    exports org.spanwise.control.filter;
    exports org.spanwise.control.matrix;
    exports org.spanwise.control.optimal;
    exports org.spanwise.control.spacecraft;
    exports org.spanwise.control.structure;
    exports org.spanwise.control.system;
}
