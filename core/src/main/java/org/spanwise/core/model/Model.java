package org.spanwise.core.model;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Assembly;
import org.spanwise.core.internal.assembly.Blueprint;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/**
 * Components assembled into one set of equations F(t, y, ẏ, p) = 0, compiled with their derivatives. A model is
 * immutable and can be shared by threads; all that changes is in a {@link State}.
 */
public sealed interface Model permits Assembly {
    /** Starts an empty model, without gravity. */
    static Builder builder() {
        return new Blueprint();
    }

    /** Returns a builder that holds all this model's parts, so that more can be added. */
    Builder toBuilder();

    /** Returns the state at time zero that the components declare: as a rule, undeformed and at rest in their frames. */
    State initialState();

    /** Returns the unknowns, in the order of {@link State#system()}. */
    List<Unknown> unknowns();

    /** Returns the parameters. */
    List<Parameter> parameters();

    /** Returns the inputs that are not connected. */
    List<Input> inputs();

    /** Returns the outputs that a transient records unless told otherwise. */
    List<Output> outputs();

    /** Collects the parts of a model. It serves one thread. */
    sealed interface Builder permits Blueprint {
        /** Adds a component under a unique name, which messages will use, and returns it. */
        <C extends Component> C add(String name, C component);

        /** Sets uniform gravity, in ground axes, m/s². */
        Builder gravity(Vector3D acceleration);

        /** Adds a hub that turns about an axis through the ground's origin, at a rate in rad/s. */
        SpinningFrame spinningFrame(Vector3D axis, Signal rate);

        /** Adds a hub that turns about an axis through the ground's origin, at a constant rate in rad/s. */
        default SpinningFrame spinningFrame(Vector3D axis, double rate) {
            return spinningFrame(axis, Signal.of(Require.finite("rate", rate)));
        }

        /** Adds a parameter. */
        Parameter parameter(String name, double value);

        /** Adds an input, which is zero until it is driven. */
        Input input(String name);

        /** Adds an output. */
        Output output(String name, Signal signal);

        /** Makes an input follow a signal, as when a controller closes a loop. */
        Builder connect(Input input, Signal source);

        /**
         * Traces and compiles the equations.
         *
         * @throws IllegalArgumentException if they are incomplete or use the unknowns of a component that was not added
         */
        Model build();
    }
}
