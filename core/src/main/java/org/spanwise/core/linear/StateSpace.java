package org.spanwise.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Lapack;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Matrices;

/**
 * A linear time-invariant model: ẋ = A x + B u and y = C x + D u. With a {@linkplain #sampleTime(double) sample time}
 * the first equation gives the next state instead of its rate. Inputs, outputs and states are named u1, y1, x1 and so
 * on until they are given names. Immutable.
 */
public final class StateSpace {
    private final DMatrixRMaj a;
    private final DMatrixRMaj b;
    private final DMatrixRMaj c;
    private final DMatrixRMaj d;
    private final Names inputs;
    private final Names outputs;
    private final Names states;
    private final double sampleTime;
    private final List<Caution> cautions;

    private StateSpace(
            List<DMatrixRMaj> matrices,
            Names inputs,
            Names outputs,
            Names states,
            double sampleTime,
            List<Caution> cautions) {
        a = matrices.get(0);
        b = matrices.get(1);
        c = matrices.get(2);
        d = matrices.get(3);
        this.inputs = inputs;
        this.outputs = outputs;
        this.states = states;
        this.sampleTime = sampleTime;
        this.cautions = cautions;
    }

    /** Returns a continuous model whose outputs are its states. */
    public static StateSpace of(DMatrixRMaj a, DMatrixRMaj b) {
        return of(a, b, CommonOps_DDRM.identity(a.numRows));
    }

    /** Returns a continuous model with D = 0. */
    public static StateSpace of(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
        return of(a, b, c, new DMatrixRMaj(c.numRows, b.numCols));
    }

    /** Returns a continuous model. */
    public static StateSpace of(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
        int order = a.numRows;
        return new StateSpace(
                List.of(
                        Matrices.checked("A", a, order, order),
                        Matrices.checked("B", b, order, b.numCols),
                        Matrices.checked("C", c, c.numRows, order),
                        Matrices.checked("D", d, c.numRows, b.numCols)),
                Names.numbered("input", "u", b.numCols),
                Names.numbered("output", "y", c.numRows),
                Names.numbered("state", "x", order),
                0,
                List.of());
    }

    /** Returns the same matrices as a discrete model with this period in seconds. It does not discretise them. */
    public StateSpace sampleTime(double period) {
        return new StateSpace(
                List.of(a, b, c, d), inputs, outputs, states, Require.positive("sample time", period), cautions);
    }

    /** Returns the sample period in seconds, or zero for a continuous model. */
    public double sampleTime() {
        return sampleTime;
    }

    /** Returns whether the model has a sample time. */
    public boolean isDiscrete() {
        return sampleTime > 0;
    }

    /** Returns a copy with these names for its inputs. */
    public StateSpace inputs(List<String> names) {
        return new StateSpace(
                List.of(a, b, c, d), new Names("input", names, b.numCols), outputs, states, sampleTime, cautions);
    }

    /** Returns the names of the inputs. */
    public List<String> inputs() {
        return inputs.list();
    }

    /** Returns a copy with these names for its outputs. */
    public StateSpace outputs(List<String> names) {
        return new StateSpace(
                List.of(a, b, c, d), inputs, new Names("output", names, c.numRows), states, sampleTime, cautions);
    }

    /** Returns the names of the outputs. */
    public List<String> outputs() {
        return outputs.list();
    }

    /** Returns a copy with these names for its states. */
    public StateSpace states(List<String> names) {
        return new StateSpace(
                List.of(a, b, c, d), inputs, outputs, new Names("state", names, order()), sampleTime, cautions);
    }

    /** Returns the names of the states. */
    public List<String> states() {
        return states.list();
    }

    /** Returns a copy with these cautions, such as those of the model from which you derived it. */
    public StateSpace cautions(List<Caution> cautions) {
        return new StateSpace(List.of(a, b, c, d), inputs, outputs, states, sampleTime, List.copyOf(cautions));
    }

    /** Returns the cautions of the state about which it was linearised. Whatever is derived from it keeps them. */
    public List<Caution> cautions() {
        return cautions;
    }

