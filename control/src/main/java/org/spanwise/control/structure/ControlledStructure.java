package org.spanwise.control.structure;

import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.internal.structure.Readout;
import org.spanwise.control.internal.structure.Structure;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.dense.Arguments;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.internal.symmetric.SparseLdl;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;

/**
 * A linear structure with actuators and sensors: M·q̈ + D·q̇ + K·q = f + B·u and z = Hd·q + Hv·q̇. Actuators and sensors
 * are counted from zero in the order they are added. A pattern has an entry for each freedom. Immutable.
 */
public final class ControlledStructure {
    /** Dense first-order models grow as the square of the size, and their poles as the cube. */
    static final int MOST_DENSE_FREEDOMS = 1500;

    private final SecondOrderSystem system;

    // A row for each actuator or sensor.
    final Matrix actuators;
    final Matrix byDisplacement;
    final Matrix byRate;

    private ControlledStructure(SecondOrderSystem system, Matrix actuators, Matrix byDisplacement, Matrix byRate) {
        this.system = system;
        this.actuators = actuators;
        this.byDisplacement = byDisplacement;
        this.byRate = byRate;
    }

    /** Returns a structure with no actuators or sensors yet. */
    public static ControlledStructure of(SecondOrderSystem system) {
        Matrix none = Matrix.zero(0, system.size());
        return new ControlledStructure(system, none, none, none);
    }

    /** Adds a force or moment on one freedom. */
    public ControlledStructure actuator(String freedom) {
        return actuator(unit(freedom));
    }

    /** Adds an actuator with this pattern of forces for a unit command. */
    public ControlledStructure actuator(double[] pattern) {
        return actuators(column(pattern));
    }

    /** Adds an actuator for each column of B. */
    public ControlledStructure actuators(DMatrixRMaj b) {
        Matrix added = Arguments.shaped("B", b, system.size(), b.numCols).transpose();
        return new ControlledStructure(system, actuators.above(added), byDisplacement, byRate);
    }

    /** Adds a sensor of one displacement or rotation. */
    public ControlledStructure displacementSensor(String freedom) {
        return displacementSensor(unit(freedom));
    }

    /** Adds a sensor of a weighted sum of displacements. */
    public ControlledStructure displacementSensor(double[] pattern) {
        return sensors(row(pattern), new DMatrixRMaj(1, system.size()));
    }

    /** Adds a sensor of one velocity. */
    public ControlledStructure rateSensor(String freedom) {
        return rateSensor(unit(freedom));
    }

    /** Adds a sensor of a weighted sum of velocities. */
    public ControlledStructure rateSensor(double[] pattern) {
        return sensors(new DMatrixRMaj(1, system.size()), row(pattern));
    }

    /** Adds a sensor for each row of Hd and Hv. */
    public ControlledStructure sensors(DMatrixRMaj hd, DMatrixRMaj hv) {
        return new ControlledStructure(
                system,
                actuators,
                byDisplacement.above(Arguments.shaped("Hd", hd, hd.numRows, system.size())),
                byRate.above(Arguments.shaped("Hv", hv, hd.numRows, system.size())));
    }

    /** Returns the structure alone. */
    public SecondOrderSystem system() {
        return system;
    }

    /** Returns the number of actuators. */
    public int actuatorCount() {
        return actuators.rows();
    }

    /** Returns the number of sensors. */
    public int sensorCount() {
        return byRate.rows();
    }

    /** Returns the dense model from u to z, whose states are q and then q̇. It takes up to 1,500 freedoms. */
    public StateSpace stateSpace() {
        Require.within("the number of freedoms of a dense model", system.size(), 1, MOST_DENSE_FREEDOMS);
        SparseLdl mass = Structure.factorMass(system);
        return firstOrder(
                Matrix.of(mass.solve(Sparse.dense(system.stiffness()))),
                Matrix.of(mass.solve(Sparse.dense(system.damping()))),
                Matrix.of(mass.solve(actuators.transpose().toEjml())),
                byDisplacement.beside(byRate));
    }

    /** Returns the first-order form of a structure of unit mass. */
    static StateSpace firstOrder(Matrix stiffness, Matrix damping, Matrix forces, Matrix sensors) {
        int n = stiffness.rows();
        Matrix a = Matrix.zero(n, n)
                .beside(Matrix.identity(n))
                .above(stiffness.beside(damping).times(-1));
        return StateSpace.of(a.toEjml(), forces.times(0).above(forces).toEjml(), sensors.toEjml());
    }

    double[] unit(String freedom) {
        double[] pattern = new double[system.size()];
        pattern[system.index(freedom)] = 1;
        return pattern;
    }

    Readout sensorReadout() {
        return sparseReadout(byDisplacement, byRate);
    }

    static Readout sparseReadout(Matrix byDisplacement, Matrix byRate) {
        return new Readout(
                Sparse.of(byDisplacement.transpose().toEjml()),
                Sparse.of(byRate.transpose().toEjml()));
    }

    private DMatrixRMaj column(double[] pattern) {
        return DMatrixRMaj.wrap(system.size(), 1, Arguments.vector("pattern", pattern, system.size()));
    }

    private DMatrixRMaj row(double[] pattern) {
        return DMatrixRMaj.wrap(1, system.size(), Arguments.vector("pattern", pattern, system.size()));
    }

    @Override
    public String toString() {
        return system + ", with " + actuatorCount() + " actuators and " + sensorCount() + " sensors";
    }
}
