import org.jspecify.annotations.NullMarked;

/** HTML reports, data files and progress bars. */
@NullMarked
module org.spanwise.report {
    requires transitive org.spanwise.core;

    exports org.spanwise.report;
    exports org.spanwise.report.data;
}
