package org.spanwise.aero.internal.element;

import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Signal;

/** The limits that every theory of airloads shares. */
public final class FlowLimits {
    /** Air slower than this Mach number loads too little to spoil a result, whatever way it comes from. */
    public static final double SLOW = 0.01;

    public static final String BEYOND_DATA =
            "The coefficients there are only an extension of the data. Give an airfoil that covers this flow.";

    /** Of the dynamic pressure on a surface. Its loads cannot be wrong by much more than the share that is in doubt. */
    public static final double NOTABLE_SHARE = 0.05;

    /** Past stall the steady load is still right, and only its unsteady part is in doubt. */
    public static final double NOTABLE_STALLED_SHARE = 0.1;

    public static final String STALLED = "share of the load past stall";

    // Here Prandtl and Glauert's factor is 1.4, and most sections turn transonic.
    private static final double INCOMPRESSIBLE = 0.7;

    private FlowLimits() {}

    /** Limits the Mach number to what an airfoil covers. */
    public static void mach(Definition part, Signal mach, Coverage coverage) {
        part.validUpTo("Mach number", mach, coverage.highestMach(), BEYOND_DATA);
    }

    /** Limits the Mach number of a theory that ignores it. */
    public static void incompressible(Definition part, Signal mach) {
        part.validUpTo(
                "Mach number in incompressible theory",
                mach,
                INCOMPRESSIBLE,
                "The wake and the apparent mass are those of incompressible flow. Couple a flow solver.");
    }
}
