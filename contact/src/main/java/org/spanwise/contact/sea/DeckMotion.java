package org.spanwise.contact.sea;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Taylor;
import org.spanwise.core.InputException;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.tracing.Search;
import org.spanwise.core.internal.tracing.Tracer;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.spatial.Pose;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/**
 * The prescribed motion of a ship or platform in six {@linkplain DeckFreedom freedoms}: a sum of sinusoids, responses to a sea
 * and records. The origin moves along the axes of the parent frame, and the deck turns about it by yaw, then pitch, then
 * roll. Position, velocity and acceleration are continuous, and velocities are exact derivatives. Immutable.
 */
public final class DeckMotion {
    // Up to this many harmonics in all are cheaper as cosines than as polynomials.
    private static final int FEW = 4;
    private static final double MOST_SAMPLES_IN_SMOOTHING = 10_000;

    private final Map<DeckFreedom, List<Harmonic>> harmonics;
    private final List<Track> tracks;
    private final double rampTime;
    private final ThreadLocal<Search> expansions;
    private final ThreadLocal<Search> rangeChecks;

    private DeckMotion(Map<DeckFreedom, List<Harmonic>> harmonics, List<Track> tracks, double rampTime) {
        this.harmonics = harmonics;
        this.tracks = tracks;
        this.rampTime = rampTime;
        List<List<Harmonic>> sums = List.copyOf(harmonics.values());
        expansions = ThreadLocal.withInitial(() -> new Expansion(sums));
        rangeChecks = ThreadLocal.withInitial(() -> new RangeCheck(tracks));
    }

    /** Returns no motion, to which the other methods add. */
    public static DeckMotion still() {
        return new DeckMotion(Map.of(), List.of(), 0);
    }

    /**
     * Reads a table with a column of time and any of the six freedoms, in the units that its header names, or else in
     * seconds, metres and radians. Its first row becomes time zero. The limits are 256 MB and 8 million cells.
     *
     * @throws InputException naming the file, the line and the cause
     */
    public static DeckMotion read(Path file) {
        return new DeckMotion(Map.of(), DeckFile.read(file), 0);
    }

    /** Adds amplitude × sin(2πt/period), in metres or radians, with the period in seconds. */
    public DeckMotion sinusoid(DeckFreedom freedom, double amplitude, double period) {
        return sinusoid(freedom, amplitude, period, 0);
    }

    /** Adds amplitude × sin(2πt/period + phase). */
    public DeckMotion sinusoid(DeckFreedom freedom, double amplitude, double period, double phase) {
        return adding(
                freedom,
                List.of(new Harmonic(
                        Require.finite("amplitude", amplitude),
                        2 * Math.PI / Require.positive("period", period),
                        Require.finite("phase", phase) - Math.PI / 2)));
    }

    /** Adds the response to a sea. Freedoms that share a sea feel the same waves. */
    public DeckMotion response(DeckFreedom freedom, Sea sea, Rao rao) {
        return adding(freedom, sea.through(rao));
    }

    private DeckMotion adding(DeckFreedom freedom, List<Harmonic> terms) {
        Map<DeckFreedom, List<Harmonic>> all = new TreeMap<>(harmonics);
        all.merge(freedom, terms, (old, more) -> Lists.joined(old, more));
        return new DeckMotion(all, tracks, rampTime);
    }

    /** Adds a cubic spline through samples at increasing times, s. A run that leaves the record fails. */
    public DeckMotion recorded(DeckFreedom freedom, double[] times, double[] values) {
        Require.atLeast("the number of samples", times.length, 2);
        Require.length("values", values, times.length);
        Track track = new Track(freedom, times.clone(), freedom.isTurn() ? Track.unwrapped(values) : values.clone());
        return new DeckMotion(harmonics, Lists.plus(tracks, track), rampTime);
    }

    /**
     * Takes the noise out of the records added so far, without lag. Motion of period T keeps the fraction 1/(1 +
     * (period/T)⁴) of its amplitude, so choose a period, in seconds, a few times shorter than any that matters.
     */
    public DeckMotion smoothed(double period) {
        Require.positive("the period of smoothing", period);
        for (Track track : tracks) {
            Require.within("the period of smoothing", period, 0, MOST_SAMPLES_IN_SMOOTHING * track.finestStep());
        }
        return new DeckMotion(
                harmonics, tracks.stream().map(track -> track.smoothed(period)).toList(), rampTime);
    }

