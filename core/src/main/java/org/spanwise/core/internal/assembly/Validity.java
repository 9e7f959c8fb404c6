package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.internal.tracing.Layout;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;

/** Where the theories of a model's parts hold, and what the parts need from outside, compiled. */
final class Validity {
    private static final String UNSUPPLIED = "nothing has supplied its inputs";
    private static final String UNREAD = "no other part uses it";

    /** A range that a part declared for a quantity: its value or, if there is a whole, the sum of that over their sum. */
    record Range(String quantity, Signal value, @Nullable Signal whole, double least, double most, String advice) {}

    /** The ranges declared at one place of a part. They are compiled together, and so share their arithmetic. */
    record Place(String part, String name, List<Range> ranges) {
        List<Signal> signals() {
            return ranges.stream()
                    .flatMap(
                            range -> range.whole == null ? Stream.of(range.value) : Stream.of(range.value, range.whole))
                    .toList();
        }
    }

    /** Inputs that something outside the model must supply. */
    record Need(String part, List<Input> inputs, String advice) {}

    /** Variables that other equations than their own must read. */
    record Offer(String part, String owner, List<Variable> variables, String advice) {}

    /** What one caution would be about: a range at one place, or a share over all the places of a part. */
    record Limit(String part, String quantity, double least, double most, String advice) {}

    /** One range of one place: its limit, and whether its output is followed by that of a whole. */
    record Term(String place, int limit, boolean shared) {}

    final Formula[] formulas;
    final List<Limit> limits = new ArrayList<>();

    /** In the order of the formulas and their outputs. */
    final List<Term> terms = new ArrayList<>();

    /** The cautions that hold in every state. */
    final List<Caution> standing;

    /** The needs, less the inputs that are connected or that nothing reads. */
    private final List<Need> needs;

    private final Layout layout;

    Validity(Layout layout, Declarations.Sheet sheet, Formula[] formulas, Block[] equations) {
        this.layout = layout;
        this.formulas = formulas;
        Map<Limit, Integer> shares = new HashMap<>();
        for (Place place : sheet.places) {
            for (Range range : place.ranges) {
                Limit limit = new Limit(place.part, range.quantity, range.least, range.most, range.advice);
                int index = range.whole == null ? add(limit) : shares.computeIfAbsent(limit, this::add);
                terms.add(new Term(place.name, index, range.whole != null));
            }
        }
        needs = sheet.needs.stream()
                .map(need -> new Need(
                        need.part, need.inputs.stream().filter(layout::has).toList(), need.advice))
                .filter(need -> !need.inputs.isEmpty())
                .toList();
        standing = sheet.offers.stream()
                .filter(offer -> !isRead(offer, equations))
                .map(offer -> Caution.of(offer.part, UNREAD, offer.advice))
                .toList();
    }

    private int add(Limit limit) {
        limits.add(limit);
        return limits.size() - 1;
    }

    private boolean isRead(Offer offer, Block[] equations) {
        Set<Integer> slots =
                offer.variables.stream().filter(layout::has).map(layout::slot).collect(Collectors.toSet());
        return Stream.of(equations)
                .filter(block -> !block.owner.equals(offer.owner)
                        || IntStream.of(block.targets).noneMatch(slots::contains))
                .anyMatch(block -> IntStream.range(0, block.formula.inputs())
                        .anyMatch(input -> slots.contains(block.formula.slot(input))));
    }

    /** Returns a caution for each need whose inputs nothing has ever set, unless they are all among those promised. */
    Stream<Caution> unsupplied(double[] slots, List<Input> promised) {
        return needs.stream()
                .filter(need -> !promised.containsAll(need.inputs))
                .filter(need ->
                        need.inputs.stream().allMatch(input -> slots[layout.slot(input)] == input.initialValue()))
                .map(need -> Caution.of(need.part, UNSUPPLIED, need.advice));
    }

    /** Tells whether a caution is of a need that was not met, which no longer holds once it is. */
    static boolean isOfNeed(Caution caution) {
        return caution.subject().equals(UNSUPPLIED);
    }

    /** Throws unless a run supplies every input that a part needs. */
    void requireSupplied(Predicate<Input> supplied) {
        for (Need need : needs) {
            for (Input input : need.inputs) {
                if (!supplied.test(input)) {
                    throw new IllegalArgumentException("'" + need.part + "' needs its input '" + input
                            + "', which this run neither drives nor couples, and no Stepper has set. " + need.advice);
                }
            }
        }
    }
}
