package org.spanwise.examples.station;

/**
 * What is flexible in the station.
 *
 * @param connector what joins the two bodies
 * @param laboratoryModes the number of elastic modes, or 0 for a rigid laboratory
 * @param counterweightModes likewise
 * @param stiffness a factor on every stiffness
 */
public record Design(Connector connector, int laboratoryModes, int counterweightModes, double stiffness) {
    /** A vehicle that does not deform, though it still deploys. */
    public static final Design RIGID = new Design(Connector.RIGID, 0, 0, 1);

    /** Flexible bodies on a flexible boom. */
    public static final Design FLEXIBLE = new Design(Connector.BOOM, 6, 2, 1);

    /** What joins the two bodies. */
    public enum Connector {
        /** A telescoping strut that does not deform. */
        RIGID,
        /** A telescoping beam. */
        BOOM,
        /** Eight crossed cables. */
        CABLES
    }

    /** Checks that the vehicle is stiff enough, and that a rigid connector joins rigid bodies. */
    public Design {
        if (!(stiffness >= 0.3)) {
            throw new IllegalArgumentException(
                    "The stiffness factor must be at least 0.3, or the deformation is not small");
        }
        if (connector == Connector.RIGID && laboratoryModes + counterweightModes > 0) {
            throw new IllegalArgumentException("Flexible bodies need a boom or cables between them");
        }
    }

    boolean rigid() {
        return connector == Connector.RIGID;
    }
}
