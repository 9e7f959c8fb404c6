package org.spanwise.core;

import org.spanwise.autodiff.Real;
import org.spanwise.core.analysis.Steady;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Unknown;

/** A user's part: a unit mass on a spring of 4 N/m, whose theory holds for stretches from −0.5 to 1 m. */
public final class LimitedSpring implements Component {
    public final Unknown stretch = Unknown.position("stretch", 1);
    public final Unknown speed = Unknown.velocity("speed", 1);
    public final Parameter weight = Parameter.of("weight", 0);
    public final Input push = Input.of("push", 0);
    public final Output reading = Output.of("reading", stretch);
    public final Model model;

    public LimitedSpring() {
        Model.Builder builder = Model.builder();
        builder.add("spring", this);
        model = builder.build();
    }

    @Override
    public void define(Definition part) {
        part.unknowns(stretch, speed);
        part.equations(now -> {
            now.add(stretch, stretch.rateAt(now).subtract(speed.at(now)));
            Real load = weight.at(now).add(push.at(now)).multiply(now.loadFactor());
            now.add(speed, speed.rateAt(now).add(stretch.at(now).multiply(4)).subtract(load));
        });
        part.include("coil", coil -> coil.validBetween("stretch (m)", stretch, -0.5, 1, "Use a longer spring."));
    }

    /** Returns the equilibrium at a stretch. */
    public State restingAt(double stretch) {
        return Steady.solve(model.initialState().with(weight, 4 * stretch));
    }

    /** Returns the start of the motion peak × (1 − cos 2t)/2. */
    public State dropped(double peak) {
        return model.initialState().with(weight, 2 * peak);
    }
}
