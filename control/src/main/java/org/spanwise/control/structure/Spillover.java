package org.spanwise.control.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spanwise.control.design.Lqg;
import org.spanwise.control.internal.structure.Structure;
import org.spanwise.control.system.Feedback;
import org.spanwise.control.system.Pole;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Bracket;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.dense.Matrix;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.SecondOrderSystem;
import org.spanwise.core.linear.StateSpace;

/**
 * The poles of a controller on a fuller model than the one it was designed for, where modes that the design left out can
 * be driven unstable. The matrices are dense, so the whole structure may have up to 1,500 freedoms, and a few hundred
 * take seconds. For a larger one, use a {@link ModalDesign} of many modes.
 */
public final class Spillover {
    private final List<Matrix> blocks;
    private final Matrix stiffness;
    private final List<Pole> poles;

    /** The loop's poles are those of the blocks, each of which starts with the states q and q̇ of the open plant. */
    private Spillover(StateSpace plant, List<Matrix> blocks) {
        this.blocks = blocks;
        int n = plant.order() / 2;
        stiffness = Matrix.of(plant.a()).block(n, 0, n, n).times(-1);
        poles = polesWith(0);
    }

    /** Checks a continuous compensator, such as that of an {@link Lqg} design, on the whole structure. */
    public static Spillover of(ControlledStructure structure, StateSpace compensator) {
        return of(structure.stateSpace(), compensator);
    }

    /** Checks a continuous compensator on the modes of a larger design model. */
    public static Spillover of(ModalDesign modes, StateSpace compensator) {
        return of(modes.plant(), compensator);
    }

    /** Checks state feedback on the whole structure. */
    public static Spillover of(ControlledStructure structure, StateFeedback feedback) {
        StateSpace plant = structure.stateSpace();
        return new Spillover(plant, List.of(regulated(plant, feedback.fitting(structure))));
    }

    /** Checks state feedback from a second-order observer on the whole structure. */
    public static Spillover of(ControlledStructure structure, StateFeedback feedback, SecondOrderObserver observer) {
        StateSpace plant = structure.stateSpace();
        SecondOrderSystem system = structure.system();
        Matrix drag = Matrix.of(
                Sparse.times(system.damping(), observer.fitting(structure).displacementGain()));
        Matrix byVelocity = Matrix.of(
                Structure.factorMass(system).solve(observer.momentum.minus(drag).toEjml()));
        Matrix error = Matrix.of(plant.a())
                .minus(observer.displacement.above(byVelocity).times(Matrix.of(plant.c())));
        return new Spillover(plant, List.of(regulated(plant, feedback.fitting(structure)), error));
    }

    private static Spillover of(StateSpace plant, StateSpace compensator) {
        return new Spillover(
                plant, List.of(Matrix.of(Feedback.closedLoop(plant, compensator).a())));
    }

    private static Matrix regulated(StateSpace plant, StateFeedback feedback) {
        return Matrix.of(plant.a())
                .minus(Matrix.of(plant.b()).times(feedback.byDisplacement.beside(feedback.byVelocity)));
    }

    private List<Pole> polesWith(double beta) {
        int n = stiffness.rows();
        List<Pole> all = new ArrayList<>();
        for (Matrix block : blocks) {
            Interruption.check("The spillover check");
            Matrix damped = block.copy().put(n, n, block.block(n, n, n, n).plus(-beta, stiffness));
            all.addAll(Pole.allOf(StateSpace.of(damped.toEjml(), new DMatrixRMaj(damped.rows(), 0))));
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(Pole::angularFrequency))
                .toList();
    }

    /** Rounding gives an undamped pole a trace of growth, and splits a rigid one by its square root. */
    private static boolean grows(List<Pole> poles) {
        double highest = poles.get(poles.size() - 1).angularFrequency();
        return poles.stream()
                .anyMatch(pole -> pole.growthRate() > 1e-13 * highest + 1e-10 * pole.angularFrequency()
                        && pole.angularFrequency() > 1e-7 * Math.min(highest, 1e3 * median(poles)));
    }

    private static double median(List<Pole> poles) {
        return poles.get(poles.size() / 2).angularFrequency();
    }

    /** Returns the poles of the closed loop by ascending frequency, with one for each conjugate pair. */
    public List<Pole> poles() {
        return poles;
    }

    /** Returns whether any motion grows. Undamped and rigid modes that the controller leaves alone do not. */
    public boolean isUnstable() {
        return grows(poles);
    }

    /** Returns the pole that grows fastest, or decays slowest. */
    public Pole worst() {
        return Collections.max(poles, Comparator.comparingDouble(Pole::growthRate));
    }

    /**
     * Returns the β, in seconds and to within 1%, at which added damping β·K stops all growth: zero if none is needed. It
     * takes about ten more eigenvalue solutions.
     *
     * @throws SolverException if no such damping helps
     */
    public double stiffnessDampingNeeded() {
        if (!isUnstable()) {
            return 0;
        }
        double high = 2 * Math.abs(worst().growthRate()) / Math.pow(worst().angularFrequency(), 2);
        double low = 0;
        for (int tries = 0; grows(polesWith(high)); tries++) {
            if (tries == 20) {
                throw new SolverException("No damping in proportion to stiffness stabilises this loop. " + worst());
            }
            low = high;
            high *= 2;
        }
        return new Bracket(low, high)
                .bisected(beta -> grows(polesWith(beta)), 0, 0.01)
                .high();
    }

    @Override
    public String toString() {
        return (isUnstable() ? "The loop is unstable. " : "No mode grows. ") + worst();
    }
}
