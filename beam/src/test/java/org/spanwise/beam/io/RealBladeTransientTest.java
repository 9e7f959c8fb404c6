package org.spanwise.beam.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spanwise.beam.Beam;
import org.spanwise.core.internal.io.NumberTable;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.multibody.Load;
import org.spanwise.core.ode.Method;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.VectorSignal;
import org.spanwise.core.transients.History;
import org.spanwise.core.transients.Transient;
import org.spanwise.testing.ReferenceData;

/** Real wind-turbine blades in motion, against runs of BeamDyn. */
class RealBladeTransientTest {
    private static double rootMeanSquare(double[] expected, double[] actual, double sign) {
        return Math.sqrt(IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.pow(expected[i] - sign * actual[i], 2))
                .average()
                .orElseThrow());
    }

    /**
     * The reference is BeamDyn at order 22 and 0.001 s. At its shipped order 5 and 0.002 s it is 0.030 m from that, and at
     * order 16 and 0.001 s, 0.002 m. So the reference is known to 0.002 m, and twice our elements come no closer to it.
     * Each bound is the manual's figure plus that much.
     */
    @ParameterizedTest
    @CsvSource({"0.02, 0.018", "0.001, 0.004"})
    void theFiveMegawattBladeTurnsUnderGravity(double step, double allowed) {
        NumberTable reference = NumberTable.read(ReferenceData.file("beam/beamdyn-run/tip_reference.csv"));
        Model.Builder builder = Model.builder().gravity(new Vector3D(0, 9.8, 0));
        Frame root = builder.spinningFrame(Vector3D.PLUS_K, 1.0006).offset(1, 0, 0);
        Beam blade = builder.add(
                "blade",
                BeamDyn.read(ReferenceData.file("beam/beamdyn-run/bd_primary_nrel_5mw.inp"))
                        .clampedTo(root));
        VectorSignal tip = blade.displacement(blade.length());
        List<Output> outputs = List.of(
                builder.output("flap", tip.z()), builder.output("lead", tip.y()), builder.output("span", tip.x()));
        History run = Transient.from(builder.build())
                .method(Method.generalizedAlpha(step, 0.6))
                .outputEvery(0.02)
                .until(5);
        double[] errors = new double[3];
        Arrays.setAll(
                errors,
                axis -> rootMeanSquare(reference.column(axis + 1), run.values(outputs.get(axis)), axis == 1 ? -1 : 1));
        assertEquals(0, new Vector3D(errors).getNorm(), allowed);
        assertEquals(0, run.statistics().convergenceFailures());
    }

    /** The damping and revision behind this BeamDyn run are unconfirmed; Kynema's own test of it allows 10%. */
    @Test
    void theFifteenMegawattBladeAnswersASuddenTipForce() {
        NumberTable reference = NumberTable.read(
                ReferenceData.file("beam/iea15mw/IEA15blade_11nodes_rho_inf_0pt40_DT_0pt001s_F_-200kN_beamdyn.csv"));
        Model.Builder builder = Model.builder();
        Beam blade = builder.add(
                "blade",
                BeamDyn.read(ReferenceData.file("beam/iea15mw/IEA-15-240-RWT_BeamDyn.dat"))
                        .clampedTo(Frame.GROUND));
        builder.add("force", Load.on(blade.tip()).force(new Vector3D(0, 0, 2e5)));
        Output flap = builder.output("flap", blade.displacement(blade.length()).z());
        double[] found = Transient.from(builder.build())
                .method(Method.generalizedAlpha(1e-3, 0.4))
                .outputEvery(1e-3)
                .until(1)
                .values(flap);
        double[] expected = reference.column(1);
        assertEquals(0, rootMeanSquare(expected, found, 1), 0.04 * rootMeanSquare(expected, found, 0));
    }
}