    /** Starts the whole motion from a level rest at time zero, and brings it in smoothly over this many seconds. */
    public DeckMotion ramp(double duration) {
        return new DeckMotion(harmonics, tracks, Require.nonNegative("the duration of the ramp", duration));
    }

    /** Returns a frame that moves so over the ground. It bears any load, and need not be added to a model. */
    public Frame frame() {
        return frameIn(Frame.GROUND);
    }

    /** Returns a frame that moves so in another, such as one that carries the ship along its course. */
    public Frame frameIn(Frame parent) {
        return parent.carrying(now -> {
            Function<DeckFreedom, Real> motion = motion(now);
            return new Pose(
                    new Vector3(
                            motion.apply(DeckFreedom.SURGE),
                            motion.apply(DeckFreedom.SWAY),
                            motion.apply(DeckFreedom.HEAVE)),
                    Quaternion.about(Vector3D.PLUS_K, motion.apply(DeckFreedom.YAW))
                            .multiply(Quaternion.about(Vector3D.PLUS_J, motion.apply(DeckFreedom.PITCH)))
                            .multiply(Quaternion.about(Vector3D.PLUS_I, motion.apply(DeckFreedom.ROLL))));
        });
    }

    /** Returns one freedom as a signal, m or rad. Its {@link Signal#rate} is exact. */
    public Signal displacement(DeckFreedom freedom) {
        return now -> motion(now).apply(freedom);
    }

    /** Returns one freedom at a time in seconds, m or rad. */
    public double displacement(DeckFreedom freedom, double time) {
        return direct(freedom, Real.of(covered(time))).value();
    }

    /** Returns the rate of one freedom at a time in seconds, m/s or rad/s. */
    public double rate(DeckFreedom freedom, double time) {
        return Taylor.expand(1, t -> direct(freedom, t[0]), covered(time)).partial(1);
    }

    private double covered(double time) {
        for (Track track : tracks) {
            if (!track.covers(time)) {
                throw new IllegalArgumentException(track.complaint(time));
            }
        }
        return Require.finite("time", time);
    }

    private Function<DeckFreedom, Real> motion(Context now) {
        Tracer tracer = (Tracer) now;
        Real time = now.time();
        if (!tracks.isEmpty()) {
            tracer.search(rangeChecks, 0, time);
        }
        if (harmonics.values().stream().mapToInt(List::size).sum() <= FEW) {
            return freedom -> direct(freedom, time);
        }
        Real[] expansion = tracer.search(expansions, 1 + Expansion.TERMS * harmonics.size(), time);
        List<DeckFreedom> order = List.copyOf(harmonics.keySet());
        return freedom -> whole(
                freedom,
                time,
                order.contains(freedom) ? Expansion.sum(expansion, order.indexOf(freedom), time) : Real.ZERO);
    }

    private Real direct(DeckFreedom freedom, Real time) {
        return whole(
                freedom,
                time,
                harmonics.getOrDefault(freedom, List.of()).stream()
                        .map(term -> term.at(time))
                        .reduce(Real.ZERO, Real::add));
    }

    private Real whole(DeckFreedom freedom, Real time, Real periodic) {
        Real sum = tracks.stream()
                .filter(track -> track.freedom() == freedom)
                .map(track -> track.at(time))
                .reduce(periodic, Real::add);
        if (rampTime == 0) {
            return sum;
        }
        Real s = time.divide(rampTime).max(0).min(1);
        return sum.multiply(s.multiply(6).subtract(15).multiply(s).add(10).multiply(s.pow(3)));
    }

    @Override
    public String toString() {
        Set<DeckFreedom> moving = new TreeSet<>(harmonics.keySet());
        tracks.forEach(track -> moving.add(track.freedom()));
        return moving.isEmpty()
                ? "Still deck"
                : "Deck motion in " + moving.stream().map(DeckFreedom::word).collect(Collectors.joining(", "));
    }

    /** Stops a run that leaves a record. It has no results. */
    private static final class RangeCheck implements Search {
        private final Track[] tracks;
        private final double[] time = new double[1];

        RangeCheck(List<Track> tracks) {
            this.tracks = tracks.toArray(new Track[0]);
        }

        @Override
        public double[] arguments() {
            return time;
        }

        @Override
        public double[] run() {
            for (Track track : tracks) {
                if (!track.covers(time[0])) {
                    throw new SolverException(
                            track.complaint(time[0]) + ". End the run sooner, or give a longer record.");
                }
            }
            return time;
        }
    }
}
