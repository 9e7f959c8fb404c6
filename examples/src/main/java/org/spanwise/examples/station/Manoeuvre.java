package org.spanwise.examples.station;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.control.spacecraft.BalanceLaw;
import org.spanwise.core.transport.Command;

/** The seven demonstration runs of Austin et al. (1973). */
public enum Manoeuvre {
    /** The gyro damps a wobble of 0.001 rad/s at full spin. */
    WOBBLE,
    /** Retracted and at rest, the jets remove an error of 1° about each axis. */
    ATTITUDE,
    /** The counterweight moves out while the jets hold a slow spin. */
    DEPLOYMENT,
    /** The jets take the deployed station from 0.2 to 4 rpm. */
    SPIN_UP,
    /** The station coasts at full spin, stretched and still. */
    STEADY_SPIN,
    /** The elevator rises, and the balance mass moves to keep the mass centre. */
    ELEVATOR,
    /** Water is pumped along the laboratory until its tank runs dry, with the jets off. */
    FLUID;

    /** Returns the commands. Unless in real time, deployment and spin-up are hurried by stronger jets, as published. */
    Plan plan(Design design, boolean realTime) {
        Plan plan = new Plan();
        switch (this) {
            case WOBBLE -> {
                plan.wobble = new Vector3D(0, 0.001, 0);
                plan.damper = true;
                plan.duration = 50;
            }
            case ATTITUDE -> {
                plan.spin = Command.holding(0);
                plan.length = Command.holding(0);
                plan.attitudeError = new Vector3D(1, 1, 1).scalarMultiply(Math.toRadians(1));
                plan.thrust = 1;
            }
            case DEPLOYMENT -> {
                plan.spin = Command.holding(Plan.SLOW_SPIN);
                plan.length = Command.holding(0)
                        .moveTo(Plan.DEPLOYED, 5, realTime ? 0.03048 : 0.254, realTime ? 0.06096 : 1.27);
                plan.thrust = realTime ? 1 : 20;
                plan.duration = Math.ceil(plan.length.endTime()) + 5;
            }
            case SPIN_UP -> {
                plan.spin = Command.holding(Plan.SLOW_SPIN).rampTo(Plan.FULL_SPIN, 5, 0.04);
                plan.thrust = realTime ? 1 : 100;
                plan.duration = realTime ? 9400 : 105;
            }
            case STEADY_SPIN -> plan.duration = 15;
            case ELEVATOR -> {
                plan.liftMass = 4536.5;
                plan.lift = Command.holding(0).moveTo(1.524, 5, 0.03048, 0.3048);
                plan.balance =
                        design.rigid() ? BalanceLaw.relay(200, 3.048e-4, 0.6096) : BalanceLaw.proportional(10, 0.364);
                plan.thrust = 1;
                plan.duration = 45;
            }
            case FLUID -> {
                plan.pump = Command.holding(0).rampTo(3.048, 2, 1.524);
                plan.duration = 45;
            }
        }
        return plan;
    }
}
