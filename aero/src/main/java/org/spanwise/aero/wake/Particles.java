package org.spanwise.aero.wake;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.aero.internal.multipole.VortexField;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * Vortex particles at one instant, and the flow that they induce. All have the same core, of the high-order algebraic
 * kind of Winckelmans and Leonard (1993). Immutable.
 */
public final class Particles {
    private final double[] positions;
    private final double[] strengths;
    private final double core;
    private final double tolerance;
    private final int threads;

    Particles(double[] positions, double[] strengths, double core, double tolerance, int threads) {
        this.positions = positions;
        this.strengths = strengths;
        this.core = core;
        this.tolerance = tolerance;
        this.threads = threads;
    }

    /** Returns particles with positions in m, strengths (vorticity times volume) in m³/s, and a core radius in m. */
    public static Particles of(List<Vector3D> positions, List<Vector3D> strengths, double core) {
        Require.within("the number of strengths", strengths.size(), positions.size(), positions.size());
        return new Particles(
                flat("positions", positions),
                flat("strengths", strengths),
                Require.within("core", core, 1e-30, 1e30),
                1e-3,
                1);
    }

    /**
     * Sets the error that the fast far field aims at, as a root mean square relative to that of the velocities. The
     * default is 1e-3. Zero sums every pair directly.
     */
    public Particles tolerance(double tolerance) {
        return new Particles(positions, strengths, core, checkedTolerance(tolerance), threads);
    }

    /** Sets the number of threads, which does not change the result. */
    public Particles threads(int count) {
        return new Particles(positions, strengths, core, tolerance, Require.within("count", count, 1, 1024));
    }

    /** Returns the number of particles. */
    public int count() {
        return positions.length / 3;
    }

    /** Returns the positions, m. */
    public List<Vector3D> positions() {
        return vectors(positions);
    }

    /** Returns the strengths, m³/s. */
    public List<Vector3D> strengths() {
        return vectors(strengths);
    }

    /** Returns the induced velocity at each point, m/s, in a time that grows about as particles plus points. */
    public List<Vector3D> velocityAt(List<Vector3D> points) {
        return vectors(VortexField.at(flat("points", points), positions, strengths, count(), core, tolerance, threads));
    }

    static double checkedTolerance(double tolerance) {
        return tolerance == 0 ? 0 : Require.within("tolerance", tolerance, 1e-6, 1e-2);
    }

    private static double[] flat(String name, List<Vector3D> vectors) {
        double[] flat = new double[3 * vectors.size()];
        int at = 0;
        for (Vector3D vector : vectors) {
            flat[at++] = vector.getX();
            flat[at++] = vector.getY();
            flat[at++] = vector.getZ();
        }
        return Require.finite("the components of " + name, flat);
    }

    private static List<Vector3D> vectors(double[] flat) {
        return IntStream.range(0, flat.length / 3)
                .mapToObj(i -> new Vector3D(flat[3 * i], flat[3 * i + 1], flat[3 * i + 2]))
                .toList();
    }

    @Override
    public String toString() {
        return count() + " vortex particles of core " + Numbers.brief(core) + " m";
    }
}
