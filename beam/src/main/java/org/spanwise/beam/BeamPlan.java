package org.spanwise.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.spanwise.beam.internal.element.Intervals;
import org.spanwise.beam.internal.element.Mesh;
import org.spanwise.beam.internal.element.Span;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;

/** The description behind a {@link Beam}, which changes only its own fresh copy. */
final class BeamPlan {
    final Centreline centreline;
    final SectionProfile profile;
    final List<Double> splits = new ArrayList<>();
    final List<Span.Actuator> actuators = new ArrayList<>();
    final Map<Strain, Signal> stiffnessFactors = new HashMap<>();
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

    BeamPlan copy() {
        BeamPlan copy = new BeamPlan(centreline, profile);
        copy.splits.addAll(splits);
        copy.actuators.addAll(actuators);
        copy.stiffnessFactors.putAll(stiffnessFactors);
        copy.reference = reference;
        copy.clamped = clamped;
        copy.elements = elements;
        copy.order = order;
        copy.pretwist = pretwist;
        copy.massFactor = massFactor;
        copy.dampingFactor = dampingFactor;
        return copy;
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
