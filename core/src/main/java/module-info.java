import org.jspecify.annotations.NullMarked;

/** Models, integrators, multibody parts and analyses. */
@NullMarked
module org.spanwise.core {
    requires transitive hipparchus.geometry;
    requires transitive hipparchus.ode;
    requires transitive org.spanwise.autodiff;
    requires hipparchus.fft;
    requires arpack.combined.all;
    requires ejml.ddense;

    exports org.spanwise.core;
    exports org.spanwise.core.analysis;
    exports org.spanwise.core.linear;
    exports org.spanwise.core.lagrange;
    exports org.spanwise.core.model;
    exports org.spanwise.core.internal.symmetric to
            org.spanwise.beam,
            org.spanwise.control;
    exports org.spanwise.core.internal.dense to
            org.spanwise.aero,
            org.spanwise.beam,
            org.spanwise.control;
    exports org.spanwise.core.internal.matrix to
            org.spanwise.aero,
            org.spanwise.beam,
            org.spanwise.contact,
            org.spanwise.control;
    exports org.spanwise.core.multibody;
    exports org.spanwise.core.ode;
    exports org.spanwise.core.series;
    exports org.spanwise.core.signal;
    exports org.spanwise.core.spatial;
    exports org.spanwise.core.spectra;
    exports org.spanwise.core.stability;
    exports org.spanwise.core.study;
    exports org.spanwise.core.transients;
    exports org.spanwise.core.transport;
    exports org.spanwise.core.verification;
    exports org.spanwise.core.internal.stability to
            org.spanwise.aero;
    exports org.spanwise.core.internal.trim to
            org.spanwise.aero;
    exports org.spanwise.core.internal.tracing to
            org.spanwise.contact;
    exports org.spanwise.core.internal.linear to
            org.spanwise.aero,
            org.spanwise.beam,
            org.spanwise.contact,
            org.spanwise.control;
    exports org.spanwise.core.internal to
            org.spanwise.aero,
            org.spanwise.beam,
            org.spanwise.contact,
            org.spanwise.control,
            org.spanwise.report;
    exports org.spanwise.core.internal.io to
            org.spanwise.aero,
            org.spanwise.beam,
            org.spanwise.contact,
            org.spanwise.control,
            org.spanwise.report;
}
