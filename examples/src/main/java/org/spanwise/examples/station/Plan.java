package org.spanwise.examples.station;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.control.spacecraft.BalanceLaw;
import org.spanwise.core.transport.Command;

/** The commands and starting errors of a flight. As it stands, the deployed station coasts at full spin. */
final class Plan {
    static final double SLOW_SPIN = 0.02094;
    static final double FULL_SPIN = 0.4189;
    static final double DEPLOYED = 42.82;

    double duration = 30;
    Command spin = Command.holding(FULL_SPIN);
    Command length = Command.holding(DEPLOYED);
    /** The factor on the jets' thrust; 0 leaves them off. */
    double thrust = 0;

    Vector3D attitudeError = Vector3D.ZERO;
    Vector3D wobble = Vector3D.ZERO;
    boolean damper;
    double liftMass = Station.BALANCE_MASS;
    Command lift = Command.holding(0);

    @Nullable
    BalanceLaw balance;

    @Nullable
    Command pump;
}
