package org.spanwise.core.internal.assembly;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;

/** Where the theories of a model's parts hold, and what the parts need from outside, compiled. */
final class Validity {
    /** A range that a part declared for a quantity. */
    record Range(String quantity, Signal value, double least, double most, String advice) {}

    /** The ranges declared at one place of a part. They are compiled together, and so share their arithmetic. */
    record Place(String part, String name, List<Range> ranges) {}

    /** Inputs that something outside the model must supply. */
    record Need(String part, List<Input> inputs, String advice) {}

    final List<Place> places;
    final Formula[] formulas;

    /** The needs, less the inputs that are connected or that nothing reads. */
    private final List<Need> needs;

    private final Layout layout;

    Validity(Layout layout, List<Place> places, Formula[] formulas, List<Need> declared) {
        this.layout = layout;
        this.places = places;
        this.formulas = formulas;
        needs = declared.stream()
                .map(need -> new Need(
                        need.part, need.inputs.stream().filter(layout::has).toList(), need.advice))
                .filter(need -> !need.inputs.isEmpty())
                .toList();
    }

    /** Returns a caution for each need whose inputs nothing has ever set. */
    Stream<Caution> unsupplied(double[] slots) {
        return needs.stream()
                .filter(need ->
                        need.inputs.stream().allMatch(input -> slots[layout.slot(input)] == input.initialValue()))
                .map(need -> Caution.of(need.part, "nothing has supplied its inputs", need.advice));
    }

    /** Throws unless a run supplies every input that a part needs. */
    void requireSupplied(Predicate<Input> supplied) {
        for (Need need : needs) {
            for (Input input : need.inputs) {
                if (!supplied.test(input)) {
                    throw new IllegalArgumentException("'" + need.part + "' needs its input '" + input
                            + "', which this run neither drives nor couples. " + need.advice);
                }
            }
        }
    }
}
