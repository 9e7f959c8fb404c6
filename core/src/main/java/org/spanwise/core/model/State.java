package org.spanwise.core.model;

import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.signal.VectorSignal;

/**
 * Everything about a model that can change, at one instant: time, unknowns, their rates, parameters, inputs and
 * memories. It is immutable, and any analysis can start from it.
 */
public sealed interface State permits Snapshot {
    /** Returns the model. */
    Model model();

    /** Returns the time, s. */
    double time();

    /**
     * Returns the value of a signal or variable.
     *
     * @throws SolverException if it is not finite
     */
    double value(Signal signal);

    /** Returns the value of a vector signal. */
    Vector3D vector(VectorSignal signal);

    /** Returns the orientation of a frame as seen from another. */
    Rotation orientation(Frame frame, Frame observer);

    /**
     * Returns a copy with one variable changed. Changing a parameter or input of the model's untouched initial state also
     * recomputes the initial values that depend on it, such as the velocities of a spinning blade.
     */
    State with(Variable variable, double value);

    /** Returns a copy with the changes that a reset makes. */
    State with(Consumer<Reset> reset);

    /** Returns a copy at another time, s. */
    State at(double time);

    /** Returns the state of another model that keeps the time and every variable the two share. */
    State in(Model other);

    /**
     * Returns the reasons to doubt this state: each quantity that lies outside the range where its part's theory holds. The
     * state at the end of a transient also keeps the worst of the run that led to it. A sound state has none.
     */
    default List<Caution> cautions() {
        return List.of();
    }

    /** Returns a new view of the model's equations on plain arrays, at this state's parameters, inputs and memories. */
    DaeSystem system();
}
