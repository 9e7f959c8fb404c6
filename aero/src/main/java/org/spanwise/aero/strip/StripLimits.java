package org.spanwise.aero.strip;

import java.util.function.Function;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.airfoil.Airfoil;
import org.spanwise.aero.internal.element.Coverage;
import org.spanwise.aero.internal.element.FlowLimits;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Traced;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Signal;

/**
 * Where a strip's airfoil and theory hold. An angle or a Reynolds number out of range counts by the strip's share of the
 * dynamic pressure on the whole surface, so that a stalled root which carries nothing raises no caution.
 */
final class StripLimits {

    /** The flow that the airfoil meets, m/s. */
    record Flow(Real rearward, Real upward) {}

    private record Measures(Real mach, Real whole, Real offTable, Real offReynolds, Real stalled) {}

    private final Airfoil airfoil;
    private final Coverage coverage;
    private final Atmosphere air;
    private final double chord;
    private final double width;

    StripLimits(Airfoil airfoil, Atmosphere air, double chord, double width) {
        this.airfoil = airfoil;
        this.air = air;
        this.chord = chord;
        this.width = width;
        coverage = Coverage.of(airfoil);
    }

    void declare(Definition part, Function<Context, Flow> flow, boolean unsteady) {
        Coverage.Interval attached = unsteady ? coverage.attached(airfoil) : coverage.angles();
        Traced<Measures> measures = new Traced<>(now -> measure(now, flow.apply(now), attached));
        Signal whole = measures.signal(Measures::whole);
        FlowLimits.mach(part, measures.signal(Measures::mach), coverage);
        part.validUpToShare(
                "share of the load at angles that the airfoil does not cover",
                measures.signal(Measures::offTable),
                whole,
                FlowLimits.NOTABLE_SHARE,
                FlowLimits.BEYOND_DATA);
        part.validUpToShare(
                "share of the load at Reynolds numbers that the airfoil does not cover",
                coverage.limitsReynolds() ? measures.signal(Measures::offReynolds) : Signal.of(0),
                whole,
                FlowLimits.NOTABLE_SHARE,
                FlowLimits.BEYOND_DATA);
        if (unsteady) {
            FlowLimits.incompressible(part, measures.signal(Measures::mach));
            part.validUpToShare(
                    FlowLimits.STALLED,
                    measures.signal(Measures::stalled),
                    whole,
                    FlowLimits.NOTABLE_STALLED_SHARE,
                    "The unsteady terms are those of attached flow, and there is no dynamic stall.");
        }
    }

    private Measures measure(Context now, Flow flow, Coverage.Interval attached) {
        Real squared = flow.rearward.square().add(flow.upward.square());
        Real speed = squared.sqrt();
        Real area = now.constant(chord * width);
        Real load = squared.multiply(area);
        Real reynolds = speed.multiply(now.constant(chord * air.density() / air.viscosity()));
        Real offReynolds = now.constant(coverage.reynolds().least())
                .subtract(reynolds)
                .max(reynolds.subtract(now.constant(
                        Math.min(Double.MAX_VALUE, coverage.reynolds().most()))));
        return new Measures(
                speed.multiply(1 / air.speedOfSound()),
                load.add(area.multiply(Math.pow(FlowLimits.SLOW * air.speedOfSound(), 2))),
                Real.select(outside(now, flow, speed, coverage.angles()), load, Real.ZERO),
                Real.select(offReynolds, load, Real.ZERO),
                Real.select(outside(now, flow, speed, attached), load, Real.ZERO));
    }

    /** Returns a number that is positive if the angle of the flow lies outside an interval. It takes no arctangent. */
    private static Real outside(Context now, Flow flow, Real speed, Coverage.Interval angles) {
        double middle = (angles.least() + angles.most()) / 2;
        double half = (angles.most() - angles.least()) / 2;
        // Tables of the whole circle end at a rounded π.
        double leastCosine = half > Math.PI - 0.01 ? -2 : Math.cos(half);
        return speed.multiply(now.constant(leastCosine))
                .subtract(flow.rearward.multiply(now.constant(Math.cos(middle))))
                .subtract(flow.upward.multiply(now.constant(Math.sin(middle))));
    }
}
