package org.spanwise.aero.airfoil;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.spanwise.autodiff.Real;
import org.spanwise.autodiff.Table;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/** Polars on a grid of Mach and Reynolds numbers. They are resampled at all their angles, which loses nothing. */
final class PolarGrid implements Airfoil {
    private static final int MOST_POINTS = 2_000_000;
    private static final double REYNOLDS_MARGIN = 2;

    private final List<Polar> polars;
    private final double[] machs;
    private final double[] reynolds;
    private final Table[] columns = new Table[3];

    PolarGrid(List<Polar> given) {
        Require.atLeast("the number of polars", given.size(), 1);
        polars = given.stream()
                .sorted(Comparator.<Polar>comparingDouble(Polar::mach).thenComparingDouble(Polar::reynolds))
                .toList();
        machs = distinct(polars.stream().mapToDouble(Polar::mach));
        reynolds = distinct(polars.stream().mapToDouble(Polar::reynolds));
        for (int i = 1; i < polars.size(); i++) {
            Polar polar = polars.get(i);
            if (polar.mach() == polars.get(i - 1).mach()
                    && polar.reynolds() == polars.get(i - 1).reynolds()) {
                throw new IllegalArgumentException("Two polars are both at Mach " + Numbers.brief(polar.mach())
                        + " and Reynolds number " + Numbers.brief(polar.reynolds()));
            }
        }
        if ((long) machs.length * reynolds.length != polars.size()) {
            throw new IllegalArgumentException("The " + polars.size() + " polars do not fill their grid of "
                    + machs.length + " Mach and " + reynolds.length + " Reynolds numbers");
        }
        double[] angles = distinct(polars.stream().flatMapToDouble(polar -> Arrays.stream(polar.knots())));
        if ((long) angles.length * polars.size() > MOST_POINTS) {
            throw new IllegalArgumentException(polars.size() + " polars at " + angles.length
                    + " different angles are more than the limit of " + MOST_POINTS + " points");
        }
        for (int column = 0; column < columns.length; column++) {
            double[] values = new double[angles.length * polars.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = polars.get(i / angles.length).coefficient(column, angles[i % angles.length]);
            }
            columns[column] = Table.grid(new double[][] {machs, reynolds, angles}, values);
        }
    }

    private static double[] distinct(DoubleStream values) {
        return values.map(value -> value + 0.0).sorted().distinct().toArray();
    }

    @Override
    public Coefficients at(Real angle, Real mach, Real reynolds) {
        Real[] point = {mach, reynolds, angle};
        return new Coefficients(columns[0].at(point), columns[1].at(point), columns[2].at(point));
    }

    @Override
    public boolean covers(double angle, double mach) {
        boolean covered = machs.length == 1 || mach <= machs[machs.length - 1];
        for (Polar polar : polars) {
            covered &= polar.covers(angle, mach);
        }
        return covered;
    }

    @Override
    public boolean covers(double angle, double mach, double number) {
        return covers(angle, mach)
                && (reynolds.length == 1
                        || (number >= reynolds[0] / REYNOLDS_MARGIN
                                && number <= reynolds[reynolds.length - 1] * REYNOLDS_MARGIN));
    }

    @Override
    public String toString() {
        return "Airfoil of " + polars.size() + " polars at " + machs.length + " Mach numbers";
    }
}
