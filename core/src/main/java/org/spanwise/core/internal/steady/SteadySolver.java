package org.spanwise.core.internal.steady;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Interruption;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.ModelEvent;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.tracing.Formula;

/**
 * Solves G(x) = 0 for an equilibrium. It follows the path from the starting point by load stepping, with {@linkplain
 * DampedNewton Newton's method} at each load. Where there is no such path, as for a hinged part that has no stiffness until
 * it swings or spins, it uses pseudo-transient continuation (Kelley and Keyes, 1998): backward Euler steps (∂G/∂x + s
 * ∂G/∂ẋ) d = −G, whose rate s falls until they are Newton steps. Rates here are in units of the model's typical time.
 */
public final class SteadySolver {
    private static final int MOST_LOAD_STEPS = 1000;
    private static final double SHORTEST_LOAD_STEP = 1e-6;
    private static final double BIFURCATION_WIDTH = 1e-4;
    private static final int MOST_PSEUDO_STEPS = 300;
    private static final double SLOWEST_RATE = 1e-3;
    private static final double FASTEST_RATE = 1e8;
    private static final double FIRST_RATE_IN_CONTACT = 1e4;
    private static final double LONGEST_MOVE_INTO_CONTACT = 3e-3;
    private static final int MOST_EVENT_ROUNDS = 50;

    private final Snapshot start;
    private final FrozenEquations equations;
    private final Equilibrium equilibrium;
    private final DampedNewton newton;
    private final List<ModelEvent> events;
    private final boolean[] raised;
    private double[] x;
    private double fraction;
    private int loadSteps;

    public SteadySolver(Snapshot start, double tolerance) {
        this.start = start;
        equations = new FrozenEquations(start);
        equilibrium = new Equilibrium(equations);
        newton = new DampedNewton(equilibrium, tolerance);
        events = start.model().events();
        raised = new boolean[events.size()];
        x = equations.point();
        for (int e = 0; e < raised.length; e++) {
            raised[e] = !events.get(e).isStanding() && isRaised(events.get(e));
        }
    }

    public int iterations() {
        return equilibrium.factorizations;
    }

    public int loadSteps() {
        return loadSteps;
    }

    public double residual() {
        return equations.imbalance(x).size();
    }

    public Snapshot solve() {
        requireFinite();
        double startingLoad = start.borneLoad();
        if (startingLoad == 0) {
            // Spin alone comes first, so that the loads meet the stiffness it gives.
            double[] undeformed = x.clone();
            equations.loadFactor(0);
            if (equations.imbalance(x).size() > newton.tolerance && !follow(0, 0) && !relax(0)) {
                x = undeformed;
            }
        }
        for (int round = 0; round < MOST_EVENT_ROUNDS; round++) {
            if (!follow(round == 0 ? startingLoad : 1, 1)) {
                double[] reached = x.clone();
                if (!relax(1)) {
                    throw failure(reached);
                }
            }
            if (!fireEvents()) {
                return equations.state(x);
            }
        }
        throw new SolverException(
                "Steady solve found no rest: events went on switching for " + MOST_EVENT_ROUNDS
                        + " rounds. Run a transient instead.",
                equations.state(x));
    }

    /** Steps the load factor from one value to another, while fading out whatever imbalance the start has. */
    private boolean follow(double fromLoad, double toLoad) {
        double[] imbalance = new double[x.length];
        double[] target = new double[x.length];
        equations.loadFactor(fromLoad);
        equations.residual(x, imbalance);
        fraction = 0;
        if (!equilibrium.factor(x)) {
            return false;
        }
        int orientation = equilibrium.factors.determinantSign();
        double length = 1;
        for (int attempt = 0; attempt < MOST_LOAD_STEPS && length >= SHORTEST_LOAD_STEP; attempt++) {
            requireNotInterrupted();
            double next = Math.min(1, fraction + length);
            length = next - fraction;
            equations.loadFactor(fromLoad + next * (toLoad - fromLoad));
            Arrays.setAll(target, i -> (1 - next) * imbalance[i]);
            double[] trial = x.clone();
            boolean converged = newton.solve(trial, target);
            double room = 0.8 * DampedNewton.LARGEST_MOVE / newton.firstMove;
            // A change of sign means a jump to an unstable branch, unless it survives the shortest steps.
            if (!converged || (equilibrium.factors.determinantSign() != orientation && length > BIFURCATION_WIDTH)) {
                length *= room < 0.5 ? Math.max(room, 1e-3) : 0.5;
                continue;
            }
            x = trial;
            fraction = next;
            loadSteps++;
            if (fraction == 1) {
                return true;
            }
            orientation = equilibrium.factors.determinantSign();
            length *= Math.min(2, room);
        }
        return false;
    }

