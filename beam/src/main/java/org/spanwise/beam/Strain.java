package org.spanwise.beam;

/**
 * The six ways in which a section deforms, in the order of its matrices. Section axes are x along the span, y towards the
 * leading edge and z up.
 */
public enum Strain {
    /** Stretch along x. */
    AXIAL(0),
    /** Shear along y. */
    LAG_SHEAR(1),
    /** Shear along z. */
    FLAP_SHEAR(2),
    /** Twist about x; positive raises the leading edge. */
    TORSION(3),
    /** Bending about y; positive curves the beam down. */
    FLAP(4),
    /** Bending about z; positive curves the beam forward. */
    LAG(5);

    private final int row;

    Strain(int row) {
        this.row = row;
    }

    /** Returns its row and column in a section's matrices, from 0. */
    public int row() {
        return row;
    }
}
