package org.spanwise.aero.rotor;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.internal.element.Coverage;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.autodiff.Real;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Vector3;

/**
 * Where the theory of a {@link RotorDisc} holds. The blade is read at three quarters of its radius, which stands for its
 * load, on four sides of the disc. Reading every element would cost as much as the loads themselves.
 */
final class DiscLimits {
    // Beyond it reversed flow covers half the retreating blade, and higher harmonics of flapping rival the first.
    private static final double HIGHEST_ADVANCE_RATIO = 0.5;

    // Here the centrifugal moment, which goes as sin β cos β, is 6% less than the linear one.
    private static final double LARGEST_FLAP = 0.3;

    private static final double TYPICAL_RADIUS = 0.75;

    /** The pitch of the blade, and the flow past one element, at an azimuth given by its cosine and sine. */
    interface Blade {
        Section at(Context now, Rotor.Element element, int cos, int sin);
    }

    /** An angle in radians, and two speeds in m/s. */
    record Section(Real pitch, Real rearward, Real upward) {}

    private final Frame hub;
    private final Rotor rotor;
    private final Signal rate;
    private final Atmosphere air;

    DiscLimits(Frame hub, Rotor rotor, Signal rate, Atmosphere air) {
        this.hub = hub;
        this.rotor = rotor;
        this.rate = rate;
        this.air = air;
    }

    void declare(Definition part, List<Rotor.Element> elements, Flapping flapping, Blade blade) {
        double slow = FlowLimits.SLOW * air.speedOfSound();
        Signal tipSpeed = rate.map(spin -> spin.abs().multiply(rotor.radius()));
        Signal edgewise = now -> {
            Vector3 flow = air.flowPast(now, hub, Vector3.ZERO);
            return flow.x().square().add(flow.y().square()).sqrt();
        };
        Rotor.Element tip = Collections.max(elements, Comparator.comparingDouble(Rotor.Element::radius));
        FlowLimits.mach(part, tipSpeed.add(edgewise).multiply(1 / air.speedOfSound()), Coverage.of(tip.airfoil()));
        if (flapping.isFree()) {
            part.validUpTo(
                    "flap angle (rad)",
                    flapping::largest,
                    LARGEST_FLAP,
                    "The disc's flapping is linear. Check the blades' inertia, or put Airloads on hinged beams.");
        }
        if (flapping.isFree() || rotor.usesSmallAngles()) {
            part.validUpTo(
                    "advance ratio",
                    now -> edgewise.at(now).divide(tipSpeed.at(now).max(2 * slow)),
                    HIGHEST_ADVANCE_RATIO,
                    "Small angles and first harmonics no longer describe the blades. Put Airloads on beams.");
        }
        Rotor.Element typical = Collections.min(
                elements,
                Comparator.comparingDouble(element -> Math.abs(element.radius() - TYPICAL_RADIUS * rotor.radius())));
        Coverage coverage = Coverage.of(typical.airfoil());
        Signal speed = tipSpeed.multiply(typical.radius() / rotor.radius());
        Coverage.Interval angles = coverage.angles();
        double middle = (angles.least() + angles.most()) / 2;
        if (angles.least() > -Math.PI / 2 || angles.most() < Math.PI / 2) {
            part.validBetween(
                    "angle of attack at three quarters of the radius (rad)",
                    now -> Real.select(
                            speed.at(now).subtract(slow), furthestAngle(now, blade, typical, middle), Real.of(middle)),
                    angles.least(),
                    angles.most(),
                    FlowLimits.BEYOND_DATA);
        }
        if (coverage.limitsReynolds()) {
            double least = coverage.reynolds().least();
            part.validBetween(
                    "Reynolds number at three quarters of the radius",
                    speed.map(v -> Real.select(
                            v.subtract(slow),
                            v.multiply(typical.chord() * air.density() / air.viscosity()),
                            Real.of(least))),
                    least,
                    coverage.reynolds().most(),
                    FlowLimits.BEYOND_DATA);
        }
    }

    /** Returns the one of four angles of attack that is furthest from the middle of the airfoil's range. */
    private Real furthestAngle(Context now, Blade blade, Rotor.Element element, double middle) {
        Real furthest = Real.ZERO;
        for (int[] side : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
            Section section = blade.at(now, element, side[0], side[1]);
            Real rearward = section.rearward.max(FlowLimits.SLOW * air.speedOfSound());
            Real off = section.pitch
                    .add(
                            rotor.usesSmallAngles()
                                    ? section.upward.divide(rearward)
                                    : arctangent(section.upward, rearward))
                    .subtract(middle);
            furthest = Real.select(off.abs().subtract(furthest.abs()), off, furthest);
        }
        return furthest.add(middle);
    }

    /** Padé's approximant, which errs by 0.007 rad at 45°, grows on from there, and costs far less than the function. */
    private static Real arctangent(Real y, Real x) {
        Real base = x.square().multiply(15);
        return y.multiply(y.square().multiply(4).add(base))
                .divide(x.multiply(y.square().multiply(9).add(base)));
    }
}
