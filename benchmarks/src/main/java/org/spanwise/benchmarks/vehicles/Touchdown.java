package org.spanwise.benchmarks.vehicles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.spanwise.core.model.State;
import org.spanwise.core.ode.DaeSystem;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Unknown;
import org.spanwise.core.signal.UnknownVector;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.examples.deck.Design;
import org.spanwise.examples.deck.Landing;
import org.spanwise.examples.deck.Mission;
import org.spanwise.examples.deck.Ship;

/**
 * One second of the spatial deck landing, from just before the first touch. The answer is the airframe's displacement at
 * the end. The peer is told when each contact begins and ends, so it pays nothing to look for events, while we do.
 */
public final class Touchdown {
    private static final double START = Mission.TOUCHDOWN - 0.1;
    private static final double END = START + 1;

    private final State start;
    private final List<Unknown> unknowns;
    private final UnknownVector displacement;
    private final List<Stretch> stretches = new ArrayList<>();
    private final double[] reference;

    /** The equations between two events, and the jump in the unknowns with which they begin. */
    private record Stretch(DaeSystem system, double time, List<Double> jump) {}

    /** Flies to the start and finds the reference. */
    public Touchdown(Design design) {
        Landing landing = Landing.secured(design, Ship.inSeaway(3, 10, 1));
        start = landing.flight().until(START).finalState();
        unknowns = start.model().unknowns();
        displacement = landing.aircraft().airframe().displacement();
        History run = Transient.from(start)
                .method(Method.radau().tolerance(1e-8))
                .keepStates()
                .until(END);
        reference = run.finalState().vector(displacement).toArray();
        List<State> states = run.states();
        stretches.add(stretch(states.get(0), states.get(0)));
        for (int i = 1; i < states.size(); i++) {
            if (states.get(i).time() == states.get(i - 1).time()) {
                stretches.add(stretch(states.get(i - 1), states.get(i)));
            }
        }
    }

    private Stretch stretch(State before, State after) {
        List<Double> jump = unknowns.stream()
                .map(each -> after.value(each) - before.value(each))
                .toList();
        return new Stretch(after.system(), after.time(), jump);
    }

    /** Returns the distance of an answer from the reference, m. */
    public double error(double[] answer) {
        return new Vector3D(answer).distance(new Vector3D(reference));
    }

    /** Returns the answer of Radau IIA. */
    public double[] ours(double tolerance) {
        return Transient.from(start)
                .method(Method.radau().tolerance(tolerance))
                .until(END)
                .finalState()
                .vector(displacement)
                .toArray();
    }

    /** Returns the answer of Dormand-Prince 5(4). */
    public double[] peer(double tolerance) {
        double[] values = unknowns.stream().mapToDouble(start::value).toArray();
        ExplicitForm equations = new ExplicitForm(stretches.get(0).system(), START, values);
        // Nothing depends on the running integrals, so they are spared error control.
        double[] absolute = equations.pick(unknowns.stream()
                .mapToDouble(each -> each.kind() == Unknown.Kind.INTEGRAL ? 1e9 : 0.01 * tolerance * each.scale())
                .toArray());
        double[] relative = new double[absolute.length];
        Arrays.fill(relative, tolerance);
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-13, 1e-3, absolute, relative);
        integrator.setInitialStepSize(1e-6);
        double[] state = equations.pick(values);
        for (int i = 0; i < stretches.size(); i++) {
            Stretch stretch = stretches.get(i);
            double[] jump =
                    equations.pick(stretch.jump().stream().mapToDouble(x -> x).toArray());
            for (int j = 0; j < state.length; j++) {
                state[j] += jump[j];
            }
            double until = i + 1 < stretches.size() ? stretches.get(i + 1).time() : END;
            if (until > stretch.time() + 1e-11) {
                equations.switchTo(stretch.system());
                state = integrator
                        .integrate(equations, new ODEState(stretch.time(), state), until)
                        .getPrimaryState();
            }
        }
        double[] places = equations.pick(
                IntStream.range(0, values.length).asDoubleStream().toArray());
        double[] last = state;
        return Stream.of(displacement.x(), displacement.y(), displacement.z())
                .mapToDouble(axis -> last[Arrays.binarySearch(places, unknowns.indexOf(axis))])
                .toArray();
    }
}
