package org.spanwise.core.internal.scale;

import java.util.List;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.matrix.Vectors;
import org.spanwise.core.signal.Unknown.Kind;

/**
 * The inertia, loads and stiffnesses in a Jacobian, and the times and forces that follow from them. They are made
 * comparable as virtual work: each balance of force is multiplied by the travel of its velocity, which is how far that
 * velocity must go to move a position by its scale.
 */
final class Dynamics {
    /** A light part may carry heavy ones, so none counts as having less than this share of the whole inertia. */
    private static final double LEAST_INERTIA = 1e-3;

    /** Loads count as at least this fraction of the rate of the springs, so that the time stays near their period. */
    private static final double WEAKEST_LOAD = 0.1;

    /** In the typical time a turn moves an angle or a quaternion by this many times its scale. */
    private static final double TURN = 1.5;

    /** A drive moves one of the several terms of its constraint. */
    private static final double DRIVEN = 2;

    // Rounding leaves 1e-16 of a stiffness, whose root is a frequency, and as much of a damping.
    private static final double FREQUENCY_RESOLUTION = 1e-7;
    private static final double DECAY_RESOLUTION = 1e-13;

    /** The square of the inverse of a smaller number would come near overflow. */
    static final double UNDERFLOW = 1e-120;

    private final Hints hints;
    private final Pencil pencil;
    private final double[] scales;
    private final double[] values;
    private final double[] residual;
    private final int size;

    // By unknown: a velocity's travel; and the virtual displacement against a force, with the inertia that it moves.
    private final double[] travel;
    private final double[] stroke;
    private final double[] carried;

    // By equation: what makes a work of it, the inertia behind it, and the sum of its reactions.
    private final double[] weights;
    private final double[] inertia;
    private final double[] reactions;

    // By equation, the largest or the total terms when positions move by their scales and velocities by their travels.
    private final double[] positionRates;
    private final double[] stiffness;
    private final double[] damping;

    private final Rates frequencies = new Rates(FREQUENCY_RESOLUTION);
    private final Rates decays = new Rates(DECAY_RESOLUTION);
    private double wholeInertia;
    private double load;
    private double turnRate;
    private double speed;

    /** Takes the scales that are known, with zero for the others, and later writes into them. */
    Dynamics(Hints hints, Pencil pencil, double[] scales, double[] values, double[] residual) {
        this.hints = hints;
        this.pencil = pencil;
        this.scales = scales;
        this.values = values;
        this.residual = residual;
        size = pencil.size;
        travel = new double[size];
        stroke = new double[size];
        carried = new double[size];
        weights = new double[size];
        inertia = new double[size];
        reactions = new double[size];
        positionRates = new double[size];
        stiffness = new double[size];
        damping = new double[size];
        findTravels();
        weighBalances();
        weighForceLaws();
        load = work(residual);
        findFrequencies();
        findDecays();
    }

    /** An entry of the Jacobian, by the sizes of its two parts. */
    @FunctionalInterface
    private interface Entry {
        void visit(int row, int column, double byValue, double byRate);
    }

    private void forEach(Kind kind, Entry entry) {
        for (int column = 0; column < size; column++) {
            for (int p = pencil.columnStarts[column];
                    hints.kinds[column] == kind && p < pencil.columnStarts[column + 1];
                    p++) {
                entry.visit(pencil.rows[p], column, sizeOf(pencil.byValue[p]), sizeOf(pencil.byRate[p]));
            }
        }
    }

    /** An infinite slope, as of a square root at zero, says nothing about sizes. Nor does the least time after zero. */
    static double sizeOf(double term) {
        return Double.isFinite(term) && Math.abs(term) > UNDERFLOW ? Math.abs(term) : 0;
    }

