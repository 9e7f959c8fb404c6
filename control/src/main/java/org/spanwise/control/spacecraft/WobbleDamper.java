package org.spanwise.control.spacecraft;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Equations;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * A control moment gyro on one gimbal, which damps the wobble of a vehicle spinning about its major axis (Austin et al.,
 * 1973). That axis is the x axis of the mount, and the spin is positive. The gimbal turns about it by an angle β, and the
 * wheel's momentum is h(0, cos β, sin β) in the mount's axes.
 *
 * <p>While engaged, a servo keeps the wheel 90° behind the transverse angular velocity. Once released, another brings the
 * gimbal to rest in space, where it exerts no torque. It starts released and at rest, so add it after the vehicle. The
 * momenta of wheel and gimbal count in the model's totals; their mass belongs in the vehicle's.
 *
 * <p>Each fluent method returns another damper: read signals from the one that is added to the model.
 */
public final class WobbleDamper implements Component {
    private static final double TURN = 2 * Math.PI;

    private final Frame mount;
    private final Vector3D inertias;
    private final double momentum;
    private final double gimbal;
    private final Servo servo;
    private final Switching switching;
    private final Unknown angle = Unknown.of("gimbal angle", 1);
    private final Unknown rate = Unknown.of("gimbal rate in space", 1);
    private final Unknown firstIntegral;
    private final Unknown secondIntegral;
    private final Memory recentError = Memory.of("recent gimbal error", 0);
    private final Relay engaged = new Relay();

    private record Servo(double damping, double gain, double limit) {}

    private record Switching(double engage, double release, Signal active) {}

    private WobbleDamper(
            Frame mount, Vector3D inertias, double momentum, double gimbal, Servo servo, Switching switching) {
        this.mount = mount;
        this.inertias = inertias;
        this.momentum = momentum;
        this.gimbal = gimbal;
        this.servo = servo;
        this.switching = switching;
        firstIntegral = Unknown.of("servo integral", servo.limit);
        secondIntegral = Unknown.of("servo second integral", servo.limit);
    }

    /**
     * Returns a damper with the published servo: damping K = 2I, gain 0.15K³/I², and a torque limit of K × 1 rad/s.
     *
     * @param inertias the vehicle's principal moments about the mount's axes, of which x must be the largest, kg·m²
     * @param momentum of the wheel, h, N·m·s
     * @param gimbal the moment of inertia I about the gimbal's axis, kg·m²
     */
    public static WobbleDamper on(Frame mount, Vector3D inertias, double momentum, double gimbal) {
        Arrays.stream(inertias.toArray()).forEach(each -> Require.positive("a moment of inertia", each));
        double rival = Math.max(inertias.getY(), inertias.getZ());
        if (inertias.getX() <= rival) {
            throw new IllegalArgumentException(
                    "The wobble law needs spin about the major axis, but the inertia about x is "
                            + Numbers.brief(inertias.getX()) + " and another is " + Numbers.brief(rival));
        }
        double damping = 2 * Require.positive("the gimbal's inertia", gimbal);
        return new WobbleDamper(
                mount,
                inertias,
                Require.positive("momentum", momentum),
                gimbal,
                new Servo(damping, 0.15 * Math.pow(damping, 3) / (gimbal * gimbal), damping),
                new Switching(1e-3, 1e-4, Relay.ALWAYS));
    }

    /** Sets the servo's rate feedback (N·m·s), integral gain (N·m/s) and torque limit (N·m). */
    public WobbleDamper servo(double damping, double gain, double torqueLimit) {
        Servo tuned = new Servo(
                Require.positive("damping", damping),
                Require.positive("gain", gain),
                Require.positive("the torque limit", torqueLimit));
        return new WobbleDamper(mount, inertias, momentum, gimbal, tuned, switching);
    }

    /**
     * Sets the {@link #wobble} above which the damper engages and below which it releases. The defaults are 1e-3 and
     * 1e-4; a vibrating vehicle needs about ten times those.
     */
    public WobbleDamper thresholds(double engage, double release) {
        if (Require.positive("the release threshold", release) >= Require.finite("the engage threshold", engage)) {
            throw new IllegalArgumentException("The damper must release below " + Numbers.brief(engage)
                    + ", where it engages, and not at " + Numbers.brief(release));
        }
        return new WobbleDamper(
                mount, inertias, momentum, gimbal, servo, new Switching(engage, release, switching.active));
    }

    /** Keeps the damper released unless a signal is positive. */
    public WobbleDamper onlyWhile(Signal positive) {
        return new WobbleDamper(
                mount, inertias, momentum, gimbal, servo, new Switching(switching.engage, switching.release, positive));
    }

    /** Returns ten times the wobble's energy over hω, where ω is the spin; or zero unless that is positive. */
    public Signal wobble() {
        double weight = inertias.getZ() * (inertias.getX() - inertias.getZ()) / (inertias.getX() - inertias.getY());
        return now -> {
            Vector3 spin = spin(now);
            Real doubled = spin.y()
                    .square()
                    .multiply(inertias.getY())
                    .add(spin.z().square().multiply(weight));
            return Real.select(spin.x(), doubled.multiply(5 / momentum).divide(spin.x()), Real.ZERO);
        };
    }

