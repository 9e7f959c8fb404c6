package org.spanwise.beam;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.spanwise.beam.internal.element.Intervals;
import org.spanwise.beam.internal.element.Mesh;
import org.spanwise.beam.internal.element.Span;
import org.spanwise.core.internal.Options;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;

/** The description behind a {@link Beam}, which changes only its own fresh copy. */
final class BeamPlan extends Options<BeamPlan> {
    final Centreline centreline;
    final SectionProfile profile;
    List<Double> splits = List.of();
    List<Span.Actuator> actuators = List.of();
    Map<Strain, Signal> stiffnessFactors = Map.of();
    Frame reference = Frame.GROUND;
    boolean clamped;
    int elements = 6;
    int order = 3;
    DoubleUnaryOperator pretwist = distance -> 0;
    Signal massFactor = Signal.of(1);
    Signal dampingFactor = Signal.of(1);

    BeamPlan(Centreline centreline, SectionProfile profile) {
        this.centreline = centreline;
        this.profile = profile;
    }

    Span span() {
        return new Span(
                reference, centreline, profile, pretwist, actuators, stiffnessFactors, massFactor, dampingFactor);
    }

    double[] ends() {
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(profile.jumps()), splits.stream().mapToDouble(Double::doubleValue))
                .sorted()
                .toArray();
        return Intervals.divide(Intervals.cut(0, centreline.length(), cuts), elements);
    }

    Mesh mesh() {
        return new Mesh(span(), ends(), order, profile.distances());
    }
}
