package org.spanwise.control.spacecraft;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;

/**
 * On-off jet logic that keeps a spin rate. It fires against the error once that leaves the dead band, and stops when it
 * crosses zero. It is idle while the command is zero, when an {@link AttitudeHold} should take over.
 *
 * <p>Each fluent method returns another controller: fire the jets from the one that is added to the model.
 */
public final class SpinHold implements Component {
    private final Signal rate;
    private final Signal command;
    private final double deadBand;
    private final double dwell;
    private final Relay relay = new Relay();

    private SpinHold(Signal rate, Signal command, double deadBand, double dwell) {
        this.rate = rate;
        this.command = command;
        this.deadBand = deadBand;
        this.dwell = dwell;
    }

    /** Returns a hold on the rate that a gyro reads about an axis of its frame. The command is in rad/s. */
    public static SpinHold of(Frame sensor, Vector3D axis, Signal command) {
        Vector3 along = Vector3.of(Require.direction("axis", axis));
        return new SpinHold(now -> now.velocity(sensor).angular().dot(along), command, 2.094e-4, Relay.USUAL_DWELL);
    }

    /** Sets the error that is tolerated either way, rad/s. The default is 0.002 rpm. */
    public SpinHold deadBand(double error) {
        return new SpinHold(rate, command, Require.positive("the dead band", error), dwell);
    }

    /** Sets the least time between switches, s. The default is 0.025. */
    public SpinHold dwell(double time) {
        return new SpinHold(rate, command, deadBand, Require.positive("dwell", time));
    }

    /** Returns the sense of the torque wanted about the axis: −1, 0 or 1. */
    public Signal firing() {
        return relay.position;
    }

    @Override
    public void define(Definition part) {
        // While idle, an error just past zero drops the relay and keeps it open.
        Signal idle = relay.position.multiply(deadBand / 2);
        Signal error =
                now -> Real.select(command.at(now).abs(), rate.subtract(command).at(now), idle.at(now));
        relay.oppose(part, dwell, error, deadBand);
        part.needsReader(List.of(relay.position), Relay.NO_JETS);
    }
}
