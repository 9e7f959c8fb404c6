package org.spanwise.control.internal.structure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.dense.Lu;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** A structure with its sensors, advanced step by step. Subclasses add a controller. */
public class Loop {
    public final Motion plant;
    public final double[] commands;

    /** The errors of the sensors in this step. */
    public final double[] noise;

    final Structure structure;
    final Readout sensors;

    public Loop(Structure structure, Readout sensors, int commands) {
        this.structure = structure;
        this.sensors = sensors;
        this.commands = new double[commands];
        plant = new Motion(structure);
        noise = new double[sensors.count()];
    }

    /**
     * Takes one step under the loads that have been set.
     *
     * @param stepsOn how many steps ago the controller was switched on: negative while it is off
     */
    public void step(long stepsOn, Partner partner) {
        plant.begin();
        plant.finish();
    }

    /** Returns the estimate, if there is one. */
    public @Nullable Motion estimate() {
        return null;
    }

    /** Returns the innovations of the last step, if there is an estimator. */
    public double[] innovations() {
        return new double[0];
    }

    /** Returns the states of any piezoelectric actuators, followed by those of any compensator. */
    public double[] internalStates() {
        return new double[0];
    }

    /** Writes what the sensors read now. */
    public void measure(double[] into) {
        Vectors.add(sensors.read(plant.x, plant.v, into), 1, noise, 0, into.length);
    }

    /** Returns every array that carries the loop from one cycle to the next. */
    public List<double[]> state() {
        return List.of(plant.x, plant.v);
    }

    /** Returns the number of steps after which the loop repeats itself. */
    public int cycle() {
        return 1;
    }

    /** Inverts the small matrix that couples the commands of one step. */
    static Matrix inverse(Matrix coupling) {
        Matrix inverse = Lu.of(coupling).inverse();
        if (!inverse.isFinite()) {
            throw new SolverException(
                    "The equations that couple the controller to a step are singular. Try a shorter step.");
        }
        return inverse;
    }

    static void multiply(Matrix matrix, double[] vector, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = Vectors.dot(matrix.row(i), vector);
        }
    }
}
