package org.spanwise.beam.internal.reduction;

/**
 * A combination of freedoms that is held at zero.
 *
 * @param dependent the freedom to remove if it will serve, or -1
 * @param external whether it is a support or a joint between parts, whose load counts as a reaction
 */
public record Constraint(Form form, int dependent, boolean external) {
    public static Constraint support(Form form) {
        return new Constraint(form, -1, true);
    }

    public Constraint shifted(int offset) {
        return new Constraint(form.shifted(offset), dependent < 0 ? -1 : dependent + offset, external);
    }
}
