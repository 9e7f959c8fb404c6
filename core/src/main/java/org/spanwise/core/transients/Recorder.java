package org.spanwise.core.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.SolverException;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.assembly.Watch;
import org.spanwise.core.internal.march.MarchListener;
import org.spanwise.core.internal.march.Sampler;
import org.spanwise.core.internal.march.Samples;
import org.spanwise.core.internal.march.Sensitivities;
import org.spanwise.core.internal.march.UserCode;
import org.spanwise.core.internal.ode.Point;
import org.spanwise.core.internal.ode.Polynomial;
import org.spanwise.core.internal.tracing.KernelFunction;
import org.spanwise.core.internal.transients.ModelPlant;
import org.spanwise.core.model.State;

/** Evaluates the outputs of a run, and keeps or streams them. It also watches each step for cautions. */
final class Recorder implements Sampler.Sink, MarchListener {
    /** Each row holds the outputs, and then their derivatives by each variable. */
    final Samples samples;

    final List<State> states = new ArrayList<>();
    final Watch watch;

    private final Transient.Choices plan;
    private final ModelPlant plant;
    private final @Nullable Sensitivities sensitivities;
    private final KernelFunction function;
    private final double[] outputs;
    private final double[] row;

    Recorder(Transient.Choices plan, Snapshot start, ModelPlant plant, @Nullable Sensitivities sensitivities) {
        this.plan = plan;
        watch = new Watch(start);
        plan.couplings.forEach(coupling -> watch.hear(coupling.load::cautions));
        this.plant = plant;
        this.sensitivities = sensitivities;
        function = plant.compile(plan.outputs);
        outputs = new double[plan.outputs.size()];
        row = new double[outputs.length * (1 + plan.variables.size())];
        samples = new Samples(row.length);
    }

    @Override
    public void started(Point point) {
        watch.look(plant.slots());
    }

    @Override
    public void stepAccepted(Point point, Supplier<Polynomial> step) {
        watch(point);
    }

    @Override
    public void jumped(Point point) {
        watch(point);
    }

    private void watch(Point point) {
        if (!watch.isIdle()) {
            plant.load(point.absoluteTime(), point.values, point.rates);
            watch.look(plant.slots());
        }
    }

    @Override
    public void sample(double time, double[] values, double[] rates) {
        plant.load(time, values, rates);
        double[] slots = plant.slots();
        function.evaluate(slots, outputs);
        for (int i = 0; i < outputs.length; i++) {
            if (!Double.isFinite(outputs[i])) {
                throw new SolverException("The output '" + plan.outputs.get(i) + "' is " + outputs[i] + " at t = "
                        + Numbers.brief(time) + ".");
            }
        }
        if (plan.listener != null) {
            try {
                plan.listener.sample(time, outputs);
            } catch (RuntimeException e) {
                throw UserCode.failure("The listener", time, e);
            }
            return;
        }
        System.arraycopy(outputs, 0, row, 0, outputs.length);
        if (sensitivities != null) {
            function.linearize(slots);
            for (int k = 0; k < plan.variables.size(); k++) {
                function.tangent(sensitivities.direction(k, values, rates), outputs);
                System.arraycopy(outputs, 0, row, (k + 1) * outputs.length, outputs.length);
            }
        }
        if (plan.keepStates) {
            Samples.requireRoom((long) states.size() * slots.length, time);
        }
        samples.add(time, row);
        if (plan.keepStates) {
            states.add(Snapshot.of(plant.model(), slots));
        }
    }
}
