package org.spanwise.beam.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spanwise.beam.frames.Freedom;
import org.spanwise.beam.internal.exchange.AbaqusMatrix;
import org.spanwise.core.InputException;
import org.spanwise.core.internal.matrix.Sparse;
import org.spanwise.core.linear.SecondOrderSystem;

/** The matrices that Abaqus exports with *MATRIX OUTPUT, in MATRIX INPUT or COORDINATE format, of up to 2 GB each. */
public final class Abaqus {
    /** Abaqus marks a support by a diagonal of 1e36. */
    private static final double SUPPORT = 1e35;

    private Abaqus() {}

    /**
     * Returns the system, without its supported freedoms. Freedoms are named by node as {@link Freedom#at} does, such
     * as "12 rx", or in COORDINATE format as q1, q2 and so on.
     *
     * @throws InputException if a file is unreadable or damaged, or its matrix is not symmetric
     */
    public static SecondOrderSystem read(Path massFile, Path stiffnessFile) {
        AbaqusMatrix mass = new AbaqusMatrix(massFile);
        AbaqusMatrix stiffness = new AbaqusMatrix(stiffnessFile);
        if (mass.hasNodes() != stiffness.hasNodes()) {
            throw new InputException(massFile, 0, "its format is not that of " + stiffnessFile);
        }
        List<AbaqusMatrix.Label> rows = Stream.concat(mass.labels().stream(), stiffness.labels().stream())
                .distinct()
                .sorted()
                .toList();
        List<String> names = rows.stream().map(AbaqusMatrix.Label::name).toList();
        SecondOrderSystem system =
                MatrixFiles.system(massFile, mass.matrix(rows), stiffnessFile, stiffness.matrix(rows), names);
        double[] diagonal = Sparse.diagonal(system.stiffness());
        List<String> held = IntStream.range(0, rows.size())
                .filter(k -> diagonal[k] >= SUPPORT)
                .mapToObj(names::get)
                .toList();
        return MatrixFiles.fixed(stiffnessFile, system, held);
    }
}