    /** Tells whether pseudo-transient continuation reaches an equilibrium under this load. */
    private boolean relax(double load) {
        equations.loadFactor(load);
        double[] balance = new double[x.length];
        // Friction grips only once a contact bears load, so the first steps must be too short to slide far.
        double rate = events.stream().anyMatch(ModelEvent::isStanding) ? FIRST_RATE_IN_CONTACT : 1;
        double slowest = SLOWEST_RATE * equations.pace();
        double first = residual();
        double last = first;
        double allowedMove = 1;
        boolean wasLong = true;
        double previous = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MOST_PSEUDO_STEPS; attempt++) {
            requireNotInterrupted();
            boolean exact = rate <= slowest && equilibrium.factor(x);
            if (!exact && !equilibrium.factor(x, rate)) {
                if (rate >= FASTEST_RATE) {
                    return false;
                }
                rate *= 16;
                continue;
            }
            double size = newton.correction(x, balance, newton.step);
            if (!Double.isFinite(size)) {
                return false;
            }
            double move = equilibrium.move(newton.step) / DampedNewton.LARGEST_MOVE;
            if (move > 1) {
                // Long moves that keep coming back after short ones are bounces on a stop, so they are cut down.
                allowedMove = wasLong ? Math.min(1, 2 * allowedMove) : allowedMove / 2;
            }
            wasLong = move > 1;
            double[] before = x.clone();
            newton.advance(x, wasLong ? allowedMove / move : 1, x);
            if (move > LONGEST_MOVE_INTO_CONTACT && rate < FASTEST_RATE && breaksStandingGuard()) {
                x = before;
                rate *= 4;
                continue;
            }
            boolean quiet = !fireEvents();
            // With a neutral freedom the steps prove nothing, so the residual decides. Beside a stiff spring it is
            // small
            // from the start, so it must also have fallen as far again, or as far as it can.
            double left = exact ? last : residual();
            double allowed = 1e-3 * newton.tolerance;
            boolean balanced = left <= allowed && (left <= allowed * first || (rate <= slowest && left >= 0.5 * last));
            if (quiet && (exact ? newton.converged(size, previous) : balanced)) {
                return true;
            }
            last = left;
            previous = size;
            rate = Math.max(slowest, Math.min(FASTEST_RATE, rate * (move > 1 ? 4 : move < 0.3 ? 0.25 : 1)));
        }
        return false;
    }

    /** Applies the resets whose guards have risen through zero, and tells whether there were any. */
    private boolean fireEvents() {
        boolean fired = false;
        equations.load(x);
        for (int e = 0; e < raised.length; e++) {
            if (!raised[e] && isRaised(events.get(e))) {
                events.get(e).reset().assign(equations.system.slots());
                fired = true;
            }
        }
        for (int e = 0; e < raised.length; e++) {
            raised[e] = isRaised(events.get(e));
        }
        x = equations.point();
        return fired;
    }

    private boolean breaksStandingGuard() {
        equations.load(x);
        return events.stream().anyMatch(event -> event.isStanding() && isRaised(event));
    }

    private boolean isRaised(ModelEvent event) {
        Formula guard = event.guard();
        return guard != null && guard.evaluate(equations.system.slots())[0] > 0;
    }

    private void requireFinite() {
        equations.load(x);
        Optional<String> component = equations.system.nonFiniteComponent();
        if (component.isPresent()) {
            throw new SolverException(
                    "Steady solve cannot start: the equations of '" + component.get()
                            + "' or their derivatives are not finite in the starting state.",
                    start);
        }
    }

    private void requireNotInterrupted() {
        Interruption.check(() -> new SolverException(
                "Steady solve was interrupted at load fraction " + Numbers.digits(fraction, 3), equations.state(x)));
    }

    private SolverException failure(double[] reached) {
        FrozenEquations.Imbalance worst = equations.imbalance(reached);
        String advice;
        if (!equilibrium.factor(reached, 1) && !equilibrium.factor(reached, 1e3)) {
            advice = "The equations are singular at '" + equilibrium.factors.undetermined()
                    + "'. Look for a motion restrained twice, or one with neither stiffness nor inertia.";
        } else if (!equilibrium.factor(reached)) {
            advice = "Nothing resists the load at '" + equilibrium.factors.undetermined()
                    + "'. Add a support, or run a transient.";
        } else {
            advice = "The structure may not bear this load. Try a smaller one, a finer mesh or a transient.";
        }
        return new SolverException(
                "Steady solve stopped at load fraction " + Numbers.digits(fraction, 3) + " after "
                        + equilibrium.factorizations
                        + " iterations: relative residual " + Numbers.digits(worst.size(), 2)
                        + " under the full load, largest in '"
                        + equations.layout.name(worst.equation()) + "'. " + advice,
                equations.state(reached));
    }
}
