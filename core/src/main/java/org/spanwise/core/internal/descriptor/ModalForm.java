package org.spanwise.core.internal.descriptor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.spanwise.core.internal.linear.Pencil;
import org.spanwise.core.internal.pencil.Eigenpair;
import org.spanwise.core.internal.pencil.PencilEigensolver;
import org.spanwise.core.linear.StateSpace;

/** The lowest modes of a {@link Descriptor} as a block-diagonal model, with the static effect of the others in D. */
public final class ModalForm {
    private static final double SAME_FREQUENCY = 1e-6;
    private static final int LOOK_AHEAD = 4;

    private ModalForm() {}

    /** Returns the model with at least this many modes, counted as {@code Modes} counts them. */
    public static StateSpace of(Descriptor system, int count) {
        List<Eigenpair> found = lowest(system.pencil, count);
        List<Eigenpair> moving = found.stream()
                .limit(kept(found, count))
                .filter(pair -> pair.value().norm() > 0)
                .toList();
        double slowest = found.stream()
                .mapToDouble(pair -> pair.value().norm())
                .filter(size -> size > 0)
                .min()
                .orElse(1 / system.pencil.timeScale());
        boolean drifts = system.integrals().length > 0
                || (!found.isEmpty() && found.get(0).value().norm() == 0);
        PolesAtZero rigid = new PolesAtZero(system, slowest, drifts);
        int first = rigid.a.numRows;
        int order = first + moving.stream().mapToInt(ModalForm::width).sum();
        DMatrixRMaj a = new DMatrixRMaj(order, order);
        DMatrixRMaj b = new DMatrixRMaj(order, system.inputs.size());
        DMatrixRMaj c = new DMatrixRMaj(system.outputs.size(), order);
        DMatrixRMaj d = rigid.constant.copy();
        CommonOps_DDRM.insert(rigid.a, a, 0, 0);
        CommonOps_DDRM.insert(rigid.b, b, 0, 0);
        CommonOps_DDRM.insert(rigid.c, c, 0, 0);
        List<String> names = new ArrayList<>();
        IntStream.rangeClosed(1, first).forEach(k -> names.add("rigid " + k));
        Pencil.ComplexFactors factors = system.pencil.complexFactors();
        for (Eigenpair pair : moving) {
            addMode(
                    system,
                    pair,
                    PencilEigensolver.left(system.pencil, factors, pair),
                    names.size(),
                    List.of(a, b, c, d));
            String name = "mode " + (found.indexOf(pair) + 1);
            names.addAll(width(pair) == 1 ? List.of(name) : List.of(name + " real", name + " imaginary"));
        }
        return StateSpace.of(a, b, c, d)
                .inputs(system.inputs)
                .outputs(system.outputs)
                .states(names);
    }

    /** Finds modes until one lies beyond those kept, or there are no more. */
    private static List<Eigenpair> lowest(Pencil pencil, int count) {
        for (int wanted = Math.min(count, pencil.size) + LOOK_AHEAD; ; wanted *= 2) {
            List<Eigenpair> found = PencilEigensolver.near(pencil, Complex.ZERO, wanted);
            if (found.size() < wanted || kept(found, count) < wanted) {
                return found;
            }
        }
    }

    /** Modes of one frequency are kept together, since any choice among them would be arbitrary. */
    private static int kept(List<Eigenpair> found, int count) {
        int kept = Math.min(count, found.size());
        while (kept < found.size()
                && found.get(kept).value().norm() <= found.get(kept - 1).value().norm() * (1 + SAME_FREQUENCY)) {
            kept++;
        }
        return kept;
    }

    private static int width(Eigenpair pair) {
        return pair.value().getImaginary() == 0 ? 1 : 2;
    }

    /** Adds ż = λz + βu, y = γz (and its conjugate), and takes its static response −γβ/λ out of D. */
    private static void addMode(Descriptor system, Eigenpair pair, Eigenpair left, int at, List<DMatrixRMaj> matrices) {
        Descriptor.Amplitudes shape = new Descriptor.Amplitudes(pair.real(), pair.imaginary());
        Descriptor.Amplitudes dual = new Descriptor.Amplitudes(left.real(), left.imaginary());
        Complex value = pair.value();
        Complex[] excitations = Arrays.stream(system.byInput)
                .map(column -> Descriptor.dot(column, dual).multiply(-width(pair)))
                .toArray(Complex[]::new);
        for (int part = 0; part < width(pair); part++) {
            matrices.get(0).set(at + part, at + part, value.getReal());
            for (int input = 0; input < excitations.length; input++) {
                Complex excitation = excitations[input];
                matrices.get(1).set(at + part, input, part == 0 ? excitation.getReal() : excitation.getImaginary());
            }
        }
        if (width(pair) == 2) {
            matrices.get(0).set(at, at + 1, -value.getImaginary());
            matrices.get(0).set(at + 1, at, value.getImaginary());
        }
        for (int output = 0; output < system.outputs.size(); output++) {
            Complex gain = system.observe(output, shape, value);
            for (int part = 0; part < width(pair); part++) {
                matrices.get(2).set(output, at + part, part == 0 ? gain.getReal() : -gain.getImaginary());
            }
            for (int input = 0; input < excitations.length; input++) {
                matrices.get(3)
                        .add(
                                output,
                                input,
                                gain.multiply(excitations[input]).divide(value).getReal());
            }
        }
    }
}
