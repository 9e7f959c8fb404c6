package org.spanwise.beam.io;

import java.nio.file.Path;
import org.hipparchus.exception.MathRuntimeException;
import org.spanwise.beam.Beam;
import org.spanwise.core.InputException;

/**
 * Reads a blade from the input files of OpenFAST's BeamDyn, in the layouts up to version 5.
 *
 * <p>The beam is in this library's axes: x along the span (BeamDyn's z), y towards the leading edge (its −y) and z
 * flapwise (its x). Key points, twist, full stiffness and mass matrices and stiffness-proportional damping are kept.
 * BeamDyn's numerical settings are ignored, and options that would change the physics are refused by name. Files may
 * hold up to 16 MB, 10,000 key points and 10,000 stations.
 */
public final class BeamDyn {
    private static final int ELEMENTS = 6;
    private static final int ORDER = 4;

    private BeamDyn() {}

    /**
     * Reads a primary file and the blade file that it names. The beam is free until it is clamped or joined, and has
     * a mesh that is converged for the lowest modes.
     *
     * @throws InputException naming the file, the line and the cause
     */
    public static Beam read(Path primaryFile) {
        BeamDynPrimary primary = new BeamDynPrimary(primaryFile);
        BeamDynBlade blade = new BeamDynBlade(primary.bladeFile);
        try {
            BeamDynAxis axis = new BeamDynAxis(primary.members);
            return Beam.along(axis.centreline, blade.over(axis.centreline.length()))
                    .pretwist(axis::pretwist)
                    .splitAt(axis.splits)
                    .elements(ELEMENTS + axis.splits.length + blade.jumps())
                    .order(ORDER);
        } catch (IllegalArgumentException | MathRuntimeException e) {
            throw primary.members
                    .get(0)
                    .get(0)
                    .line()
                    .error("the key points do not make a usable curve: " + e.getMessage());
        }
    }
}
