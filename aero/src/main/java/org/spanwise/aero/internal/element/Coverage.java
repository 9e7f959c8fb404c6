package org.spanwise.aero.internal.element;

import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spanwise.aero.airfoil.Airfoil;

/**
 * The flows that an airfoil covers. They are found by asking it, so that a user's airfoil has limits as ours do. Each is
 * taken to be one interval. Angles are in radians.
 *
 * @param highestMach at most 1, since no section here is supersonic
 */
public record Coverage(Interval angles, double highestMach, Interval reynolds) {
    private static final double DEGREE = Math.PI / 180;
    private static final double HIGHEST_REYNOLDS = 1e12;
    private static final int HALVINGS = 52;

    // Lift has peaked once it has fallen by more than the scatter of measurements.
    private static final double LOSS_OF_LIFT = 0.03;
    private static final int LATEST_STALL_DEGREES = 45;

    /** The numbers from one to another. */
    public record Interval(double least, double most) {}

    public static Coverage of(Airfoil airfoil) {
        double angle = IntStream.rangeClosed(0, 360)
                .mapToDouble(k -> (k % 2 == 0 ? k : -k - 1) * DEGREE / 2)
                .filter(candidate -> airfoil.covers(candidate, 0))
                .findFirst()
                .orElse(Double.NaN);
        Interval anyReynolds = new Interval(0, Double.POSITIVE_INFINITY);
        if (Double.isNaN(angle)) {
            return new Coverage(new Interval(-Math.PI, Math.PI), 1, anyReynolds);
        }
        DoublePredicate byAngle = candidate -> airfoil.covers(candidate, 0);
        DoublePredicate byReynolds = number -> airfoil.covers(angle, 0, number);
        Interval reynolds = DoubleStream.iterate(1, number -> number < HIGHEST_REYNOLDS, number -> 2 * number)
                .filter(byReynolds)
                .mapToObj(inside -> new Interval(
                        edge(byReynolds, inside, 0),
                        byReynolds.test(HIGHEST_REYNOLDS)
                                ? Double.POSITIVE_INFINITY
                                : edge(byReynolds, inside, HIGHEST_REYNOLDS)))
                .findFirst()
                .orElse(anyReynolds);
        return new Coverage(
                new Interval(edge(byAngle, angle, -Math.PI), edge(byAngle, angle, Math.PI)),
                edge(mach -> airfoil.covers(angle, mach), 0, 1),
                reynolds);
    }

    /** Returns how far towards a bound a test still holds. */
    private static double edge(DoublePredicate holds, double start, double bound) {
        if (holds.test(bound)) {
            return bound;
        }
        double inside = start;
        double outside = bound;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (inside + outside) / 2;
            if (holds.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    public boolean limitsReynolds() {
        return reynolds.least > 0 || Double.isFinite(reynolds.most);
    }

    /** Returns the angles between the two peaks of lift, to a degree. A section that gives no lift never stalls. */
    public Interval attached(Airfoil airfoil) {
        return new Interval(stall(airfoil, -1), stall(airfoil, 1));
    }

    private double stall(Airfoil airfoil, int side) {
        double number = Math.max(reynolds.least, Math.min(reynolds.most, HIGHEST_REYNOLDS));
        double peak = side * airfoil.at(0, 0, number).lift().value();
        int at = 0;
        for (int degrees = 1; degrees <= LATEST_STALL_DEGREES; degrees++) {
            double lift =
                    side * airfoil.at(side * degrees * DEGREE, 0, number).lift().value();
            if (lift > peak) {
                peak = lift;
                at = degrees;
            } else if (at > 0 && lift < peak - LOSS_OF_LIFT * Math.abs(peak)) {
                break;
            }
        }
        return side * (at == 0 ? Math.PI : at * DEGREE);
    }
}
