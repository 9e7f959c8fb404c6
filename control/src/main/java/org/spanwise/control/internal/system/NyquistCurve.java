package org.spanwise.control.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.SolverException;
import org.spanwise.core.linear.StateSpace;

/**
 * The frequency response of a loop with one input and output, sampled wherever something can happen. It starts from
 * points around every open- and closed-loop pole, and halves each interval that turns sharply or may hold a crossing.
 */
public final class NyquistCurve {
    private static final int PASSES = 60;
    private static final int MOST_POINTS = 400_000;
    private static final double RESOLUTION = 1e-12;

    /** Gains beyond 160 dB either way are taken as zero or infinite, since rounding rules their phase. */
    private static final double LOG_RANGE = Math.log(1e8);

    private static final double ON_AXIS = 1e-10;

    /** The response at a frequency in rad/s. */
    public record Point(double frequency, Complex value) {
        double logGain() {
            return Math.log(value.norm());
        }

        double sine() {
            return value.getImaginary() / value.norm();
        }

        boolean inRange() {
            return Math.abs(logGain()) < LOG_RANGE;
        }

        /** Returns the distance from −1. */
        public double clearance() {
            return value.add(1).norm();
        }
    }

    private final StateSpace loop;
    private final List<Point> points = new ArrayList<>();

    public NyquistCurve(StateSpace loop, List<Complex> poles) {
        this.loop = loop;
        double[] wanted = grid(poles);
        for (int pass = 0; pass < PASSES && wanted.length > 0; pass++) {
            if (points.size() + wanted.length > MOST_POINTS) {
                throw new SolverException("The loop's frequency response is too rough to follow. Try a reduced model.");
            }
            points.addAll(sample(wanted));
            points.sort(Comparator.comparingDouble(Point::frequency));
            Point nearest = nearest();
            wanted = IntStream.range(1, points.size())
                    .filter(i -> unresolved(i, nearest))
                    .mapToDouble(i -> 0.5 * (points.get(i - 1).frequency + points.get(i).frequency))
                    .toArray();
        }
    }

    private List<Point> sample(double... frequencies) {
        List<Complex> values = loop.frequencyResponse(frequencies)
                .gain(loop.inputs().get(0), loop.outputs().get(0));
        return IntStream.range(0, frequencies.length)
                .mapToObj(i -> new Point(frequencies[i], values.get(i)))
                .toList();
    }

    private double[] grid(List<Complex> poles) {
        DoubleStream.Builder grid = DoubleStream.builder();
        double lowest = Double.POSITIVE_INFINITY;
        double highest = 0;
        for (Complex pole : poles) {
            Complex s = loop.isDiscrete() ? pole.log().divide(loop.sampleTime()) : pole;
            if (s.norm() > 0 && Double.isFinite(s.norm())) {
                lowest = Math.min(lowest, s.norm());
                highest = Math.max(highest, s.norm());
                double width = Math.max(Math.abs(s.getReal()), 1e-9 * s.norm());
                for (double offset = 0.3 * width; offset < 0.2 * s.getImaginary(); offset *= 3) {
                    grid.add(s.getImaginary() - offset).add(s.getImaginary() + offset);
                }
            }
        }
        double top =
                loop.isDiscrete() ? Math.PI / loop.sampleTime() * (1 - 1e-7) : 1.01e4 * (highest > 0 ? highest : 1);
        double bottom = 1e-4 * Math.max(Math.min(lowest, 1e-4 * top), 1e-18 * top);
        for (double frequency = top; frequency > bottom; frequency /= 1.11) {
            grid.add(frequency);
        }
        return grid.build().filter(frequency -> frequency <= top).distinct().toArray();
    }

    private boolean unresolved(int i, Point nearest) {
        Point low = points.get(i - 1);
        Point high = points.get(i);
        double width = 1 - low.frequency / high.frequency;
        if (crosses(i, Point::logGain)) {
            return width > RESOLUTION;
        }
        if (width <= RESOLUTION || !(low.inRange() || high.inRange())) {
            return false;
        }
        boolean offAxis = Math.max(Math.abs(low.sine()), Math.abs(high.sine())) > ON_AXIS;
        return (offAxis && crosses(i, Point::sine))
                || Math.abs(high.value.divide(low.value).getArgument()) > 0.3
                || (width > 1e-6 && (low.equals(nearest) || high.equals(nearest)))
                || mayTouch(i, Point::logGain)
                || mayTouch(i - 1, Point::logGain)
                || mayTouch(i, Point::sine)
                || mayTouch(i - 1, Point::sine);
    }

    private boolean crosses(int i, ToDoubleFunction<Point> measure) {
        return (measure.applyAsDouble(points.get(i - 1)) < 0) != (measure.applyAsDouble(points.get(i)) < 0);
    }

    /** Returns whether a measure dips so steeply towards zero at a point that it may cross and return unseen. */
    private boolean mayTouch(int i, ToDoubleFunction<Point> measure) {
        if (i == 0 || i == points.size() - 1 || crosses(i, measure) || crosses(i + 1, measure)) {
            return false;
        }
        double here = Math.abs(measure.applyAsDouble(points.get(i)));
        double before = Math.abs(measure.applyAsDouble(points.get(i - 1)));
        double after = Math.abs(measure.applyAsDouble(points.get(i + 1)));
        return here > ON_AXIS && here <= Math.min(before, after) && Math.max(before, after) > 1.2 * here;
    }

    /** Returns the point nearest to −1. */
    public Point nearest() {
        return Collections.min(points, Comparator.comparingDouble(Point::clearance));
    }

    /** Returns the points of unit gain. */
    public List<Point> gainCrossings() {
        return crossings(Point::logGain).toList();
    }

    /** Returns the points on the negative real axis, including the ends of the curve. */
    public List<Point> phaseCrossings() {
        Point first = new Point(0, points.get(0).value);
        Point last = new Point(
                loop.isDiscrete() ? Math.PI / loop.sampleTime() : Double.POSITIVE_INFINITY,
                loop.isDiscrete()
                        ? points.get(points.size() - 1).value
                        : new Complex(loop.d().get(0)));
        // The response has a finite value at rest only if it has levelled off.
        boolean level = Math.abs(points.get(1).logGain() - first.logGain()) < 1e-3;
        Stream<Point> ends = level
                ? Stream.of(new Point(0, sample(1e-4 * points.get(0).frequency).get(0).value), last)
                : Stream.of(last);
        return Stream.concat(ends, crossings(Point::sine))
                .filter(point -> point.inRange() && point.value.getReal() < 0 && Math.abs(point.sine()) < 1e-3)
                .toList();
    }

    private Stream<Point> crossings(ToDoubleFunction<Point> measure) {
        return IntStream.range(1, points.size())
                .filter(i -> crosses(i, measure))
                .mapToObj(points::get);
    }
}
