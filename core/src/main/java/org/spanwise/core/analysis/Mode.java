package org.spanwise.core.analysis;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.steady.FrozenEquations;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/**
 * One free motion about a steady state: each signal departs from its steady value by the real part of shape × exp(λt).
 * The shape is scaled so that the position which moves most, relative to {@linkplain Unknown#scale its own scale}, moves by that scale with zero phase.
 */
public final class Mode {
    /** A position that moves by less than this fraction of its scale, when another unknown moves by its own, is still. */
    private static final double STILL = 1e-12;

    private final Snapshot centre;
    private final Complex eigenvalue;

    // The shape over the slots of the unknowns and their rates.
    private final double[] real;
    private final double[] imaginary;

    /** The solvers' scales of the unknowns. */
    final double[] scales;

    final double timeScale;

    Mode(Snapshot centre, FrozenEquations equations, Eigenpair pair) {
        this.centre = centre;
        eigenvalue = pair.value();
        int size = equations.size;
        scales = equations.pencil.scales;
        timeScale = equations.pencil.timeScale();
        real = new double[2 * size];
        imaginary = new double[2 * size];
        double[] re = pair.real();
        double[] im = pair.imaginary();
        int lead = leadingUnknown(equations, re, im);
        Complex factor = new Complex(re[lead], im[lead]).reciprocal().multiply(equations.nominalScale(lead));
        for (int unknown = 0; unknown < size; unknown++) {
            Complex amplitude = new Complex(re[unknown], im[unknown]).multiply(factor);
            put(size + unknown, amplitude.multiply(eigenvalue));
            put(equations.slot(unknown), amplitude);
        }
    }

    private void put(int slot, Complex amplitude) {
        real[slot] = amplitude.getReal();
        imaginary[slot] = amplitude.getImaginary();
    }

    private static int leadingUnknown(FrozenEquations equations, double[] re, double[] im) {
        int lead = 0;
        double largest = 0;
        boolean leadMoves = false;
        for (int unknown = 0; unknown < re.length; unknown++) {
            // Other kinds lead only where no position moves.
            boolean moves = equations.kind(unknown) == Unknown.Kind.POSITION
                    && Math.hypot(re[unknown], im[unknown]) > STILL * equations.pencil.scales[unknown];
            double size = Math.hypot(re[unknown], im[unknown]) / equations.nominalScale(unknown);
            if (moves == leadMoves ? size > largest : moves) {
                largest = size;
                lead = unknown;
                leadMoves = moves;
            }
        }
        return lead;
    }

    /** Returns one part of the shape, over the slots of the unknowns and then their rates. */
    double[] slots(boolean imaginaryPart) {
        return (imaginaryPart ? imaginary : real).clone();
    }

    /** Returns the steady state that the mode moves about. */
    public State steadyState() {
        return centre;
    }

    /** Returns λ, 1/s. The motion grows if its real part is positive. */
    public Complex eigenvalue() {
        return eigenvalue;
    }

    /** Returns the natural frequency |λ|, rad/s. */
    public double angularFrequency() {
        return eigenvalue.norm();
    }

    /** Returns the natural frequency |λ|/2π, Hz. */
    public double frequency() {
        return angularFrequency() / (2 * Math.PI);
    }

    /** Returns the fraction of critical damping, −Re λ/|λ|; zero for a rigid mode. */
    public double dampingRatio() {
        return angularFrequency() == 0 ? 0 : -eigenvalue.getReal() / angularFrequency();
    }

    /** Returns the complex amplitude of a signal. */
    public Complex shape(Signal signal) {
        return shape(List.of(signal))[0];
    }

    /** Returns the complex amplitudes of signals. */
    public Complex[] shape(List<? extends Signal> signals) {
        Complex[] shape = new Complex[signals.size()];
        Arrays.fill(shape, Complex.ZERO);
        centre.model()
                .compile(signals)
                .function()
                .linearize(centre.slots())
                .forEachDerivative((signal, slot, slope) -> {
                    if (slot < real.length) {
                        if (!Double.isFinite(slope)) {
                            throw new SolverException("Signal " + signal + " has no derivative in the steady state");
                        }
                        shape[signal] = shape[signal].add(new Complex(real[slot], imaginary[slot]).multiply(slope));
                    }
                });
        return shape;
    }

    /** Returns the steady state plus a multiple of the shape at a phase in radians, for drawing or a small disturbance. */
    public State displaced(double amplitude, double phase) {
        double inPhase = Require.finite("amplitude", amplitude) * Math.cos(Require.finite("phase", phase));
        double inQuadrature = amplitude * Math.sin(phase);
        double[] slots = centre.slots();
        for (int slot = 0; slot < real.length; slot++) {
            slots[slot] += inPhase * real[slot] - inQuadrature * imaginary[slot];
        }
        return Snapshot.of(centre.model(), slots);
    }

    /** Returns the cautions of the steady state. */
    public List<Caution> cautions() {
        return centre.cautions();
    }

    @Override
    public String toString() {
        return summary() + Cautions.lines(cautions());
    }

    String summary() {
        return Numbers.brief(frequency()) + " Hz, damping ratio "
                + Numbers.brief(Math.rint(dampingRatio() * 1e6) / 1e6);
    }
}
