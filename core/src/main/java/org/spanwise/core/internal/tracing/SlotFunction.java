package org.spanwise.core.internal.tracing;

/** A function of the slots of a state, with its own workspace. */
public interface SlotFunction {
    int outputs();

    void evaluate(double[] slots, double[] out);

    /** Writes J v: the rate of each output when the slots change at the rates of the direction. */
    void tangent(double[] slots, double[] direction, double[] out);

    /** Adds Jᵀ w to a gradient by the slots: that of the sum of the outputs times these weights. */
    void cotangent(double[] slots, double[] weights, double[] gradient);
}
