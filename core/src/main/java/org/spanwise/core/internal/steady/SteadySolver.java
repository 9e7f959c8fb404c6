package org.spanwise.core.internal.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Event;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.tracing.Formula;

/**
 * Finds an equilibrium. It follows the path from the starting point by Newton's method in load steps. Where there is no
 * such path, as for a hinged part that has no stiffness until it swings or spins, it lets the model settle by
 * backward-Euler steps that lengthen until they are Newton steps.
 */
public final class SteadySolver {
    private static final int MOST_LOAD_STEPS = 1000;
    private static final double SHORTEST_LOAD_STEP = 1e-6;
    private static final double BIFURCATION_WIDTH = 1e-4;
    private static final int MOST_SETTLING_STEPS = 300;
    private static final double SLOWEST_SETTLING = 1e-3;
    private static final double FASTEST_SETTLING = 1e8;
    private static final double GENTLEST_START = 1e4;
    private static final double LONGEST_MOVE_INTO_CONTACT = 3e-3;
    private static final int MOST_EVENT_ROUNDS = 50;

    private final Snapshot start;
    private final FrozenEquations equations;
    private final Newton newton;
    private final List<Event> events;
    private final boolean[] raised;
    private double[] x;
    private double fraction;
    private int loadSteps;

    public SteadySolver(Snapshot start, double tolerance) {
        this.start = start;
        equations = new FrozenEquations(start);
        newton = new Newton(equations, tolerance);
        events = start.model().events();
        raised = new boolean[events.size()];
        x = equations.point();
        for (int e = 0; e < raised.length; e++) {
            raised[e] = !events.get(e).isStanding() && isRaised(events.get(e));
        }
    }

    public int iterations() {
        return newton.iterations;
    }

    public int loadSteps() {
        return loadSteps;
    }

    public double residual() {
        return equations.imbalance(x).size();
    }

    public Snapshot solve() {
        requireFinite();
        double startingLoad = start.isInitial() ? 0 : 1;
        if (start.isInitial()) {
            // Spin alone comes first, so that the loads meet the stiffness it gives.
            double[] undeformed = x.clone();
            equations.loadFactor(0);
            if (equations.imbalance(x).size() > newton.tolerance && !follow(0, 0) && !settle(0)) {
                x = undeformed;
            }
        }
        for (int round = 0; round < MOST_EVENT_ROUNDS; round++) {
            if (!follow(round == 0 ? startingLoad : 1, 1)) {
                double[] reached = x.clone();
                if (!settle(1)) {
                    throw failure(reached);
                }
            }
            if (fireEvents().isEmpty()) {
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
        if (!newton.factor(x, 0)) {
            return false;
        }
        int orientation = newton.factors.determinantSign();
        double length = 1;
        for (int attempt = 0; attempt < MOST_LOAD_STEPS && length >= SHORTEST_LOAD_STEP; attempt++) {
            requireNotInterrupted();
            double next = Math.min(1, fraction + length);
            length = next - fraction;
            equations.loadFactor(fromLoad + next * (toLoad - fromLoad));
            Arrays.setAll(target, i -> (1 - next) * imbalance[i]);
            double[] trial = x.clone();
            boolean converged = newton.solve(trial, target);
            double room = 0.8 * Newton.LARGEST_MOVE / newton.firstMove;
            // A change of sign means a jump to an unstable branch, unless it survives the shortest steps.
            if (!converged || (newton.factors.determinantSign() != orientation && length > BIFURCATION_WIDTH)) {
                length *= room < 0.5 ? Math.max(room, 1e-3) : 0.5;
                continue;
            }
            x = trial;
            fraction = next;
            loadSteps++;
            if (fraction == 1) {
                return true;
            }
            orientation = newton.factors.determinantSign();
            length *= Math.min(2, room);
        }
        return false;
    }

    private boolean settle(double load) {
        equations.loadFactor(load);
        double[] balance = new double[x.length];
        // Friction grips only once a contact bears load, so the first steps must be too short to slide far.
        double rate = events.stream().anyMatch(Event::isStanding) ? GENTLEST_START : 1;
        double reach = 1;
        boolean wasLong = true;
        double previous = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < MOST_SETTLING_STEPS; attempt++) {
            requireNotInterrupted();
            boolean exact = rate <= SLOWEST_SETTLING && newton.factor(x, 0);
            if (!exact && !newton.factor(x, rate)) {
                if (rate >= FASTEST_SETTLING) {
                    return false;
                }
                rate *= 16;
                continue;
            }
            double size = newton.correction(x, balance, newton.step);
            if (!Double.isFinite(size)) {
                return false;
            }
            double move = newton.move(newton.step) / Newton.LARGEST_MOVE;
            if (move > 1) {
                // Long moves that keep coming back after short ones are bounces on a stop, so they are cut down.
                reach = wasLong ? Math.min(1, 2 * reach) : reach / 2;
            }
            wasLong = move > 1;
            double[] before = x.clone();
            newton.advance(x, wasLong ? reach / move : 1, x);
            if (move > LONGEST_MOVE_INTO_CONTACT && rate < FASTEST_SETTLING && breaksStandingGuard()) {
                x = before;
                rate *= 4;
                continue;
            }
            boolean quiet = fireEvents().isEmpty();
            // With a neutral freedom the steps prove nothing, so the residual decides.
            if (quiet && (exact ? newton.converged(size, previous) : residual() <= 1e-3 * newton.tolerance)) {
                return true;
            }
            previous = size;
            rate = Math.max(
                    SLOWEST_SETTLING, Math.min(FASTEST_SETTLING, rate * (move > 1 ? 4 : move < 0.3 ? 0.25 : 1)));
        }
        return false;
    }

    /** Applies the resets whose guards have risen through zero, and returns their names. */
    private List<String> fireEvents() {
        List<String> fired = new ArrayList<>();
        equations.load(x);
        for (int e = 0; e < raised.length; e++) {
            if (!raised[e] && isRaised(events.get(e))) {
                events.get(e).reset().assign(equations.system.slots());
                fired.add(events.get(e).name());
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

    private boolean isRaised(Event event) {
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
        if (Thread.currentThread().isInterrupted()) {
            throw new SolverException(
                    "Steady solve was interrupted at load fraction " + Numbers.digits(fraction, 3), equations.state(x));
        }
    }

    private SolverException failure(double[] reached) {
        FrozenEquations.Imbalance worst = equations.imbalance(reached);
        String advice;
        if (!newton.factor(reached, 1) && !newton.factor(reached, 1e3)) {
            advice = "The equations are singular at '" + equations.layout.name(newton.factors.singularColumn())
                    + "'. Look for a motion restrained twice, or one with neither stiffness nor inertia.";
        } else if (!newton.factor(reached, 0)) {
            advice = "Nothing resists the load at '" + equations.layout.name(newton.factors.singularColumn())
                    + "'. Add a support, or run a transient.";
        } else {
            advice = "The structure may not bear this load. Try a smaller one, a finer mesh or a transient.";
        }
        return new SolverException(
                "Steady solve stopped at load fraction " + Numbers.digits(fraction, 3) + " after " + newton.iterations
                        + " iterations: relative residual " + Numbers.digits(worst.size(), 2)
                        + " under the full load, largest in '"
                        + equations.layout.name(worst.equation()) + "'. " + advice,
                equations.state(reached));
    }
}
