package org.spanwise.beam.rotor;

import java.util.List;
import java.util.stream.IntStream;
import org.spanwise.beam.Beam;
import org.spanwise.core.Caution;
import org.spanwise.core.analysis.Mode;
import org.spanwise.core.analysis.ModeSweep;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.model.State;
import org.spanwise.core.signal.Parameter;

/**
 * A blade's natural frequencies against rotor speed. Each line follows one shape, through any crossing, and keeps the
 * name that the shape has at the first speed. Model one blade: equal blades on a rigid hub only repeat each line.
 */
public final class FanPlot {
    private final ModeSweep sweep;
    private final List<String> labels;

    private FanPlot(ModeSweep sweep, List<String> labels) {
        this.sweep = sweep;
        this.labels = labels;
    }

    /**
     * Follows the modes that are lowest at the first speed. A hinged blade has no stiffness at rest, so start its sweep at
     * full speed and stop short of zero.
     *
     * @param speed the parameter that is the hub's rate
     * @param speeds its values in order, rad/s
     */
    public static FanPlot of(Beam blade, State start, Parameter speed, double[] speeds, int count) {
        ModeSweep sweep = ModeSweep.over(start, count, speed, speeds);
        List<Mode> first = IntStream.range(0, sweep.count())
                .mapToObj(track -> sweep.track(track).get(0))
                .toList();
        return new FanPlot(sweep, ModeKind.labels(blade, first));
    }

    /** Returns the rotor speeds, rad/s. */
    public double[] speeds() {
        return sweep.values();
    }

    /** Returns the names of the lines, such as "flap 1". */
    public List<String> labels() {
        return labels;
    }

    /** Returns a line's natural frequency at each speed, Hz. */
    public double[] frequencies(String label) {
        return modes(label).stream().mapToDouble(Mode::frequency).toArray();
    }

    /** Returns a line's mode at each speed. */
    public List<Mode> modes(String label) {
        if (!labels.contains(label)) {
            throw new IllegalArgumentException("The fan plot has no line '" + label + "'; it has " + labels);
        }
        return sweep.track(labels.indexOf(label));
    }

    /** Returns the worst cautions over all the speeds. */
    public List<Caution> cautions() {
        return sweep.cautions();
    }

    @Override
    public String toString() {
        return "Fan plot of " + labels + " at " + speeds().length + " speeds" + Cautions.lines(cautions());
    }
}
