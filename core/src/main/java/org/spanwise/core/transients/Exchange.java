package org.spanwise.core.transients;

import static org.spanwise.core.internal.Numbers.brief;

import java.util.Arrays;
import java.util.List;
import org.spanwise.core.Progress;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.march.Marcher;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.ode.Checkpoint;
import org.spanwise.core.internal.ode.Scheme;
import org.spanwise.core.internal.ode.Settings;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.signal.Input;

/** Advances a run together with its external loads, one coupling step at a time. */
final class Exchange {
    private static final int MAX_ITERATIONS = 50;

    private final ModelPlant plant;
    private final Link[] links;
    private final Checkpoint saved = new Checkpoint();
    private final double step;
    private final boolean iterated;
    private double start;
    private double length = 1;
    private double relaxation = 1;

    Exchange(ModelPlant plant, List<Coupling> couplings, Settings method) {
        this.plant = plant;
        double common = 0;
        for (Coupling coupling : couplings) {
            if (coupling.step == 0 && method.adaptive()) {
                throw new IllegalArgumentException(
                        "The coupling '" + coupling.name + "' needs a step, because the method has no fixed one");
            }
            double own = coupling.step == 0 ? method.step : coupling.step;
            if (common != 0 && own != common) {
                throw new IllegalArgumentException("All couplings must share one step, but that of '" + coupling.name
                        + "' is " + brief(own) + " and not " + brief(common));
            }
            common = own;
        }
        step = common;
        links = couplings.stream().map(Link::new).toArray(Link[]::new);
        iterated = couplings.stream().anyMatch(coupling -> !coupling.staggered);
    }

    /** Finds the loads at the start. They may depend on accelerations, which depend on them. */
    void begin(Marcher marcher) {
        start = marcher.time();
        for (int iteration = 0; ; iteration++) {
            boolean agreed = evaluate(marcher, 0, iteration);
            for (Link link : links) {
                if (iteration == 0) {
                    System.arraycopy(link.answer, 0, link.to, 0, link.to.length);
                }
            }
            if (iteration > 0 && !agreed) {
                relax(iteration - 1);
            }
            for (Link link : links) {
                System.arraycopy(link.to, 0, link.from, 0, link.to.length);
            }
            marcher.makeConsistent();
            if (agreed) {
                break;
            }
        }
        for (Link link : links) {
            link.accept(marcher.time());
        }
    }

    /** Takes one coupling step towards a later time. */
    void step(Marcher marcher, double limit) {
        double count = Scheme.count(limit - marcher.time(), step);
        double end = count == 1 ? limit : marcher.time() + (limit - marcher.time()) / count;
        double ratio = (end - marcher.time()) / length;
        start = marcher.time();
        length = end - start;
        for (Link link : links) {
            link.predict(Math.min(ratio, 2));
        }
        if (marcher.problem.settings.adaptive()) {
            // The kink in the loads would mislead the error estimate.
            marcher.noteKink();
        }
        if (iterated) {
            iterate(marcher, end);
        }
        marcher.advance(end, Progress.NONE);
        if (!iterated) {
            evaluate(marcher, marcher.time() - start, 0);
        }
        for (Link link : links) {
            link.accept(marcher.time());
        }
    }

    /** Tries the step until the loads agree, and goes back to its start. */
    private void iterate(Marcher marcher, double end) {
        marcher.transfer(saved.saving());
        for (int iteration = 0; ; iteration++) {
            marcher.takeTrialSteps(true);
            try {
                marcher.advance(end, Progress.NONE);
                if (evaluate(marcher, marcher.time() - start, iteration)) {
                    return;
                }
            } finally {
                marcher.transfer(saved.restoring());
                marcher.takeTrialSteps(false);
            }
            relax(iteration);
        }
    }

