package org.spanwise.core.internal.assembly;

import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Unknown;

/** What an unknown is beyond its kind, for analyses that compare two states or follow a motion round a turn. */
public enum Trait {
    /** Two states are alike if their values are equal. */
    PLAIN,
    /** An angle whose equations repeat every full turn. */
    ANGLE,
    /** A component of a unit quaternion. Negating all four gives the same rotation. */
    QUATERNION,
    /** A running integral, such as dissipated energy, whose value no equation reads. */
    ACCUMULATOR;

    /** Gives this trait to unknowns of a part. */
    public void declare(Definition part, Unknown... unknowns) {
        ((Declarations) part).addTrait(this, unknowns);
    }
}
