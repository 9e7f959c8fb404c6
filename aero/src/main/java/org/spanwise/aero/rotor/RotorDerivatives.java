package org.spanwise.aero.rotor;

import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * The derivatives of a rotor's {@link Performance}, with the inflow kept in balance. They are exact wherever no section
 * sits on a corner of its airfoil table. Immutable.
 */
public final class RotorDerivatives {
    private final double[][] byVariable;
    private final double rate;
    private final double torque;
    private final int stations;

    RotorDerivatives(double[][] byVariable, double rate, double torque) {
        for (double[] loads : byVariable) {
            for (double slope : loads) {
                if (!Double.isFinite(slope)) {
                    throw new SolverException("The rotor's loads have no finite derivative at this operating point");
                }
            }
        }
        this.byVariable = byVariable;
        this.rate = rate;
        this.torque = torque;
        stations = (byVariable.length - 4) / 2;
    }

    /** Returns the gradient of the thrust. */
    public Gradient thrust() {
        return force(Vector3D.PLUS_K);
    }

    /** Returns the gradient of the torque that the shaft supplies. */
    public Gradient torque() {
        return moment(Vector3D.MINUS_K);
    }

    /** Returns the gradient of the power that the shaft supplies. */
    public Gradient power() {
        double[] slopes = along(new Vector3D(0, 0, -rate), 3);
        slopes[2 * stations] += torque;
        return new Gradient(slopes, stations);
    }

    /** Returns the gradient of the hub force along a direction in the hub's axes. */
    public Gradient force(Vector3D direction) {
        return new Gradient(along(Require.direction("direction", direction), 0), stations);
    }

    /** Returns the gradient of the hub moment about a direction in the hub's axes. */
    public Gradient moment(Vector3D direction) {
        return new Gradient(along(Require.direction("direction", direction), 3), stations);
    }

    private double[] along(Vector3D v, int first) {
        double[] slopes = new double[byVariable.length];
        Arrays.setAll(
                slopes,
                i -> v.getX() * byVariable[i][first]
                        + v.getY() * byVariable[i][first + 1]
                        + v.getZ() * byVariable[i][first + 2]);
        return slopes;
    }

    @Override
    public String toString() {
        return "Derivatives of the hub loads at " + stations + " stations";
    }

    /** The derivatives of one load, in SI units and radians. */
    public static final class Gradient {
        private final double[] slopes;
        private final int stations;

        private Gradient(double[] slopes, int stations) {
            this.slopes = slopes;
            this.stations = stations;
        }

        /** Returns the derivative by the chord at each station, on all blades at once. */
        public double[] byChord() {
            return Arrays.copyOf(slopes, stations);
        }

        /** Returns the derivative by the nose-up twist at each station, on all blades at once. */
        public double[] byTwist() {
            return Arrays.copyOfRange(slopes, stations, 2 * stations);
        }

        /** Returns the derivative by collective pitch. */
        public double byCollective() {
            return Arrays.stream(slopes, stations, 2 * stations).sum();
        }

        /** Returns the derivative by the rate of rotation. */
        public double byRate() {
            return slopes[2 * stations];
        }

        /** Returns the derivative by a turbine's wind speed, which is minus that by climb speed. */
        public double byWind() {
            return slopes[2 * stations + 1];
        }

        /** Returns the derivative by the cosine part of the cyclic pitch. */
        public double byCyclicCosine() {
            return slopes[2 * stations + 2];
        }

        /** Returns the derivative by the sine part of the cyclic pitch. */
        public double byCyclicSine() {
            return slopes[2 * stations + 3];
        }

        @Override
        public String toString() {
            return "Gradient: " + Numbers.brief(byCollective()) + " by collective, " + Numbers.brief(byRate())
                    + " by rate, " + Numbers.brief(byWind()) + " by wind";
        }
    }
}
