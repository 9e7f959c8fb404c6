package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.tracing.Formula;

/** Keeps the worst excursion from each range of validity over the states that it is shown. Looking allocates nothing. */
public final class Watch {
    private final Validity validity;
    private final List<Caution> earlier;
    private final int timeSlot;
    private final double[] scratch;
    private final double[] out;

    /** The gauge of each term, and each gauge once. */
    private final Gauge[] gaugeOfTerm;

    private final Gauge[] gauges;
    private final Gauge[] shares;

    private final List<Supplier<List<Caution>>> outside = new ArrayList<>();
    private final Supplier<List<Caution>> reading = this::read;

    /** Whether a study must be told to read this watch when it next sees something worse. */
    private boolean unfollowed;

    /** The readings of one limit. */
    private static final class Gauge {
        final double least;
        final double most;
        boolean shared;

        // Of a share, in the state being looked at: its two sums, and its largest term.
        double affected;
        double whole;
        double largest;
        int largestTerm;

        // The worst so far.
        double excess;
        double value;
        double time;
        int term;

        Gauge(Validity.Limit limit) {
            least = limit.least();
            most = limit.most();
        }

        void gather(int term, double part, double of) {
            affected += part;
            whole += of;
            if (!(part <= largest)) {
                largest = part;
                largestTerm = term;
            }
        }
    }

    /** Watches a run, which has met its needs. It starts from what its first state inherited, and a study hears of it. */
    public Watch(Snapshot start) {
        this(start, start.inherited().stream().filter(caution -> !Validity.isOfNeed(caution)));
        unfollowed = true;
        CautionLog.note(this::cautions);
    }

    private Watch(Snapshot start, Stream<Caution> inherited) {
        validity = start.model().validity;
        earlier = Stream.concat(validity.standing.stream(), inherited).toList();
        timeSlot = start.model().layout().timeSlot();
        scratch = new double
                [Stream.of(validity.formulas).mapToInt(Formula::inputs).max().orElse(0)];
        out = new double
                [Stream.of(validity.formulas).mapToInt(Formula::outputs).max().orElse(0)];
        gauges = validity.limits.stream().map(Gauge::new).toArray(Gauge[]::new);
        gaugeOfTerm = validity.terms.stream().map(term -> gauges[term.limit()]).toArray(Gauge[]::new);
        validity.terms.forEach(term -> gauges[term.limit()].shared = term.shared());
        shares = Stream.of(gauges).filter(gauge -> gauge.shared).toArray(Gauge[]::new);
    }

    /** Returns the cautions of one state. */
    static List<Caution> glance(Snapshot state, double[] slots) {
        List<Caution> unsupplied = state.unsupplied();
        Watch watch = new Watch(
                state,
                state.inherited().stream()
                        .filter(caution -> !Validity.isOfNeed(caution) || unsupplied.contains(caution)));
        watch.look(slots);
        return watch.cautions();
    }

    /** Adds the cautions of something that takes part in the run from outside the model, and keeps its own. */
    public void hear(Supplier<List<Caution>> source) {
        outside.add(source);
    }

    /** Tells whether there is nothing to look at. */
    public boolean isIdle() {
        return gauges.length == 0 && outside.isEmpty();
    }

    public void look(double[] slots) {
        int term = 0;
        for (Formula formula : validity.formulas) {
            formula.evaluate(slots, scratch, out);
            for (int k = 0, count = formula.outputs(); k < count; k++, term++) {
                Gauge gauge = gaugeOfTerm[term];
                if (gauge.shared) {
                    gauge.gather(term, out[k], out[k + 1]);
                    k++;
                } else {
                    check(gauge, term, out[k], slots);
                }
            }
        }
        for (Gauge share : shares) {
            check(share, share.largestTerm, share.affected == 0 ? 0 : share.affected / share.whole, slots);
            share.affected = 0;
            share.whole = 0;
            share.largest = 0;
        }
        if (!outside.isEmpty()) {
            follow();
        }
    }

    private void check(Gauge gauge, int term, double value, double[] slots) {
        if (!(value >= gauge.least && value <= gauge.most)) {
            note(gauge, term, value, slots[timeSlot]);
        }
    }

    private void note(Gauge gauge, int term, double value, double time) {
        double excess =
                Double.isFinite(value) ? Math.max(gauge.least - value, value - gauge.most) : Double.POSITIVE_INFINITY;
        if (excess > gauge.excess) {
            gauge.excess = excess;
            gauge.value = value;
            gauge.time = time;
            gauge.term = term;
            follow();
        }
    }

    private void follow() {
        if (unfollowed) {
            unfollowed = !CautionLog.follow(reading);
        }
    }

    private List<Caution> read() {
        unfollowed = true;
        return cautions();
    }

    /** Returns the worst so far of each quantity of each part. */
    public List<Caution> cautions() {
        List<Caution> cautions = new ArrayList<>(earlier);
        for (int k = 0; k < gauges.length; k++) {
            Gauge gauge = gauges[k];
            if (gauge.excess > 0) {
                Validity.Limit limit = validity.limits.get(k);
                double passed = gauge.value < gauge.least || Double.isInfinite(gauge.most) ? gauge.least : gauge.most;
                cautions.add(Caution.of(limit.part(), limit.quantity(), gauge.value, passed, limit.advice())
                        .at(validity.terms.get(gauge.term).place(), gauge.time));
            }
        }
        outside.forEach(source -> cautions.addAll(source.get()));
        return Cautions.worst(cautions.stream());
    }
}
