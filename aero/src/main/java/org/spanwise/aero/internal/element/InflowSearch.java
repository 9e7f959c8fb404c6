package org.spanwise.aero.internal.element;

/**
 * Finds the inflow angle of one annulus after another, as a root of its residual. It walks from the undisturbed angle
 * in short steps until the residual changes sign, so of several roots it finds one with the least induction; then it
 * closes in by inverse quadratic interpolation, with bisection as a safeguard, much as Brent (1973) does. It serves one
 * thread.
 */
public final class InflowSearch {
    private static final double LONGEST_STRIDE = 0.15;
    private static final double TOLERANCE = 1e-13;
    private static final int MOST_EVALUATIONS = 300;

    private final double[] scratch = new double[1];
    private int evaluations;

    /** Returns the number of residuals evaluated so far. */
    public int evaluations() {
        return evaluations;
    }

    /** Returns the root, or NaN if the residual is not finite or jumps across zero. */
    public double solve(Annulus annulus, double[] in, double undisturbed) {
        int limit = evaluations + MOST_EVALUATIONS;
        double older = Double.NaN;
        double olderResidual = Double.NaN;
        double previous = undisturbed;
        double previousResidual = residual(annulus, in, previous, undisturbed);
        if (Math.abs(previousResidual) <= TOLERANCE) {
            return previous;
        }
        double direction = -Math.signum(previousResidual);
        double near = previous;
        double far = Double.NaN;
        double stride = LONGEST_STRIDE * Math.max(1, Math.abs(undisturbed) / Math.PI);
        double angle = previous + direction * Math.min(stride / 2, Math.abs(previousResidual) / 2);
        double lastStep = Double.POSITIVE_INFINITY;
        while (evaluations < limit) {
            double residual = residual(annulus, in, angle, undisturbed);
            if (!Double.isFinite(residual)) {
                break;
            }
            if (Math.abs(residual) <= TOLERANCE) {
                return angle;
            }
            if (residual * direction < 0) {
                near = angle;
            } else {
                far = angle;
            }
            double step = interpolate(older, olderResidual, previous, previousResidual, angle, residual);
            double taken = Math.abs(angle - previous);
            if (Double.isNaN(far)) {
                boolean ahead = step * direction > 0;
                step = direction * Math.min(stride, ahead ? Math.abs(step) : 4 * taken);
            } else if (!((angle + step - near) * (angle + step - far) <= 0) || Math.abs(step) > lastStep / 2) {
                step = (near + far) / 2 - angle;
            }
            if (Math.abs(step) <= TOLERANCE) {
                // Where the load vanishes in hover the residual is a square root, so it may still be well above
                // rounding.
                return Math.abs(residual) < 1e-5 ? angle + step : Double.NaN;
            }
            lastStep = Double.isNaN(far) ? lastStep : taken;
            older = previous;
            olderResidual = previousResidual;
            previous = angle;
            previousResidual = residual;
            angle += step;
        }
        return Double.NaN;
    }

    /** Returns the step from the last point to the root of the parabola, or line, that gives angle by residual. */
    private static double interpolate(double x0, double f0, double x1, double f1, double x2, double f2) {
        double slope = (x2 - x1) / (f2 - f1);
        double bend = (slope - (x1 - x0) / (f1 - f0)) / (f2 - f0) * f1;
        return -f2 * (Math.abs(bend) < Math.abs(slope) ? slope - bend : slope);
    }

    private double residual(Annulus annulus, double[] in, double angle, double undisturbed) {
        evaluations++;
        return annulus.undisturbedAngle(angle, in, scratch) - undisturbed;
    }
}
