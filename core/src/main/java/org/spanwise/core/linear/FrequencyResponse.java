package org.spanwise.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathUtils;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Require;

/** The steady response of each output to a unit sinusoid at each input, at a list of frequencies. */
public final class FrequencyResponse {
    private final double[] frequencies;
    private final List<Complex[][]> values;
    private final Names inputs;
    private final Names outputs;
    private final List<Caution> cautions;

    FrequencyResponse(
            double[] frequencies, List<Complex[][]> values, Names inputs, Names outputs, List<Caution> cautions) {
        this.frequencies = frequencies;
        this.values = values;
        this.inputs = inputs;
        this.outputs = outputs;
        this.cautions = cautions;
    }

    /** Returns a response that was computed or measured elsewhere: a matrix, by output and input, at each ω in rad/s. */
    public static FrequencyResponse of(
            double[] frequencies, List<Complex[][]> matrices, List<String> inputs, List<String> outputs) {
        Require.length("frequencies", Require.finite("frequencies", frequencies), matrices.size());
        List<Complex[][]> copies = new ArrayList<>();
        for (Complex[][] matrix : matrices) {
            if (matrix.length != outputs.size() || Arrays.stream(matrix).anyMatch(row -> row.length != inputs.size())) {
                throw new IllegalArgumentException(
                        "Matrix " + copies.size() + " must be " + outputs.size() + "×" + inputs.size());
            }
            copies.add(Arrays.stream(matrix).map(Complex[]::clone).toArray(Complex[][]::new));
        }
        return new FrequencyResponse(
                frequencies.clone(),
                copies,
                new Names("input", inputs, inputs.size()),
                new Names("output", outputs, outputs.size()),
                List.of());
    }

    /** Returns the frequencies in rad/s. */
    public double[] angularFrequencies() {
        return frequencies.clone();
    }

    /** Returns the transfer matrix, by output and then input, at the frequency with this index. */
    public Complex[][] matrix(int index) {
        return Arrays.stream(values.get(Require.within("index", index, 0, values.size() - 1)))
                .map(Complex[]::clone)
                .toArray(Complex[][]::new);
    }

    /** Returns the complex gain from an input to an output at each frequency. */
    public List<Complex> gain(String input, String output) {
        int column = inputs.place(input);
        int row = outputs.place(output);
        return values.stream().map(matrix -> matrix[row][column]).toList();
    }

    /** Returns the ratio of the amplitudes at each frequency. */
    public double[] magnitude(String input, String output) {
        return gain(input, output).stream().mapToDouble(Complex::norm).toArray();
    }

    /** Returns the lead of the output in radians, unwrapped so that neighbours differ by no more than π. */
    public double[] phase(String input, String output) {
        double[] phase =
                gain(input, output).stream().mapToDouble(Complex::getArgument).toArray();
        for (int k = 1; k < phase.length; k++) {
            phase[k] = MathUtils.normalizeAngle(phase[k], phase[k - 1]);
        }
        return phase;
    }

    /** Returns a copy with these cautions. */
    public FrequencyResponse cautions(List<Caution> cautions) {
        return new FrequencyResponse(frequencies, values, inputs, outputs, List.copyOf(cautions));
    }

    /** Returns the cautions of the model that gave it. */
    public List<Caution> cautions() {
        return cautions;
    }

    @Override
    public String toString() {
        return "Frequency response from " + inputs + " to " + outputs + " at " + frequencies.length + " frequencies"
                + Cautions.lines(cautions);
    }
}
