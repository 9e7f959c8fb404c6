package org.spanwise.examples.deck;

import java.util.List;
import java.util.stream.Stream;
import org.spanwise.core.signal.Output;

/** What is recorded of a landing. */
public final class Traces {
    /** The mass centre's displacement along the platform. */
    public final Output forward;

    /** Its displacement across the platform, to port. */
    public final Output sideways;

    /** Its height over where it would stand unloaded. */
    public final Output height;

    /** The angle between the shaft and the platform's normal. */
    public final Output tilt;

    /** The greatest normal force between a foot and the platform. */
    public final Output footLoad;

    /** The greatest normal force between a foot and a wedge. */
    public final Output clampLoad;

    /** The rotor's thrust. */
    public final Output thrust;

    Traces(Landing landing) {
        forward = Output.of("forward (m)", landing.place().x());
        sideways = Output.of("to port (m)", landing.place().y());
        height = Output.of("height (m)", landing.place().z());
        tilt = Output.of("tilt to the deck (rad)", landing.tilt());
        footLoad = Output.of("greatest foot load (N)", landing.footLoad());
        clampLoad = Output.of("greatest clamp load (N)", landing.clamps().greatestLoad());
        thrust = Output.of("thrust (N)", landing.aircraft().rotor.thrust());
    }

    /** Returns all the traces, and then any others. */
    public List<Output> and(Output... others) {
        return Stream.concat(Stream.of(forward, sideways, height, tilt, footLoad, clampLoad, thrust), Stream.of(others))
                .toList();
    }
}
