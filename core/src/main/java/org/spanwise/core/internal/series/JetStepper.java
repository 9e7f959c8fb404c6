package org.spanwise.core.internal.series;

import java.util.Arrays;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;

/**
 * Steps a flat array of Taylor coefficients by the eighth-order method of Dormand and Prince, with every coefficient in
 * the error norm (Hairer, Nørsett and Wanner, 1993). A step allocates nothing.
 */
public final class JetStepper {
    /** Writes the rates of all coefficients, given those coefficients followed by the time. */
    @FunctionalInterface
    public interface Field {
        void evaluate(double[] stateAndTime, double[] rates);
    }

    private static final int STAGES = 12;
    private static final DormandPrince853Integrator TABLEAU = new DormandPrince853Integrator(0, 1, 1, 1);
    private static final double[][] A = TABLEAU.getA();
    private static final double[] B = TABLEAU.getB();
    private static final double[] C = TABLEAU.getC();
    private static final double[] FIFTH_ORDER_ERROR = {
        0.01312004499419488,
        0,
        0,
        0,
        0,
        -1.2251564463762044,
        -0.4957589496572502,
        1.6643771824549864,
        -0.35032884874997366,
        0.3341791187130175,
        0.08192320648511571,
        -0.022355307863886294
    };
    private static final double[] THIRD_ORDER = {31.0 / 127, 0, 0, 0, 0, 0, 0, 0, 12675.0 / 17272, 0, 0, 3.0 / 136};

    private final Field field;
    private final int n;
    private final int perState;
    private final double relative;
    private final double[] absolute;
    private final double[] state;
    private final double[] trial;
    private final double[][] k;
    private double time;
    private double step;
    private int stepsLeft;
    private int worst;

    /** Takes the absolute tolerance of each of one state's coefficients. */
    public JetStepper(Field field, double time, double[] start, double relative, double[] absolute, int mostSteps) {
        this.field = field;
        this.time = time;
        this.relative = relative;
        this.absolute = absolute;
        n = start.length;
        perState = absolute.length;
        state = start.clone();
        trial = Arrays.copyOf(start, n + 1);
        trial[n] = time;
        k = new double[STAGES][n];
        stepsLeft = mostSteps;
        field.evaluate(trial, k[0]);
    }

    public double time() {
        return time;
    }

    public double[] state() {
        return state.clone();
    }

    /** Integrates to a time, earlier or later. Returns why it could not get there, or null. */
    public @Nullable String advanceTo(double end) {
        boolean rejected = false;
        while (time != end) {
            int bad = RateCalls.firstNonFinite(k[0]);
            if (bad >= 0) {
                return (bad % perState == 0 ? "" : "a derivative of ") + "the rate of state " + bad / perState + " is "
                        + k[0][bad] + ". Check the function's domain";
            }
            if (Interruption.isRequested()) {
                return "it was interrupted";
            }
            if (stepsLeft-- == 0) {
                return "it ran out of steps, which state " + worst / perState + " holds to " + Numbers.brief(step)
                        + ". Allow more, or use an implicit integrator if the equations are stiff";
            }
            double left = Math.abs(end - time);
            step = step == 0 ? firstStep(left) : step;
            boolean last = 1.01 * step >= left;
            double next = last ? end : time + Math.copySign(step, end - time);
            double size = Math.abs(next - time);
            double error = attempt(next - time);
            double growth = Double.isNaN(error) ? 0.2 : Math.max(0.2, Math.min(6, 0.85 * Math.pow(error, -0.125)));
            if (error <= 1) {
                time = next;
                trial[n] = time;
                System.arraycopy(trial, 0, state, 0, n);
                field.evaluate(trial, k[0]);
                step = Math.max(last ? step : 0, size * (rejected ? Math.min(growth, 1) : growth));
            } else {
                step = size * growth;
            }
            rejected = !(error <= 1);
            if (time != end && step < 4 * Math.ulp(time)) {
                return "the step fell to " + Numbers.brief(step) + " for state " + worst / perState
                        + ". The solution may be singular there";
            }
        }
        return null;
    }

    private double firstStep(double span) {
        double quickest = 1 / span;
        for (int i = 0; i < n; i++) {
            quickest = Math.max(quickest, Math.abs(k[0][i]) / (Math.abs(state[i]) + absolute[i % perState] / relative));
        }
        return Math.max(0.05 / quickest, 100 * Math.ulp(time));
    }

    /** Leaves the result of a step in {@code trial} and returns its error over the tolerance. */
    private double attempt(double h) {
        for (int stage = 1; stage < STAGES; stage++) {
            combine(A[stage - 1], stage, h);
            trial[n] = time + C[stage - 1] * h;
            field.evaluate(trial, k[stage]);
        }
        combine(B, STAGES, h);
        double fifth = 0;
        double third = 0;
        for (int i = 0; i < n; i++) {
            double fine = FIFTH_ORDER_ERROR[0] * k[0][i];
            double coarse = (B[0] - THIRD_ORDER[0]) * k[0][i];
            for (int stage = 5; stage < STAGES; stage++) {
                fine += FIFTH_ORDER_ERROR[stage] * k[stage][i];
                coarse += (B[stage] - THIRD_ORDER[stage]) * k[stage][i];
            }
            double weight = 1 / (absolute[i % perState] + relative * Math.max(Math.abs(state[i]), Math.abs(trial[i])));
            if (!Double.isFinite(trial[i])) {
                worst = i;
                return Double.NaN;
            }
            if (Math.abs(fine) * weight > fifth) {
                fifth = Math.abs(fine) * weight;
                worst = i;
            }
            third = Math.max(third, Math.abs(coarse) * weight);
        }
        return fifth == 0 ? 0 : Math.abs(h) * fifth * (fifth / Math.hypot(fifth, 0.1 * third));
    }

    private void combine(double[] weights, int stages, double h) {
        Arrays.fill(trial, 0);
        for (int stage = 0; stage < stages; stage++) {
            double weight = weights[stage];
            double[] rates = k[stage];
            if (weight == 0) {
                continue;
            }
            for (int i = 0; i < n; i++) {
                trial[i] += weight * rates[i];
            }
        }
        for (int i = 0; i < n; i++) {
            trial[i] = state[i] + h * trial[i];
        }
    }
}
