package org.spanwise.core.multibody;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Require;
import org.spanwise.core.signal.Signal;

/**
 * One freedom of a {@link Joint}: a turn about, or a slide along, a direction given in the base frame's axes as they
 * stand when the joint is at zero. It is free until given a spring, a damper, limits, an effort or a drive.
 *
 * <p>Units are those of a turn: rad and N·m. For a slide read m and N.
 */
public final class JointAxis {
    final Vector3D direction;
    final boolean turns;
    final ForceLaw law;
    final List<Double> limits;
    final Drive drive;
    final Signal command;
    final @Nullable Signal initialRate;

    /** What the command sets. */
    enum Drive {
        EFFORT,
        POSITION,
        RATE
    }

    private JointAxis(
            Vector3D direction,
            boolean turns,
            ForceLaw law,
            List<Double> limits,
            Drive drive,
            Signal command,
            @Nullable Signal initialRate) {
        this.direction = direction;
        this.turns = turns;
        this.law = law;
        this.limits = limits;
        this.drive = drive;
        this.command = command;
        this.initialRate = initialRate;
        if (drive != Drive.EFFORT && initialRate != null) {
            throw new IllegalArgumentException("A driven axis takes its initial rate from its drive");
        }
    }

    /** Returns a right-handed turn about a direction. */
    public static JointAxis about(Vector3D direction) {
        return free(direction, true);
    }

    /** Returns a slide along a direction. */
    public static JointAxis along(Vector3D direction) {
        return free(direction, false);
    }

    private static JointAxis free(Vector3D direction, boolean turns) {
        return new JointAxis(
                Require.direction("axis", direction),
                turns,
                ForceLaw.NONE,
                List.of(),
                Drive.EFFORT,
                Signal.of(0),
                null);
    }

    /** Adds a spring that is relaxed at zero, N·m/rad. */
    public JointAxis spring(double stiffness) {
        return law(ForceLaw.spring(stiffness));
    }

    /** Adds a spring whose stiffness can be swept or identified, N·m/rad. */
    public JointAxis spring(Signal stiffness) {
        return law(ForceLaw.spring(stiffness));
    }

    /** Adds a damper, N·m·s/rad. */
    public JointAxis damper(double damping) {
        return law(ForceLaw.damper(damping));
    }

    /** Adds a damper whose coefficient can be swept, identified or controlled, N·m·s/rad. */
    public JointAxis damper(Signal damping) {
        return law(ForceLaw.damper(damping));
    }

    /** Adds any other resistance. */
    public JointAxis law(ForceLaw added) {
        return new JointAxis(direction, turns, law.add(added), limits, drive, command, initialRate);
    }

    /** Adds {@linkplain ForceLaw#stops elastic stops}. Meeting either is an event, so that no step jumps over it. */
    public JointAxis limits(double lower, double upper, double stiffness, double dissipation) {
        ForceLaw stopped = law.add(ForceLaw.stops(lower, upper, stiffness, dissipation));
        return new JointAxis(direction, turns, stopped, List.of(lower, upper), drive, command, initialRate);
    }

    /** Applies a torque to the follower, and its reaction to the base, N·m. It replaces any drive. */
    public JointAxis actuated(Signal effort) {
        return commanded(Drive.EFFORT, effort);
    }

    /**
     * Makes the angle follow a signal, which may be an input or a parameter, rad. In a transient it must be continuous,
     * and should have a continuous rate.
     */
    public JointAxis driven(Signal position) {
        return commanded(Drive.POSITION, position);
    }

    /** Makes the rate follow a signal, rad/s. For a spin that steady analyses can solve, use a spinning frame instead. */
    public JointAxis drivenAtRate(Signal rate) {
        return commanded(Drive.RATE, rate);
    }

    private JointAxis commanded(Drive kind, Signal signal) {
        return new JointAxis(direction, turns, law, limits, kind, signal, initialRate);
    }

    /**
     * Sets the rate at the start, rad/s. The parts get the velocities that a blow on the joint would give them if they
     * were rigid, so chains and loops follow; other axes stay as they were only if their initial rates are set too.
     */
    public JointAxis initialRate(double rate) {
        return initialRate(Signal.of(Require.finite("the initial rate", rate)));
    }

    /** Sets an initial rate that depends on parameters, rad/s. */
    public JointAxis initialRate(Signal rate) {
        return new JointAxis(direction, turns, law, limits, drive, command, rate);
    }
}
