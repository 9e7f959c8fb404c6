package org.spanwise.control.estimation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.internal.descent.Box;
import org.spanwise.control.internal.descent.LinearFit;
import org.spanwise.control.internal.descent.Marquardt;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Lists;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Matrix;

/**
 * Estimated parameters with their uncertainty. The covariance is the linearised one, (JᵀWJ)⁻¹; where no standard
 * deviations were stated it is scaled by the variance of the residuals. Immutable.
 */
public final class Fit {
    private final List<String> names;
    private final double[] parameters;
    private final double[] residuals;
    private final List<double[]> iterates;
    private final double[] norms;
    private final Matrix covariance;
    private final int degreesOfFreedom;
    private final List<Integer> unidentified;
    private final List<String> warnings = new ArrayList<>();
    private final List<Caution> ofModel;

    Fit(Marquardt iteration, Box box, List<String> names, boolean weighted, List<Caution> ofModel) {
        this.ofModel = ofModel;
        LinearFit linear = iteration.linearization();
        this.names = names;
        parameters = iteration.unknowns();
        residuals = iteration.residuals();
        iterates = iteration.iterates();
        norms = iteration.norms();
        degreesOfFreedom = residuals.length - linear.rank();
        unidentified = linear.unidentified();
        double variance = Math.pow(norms[norms.length - 1], 2) / Math.max(1, degreesOfFreedom);
        covariance = linear.covariance().times(weighted ? 1 : variance);
        boolean unknowable = !weighted && degreesOfFreedom == 0;
        for (int i = 0; i < parameters.length; i++) {
            if (box.pins(i)) {
                continue;
            }
            double scale = Math.max(Math.abs(parameters[i]), Math.abs(iterates.get(0)[i]));
            if (unidentified.contains(i) || unknowable) {
                covariance.set(i, i, Double.POSITIVE_INFINITY);
            } else if (iterates.get(0)[i] != 0 && Math.sqrt(covariance.get(i, i)) > 3 * scale) {
                warnings.add(
                        "The data barely identify " + names.get(i) + ": its standard deviation far exceeds its value.");
            }
            if (box.touches(i, parameters[i])) {
                warnings.add("The estimate of " + names.get(i) + " is on its bound, which the covariance ignores.");
            }
        }
        if (!unidentified.isEmpty()) {
            warnings.add(
                    0,
                    "The data cannot identify "
                            + unidentified.stream().map(names::get).collect(Collectors.joining(", "))
                            + ": other values fit equally well.");
        }
        if (unknowable) {
            warnings.add("No residuals are left over to estimate the noise from; state their standard deviations.");
        } else if (weighted
                && degreesOfFreedom > 0
                && variance > 1.5 * Math.pow(1 + 3 / Math.sqrt(degreesOfFreedom), 2)) {
            warnings.add("The residuals are " + Numbers.digits(Math.sqrt(variance), 3)
                    + " times the stated noise: the model or the noise is wrong, or this is a local minimum.");
        }
    }

    /** Returns the estimate. */
    public double[] parameters() {
        return parameters.clone();
    }

    /** Returns the covariance. A parameter that the data cannot identify has infinite variance, a fixed one zero. */
    public DMatrixRMaj covariance() {
        return covariance.toEjml();
    }

    /** Returns the square roots of the covariance's diagonal. */
    public double[] standardDeviations() {
        return IntStream.range(0, parameters.length)
                .mapToDouble(i -> Math.sqrt(covariance.get(i, i)))
                .toArray();
    }

    /** Returns the final residuals, predicted less measured, each divided by its standard deviation if that was stated. */
    public double[] residuals() {
        return residuals.clone();
    }

    /** Returns the number of residuals less the number of independent parameters. */
    public int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** Returns the indices of the parameters that can change, alone or together, without changing the residuals. */
    public List<Integer> unidentified() {
        return unidentified;
    }

    /** Returns the reasons to doubt the estimate: unidentified parameters, active bounds, residuals above the noise. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the {@link #warnings()} as cautions, and then those of a model's run at the estimate. */
    public List<Caution> cautions() {
        return Lists.joined(warnings.stream().map(Fit::caution).toList(), ofModel);
    }

    private static Caution caution(String warning) {
        String fact = Character.toLowerCase(warning.charAt(0)) + warning.substring(1, warning.length() - 1);
        return Caution.of("fit", fact, "Do not rely on the covariance.");
    }

    /** Returns the number of steps taken. */
    public int iterations() {
        return norms.length - 1;
    }

    /** Returns the Euclidean norm of the residuals at the start and after each step. */
    public double[] residualNorms() {
        return norms.clone();
    }

    /** Returns the parameters after so many steps. */
    public double[] iterate(int step) {
        return iterates.get(Require.within("step", step, 0, iterations())).clone();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("Fit to " + residuals.length + " residuals in " + iterations()
                + " iterations, residual norm " + Numbers.brief(norms[iterations()]));
        double[] deviations = standardDeviations();
        for (int i = 0; i < parameters.length; i++) {
            text.append("\n  " + names.get(i) + " = " + Numbers.brief(parameters[i]) + " +/- "
                    + Numbers.digits(deviations[i], 2));
        }
        warnings.forEach(warning -> text.append("\n  ").append(warning));
        return text + Cautions.lines(ofModel);
    }
}
