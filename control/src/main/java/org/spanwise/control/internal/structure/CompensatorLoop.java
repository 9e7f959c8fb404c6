package org.spanwise.control.internal.structure;

import java.util.Arrays;
import java.util.List;
import org.spanwise.control.internal.system.Realization;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Vectors;

/** A compensator and any actuator dynamics, which take the midpoint rule together with the structure. */
public final class CompensatorLoop extends Loop {
    private final Drive drive;
    private final Response response;
    private final int cycle;

    /** A sampled compensator, as one matrix from its state and readings to its next state and commands. */
    private final Matrix sampler;

    // From the states and the inputs without control to the efforts, commands and mid-step states.
    private final Matrix whenOn;
    private final Matrix whenOff;

    private final double[] states;
    private final double[] sampledStates;
    private final double[] held;
    private final double[] readings;
    private final double[] couplings;
    private final double[] given;
    private final double[] found;
    private final double[] sample;
    private final double[] sampled;

    /**
     * Takes the actuators' forces, a row for each.
     *
     * @param stepsPerSample zero for a continuous compensator
     */
    public CompensatorLoop(
            Structure structure,
            Readout sensors,
            Matrix actuators,
            Drive drive,
            Realization compensator,
            int stepsPerSample) {
        super(structure, sensors, drive.byCommand().columns());
        this.drive = drive;
        cycle = stepsPerSample;
        response = Response.ofStep(structure, actuators, actuators.times(0));
        Realization silent = new Realization(
                compensator.a().times(0),
                compensator.b().times(0),
                compensator.c().times(0),
                compensator.d().times(0));
        Realization idle = cycle > 0 ? silent.states(0, 0) : silent;
        whenOff = midStep(drive.under(idle));
        whenOn = cycle > 0 ? whenOff : midStep(drive.under(compensator));
        sampler = compensator.a().beside(compensator.b()).above(compensator.c().beside(compensator.d()));
        states = new double[drive.decay().rows() + idle.order()];
        sampledStates = new double[cycle > 0 ? compensator.order() : 0];
        held = commands.clone();
        readings = noise.clone();
        couplings = new double[drive.decay().rows()];
        given = new double[whenOn.columns()];
        found = new double[whenOn.rows()];
        sample = new double[sampler.columns()];
        sampled = new double[sampler.rows()];
    }

    private Matrix midStep(Realization electronics) {
        int order = electronics.order();
        int efforts = response.v().rows();
        int inputs = electronics.b().columns();
        Matrix toStates = inverse(electronics.a().times(-structure.half).shifted(1))
                .times(Matrix.identity(order).beside(electronics.b().times(structure.half)));
        Matrix open = electronics
                .c()
                .times(toStates)
                .plus(Matrix.zero(electronics.c().rows(), order).beside(electronics.d()))
                .above(toStates);
        Matrix sensed = Matrix.zero(order + inputs, efforts)
                .put(order, 0, response.seenBy(sensors).above(response.seenBy(drive.coupling())));
        Matrix toEfforts = open.block(0, 0, efforts, order + inputs);
        Matrix closed = inverse(toEfforts.times(sensed).times(-1).shifted(1)).times(toEfforts);
        return open.plus(open.times(sensed).times(closed));
    }

    @Override
    public void step(long stepsOn, Partner partner) {
        if (cycle > 0 && stepsOn >= 0 && stepsOn % cycle == 0) {
            takeSample();
        }
        plant.begin();
        Vectors.add(sensors.read(plant.xHalf, plant.vHalf, readings), 1, noise, 0, noise.length);
        drive.coupling().read(plant.xHalf, plant.vHalf, couplings);
        append(held, given, append(couplings, given, append(readings, given, append(states, given, 0))));
        multiply(stepsOn >= 0 ? whenOn : whenOff, given, found);
        int efforts = response.v().rows();
        response.addVelocity(found, 0, efforts, plant.vHalf);
        plant.finish();
        System.arraycopy(found, efforts, commands, 0, commands.length);
        for (int i = 0; i < states.length; i++) {
            states[i] = 2 * found[efforts + commands.length + i] - states[i];
        }
    }

    private void takeSample() {
        measure(readings);
        append(readings, sample, append(sampledStates, sample, 0));
        multiply(sampler, sample, sampled);
        System.arraycopy(sampled, 0, sampledStates, 0, sampledStates.length);
        System.arraycopy(sampled, sampledStates.length, held, 0, held.length);
    }

    private static int append(double[] values, double[] target, int at) {
        System.arraycopy(values, 0, target, at, values.length);
        return at + values.length;
    }

    @Override
    public void measure(double[] into) {
        super.measure(into);
        for (int i = 0; i < into.length; i++) {
            into[i] += Vectors.dot(drive.toSensors().row(i), states);
        }
    }

    @Override
    public double[] internalStates() {
        double[] all = Arrays.copyOf(states, states.length + sampledStates.length);
        append(sampledStates, all, states.length);
        return all;
    }

    @Override
    public List<double[]> state() {
        return List.of(plant.x, plant.v, states, sampledStates);
    }

    @Override
    public int cycle() {
        return Math.max(cycle, 1);
    }
}
