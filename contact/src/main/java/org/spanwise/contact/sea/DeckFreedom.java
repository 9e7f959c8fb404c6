package org.spanwise.contact.sea;

import java.util.Locale;

/** The motions of a ship whose x axis points forward, y to port and z up. Turns are right-handed. */
public enum DeckFreedom {
    /** Along x, m. */
    SURGE,
    /** Along y, m. */
    SWAY,
    /** Along z, m. */
    HEAVE,
    /** About x, rad; positive with the starboard side down. */
    ROLL,
    /** About y, rad; positive with the bow down. */
    PITCH,
    /** About z, rad; positive with the bow to port. */
    YAW;

    boolean isTurn() {
        return compareTo(ROLL) >= 0;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
