package org.spanwise.contact;

import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.contact.law.FrictionLaw;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * Friction under a given normal force, between surfaces that never part: a slideway, a brake pad, a test rig. It acts at
 * the origin of the slider, in the xy plane of the base, and both frames bear it. Something else must carry the normal
 * force.
 */
public final class Rubbing implements Component {
    private final Frame slider;
    private final Frame base;
    private final FrictionLaw law;
    private final Signal load;
    private final List<Unknown> bristles;
    private final Unknown work = Unknown.integral("work against friction", 1);

    private Rubbing(Frame slider, Frame base, FrictionLaw law, Signal load) {
        this.slider = slider;
        this.base = base;
        this.law = law;
        this.load = load;
        double scale = law.deflectionScale();
        bristles = scale > 0 ? List.of(Unknown.of("bristle x", scale), Unknown.of("bristle y", scale)) : List.of();
    }

    /** Returns friction under a constant normal force, N. */
    public static Rubbing between(Frame slider, Frame base, FrictionLaw law, double load) {
        return between(slider, base, law, Signal.of(Require.nonNegative("load", load)));
    }

    /** Returns friction under a normal force, N, that counts as zero wherever it is negative. */
    public static Rubbing between(Frame slider, Frame base, FrictionLaw law, Signal load) {
        return new Rubbing(slider, base, law, load.map(Real.ZERO::max));
    }

    /** Returns the force on the slider, in the base's axes, N. */
    public VectorSignal force() {
        return now -> respond(now).force();
    }

    /** Returns the deflection of the bristles, in the base's axes, m. */
    public VectorSignal deflection() {
        return now -> bristles.isEmpty()
                ? Vector3.ZERO
                : new Vector3(bristles.get(0).at(now), bristles.get(1).at(now), Real.ZERO);
    }

    /** Returns the energy in the bristles, J. The model's potential energy includes it. */
    public Signal storedEnergy() {
        return now -> law.at(now).energy(deflection().at(now), load.at(now));
    }

    /** Returns the work done against friction in transients, less the energy now stored, J. */
    public Signal dissipatedEnergy() {
        return work.subtract(storedEnergy());
    }

    private Vector3 sliding(Context now) {
        Vector3 velocity = now.pose(slider, base)
                .orientation()
                .rotate(now.velocity(slider, base).linear());
        return new Vector3(velocity.x(), velocity.y(), Real.ZERO);
    }

    private FrictionLaw.Response respond(Context now) {
        return law.at(now).respond(sliding(now), deflection().at(now), load.at(now));
    }

    @Override
    public void define(Definition part) {
        part.unknowns(work);
        part.deriveScale(work, 1, 2, -2);
        bristles.forEach(part::unknowns);
        part.equations(now -> {
            FrictionLaw.Response response = respond(now);
            now.applyForce(sliding(now), response.force());
            now.add(work, work.rateAt(now).add(response.force().dot(sliding(now))));
            for (int axis = 0; axis < bristles.size(); axis++) {
                Unknown bristle = bristles.get(axis);
                now.add(
                        bristle,
                        bristle.rateAt(now).subtract(response.deflectionRate().get(axis)));
            }
        });
        part.totals(Frame.GROUND, now -> Totals.potential(storedEnergy().at(now)));
    }
}
