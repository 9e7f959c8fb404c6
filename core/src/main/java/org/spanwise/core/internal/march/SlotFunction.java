package org.spanwise.core.internal.march;

/** A function of the {@linkplain Plant#slots slots} of a plant, with its own workspace. */
public interface SlotFunction {
    int outputs();

    void evaluate(double[] slots, double[] out);

    /** Writes the rate of each output when the slots change at the rates of the direction. */
    void tangent(double[] slots, double[] direction, double[] out);
}