    /** Asks for the loads at the current point, and returns whether they agree with those in use. */
    private boolean evaluate(Marcher marcher, double elapsed, int iteration) {
        marcher.load();
        double time = marcher.time();
        boolean agreed = true;
        for (Link link : links) {
            double mismatch = link.evaluate(time, elapsed);
            // Accelerations at the start carry more rounding error than those of a step.
            double tolerance = Math.max(link.coupling.tolerance, elapsed == 0 ? 1e-4 : 0);
            if (mismatch > tolerance && (!link.coupling.staggered || (elapsed == 0 && iteration == 0))) {
                agreed = false;
                if (iteration >= MAX_ITERATIONS) {
                    throw new SolverException("The coupling '" + link.coupling.name + "' did not converge at t = "
                            + brief(time) + ": after " + iteration + " iterations the load '"
                            + link.coupling.sets.get(link.worst) + "' is off by " + brief(mismatch)
                            + " of the largest, against a tolerance of " + brief(tolerance)
                            + ". Try a shorter coupling step, or a tighter tolerance in the method.");
                }
            }
        }
        return agreed;
    }

    /** Moves the loads in use towards the answers, by the factor of Irons and Tuck (1969). */
    private void relax(int iteration) {
        double along = 0;
        double squared = 0;
        for (Link link : links) {
            for (int i = 0; i < link.to.length && !link.coupling.staggered; i++) {
                double mismatch = link.answer[i] - link.to[i];
                double weight = link.largest > 0 ? 1 / (link.largest * link.largest) : 0;
                along += weight * link.lastMismatch[i] * (mismatch - link.lastMismatch[i]);
                squared += weight * (mismatch - link.lastMismatch[i]) * (mismatch - link.lastMismatch[i]);
                link.lastMismatch[i] = mismatch;
            }
        }
        relaxation = iteration > 0 && squared > 0 && along != 0
                ? -relaxation * along / squared
                : Math.max(0.01, Math.min(Math.abs(relaxation), 1));
        for (Link link : links) {
            for (int i = 0; i < link.to.length && !link.coupling.staggered; i++) {
                link.to[i] += relaxation * link.lastMismatch[i];
            }
        }
    }

    /** One coupling: its loads at both ends of the step, and the latest answer of the external code. */
    private final class Link {
        final Coupling coupling;
        final double[] from;
        final double[] to;
        final double[] answer;
        final double[] lastMismatch;
        private final double[] signals;
        private final KernelFunction reader;
        double largest;
        int worst;

        Link(Coupling coupling) {
            this.coupling = coupling;
            reader = plant.compile(coupling.reads);
            signals = new double[coupling.reads.size()];
            from = new double[coupling.sets.size()];
            to = new double[from.length];
            answer = new double[from.length];
            lastMismatch = new double[from.length];
            for (int i = 0; i < from.length; i++) {
                int load = i;
                Input input = coupling.sets.get(i);
                from[i] = plant.slots()[plant.model().layout().slot(input)];
                to[i] = from[i];
                plant.drive(input, time -> from[load] + (to[load] - from[load]) * (time - start) / length);
            }
        }

        void accept(double time) {
            try {
                coupling.load.accept();
            } catch (RuntimeException e) {
                throw UserCode.failure("The coupling '" + coupling.name + "'", time, e);
            }
        }

        void predict(double ratio) {
            for (int i = 0; i < to.length; i++) {
                double change = to[i] - from[i];
                from[i] = to[i];
                to[i] = coupling.staggered ? answer[i] : to[i] + ratio * change;
            }
        }

        /** Returns the largest difference between answer and load in use, over the largest load so far. */
        double evaluate(double time, double elapsed) {
            reader.evaluate(plant.slots(), signals);
            Arrays.fill(answer, Double.NaN);
            try {
                coupling.load.evaluate(time, elapsed, signals, answer);
            } catch (RuntimeException e) {
                throw UserCode.failure("The coupling '" + coupling.name + "'", time, e);
            }
            double mismatch = 0;
            double size = largest;
            for (int i = 0; i < answer.length; i++) {
                if (!Double.isFinite(answer[i])) {
                    throw new SolverException("The coupling '" + coupling.name + "' left the load '"
                            + coupling.sets.get(i) + "' unset or " + answer[i] + " at t = " + brief(time) + ".");
                }
                largest = Math.max(largest, Math.abs(from[i]));
                size = Math.max(size, Math.max(Math.abs(answer[i]), Math.abs(from[i])));
                if (Math.abs(answer[i] - to[i]) > mismatch) {
                    mismatch = Math.abs(answer[i] - to[i]);
                    worst = i;
                }
            }
            largest = largest == 0 ? size : largest;
            return mismatch == 0 ? 0 : mismatch / size;
        }
    }
}
