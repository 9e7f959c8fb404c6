package org.spanwise.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.Variable;

/**
 * Modes followed across the values of a parameter, as in a fan plot or a root locus. Each track starts as one of the
 * lowest modes at the first value and keeps to the most alike shape, so tracks cross where the modes do. Where shapes
 * change quickly the sweep takes shorter steps of its own. Two modes that veer within one step appear to cross.
 */
public final class ModeSweep {
    private static final double SURE = 0.9;
    private static final double LOST = 0.4;
    private static final int MOST_HALVINGS = 5;
    private static final int SPARE_MODES = 4;

    private final Variable parameter;
    private final double[] values;
    private final List<List<Mode>> points;

    private ModeSweep(Variable parameter, double[] values, List<List<Mode>> points) {
        this.parameter = parameter;
        this.values = Arrays.copyOf(values, points.size());
        this.points = List.copyOf(points);
    }

    /** Follows modes from the initial state of a model. */
    public static ModeSweep over(Model model, int count, Variable parameter, double... values) {
        return over(model.initialState(), count, parameter, values);
    }

    /**
     * Finds the steady state at each value of a parameter or input in turn, and follows this many modes.
     *
     * @throws SolverException if a steady state or a track is lost; it carries the sweep so far
     */
    public static ModeSweep over(State start, int count, Variable parameter, double... values) {
        Require.atLeast("count", count, 1);
        Require.atLeast("the number of values", Require.finite("values", values).length, 1);
        if (parameter instanceof Unknown) {
            throw new IllegalArgumentException("'" + parameter + "' is an unknown, not a parameter or input");
        }
        List<List<Mode>> points = new ArrayList<>();
        try {
            Tracks tracks = new Tracks(Steady.solve(start.with(parameter, values[0])), count, parameter);
            points.add(tracks.modes);
            while (points.size() < values.length) {
                tracks.advance(values[points.size()], 0);
                points.add(tracks.modes);
            }
        } catch (SolverException failure) {
            throw new SolverException(
                    "The sweep stopped at " + parameter + " = " + Numbers.brief(values[points.size()]) + ". "
                            + failure.getMessage(),
                    new ModeSweep(parameter, values, points),
                    failure);
        }
        return new ModeSweep(parameter, values, points);
    }

    /** The tracks at the last value reached. */
    private static final class Tracks {
        private final Variable parameter;
        private final List<ShapeSpace> shapes = new ArrayList<>();
        private final double[] scales;
        private State steady;
        private List<Mode> modes;
        private int sought;

        Tracks(State steady, int count, Variable parameter) {
            this.parameter = parameter;
            this.steady = steady;
            sought = Math.min(count, steady.model().unknowns().size()) + SPARE_MODES;
            Modes found = Modes.about(steady, sought);
            modes = found.list().stream().limit(count).toList();
            scales = modes.isEmpty() ? new double[0] : modes.get(0).scales;
            modes.forEach(mode -> shapes.add(ShapeSpace.of(mode, found, scales)));
        }

        void advance(double value, int halvings) {
            State next = Steady.solve(steady.with(parameter, value));
            Modes found = Modes.about(next, sought);
            Match match = new Match(shapes, found, scales);
            if (match.worst < SURE && halvings < MOST_HALVINGS) {
                // A track may also have climbed out of the modes sought.
                sought += match.worst < LOST && found.count() == sought ? SPARE_MODES : 0;
                advance((steady.value(parameter) + value) / 2, halvings + 1);
                advance(value, halvings + 1);
                return;
            }
            if (match.worst < LOST) {
                throw new SolverException("No mode resembles that of track " + match.worstTrack + ", last at "
                        + modes.get(match.worstTrack).summary() + ". Sweep in shorter steps.");
            }
            steady = next;
            modes = Arrays.stream(match.chosen).mapToObj(found::get).toList();
            for (int track = 0; track < shapes.size(); track++) {
                shapes.set(track, shapes.get(track).continuedIn(match.candidates.get(match.chosen[track])));
            }
            sought = Arrays.stream(match.chosen).max().orElse(0) + 1 + SPARE_MODES;
        }
    }

    /** Gives each track a mode, the surest pairs first. */
    private static final class Match {
        // Two overdamped tracks that merge into one oscillation must share it; otherwise a free mode is preferred.
        private static final double TAKEN = 0.5;

        final List<ShapeSpace> candidates;
        final int[] chosen;
        double worst = 1;
        int worstTrack;

        Match(List<ShapeSpace> shapes, Modes found, double[] scales) {
            candidates = found.list().stream()
                    .limit(shapes.isEmpty() ? 0 : found.count())
                    .map(mode -> ShapeSpace.of(mode, found, scales))
                    .toList();
            double[][] likeness = shapes.stream()
                    .map(shape ->
                            candidates.stream().mapToDouble(shape::likeness).toArray())
                    .toArray(double[][]::new);
            chosen = new int[shapes.size()];
            Arrays.fill(chosen, -1);
            boolean[] taken = new boolean[candidates.size()];
            for (int round = 0; round < chosen.length; round++) {
                int bestTrack = 0;
                int bestMode = 0;
                double best = -1;
                for (int track = 0; track < chosen.length; track++) {
                    for (int mode = 0; mode < taken.length && chosen[track] < 0; mode++) {
                        double score = likeness[track][mode] * (taken[mode] ? TAKEN : 1);
                        if (score > best) {
                            best = score;
                            bestTrack = track;
                            bestMode = mode;
                        }
                    }
                }
                double fit = best < 0 ? 0 : likeness[bestTrack][bestMode];
                if (fit < worst) {
                    worst = fit;
                    worstTrack = bestTrack;
                }
                if (best >= 0) {
                    chosen[bestTrack] = bestMode;
                    taken[bestMode] = true;
                }
            }
        }
    }

    /** Returns the values of the parameter. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the number of tracks: as many as were asked for, or all the model's modes if it has fewer. */
    public int count() {
        return points.isEmpty() ? 0 : points.get(0).size();
    }

    /** Returns one track's mode at each value. Tracks count from 0. Each mode knows its steady state. */
    public List<Mode> track(int track) {
        Require.within("track", track, 0, count() - 1);
        return points.stream().map(modes -> modes.get(track)).toList();
    }

    /** Returns one track's natural frequency at each value, Hz. */
    public double[] frequencies(int track) {
        return track(track).stream().mapToDouble(Mode::frequency).toArray();
    }

    /** Returns one track's fraction of critical damping at each value. */
    public double[] dampingRatios(int track) {
        return track(track).stream().mapToDouble(Mode::dampingRatio).toArray();
    }

    /** Returns the worst cautions of the steady states, each with the value of the parameter there. */
    public List<Caution> cautions() {
        return Cautions.along(
                parameter,
                points.stream().flatMap(modes -> modes.stream().limit(1)).map(Mode::steadyState));
    }

    @Override
    public String toString() {
        return count() + " modes followed over " + values.length + " values of '" + parameter + "'"
                + Cautions.lines(cautions());
    }
}
