package org.spanwise.control.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.TaylorMap;
import org.spanwise.control.internal.descent.Residuals;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.series.Propagator;

/**
 * Estimates the starting state of an ordinary differential equation from later, or earlier, measurements. To estimate a
 * parameter, make it a state whose rate is zero. Steps of any order are available, each further order costing one more
 * integration in a single variable. Immutable.
 */
public final class OdeEstimation {
    private final Propagator flow;
    private final double epoch;
    private final Function<Real[], Real[]> start;
    private final List<BiFunction<Real, Real[], Real>> sensors;
    private final List<Samples> samples;

    private OdeEstimation(
            Propagator flow,
            double epoch,
            Function<Real[], Real[]> start,
            List<BiFunction<Real, Real[], Real>> sensors,
            List<Samples> samples) {
        this.flow = flow;
        this.epoch = epoch;
        this.start = start;
        this.sensors = sensors;
        this.samples = samples;
    }

    /** Starts a problem whose unknowns are the whole state at a time. */
    public static OdeEstimation of(Propagator flow, double epoch) {
        return new OdeEstimation(flow, Require.finite("epoch", epoch), state -> state, List.of(), List.of());
    }

    /** Makes the state at the epoch a function of other unknowns, as when part of it is known. */
    public OdeEstimation initialState(Function<Real[], Real[]> ofUnknowns) {
        return new OdeEstimation(flow, epoch, ofUnknowns, sensors, samples);
    }

    /** Adds measurements of {@code sensor(time, state)}. Residuals come in the order in which these are added. */
    public OdeEstimation measured(BiFunction<Real, Real[], Real> sensor, Samples values) {
        return new OdeEstimation(flow, epoch, start, Lists.plus(sensors, sensor), Lists.plus(samples, values));
    }

    /** Returns the problem, to be given any options and a first guess. */
    public LeastSquares leastSquares() {
        boolean weighted = Samples.weighted(samples);
        double[] times = Samples.times(samples);
        return new LeastSquares(Residuals.through(unknowns -> residuals(unknowns, times)), weighted);
    }

    private TaylorMap residuals(TaylorMap unknowns, double[] times) {
        TaylorMap initial = unknowns.andThen(start);
        if (!Double.isFinite(Vectors.safeNorm(initial.coefficientValues()))) {
            throw new SolverException("The initial state or one of its derivatives is not finite");
        }
        int past = (int) Arrays.stream(times).filter(time -> time < epoch).count();
        double[] backwards =
                IntStream.range(0, past).mapToDouble(i -> times[past - 1 - i]).toArray();
        List<TaylorMap> states = new ArrayList<>(flow.propagate(epoch, initial, backwards));
        Collections.reverse(states);
        states.addAll(flow.propagate(epoch, initial, Arrays.copyOfRange(times, past, times.length)));
        DoubleStream.Builder coefficients = DoubleStream.builder();
        for (int k = 0; k < sensors.size(); k++) {
            BiFunction<Real, Real[], Real> sensor = sensors.get(k);
            Samples set = samples.get(k);
            for (int i = 0; i < set.size(); i++) {
                int sample = i;
                TaylorMap residual = states.get(Arrays.binarySearch(times, set.time(i)))
                        .andThen(x -> new Real[] {set.residual(sample, sensor.apply(Real.of(set.time(sample)), x))});
                Arrays.stream(residual.coefficientValues()).forEach(coefficients);
            }
        }
        return TaylorMap.of(
                unknowns.order(), unknowns.point(), coefficients.build().toArray());
    }
}