    /** Reads the kinematic equations, which give the rates of positions, or failing those of integrals, in velocities. */
    private void findTravels() {
        boolean[] turning = new boolean[size];
        boolean[] holdsAcceleration = new boolean[size];
        forEach(Kind.VELOCITY, (row, column, a, e) -> holdsAcceleration[row] |= e > 0);
        for (Kind kind : List.of(Kind.POSITION, Kind.INTEGRAL)) {
            double[] found = travel.clone();
            forEach(kind, (row, column, a, e) -> {
                // The law of a damper or of its work may hold a rate too, with a coefficient that tells nothing.
                boolean law = hints.ownsEquations && hints.kinds[row] != kind && hints.kinds[row] != Kind.VELOCITY;
                positionRates[row] = holdsAcceleration[row]
                        ? 0
                        : law ? positionRates[row] : Math.max(positionRates[row], e * scales[column]);
                turning[row] |= e > 0 && hints.turns[column] && !holdsAcceleration[row];
                stiffness[row] += kind == Kind.POSITION ? a * scales[column] : 0;
            });
            forEach(Kind.VELOCITY, (row, column, a, e) -> {
                if (found[column] == 0 && a > 0 && positionRates[row] > 0) {
                    double distance = positionRates[row] / a;
                    travel[column] = travel[column] == 0 ? distance : Math.min(travel[column], distance);
                }
            });
        }
        for (int i = 0; i < size; i++) {
            turnRate = turning[i] ? Math.max(turnRate, sizeOf(residual[i] / positionRates[i])) : turnRate;
            speed = travel[i] > 0 ? Math.max(speed, Math.abs(values[i]) / travel[i]) : speed;
        }
    }

    private void weighBalances() {
        double[] largest = new double[size];
        forEach(Kind.VELOCITY, (row, column, a, e) -> {
            damping[row] += a * travel[column];
            inertia[row] += e * travel[column];
            // Without a model, an equation is taken as the balance of the velocity with the most inertia in it.
            if (!hints.ownsEquations && e * travel[column] > largest[row]) {
                largest[row] = e * travel[column];
                weights[row] = travel[column];
            }
        });
        for (int row = 0; row < size; row++) {
            weights[row] = hints.ownsEquations ? travel[row] : weights[row];
            inertia[row] *= weights[row];
            wholeInertia += inertia[row];
        }
        forEach(Kind.FORCE, (row, column, a, e) -> {
            stroke[column] += a * weights[row];
            carried[column] += a > 0 ? inertia[row] : 0;
        });
    }

    /** Weighs the equations that set a force, as a joint's spring and actuator do, by the work of that force. */
    private void weighForceLaws() {
        double[] squares = new double[size];
        double[] strokes = new double[size];
        double[] behind = new double[size];
        forEach(Kind.FORCE, (row, column, a, e) -> {
            if (a > 0 && stroke[column] > 0 && !isDeclaredStress(row, column)) {
                squares[row] += a * a;
                strokes[row] += a * stroke[column];
                behind[row] = Math.max(behind[row], carried[column]);
            }
        });
        for (int row = 0; row < size; row++) {
            boolean stress = hints.ownsEquations && hints.kinds[row] == Kind.FORCE && hints.declared[row] > 0;
            if (weights[row] == 0 && positionRates[row] == 0 && squares[row] > 0 && !stress) {
                weights[row] = strokes[row] / squares[row];
                inertia[row] = behind[row];
            }
        }
        for (int column = 0; column < size; column++) {
            for (int p = pencil.columnStarts[column];
                    hints.kinds[column] == Kind.FORCE && p < pencil.columnStarts[column + 1];
                    p++) {
                reactions[pencil.rows[p]] += pencil.byValue[p] * values[column];
            }
        }
    }

    /** Tells whether an entry is the flexibility under a stress whose part has declared its scale. */
    private boolean isDeclaredStress(int row, int column) {
        return hints.ownsEquations && row == column && hints.declared[column] > 0;
    }

    /** Returns the work of the loads in a residual. Reactions are left out, so that it is the same in equilibrium. */
    private double work(double[] imbalance) {
        double work = 0;
        for (int row = 0; row < size; row++) {
            work += weights[row] * sizeOf(imbalance[row] - reactions[row]);
        }
        return work;
    }

    private void findFrequencies() {
        // The stiffness of a mesh shows only its highest frequencies, so a part with stresses is taken at its word.
        boolean[] stress = new boolean[size];
        boolean[] meshed = new boolean[size];
        forEach(Kind.FORCE, (row, column, a, e) -> stress[column] |= a > 0 && isDeclaredStress(row, column));
        forEach(
                Kind.FORCE,
                (row, column, a, e) -> meshed[row] |= stress[column] && travel[row] > 0 && hints.declared[row] > 0);
        for (int row = 0; row < size; row++) {
            frequencies.add(
                    meshed[row]
                            ? hints.declared[row] / travel[row]
                            : Math.sqrt(weights[row] * stiffness[row] / moved(inertia[row])));
        }
        frequencies.compareWith(loadRate());
    }

