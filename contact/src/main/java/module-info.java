import org.jspecify.annotations.NullMarked;

/** Convex shapes, contact, friction, and the motion of decks at sea. */
@NullMarked
module org.spanwise.contact {
    requires transitive org.spanwise.core;

    exports org.spanwise.contact;
    exports org.spanwise.contact.law;
    exports org.spanwise.contact.sea;
    exports org.spanwise.contact.shape;
}
