package org.spanwise.examples.deck;

/**
 * Which helicopter to build, and how finely.
 *
 * @param planar whether it only sways, heaves and rolls, with one leg a side in place of two
 * @param hinged whether the legs hang on hinges and struts, instead of being clamped to the airframe
 * @param legElements straight beam elements along each curved leg, an even number
 * @param skidModes elastic modes kept for each side of the gear
 * @param bladeElements Gauss points along a blade, and as many azimuths round the disc
 */
public record Design(boolean planar, boolean hinged, int legElements, int skidModes, int bladeElements) {
    /** The spatial helicopter on clamped gear, at the fineness that the convergence tests justify. */
    public static final Design STANDARD = new Design(false, false, 8, 6, 6);

    /** Checks the mesh. */
    public Design {
        if (legElements < 2 || legElements % 2 != 0) {
            throw new IllegalArgumentException(
                    "A leg needs an even number of elements, since its strut meets it halfway, but has " + legElements);
        }
    }

    /** Returns this helicopter reduced to a plane. */
    public Design inPlane() {
        return new Design(true, hinged, legElements, skidModes, bladeElements);
    }

    /** Returns this helicopter on hinged legs with struts. */
    public Design onStruts() {
        return new Design(planar, true, legElements, skidModes, bladeElements);
    }

    /** Returns this helicopter with another mesh of its gear. */
    public Design gear(int elements, int modes) {
        return new Design(planar, hinged, elements, modes, bladeElements);
    }

    /** Returns this helicopter with another number of points along its blades. */
    public Design blades(int elements) {
        return new Design(planar, hinged, legElements, skidModes, elements);
    }
}
