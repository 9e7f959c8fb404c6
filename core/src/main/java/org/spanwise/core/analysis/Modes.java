package org.spanwise.core.analysis;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.spanwise.core.Caution;
import org.spanwise.core.internal.CautionLog;
import org.spanwise.core.internal.Cautions;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.pencil.PencilEigensolver;
import org.spanwise.core.internal.steady.FrozenEquations;
import org.spanwise.core.model.State;

/**
 * The slowest free motions about a steady state: solutions of (∂F/∂y + λ ∂F/∂ẏ) x = 0, in order of |λ|. Spin, damping and
 * airloads make them complex. One of each conjugate pair is kept; rigid and overdamped motions count as modes too.
 * Frequencies are those seen in the frames where the parts are measured, so a blade's are rotating frequencies.
 */
public final class Modes {
    private final State steady;
    private final List<Mode> modes;

    private Modes(State steady, List<Mode> modes) {
        this.steady = steady;
        this.modes = modes;
    }

    /**
     * Returns the given number of modes, or all if the model has fewer.
     *
     * @throws IllegalArgumentException if the state is not steady
     */
    public static Modes about(State steady, int count) {
        return near(steady, Complex.ZERO, count);
    }

    /** Returns the modes whose eigenvalues are nearest to a point, 1/s, nearest first. */
    public static Modes near(State steady, Complex eigenvalue, int count) {
        Require.finite("the eigenvalue's magnitude", eigenvalue.norm());
        Require.atLeast("count", count, 1);
        FrozenEquations equations = FrozenEquations.about(steady);

        Snapshot centre = equations.state(equations.point()).inheriting(steady.cautions());
        CautionLog.note(steady::cautions);
        return new Modes(
                steady,
                PencilEigensolver.near(equations.pencil, eigenvalue, count).stream()
                        .map(pair -> new Mode(centre, equations, pair))
                        .toList());
    }

    /** Returns the number of modes. */
    public int count() {
        return modes.size();
    }

    /** Returns a mode, counting from 0. */
    public Mode get(int index) {
        return modes.get(Require.within("the mode's index", index, 0, count() - 1));
    }

    /** Returns all the modes. */
    public List<Mode> list() {
        return modes;
    }

    /** Returns the natural frequencies, Hz. */
    public double[] frequencies() {
        return modes.stream().mapToDouble(Mode::frequency).toArray();
    }

    /** Returns the cautions of the steady state, which hold for its modes too. */
    public List<Caution> cautions() {
        return steady.cautions();
    }

    @Override
    public String toString() {
        return IntStream.range(0, count())
                .mapToObj(index -> "mode " + (index + 1) + ": " + get(index).summary())
                .collect(Collectors.joining("\n", "", Cautions.lines(cautions())));
    }
}
