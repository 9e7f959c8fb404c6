package org.spanwise.control.internal.structure;

import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.dense.Matrix;

/**
 * What stands between commands u and the actuators' efforts: the states a of ȧ = −Θ·a + Ba·u − w, where w is read from
 * the motion, and whose values add Ha·a to the sensors. Without states, the efforts are the commands.
 */
public record Drive(Matrix decay, Matrix byCommand, Readout coupling, Matrix toSensors) {
    /** Returns actuators that do at once what they are told. */
    public static Drive direct(int commands, int sensors, int freedoms) {
        Matrix none = Matrix.zero(0, freedoms);
        return new Drive(Matrix.zero(0, 0), Matrix.zero(0, commands), new Readout(none, none), Matrix.zero(sensors, 0));
    }

    /**
     * Returns the drive under a continuous compensator. The states are a and the compensator's. The inputs are the
     * sensors' readings of the motion, w and any held commands. The outputs are the efforts and the commands.
     */
    Realization under(Realization compensator) {
        int states = decay.rows();
        int commands = byCommand.columns();
        int order = states + compensator.order();
        Matrix commandByState = compensator.d().times(toSensors).beside(compensator.c());
        Matrix commandByInput =
                compensator.d().beside(Matrix.zero(commands, states)).beside(Matrix.identity(commands));
        Matrix driven = byCommand.above(Matrix.zero(compensator.order(), commands));
        Matrix a = decay.times(-1)
                .diagonalWith(compensator.a())
                .put(states, 0, compensator.b().times(toSensors));
        Matrix b = Matrix.zero(order, commandByInput.columns())
                .put(0, toSensors.rows(), Matrix.identity(states).times(-1))
                .put(states, 0, compensator.b());
        Matrix effortByState =
                states == 0 ? commandByState : Matrix.identity(order).block(0, 0, states, order);
        Matrix effortByInput = states == 0 ? commandByInput : Matrix.zero(states, b.columns());
        return new Realization(
                a.plus(driven.times(commandByState)),
                b.plus(driven.times(commandByInput)),
                effortByState.above(commandByState),
                effortByInput.above(commandByInput));
    }
}