    /** Returns the model from these inputs alone, in this order. */
    public StateSpace from(String... names) {
        int[] kept = Arrays.stream(names).mapToInt(inputs::place).toArray();
        List<DMatrixRMaj> matrices = List.of(a, Matrices.columns(b, kept), c, Matrices.columns(d, kept));
        return new StateSpace(
                matrices, new Names("input", List.of(names), kept.length), outputs, states, sampleTime, cautions);
    }

    /** Returns the model from these inputs alone, in this order. */
    public StateSpace from(List<String> names) {
        return from(names.toArray(String[]::new));
    }

    /** Returns the model to these outputs alone, in this order. */
    public StateSpace to(String... names) {
        int[] kept = Arrays.stream(names).mapToInt(outputs::place).toArray();
        List<DMatrixRMaj> matrices = List.of(a, b, Matrices.rows(c, kept), Matrices.rows(d, kept));
        return new StateSpace(
                matrices, inputs, new Names("output", List.of(names), kept.length), states, sampleTime, cautions);
    }

    /** Returns the model to these outputs alone, in this order. */
    public StateSpace to(List<String> names) {
        return to(names.toArray(String[]::new));
    }

    /** Returns the number of states. */
    public int order() {
        return a.numRows;
    }

    /** Returns the state matrix. */
    public DMatrixRMaj a() {
        return a.copy();
    }

    /** Returns the input matrix. */
    public DMatrixRMaj b() {
        return b.copy();
    }

    /** Returns the output matrix. */
    public DMatrixRMaj c() {
        return c.copy();
    }

    /** Returns the feedthrough matrix. */
    public DMatrixRMaj d() {
        return d.copy();
    }

    /** Returns every eigenvalue of A by ascending magnitude, the upper of each conjugate pair first. */
    public List<Complex> poles() {
        return Arrays.stream(Lapack.eigenvalues(Matrix.of(a)))
                .sorted(Comparator.comparingDouble(Complex::norm).thenComparingDouble(pole -> -pole.getImaginary()))
                .toList();
    }

    /** Returns whether every motion decays. A pole within rounding of the stability boundary does not count as stable. */
    public boolean isStable() {
        List<Complex> poles = poles();
        double margin = 1e-14 * poles.stream().mapToDouble(Complex::norm).max().orElse(0);
        return poles.stream().allMatch(pole -> (isDiscrete() ? pole.norm() - 1 : pole.getReal()) < -margin);
    }

    /**
     * Returns C (sI − A)⁻¹ B + D at s = iω, or at s = exp(iωT) for a discrete model.
     *
     * @param frequencies ω in rad/s
     * @throws SolverException if one falls exactly on a pole
     */
    public FrequencyResponse frequencyResponse(double... frequencies) {
        TransferMatrix transfer = new TransferMatrix(a, b, c, d);
        List<Complex[][]> values = new ArrayList<>();
        for (double frequency : Require.finite("frequencies", frequencies)) {
            Complex point = new Complex(0, frequency);
            Complex[][] value =
                    transfer.at(isDiscrete() ? point.multiply(sampleTime).exp() : point);
            boolean interrupted = Interruption.isRequested();
            if (value == null || interrupted) {
                throw new SolverException(
                        "The frequency response " + (interrupted ? "was interrupted" : "meets a pole") + " at "
                                + Numbers.brief(frequency) + " rad/s",
                        new FrequencyResponse(
                                Arrays.copyOf(frequencies, values.size()), values, inputs, outputs, cautions));
            }
            values.add(value);
        }
        return new FrequencyResponse(frequencies.clone(), values, inputs, outputs, cautions);
    }

    @Override
    public String toString() {
        String time = isDiscrete() ? "sampled every " + Numbers.brief(sampleTime) + " s" : "continuous";
        return "State-space model of order " + order() + ", " + time + ", from " + inputs + " to " + outputs
                + Cautions.lines(cautions);
    }
}
