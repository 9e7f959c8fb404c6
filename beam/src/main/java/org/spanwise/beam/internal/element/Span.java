package org.spanwise.beam.internal.element;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.spanwise.autodiff.Real;
import org.spanwise.beam.Centreline;
import org.spanwise.beam.Section;
import org.spanwise.beam.SectionProfile;
import org.spanwise.beam.Strain;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Context;
import org.spanwise.core.model.Frame;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.spatial.Quaternion;
import org.spanwise.core.spatial.Vector3;

/** Everything that the elements need to know of a beam. Distances are in metres from the root. */
public record Span(
        Frame reference,
        Centreline centreline,
        SectionProfile profile,
        DoubleUnaryOperator twist,
        List<Actuator> actuators,
        Map<Strain, Signal> stiffnessFactors,
        Signal massFactor,
        Signal dampingFactor) {
    static final List<Strain> STRAINS = List.of(Strain.values());

    /** An embedded force and moment, in section axes, between two distances. */
    public record Actuator(double from, double to, VectorSignal force, VectorSignal moment) {}

    public double length() {
        return centreline.length();
    }

    public Section section(double distance) {
        return profile.at(Math.min(distance, profile.length()));
    }

    public double pretwist(double distance) {
        double angle = twist.applyAsDouble(distance);
        return Double.isFinite(angle)
                ? angle
                : Require.finite("The pretwist at " + Numbers.brief(distance) + " m", angle);
    }

    /** Returns the turn from the untwisted axes to the section's. */
    Quaternion roll(Context now, double distance) {
        double half = pretwist(distance) / 2;
        return half == 0
                ? Quaternion.IDENTITY
                : new Quaternion(
                        now.constant(Math.cos(half)), new Vector3(now.constant(Math.sin(half)), Real.ZERO, Real.ZERO));
    }

    /** Returns what the stiffness factors do to one entry of a section's flexibility. */
    Real flexibilityFactor(Context now, int row, int column) {
        Real first = stiffnessFactor(now, row);
        return (row == column
                        ? first
                        : first.multiply(stiffnessFactor(now, column)).sqrt())
                .reciprocal();
    }

    private Real stiffnessFactor(Context now, int row) {
        Signal factor = stiffnessFactors.get(STRAINS.get(row));
        // The root of a negative factor is NaN, which the solvers report.
        return factor == null ? Real.ONE : factor.at(now).sqrt().square();
    }
}
