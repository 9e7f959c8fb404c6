package org.spanwise.core;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Numbers;

/**
 * A reason to doubt a result: as a rule, a quantity has left the range in which the theory of some part holds. The
 * result is still that of the equations. Immutable.
 *
 * <p>Values and limits are in the unit of the quantity, and times in seconds. Where a caution has no such number, as when
 * a part lacks something that it needs, the number is NaN.
 */
public final class Caution implements Serializable {
    private static final long serialVersionUID = 1;

    private final String part;
    private final String place;
    private final String subject;
    private final double value;
    private final double limit;
    private final double time;
    private final String advice;

    private Caution(String part, String place, String subject, double value, double limit, double time, String advice) {
        this.part = part;
        this.place = place;
        this.subject = subject;
        this.value = value;
        this.limit = limit;
        this.time = time;
        this.advice = advice;
    }

    /** Returns a caution that a quantity, whose name should give its unit, lies beyond a limit. */
    public static Caution of(String part, String quantity, double value, double limit, String advice) {
        return new Caution(part, "", quantity, value, limit, Double.NaN, advice);
    }

    /** Returns a caution that states a fact, and has no numbers. */
    public static Caution of(String part, String fact, String advice) {
        return of(part, fact, Double.NaN, Double.NaN, advice);
    }

    /** Returns a copy that says where in the part it is worst, and when. */
    public Caution at(String place, double time) {
        return new Caution(part, place, subject, value, limit, time, advice);
    }

    /** Returns the name of the part, as it was added to the model. */
    public String part() {
        return part;
    }

    /** Returns where in the part it is worst, such as an element; empty if it concerns the whole. */
    public String place() {
        return place;
    }

    /** Returns the name of the quantity, or the fact. */
    public String subject() {
        return subject;
    }

    /** Returns the worst value. */
    public double value() {
        return value;
    }

    /** Returns the limit that the value passes. */
    public double limit() {
        return limit;
    }

    /** Returns the time of the worst value. */
    public double time() {
        return time;
    }

    /** Returns what that means for the result, and what to do. */
    public String advice() {
        return advice;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Caution caution && fields().equals(caution.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(part, place, subject, value, limit, time, advice);
    }

    @Override
    public String toString() {
        String numbers = Double.isNaN(limit)
                ? ""
                : " is " + Numbers.digits(value, 4) + ", " + (value < limit ? "below" : "beyond") + " the limit of "
                        + Numbers.digits(limit, 4);
        String when = Double.isNaN(time) ? "" : ", at t = " + Numbers.time(time) + " s";
        return "Caution in '" + part + "'" + (place.isEmpty() ? "" : " (" + place + ")") + ": " + subject + numbers
                + when + (advice.isEmpty() ? "." : ". " + advice);
    }
}
