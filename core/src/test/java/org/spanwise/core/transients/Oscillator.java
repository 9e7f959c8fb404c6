package org.spanwise.core.transients;

import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Unknown;

/** A unit mass on a spring, pushed by an input. */
final class Oscillator {
    final Unknown x = Unknown.position("x", 1);
    final Unknown v = Unknown.velocity("v", 1);
    final Model.Builder builder = Model.builder();
    final Parameter stiffness;
    final Input force = builder.input("force");
    final Output position = builder.output("position", x);
    final Output acceleration = builder.output("acceleration", v.rate());

    Oscillator(double stiffness) {
        this.stiffness = builder.parameter("stiffness", stiffness);
        builder.add("mass", part -> {
            part.unknowns(x, v);
            part.equations(now -> {
                now.add(x, x.rateAt(now).subtract(v.at(now)));
                now.add(
                        v,
                        v.rateAt(now)
                                .add(x.at(now).multiply(this.stiffness.at(now)))
                                .subtract(force.at(now)));
            });
        });
    }

    State at(double position) {
        return builder.build().initialState().with(x, position);
    }
}
