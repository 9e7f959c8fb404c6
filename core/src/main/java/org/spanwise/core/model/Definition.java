package org.spanwise.core.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.spanwise.autodiff.Real;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.assembly.Declarations;
import org.spanwise.core.internal.scale.Hints;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.signal.Variable;
import org.spanwise.core.spatial.Totals;

/**
 * What a {@link Component} declares. Each function given here is traced once and compiled, so it must be pure and choose
 * with {@link Real#select} instead of {@code if}. Functions of the same structure share one kernel whatever their
 * constants: give a repeated piece, such as an element, one call each.
 */
public sealed interface Definition permits Declarations {
    /** Declares unknowns, and with each an equation that starts as zero. */
    void unknowns(Unknown... unknowns);

    /** Declares vectors of unknowns. */
    default void unknowns(UnknownVector... vectors) {
        for (UnknownVector vector : vectors) {
            unknowns(vector.x(), vector.y(), vector.z());
        }
    }

    /**
     * Tells the solvers how large the part is, m, as it stands when the model is built. The largest of all parts is the
     * model's typical length.
     */
    default void typicalLength(Signal length) {
        ((Declarations) this).addLength(length);
    }

    /**
     * Has the solvers take the scales of these unknowns from the model, and not those that they were made with. A position
     * is taken for a length. A velocity's scale follows from the positions that it moves, a force's from the inertia on
     * which it acts, and any other's from the terms of its equation.
     */
    default void deriveScales(Unknown... unknowns) {
        for (Unknown unknown : unknowns) {
            ((Declarations) this).addDerived(unknown, null);
        }
    }

    /** {@linkplain #deriveScales(Unknown...) Derives} the scales of vectors of unknowns. */
    default void deriveScales(UnknownVector... vectors) {
        for (UnknownVector vector : vectors) {
            deriveScales(vector.x(), vector.y(), vector.z());
        }
    }

    /**
     * Has the solvers make the scale of an unknown from the model's typical mass, length and time, with the powers of
     * these in its unit. An energy has the powers 1, 2 and −2.
     */
    default void deriveScale(Unknown unknown, int kilograms, int metres, int seconds) {
        ((Declarations) this).addDerived(unknown, new Hints.Unit(kilograms, metres, seconds));
    }

    /** Adds terms to the model's equations. */
    void equations(Consumer<Equations> terms);

    /** Sets initial values. These run in the order declared, and each sees what earlier ones, of any component, set. */
    void initially(Consumer<Reset> start);

    /**
     * Records how parts fit together, such as a joint's zero. It runs once, as the model is built, and sees the initial
     * values of all components. What it sets stays the initial value when a parameter later changes.
     */
    void atAssembly(Consumer<Reset> record);

    /** Refuses to build the model if an error in its initial state exceeds a limit, with a message about that error. */
    void requireSmall(Signal error, Signal limit, DoubleFunction<String> complaint);

    /**
     * Makes an expression that is linear in the velocities start at zero. The initial velocities change by the least
     * kinetic energy that does so, with all joints holding and all elastic parts taken as rigid.
     */
    void initialVelocity(Signal zero);

    /** Reports mass, momentum and energy, in the axes and about the origin of a frame. */
    void totals(Frame frame, Function<Context, Totals> totals);

    /** Declares an event that happens whenever the guard rises through zero. The integrator stops exactly there. A run fails if the event chatters, or if its reset stops the guard on zero and the motion then goes on through it. */
    void when(String name, Signal guard, Consumer<Reset> reset);

    /**
     * Declares an event that keeps a guard from being positive: like {@link #when}, but it also happens at once if an
     * analysis starts with the guard above zero. Its reset must bring the guard below zero.
     */
    void whenever(String name, Signal guard, Consumer<Reset> reset);

    /** Declares an event at a known time, s. */
    void at(String name, double time, Consumer<Reset> reset);

    /** Declares an event at every whole multiple of a period, s, such as a controller's sample. */
    void every(String name, double period, Consumer<Reset> reset);

    /**
     * Declares an update of memories after every accepted step, such as moving an anchor or keeping a peak. The
     * integrator does not restart, so the update must not make any term of the equations jump.
     */
    void afterStep(String name, Consumer<Reset> reset);

    /**
     * Declares where the part's theory holds. A result in which the quantity leaves this range carries a {@link Caution},
     * which names the part and gives the worst value. A quantity may be declared at many places, such as each element that
     * the part {@linkplain #include includes}; the worst is reported.
     *
     * @param quantity its name, with its unit
     * @param least the lower limit, or negative infinity
     * @param most the upper limit, or positive infinity
     * @param advice a sentence or two: what goes wrong beyond the range, and what to do
     */
    default void validBetween(String quantity, Signal value, double least, double most, String advice) {
        ((Declarations) this).addRange(quantity, value, null, least, most, advice);
    }

    /** Declares a {@linkplain #validBetween range} that has only an upper limit. */
    default void validUpTo(String quantity, Signal value, double most, String advice) {
        validBetween(quantity, value, Double.NEGATIVE_INFINITY, most, advice);
    }

    /**
     * Declares a limit that matters only where it affects enough of the part, as a stalled root does not spoil a rotor.
     * The quantity is the sum of {@code affected} over the sum of {@code whole}, both taken over all the places of the part
     * that declare it alike. It is zero while nothing is affected. A caution names the place that is affected most.
     */
    default void validUpToShare(String quantity, Signal affected, Signal whole, double most, String advice) {
        ((Declarations) this).addRange(quantity, affected, whole, Double.NEGATIVE_INFINITY, most, advice);
    }

    /**
     * Declares inputs without which the part means nothing, such as loads that code outside the model computes. Unless they
     * are connected, a transient that neither drives, couples nor sets each of them is refused when it first advances, and
     * a steady state in which all still have their initial values carries a {@link Caution}. Both give this advice.
     */
    default void needs(List<Input> inputs, String advice) {
        ((Declarations) this).addNeed(inputs, advice);
    }

    /**
     * Declares unknowns or memories through which alone the part acts, such as a controller's commands. If no equations
     * read any of them, but those that this part writes for them, every result carries a {@link Caution} with this advice.
     */
    default void needsReader(List<? extends Variable> variables, String advice) {
        ((Declarations) this).addOffer(variables, advice);
    }

    /** Includes another component as a named part of this one. */
    void include(String name, Component component);
}
