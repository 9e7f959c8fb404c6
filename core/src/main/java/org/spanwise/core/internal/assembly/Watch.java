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

    // By range, in the order of the places.
    private final double[] least;
    private final double[] most;
    private final double[] excesses;
    private final double[] values;
    private final double[] times;

    /** Whether a study is yet to be told to read this watch. */
    private boolean unfollowed;

    private final Supplier<List<Caution>> reading = this::read;

    /** Watches a run, starting from the cautions that its first state has inherited. A study hears of what it sees. */
    public Watch(Snapshot start) {
        this(start, true);
        CautionLog.note(start::inherited);
    }

    private Watch(Snapshot start, boolean ofRun) {
        unfollowed = ofRun;
        validity = start.model().validity;
        earlier = start.inherited();
        timeSlot = start.model().layout().timeSlot();
        scratch = new double
                [Stream.of(validity.formulas).mapToInt(Formula::inputs).max().orElse(0)];
        out = new double
                [Stream.of(validity.formulas).mapToInt(Formula::outputs).max().orElse(0)];
        List<Validity.Range> ranges = validity.places.stream()
                .flatMap(place -> place.ranges().stream())
                .toList();
        least = ranges.stream().mapToDouble(Validity.Range::least).toArray();
        most = ranges.stream().mapToDouble(Validity.Range::most).toArray();
        excesses = new double[least.length];
        values = new double[least.length];
        times = new double[least.length];
    }

    /** Returns the cautions of one state. */
    static List<Caution> glance(Snapshot state, double[] slots) {
        Watch watch = new Watch(state, false);
        watch.look(slots);
        return watch.cautions();
    }

    /** Tells whether the model declares no range, so that there is nothing to look at. */
    public boolean isIdle() {
        return least.length == 0;
    }

    public void look(double[] slots) {
        int range = 0;
        for (Formula formula : validity.formulas) {
            formula.evaluate(slots, scratch, out);
            for (int k = 0, count = formula.outputs(); k < count; k++, range++) {
                if (!(out[k] >= least[range] && out[k] <= most[range])) {
                    note(range, out[k], slots[timeSlot]);
                }
            }
        }
    }

    private void note(int range, double value, double time) {
        double excess =
                Double.isFinite(value) ? Math.max(least[range] - value, value - most[range]) : Double.POSITIVE_INFINITY;
        if (excess > excesses[range]) {
            excesses[range] = excess;
            values[range] = value;
            times[range] = time;
            if (unfollowed) {
                unfollowed = !CautionLog.follow(reading);
            }
        }
    }

    private List<Caution> read() {
        unfollowed = true;
        return cautions();
    }

    /** Returns the worst so far of each quantity of each part. */
    public List<Caution> cautions() {
        List<Caution> cautions = new ArrayList<>(earlier);
        int k = 0;
        for (Validity.Place place : validity.places) {
            for (Validity.Range range : place.ranges()) {
                if (excesses[k] > 0) {
                    double limit = values[k] < least[k] || Double.isInfinite(most[k]) ? least[k] : most[k];
                    cautions.add(Caution.of(place.part(), range.quantity(), values[k], limit, range.advice())
                            .at(place.name(), times[k]));
                }
                k++;
            }
        }
        return Cautions.worst(cautions.stream());
    }
}