    /** Finds the rates of dampers and of equations of first order. */
    private void findDecays() {
        double[] terms = new double[size];
        double[] rates = new double[size];
        for (Kind kind : List.of(Kind.POSITION, Kind.GENERAL)) {
            forEach(kind, (row, column, a, e) -> {
                double magnitude = scales[column] > 0 ? scales[column] : Math.abs(values[column]);
                terms[row] += a * magnitude;
                rates[row] += e * magnitude;
                decays.add(row == column && magnitude == 0 ? a / e : 0);
            });
        }
        for (int row = 0; row < size; row++) {
            if (weights[row] > 0) {
                decays.add(weights[row] * damping[row] / moved(inertia[row]));
            } else if (damping[row] == 0) {
                decays.add(Math.max(terms[row], sizeOf(residual[row])) / rates[row]);
            }
        }
        decays.compareWith(Math.max(loadRate(), turnRate));
    }

    private double moved(double ownInertia) {
        return ownInertia + LEAST_INERTIA * wholeInertia;
    }

    /** Returns the rate at which the loads alone would move the parts by their scales. */
    double loadRate() {
        return wholeInertia > 0 ? Math.sqrt(load / wholeInertia) : 0;
    }

    /** Hears the residual at a later time: its loads, and how fast its constraints have been driven. */
    void notice(double[] later, double delay) {
        load = Math.max(load, work(later));
        for (int row = 0; row < size; row++) {
            if (weights[row] == 0 && damping[row] == 0 && stiffness[row] > 0) {
                turnRate = Math.max(turnRate, DRIVEN * sizeOf(later[row] - residual[row]) / (stiffness[row] * delay));
            }
        }
    }

    /**
     * Returns the inverse of the typical time, or zero if nothing shows one. Where springs are faster than the loads it is
     * the geometric mean of the two, which balances the truncation and the rounding of a very short step.
     */
    double rate() {
        double motion = Math.max(loadRate(), turnRate / TURN);
        double restoring = frequencies.typical();
        restoring = restoring > 0 ? restoring : decays.typical();
        if (wholeInertia == 0) {
            return Math.max(motion, restoring);
        }
        double rate = Math.max(motion, Math.sqrt(restoring * Math.max(motion, WEAKEST_LOAD * restoring)));
        return rate > 0 ? rate : speed / TURN;
    }

    boolean hasInertia() {
        return wholeInertia > 0;
    }

    /** Returns the least rate of any spring, damper or lag, or zero if there is none. */
    double slowestRate() {
        double slowest = Math.min(frequencies.slowest(), decays.slowest());
        return Double.isFinite(slowest) ? slowest : 0;
    }

    /** Returns how far the loads and velocities will move the parts, as a multiple of the scales of the positions. */
    double excursion(double horizon) {
        double acceleration = loadRate() * loadRate();
        double frequency = frequencies.typical();
        double time = frequency > 0 ? 1 / frequency : acceleration > 0 && speed > 0 ? speed / acceleration : horizon;
        return sizeOf(Math.max(acceleration * time * time, speed * time));
    }

    /** Writes the scales of velocities and forces. A declared force is kept unless rounding in the inertia would swamp it. */
    void writeVelocitiesAndForces(double time) {
        double massless = wholeInertia > 0 ? 0 : staticWork();
        for (int unknown = 0; unknown < size; unknown++) {
            if (hints.kinds[unknown] == Kind.VELOCITY && scales[unknown] == 0) {
                scales[unknown] = travel[unknown] / time;
            } else if (stroke[unknown] > 0) {
                double work = moved(carried[unknown]) / (time * time) + massless;
                scales[unknown] = Math.max(scales[unknown], work / stroke[unknown]);
            }
        }
    }

    private double staticWork() {
        return load > 0 ? load : Vectors.dot(weights, stiffness);
    }

    /** Returns the scale of a unit, from the length, the time, and the mass that has the whole inertia at that length. */
    double scale(Hints.Unit unit, double length, double time) {
        double mass = wholeInertia / (3 * length * length);
        return Math.pow(mass, unit.kilograms()) * Math.pow(length, unit.metres()) * Math.pow(time, unit.seconds());
    }
}
