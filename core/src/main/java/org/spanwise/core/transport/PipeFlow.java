package org.spanwise.core.transport;

import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Reset;
import org.spanwise.core.multibody.Sensor;
import org.spanwise.core.signal.Memory;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Totals;
import org.spanwise.core.spatial.Vector3;

/**
 * Incompressible fluid pumped from one {@link Reservoir} to another at a commanded speed. The pipe is slender, always
 * full, and runs straight between the origins of frames, which may be nodes of a flexible body.
 *
 * <p>The frames bear the fluid's weight, its inertia with the Coriolis force, and the thrust at every bend and mouth, so
 * momentum is conserved exactly. When a tank reaches a limit the pump trips for good. The flow then stops at once, and
 * the vehicle takes its momentum as an impulse. Steady analyses hold the levels as they are.
 *
 * <p>Each fluent method returns another flow: read signals from the one that is added to the model.
 */
public final class PipeFlow implements Component {
    private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

    // Far more than the error in locating a trip, and far less than matters.
    private static final double LARGEST_OVERRUN = 1e-3;

    private final Reservoir source;
    private final Reservoir sink;
    private final double density;
    private final double area;
    private final Command command;
    private final List<Frame> bends;
    private final Unknown stroke = Unknown.integral("distance pumped", 1);
    private final Unknown speed = Unknown.velocity("flow speed", 1);
    private final Unknown drive = Unknown.force("flow acceleration", 1);
    private final Memory running = Memory.of("pump running", 1);

    private PipeFlow(
            Reservoir source, Reservoir sink, double density, double area, Command command, List<Frame> bends) {
        this.source = source;
        this.sink = sink;
        this.density = density;
        this.area = area;
        this.command = command;
        this.bends = bends;
    }

    /**
     * Returns a flow through one straight pipe.
     *
     * @param density kg/m³
     * @param area of the pipe's bore, m²
     * @param speed in the pipe, positive from source to sink, m/s; it need not be added to the model
     */
    public static PipeFlow between(Reservoir source, Reservoir sink, double density, double area, Command speed) {
        return new PipeFlow(
                source, sink, Require.positive("density", density), Require.positive("area", area), speed, List.of());
    }

    /** Leads the pipe through the origins of these frames, in order from the source. */
    public PipeFlow through(Frame... frames) {
        return new PipeFlow(source, sink, density, area, command, List.of(frames));
    }

    /** Returns the speed in the pipe, m/s. */
    public Signal speed() {
        return speed;
    }

    /** Returns the mass that has reached the sink, kg. */
    public Signal transferred() {
        return stroke.multiply(density * area);
    }

    /** Returns the level in the source, m. */
    public Signal sourceLevel() {
        return level(source, -1);
    }

    /** Returns the level in the sink, m. */
    public Signal sinkLevel() {
        return level(sink, 1);
    }

    private Signal level(Reservoir tank, int sign) {
        return now -> stroke.at(now).multiply(sign * area / tank.area()).add(tank.level);
    }

    @Override
    public void define(Definition part) {
        command.define(part);
        part.unknowns(stroke, speed, drive);
        part.deriveScale(stroke, 0, 1, 0);
        part.deriveScale(speed, 0, 1, -1);
        part.deriveScale(drive, 0, 1, -2);
        part.initially(now -> now.set(speed, command.at(now)));
        // The command is a constraint on a velocity, so that its jump at the trip is met by an impulse.
        part.equations(now -> {
            now.add(stroke, stroke.rateAt(now).subtract(speed.at(now)));
            now.add(speed, speed.rateAt(now).subtract(drive.at(now)));
            now.add(drive, speed.at(now).subtract(command.at(now).multiply(running.at(now))));
        });
        defineTank(part, "source", source, -1);
        defineTank(part, "sink", sink, 1);
        Frame from = source.mouth;
        for (Frame bend : bends) {
            defineRun(part, from, bend);
            from = bend;
        }
        defineRun(part, from, sink.mouth);
    }

    private void defineTank(Definition part, String name, Reservoir tank, int sign) {
        Signal level = level(tank, sign);
        Signal rise = speed.multiply(sign * area / tank.area());
        part.equations(now -> tank.load(now, density, level.at(now), rise.at(now), now.rateOf(rise.at(now))));
        part.totals(tank.mouth, now -> tank.totals(now, density, level.at(now), rise.at(now)));
        part.validUpTo(
                "level beyond the limits of the " + name + ", over its radius",
                level.map(tank::overrun),
                LARGEST_OVERRUN,
                "The pump trips only as a level crosses a limit, and this one started on or beyond it.");
        part.when(name + " empty", level.map(height -> height.negate().add(tank.lowest)), this::trip);
        if (Double.isFinite(tank.highest)) {
            part.when(name + " full", level.map(height -> height.subtract(tank.highest)), this::trip);
        }
    }

    private void trip(Reset now) {
        now.set(running, Real.ZERO);
        // Displacing the reaction has the integrator find consistent velocities before it steps on.
        now.set(drive, drive.at(now).subtract(speed.at(now)));
    }

    /** A run keeps its mass as it stretches, and each particle loads the two ends in proportion to its nearness. */
    private void defineRun(Definition part, Frame from, Frame to) {
        Memory length = Memory.of("pipe length", 0);
        VectorSignal chord = to.positionIn(from);
        part.typicalLength(chord.norm());
        part.atAssembly(now -> now.set(length, chord.norm().at(now)));
        part.requireSmall(
                chord.norm().multiply(-1),
                Signal.of(-Double.MIN_NORMAL),
                gap -> "two successive points of the pipe are in the same place");
        part.equations(now -> {
            Quaternion turn = now.pose(to, from).orientation();
            Real mass = length.at(now).multiply(density * area);
            Real flow = speed.at(now).multiply(density * area);
            Vector3 first = Sensor.specificForce(from).at(now).multiply(mass.divide(6));
            Vector3 second = turn.rotate(Sensor.specificForce(to).at(now)).multiply(mass.divide(6));
            Vector3 shared = first.add(second)
                    .add(parting(now, from, to).multiply(flow))
                    .add(chord.at(now).multiply(now.rateOf(flow).divide(2)));
            Vector3 thrust = chord.at(now).multiply(flow.multiply(speed.at(now)).divide(length.at(now)));
            now.applyLoad(from, shared.add(first).add(thrust).negate(), Vector3.ZERO);
            now.applyLoad(to, turn.unrotate(thrust.subtract(shared).subtract(second)), Vector3.ZERO);
        });
        part.totals(from, now -> {
            Real half = length.at(now).multiply(density * area / 2);
            Vector3 entering = now.velocity(from)
                    .linear()
                    .add(chord.at(now).multiply(speed.at(now).divide(length.at(now))));
            Totals totals = Totals.ZERO;
            for (double share : new double[] {0.5 - GAUSS_OFFSET, 0.5 + GAUSS_OFFSET}) {
                Vector3 velocity = entering.add(parting(now, from, to).multiply(share));
                totals = totals.add(Totals.point(half, chord.at(now).multiply(share), velocity));
            }
            return totals;
        });
    }

    /** Returns the difference of the two ends' velocities over the ground, in the first one's axes. */
    private static Vector3 parting(Context now, Frame from, Frame to) {
        return now.pose(to, from)
                .orientation()
                .rotate(now.velocity(to).linear())
                .subtract(now.velocity(from).linear());
    }
}
