package org.spanwise.core.transport;

import java.util.ArrayList;
import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Signal;

/**
 * A commanded value that holds, ramps and moves at set times, in any unit. It is a signal; add it to the model as well,
 * and the integrator stops exactly at each of its corners. Immutable.
 */
public final class Command implements Signal, Component {
    private final double initial;
    private final List<Piece> pieces;

    /** The parabola that the command follows after a time. */
    private record Piece(String event, double time, double value, double rate, double acceleration) {}

    private Command(double initial, List<Piece> pieces) {
        this.initial = initial;
        this.pieces = pieces;
    }

    /** Returns a command that keeps a value. */
    public static Command holding(double value) {
        return new Command(Require.finite("value", value), List.of());
    }

    /**
     * Adds a move from rest to rest that starts at a time, s. It accelerates, coasts at the top rate if the distance
     * allows, and brakes as it accelerated. Use it for positions, since its rate never jumps.
     */
    public Command moveTo(double target, double start, double acceleration, double topRate) {
        double from = finalValue();
        double distance = Math.abs(Require.finite("target", target) - from);
        double peak = Math.min(
                Require.positive("the top rate", topRate),
                Math.sqrt(Require.positive("acceleration", acceleration) * distance));
        if (distance == 0) {
            return then(start, target, start);
        }
        double sign = Math.signum(target - from);
        double rise = peak / acceleration;
        double run = sign * peak * rise / 2;
        double braking = start + Math.max(rise, distance / peak);
        return then(
                start,
                target,
                braking + rise,
                new Piece("starts", start, from, 0, sign * acceleration),
                new Piece("coasts", start + rise, from + run, sign * peak, 0),
                new Piece("brakes", braking, target - run, sign * peak, -sign * acceleration));
    }

    /** Adds a change at a constant rate that starts at a time, s. Use it for speeds, such as a spin or a flow. */
    public Command rampTo(double target, double start, double rate) {
        double change = Require.finite("target", target) - finalValue();
        double end = start + Math.abs(change) / Require.positive("rate", rate);
        return then(start, target, end, new Piece("starts", start, finalValue(), Math.copySign(rate, change), 0));
    }

    private Command then(double start, double target, double end, Piece... more) {
        if (Require.nonNegative("the start time", start) < endTime()) {
            throw new IllegalArgumentException("A change cannot start at " + Numbers.brief(start)
                    + " s, because the one before it lasts until " + Numbers.brief(endTime()) + " s");
        }
        List<Piece> all = new ArrayList<>(pieces);
        all.addAll(List.of(more));
        all.add(new Piece("arrives", end, target, 0, 0));
        return new Command(initial, List.copyOf(all));
    }

    /** Returns the value before the first change. */
    public double initialValue() {
        return initial;
    }

    /** Returns the value after the last change. */
    public double finalValue() {
        return pieces.isEmpty() ? initial : pieces.get(pieces.size() - 1).value;
    }

    /** Returns when the last change ends, s, or 0 if there is none. */
    public double endTime() {
        return pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).time;
    }

    @Override
    public Real at(Context now) {
        Real value = Real.of(initial);
        for (Piece piece : pieces) {
            Real since = now.time().subtract(piece.time);
            Real change = since.multiply(piece.acceleration / 2).add(piece.rate).multiply(since);
            value = Real.select(since, change.add(piece.value), value);
        }
        return value;
    }

    @Override
    public void define(Definition part) {
        for (int k = 0; k < pieces.size(); k++) {
            Piece piece = pieces.get(k);
            if (k + 1 == pieces.size() || pieces.get(k + 1).time > piece.time) {
                part.at(piece.event, piece.time, now -> {});
            }
        }
    }

    @Override
    public String toString() {
        return "Command from " + Numbers.brief(initial) + " to " + Numbers.brief(finalValue()) + " by "
                + Numbers.brief(endTime()) + " s";
    }
}
