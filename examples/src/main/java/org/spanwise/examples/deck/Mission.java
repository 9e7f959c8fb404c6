package org.spanwise.examples.deck;

import org.spanwise.autodiff.Real;
import org.spanwise.core.signal.Signal;

/** The timetable, in seconds: hover, descend, touch down, secure, traverse, release and take off. */
public final class Mission {
    /** When the skids are due on the deck. */
    public static final double TOUCHDOWN = 6;

    /** When the clamps start to close. */
    public static final double SECURING = 7;

    /** When the clamps are closed. */
    public static final double SECURED = 8.5;

    /** When the clamps start to open. */
    public static final double RELEASE = 20;

    /** When the rotor takes the weight again. */
    public static final double TAKEOFF = 22;

    /** When the helicopter is back in the hover. */
    public static final double END = 27;

    private static final double SINK_RATE = 0.5;
    private static final double DESCENT = 3;

    /** The height of the skids over the platform in the hover, m. */
    public static final double HOVER_HEIGHT = SINK_RATE * (TOUCHDOWN - DESCENT - 0.5);

    /** 1 in flight, and 0 while the rotor idles on deck. */
    static final Signal FLYING =
            Signal.of(1).subtract(step(TOUCHDOWN, TOUCHDOWN + 0.6)).add(step(TAKEOFF, TAKEOFF + 0.5));

    /** 0 while the clamps are open, and 1 while they are closed. */
    static final Signal CLOSED = step(SECURING, SECURED).subtract(step(RELEASE, RELEASE + 1.5));

    /** The fraction of its way that the platform has gone. */
    static final Signal TRAVERSED = step(10, 18);

    /** The height of the skids that the pilot aims for, m. The descent aims on through the deck, for a firm landing. */
    static final Signal HEIGHT = now -> {
        Real since = now.time().subtract(DESCENT).max(Real.ZERO);
        Real easing = since.min(Real.ONE);
        Real sunk = easing.pow(3).subtract(easing.pow(4).divide(2)).add(since.subtract(easing));
        Real climbed = step(TAKEOFF, TAKEOFF + 3).at(now).multiply(HOVER_HEIGHT);
        return Real.select(
                now.time().subtract(SECURED), climbed, sunk.multiply(-SINK_RATE).add(HOVER_HEIGHT));
    };

    private Mission() {}

    /** Rises from 0 to 1, with no jump in speed or acceleration. */
    private static Signal step(double start, double end) {
        return Signal.ofTime(time -> {
            Real s = time.subtract(start).divide(end - start).max(Real.ZERO).min(Real.ONE);
            return s.pow(3).multiply(s.multiply(6).subtract(15).multiply(s).add(10));
        });
    }
}
