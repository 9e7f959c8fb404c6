package org.spanwise.control.structure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.matrix.Vectors;

/**
 * What a {@link StructureSimulation} recorded. Each method returns a value for each of the {@link #times}. Commands and
 * innovations are those of the step that ended then. Actuators and sensors are counted from zero. Immutable.
 */
public final class StructureHistory {
    private final List<String> freedoms;
    private final List<Frame> frames;

    private enum Kind {
        DISPLACEMENT,
        VELOCITY,
        ESTIMATED_DISPLACEMENT,
        ESTIMATED_VELOCITY,
        COMMAND,
        MEASUREMENT,
        INNOVATION,
        INTERNAL_STATE
    }

    /** The values at one time, with an array for each kind. */
    static final class Frame {
        private final double time;
        private final double[][] values;

        Frame(double time, double[]... values) {
            this.time = time;
            this.values = values;
        }

        /** Returns the size in numbers, with that of the arrays' headers. */
        int numbers() {
            return Stream.of(values).mapToInt(array -> array.length + 3).sum();
        }

        boolean isFinite() {
            double sum = 0;
            for (double[] array : values) {
                sum += Vectors.dot(array, array);
            }
            return Double.isFinite(sum);
        }
    }

    StructureHistory(List<String> freedoms, List<Frame> frames) {
        this.freedoms = freedoms;
        this.frames = List.copyOf(frames);
    }

    /** Returns the times, s. */
    public double[] times() {
        return frames.stream().mapToDouble(frame -> frame.time).toArray();
    }

    /** Returns the displacement or rotation of a recorded freedom. */
    public double[] displacement(String freedom) {
        return series(Kind.DISPLACEMENT, place(freedom));
    }

    /** Returns the velocity of a recorded freedom. */
    public double[] velocity(String freedom) {
        return series(Kind.VELOCITY, place(freedom));
    }

    /** Returns the observer's estimate of a displacement. */
    public double[] estimatedDisplacement(String freedom) {
        return series(Kind.ESTIMATED_DISPLACEMENT, place(freedom));
    }

    /** Returns the observer's estimate of a velocity. */
    public double[] estimatedVelocity(String freedom) {
        return series(Kind.ESTIMATED_VELOCITY, place(freedom));
    }

    /** Returns a command. */
    public double[] command(int index) {
        return series(Kind.COMMAND, index);
    }

    /** Returns what a sensor reads, noise included. */
    public double[] measurement(int sensor) {
        return series(Kind.MEASUREMENT, sensor);
    }

    /** Returns the observer's innovation for a sensor. */
    public double[] innovation(int sensor) {
        return series(Kind.INNOVATION, sensor);
    }

    /** Returns one of the states of the piezoelectric actuators, which are followed by those of the compensator. */
    public double[] internalState(int index) {
        return series(Kind.INTERNAL_STATE, index);
    }

    private int place(String freedom) {
        int place = freedoms.indexOf(freedom);
        if (place < 0) {
            throw new IllegalArgumentException("No freedom '" + freedom + "' was recorded");
        }
        return place;
    }

    @SuppressWarnings("EnumOrdinal") // A frame holds its arrays in the order of the kinds.
    private double[] series(Kind kind, int index) {
        int count = frames.isEmpty() ? 0 : frames.get(0).values[kind.ordinal()].length;
        String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        if (count == 0) {
            throw new IllegalArgumentException("This run has no " + name);
        }
        Require.within("the index of the " + name, index, 0, count - 1);
        return frames.stream()
                .mapToDouble(frame -> frame.values[kind.ordinal()][index])
                .toArray();
    }

    @Override
    public String toString() {
        return "History of " + freedoms.size() + " freedoms at " + frames.size() + " times";
    }
}
