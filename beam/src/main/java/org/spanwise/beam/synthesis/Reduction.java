package org.spanwise.beam.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.frames.Structure;
import org.spanwise.beam.internal.reduction.Form;
import org.spanwise.beam.internal.reduction.Projection;
import org.spanwise.beam.internal.structure.Substructure;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;
import org.spanwise.core.internal.symmetric.SymmetricEigensolver;
import org.spanwise.core.internal.symmetric.UndampedMode;

/**
 * A way to reduce a structure to a few coordinates. Each is a Ritz method: frequencies are upper bounds that fall as
 * modes are added, and are exact when all are kept. Ten modes are kept unless said otherwise. Immutable.
 */
public final class Reduction {
    private enum Method {
        NONE,
        CRAIG_BAMPTON,
        FREE_INTERFACE,
        BRANCH_MODES,
        LOADED_BRANCH_MODES
    }

    private final Method method;
    private final String description;
    private final Function<SymmetricEigensolver, List<UndampedMode>> selection;

    private Reduction(Method method, String description, Function<SymmetricEigensolver, List<UndampedMode>> selection) {
        this.method = method;
        this.description = description;
        this.selection = selection;
    }

    private static Reduction by(Method method) {
        return new Reduction(method, "", solver -> List.of()).modes(10);
    }

    /** Keeps every coordinate. */
    public static Reduction none() {
        return by(Method.NONE);
    }

    /**
     * Keeps the freedoms of the interface, and the modes with the interface held (Craig and Bampton, 1968). It is
     * statically exact at the interface, and the usual choice.
     */
    public static Reduction craigBampton() {
        return by(Method.CRAIG_BAMPTON);
    }

    /**
     * Keeps the modes with the interface free, and the residual flexibility of the rest at the interface (Craig and
     * Chang, 1977). The count includes the rigid modes, which are always kept.
     */
    public static Reduction freeInterface() {
        return by(Method.FREE_INTERFACE);
    }

    /**
     * Keeps the modes of each part clamped to its parent and free elsewhere (Benfield and Hruda, 1971). The first part
     * is the root, and its count includes its rigid modes. It converges slowly where parts are heavy.
     */
    public static Reduction branchModes() {
        return by(Method.BRANCH_MODES);
    }

    /** Keeps branch modes found with all of a part's descendants attached as rigid bodies, which converge far faster. */
    public static Reduction loadedBranchModes() {
        return by(Method.LOADED_BRANCH_MODES);
    }

    /** Keeps this many modes or all there are, and any more that repeat the last, since a half of a pair has no meaning. */
    public Reduction modes(int count) {
        Require.atLeast("count", count, 0);
        return new Reduction(method, count + " modes", solver -> count == 0 ? List.of() : solver.lowest(count));
    }

    /** Keeps the modes up to a frequency in Hz. Twice the highest frequency of interest is a common choice. */
    public Reduction below(double frequency) {
        double angular = 2 * Math.PI * Require.nonNegative("frequency", frequency);
        return new Reduction(
                method,
                "the modes up to " + Numbers.brief(frequency) + " Hz",
                solver -> solver.below(angular * angular));
    }

    /** Keeps only these modes, counted from 0. */
    public Reduction only(int... modes) {
        int[] chosen = Arrays.stream(modes)
                .map(mode -> Require.within("a mode", mode, 0, 1_000_000))
                .distinct()
                .sorted()
                .toArray();
        int count = chosen[Require.atLeast("the number of modes", chosen.length, 1) - 1] + 1;
        return new Reduction(method, "modes " + Arrays.toString(chosen), solver -> {
            List<UndampedMode> all = solver.lowest(count);
            Require.within("a chosen mode", count - 1, 0, all.size() - 1);
            return Arrays.stream(chosen).mapToObj(all::get).toList();
        });
    }

    /** Reduces one structure, whose interface is these nodes. Branch modes are clamped at all of them. */
    public Structure of(Structure structure, String... nodes) {
        Substructure part = (Substructure) structure;
        Boundary boundary = new Boundary(List.of(nodes), List.of(nodes), List.of());
        return keepsAll() ? part : part.projected(project(part, boundary));
    }

    boolean keepsAll() {
        return method == Method.NONE;
    }

    boolean needsLoading() {
        return method == Method.LOADED_BRANCH_MODES;
    }

    Projection project(Substructure part, Boundary boundary) {
        boolean branch = method == Method.BRANCH_MODES || method == Method.LOADED_BRANCH_MODES;
        List<Form> motions = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (String name : new LinkedHashSet<>(branch ? boundary.junction() : boundary.nodes())) {
            for (Freedom freedom : Freedom.values()) {
                motions.add(part.basis.restate(part.skeleton.node(name).ownMotion(freedom.row())));
                names.add(freedom.at(name));
            }
        }
        // A massless part has no modes, and its constraint modes are exact.
        if (method == Method.FREE_INTERFACE && part.dynamics.mass.nz_length > 0) {
            return Projection.freeInterface(part.dynamics, motions, this::selectWithRigid);
        }
        return Projection.fixedInterface(part.dynamics, motions, names, boundary.loading(part), selection);
    }

    private List<UndampedMode> selectWithRigid(SymmetricEigensolver solver) {
        List<UndampedMode> chosen = selection.apply(solver);
        return Stream.concat(solver.below(0).stream(), chosen.stream().filter(mode -> mode.eigenvalue > 0))
                .toList();
    }

    @Override
    public String toString() {
        return keepsAll()
                ? "No reduction"
                : method.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " with " + description;
    }
}
