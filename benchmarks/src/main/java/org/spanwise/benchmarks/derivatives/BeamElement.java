package org.spanwise.benchmarks.derivatives;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.beam.Beam;
import org.spanwise.beam.Section;
import org.spanwise.benchmarks.support.Figures;
import org.spanwise.core.internal.assembly.ModelSystem;
import org.spanwise.core.internal.assembly.Snapshot;
import org.spanwise.core.internal.tracing.Block;
import org.spanwise.core.internal.tracing.Formula;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;

/**
 * The residual and Jacobian of one spinning, twisted and damped beam element of the default order. We go through the
 * model, as an integrator does. Hipparchus runs the same equations, already rid of repeated work, block by block, with
 * gradients only as long as each block needs, and is not charged for assembling the results.
 */
public final class BeamElement implements Workload {
    private final ModelSystem system;
    private final List<Block> blocks;
    private final int size;
    private final double[] values;
    private final double[] rates;
    private final double[] residual;
    private final double[] byValue;
    private final double[] byRate;

    /** Builds the model, and a state in which nothing is zero. */
    public BeamElement() {
        Section section = Section.rigid()
                .axial(1e6)
                .shear(1e5, 2e5)
                .torsion(50)
                .bending(50, 1000)
                .mass(0.2)
                .massCentre(0.01, 0.002)
                .rotaryInertia(1.1e-4, 1e-5, 1e-4)
                .damping(1e-3);
        Model.Builder builder = Model.builder();
        Frame hub = builder.spinningFrame(Vector3D.PLUS_K, 30);
        builder.add(
                "beam",
                Beam.straight(1, section)
                        .pretwist(distance -> 0.3 * distance)
                        .elements(1)
                        .in(hub));
        Snapshot start = (Snapshot) builder.build().initialState();
        system = start.system();
        blocks = start.model().blocks();
        size = system.size();
        Random random = new Random(1);
        values = Arrays.stream(start.slots(), 0, size)
                .map(value -> value + 0.1 * random.nextGaussian())
                .toArray();
        rates = random.doubles(size, -1, 1).toArray();
        residual = new double[size];
        byValue = new double[system.rows().length];
        byRate = new double[byValue.length];
        system.load(0, values, rates);
    }

    @Override
    public double[] compiled() {
        system.residual(0, values, rates, residual);
        system.jacobian(0, values, rates, byValue, byRate);
        return byValue;
    }

    @Override
    public Gradient[][] peer() {
        double[] slots = system.slots();
        Gradient[][] results = new Gradient[blocks.size()][];
        for (int b = 0; b < results.length; b++) {
            Formula formula = blocks.get(b).formula;
            int variables = 0;
            for (int input = 0; input < formula.inputs(); input++) {
                variables += isVariable(formula, input) ? 1 : 0;
            }
            Gradient[] in = new Gradient[formula.inputs()];
            int next = 0;
            for (int input = 0; input < in.length; input++) {
                double value = slots[formula.slot(input)];
                in[input] = isVariable(formula, input)
                        ? Gradient.variable(variables, next++, value)
                        : Gradient.constant(variables, value);
            }
            results[b] = formula.kernel().applyToField(in);
        }
        return results;
    }

    private boolean isVariable(Formula formula, int input) {
        return formula.slot(input) < 2 * size;
    }

    /** Compares row by row, since the equations have different units. */
    @Override
    public void check() {
        double[][] expected = new double[size][2 * size + 1];
        Gradient[][] results = peer();
        for (int b = 0; b < results.length; b++) {
            Block block = blocks.get(b);
            for (int i = 0; i < results[b].length; i++) {
                double[] row = expected[block.targets[i]];
                row[2 * size] += results[b][i].getValue();
                int next = 0;
                for (int input = 0; input < block.formula.inputs(); input++) {
                    if (isVariable(block.formula, input)) {
                        row[block.formula.slot(input)] += results[b][i].getPartialDerivative(next++);
                    }
                }
            }
        }
        compiled();
        double[][] found = new double[size][2 * size + 1];
        int[] starts = system.columnStarts();
        int[] rows = system.rows();
        for (int column = 0; column < size; column++) {
            found[column][2 * size] = residual[column];
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                found[rows[entry]][column] = byValue[entry];
                found[rows[entry]][size + column] = byRate[entry];
            }
        }
        for (int row = 0; row < size; row++) {
            Figures.requireAgreement("The equation of " + system.name(row), expected[row], found[row], 1e-12);
        }
    }
}