    /** Returns 1 while the damper is engaged, and otherwise 0. */
    public Signal engaged() {
        return engaged.position;
    }

    /** Returns the gimbal angle β, which counts whole turns, rad. */
    public Signal gimbalAngle() {
        return angle;
    }

    private Vector3 spin(Context now) {
        return now.velocity(mount).angular();
    }

    private Real commandedAngle(Context now) {
        return spin(now).z().atan2(spin(now).y()).subtract(Math.PI / 2);
    }

    /** Returns the greatest error that the gimbal makes up forwards. The command runs ahead, so it is under half a turn. */
    private Real greatestError(Context now) {
        double ratio = Math.sqrt((inertias.getX() / inertias.getY() - 1) * (inertias.getX() / inertias.getZ() - 1));
        return spin(now)
                .x()
                .multiply(-Math.PI * ratio * servo.damping / servo.limit)
                .add(Math.PI);
    }

    /** Returns the error within half a turn of a recent one, so that it jumps only at events. */
    private Real angleError(Context now) {
        return below(
                commandedAngle(now).subtract(angle.at(now)), recentError.at(now).add(Math.PI));
    }

    private void rewrap(Reset now) {
        now.set(recentError, below(commandedAngle(now).subtract(angle.at(now)), greatestError(now)));
    }

    private Real strayed(Context now) {
        Real error = angleError(now);
        Real outside = error.subtract(greatestError(now)).add(Math.PI).abs().subtract(Math.PI + 1e-9);
        Real far = error.subtract(recentError.at(now)).abs().subtract(2);
        return Real.select(engaged.position.at(now), outside.max(far), Real.of(-1));
    }

    /** Returns an angle brought by whole turns into the turn just below a limit. */
    private static Real below(Real value, Real limit) {
        return value.subtract(value.subtract(limit).divide(TURN).floor().add(1).multiply(TURN));
    }

    private Real switchDue(Context now) {
        Real ahead = below(commandedAngle(now), Real.of(TURN)).subtract(below(angle.at(now), Real.of(TURN)));
        Real wobble = wobble().at(now);
        Real on = engaged.position.at(now);
        Real due = Real.select(
                on,
                wobble.negate().add(switching.release),
                wobble.subtract(switching.engage).min(ahead));
        return Real.select(switching.active.at(now), due, on.subtract(0.5));
    }

    /** The integrator that drives the motor takes over the rate feedback, so that the torque changes little. */
    private void handOver(Reset now) {
        Real feedback = rate.at(now).subtract(spin(now).x()).multiply(servo.damping);
        now.set(engaged.position, Real.ONE.subtract(engaged.position.at(now)));
        now.set(firstIntegral, Real.select(engaged.position.at(now), Real.ZERO, feedback));
        now.set(secondIntegral, feedback);
        rewrap(now);
    }

    private Vector3 storedMomentum(Context now) {
        Real turned = angle.at(now);
        return new Vector3(
                rate.at(now).multiply(gimbal),
                turned.cos().multiply(momentum),
                turned.sin().multiply(momentum));
    }

    private void dynamics(Equations now) {
        Real on = engaged.position.at(now);
        Vector3 stored = storedMomentum(now);
        Vector3 carried = spin(now).cross(stored);
        Real relativeRate = rate.at(now).subtract(spin(now).x());
        Real error = Real.select(on, angleError(now), rate.at(now).negate()).multiply(servo.gain);
        Real lead = firstIntegral.at(now).add(error.multiply(10 * gimbal / servo.damping));
        Real motor = Real.select(on, lead, secondIntegral.at(now))
                .add(carried.x())
                .max(-servo.limit)
                .min(servo.limit)
                .subtract(relativeRate.multiply(servo.damping));
        now.add(angle, angle.rateAt(now).subtract(relativeRate));
        now.add(rate, rate.rateAt(now).multiply(gimbal).add(carried.x()).subtract(motor));
        now.add(firstIntegral, firstIntegral.rateAt(now).subtract(error));
        now.add(secondIntegral, secondIntegral.rateAt(now).subtract(Real.select(on, Real.ZERO, lead)));
        now.applyLoad(
                mount,
                Vector3.ZERO,
                new Vector3(
                        motor.negate(),
                        stored.z().multiply(relativeRate).subtract(carried.y()),
                        stored.y().multiply(relativeRate).add(carried.z()).negate()));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(angle, rate, firstIntegral, secondIntegral);
        part.initially(now -> now.set(secondIntegral, spin(now).x().multiply(-servo.damping)));
        part.equations(this::dynamics);
        part.totals(mount, now -> Totals.spin(storedMomentum(now), new Vector3(rate.at(now), Real.ZERO, Real.ZERO)));
        engaged.define(part, "switch", Relay.USUAL_DWELL, this::switchDue, this::handOver);
        part.whenever("gimbal error wraps", this::strayed, this::rewrap);
    }
}
