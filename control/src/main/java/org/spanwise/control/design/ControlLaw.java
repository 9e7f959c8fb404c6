package org.spanwise.control.design;

import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.dense.Scaling;
import org.spanwise.core.internal.dense.Svd;
import org.spanwise.core.internal.dense.Transition;

/**
 * A compensator that is told what its actuators really did, so that saturation does not wind it up:
 *
 * <pre>
 * reading = y − feedthrough·applied
 * command = C·x + D·reading
 * ẋ or x⁺ = A·x + B·reading + byApplied·applied
 * </pre>
 *
 * @param feedthrough that of the plant
 * @param period the sample time, or zero
 */
record ControlLaw(Realization core, Matrix byApplied, Matrix feedthrough, double period) {
    static ControlLaw of(Realization compensator, double period) {
        int commands = compensator.c().rows();
        Matrix none = Matrix.zero(compensator.b().columns(), commands);
        return new ControlLaw(compensator, Matrix.zero(compensator.order(), commands), none, period);
    }

    /** Returns the model from y to the commands, when they are applied as they are. */
    Realization compensator() {
        int readings = core.b().columns();
        int commands = core.c().rows();
        Realization closed = new Realization(
                        core.a(),
                        core.b().beside(byApplied),
                        core.c(),
                        core.d().beside(Matrix.zero(commands, commands)))
                .closed(feedthrough.times(-1).above(Matrix.identity(commands)));
        return new Realization(
                closed.a(),
                closed.b().block(0, 0, core.order(), readings),
                closed.c(),
                closed.d().block(0, 0, commands, readings));
    }

    /**
     * Adds −gain·ξ to the commands, where ξ integrates some outputs. While a command is clipped, the integrals are drawn
     * back towards what can be applied, at a rate per second or per sample.
     */
    ControlLaw integrating(Matrix byReading, Matrix byCommand, Matrix gain, double rate) {
        int count = gain.columns();
        double step = period > 0 ? period : 1;
        Matrix c = core.c().beside(gain.times(-1));
        Matrix unwind = Matrix.zero(core.order(), gain.rows())
                .above(Svd.of(gain).pseudoInverse(1e-14).times(-rate));
        Matrix a = core.a().diagonalWith(Matrix.identity(count).times(period > 0 ? 1 : 0));
        Matrix b = core.b().above(byReading.times(step));
        return new ControlLaw(
                new Realization(a.minus(unwind.times(c)), b.minus(unwind.times(core.d())), c, core.d()),
                byApplied.above(byCommand.times(step)).plus(unwind),
                feedthrough,
                period);
    }

    /** Returns the continuous law with its readings and commands held between samples. */
    ControlLaw sampled(double sampleTime) {
        int n = core.order();
        int readings = core.b().columns();
        Matrix step = Transition.held(core.a(), core.b().beside(byApplied), sampleTime);
        return new ControlLaw(
                new Realization(step.block(0, 0, n, n), step.block(0, n, n, readings), core.c(), core.d()),
                step.block(0, n + readings, n, byApplied.columns()),
                feedthrough,
                sampleTime);
    }

    /** Returns the same law in states of like size. */
    ControlLaw balanced() {
        Scaling scaling = Scaling.of(core.a(), core.b(), core.c());
        return new ControlLaw(
                new Realization(
                        scaling.dynamics(core.a()), scaling.input(core.b()), scaling.output(core.c()), core.d()),
                scaling.input(byApplied),
                feedthrough,
                period);
    }
}
