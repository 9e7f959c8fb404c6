package org.spanwise.aero.strip;

import java.util.List;

/**
 * Theodorsen's function as 1 − Σ weight·s/(s + pole), with s in semichords travelled. The weights sum to ½, so both
 * limits are exact; otherwise they minimise the relative error at reduced frequencies from 0.002 to 5.
 */
record Lags(List<Double> weights, List<Double> poles) {
    static Lags of(int states) {
        return switch (states) {
            case 0 -> new Lags(List.of(), List.of());
            case 2 -> new Lags(List.of(0.21082, 0.28918), List.of(0.059425, 0.346642));
            case 3 -> new Lags(List.of(0.06311, 0.27995, 0.15694), List.of(0.019449, 0.134855, 0.516783));
            case 4 ->
                new Lags(List.of(0.02138, 0.12486, 0.26637, 0.08739), List.of(0.00709, 0.056024, 0.207671, 0.69093));
            default -> throw new IllegalArgumentException("states must be 0, 2, 3 or 4, but is " + states);
        };
    }
}
